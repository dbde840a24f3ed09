//! Hovers, reports and the commands that say why.

use expect_test::expect;
use pulldown_cmark::{Event, Options, Parser, Tag};
use resolvent_tests::formulas::{self, dimacs};
use resolvent_tests::{Client, Scratch, eventually, example};
use serde_json::{Value, json};

fn with(mut params: Value, more: Value) -> Value {
    params.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    params
}

#[test]
fn a_hover_gives_a_clause_s_part_and_its_resolvents() {
    let mut client = Client::plain(json!({"solveOn": "request"}));
    client.open("f", &example("phi.cnf"));
    expect![[r#"
        C1 (¬x1 ∨ x2) · given

        Resolvents
          with C0 on x1: (¬x0 ∨ x2)
          with C2 on x1: (x0 ∨ x2)
          with C3 on x2: (¬x1)"#]]
    .assert_eq(&client.hover("f", "(¬x1"));
    client.command("f", "solve", &[]);
    expect![[r#"
        C1 (¬x1 ∨ x2) · given · needed for UNSAT

        Derivation
          C5 = C0 ⋄ C2 = (x1 ∨ x2)  on x0
        ▸ C8 = C1 ⋄ C5 = (x2)  on x1
          C13 = C3 ⋄ C8 = □  on x2

        Without this clause the formula is satisfiable: x0=0 x1=1 x2=0

        Resolvents
          with C0 on x1: (¬x0 ∨ x2)  C4
          with C2 on x1: (x0 ∨ x2)  C6
          with C3 on x2: (¬x1)  C7"#]]
    .assert_eq(&client.hover_with("f", "(¬x1", "Without"));
}

#[test]
fn a_hover_on_a_model_gives_values_and_why_they_are_forced() {
    let mut client = Client::plain(json!({}));
    client.open("f", "a ∧ (¬a ∨ b) ∧ (b ∨ c)\nrule: a → c ∧ d\n");
    client.hover_with("f", "b ∨ c", "Implied");
    expect![[r#"
        b = 1 · forced: the same in every model
        In 2 clauses (2 positive, 0 negated): C1, C2
        Forced, because:
          C5 = C1 ⋄ C0 = (b)  on a

        C2 (b ∨ c) · given
        True in the model: b, c

        Implied by the others, so removing it changes nothing
          C5 = C1 ⋄ C0 = (b)  on a

        Resolvents: none"#]]
    .assert_eq(&client.hover_with("f", "b ∨ c", "because"));
    expect![[r#"
        a → c ∧ d · becomes 2 clauses · rule
          C3 (¬a ∨ c)
          C4 (¬a ∨ d)

        Not implied by the others. Only this statement rules out: a=1 b=1 c=0 d=0"#]]
    .assert_eq(&client.hover_with("f", "rule", "Not implied"));
}

#[test]
fn a_hover_fits_a_screen_however_large_the_proof() {
    let mut client = Client::plain(json!({"timeLimit": 0}));
    client.open("f", &dimacs(&formulas::pigeons(7)));
    let hover = client.hover_with("f", "1 2 3", "shortest way to □");
    assert!(hover.lines().count() < 25 && hover.lines().all(|line| line.chars().count() < 200), "{hover}");
}

#[test]
fn names_stay_text_in_markdown() {
    let names = [
        "[x](command:resolvent.cancel)",
        "<img src=x>",
        "**b** `c` _d_",
        "$(bug) &amp; ~~e~~",
        "http://a.example ![f](g)",
    ];
    let text: String = names
        .iter()
        .map(|name| format!("¬\"{name}\" ∨ "))
        .chain(["a\n".into()])
        .chain(names.map(|name| format!("\"{name}\"\n")))
        .collect();
    let mut client = Client::rich(json!({}));
    client.open("dir (1)/f", &text);
    assert!(!client.lenses_with("dir (1)/f", "^SAT").contains("$("));
    for name in names {
        let (hover, mut shown) = (client.hover("dir (1)/f", name), String::new());
        for event in Parser::new_ext(&hover, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
            match event {
                Event::Text(text) => shown += &text,
                Event::Start(Tag::Link { dest_url, .. }) => {
                    assert!(
                        ["file:///dir%20%281%29/f#L", "command:resolvent.assume?", "command:resolvent.show?"]
                            .iter()
                            .any(|ours| dest_url.starts_with(ours)),
                        "{hover}"
                    );
                }
                Event::Start(Tag::Paragraph | Tag::Strong) | Event::End(_) | Event::HardBreak => {}
                other => panic!("{other:?} in {hover}"),
            }
        }
        assert!(shown.contains(name) && !shown.contains("**C"), "{hover}");
    }
}

#[test]
fn models_come_without_repeats_until_there_is_no_other() {
    let mut client = Client::plain(json!({}));
    client.open("f", "a ∨ b");
    let mut seen = vec![client.lenses_with("f", "^SAT")];
    for _ in 0..2 {
        client.command("f", "nextModel", &[]);
        seen.push(client.lenses("f"));
    }
    let models: std::collections::BTreeSet<_> = seen.iter().map(|lenses| lenses.split(" | ").nth(1).unwrap()).collect();
    assert_eq!(models, ["a=0 b=1", "a=1 b=0", "a=1 b=1"].into());
    assert!(seen[2].contains("Previous model | No other model"));
    client.command("f", "previousModel", &[]);
    assert_eq!(client.lenses("f"), seen[1]);
    client.open("one", "a ∧ b");
    client.lenses_with("one", "No other model");
}

#[test]
fn an_assumption_changes_the_answer_and_not_the_file() {
    let mut client = Client::plain(json!({}));
    client.open("f", &example("feature-model.dimacs"));
    client.command("f", "assume", &[json!("Camera")]);
    client.lenses_with("f", "^Assuming Camera: SAT");
    client.hover_with("f", "6 0\n-9", "HighResolution = 1 · variable 6 · forced");
    client.command("f", "assume", &[json!("-6")]);
    client.lenses_with("f", "^Assuming Camera, ¬HighResolution: UNSAT · 2 steps · in-order | Show proof | Core: 1 of 16 clauses | Clear assumptions");
    assert!(client.command("f", "assume", &[json!("Radio")])["error"]["message"].as_str().unwrap().contains("Radio"));
    client.command("f", "clearAssumptions", &[]);
    client.lenses_with("f", "^SAT");
}

#[test]
fn a_minimal_core_replaces_the_proof_of_a_search_engine() {
    let mut client = Client::rich(json!({"engine": "cdcl"}));
    client.open("f", &dimacs(&formulas::random(3, 30, 200, 3, false)));
    client.lenses_with("f", "200 clauses |");
    let core = client.request("resolvent/core", Client::about("f"));
    let nodes = client.request("resolvent/proof", Client::about("f"))["nodes"].take();
    let leaves: Vec<_> = nodes.as_array().unwrap().iter().filter_map(|node| node.get("range")).collect();
    assert!(
        core["minimal"] == true
            && core["total"] == leaves.len()
            && leaves.iter().all(|range| core["ranges"].as_array().unwrap().contains(range))
    );
}

#[test]
fn a_repair_comments_clauses_out() {
    for (text, repaired) in [
        ("a\nnever: a ∧ ¬a ↔ ⊤\n", "a\n# never: a ∧ ¬a ↔ ⊤\n"),
        ("p cnf 1 2\r\n0\r\n1 0\r\n", "p cnf 1 1\r\nc 0\r\n1 0\r\n"),
        ("(a) ∧ □ ∧ (b)", "# □\n(a) ∧ (b)"),
    ] {
        let mut client = Client::plain(json!({}));
        client.open("f", text);
        client.command("f", "repair", &[]);
        client.lenses_with("f", "^SAT");
        assert_eq!(client.text("f"), repaired);
    }
}

#[test]
fn a_student_gets_hints_fixes_and_a_lens_for_the_refutation() {
    let mut client = Client::plain(json!({}));
    client.open("f", &example("homework.cnf"));
    client.lenses_with("f", "Not a refutation yet");
    let actions = client.request(
        "textDocument/codeAction",
        with(client.at("f", "C5"), json!({"context": {"diagnostics": [], "only": ["quickfix"]}})),
    );
    assert_eq!(actions[0]["title"], "Write the resolvent (r)");
    client.apply(&actions[0]["edit"]);
    assert!(client.lenses("f").ends_with("✓ The refutation is correct · 4 steps"));
    client.replace("f", "C7 = C5 ⋄ C6 = □", "");
    client.command("f", "hint", &[]);
    assert_eq!(client.expect("window/showMessage")["message"], "Hint: resolve C5 and C6 on r.");
}

#[test]
fn an_inserted_derivation_passes_the_check_of_written_steps() {
    let parity = "a ⊕ b ⊕ c ⊕ d ⊕ e ⊕ f ⊕ g\n¬a ∧ ¬b ∧ ¬c ∧ ¬d ∧ ¬e ∧ ¬f ∧ ¬g";
    for text in [
        &example("phi.cnf"),
        &example("pigeons.cnf"),
        "p | q\r\n~p |= q",
        "C1 = a\nC2 = ¬a",
        "[[1, 2], [-1], [-2]]",
        parity,
    ] {
        let mut client = Client::plain(json!({}));
        client.open("f", text);
        assert_eq!(client.command("f", "insertDerivation", &[]).get("error"), None, "{text}");
        client.lenses_with("f", "✓ The refutation is correct");
        assert!(client.diagnostics("f").iter().all(|each| each["code"] == "verdict"), "{}", client.text("f"));
    }
}

#[test]
fn each_question_has_its_own_lens() {
    let mut client = Client::plain(json!({}));
    client.open("f", &example("entailment.cnf"));
    expect!["SAT · checked | x=0 y=0 z=1 | Next model | Engine: auto | Does not hold · counterexample: x=0 y=0 z=1 | Holds · proved in 3 steps | ✓ The refutation is correct · 4 steps · it proves the ⊨ on line 5"].assert_eq(&client.lenses_with("f", "Holds"));
    client.replace("f", "(y ∨ z)", "(y ∨ ¬z)");
    assert!(!client.lenses("f").contains("Holds"));
    client.open("valid", "⊨ p ∨ ¬p\n");
    client.lenses_with("valid", "Valid · proved");
}

#[test]
fn a_question_that_fails_does_not_hold_up_the_others() {
    let mut client = Client::plain(json!({"engine": "horn"}));
    client.open("f", "b\n⊨ ¬x ∧ ¬y\n⊨ b");
    assert!(
        client
            .lenses_with("f", "Holds")
            .contains("cannot take C1, which has more than one positive literal · Use auto | Holds")
    );
}

#[test]
fn a_claim_is_no_stronger_than_what_was_shown() {
    let mut client = Client::plain(json!({}));
    client.open("twice", "(a)\n¬a\n(b)\n¬b");
    assert!(client.hover_with("twice", "(a", "in the minimal core").contains("C0"));
    assert!(!client.hover_with("twice", "(a", "another conflict remains").contains("needed"));

    client.open("f", "(a ∨ b)\n¬a ∨ c");
    client.command("f", "assume", &[json!("a")]);
    assert!(client.hover_with("f", "(a", "Implied").starts_with("Assuming a:"));
    client.command("f", "assume", &[json!("¬c")]);
    assert!(
        client.command("f", "saveProof", &[])["error"]["message"].as_str().unwrap().contains("rests on assumptions")
    );
    client.edit("f", 0..client.text("f").len(), "p cnf 1 1\n-1 0");
    client.save("f");
    client.lenses_with("f", "^SAT");
}

#[test]
fn forced_values_come_back_on_save_after_an_edit_that_keeps_the_model() {
    let mut client = Client::plain(json!({}));
    client.open("f", &(dimacs(&formulas::random(1, 200, 400, 3, true)) + "201 0\n"));
    client.hover_with("f", "201 0", "forced: the same");
    client.replace("f", "201 0\n", "201 0\n201 1 0\n");
    client.save("f");
    client.hover_with("f", "201 0", "forced: the same");
}

#[test]
fn reports_open_as_files_and_proofs_are_saved() {
    let (scratch, mut client) = (Scratch::default(), Client::rich(json!({})));
    let name = format!("file://{}", scratch.path("phi.cnf"));
    client.open(&name, &example("phi.cnf"));
    for (report, part) in [
        ("verdict", "C13 = C3 ⋄ C8 = □"),
        ("run", "C12 = C3 ⋄ C6"),
        ("core", "A minimal core"),
        ("proof-dot", "digraph"),
        ("sets", "{{¬x0, x1},"),
        ("3cnf", "(¬x2)"),
    ] {
        client.command(&name, "show", &[json!(report)]);
        let shown = client.expect("window/showDocument")["uri"].as_str().unwrap().replace("file://", "");
        assert!(std::fs::read_to_string(shown).unwrap().contains(part), "{report}");
    }
    assert!(
        client.command(&name, "show", &[json!("forced")])["error"]["message"]
            .as_str()
            .unwrap()
            .contains("unsatisfiable")
    );
    client.command(&name, "saveProof", &[]);
    assert_eq!(
        ordeal_lrat::check(&[vec![-1, 2], vec![-2, 3], vec![1, 2, 3], vec![-3]], &scratch.read("phi.cnf.lrat")),
        Ok(())
    );
}

#[test]
fn the_view_gets_parts_of_a_proof_and_grids_of_a_model() {
    let mut client = Client::rich(json!({}));
    client.open("phi", &example("phi.cnf"));
    client.lenses_with("phi", "^UNSAT");
    let top = client.request("resolvent/proof", with(Client::about("phi"), json!({"limit": 2})));
    assert_eq!(
        (&top["nodes"][0], top["nodes"].as_array().unwrap().len()),
        (&json!({"id": 13, "text": "□", "parents": [3, 8], "pivot": "x2"}), 2)
    );
    let path = client.request("resolvent/proofPath", client.at("phi", "(x0"))["nodes"].take();
    assert_eq!(path.as_array().unwrap().iter().map(|node| &node["id"]).collect::<Vec<_>>(), [2, 5, 8, 13]);
    let next = client.request("resolvent/coreNeighbour", with(client.at("phi", "(¬x2"), json!({"forward": true})));
    assert_eq!(&client.text("phi")[client.span("phi", &next)], "(¬x0 ∨ x1)");

    client.open("sudoku", &example("sudoku.cnf"));
    let model = eventually("forced values", || {
        Some(client.request("resolvent/model", with(Client::about("sudoku"), json!({"filter": "CELL[1,1"}))))
            .filter(|model| model["forcedKnown"] == true)
    });
    assert_eq!(
        (&model["total"], &model["grids"][0]["cells"][1][2]),
        (&json!(4), &json!({"on": true, "text": "2", "forced": true}))
    );
}
