//! Clients that can do little, or that misbehave. After each fault the server still answers.

use fastrand::Rng;
use resolvent_tests::{Client, binary, cases, example};
use serde_json::json;

fn still_answers(client: &mut Client) {
    client.open("alive", &example("phi.cnf"));
    client.lenses_with("alive", "^UNSAT");
}

#[test]
fn a_bare_client_is_sent_only_what_it_can_take_and_reaches_everything_by_actions() {
    let mut client = Client::start(binary(), json!({}), json!(null));
    client.open("untitled:Untitled-1", &example("phi.cnf"));
    let verdict = client.verdict("untitled:Untitled-1");
    assert!(verdict.get("relatedInformation").is_none() && verdict.get("codeDescription").is_none());
    let mut params = client.at("untitled:Untitled-1", "x1");
    let hover = client.request("textDocument/hover", params.clone())["contents"].take();
    assert!(hover["kind"] == "plaintext" && !hover["value"].as_str().unwrap().contains(['*', '[']), "{hover}");
    params["context"] = json!({"diagnostics": []});
    params["range"] = json!({"start": params["position"], "end": params["position"]});
    let actions = client.request("textDocument/codeAction", params);
    let commands: Vec<_> = actions.as_array().unwrap().iter().map(|action| &action["command"]["command"]).collect();
    assert!(commands.iter().all(|command| {
        client.capabilities["executeCommandProvider"]["commands"].as_array().unwrap().contains(command)
    }));
    assert!(
        ["assume", "show", "showCore", "saveProof", "setEngine", "hint"]
            .iter()
            .all(|name| commands.contains(&&json!(format!("resolvent.{name}")))),
        "{commands:?}"
    );
    assert_eq!(client.inbox.first(), None);
}

