//! The verdict's lens and diagnostic, through edits, saves, limits and settings.

use resolvent_tests::formulas::{self, dimacs};
use resolvent_tests::{Client, Scratch, example};
use serde_json::json;

use crate::endless;

#[test]
fn an_edit_and_a_save_change_the_verdict() {
    let mut client = Client::rich(json!({}));
    client.open("phi", &example("phi.cnf"));
    client.open("psi", &example("psi.cnf"));
    assert_eq!(
        client.lenses_with("phi", "clauses |"),
        "UNSAT · 3 steps · in-order | Show proof | Core: 4 of 4 clauses | Engine: auto"
    );
    assert_eq!(
        client.lenses_with("psi", "^SAT"),
        "SAT · checked | x0=0 x1=0 x2=0 x3=0 | Next model | Show model | Engine: auto"
    );
    let verdict = client.verdict("phi");
    assert_eq!((&verdict["severity"], verdict["relatedInformation"].as_array().unwrap().len()), (&json!(3), 4));

    client.replace("phi", "(¬x2)", "(¬x2");
    assert_eq!(client.lenses("phi"), "Fix 1 error to solve");
    assert_eq!(client.diagnostics("phi").iter().map(|each| &each["code"]).collect::<Vec<_>>(), ["unclosed-bracket"]);
    client.replace("phi", "(¬x2", "(x2)");
    assert_eq!(client.lenses("phi"), "Edited · save to solve | Engine: auto");
    assert_eq!(client.diagnostics("phi").len(), 0);
    client.save("phi");
    client.lenses_with("phi", "^SAT");
    client.expect("workspace/codeLens/refresh");
}

#[test]
fn a_verdict_outlives_the_edits_that_leave_its_certificate_and_comes_back_on_undo() {
    let mut client = Client::plain(json!({}));
    client.open("f", &example("phi.cnf"));
    client.lenses_with("f", "4 of 4 clauses |");
    client.replace("f", "(¬x0", "(a ∨ b)\n(¬x0");
    assert!(client.lenses("f").contains("UNSAT · 3 steps · in-order | Show proof | Core: 4 of 5"));
    let hover = client.hover("f", "(¬x1");
    assert!(
        hover.starts_with("C2 (¬x1 ∨ x2) · given · in the minimal core") && hover.contains("▸ C9 = C2 ⋄ C6 = (x2)"),
        "{hover}"
    );
    assert!(client.hover("f", "(a").contains("not used by the proof"));

    client.replace("f", " ∧ (¬x2)", "");
    client.save("f");
    client.lenses_with("f", "^SAT");
    client.replace("f", "x1 ∨ x2)\n", "x1 ∨ x2) ∧ (x2 ∨ new)\n");
    assert!(client.lenses("f").starts_with("SAT · checked | a=0 b=1 new=0 x0=0"));
    client.replace("f", "(x2 ∨ new)", "(¬x2)");
    assert!(client.lenses("f").starts_with("UNSAT"));
}

#[test]
fn a_large_file_keeps_its_verdict_through_edits_far_apart() {
    let mut client = Client::rich(json!({"timeLimit": 0}));
    let padding = dimacs(&formulas::random(1, 20_000, 20_000, 3, true));
    client.open("f", &format!("{}20001 0\n-20001 0\n", padding.replacen("20000 20000", "20001 20002", 1)));
    client.lenses_with("f", "Core: 2 of 20,002 clauses |");
    let at = |line: usize| json!({"line": line, "character": 0});
    client.change("f", at(19_000), at(19_001), "");
    client.change("f", at(5), at(5), "1 2 0\n3 4 0\n");
    let related = client.verdict("f")["relatedInformation"].take();
    assert_eq!(
        (&related[0]["message"], &related[0]["location"]["range"]["start"]),
        (&json!("C20001: 20001 0"), &at(20_002))
    );
}

