//! The linear engines against CaDiCaL, and `in-order` against the literal procedure.

use resolvent_solver::{Control, Engine, Formula, Options, reference, solve};
use resolvent_tests::formulas::dimacs;
use resolvent_tests::{Scratch, binary};

use crate::measure::{has, heading, ratio, row, seconds, timed, typical};

pub fn linear() {
    let cadical = has("cadical");
    heading("1,000,000 clauses | ours, checked | CaDiCaL, unchecked | ours ÷ CaDiCaL | ours ÷ ours on a tenth");
    type Family = fn(usize) -> Formula;
    let families: [(&str, &str, Family); 4] = [
        ("two-sat", "SAT", |clauses| reference::planted(clauses / 2, clauses, 2, 1).0),
        ("two-sat", "UNSAT", |clauses| reference::two_cnf(clauses / 2, clauses, 1)),
        ("horn", "SAT", |clauses| reference::horn(clauses / 3, clauses, 0, 1)),
        ("horn", "UNSAT", |clauses| reference::horn(clauses / 3, clauses, 100, 1)),
    ];
    for (engine, verdict, family) in families {
        let scratch = Scratch::default();
        let [small, large] = [100_000, 1_000_000].map(|size| {
            let clauses: Vec<Vec<i32>> =
                family(size).iter().map(|clause| clause.iter().map(|lit| lit.to_dimacs()).collect()).collect();
            scratch.write(&size.to_string(), dimacs(&clauses))
        });
        let status = [if verdict == "SAT" { 10 } else { 20 }];
        let ours = |file: &str| timed(binary(), &["solve", file, "--engine", engine], &status);
        let (own, peer) = (ours(&large), cadical.then(|| timed("cadical", &[&large], &status)).flatten());
        row(&format!("`{engine}`, {verdict}"), [own, peer, ratio(own, peer), ratio(own, ours(&small))]);
    }
}

pub fn in_order() {
    let formula = reference::planted(10, 28, 4, 1).0;
    let options = Options { engine: Engine::InOrder, keep_run: true, ..Options::default() };
    let run = || {
        solve(&formula, &options, &Control::default())
            .expect("the answer passes its check")
            .run
            .expect("the run was asked for")
    };
    let mut literal = Vec::new();
    let (ours, peer) =
        (typical(|| Some(seconds(run))), seconds(|| literal = reference::resolution_in_order(&formula, false)));
    assert!(
        run().steps.iter().map(|step| step.clause).eq(literal.iter().map(|listed| listed.clause.as_deref())),
        "the two lists differ"
    );
    heading("run | ours | the literal procedure | times as fast");
    row(&format!("the same {} clauses", literal.len()), [ours, Some(peer), ratio(Some(peer), ours)]);
}