#[test]
fn bad_frames_get_errors_and_the_next_message_is_read() {
    let mut client = Client::plain(json!({}));
    for body in [&b"{not json"[..], b"[]", b"{\"id\": 7}", b"\xff\xfe", b"", &b"[".repeat(100_000)] {
        client.send_body(body);
        assert!(client.take(|message| message.get("error").is_some())["error"]["code"].as_i64().unwrap() <= -32600);
    }
    for bytes in [
        "Content-Length: 99999999999999\r\n\r\n{}",
        "Content-Length: -1\r\n\r\n",
        "no header at all\r\n\r\n",
        "Content-Type: x\r\n\r\n{}",
    ] {
        client.send_bytes(bytes.as_bytes());
        still_answers(&mut client);
    }
    let body = r#"{"jsonrpc":"2.0","id":900,"method":"$/unknown"}"#;
    client.send_bytes(format!("content-length: {}\r\ncontent-type: x\r\n\r\n{body}", body.len()).as_bytes());
    assert_eq!(client.response(900)["error"]["code"], -32601);
    client.send_body(br#"{"jsonrpc":"2.0","id":12345,"result":null}"#);
    let id = client.ask("textDocument/hover", json!({"position": "here"}));
    assert_eq!(client.response(id)["error"]["code"], -32602);
    still_answers(&mut client);
}

#[test]
fn edits_out_of_range_or_inside_a_surrogate_pair_keep_the_texts_in_step() {
    let at = |line: u32, character: u32| json!({"line": line, "character": character});
    let mut client = Client::plain(json!({"solveOn": "type"}));
    client.open("f", "a\r\n𝒜 ∨ b");
    client.change("f", at(0, 99), at(0, 999), " ∧ ¬b");
    client.change("f", at(9, 0), at(7, 7), "\nc");
    client.change("f", at(1, 1), at(1, 1), "x");
    client.lenses_with("f", "^Fix 1 error");
    client.change("f", at(1, 0), at(1, 3), "¬a");
    client.lenses_with("f", "^UNSAT");
    client.send_body(br##"{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"file:///f","version":9},"contentChanges":[{"text":"# \ud835 \\ud835\nz"}]}}"##);
    client.lenses_with("f", "^SAT · checked | z=1");
    client.change("f", json!({"line": 1, "character": -1}), json!({"line": 1, "character": 1u64 << 40}), "¬y");
    client.lenses_with("f", "^SAT · checked | y=0 |");
    client.change("f", json!("here"), at(0, 0), "y");
    assert!(client.expect("window/showMessage")["message"].as_str().unwrap().contains("could not follow"));
    assert_eq!(client.lenses("f"), "");
}

#[test]
fn no_request_fails_anywhere_in_an_untidy_text_or_on_a_closed_document() {
    const METHODS: &str = "hover codeLens inlayHint codeAction definition references documentHighlight prepareRename completion semanticTokens/full documentSymbol foldingRange formatting";
    let sources = ["entailment.cnf", "homework.cnf", "scheduling.cnf", "feature-model.dimacs"].map(example);
    let mut client = Client::plain(json!({}));
    for seed in 0..cases(60) {
        let mut rng = Rng::with_seed(seed);
        let source = &sources[seed as usize % 4];
        client.open("f", source);
        client.verdict("f");
        for _ in 0..4 {
            let mut piece = |text: &str| {
                let start = text.floor_char_boundary(rng.usize(..=text.len()));
                start..text.ceil_char_boundary(start + rng.usize(..12))
            };
            let (span, inserted, cursor) = (piece(client.text("f")), &source[piece(source)], piece(source).start);
            client.edit("f", span, inserted);
            let mut params = client.at("f", "");
            params["position"] = resolvent_tests::position(source, cursor);
            params["context"] = json!({"includeDeclaration": true, "diagnostics": [], "triggerKind": 1});
            params["options"] = json!({"tabSize": 4, "insertSpaces": true});
            METHODS
                .split(' ')
                .for_each(|method| drop(client.request(&format!("textDocument/{method}"), params.clone())));
            "marks core coreNeighbour proof proofPath chain model"
                .split(' ')
                .for_each(|method| drop(client.request(&format!("resolvent/{method}"), params.clone())));
        }
        client.close("f");
        client.change("f", json!({"line": 0, "character": 0}), json!({"line": 0, "character": 0}), "x");
        client.save("f");
        assert_eq!((client.hover("f", ""), client.lenses("f")), ("".into(), "".into()));
    }
}

#[test]
fn a_client_that_never_replies_holds_nothing_up() {
    let mut capabilities = Client::rich_capabilities();
    capabilities["workspace"]["configuration"] = true.into();
    let mut client = Client::start(binary(), capabilities, json!({"engine": 7, "memoryLimit": 0}));
    client.replies = false;
    client.open("f", "a ∧ ¬a");
    for _ in 0..150 {
        client.command("f", "setEngine", &[]);
        client.notify("workspace/didChangeConfiguration", json!({"settings": null}));
    }
    client.command("f", "repair", &[]);
    still_answers(&mut client);
}

#[test]
fn a_cancelled_request_is_answered_as_cancelled() {
    let mut client = Client::plain(json!({"timeLimit": 0}));
    client.open("f", &crate::endless());
    let id = client.ask("resolvent/report", json!({"uri": "file:///f", "report": "verdict"}));
    client.notify("$/cancelRequest", json!({"id": id}));
    assert_eq!(client.response(id)["error"]["code"], -32800);
}

#[test]
fn exit_ends_the_server_with_the_status_that_the_specification_gives() {
    for (shutdown, status) in [(Some(json!(null)), 0), (Some(json!({})), 0), (None, 1)] {
        let mut client = Client::plain(json!({}));
        client.open("f", &crate::endless());
        shutdown.map(|params| client.request("shutdown", params));
        client.notify("exit", json!(null));
        assert_eq!(client.exit_status(false), Some(status));
    }
}

#[test]
fn a_uri_is_found_again_however_it_is_spelled() {
    let mut client = Client::plain(json!({}));
    client.open("file://wsl%24/home/a b.cnf", "a");
    client.lenses_with("file://wsl$/home/a%20b.cnf", "^SAT");
}
