//! Never a wrong verdict: random formulas, notations, engines and editing histories in the real server, against brute
//! force and MiniSat. A failing history is shrunk before it is reported.
//!
//! `RESOLVENT_CASES` sets how many verdicts are compared.

use std::process::Command;

use fastrand::Rng;
use resolvent_tests::formulas::{self, Clauses, dimacs, infix_clause};
use resolvent_tests::{Client, Ran, cases, eventually};
use serde_json::json;

const ENGINES: [&str; 6] = ["auto", "cdcl", "in-order", "davis-putnam", "split", "levels"];

#[derive(Clone, Debug)]
struct History {
    notation: usize,
    engine: &'static str,
    /// Each version of the formula, and whether it is saved.
    versions: Vec<(Clauses, bool)>,
}

fn text(notation: usize, clauses: &Clauses) -> String {
    let each = |write: &dyn Fn(&[i32]) -> String| clauses.iter().map(|clause| write(clause)).collect::<Vec<_>>();
    match notation {
        0 => dimacs(clauses),
        1 => dimacs(clauses).replace(" 0\n", ",0 ").replace('\n', "\r\n"),
        2 => each(&|clause| format!("({})", infix_clause(clause, "¬", " ∨ "))).join(" ∧\n"),
        3 => each(&|clause| if clause.is_empty() { "false # 𝒜".into() } else { infix_clause(clause, "-", " ") })
            .join("\n"),
        4 => format!("{{{}, ⊤}}", each(&|clause| format!("{{{}}}", infix_clause(clause, "~", ", "))).join(", "))
            .replace("{, ", "{"),
        // The same clause, with a parity that is always true and needs helper variables.
        _ => {
            each(&|clause| format!("(x1 ⊕ x1 ⊕ x2 ⊕ x2 ⊕ x1 ⊕ x1 ⊕ x2 ⊕ ¬x2) → ({})", infix_clause(clause, "!", " | ")))
                .join("\n")
        }
    }
}

fn history(seed: u64) -> History {
    let mut rng = Rng::with_seed(seed);
    let is_large = seed % 16 == 15;
    let notation = rng.usize(..6 - usize::from(is_large));
    let variables = if is_large { 40 } else { rng.i32(2..=6) };
    let mut clauses =
        if is_large { formulas::random(seed, variables, 168, 3, false) } else { formulas::untidy(&mut rng, variables) };
    let engine = match seed % 16 {
        _ if is_large || notation == 5 => ENGINES[rng.usize(..2)],
        0 => "two-sat",
        1 => "horn",
        _ => ENGINES[rng.usize(..6)],
    };
    let mut versions: Vec<(Clauses, bool)> = Vec::new();
    while versions.len() < 40 {
        for clause in &mut clauses {
            match engine {
                "two-sat" => clause.truncate(2),
                "horn" => clause.iter_mut().skip(1).for_each(|lit| *lit = -lit.abs()),
                _ => {}
            }
        }
        versions.push((clauses.clone(), rng.u8(..3) == 0));
        for _ in 0..=rng.u8(..5) / 4 {
            let at = rng.usize(..=clauses.len());
            match rng.u8(..8) {
                0 => clauses = versions[rng.usize(..versions.len())].0.clone(),
                1..4 if at < clauses.len() => drop(clauses.remove(at)),
                4 if at < clauses.len() => clauses[at].iter_mut().take(1).for_each(|lit| *lit = -*lit),
                _ => clauses.insert(at, formulas::untidy_clause(&mut rng, variables)),
            }
        }
    }
    History { notation, engine, versions }
}

fn is_sat(clauses: &Clauses) -> bool {
    if formulas::variables(clauses) <= 12 {
        return formulas::is_sat(clauses);
    }
    match Ran::of(&mut Command::new("minisat"), dimacs(clauses).as_bytes()) {
        Ran { status: status @ (10 | 20), .. } => status == 10,
        failed => panic!("{failed:?}"),
    }
}

