//! From clauses to a checked outcome: a model, or a refutation by resolution.
//!
//! Nothing here knows of text, names or processes. Every answer is wrapped in [`Verified`], or is computed from values
//! that are, and only the checker builds those.
//!
//! ```
//! use resolvent_solver::{Control, Formula, Options, Outcome, solve};
//!
//! let formula = Formula::from_dimacs([vec![-1, 2], vec![-2, 3], vec![1, 2, 3], vec![-3]]);
//! let solved = solve(&formula, &Options::default(), &Control::default())?;
//! let Outcome::Unsat(proof) = solved.outcome else { panic!("the four clauses conflict") };
//! assert_eq!(proof.derived(), 3);
//! # Ok::<(), resolvent_solver::SolveError>(())
//! ```

#![warn(missing_docs)]

mod buckets;
mod cdcl;
mod checker;
mod clause;
mod control;
mod engines;
mod explain;
mod formula;
mod literal;
pub mod lrat;
mod model;
mod options;
mod outcome;
mod proof;
pub mod reductions;
#[cfg(feature = "reference")]
pub mod reference;
mod run;
mod solve;
mod trace;

pub use checker::{CheckError, Verified, check_derivation, check_model, check_refutation};
pub use clause::{resolve, restrict, simplify};
pub use control::Control;
pub use engines::CLAUSE_CAP;
pub use explain::{
    Core, CoreAnswer, Enumeration, Forced, ForcedAnswer, Groups, Implication, Repair, RepairAnswer, forced, implied,
    minimal_core, minimal_core_from, models, next_step, repair,
};
pub use formula::Formula;
pub use literal::{Lit, Var};
pub use model::Model;
pub use options::{Engine, Options, Order, UnknownEngine};
pub use outcome::{Cause, Outcome, SolveError, Solved, Stage, Stopped};
pub use proof::{Link, Proof, Step};
pub use run::{Assigned, Branch, Edge, Growth, Propagation, Reason, Round, Run, Story, TwoSatStory};
pub use solve::solve;
