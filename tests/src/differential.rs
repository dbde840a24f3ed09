//! Never a wrong verdict: random formulas, notations, engines and editing histories, against brute force and MiniSat.
//! A failing history is shrunk before it is reported.

use std::ops::Range;
use std::process::Command;

use fastrand::Rng;

use crate::Ran;
use crate::formulas::{self, Clauses, dimacs, infix_clause};

/// What is being tested: one document in an editor.
pub trait Editor {
    /// Starts again from an empty text.
    fn open(&mut self, engine: &'static str);
    /// Edits the text, and says which verdict is shown without a solve, if any.
    fn edit(&mut self, span: Range<usize>, text: &str) -> Option<bool>;
    fn solve(&mut self) -> Option<bool>;
}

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
    let is_large = seed % 64 == 15;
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

/// The smallest edit between two texts that splits no line break.
fn difference<'a>(old: &str, new: &'a str) -> (Range<usize>, &'a str) {
    let has_crlf = old.contains('\r') || new.contains('\r');
    let shared = |(a, b): &(char, char)| a == b && !(has_crlf && matches!(a, '\r' | '\n'));
    let front: usize = old.chars().zip(new.chars()).take_while(shared).map(|(a, _)| a.len_utf8()).sum();
    let back: usize =
        old[front..].chars().rev().zip(new[front..].chars().rev()).take_while(shared).map(|(a, _)| a.len_utf8()).sum();
    (front..old.len() - back, &new[front..new.len() - back])
}

/// How many versions kept a verdict without a solve, or what was wrong.
fn play(editor: &mut impl Editor, history: &History) -> Result<u64, String> {
    editor.open(history.engine);
    let (mut old, mut carried) = (String::new(), 0);
    for (clauses, saved) in &history.versions {
        let (new, expected) = (text(history.notation, clauses), is_sat(clauses));
        let (span, inserted) = difference(&old, &new);
        let kept = editor.edit(span, inserted);
        carried += u64::from(kept.is_some());
        let solved = if kept.is_none() || *saved { editor.solve() } else { kept };
        if kept == Some(!expected) || solved != Some(expected) {
            return Err(format!(
                "{new:?} has a model: {expected}; shown after the edit: {kept:?}, and in the end: {solved:?}"
            ));
        }
        old = new;
    }
    Ok(carried)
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

/// Compares the verdicts on at least `cases` versions of a text.
pub fn run(editor: &mut impl Editor, cases: u64) {
    let (mut shown, mut carried) = (0, 0);
    for seed in 0.. {
        if shown >= cases {
            break;
        }
        let history = history(seed);
        shown += history.versions.len() as u64;
        carried += play(editor, &history).unwrap_or_else(|_| {
            let smallest = shrink(history, |history| play(editor, history).is_err());
            panic!("seed {seed}: {smallest:?}: {:?}", play(editor, &smallest))
        });
    }
    println!("{shown} verdicts agree; {carried} of them outlived an edit");
    assert!(carried * 2 > shown, "only {carried} of {shown} verdicts outlived an edit");
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Optimist;

    impl Editor for Optimist {
        fn open(&mut self, _: &'static str) {}

        fn edit(&mut self, _: Range<usize>, _: &str) -> Option<bool> {
            Some(true)
        }

        fn solve(&mut self) -> Option<bool> {
            Some(true)
        }
    }

    #[test]
    fn a_wrong_verdict_is_noticed_and_shrunk() {
        let versions =
            vec![(vec![vec![3]], false), (vec![vec![3], vec![1], vec![1, 2], vec![-1]], false), (vec![], true)];
        let smallest =
            shrink(History { notation: 0, engine: "auto", versions }, |history| play(&mut Optimist, history).is_err());
        assert_eq!(smallest.versions, [(vec![vec![1], vec![-1]], false)]);
    }
}
