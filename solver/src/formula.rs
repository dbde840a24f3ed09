//! A list of clauses in two flat arrays.
//!
//! Clauses stay as they were written: unsorted, with repeats, true or empty. Every literal's variable is below the
//! variable count.

use std::io::{self, Read, Write};

use bytemuck::Pod;
use serde::{Deserialize, Serialize};

use crate::{Lit, Var};

/// A conjunction of clauses, numbered from 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Formula {
    variables: usize,
    literals: Vec<Lit>,
    /// Where each clause starts, and last where the final one ends.
    bounds: Vec<u32>,
}

impl Default for Formula {
    fn default() -> Self {
        Self::new(0)
    }
}

impl Formula {
    /// No clauses, over this many variables.
    pub fn new(variables: usize) -> Self {
        Self::with_capacity(variables, 0, 0)
    }

    /// No clauses, with room for this many clauses and literals.
    pub fn with_capacity(variables: usize, clauses: usize, literals: usize) -> Self {
        let mut bounds = Vec::with_capacity(clauses + 1);
        bounds.push(0);
        Self { variables, literals: Vec::with_capacity(literals), bounds }
    }

    /// The formula whose clauses are these lists of DIMACS literals.
    pub fn from_dimacs<C: AsRef<[i32]>>(clauses: impl IntoIterator<Item = C>) -> Self {
        let mut formula = Self::default();
        for clause in clauses {
            formula.push(clause.as_ref().iter().map(|&number| Lit::from_dimacs(number)));
        }
        formula
    }

    /// Appends a clause, and raises the variable count to cover it.
    ///
    /// # Panics
    /// If the formula then holds 2³² literals or more.
    #[inline]
    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let mut variables = self.variables;
        self.literals.extend(clause.into_iter().inspect(|lit| variables = variables.max(lit.var().index() + 1)));
        self.variables = variables;
        self.bounds.push(u32::try_from(self.literals.len()).expect("a formula holds fewer than 2^32 literals"));
    }

    /// Raises the variable count to at least `variables`.
    pub fn declare(&mut self, variables: usize) {
        self.variables = self.variables.max(variables);
    }

    /// Adds a variable after all the others.
    pub fn fresh(&mut self) -> Var {
        self.variables += 1;
        Var::new(self.variables as u32 - 1)
    }

    /// The number of clauses.
    #[inline]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there are no clauses.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of variables, including those that occur in no clause.
    #[inline]
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The literals of all clauses, end to end.
    pub fn literals(&self) -> &[Lit] {
        &self.literals
    }

    /// The clause with this number.
    #[inline]
    pub fn clause(&self, index: usize) -> &[Lit] {
        &self.literals[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// The clauses in order.
    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[Lit]> + ExactSizeIterator + Clone {
        self.bounds.windows(2).map(|pair| &self.literals[pair[0] as usize..pair[1] as usize])
    }

    /// The given clauses alone, in the given order, over the same variables.
    pub fn select(&self, clauses: &[usize]) -> Self {
        let mut selection = Self::with_capacity(self.variables, clauses.len(), 0);
        for &index in clauses {
            selection.push(self.clause(index).iter().copied());
        }
        selection
    }

    /// The variables that occur in some clause, ascending.
    pub fn occurring(&self) -> Vec<Var> {
        let mut seen = vec![false; self.variables];
        let unseen = |var: &Var| !std::mem::replace(&mut seen[var.index()], true);
        let mut occurring: Vec<Var> = self.literals.iter().map(|lit| lit.var()).filter(unseen).collect();
        occurring.sort_unstable();
        occurring
    }

    /// Writes the arrays as they lie in memory, for [`Formula::read_from`] on the same machine.
    pub fn write_to(&self, mut out: impl Write) -> io::Result<()> {
        let sizes = [self.variables, self.bounds.len(), self.literals.len()].map(|size| size as u32);
        out.write_all(bytemuck::cast_slice(&sizes))?;
        out.write_all(bytemuck::cast_slice(&self.bounds))?;
        out.write_all(bytemuck::cast_slice(&self.literals))
    }

    /// Reads exactly the bytes that [`Formula::write_to`] wrote.
    pub fn read_from(mut input: impl Read) -> io::Result<Self> {
        let sizes: Vec<u32> = read_array(&mut input, 3)?;
        let variables = sizes[0] as usize;
        let bounds: Vec<u32> = read_array(&mut input, sizes[1] as usize)?;
        let literals: Vec<Lit> = read_array(&mut input, sizes[2] as usize)?;
        let sound = variables <= Var::LIMIT
            && bounds.first() == Some(&0)
            && bounds.last() == Some(&sizes[2])
            && bounds.is_sorted()
            && literals.iter().map(|lit| lit.var()).max().is_none_or(|var| var.index() < variables);
        if !sound {
            return Err(io::Error::new(io::ErrorKind::InvalidData, "the bytes are not a formula"));
        }
        Ok(Self { variables, literals, bounds })
    }
}

/// Grows the array as data arrives, so that a damaged length fails as a short read and not as a huge allocation.
fn read_array<T: Pod>(input: &mut impl Read, len: usize) -> io::Result<Vec<T>> {
    let mut array = Vec::new();
    while array.len() < len {
        let start = array.len();
        array.resize(len.min(start + (1 << 18)), T::zeroed());
        input.read_exact(bytemuck::cast_slice_mut(&mut array[start..]))?;
    }
    Ok(array)
}
