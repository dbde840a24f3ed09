//! Total assignments.
//!
//! A variable past the end is false, so a model of an earlier version of a formula is still an assignment.

use serde::{Deserialize, Serialize};

use crate::{Lit, Var};

/// A value for each variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Model {
    values: Vec<bool>,
}

impl Model {
    /// The model with these values, by variable index.
    pub fn from_values(values: impl IntoIterator<Item = bool>) -> Self {
        Self { values: values.into_iter().collect() }
    }

    /// The model in which all of `variables` are false.
    pub fn all_false(variables: usize) -> Self {
        Self { values: vec![false; variables] }
    }

    /// The number of variables.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are no variables.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The values, by variable index.
    pub fn values(&self) -> &[bool] {
        &self.values
    }

    /// The variable's value; false past the end.
    #[inline]
    pub fn value(&self, var: Var) -> bool {
        self.values.get(var.index()).is_some_and(|&value| value)
    }

    /// Whether the literal is true.
    #[inline]
    pub fn satisfies(&self, lit: Lit) -> bool {
        self.value(lit.var()) == lit.is_positive()
    }

    /// The true literal of this variable.
    #[inline]
    pub fn literal(&self, var: Var) -> Lit {
        Lit::new(var, self.value(var))
    }

    /// The true literal of each variable, in order.
    pub fn literals(&self) -> impl ExactSizeIterator<Item = Lit> {
        Var::first(self.len()).map(|var| self.literal(var))
    }

    /// Makes a literal true. Its variable must be below [`Model::len`].
    #[inline]
    pub fn set(&mut self, lit: Lit) {
        self.values[lit.var().index()] = lit.is_positive();
    }

    /// The same values, cut or padded with false to this many variables.
    #[must_use]
    pub fn resized(mut self, variables: usize) -> Self {
        self.values.resize(variables, false);
        self
    }
}
