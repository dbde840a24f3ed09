//! The choice of engine and its settings.
//!
//! Engine names and summaries are declared once, in one table.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use crate::{Model, Var};

/// A way to reach a verdict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[expect(missing_docs, reason = "`Engine::summary` describes each")]
pub enum Engine {
    #[default]
    Auto,
    InOrder,
    DavisPutnam,
    Levels,
    Split,
    TwoSat,
    Horn,
    Cdcl,
    External,
}

/// In the order of the variants.
const TABLE: [(Engine, &str, &str); 9] = [
    (Engine::Auto, "auto", "in-order on small formulas, and the fastest engine that fits on the others"),
    (Engine::InOrder, "in-order", "ResolutionInOrder, then ExtractAssignment, with the textbook's clause numbers"),
    (Engine::DavisPutnam, "davis-putnam", "Eliminates one variable at a time by resolution"),
    (Engine::Levels, "levels", "Adds the resolvents of all pairs, level by level"),
    (Engine::Split, "split", "Refutes both values of a variable and resolves the results"),
    (Engine::TwoSat, "two-sat", "Linear time, for clauses of at most two literals"),
    (Engine::Horn, "horn", "Linear time, for clauses with at most one positive literal"),
    (Engine::Cdcl, "cdcl", "Conflict-driven clause learning, for large formulas"),
    (Engine::External, "external", "Runs another solver and checks its answer"),
];

impl Engine {
    /// Every engine, in the order to list them.
    pub const ALL: [Engine; TABLE.len()] = {
        let mut all = [Engine::Auto; TABLE.len()];
        let mut row = 0;
        while row < TABLE.len() {
            all[row] = TABLE[row].0;
            assert!(all[row] as usize == row);
            row += 1;
        }
        all
    };

    /// The name in settings and on the command line.
    pub const fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    /// One line for a menu.
    pub const fn summary(self) -> &'static str {
        TABLE[self as usize].2
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is no engine's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("there is no engine named `{0}`; choose one of {names}", names = Engine::ALL.map(Engine::name).join(", "))]
pub struct UnknownEngine(pub String);

impl FromStr for Engine {
    type Err = UnknownEngine;

    fn from_str(name: &str) -> Result<Self, UnknownEngine> {
        Self::ALL.into_iter().find(|engine| engine.name() == name).ok_or_else(|| UnknownEngine(name.to_owned()))
    }
}

/// The order in which `davis-putnam` eliminates variables and `split` branches on them.
///
/// Branching on a variable first resolves on it last, so `split` takes the two computed orders backwards.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Order {
    /// By index.
    #[default]
    Natural,
    /// Next, the variable with the fewest pairs of clauses to resolve.
    Fewest,
    /// Next, the variable whose neighbours lack the fewest edges among them, where sharing a clause is an edge.
    MinFill,
    /// These first, then the rest by index.
    Given(Vec<Var>),
}

/// How to solve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Options {
    /// The engine to run.
    pub engine: Engine,
    /// For `davis-putnam` and `split`.
    pub order: Order,
    /// Whether `in-order` gives the true clause a number the first time it comes up.
    pub number_true: bool,
    /// How many threads `cdcl` may search with. With 1, the default, every run gives the same answer.
    pub threads: usize,
    /// Whether to return the [`Run`](crate::Run). `cdcl` then searches on one thread and ignores `hint`.
    pub keep_run: bool,
    /// An assignment that is probably close to a model, for `cdcl` and for `auto` past `in-order`. Any length will do.
    pub hint: Option<Model>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            order: Order::Natural,
            number_true: false,
            threads: 1,
            keep_run: false,
            hint: None,
        }
    }
}
