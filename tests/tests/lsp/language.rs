//! The features of a language: fixes, hints, navigation, rename, completion, tokens, outline and formatting.

use resolvent_tests::{Client, example};
use serde_json::{Value, json};

/// The first name is outside the BMP, so every column after it differs from its count of characters.
const TEXT: &str = "# Rules\n𝒜 ∨ rain\nwet: ¬𝒜 ∨ ¬rain\n\n# Steps\nS = C0 ⋄ wet\n";

fn opened(text: &str) -> Client {
    let mut client = Client::rich(json!({"format": {"operators": "ascii"}}));
    client.open("f", text);
    client
}

/// The text of each item's range, after the number of its line.
fn places(client: &Client, items: &Value) -> Vec<String> {
    let place = |item: &Value| {
        format!("{}:{}", item["range"]["start"]["line"], &client.text("f")[client.span("f", &item["range"])])
    };
    items.as_array().map_or(std::slice::from_ref(items), Vec::as_slice).iter().map(place).collect()
}

fn ask(client: &mut Client, method: &str, needle: &str) -> Value {
    let mut params = client.at("f", needle);
    params["context"] = json!({"includeDeclaration": true, "diagnostics": [], "triggerKind": 1});
    params["options"] = json!({"tabSize": 4, "insertSpaces": true});
    client.request(&format!("textDocument/{method}"), params)
}

fn rename(client: &mut Client, needle: &str, name: &str) -> Value {
    let mut params = client.at("f", needle);
    params["newName"] = name.into();
    let id = client.ask("textDocument/rename", params);
    let response = client.response(id);
    response.get("result").inspect(|edit| client.apply(edit));
    response["error"]["message"].clone()
}

#[test]
fn a_diagnostic_links_to_its_page_and_its_fix_removes_it() {
    let mut client = opened("1,2,0\n-1");
    let first = client.diagnostics("f")[0].clone();
    let href = first["codeDescription"]["href"].as_str().unwrap().replace("file://", "");
    let (page, code) = href.split_once('#').unwrap();
    assert!(std::fs::read_to_string(page).unwrap().contains(&format!("## {code}\n")));
    let actions = ask(&mut client, "codeAction", "1");
    let titles: Vec<_> = actions.as_array().unwrap().iter().map(|action| action["title"].as_str().unwrap()).collect();
    assert_eq!(titles, ["Add `p cnf 2 2`", "Use spaces", "End the clause with 0", "Fix all that needs no choice"]);
    client.apply(&actions[3]["edit"]);
    assert_eq!(client.text("f"), "p cnf 2 2\n1 2 0\n-1 0");
    assert!(client.diagnostics("f").iter().all(|each| each["code"] == "verdict"));
}

#[test]
fn a_large_file_gets_its_hints_after_a_pause() {
    let mut client = opened(&format!(
        "p cnf 20000 20001\n{}1 0\n",
        (1..=20_000).map(|var| format!("{var} 0\n")).collect::<String>()
    ));
    client.diagnostics_when("f", |list| {
        list.iter().any(|each| each["code"] == "repeated-clause" && each["range"]["start"]["line"] == 20_001)
    });
}

#[test]
fn navigation_follows_variables_labels_and_clause_numbers() {
    let mut client = opened(TEXT);
    for (method, needle, expected) in [
        ("definition", "rain\n\n", &["1:rain"][..]),
        ("definition", "C0", &["1:𝒜 ∨ rain"]),
        ("definition", "wet\n", &["2:wet"]),
        ("references", "rain", &["1:rain", "2:rain"]),
        ("references", "wet", &["2:wet", "5:wet"]),
    ] {
        let answer = ask(&mut client, method, needle);
        assert_eq!(places(&client, &answer), expected);
    }
    let highlights = ask(&mut client, "documentHighlight", "rain");
    assert_eq!(
        (&highlights[0]["kind"], &highlights[1]["kind"], &highlights[1]["range"]["start"]["character"]),
        (&json!(2), &json!(3), &json!(12))
    );
}

#[test]
fn rename_keeps_the_formula() {
    let mut client = opened(TEXT);
    assert!(rename(&mut client, "rain", "wet").as_str().unwrap().contains("already"));
    rename(&mut client, "rain", "heavy rain");
    rename(&mut client, "wet", "dry");
    assert_eq!(client.text("f"), TEXT.replace("rain", "\"heavy rain\"").replace("wet", "dry"));

    let mut client = opened("p cnf 9 1\n-7 9 0\n");
    rename(&mut client, "7", "rain");
    rename(&mut client, "7 9", "snow");
    assert_eq!(client.text("f"), "c var 7 snow\np cnf 9 1\n-7 9 0\n");
    assert!(client.hover("f", "-7").starts_with("**snow**"));
}

#[test]
fn completion_offers_names_labels_and_operators() {
    let inserted = |text: &str, needle: &str| -> Vec<String> {
        let items = ask(&mut opened(text), "completion", needle)["items"].take();
        items
            .as_array()
            .into_iter()
            .flatten()
            .map(|item| item["textEdit"]["newText"].as_str().unwrap().to_owned())
            .collect()
    };
    assert_eq!(inserted("rule: \"dry air\" ∨ 𝒜\nr;", ";")[..4], ["\"dry air\"", "rule", "¬", "∧"]);
    assert_eq!(inserted(&(example("feature-model.dimacs") + "-Cam;"), ";"), ["8"]);
    assert_eq!(inserted("a # r;", ";"), [""; 0]);
}

#[test]
fn hints_give_numbers_names_and_results() {
    let labels = |text: &str| {
        ask(&mut opened(text), "inlayHint", "")
            .as_array()
            .unwrap()
            .iter()
            .map(|hint| hint["label"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(labels("a ↔ b\nC2 = a ∨ c\nC0 ⋄ C2"), "C0–C1: = (b ∨ c)");
    assert_eq!(labels("c 1 rain\nc 2 wet\np cnf 2 1\n-1 2 0"), "C0: rain wet");
}

#[test]
fn tokens_outline_folds_and_formatting() {
    let mut client = opened(TEXT);
    assert_eq!(
        ask(&mut client, "semanticTokens/range", "")["data"].as_array().unwrap()[5..20],
        json!([1, 0, 2, 0, 0, 0, 3, 1, 2, 0, 0, 2, 4, 0, 0]).as_array().unwrap()[..]
    );
    let outline = ask(&mut client, "documentSymbol", "");
    assert_eq!(
        [&outline[0]["name"], &outline[0]["children"][0]["name"], &outline[1]["name"]],
        ["Rules", "wet", "Steps"]
    );
    assert_eq!(ask(&mut client, "foldingRange", "")[0], json!({"startLine": 0, "endLine": 2, "kind": "region"}));
    let edits = ask(&mut client, "formatting", "");
    client.apply(&json!({"changes": {"f": edits}}));
    assert_eq!(client.text("f"), "# Rules\n𝒜 | rain\nwet: ~𝒜 | ~rain\n\n# Steps\nS = C0 <> wet\n");
}
