//! Files as people write and save them.

use std::collections::BTreeSet;
use std::io::Write;

use expect_test::expect;
use resolvent_tests::formulas::numbers;
use resolvent_tests::{Scratch, json, run, run_on};
use serde_json::Value;

/// Evaluates a formula of `~`, `&`, `|` and brackets, taking from the front of `tokens`.
fn evaluate(tokens: &mut Vec<String>, true_ones: &BTreeSet<String>, level: usize) -> bool {
    if let Some(operator) = ["|", "&"].get(level) {
        let mut values = vec![evaluate(tokens, true_ones, level + 1)];
        while tokens.first().is_some_and(|token| token == operator) {
            tokens.remove(0);
            values.push(evaluate(tokens, true_ones, level + 1));
        }
        return if level == 0 { values.contains(&true) } else { !values.contains(&false) };
    }
    match tokens.remove(0).as_str() {
        "~" => !evaluate(tokens, true_ones, 2),
        "(" => (evaluate(tokens, true_ones, 0), tokens.remove(0)).0,
        name => true_ones.contains(name),
    }
}

fn check_meaning(text: &str, meaning: &str) {
    let answer = json(text, "models --limit 0");
    let name = |var: i32| answer["names"][var.to_string()].as_str().unwrap().to_owned();
    let found: Vec<BTreeSet<String>> = answer["models"]
        .as_array()
        .unwrap()
        .iter()
        .map(|model| numbers(model).into_iter().filter(|&lit| lit > 0).map(name).collect())
        .collect();
    let tokens: Vec<String> = meaning
        .replace('~', " ~ ")
        .replace('(', " ( ")
        .replace(')', " ) ")
        .split_whitespace()
        .map(str::to_owned)
        .collect();
    let names: BTreeSet<&String> = tokens.iter().filter(|token| token.starts_with(char::is_alphabetic)).collect();
    let rows = (0..1 << names.len()).map(|row| {
        names.iter().enumerate().filter(|(at, _)| row >> at & 1 == 1).map(|(_, name)| name.to_string()).collect()
    });
    let expected: BTreeSet<BTreeSet<String>> = rows.filter(|row| evaluate(&mut tokens.clone(), row, 0)).collect();
    assert_eq!((found.len(), found.into_iter().collect::<BTreeSet<_>>()), (expected.len(), expected), "{text:?}");
}

#[test]
fn every_named_case_is_read_as_meant() {
    let file: Value = serde_json::from_str(include_str!("../../data/reading.json")).unwrap();
    let cases = file["cases"].as_array().unwrap();
    assert!(cases.len() > 60);
    for case in cases {
        let text = case["text"].as_str().unwrap();
        let ran = run_on(text, &["solve", "-", "--format", "json"]);
        let answer = ran.json();
        for field in ["verdict", "clauses", "notation"] {
            assert!(case.get(field).is_none_or(|expected| Some(expected) == answer.get(field)), "{case}: {answer}");
        }
        let diagnostics = answer["diagnostics"].as_array().unwrap();
        let worst = ["error", "warning"]
            .into_iter()
            .find(|severity| diagnostics.iter().any(|each| each["severity"] == *severity));
        assert!(case.get("worst").is_none_or(|expected| expected == worst.unwrap_or("none")), "{case}: {answer}");
        if let Some(words) = case["mentions"].as_str() {
            assert!(
                diagnostics.iter().any(|each| each["message"]
                    .as_str()
                    .unwrap()
                    .to_lowercase()
                    .contains(&words.to_lowercase())),
                "{case}: {answer}"
            );
        }
        assert_eq!(
            ran.status,
            answer["verdict"].as_str().map_or(1, |verdict| if verdict == "sat" { 10 } else { 20 }),
            "{case}"
        );
        case["means"].as_str().inspect(|meaning| check_meaning(text, meaning));
    }
}