/// How many verdicts were shown, and how many of those without a solve; or what was wrong.
fn play(client: &mut Client, history: &History, oracle: fn(&Clauses) -> bool) -> Result<(u64, u64), String> {
    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"engine": history.engine, "timeLimit": 0, "solveOn": "request"}}),
    );
    client.open("f", "");
    let (mut shown, mut carried) = (0, 0);
    let result = history.versions.iter().try_for_each(|(clauses, saved)| {
        let (old, new) = (client.text("f").to_owned(), text(history.notation, clauses));
        let front: usize =
            old.chars().zip(new.chars()).take_while(|(a, b)| a == b && *a != '\r').map(|(a, _)| a.len_utf8()).sum();
        let back: usize = old[front..]
            .chars()
            .rev()
            .zip(new[front..].chars().rev())
            .take_while(|(a, b)| a == b && (*a != '\n' || !old.contains('\r')))
            .map(|(a, _)| a.len_utf8())
            .sum();
        client.edit("f", front..old.len() - back, &new[front..new.len() - back]);
        let mut lenses = client.lenses("f");
        carried += u64::from(lenses.contains("SAT"));
        if !lenses.contains("SAT") || *saved {
            client.command("f", "solve", &[]);
            lenses =
                eventually("a verdict", || Some(client.lenses("f")).filter(|lenses| !lenses.starts_with("Solving")));
        }
        shown += 1;
        let expected = if oracle(clauses) { "SAT" } else { "UNSAT" };
        if lenses.starts_with(expected) { Ok(()) } else { Err(format!("{new:?} is {expected}, but shows {lenses:?}")) }
    });
    client.close("f");
    result.map(|()| (shown, carried))
}

/// Leaves out versions, and then clauses, for as long as the history still fails.
fn shrink(mut history: History, mut fails: impl FnMut(&History) -> bool) -> History {
    loop {
        let fewer_versions = (0..history.versions.len()).map(|at| {
            let mut smaller = history.clone();
            smaller.versions.remove(at);
            smaller
        });
        let fewer_clauses = history.versions.iter().flat_map(|(clauses, _)| clauses).map(|doomed| {
            let mut smaller = history.clone();
            smaller.versions.iter_mut().for_each(|(clauses, _)| clauses.retain(|clause| clause != doomed));
            smaller
        });
        let Some(smaller) = fewer_versions.chain(fewer_clauses).find(&mut fails) else { return history };
        history = smaller;
    }
}

#[test]
fn every_verdict_on_screen_is_the_right_one_for_that_text() {
    let mut client = Client::plain(json!({}));
    let (mut shown, mut carried) = (0, 0);
    for seed in 0.. {
        if shown >= cases(2000) {
            break;
        }
        let counts = play(&mut client, &history(seed), is_sat).unwrap_or_else(|_| {
            let smallest = shrink(history(seed), |history| play(&mut client, history, is_sat).is_err());
            panic!("seed {seed}: {smallest:?}: {:?}", play(&mut client, &smallest, is_sat))
        });
        (shown, carried) = (shown + counts.0, carried + counts.1);
    }
    println!("{shown} verdicts agree; {carried} of them outlived an edit");
    assert!(carried * 2 > shown, "only {carried} of {shown} verdicts outlived an edit");
}

#[test]
fn a_disagreement_is_noticed_and_shrunk() {
    let mut client = Client::plain(json!({}));
    let mistaken: fn(&Clauses) -> bool = |clauses| is_sat(clauses) && !clauses.contains(&vec![1, 2]);
    let versions = vec![(vec![vec![3]], false), (vec![vec![3], vec![1, 2], vec![-1]], false), (vec![vec![-3]], true)];
    let smallest = shrink(History { notation: 0, engine: "auto", versions }, |history| {
        play(&mut client, history, mistaken).is_err()
    });
    assert_eq!(smallest.versions, [(vec![vec![1, 2]], false)]);
}
