//! What a user waits for in an editor, measured over stdio from a message to its answer.

use std::time::Duration;

use fastrand::Rng;
use resolvent_tests::formulas::{self, Clauses, dimacs, infix_clause};
use resolvent_tests::{Client, corpus, example, processes};
use serde_json::{Value, json};

use crate::measure::{heading, median, row, seconds};

const SAMPLES: usize = 101;

fn at(line: usize, character: usize) -> Value {
    json!({"line": line, "character": character})
}

/// The first line is no clause, and each of the others is one.
fn written(clauses: &Clauses, is_dimacs: bool) -> String {
    if is_dimacs {
        return dimacs(clauses);
    }
    clauses.iter().fold("# clauses\n".to_owned(), |text, clause| text + "(" + &infix_clause(clause, "¬", " ∨ ") + ")\n")
}

/// Waits until the server has no worker, and has had the time to review the text.
fn settle(client: &mut Client) {
    resolvent_tests::eventually("the workers to end", || processes::children(client.pid()).is_empty().then_some(()));
    std::thread::sleep(Duration::from_millis(2500));
}

/// The median milliseconds from a keystroke to its diagnostics, and of a hover. The keystrokes add a literal to a
/// clause and take it away again, or with `blank` only a space, which leaves a solve running.
fn latencies(client: &mut Client, clauses: usize, is_dimacs: bool, blank: bool) -> [f64; 2] {
    let mut rng = Rng::with_seed(1);
    let (column, typed) = (
        usize::from(!is_dimacs),
        if blank {
            " "
        } else if is_dimacs {
            "7 "
        } else {
            "x7 ∨ "
        },
    );
    let mut keystrokes = Vec::new();
    for _ in 0..SAMPLES / 2 {
        let line = rng.usize(1..clauses);
        for (end, text) in [(column, typed), (column + typed.chars().count(), "")] {
            keystrokes.push(seconds(|| {
                client.change("f", at(line, column), at(line, end), text);
                client.diagnostics("f")
            }));
        }
    }
    std::thread::sleep(Duration::from_millis(1500));
    let hover = |_| {
        let params = json!({"textDocument": {"uri": "file:///f"}, "position": at(rng.usize(1..clauses), column)});
        seconds(|| assert!(!client.request("textDocument/hover", params).is_null()))
    };
    [median(keystrokes) * 1e3, median((0..SAMPLES).map(hover)) * 1e3]
}

pub fn editing() {
    heading("median ms | keystroke, 2,000 clauses | 2,000,000 | ratio | hover, 2,000 | 2,000,000 | ratio");
    for (notation, is_dimacs) in [("DIMACS", true), ("infix", false)] {
        for (state, solve_on, is_hard) in
            [("no verdict", "request", false), ("a live verdict", "save", false), ("while solving", "save", true)]
        {
            let [small, large] = [2000, 2_000_000].map(|size| {
                let mut clauses = formulas::random(1, size as i32 / 2, size, 3, true);
                if is_hard {
                    let pigeons = formulas::pigeons(13);
                    let apart = |clause: Vec<i32>| clause.iter().map(|lit| lit + lit.signum() * size as i32).collect();
                    clauses.splice(..pigeons.len(), pigeons.into_iter().map(apart));
                }
                let mut client = Client::rich(json!({"solveOn": solve_on, "timeLimit": 0}));
                client.open("f", &written(&clauses, is_dimacs));
                if is_hard {
                    processes::worker_of(client.pid());
                    std::thread::sleep(Duration::from_secs(3));
                } else {
                    client.lenses_with("f", if solve_on == "save" { "^SAT" } else { "^Solve" });
                    settle(&mut client);
                }
                let result = latencies(&mut client, size, is_dimacs, is_hard);
                assert!(client.lenses("f").starts_with(if is_hard {
                    "Solving"
                } else if solve_on == "save" {
                    "SAT"
                } else {
                    "Solve"
                }));
                result
            });
            row(
                &format!("{notation}, {state}"),
                [small[0], large[0], large[0] / small[0], small[1], large[1], large[1] / small[1]],
            );
        }
    }
}

pub fn memory() {
    let text = crate::reading::hundred_megabytes();
    let mut client = Client::rich(json!({"solveOn": "request"}));
    client.open("f", &text);
    client.diagnostics("f");
    settle(&mut client);
    heading(&format!("the server with {} MB open | MB | ÷ the file's size", text.len() / 1_000_000));
    for (what, field) in [("at rest", "VmRSS"), ("at its peak", "VmHWM")] {
        let bytes = processes::status(client.pid(), field).map(|kib| kib as f64 * 1024.0);
        row(what, [bytes.map(|bytes| bytes / 1e6), bytes.map(|bytes| bytes / text.len() as f64)]);
    }
}

fn save(client: &mut Client) -> f64 {
    seconds(|| {
        client.command("f", "solve", &[]);
        assert!(client.verdict("f")["message"].as_str().is_some_and(|message| message.contains("SAT")));
    })
}

pub fn saves() {
    heading("a classroom formula | ms from a save to its verdict, median");
    for name in ["phi.cnf", "psi.cnf", "scheduling.cnf", "pigeons.cnf", "queens.cnf"] {
        let mut client = Client::rich(json!({"solveOn": "request"}));
        let cold = |_| {
            client.open("f", &example(name));
            client.diagnostics("f");
            let taken = save(&mut client);
            client.close("f");
            client.lenses("f");
            std::thread::sleep(Duration::from_millis(30));
            taken * 1e3
        };
        row(name, [median((0..21).map(cold))]);
    }

    heading("a large SAT file | cold solve, ms | after an edit that breaks the model, ms | times as fast");
    let real = corpus().into_iter().filter(|sample| sample.expect == "sat" && sample.clauses > Some(50_000));
    let real = real.map(|sample| (sample.name.clone(), sample.read()));
    let generated = [(500_000, 3.3), (2_000_000, 3.0)].map(|(size, density)| {
        (format!("3-SAT, {size} clauses"), formulas::random(1, (size as f64 / density) as i32, size, 3, true))
    });
    for (name, clauses) in generated.into_iter().chain(real) {
        let mut client = Client::rich(json!({"solveOn": "request", "timeLimit": 0}));
        client.open("f", &dimacs(&clauses));
        client.diagnostics("f");
        settle(&mut client);
        let cold = save(&mut client);
        let mut rng = Rng::with_seed(1);
        let mut warm = Vec::new();
        while warm.len() < 7 {
            let clause: String = (0..3)
                .map(|_| format!("{} ", rng.i32(1..=formulas::variables(&clauses)) * [1, -1][rng.usize(..2)]))
                .collect();
            client.change("f", at(1, 0), at(1, 0), &format!("{clause}0\n"));
            if !client.lenses("f").starts_with("SAT") {
                settle(&mut client);
                warm.push(save(&mut client));
            }
        }
        let warm = median(warm);
        row(&name, [cold * 1e3, warm * 1e3, cold / warm]);
    }
}
