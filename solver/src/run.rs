//! An engine's run in its own terms, as plain data to print.
//!
//! Clauses are named by id, and every id is in the run's steps. The textbook engines list every given clause there, so
//! for them a clause's id is also its node.

use serde::{Deserialize, Serialize};

use crate::{Lit, Proof, Var};

/// Everything an engine did, also on a satisfiable formula or when it was stopped.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    /// Every given clause, then every step made, needed or not. The last need not be the empty clause.
    pub steps: Proof,
    /// What the steps do not show.
    pub story: Story,
}

/// The part of a run that is particular to its engine.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Story {
    /// ResolutionInOrder.
    InOrder {
        /// ExtractAssignment, for each variable that occurs in a clause; the others are 0. Empty without a model.
        assignment: Vec<Assigned>,
    },
    /// Variable elimination.
    DavisPutnam {
        /// The clauses it began with: the given ones without those that are true or repeat an earlier one.
        start: Vec<usize>,
        /// The eliminations in order.
        rounds: Vec<Round>,
        /// How large the set became.
        growth: Growth,
        /// The model as it was rebuilt: variables that vanished without a round of their own, then the rounds
        /// backwards. Variables that occur in no clause are 0 and not listed. Empty without a model.
        assignment: Vec<Assigned>,
    },
    /// Res⁰, Res¹, …
    Levels {
        /// The clauses new at each level. Level 0 has the given ones that are neither true nor repeats. A level that
        /// adds nothing is not listed.
        levels: Vec<Vec<usize>>,
    },
    /// Restriction, lifting and gluing.
    Split {
        /// The search tree in preorder.
        branches: Vec<Branch>,
    },
    /// The implication graph; `None` if the run was stopped or a given clause is empty.
    TwoSat(Option<TwoSatStory>),
    /// Unit propagation.
    Horn {
        /// The variables made true, in order.
        propagations: Vec<Propagation>,
        /// The given clause that they falsify, if any.
        conflict: Option<usize>,
    },
    /// Clause learning: the steps are the learnt clauses.
    Cdcl,
}

/// How a variable got its value in a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assigned {
    /// The variable.
    pub var: Var,
    /// Its value.
    pub value: bool,
    /// Why.
    pub reason: Reason,
}

/// Why a variable has its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    /// Either value would do, so it is 0.
    Free,
    /// The earlier values falsify every other literal of this clause.
    Forced(usize),
    /// It had one polarity when `davis-putnam` eliminated it.
    Pure,
}

/// The elimination of one variable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Round {
    /// The variable.
    pub var: Var,
    /// Its value, if it occurred in one polarity only.
    pub pure: Option<bool>,
    /// The clauses that held it, ascending.
    pub removed: Vec<usize>,
    /// The resolvents that were new.
    pub resolvents: Vec<usize>,
    /// The whole set afterwards, ascending.
    pub left: Vec<usize>,
}

/// The cost of an elimination order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Growth {
    /// The most literals in one clause.
    pub widest: usize,
    /// The most clauses in the set, at the start or after a round.
    pub largest: usize,
}

/// One restriction that `split` tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Branch {
    /// How many restrictions were already in force.
    pub depth: usize,
    /// The variable.
    pub var: Var,
    /// The value it was given.
    pub value: bool,
    /// The lifted clause, which the values so far falsify. `None` on the way to a model, or where the run stopped.
    /// If it lacks `var`, it serves for the other value too, which is then not tried.
    pub derived: Option<usize>,
}

/// What `two-sat` found in the implication graph.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TwoSatStory {
    /// A variable and its negation imply each other.
    Contradiction {
        /// The variable x.
        var: Var,
        /// A shortest path from x to ¬x.
        to_negative: Vec<Edge>,
        /// A shortest path from ¬x to x.
        to_positive: Vec<Edge>,
    },
    /// The strongly connected components, in an order in which no implication points backwards. Of each variable's
    /// two literals, the later is true.
    Components(Vec<Vec<Lit>>),
}

/// An implication.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edge {
    /// The premise.
    pub from: Lit,
    /// The conclusion.
    pub to: Lit,
    /// The given clause ¬from ∨ to.
    pub clause: usize,
}

/// A variable that `horn` made true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Propagation {
    /// The variable.
    pub var: Var,
    /// The given clause whose other variables were all true by then.
    pub reason: usize,
}
