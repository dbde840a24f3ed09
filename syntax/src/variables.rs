//! A document's variables and their names. Memory follows the variables that occur, never the largest number.

use std::sync::{Arc, PoisonError, RwLockReadGuard};

use compact_str::CompactString;
use rayon::prelude::*;

use crate::dimacs::{Names, shown};
use crate::infix::{Symbols, Use, natural_order};
use crate::{Document, MAX_VARIABLE, Span, Var};

/// No table of names comes near this, and no statement's helpers come down to it.
const LAST_SYMBOL: Var = 1 << 30;

impl Document {
    /// In DIMACS, the larger of the header's count and the largest variable. In infix, the number of variables.
    pub fn declared_variables(&self) -> Var {
        if !self.is_dimacs() {
            return self.usage.variables as Var;
        }
        self.header().map_or(0, |header| header.variables).max(self.tally.max_var)
    }

    /// Which of its constraint's helper variables `var` is, from 0, if it is one. `var` stands in a clause.
    #[inline]
    pub fn helper(&self, var: Var) -> Option<u32> {
        let last_variable = if self.is_dimacs() { self.tally.max_var } else { LAST_SYMBOL };
        (var > last_variable).then(|| MAX_VARIABLE - var)
    }

    /// The variables that occur: DIMACS ones ascending, infix ones in natural order of their names.
    pub fn variables(&self) -> Vec<Var> {
        if !self.is_dimacs() {
            let symbols = self.symbols();
            let mut named: Vec<(CompactString, Var)> =
                self.usage.variables().filter_map(|var| Some((symbols.name(var)?.clone(), var))).collect();
            drop(symbols);
            let order = |a: &(CompactString, Var), b: &(CompactString, Var)| natural_order(&a.0, &b.0);
            if named.len() > 1 << 14 {
                named.par_sort_unstable_by(order)
            } else {
                named.sort_unstable_by(order)
            }
            return named.into_iter().map(|(_, var)| var).collect();
        }
        let max_var = self.tally.max_var;
        let occurring = self
            .blocks
            .iter()
            .flat_map(|block| &block.lits)
            .map(|lit| lit.unsigned_abs())
            .filter(|&var| var <= max_var);
        if max_var as usize > 8 * self.tally.literals {
            let mut vars: Vec<Var> = occurring.collect();
            vars.sort_unstable();
            vars.dedup();
            return vars;
        }
        let mut occurs = vec![false; max_var as usize + 1];
        occurring.for_each(|var| occurs[var as usize] = true);
        (1..=max_var).filter(|&var| occurs[var as usize]).collect()
    }

    /// The largest DIMACS variable that occurs.
    pub fn largest_variable(&self) -> Var {
        self.tally.max_var
    }

    /// Whether `var` is a variable of this version of the text.
    pub fn is_variable(&self, var: Var) -> bool {
        if self.is_dimacs() { (1..=self.declared_variables()).contains(&var) } else { self.usage.is_variable(var) }
    }

    /// Whether the infix variable `var` occurs only in questions.
    pub fn is_only_asked_about(&self, var: Var) -> bool {
        !self.is_dimacs() && self.usage.count(var, Use::Formula) == 0
    }

    /// The variables that `c ind` and `c p show` lines list, if there are such lines.
    pub fn shown_variables(&self) -> Option<&[Var]> {
        let read = || {
            let blocks = self.blocks.iter().filter(|block| block.tally.projections > 0);
            shown(blocks.flat_map(|block| block.comments.split_terminator('\n')), self.declared_variables())
        };
        if self.tally.projections == 0 { None } else { self.shown.get_or_init(read).as_deref() }
    }

    /// A DIMACS variable has a name only where a comment gives it one.
    pub fn name(&self, var: Var) -> Option<String> {
        if self.is_dimacs() {
            self.dimacs_names().of.get(&var).map(|name| name.text.to_string())
        } else {
            self.symbols().name(var).map(|name| name.to_string())
        }
    }

    pub fn has_names(&self) -> bool {
        !self.is_dimacs() || !self.dimacs_names().of.is_empty()
    }

    /// Whether the two versions of an infix document have the same variables, in the formula and in questions.
    pub fn same_variables(&self, other: &Document) -> bool {
        Arc::ptr_eq(&self.symbols, &other.symbols) && self.usage.same_variables(&other.usage)
    }

    /// The DIMACS variables that have a name, ascending.
    pub fn named_variables(&self) -> Vec<Var> {
        let mut vars: Vec<Var> = self.dimacs_names().of.keys().copied().collect();
        vars.sort_unstable();
        vars
    }

    /// Up to `limit` infix variables, in no particular order, at a cost that follows `limit`.
    pub fn some_variables(&self, limit: usize, wanted: impl Fn(&str) -> bool) -> Vec<Var> {
        let symbols = self.symbols();
        self.usage.variables().filter(|&var| symbols.name(var).is_some_and(|name| wanted(name))).take(limit).collect()
    }

    /// The variable of that name.
    pub fn variable(&self, name: &str) -> Option<Var> {
        if self.is_dimacs() {
            return self.dimacs_names().of.iter().find(|(_, known)| *known.text == *name).map(|(&var, _)| var);
        }
        self.symbols().find(name).filter(|&var| self.usage.is_variable(var))
    }

    /// Whether `name` is that of an infix label.
    pub fn is_label(&self, name: &str) -> bool {
        self.symbols().find(name).is_some_and(|var| self.usage.count(var, Use::Label) > 0)
    }

    /// Where a DIMACS comment names `var`, and whether that name is for it alone.
    pub fn name_span(&self, var: Var) -> Option<(Span, bool)> {
        let name = self.dimacs_names().of.get(&var)?;
        let mut starts = self
            .placed()
            .flat_map(|(block, origin)| block.comment_starts.iter().map(move |&start| origin.byte + start as usize));
        starts.nth(name.comment).map(|start| (crate::block::shifted(&name.within, start), !name.shared))
    }

    pub(crate) fn dimacs_names(&self) -> &Names {
        self.names.get_or_init(|| {
            let comments = self.blocks.iter().flat_map(|block| block.comments.split_terminator('\n'));
            Names::read(comments, self.declared_variables())
        })
    }

    pub(crate) fn symbols(&self) -> RwLockReadGuard<'_, Symbols> {
        self.symbols.read().unwrap_or_else(PoisonError::into_inner)
    }
}
