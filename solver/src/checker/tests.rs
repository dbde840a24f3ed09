//! Each kind of damage to a certificate is caught, and named.

use super::{CheckError::*, *};
use crate::{Step, Var, reference};

/// A step's id, its clause in DIMACS, and its parents' nodes.
type Row = (usize, &'static [i32], &'static [u32]);

const FORMULA: [&[i32]; 6] = [&[2, -1, 2], &[-2, 3], &[1, 2, 3], &[-3], &[1, -1], &[1, -2]];
const SOUND: [Row; 6] = [
    (0, &[-1, 2], &[]),
    (1, &[-2, 3], &[]),
    (2, &[1, 2, 3], &[]),
    (3, &[-3], &[]),
    (6, &[3], &[0, 2, 1]),
    (9, &[], &[3, 4]),
];

fn literals(numbers: &[i32]) -> Vec<Lit> {
    numbers.iter().map(|&number| Lit::from_dimacs(number)).collect()
}

fn proof(rows: &[Row]) -> Proof {
    let mut proof = Proof::default();
    for &(id, clause, parents) in rows {
        proof.push(Step { id, clause: Some(&literals(clause)), parents });
    }
    proof
}

fn derives(rows: &[Row], target: &[i32]) -> Result<(), CheckError> {
    check_derivation(&Formula::from_dimacs(FORMULA), proof(rows), &literals(target)).map(drop)
}

#[test]
fn a_sound_refutation_passes_unchanged() {
    let verified = check_refutation(&Formula::from_dimacs(FORMULA), proof(&SOUND)).unwrap();
    assert_eq!((verified.derived(), verified.into_inner()), (2, proof(&SOUND)));
}

#[test]
fn damaged_steps_are_rejected() {
    let damage: [(usize, Row, CheckError); 22] = [
        (0, (0, &[2], &[]), NotGiven { id: 0 }),
        (0, (0, &[-1, 2, 3], &[]), NotGiven { id: 0 }),
        (0, (0, &[1, 2], &[]), NotGiven { id: 0 }),
        (3, (4, &[1], &[]), NotGiven { id: 4 }),
        (3, (4, &[1, -1], &[]), Malformed { id: 4 }),
        (0, (0, &[2, -1], &[]), Malformed { id: 0 }),
        (0, (0, &[-1, 2, 2], &[]), Malformed { id: 0 }),
        (4, (6, &[3, 4], &[0, 2, 1]), Malformed { id: 6 }),
        (1, (0, &[-1, 2], &[]), Misnumbered { id: 0 }),
        (5, (6, &[], &[3, 4]), Misnumbered { id: 6 }),
        (4, (6, &[3], &[]), Misnumbered { id: 6 }),
        (4, (5, &[3], &[0, 2, 1]), Misnumbered { id: 5 }),
        (4, (6, &[-3], &[3]), BadParents { id: 6 }),
        (4, (6, &[], &[3, 4]), BadParents { id: 6 }),
        (4, (6, &[3], &[99, 2]), BadParents { id: 6 }),
        (4, (6, &[3], &[0, 2, 0]), NoPivot { id: 6, parent: 0, clashes: 0 }),
        (4, (6, &[-1, 2, -3], &[0, 3]), NoPivot { id: 6, parent: 3, clashes: 0 }),
        (4, (6, &[], &[0, 2, 1]), WrongResolvent { id: 6 }),
        (4, (6, &[1, 3], &[0, 2, 1]), WrongResolvent { id: 6 }),
        (4, (6, &[-3], &[0, 2, 1]), WrongResolvent { id: 6 }),
        (4, (6, &[3], &[0, 2]), WrongResolvent { id: 6 }),
        (5, (9, &[-2], &[1, 3]), WrongConclusion { id: 9 }),
    ];
    for (node, row, error) in damage {
        let mut rows = SOUND;
        rows[node] = row;
        assert_eq!(derives(&rows, &[]), Err(error), "{row:?}");
    }
}

#[test]
fn two_clashes_do_not_cancel_together() {
    let rows: [Row; 3] = [(0, &[-1, 2], &[]), (5, &[1, -2], &[]), (6, &[], &[0, 1])];
    assert_eq!(derives(&rows, &[]), Err(NoPivot { id: 6, parent: 5, clashes: 2 }));
}

