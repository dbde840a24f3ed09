//! Real files by other people.

use resolvent_tests::formulas::{numbers, satisfies};
use resolvent_tests::{Scratch, corpus, run};

#[test]
fn every_file_gets_its_verdict_with_a_certificate_that_others_accept() {
    for sample in corpus() {
        let (scratch, path) = (Scratch::default(), sample.path.to_str().unwrap());
        let limit = if sample.expect == "hard" { "0.5" } else { "0" };
        let ran = run(&["solve", path, "--format", "json", "--proof", &scratch.path("proof"), "--time-limit", limit]);
        let answer = ran.json();
        let (status, verdict) = match &*sample.expect {
            "sat" => (10, Some("sat")),
            "unsat" => (20, Some("unsat")),
            "hard" => (0, Some("unknown")),
            _ => (1, None),
        };
        assert_eq!(
            (ran.status, answer["verdict"].as_str()),
            (status, verdict),
            "{}: {}",
            sample.name,
            answer["diagnostics"]
        );
        if verdict.is_none() {
            assert!(
                matches!(&answer["diagnostics"].as_array().unwrap()[..], [only] if only["code"] == "other-format"),
                "{}",
                sample.name
            );
        }
        assert!(sample.clauses.is_none_or(|count| answer["clauses"] == count), "{}", sample.name);
        if sample.clauses.is_none() || answer["notation"] != "dimacs" {
            continue;
        }
        let clauses = sample.read();
        match verdict {
            Some("sat") => assert!(satisfies(&clauses, &numbers(&answer["model"])), "{}", sample.name),
            Some("unsat") => {
                assert_eq!(ordeal_lrat::check(&clauses, &scratch.read("proof")), Ok(()), "{}", sample.name)
            }
            _ => {}
        }
    }
}

#[test]
fn names_come_from_tables_and_not_from_prose() {
    for sample in corpus().iter().filter(|sample| sample.path.parent().unwrap().ends_with("files")) {
        let answer = run(&["check", sample.path.to_str().unwrap(), "--format", "json"]).json();
        let names = answer["names"].as_object().unwrap();
        let expected = match &*sample.name {
            "fm-pc-richmond.dimacs" => Some(("7", "i3-7100 Kaby Lake")),
            "fm-berkeleydb.dimacs" => Some(("2", "Logging")),
            "cadical-add16.cnf" => Some(("9", "x4")),
            "mc-bayes-50-16-2-q.cnf" => Some(("1", "v_1_1")),
            "tool-atree-braun9.cnf" => Some(("892", "a0")),
            "tool-jbmc-Simple.cnf" => Some(("32", "goto_symex::\\guard#1")),
            _ => None,
        };
        match expected {
            Some((number, name)) => assert_eq!(names[number], name),
            None if sample.name.starts_with("fm-") => assert_eq!(answer["variables"], names.len(), "{}", sample.name),
            None => {
                let is_circuit =
                    ["cadical-add", "cadical-prime2209"].iter().any(|family| sample.name.starts_with(family));
                assert_eq!(names.is_empty(), !is_circuit, "{}: {names:?}", sample.name);
            }
        }
    }
}

#[test]
fn forced_values_of_a_feature_model_agree_with_assuming_the_opposite() {
    for sample in corpus().iter().filter(|sample| sample.name == "fm-berkeleydb.dimacs") {
        let path = sample.path.to_str().unwrap();
        let impossible = |lit: &i32| run(&["solve", path, "--assume", &(-lit).to_string()]).status == 20;
        let expected: Vec<i32> = (1..=117).flat_map(|var| [var, -var]).filter(impossible).collect();
        assert_eq!(numbers(&run(&["forced", path, "--format", "json"]).json()["forced"]), expected);
    }
}
