//! A document's clauses and constraints: by number, by place, and by the variables in them.

use std::ops::Range;

use crate::block::{Block, shifted};
use crate::document::Origin;
use crate::{Document, Lit, Span, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause<'a> {
    /// Its number, from 0 in file order.
    pub index: usize,
    /// As written: in their order, with any repeats.
    pub lits: &'a [Lit],
    /// The span of the constraint that it comes from.
    pub span: Span,
}

/// What the author wrote as one thing: a clause, an XOR line, or an operand of a statement's outermost *and*.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub span: Span,
    /// The clauses that it became.
    pub clauses: Range<usize>,
    pub helpers: u32,
    /// How many of its clauses, at the front, only define the helpers.
    pub definitions: usize,
    /// It is written as a clause.
    pub is_clause: bool,
}

fn clause(block: &Block, origin: Origin, local: usize) -> Clause<'_> {
    let slot = block.slots[local];
    let span = origin.byte + slot.start as usize..origin.byte + slot.end as usize;
    Clause { index: origin.clause + local, lits: block.clause(local), span }
}

fn compound(compound: &crate::block::Compound, origin: Origin) -> Constraint {
    let (span, clauses) = (shifted(&compound.span, origin.byte), shifted(&compound.clauses, origin.clause));
    Constraint { span, clauses, helpers: compound.helpers, definitions: compound.definitions, is_clause: false }
}

/// The constraints of a block that end at or after its offset `from`.
pub(crate) fn constraints(block: &Block, origin: Origin, from: usize) -> impl Iterator<Item = Constraint> {
    let mut local = block.slots.partition_point(|slot| (slot.end as usize) < from);
    let mut compounds =
        block.compounds[block.compounds.partition_point(|compound| compound.span.end < from)..].iter().peekable();
    std::iter::from_fn(move || {
        if let Some(next) = compounds.next_if(|compound| compound.clauses.start <= local) {
            local = next.clauses.end;
            return Some(compound(next, origin));
        }
        let Clause { index, span, .. } = (local < block.slots.len()).then(|| clause(block, origin, local))?;
        local += 1;
        Some(Constraint { span, clauses: index..index + 1, helpers: 0, definitions: 0, is_clause: true })
    })
}

impl Document {
    pub fn clause_count(&self) -> usize {
        self.tally.clauses
    }

    pub fn constraint_count(&self) -> usize {
        if self.is_dimacs() {
            self.written_clauses()
        } else {
            self.tally.statements.max(usize::from(self.adopts_assumptions()) * self.tally.clauses)
        }
    }

    pub fn literal_count(&self) -> usize {
        self.tally.literals
    }

    pub fn helper_count(&self) -> usize {
        self.tally.helpers
    }

    pub fn clause(&self, index: usize) -> Clause<'_> {
        let (block, origin) = self.block_of(index);
        clause(block, origin, index - origin.clause)
    }

    pub fn clauses(&self) -> impl Iterator<Item = Clause<'_>> {
        self.clauses_from(0)
    }

    pub fn clauses_from(&self, first: usize) -> impl Iterator<Item = Clause<'_>> {
        let skipped = self.origins.partition_point(|origin| origin.clause <= first) - 1;
        self.blocks[skipped..].iter().zip(&self.origins[skipped..]).flat_map(move |(block, &origin)| {
            (first.saturating_sub(origin.clause)..block.slots.len()).map(move |local| clause(block, origin, local))
        })
    }

    /// The clauses that hold one of `vars`, in order. A search reads only the blocks that may hold one.
    pub fn clauses_with(&self, vars: &[Var]) -> impl Iterator<Item = Clause<'_>> + use<'_> {
        // The filters are asked in a loop of their own, in which the processor can overlap their cache misses.
        let mut candidates: Vec<(usize, Var)> = Vec::new();
        for (index, block) in self.blocks.iter().enumerate() {
            candidates.extend(vars.iter().filter(|&&var| block.may_hold(var)).map(|&var| (index, var)));
        }
        let mut candidates = candidates.into_iter().peekable();
        let next_block = move || {
            let index = candidates.peek()?.0;
            let (block, origin) = (&*self.blocks[index], self.origins[index]);
            let mut found = Vec::new();
            while let Some((_, var)) = candidates.next_if(|candidate| candidate.0 == index) {
                // Whole chunks are compared without a branch, which compiles to vector instructions.
                let chunks = block.lits.chunks(64).enumerate();
                for (number, chunk) in
                    chunks.filter(|(_, chunk)| chunk.iter().fold(false, |any, lit| any | (lit.unsigned_abs() == var)))
                {
                    let places = (0..chunk.len()).filter(|&at| chunk[at].unsigned_abs() == var);
                    found.extend(
                        places.map(|at| block.slots.partition_point(|slot| slot.lits_end as usize <= number * 64 + at)),
                    );
                }
            }
            found.sort_unstable();
            found.dedup();
            Some(found.into_iter().map(move |local| clause(block, origin, local)))
        };
        std::iter::from_fn(next_block).flatten()
    }

    /// The constraint that clause `index` comes from.
    pub fn constraint_of(&self, index: usize) -> Constraint {
        let (block, origin) = self.block_of(index);
        let from = block.slots[index - origin.clause].end as usize;
        constraints(block, origin, from)
            .find(|constraint| constraint.clauses.contains(&index))
            .expect("every clause has a constraint")
    }

    /// The constraints that the ascending `clauses` come from.
    pub fn constraints_of(&self, clauses: &[usize]) -> Vec<Constraint> {
        let mut constraints: Vec<Constraint> = clauses.iter().map(|&clause| self.constraint_of(clause)).collect();
        constraints.dedup();
        constraints
    }

    /// The constraints that overlap or touch `span`, in order.
    pub fn constraints_in(&self, span: Span) -> impl Iterator<Item = Constraint> {
        let Range { start, end } = span;
        self.blocks_in(&span)
            .flat_map(move |index| {
                constraints(&self.blocks[index], self.origins[index], start.saturating_sub(self.origins[index].byte))
            })
            .take_while(move |constraint| constraint.span.start <= end)
    }

    /// The constraint that holds `offset`, or else the one that ends there.
    pub fn constraint_at(&self, offset: usize) -> Option<Constraint> {
        self.constraints_in(offset..offset).last()
    }

    /// The constraints that were not written as clauses, in order.
    pub fn compounds(&self) -> impl Iterator<Item = Constraint> {
        self.placed().flat_map(|(block, origin)| block.compounds.iter().map(move |each| compound(each, origin)))
    }

    /// The label of the statement that clause `index` comes from, and all the clauses of that statement.
    pub fn label_of(&self, index: usize) -> Option<(Var, Range<usize>)> {
        let (block, origin) = self.block_of(index);
        let label = block.labels.iter().find(|label| label.clauses.contains(&(index - origin.clause)))?;
        Some((label.name, shifted(&label.clauses, origin.clause)))
    }

    /// Each label's name and span, and the clauses of its statement.
    pub fn labels(&self) -> impl Iterator<Item = (Var, Span, Range<usize>)> {
        self.placed().flat_map(|(block, origin)| {
            block.labels.iter().map(move |label| {
                (label.name, shifted(&label.span, origin.byte), shifted(&label.clauses, origin.clause))
            })
        })
    }

    fn block_of(&self, index: usize) -> (&Block, Origin) {
        let at = self.origins.partition_point(|origin| origin.clause <= index) - 1;
        (&self.blocks[at], self.origins[at])
    }
}
