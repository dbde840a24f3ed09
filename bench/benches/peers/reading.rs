//! The first parse against `flussab-cnf`, and how reading grows with the text.

use flussab_cnf::cnf::{Config, Parser};
use resolvent_syntax::Document;
use resolvent_tests::formulas::{self, dimacs};
use resolvent_tests::{Client, processes};
use serde_json::json;

use crate::measure::{heading, ratio, row, seconds, typical};

/// About 100 MB of random 3-SAT.
pub fn hundred_megabytes() -> String {
    dimacs(&formulas::random(1, 1_000_000, 4_150_000, 3, true))
}

pub fn against_flussab() {
    let text = hundred_megabytes();
    let peer = typical(|| {
        Some(seconds(|| {
            let mut parser = Parser::<i32>::from_read(text.as_bytes(), Config::default()).expect("the header is right");
            let mut lits = Vec::new();
            while let Some(clause) = parser.next_clause().expect("the clauses are right") {
                lits.extend_from_slice(clause);
                lits.push(0);
            }
            lits
        }))
    });
    let ours = |findings: fn(&Document) -> Vec<resolvent_syntax::Finding>| {
        typical(|| {
            Some(seconds(|| {
                let document = Document::parse(std::str::from_utf8(text.as_bytes()).expect("it is ASCII"));
                (findings(&document), document)
            }))
        })
    };
    heading(&format!("{} MB of DIMACS | ours | flussab-cnf | ours ÷ flussab-cnf", text.len() / 1_000_000));
    for (what, own) in [
        ("rope, spans, errors and warnings", ours(Document::findings)),
        ("with the hints about the whole file", ours(Document::all_findings)),
    ] {
        row(what, [own, peer, ratio(own, peer)]);
    }
}

/// The time until the server has reported on a text, and its most memory by then in MB, less that of an empty server.
fn opening(text: &str) -> (f64, f64) {
    let mut client = Client::plain(json!({"solveOn": "request"}));
    let peak = |client: &Client| processes::status(client.pid(), "VmHWM").unwrap_or(0) as f64 / 1e3;
    let empty = peak(&client);
    let taken = seconds(|| {
        client.open("f", text);
        client.diagnostics("f")
    });
    (taken, peak(&client) - empty)
}

pub fn scaling() {
    heading("text | a tenth: s | MB | whole: s | MB | time grows | memory grows");
    type Shape = fn(usize) -> String;
    let shapes: [(&str, usize, Shape); 6] = [
        ("one 50 MB line of DIMACS", 2_200_000, |size| {
            dimacs(&formulas::random(1, 500_000, size, 3, false)).replace(" 0\n", " 0 ")
        }),
        ("one 50 MB line of infix", 2_000_000, |size| {
            (0..size).map(|at| format!("(x{} ∨ ¬y{}) ∧ ", at % 50_000, at % 49_999)).collect::<String>() + "z"
        }),
        ("one 50 MB clause", 6_400_000, |size| (1..=size).map(|var| format!("{var} ")).collect::<String>() + "0"),
        ("a million errors in DIMACS", 1_000_000, |size| "p cnf 2 1\n".to_owned() + &"1 2 O\n".repeat(size)),
        ("a million unclosed brackets", 1_000_000, |size| "(a ∨ b\n".repeat(size)),
        ("a chain of a million ↔", 1_000_000, |size| {
            (0..size).map(|at| format!("x{at} ↔ ")).collect::<String>() + "y"
        }),
    ];
    for (name, size, shape) in shapes {
        let (small, large) = (opening(&shape(size / 10)), opening(&shape(size)));
        row(name, [small.0, small.1, large.0, large.1, large.0 / small.0, large.1 / small.1]);
    }
}
