//! Variables and literals.
//!
//! Both count from 0. The signed numbers from 1 exist only in the two DIMACS conversions.

use std::{fmt, ops::Not};

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};

/// A variable. Tables are indexed by it, so a formula's variables should be dense.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Var(u32);

impl Var {
    /// How many variables there can be: as many as DIMACS numbers in an `i32`.
    pub const LIMIT: usize = i32::MAX as usize;

    /// The variable with this index, which must be below [`Var::LIMIT`].
    #[inline]
    pub const fn new(index: u32) -> Self {
        debug_assert!((index as usize) < Self::LIMIT);
        Self(index)
    }

    /// The index, from 0.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` variables, in order.
    pub fn first(count: usize) -> impl DoubleEndedIterator<Item = Var> + ExactSizeIterator + Clone {
        (0..count as u32).map(Var)
    }
}

/// A variable or its negation. Literals sort by variable, the positive one first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, Pod, Zeroable)]
#[repr(transparent)]
pub struct Lit(u32);

impl Lit {
    /// The literal that is true when `var` has the value `positive`.
    #[inline]
    pub const fn new(var: Var, positive: bool) -> Self {
        Self(var.0 << 1 | !positive as u32)
    }

    /// The literal's variable.
    #[inline]
    pub const fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    /// Whether this is the variable itself rather than its negation.
    #[inline]
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// A place in a table that has two entries per variable.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The inverse of [`Lit::index`].
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// The literal that DIMACS writes as `number`.
    ///
    /// # Panics
    /// On 0 and `i32::MIN`, which are not literals.
    #[inline]
    pub const fn from_dimacs(number: i32) -> Self {
        assert!(number != 0 && number != i32::MIN, "not a DIMACS literal");
        Self::new(Var(number.unsigned_abs() - 1), number > 0)
    }

    /// The signed number, from 1.
    #[inline]
    pub const fn to_dimacs(self) -> i32 {
        let number = self.var().0 as i32 + 1;
        if self.is_positive() { number } else { -number }
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", if self.is_positive() { "" } else { "¬" }, self.var().0)
    }
}
