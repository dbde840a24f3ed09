//! A checked verdict, against unchecked and checked ones from CaDiCaL and Kissat.

use resolvent_tests::formulas::{self, Clauses, dimacs};
use resolvent_tests::{Scratch, binary, corpus};

use crate::measure::{MINUTE, geometric_mean, has, heading, process, ratio, row, timed, typical};

/// A file counts if CaDiCaL takes longer than this on it.
const SLOW: f64 = 0.3;
const VERDICT: &[i32] = &[10, 20];

/// Two chains that take the parity of the same variables in different orders, and disagree.
fn parity(variables: i32, seed: u64) -> Clauses {
    let (mut clauses, mut next) = (Vec::new(), variables);
    for sign in [1, -1] {
        let mut order: Vec<i32> = (1..=variables).collect();
        fastrand::Rng::with_seed(seed.wrapping_add_signed(sign.into())).shuffle(&mut order);
        let last = order[1..].iter().fold(order[0], |sum, &var| {
            next += 1;
            clauses.extend([
                vec![sum, var, -next],
                vec![-sum, -var, -next],
                vec![-sum, var, next],
                vec![sum, -var, next],
            ]);
            next
        });
        clauses.push(vec![sign * last]);
    }
    clauses
}

/// The solver with its proof and then, for UNSAT, the checker, which ends with `accepted`.
fn checked(solver: &str, options: &[&str], checker: &str, accepted: i32, files: [&str; 2]) -> Option<f64> {
    typical(|| match process(solver, &[options, &files].concat(), MINUTE)? {
        (solving, 10) => Some(solving),
        (solving, 20) => process(checker, &files, MINUTE).filter(|run| run.1 == accepted).map(|run| solving + run.0),
        _ => None,
    })
}

pub fn run() {
    let [cadical, kissat, lrat_trim, drat_trim] = ["cadical", "kissat", "lrat-trim", "drat-trim"].map(has);
    // The peers refuse some real files, so all get the same clean copy.
    let solvable = corpus()
        .into_iter()
        .filter(|sample| sample.clauses.is_some() && sample.expect != "hard" && sample.name.ends_with("cnf"));
    let real = solvable.map(|sample| (sample.name.clone(), sample.read()));
    let random = (1..=4)
        .map(|seed| (format!("random 3-SAT, 240 variables, seed {seed}"), formulas::random(seed, 240, 1022, 3, false)));
    let generated = random.chain([
        ("random 4-SAT, 85 variables".into(), formulas::random(1, 85, 844, 4, false)),
        ("sparse 3-SAT, 1,000,000 clauses".into(), formulas::random(1, 400_000, 1_000_000, 3, true)),
        ("parity, 30 variables".into(), parity(30, 1)),
        ("parity, 36 variables".into(), parity(36, 5)),
        ("10 pigeons".into(), formulas::pigeons(9)),
    ]);

    for (family, files) in [("real files", real.collect::<Vec<_>>()), ("generated", generated.collect())] {
        heading(&format!(
            "{family} | ours | ours, 1 thread | CaDiCaL | Kissat | CaDiCaL + lrat-trim | Kissat + drat-trim"
        ));
        let mut ratios: [Vec<f64>; 5] = Default::default();
        for (name, clauses) in files {
            let scratch = Scratch::default();
            let (file, proof) = (scratch.write("formula.cnf", dimacs(&clauses)), scratch.path("proof"));
            let ours = |threads| timed(binary(), &["solve", &file, "--threads", threads], VERDICT);
            let first = if cadical {
                process("cadical", &[&file], MINUTE)
            } else {
                process(binary(), &["solve", &file], MINUTE)
            };
            if first.is_some_and(|run| run.0 <= SLOW) {
                continue;
            }
            let own = ours("0");
            let others = [
                ours("1"),
                cadical.then(|| timed("cadical", &[&file], VERDICT)).flatten(),
                kissat.then(|| timed("kissat", &["-q", &file], VERDICT)).flatten(),
                (cadical && lrat_trim)
                    .then(|| checked("cadical", &["--lrat"], "lrat-trim", 20, [&file, &proof]))
                    .flatten(),
                (kissat && drat_trim)
                    .then(|| checked("kissat", &["-q", "-f"], "drat-trim", 0, [&file, &proof]))
                    .flatten(),
            ];
            // A file that we do not finish counts as taking the whole minute.
            ratios.iter_mut().zip(others).for_each(|(all, other)| all.extend(ratio(own.or(Some(MINUTE)), other)));
            row(&name, [own].into_iter().chain(others));
        }
        row(
            "**ours ÷ that, geometric mean**",
            [Some(1.0)].into_iter().chain(ratios.iter().map(|all| geometric_mean(all))),
        );
    }
}