#[test]
fn a_long_solve_shows_its_time_can_be_cancelled_and_holds_nothing_up() {
    let mut client = Client::rich(json!({"timeLimit": 0}));
    client.open("f", &endless());
    client.lenses_with("f", "^Solving… ");
    assert!(client.hover("f", "1 2 3").contains("Resolvents"));
    let token = client.expect("window/workDoneProgress/create")["token"].take();
    assert_eq!(client.expect("$/progress")["value"]["cancellable"], true);
    assert!(!client.lenses("f").starts_with("Solving… 0 s"));
    client.notify("window/workDoneProgress/cancel", json!({"token": token}));
    assert!(client.lenses("f").starts_with("Cancelled"));
    assert_eq!(client.expect("$/progress")["value"]["kind"], "end");

    client.save("f");
    client.replace("f", "p cnf", "c A comment changes no clause.\np cnf");
    assert!(client.lenses("f").starts_with("Solving"));
    client.replace("f", "1 2 3", "1 -2 3");
    assert!(client.lenses("f").starts_with("Edited"));
}

#[test]
fn the_time_limit_offers_to_go_on() {
    let mut client = Client::plain(json!({"timeLimit": 0.2, "engine": "cdcl"}));
    client.open("f", &endless());
    let lenses = client.lenses_with("f", "^UNKNOWN · time limit of 0.2 s reached");
    assert!(lenses.contains("| Go on without a limit | Use auto |"), "{lenses}");
    client.command("f", "continue", &[]);
    let seconds = |lenses: String| lenses.strip_prefix("Solving… ")?.split(' ').next()?.parse::<u32>().ok();
    resolvent_tests::eventually("a solve past the limit", || {
        seconds(client.lenses("f")).filter(|&seconds| seconds >= 2)
    });
    client.command("f", "cancel", &[]);
    assert!(client.lenses("f").starts_with("Cancelled"));
}

#[test]
fn settings_apply_without_a_restart() {
    let mut client = Client::plain(json!({"solveOn": "request"}));
    client.open("f", &example("phi.cnf"));
    client.save("f");
    assert_eq!(client.lenses("f"), "Solve | Engine: auto");
    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"resolvent": {"solveOn": "type", "numberTrue": true}}}),
    );
    client.hover_with("f", "(¬x2", "C14 = C3 ⋄ C9");
    client.replace("f", "(¬x2)", "(x2)");
    client.lenses_with("f", "^SAT");
    client.command("f", "setEngine", &[json!("horn")]);
    client.lenses_with("f", "^Not solved: the horn engine cannot take C2");
    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"engine": "split", "solveOn": "save", "timeLimit": "soon"}}),
    );
    assert!(client.expect("window/showMessage")["message"].as_str().unwrap().contains("resolvent.timeLimit"));
    client.lenses_with("f", "Next model | Engine: split");
}

#[test]
fn an_external_solver_s_proof_feeds_the_hover() {
    let command = format!("'{}' solve {{input}} --proof {{proof}}", resolvent_tests::binary().display());
    let mut client = Client::plain(json!({"external": {"command": command}}));
    client.open("f", &example("phi.cnf"));
    client.lenses_with("f", "Engine: external");
    client.hover_with("f", "(¬x2", "needed for UNSAT\n\nDerivation");
}

#[test]
fn a_file_that_is_not_open_is_solved_from_disk() {
    let (scratch, mut client) = (Scratch::default(), Client::rich(json!({})));
    for (text, state) in [("a ∧ ¬a", "unsat"), ("a", "sat")] {
        client.command(&format!("file://{}", scratch.write("large.cnf", text)), "solve", &[]);
        client.take(|message| message["method"] == "resolvent/status" && message["params"]["state"] == state);
    }
}

#[test]
fn a_configuration_file_is_left_alone() {
    let mut client = Client::rich(json!({}));
    client.open("my.cnf", "[client]\nport = 3306\n");
    assert_eq!(
        (client.diagnostics("my.cnf").len(), client.lenses("my.cnf"), client.hover("my.cnf", "client")),
        (0, "".into(), "".into())
    );
}
