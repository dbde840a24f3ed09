//! The worked examples of the lectures, step for step.

use resolvent_solver::{
    Branch, Engine, Growth, Options, Order, Outcome, Proof, Reason, Run, Story, TwoSatStory, Var, reference,
};

use crate::{cases, cnf, options, refutation, show, shown, solved};

const PHI: &str = "-0 1, -1 2, 0 1 2, -2";

fn derived(proof: &Proof) -> Vec<String> {
    let id = |&node: &u32| proof.step(node as usize).id.to_string();
    let line = |step: resolvent_solver::Step<'_>| {
        format!("{}<{}: {}", step.id, step.parents.iter().map(id).collect::<Vec<_>>().join(","), show(step.clause))
    };
    proof.iter().filter(|step| !step.parents.is_empty()).map(line).collect()
}

fn run(formula: &str, options: &Options) -> Run {
    solved(&cnf(formula), options).run.unwrap()
}

fn set(steps: &Proof, ids: &[usize]) -> String {
    let mut clauses: Vec<_> = ids.iter().map(|&id| steps.step(id).clause).collect();
    clauses.sort();
    clauses.into_iter().map(show).collect::<Vec<_>>().join(", ")
}

#[test]
fn phi_in_order() {
    assert_eq!(
        derived(&run(PHI, &options(Engine::Auto)).steps).join("; "),
        "4<0,1: -0 2; 5<0,2: 1 2; 6<1,2: 0 2; 7<1,3: -1; 8<1,5: 2; 9<2,3: 0 1; 10<3,4: -0; 11<3,5: 1; \
         12<3,6: 0; 13<3,8: _"
    );
    let proof = refutation(&cnf(PHI), &options(Engine::Auto));
    assert_eq!(derived(&proof), ["5<0,2: 1 2", "8<1,5: 2", "13<3,8: _"]);
    assert_eq!((proof.given().collect::<Vec<_>>(), proof.derived()), (vec![0, 1, 2, 3], 3));
    assert_eq!((proof.find(8), proof.find(9), proof.root()), (Some(5), None, 6));
}

#[test]
fn phi_with_true_numbered() {
    assert_eq!(
        derived(&run(PHI, &Options { number_true: true, ..options(Engine::InOrder) }).steps).join("; "),
        "4<0,1: -0 2; 5<0,2: 1 2; 6<0,3: true; 7<1,2: 0 2; 8<1,3: -1; 9<1,5: 2; 10<2,3: 0 1; 11<3,4: -0; 12<3,5: 1; \
         13<3,7: 0; 14<3,9: _"
    );
}

#[test]
fn psi_is_satisfiable_by_zeros() {
    let Run { steps, story } = run("-0 3, 0 -3, -1 2, -2 1, -3", &options(Engine::InOrder));
    assert_eq!(derived(&steps), ["5<0,4: -0"]);
    let Story::InOrder { assignment } = story else { panic!("{story:?}") };
    let told: Vec<_> = assignment.iter().map(|assigned| (assigned.value, assigned.reason)).collect();
    let expected = [Reason::Forced(5), Reason::Free, Reason::Forced(3), Reason::Forced(1)];
    assert_eq!(told, expected.map(|reason| (false, reason)));
}

#[test]
fn a_given_empty_clause_is_a_refutation_in_no_steps() {
    for engine in Engine::ALL.into_iter().filter(|&engine| engine != Engine::External) {
        let proof = refutation(&cnf("0 -1, _, 1"), &options(engine));
        assert_eq!((proof.given().collect::<Vec<_>>(), proof.derived()), (vec![1], 0), "{engine}");
    }
}

#[test]
fn the_final_list_need_not_be_closed() {
    let steps = run("2 -3 4, 2, -2 3", &options(Engine::InOrder)).steps;
    assert!(steps.iter().all(|step| show(step.clause) != "2 4"));
}

#[test]
fn missing_resolvents_are_subsumed_and_the_model_is_the_least() {
    for (seed, formula) in cases(500, 4) {
        let solved = solved(&formula, &shown(Engine::InOrder));
        let Outcome::Sat(model) = solved.outcome else { continue };
        assert_eq!(Some(model.into_inner()), reference::all_models(&formula).next(), "seed {seed}");
        let steps = solved.run.unwrap().steps;
        let clauses: Vec<_> = steps.iter().filter_map(|step| step.clause).collect();
        for resolvent in clauses.iter().flat_map(|c| clauses.iter().filter_map(|d| resolvent_solver::resolve(c, d))) {
            assert!(clauses.iter().any(|clause| clause.iter().all(|lit| resolvent.contains(lit))), "seed {seed}");
        }
    }
}

