//! The findings that need a pass over the whole file: repeated clauses, unused variables and similar names.
//!
//! None is an error, so an editor may show them a moment after the others without risk to the verdict.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::block::Block;
use crate::finding::excerpt;
use crate::infix::{Use, twin_key};
use crate::report::Report;
use crate::{Code, Document, Finding, Lit, Notation, PLACES_SHOWN, Role, Var, counted, simplified};

/// Fingerprints are first sorted into this many buckets, each small enough to search within the processor's cache.
const BUCKETS: usize = 256;
/// From this many clauses on, all cores are used.
const PARALLEL: usize = 1 << 16;

impl Document {
    pub fn review(&self) -> Vec<Finding> {
        self.review_up_to(PLACES_SHOWN)
    }

    /// The quick findings and those of the review, in file order.
    pub fn all_findings(&self) -> Vec<Finding> {
        let mut all = self.findings();
        all.extend(self.review());
        all.sort_by_key(|finding| finding.span.start);
        all
    }

    pub(crate) fn review_up_to(&self, limit: usize) -> Vec<Finding> {
        let mut report = Report::new(limit);
        if matches!(self.notation(), Notation::Dimacs | Notation::Infix) && self.error_count() == 0 {
            let mut of_variables = Report::new(limit);
            let mut variables = || {
                if self.is_dimacs() {
                    self.unused_variables(&mut of_variables)
                } else {
                    self.similar_names(&mut of_variables, limit)
                }
            };
            if self.tally.clauses < PARALLEL {
                self.repeated_clauses(&mut report);
                variables();
            } else {
                rayon::join(|| self.repeated_clauses(&mut report), variables);
            }
            report.absorb(of_variables);
        }
        report.finish()
    }

    fn repeated_clauses(&self, report: &mut Report) {
        // The assumptions of a written derivation may well repeat.
        if self.mode.adopt_assumptions {
            return;
        }
        let suspects = self.repeated_fingerprints();
        if suspects.is_empty() {
            return;
        }
        let mut first: FxHashMap<Vec<Lit>, usize> = FxHashMap::default();
        for (block, origin) in self.placed() {
            for local in written_clauses(block).filter(|&local| suspects.contains(&fingerprint(block.clause(local)))) {
                let index = origin.clause + local;
                let Some(lits) = simplified(block.clause(local)) else { continue };
                let earlier = *first.entry(lits).or_insert(index);
                if earlier != index {
                    let finding = std::iter::once_with(|| {
                        let line = self.text.byte_to_line(self.clause(earlier).span.start) + 1;
                        let message =
                            format!("This clause repeats C{earlier} on line {line}. Remove it, or correct it.");
                        Finding::new(Code::RepeatedClause, self.clause(index).span, message)
                    });
                    report.add_counted(Code::RepeatedClause, 1, finding);
                }
            }
        }
    }

    fn repeated_fingerprints(&self) -> FxHashSet<u32> {
        let prints_of = |blocks: &[std::sync::Arc<Block>], each: &mut dyn FnMut(u64)| {
            blocks
                .iter()
                .for_each(|block| written_clauses(block).for_each(|local| each(wide_fingerprint(block.clause(local)))));
        };
        let mut repeated = FxHashSet::default();
        if self.tally.clauses < PARALLEL {
            let mut seen = FxHashSet::default();
            prints_of(&self.blocks, &mut |print| repeated.extend((!seen.insert(print)).then_some(print as u32)));
            return repeated;
        }
        let share = self.blocks.len().div_ceil(rayon::current_num_threads());
        let sorted: Vec<Vec<Vec<u64>>> = self
            .blocks
            .par_chunks(share)
            .map(|blocks| {
                let expected = blocks.iter().map(|block| block.slots.len()).sum::<usize>() / BUCKETS * 9 / 8;
                let mut buckets: Vec<Vec<u64>> = (0..BUCKETS).map(|_| Vec::with_capacity(expected)).collect();
                prints_of(blocks, &mut |print| buckets[(print >> 32) as usize % BUCKETS].push(print));
                buckets
            })
            .collect();
        let found = (0..BUCKETS).into_par_iter().map_init(FxHashSet::default, |seen, bucket| {
            seen.clear();
            let prints = sorted.iter().flat_map(|buckets| &buckets[bucket]);
            prints.filter(|&&print| !seen.insert(print)).map(|&print| print as u32).collect::<Vec<u32>>()
        });
        found.flatten().collect()
    }

