//! LRAT out, against a checker that we did not write, and LRAT in, sound and damaged.

use fastrand::Rng;
use resolvent_solver::{
    Control, Engine, Formula, Lit, Proof, Step, check_refutation,
    lrat::{self, Certified, Fault, LratError, Place},
    reference,
};

use crate::{GENERAL, cases, clause, cnf, options, refutation, stopped_control};

/// All four clauses over two variables.
const FULL: [[i32; 2]; 4] = [[1, 2], [1, -2], [-1, 2], [-1, -2]];

fn written(formula: &Formula, proof: &Proof) -> String {
    let mut text = Vec::new();
    lrat::write(proof, formula.len(), Lit::to_dimacs, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn check_keeping(formula: &Formula, proof: &[u8], keep_bytes: usize) -> Result<Certified, LratError> {
    let literal =
        |number: i32| (number.unsigned_abs() as usize <= formula.variables()).then(|| Lit::from_dimacs(number));
    lrat::check(formula, literal, std::io::BufReader::with_capacity(7, proof), keep_bytes, &Control::default())
}

fn check_full(proof: impl AsRef<[u8]>) -> Result<Certified, LratError> {
    check_keeping(&Formula::from_dimacs(FULL), proof.as_ref(), usize::MAX)
}

fn assert_accepted_by_both(formula: &Formula, proof: &Proof) {
    let text = written(formula, proof);
    let clauses: Vec<Vec<i32>> = formula.iter().map(|clause| clause.iter().map(|l| l.to_dimacs()).collect()).collect();
    assert_eq!(ordeal_lrat::check(&clauses, &text), Ok(()), "{clauses:?}\n{text}");
    for bytes in [text.as_bytes(), &binary(&text)] {
        assert!(check_keeping(formula, bytes, usize::MAX).unwrap().proof.is_some());
    }
}

fn binary(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for line in text.lines() {
        let numbers = line.split_once('d').map_or(line, |(_, deleted)| deleted);
        bytes.push(if line.contains('d') { b'd' } else { b'a' });
        for number in numbers.split_whitespace().map(|word| word.parse::<i64>().unwrap()) {
            let mut code = 2 * number.unsigned_abs() + u64::from(number < 0);
            while code >= 0x80 {
                bytes.push(code as u8 | 0x80);
                code >>= 7;
            }
            bytes.push(code as u8);
        }
    }
    bytes
}

#[test]
fn every_engines_proof_is_valid_lrat() {
    for (_, formula) in cases(300, 6).filter(|(_, formula)| !reference::is_satisfiable(formula)) {
        GENERAL.iter().for_each(|&engine| assert_accepted_by_both(&formula, &refutation(&formula, &options(engine))));
    }
    for (formula, engine) in [
        (reference::pigeons(6), Engine::Cdcl),
        (reference::two_cnf(200, 400, 1), Engine::TwoSat),
        (reference::horn(200, 900, 20, 1), Engine::Horn),
        (cnf("0 -0, _"), Engine::Auto),
    ] {
        assert_accepted_by_both(&formula, &refutation(&formula, &options(engine)));
    }
}

#[test]
fn a_chain_that_repeats_a_pivot_is_opened() {
    let formula = cnf("0, -0 1, 0 -1, -0");
    let mut proof = Proof::default();
    for (id, clause) in formula.iter().enumerate() {
        proof.push(Step { id, clause: Some(clause), parents: &[] });
    }
    proof.push(Step { id: 4, clause: Some(&clause("_")), parents: &[0, 1, 2, 3] });
    assert_eq!(written(&formula, &proof), "5 2 0 2 1 0\n6 1 0 3 5 0\n7 0 4 6 0\n");
    assert_accepted_by_both(&formula, &check_refutation(&formula, proof).unwrap());
}

#[test]
fn ids_may_be_sparse_huge_unordered_and_reused() {
    let text = "9000000000000000000 1 0 1 2 0\n7 d 1 2 99 0\n2 -1 0 3 4 0\n6 0 9000000000000000000 2 0";
    for proof in [text.as_bytes(), &binary(text), format!("c note\r\n\r\n{}", text.replace('\n', "\r\n")).as_bytes()] {
        let certified = check_full(proof).unwrap();
        assert_eq!((certified.steps, certified.proof.unwrap().derived()), (3, 3));
    }
}

#[test]
fn a_proof_that_does_not_fit_is_checked_but_not_kept() {
    let formula = reference::pigeons(5);
    let text = written(&formula, &refutation(&formula, &options(Engine::Cdcl)));
    assert!(check_keeping(&formula, text.as_bytes(), 1_000).unwrap().proof.is_none());
    assert!(check_keeping(&formula, text.as_bytes(), 8 * text.len()).unwrap().proof.is_some());
}

#[test]
fn rat_steps_and_new_variables_are_checked() {
    let definition = "5 3 -1 0 0\n6 -3 1 0 -5 0\n7 3 0 -6 1 2 0\n8 1 0 7 6 0\n9 0 8 3 4 0\n";
    let certified = check_full(definition).unwrap();
    assert_eq!((certified.steps, certified.proof), (5, None));
    let any_number = |number| Some(Lit::from_dimacs(number));
    assert!(
        lrat::check(&Formula::from_dimacs(FULL), any_number, definition.as_bytes(), 0, &Control::default()).is_ok()
    );
    assert!(check_full("4 d 4 0\n5 1 0 -3 1 0\n").is_err_and(|error| error == LratError::Incomplete { steps: 1 }));
}

#[test]
fn a_rat_step_over_the_formulas_variables_leaves_no_chains() {
    assert_eq!(check_full("5 1 0 -3 1 -4 2 0\n6 2 0 5 3 0\n7 0 5 6 4 0\n").unwrap().proof, None);
}

#[test]
fn a_reused_id_is_no_candidate_for_its_old_literals() {
    let proof = "5 3 0 0\n5 d 5 0\n5 4 0 0\n6 -3 0 0\n";
    assert_eq!(check_full(proof).unwrap_err(), LratError::Incomplete { steps: 3 });
}

#[test]
fn each_fault_is_named_with_its_line() {
    for (proof, line, fault) in [
        ("5 1 0 1 0", 1, Fault::NoConflict(5)),
        ("5 0 0", 1, Fault::NoConflict(5)),
        ("5 1 0 1 2 0\n6 0 3 5 0", 2, Fault::NotUnit(3)),
        ("5 1 0 1 9 0", 1, Fault::UnknownHint(9)),
        ("4 d 2 0\n\n5 1 0 1 2 0", 3, Fault::UnknownHint(2)),
        ("5 1 0 1 2 0\n5 d 5 0\n6 0 5 3 4 0", 3, Fault::UnknownHint(5)),
        ("5 1 0 1 2 0\n5 0 5 3 4 0", 2, Fault::IdInUse(5)),
        ("4 1 0 1 2 0", 1, Fault::IdInUse(4)),
        ("5 1 0 -3 1 0", 1, Fault::NotRat { id: 5, candidate: 4 }),
        ("5 3 0 0\n6 -3 0 0", 2, Fault::NoConflict(6)),
        ("5 3 0 0\n6 -3 0 -5 0", 2, Fault::NotRat { id: 6, candidate: 5 }),
        ("5 1 0 1 2", 1, Fault::Truncated),
        ("5 1 0 1 2 0\n6 0", 2, Fault::Truncated),
        ("5 1 0 1 2x 0", 1, Fault::Unexpected(b'x')),
        ("5 1 0 1 2 0 7", 1, Fault::Unexpected(b'7')),
        ("5 3000000000 0 1 2 0", 1, Fault::OutOfRange),
        ("99999999999999999999 1 0 1 2 0", 1, Fault::OutOfRange),
        ("1 0\n0\n", 1, Fault::Drat),
        ("-1 2 0\n", 1, Fault::Drat),
        ("0\n", 1, Fault::Drat),
        ("d 1 2 0\n", 1, Fault::Drat),
    ] {
        assert_eq!(check_full(proof).unwrap_err(), LratError::Invalid { place: Place::Line(line), fault }, "{proof}");
    }
    let in_step = |step, fault| LratError::Invalid { place: Place::Record(step), fault };
    assert_eq!(check_full(b"a\x02\x00a\x00").unwrap_err(), in_step(1, Fault::Drat));
    assert_eq!(check_full(b"a\x0a\x02\x00\x02\x04\x00a\x0c").unwrap_err(), in_step(2, Fault::Truncated));
    assert_eq!(check_full([&b"a"[..], &[0xff; 12]].concat()).unwrap_err(), in_step(1, Fault::OutOfRange));
    assert_eq!(check_full("").unwrap_err(), LratError::Incomplete { steps: 0 });
    let stopped = lrat::check(&cnf("0"), |_| None, &b"2 1 0 1 0"[..], 0, &stopped_control());
    assert_eq!(stopped.unwrap_err(), LratError::Stopped { steps: 0 });
}

#[test]
fn no_edit_of_a_proof_refutes_a_satisfiable_formula() {
    let pigeons = reference::pigeons(3);
    let text = written(&pigeons, &refutation(&pigeons, &options(Engine::Cdcl)));
    for seed in 0..2_000 {
        let mut random = Rng::with_seed(seed);
        let (weakened, mut formula) = (random.usize(..pigeons.len()), Formula::default());
        for (index, clause) in pigeons.iter().enumerate() {
            formula.push(clause.iter().copied().chain((index == weakened).then(|| Lit::from_dimacs(13))));
        }
        let mut bytes = if seed % 2 == 0 { text.clone().into_bytes() } else { binary(&text) };
        for _ in 0..seed % 4 {
            let (from, to) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
            bytes[to] = bytes[from];
        }
        assert!(check_keeping(&formula, &bytes, 0).is_err(), "seed {seed}");
    }
}