#[test]
fn true_is_no_step_and_nothing_is_no_proof() {
    let mut with_true = Proof::default();
    with_true.push(Step { id: 4, clause: None, parents: &[] });
    assert_eq!(check_refutation(&Formula::from_dimacs(FORMULA), with_true), Err(Malformed { id: 4 }));
    assert_eq!(derives(&[], &[]), Err(NoSteps));
}

#[test]
fn a_derivation_must_end_within_its_target() {
    for target in [&[3][..], &[3, 2, 1], &[-2, 3]] {
        assert_eq!(derives(&SOUND[..5], target), Ok(()));
    }
    assert_eq!(derives(&SOUND[..5], &[-3, 1]), Err(WrongConclusion { id: 6 }));
    assert_eq!(derives(&SOUND[..1], &[2]), Err(WrongConclusion { id: 0 }));
}

#[test]
fn units_count_only_in_a_sound_proof() {
    let formula = Formula::from_dimacs(FORMULA);
    assert_eq!(check_units(&formula, &proof(&SOUND)), Ok(literals(&[-3, 3])));
    assert_eq!(check_units(&formula, &proof(&[(0, &[2], &[])])), Err(NotGiven { id: 0 }));
}

#[test]
fn a_stopped_check_accepts_nothing() {
    let formula = Formula::from_dimacs(vec![[1]; 2_000]);
    let rows: Vec<Row> = (0..formula.len()).map(|id| (id, &[1][..], &[][..])).collect();
    let control = Control::default();
    control.stop();
    assert_eq!(check_derivation_until(&formula, proof(&rows), &literals(&[1]), &control), Err(Interrupted));
}

#[test]
fn a_model_must_be_total_and_satisfy_every_clause() {
    let check = |clauses: &[&[i32]], values: &[bool]| {
        check_model(&Formula::from_dimacs(clauses), Model::from_values(values.iter().copied())).map(|model| model.len())
    };
    assert_eq!(check(&[&[1, 2], &[-1, 2]], &[true, true]), Ok(2));
    assert_eq!(check(&[&[1]], &[true, false]), Ok(2));
    assert_eq!(check(&[&[1, 2], &[-1, 2]], &[true, false]), Err(Falsified { clause: 1 }));
    assert_eq!(check(&[&[]], &[]), Err(Falsified { clause: 0 }));
    assert_eq!(check(&[&[1, -2]], &[true]), Err(PartialModel { values: 1, variables: 2 }));
}

#[test]
fn the_evaluation_always_equals_a_fresh_one() {
    for seed in 0..100 {
        let (formula, mut random) = (reference::untidy(6, seed), fastrand::Rng::with_seed(seed));
        let (mut model, mut retired) = (Model::all_false(formula.variables()), Vec::new());
        let mut evaluation = Evaluation::new(&formula, Model::default());
        for _ in 0..30 {
            let var = Var::new(random.u32(..formula.variables() as u32));
            match random.u8(..8) {
                0 if !formula.is_empty() => {
                    retired.push(random.usize(..formula.len()));
                    evaluation.retire(retired[retired.len() - 1]);
                }
                1 => {
                    model = Model::from_values((0..model.len()).map(|_| random.bool()));
                    evaluation.move_to(&model);
                }
                _ => {
                    model.set(!model.literal(var));
                    evaluation.flip(var);
                }
            }
            let whose_true_literals_are = |expected: &[Lit]| -> Vec<u32> {
                let true_in = |index: usize| formula.clause(index).iter().filter(|&&lit| model.satisfies(lit));
                let live = (0..formula.len()).filter(|index| !retired.contains(index));
                live.filter(|&index| true_in(index).eq(expected)).map(|index| index as u32).collect()
            };
            let mut falsified = evaluation.falsified().to_vec();
            falsified.sort_unstable();
            assert_eq!((evaluation.model(), falsified), (&model, whose_true_literals_are(&[])));
            let lit = model.literal(var);
            assert_eq!(evaluation.relying_on(lit).collect::<Vec<_>>(), whose_true_literals_are(&[lit]));
        }
    }
}