#[test]
fn encodings_line_ends_and_compression_change_nothing() {
    for text in ["c 1 café\nc 2 tea\np cnf 2 2\n1 2 0\n-1 0\n", "# é\n(¬a ∨ b)\na ∧\n c\n"] {
        let utf16 = |bytes: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        gzip.write_all(text.as_bytes()).unwrap();
        let mut bzip = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
        bzip.write_all(text.as_bytes()).unwrap();
        let forms = [
            format!("\u{feff}{}\u{1a}", text.replace('\n', "\r\n")).into_bytes(),
            text.replace('\n', "\r").replace(' ', "\u{a0}").replace('-', "−").into_bytes(),
            text.trim_end().replace(' ', "\t").into_bytes(),
            text.split('é').map(str::as_bytes).collect::<Vec<_>>().join(&0xe9),
            utf16(u16::to_le_bytes, "\u{feff}"),
            utf16(u16::to_be_bytes, "\u{feff}"),
            utf16(u16::to_le_bytes, ""),
            gzip.finish().unwrap(),
            bzip.finish().unwrap(),
            liblzma::encode_all(text.as_bytes(), 1).unwrap(),
            zstd::encode_all(&utf16(u16::to_le_bytes, "\u{feff}")[..], 1).unwrap(),
        ];
        let scratch = Scratch::default();
        for (at, form) in forms.iter().enumerate() {
            assert_eq!(json(form, "solve"), json(text, "solve"), "form {at} of {text:?}");
            assert_eq!(
                run(&["solve", &scratch.write("f", form), "--format", "json"]).json(),
                json(text, "solve"),
                "form {at} as a file"
            );
        }
    }
}

#[test]
fn what_cannot_be_read_whole_gets_no_verdict() {
    let packed = zstd::encode_all("1 2 0\n".repeat(1000).as_bytes(), 1).unwrap();
    for (bytes, cause) in [
        (&packed[..packed.len() - 3], "damaged or cut short"),
        (b"\xaap | q", "not UTF-8"),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
        (b"[mysqld]\nport=1", "MySQL"),
    ] {
        let ran = run_on(bytes, &["solve", "-"]);
        assert!(ran.status == 1 && ran.stdout.is_empty() && ran.stderr.contains(cause), "{ran:?}");
    }
    assert!(run(&["solve", "no such file"]).stderr.contains("cannot read no such file"));
}

#[test]
fn an_error_shows_its_place_and_cause() {
    expect![[r#"
        error[missing-operand]: `∨` needs a formula after it. Add one, or remove it.
         --> <stdin>:2:4
          |
        2 | (𝒜 ∨ ) ∧ b
          |    ^

        Checked 1 file: 1 error, 0 warnings.
    "#]]
    .assert_eq(&run_on("(𝒜 ∨ b)\n(𝒜 ∨ ) ∧ b\n", &["check", "-"]).stdout);
    let long = run_on(format!("{}O 0", "1 -2 0 ".repeat(500)), &["check", "-"]);
    assert!(
        long.status == 1 && long.stdout.contains("<stdin>:1:3501") && long.stdout.lines().all(|line| line.len() < 300),
        "{long:?}"
    );
}

#[test]
fn a_model_covers_the_declared_variables_unless_they_are_past_counting() {
    assert_eq!(numbers(&json("p cnf 9000 1\n8999 0", "solve")["model"]).iter().filter(|&&lit| lit < 0).count(), 8999);
    assert_eq!(numbers(&json("p cnf 2000000000 2\n2000000000 0\n-7 0", "solve")["model"]), [-7, 2000000000]);
    assert_eq!(json("p cnf 9000 1\n8999 0", "models --limit 3")["complete"], false);
}

#[test]
fn a_wrong_call_exits_with_2() {
    for call in [
        "",
        "solve",
        "solve - --engine magic",
        "solve - --time-limit soon",
        "solve - --assume nobody",
        "solve - --engine external",
        "convert - --max-width 2",
        "core - --format dot",
    ] {
        let ran = run_on("a", &call.split_whitespace().collect::<Vec<_>>());
        assert!(ran.status == 2 && !ran.stderr.is_empty(), "{call}: {ran:?}");
    }
}