    fn unused_variables(&self, report: &mut Report) {
        let Some(header) = self.header().filter(|header| header.variables >= self.tally.max_var) else { return };
        let used = self.variables();
        let unused = header.variables as usize - used.len();
        // An XOR line can use a variable and leave it in no clause.
        if unused == 0 || self.tally.xors > 0 && header.variables == self.tally.max_var {
            return;
        }
        let examples: Vec<String> = (1..=header.variables)
            .filter(|var| used.binary_search(var).is_err())
            .take(5)
            .map(|var| var.to_string())
            .collect();
        let message = format!(
            "The header declares {} that no clause uses: {}{}. Each may take either value.",
            counted(unused, "variable"),
            examples.join(", "),
            if unused > examples.len() { ", …" } else { "" }
        );
        report.add(Finding::new(Code::UnusedVariables, header.variables_span, message));
    }

    /// Each variable that has a more frequent near twin, with that twin.
    pub(crate) fn twins(&self) -> Vec<(Var, Var)> {
        let symbols = self.symbols();
        let names: Vec<_> = self.usage.variables().filter_map(|var| Some((var, symbols.name(var)?.clone()))).collect();
        drop(symbols);
        let keyed: Vec<_> = names.into_iter().map(|(var, name)| (twin_key(&name), var, name)).collect();
        let mut leaders = FxHashMap::default();
        for (key, var, name) in &keyed {
            let rank = (self.usage.count(*var, Use::Formula), name, *var);
            leaders.entry(key).and_modify(|best| *best = rank.max(*best)).or_insert(rank);
        }
        keyed.iter().map(|(key, var, _)| (*var, leaders[key].2)).filter(|(var, leader)| var != leader).collect()
    }

    fn similar_names(&self, report: &mut Report, limit: usize) {
        let mut twins: FxHashMap<Var, Var> = self.twins().into_iter().collect();
        let total = twins.len();
        let mut places = Vec::new();
        for (index, block) in self.blocks.iter().enumerate() {
            if places.len() >= limit.min(total)
                || !block.mentions.iter().any(|mention| twins.contains_key(&mention.name()))
            {
                continue;
            }
            for token in self.block_tokens(index) {
                let Role::Variable { lit, .. } = token.role else { continue };
                let Some(twin) = twins.remove(&lit.unsigned_abs()) else { continue };
                let [name, twin] = [lit.unsigned_abs(), twin].map(|var| excerpt(&self.name(var).unwrap_or_default()));
                let message = format!(
                    "{name} and {twin} are different variables. If they are meant to be one, spell them alike."
                );
                places.push(Finding::new(Code::SimilarNames, token.span, message));
            }
        }
        report.add_counted(Code::SimilarNames, total, places);
    }
}

/// The block's clauses that were written as clauses.
fn written_clauses(block: &Block) -> impl Iterator<Item = usize> {
    let starts = std::iter::once(0).chain(block.compounds.iter().map(|compound| compound.clauses.end));
    let ends = block.compounds.iter().map(|compound| compound.clauses.start).chain([block.slots.len()]);
    starts.zip(ends).flat_map(|(start, end)| start..end)
}

/// The same for the same literals in any order.
#[inline]
fn wide_fingerprint(lits: &[Lit]) -> u64 {
    lits.iter().fold(0, |sum: u64, &lit| {
        let mixed = u128::from(lit as u32 as u64 ^ 0x2545_f491_4f6c_dd1d)
            * u128::from((lit as u32 as u64) << 20 ^ 0x9e37_79b9_7f4a_7c15);
        sum.wrapping_add(mixed as u64 ^ (mixed >> 64) as u64)
    })
}

fn fingerprint(lits: &[Lit]) -> u32 {
    wide_fingerprint(lits) as u32
}
