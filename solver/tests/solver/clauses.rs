//! Literals, clause operations, and what crosses a pipe.

use resolvent_solver::{Cause, Engine, Formula, Lit, Solved, Stage, Stopped, Var, resolve, restrict, simplify};

use crate::{GENERAL, cases, clause, cnf, show, shown, solved};

#[test]
fn literals_convert_and_sort_by_variable() {
    for number in [1, -1, 7, -7, i32::MAX, -i32::MAX] {
        let lit = Lit::from_dimacs(number);
        assert_eq!((lit.to_dimacs(), (!lit).to_dimacs()), (number, -number));
        assert_eq!(lit, Lit::new(Var::new(number.unsigned_abs() - 1), number > 0));
    }
    assert!(Lit::from_dimacs(-1) < Lit::from_dimacs(2) && Lit::from_dimacs(2) < Lit::from_dimacs(-3));
}

#[test]
fn the_lectures_resolvents() {
    for (c, d, expected) in [
        ("0 -1 3 -5", "1 -4 -5", "0 3 -4 -5"),
        ("0 1 -4", "-0 2 4", "true"),
        ("1 -2 4", "1 2 3", "1 3 4"),
        ("0", "-0", "_"),
        ("0 1", "1 2", "true"),
        ("0 -0", "0", "true"),
        ("3 0 3", "-0 -0 1", "1 3"),
    ] {
        assert_eq!(show(resolve(&clause(c), &clause(d)).as_deref()), expected);
    }
}

#[test]
fn simplification_and_restriction() {
    assert_eq!(show(simplify(&clause("2 -0 2")).as_deref()), "-0 2");
    assert_eq!(simplify(&clause("2 0 -2")), None);
    let by = |lit: &str| show(restrict(&clause("2 -0"), clause(lit)[0]).as_deref());
    assert_eq!([by("0"), by("-0"), by("1")], ["2", "true", "-0 2"]);
}

#[test]
fn raw_formulas_round_trip_and_damage_is_refused() {
    let formula = cnf("3 3 -0, _, 1");
    let mut bytes = Vec::new();
    formula.write_to(&mut bytes).unwrap();
    assert_eq!(Formula::read_from(&bytes[..]).unwrap(), formula);
    assert!((0..bytes.len()).all(|len| Formula::read_from(&bytes[..len]).is_err()));
    for word in 0..bytes.len() / 4 {
        let mut damaged = bytes.clone();
        damaged[4 * word..][..4].fill(0xff);
        assert!(Formula::read_from(&damaged[..]).is_err(), "word {word}");
    }
}

#[test]
fn results_survive_postcard() {
    for (_, formula) in cases(20, 5) {
        for engine in GENERAL {
            let sent = (shown(engine), solved(&formula, &shown(engine)));
            let bytes = postcard::to_stdvec(&sent).unwrap();
            let received: (resolvent_solver::Options, Solved) = postcard::from_bytes(&bytes).unwrap();
            assert_eq!(format!("{sent:?}"), format!("{received:?}"));
        }
    }
}

#[test]
fn engines_are_found_by_name() {
    assert!(Engine::ALL.iter().all(|engine| engine.name().parse() == Ok(*engine)));
    assert!("dpll".parse::<Engine>().unwrap_err().to_string().contains("auto, in-order, davis-putnam"));
}

#[test]
fn a_stop_says_how_far_it_got() {
    let stopped = Stopped { cause: Cause::Cap, clauses: 1_048_011, stage: Stage::Round(310) };
    assert_eq!(stopped.to_string(), "1,048,011 clauses, in round 310");
}