#[test]
fn davis_putnam_eliminates_p() {
    let Run { steps, story } = run("0, -0 1, -1 2, -2 3 4, 2 3, -2 4", &shown(Engine::DavisPutnam));
    let Story::DavisPutnam { rounds, .. } = story else { panic!("{story:?}") };
    assert_eq!(set(&steps, &rounds[0].left), "1, -1 2, 2 3, -2 3 4, -2 4");
    assert_eq!((&rounds[0].removed[..], &rounds[0].resolvents[..]), (&[0, 1][..], &[6][..]));
}

#[test]
fn davis_putnam_rebuilds_the_model_backwards() {
    let formula = "0, -0 -1, 1 2, -2 3 -4";
    let Run { steps, story } = run(formula, &shown(Engine::DavisPutnam));
    let Story::DavisPutnam { rounds, assignment, .. } = story else { panic!("{story:?}") };
    let sets: Vec<_> = rounds.iter().map(|round| set(&steps, &round.left)).collect();
    assert_eq!(sets, ["1 2, -1, -2 3 -4", "2, -2 3 -4", "3 -4", ""]);
    let told: Vec<_> = assignment.iter().map(|a| (a.var.index(), a.value, a.reason)).collect();
    let forced = Reason::Forced;
    assert_eq!(
        told,
        [
            (4, false, Reason::Free),
            (3, true, Reason::Pure),
            (2, true, forced(5)),
            (1, false, forced(4)),
            (0, true, forced(0))
        ]
    );
    assert_eq!(solved(&cnf(formula), &options(Engine::DavisPutnam)).growth, Some(Growth { widest: 3, largest: 4 }));
}

#[test]
fn the_order_decides_the_cost() {
    let star = cnf("0 1, 0 2, 0 3, 0 4, -0 5, -0 6, -0 7, -0 8");
    let largest = |order| solved(&star, &Options { order, ..options(Engine::DavisPutnam) }).growth.unwrap().largest;
    let given = Order::Given(Var::first(5).rev().collect());
    assert_eq!([Order::Natural, Order::Fewest, Order::MinFill, given].map(largest), [16, 8, 8, 8]);
}

#[test]
fn levels_of_phi() {
    let Run { steps, story } = run(PHI, &shown(Engine::Levels));
    let Story::Levels { levels } = story else { panic!("{story:?}") };
    let sets: Vec<_> = levels.iter().map(|level| set(&steps, level)).collect();
    assert_eq!(sets, ["0 1 2, -0 1, -1 2, -2", "0 1, 0 2, -0 2, 1 2, -1", "0, -0, 1, 2", "_"]);
}

#[test]
fn split_on_r_first() {
    let options = Options { order: Order::Given(vec![Var::new(2)]), ..shown(Engine::Split) };
    let Run { steps, story } = run("0 2, -0 1, -1 2, -1 -2, 0 -2", &options);
    let Story::Split { branches } = story else { panic!("{story:?}") };
    let lifted = |branch: &Branch| (branch.value, show(steps.step(branch.derived.unwrap()).clause));
    let top: Vec<_> = branches.iter().filter(|branch| branch.depth == 0).map(lifted).collect();
    assert_eq!(top, [(false, "2".to_owned()), (true, "-2".to_owned())]);
    assert_eq!(derived(&steps).last().unwrap(), "9<6,8: _");
}

#[test]
fn two_sat_follows_both_paths() {
    let Run { steps, story } = run("-0 1, -1 -0, 0 2, -2 0", &shown(Engine::TwoSat));
    let Story::TwoSat(Some(TwoSatStory::Contradiction { var, to_negative, to_positive })) = story else {
        panic!("{story:?}")
    };
    let clauses = [to_negative, to_positive].map(|path| path.iter().map(|edge| edge.clause).collect::<Vec<_>>());
    assert_eq!((var, clauses), (Var::new(0), [vec![0, 1], vec![2, 3]]));
    assert_eq!(derived(&steps), ["4<1,0: -0", "5<3,2: 0", "6<4,5: _"]);
}

#[test]
fn horn_tells_its_propagations() {
    let Run { steps, story } = run("-0 -1 2, 0, -0 1, -2 -0", &shown(Engine::Horn));
    let Story::Horn { propagations, conflict } = story else { panic!("{story:?}") };
    let told: Vec<_> = propagations.iter().map(|unit| (unit.var.index(), unit.reason)).collect();
    assert_eq!((told, conflict), (vec![(0, 1), (1, 2), (2, 0)], Some(3)));
    assert_eq!(derived(&steps), ["4<2,1: 1", "5<0,4,1: 2", "6<3,1,5: _"]);
}
