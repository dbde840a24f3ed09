//! Finds new resolvents among clauses over at most 64 variables, by word operations.
//!
//! A clause is a mask with two bits per variable. For each literal, a bit set of the clauses that hold it finds the
//! partners with exactly one clash, 64 clauses at a time.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::{Lit, Var};

const POSITIVE_BITS: u128 = u128::MAX / 3;

pub(super) struct Packed {
    variables: Vec<Var>,
    masks: Vec<u128>,
    /// For each block of 64 clauses and each literal bit, which of those clauses hold the literal.
    holders: Vec<u64>,
    seen: Seen,
}

enum Seen {
    /// One bit for every mask.
    Table(Vec<u64>),
    Narrow(FxHashSet<u64>),
    Wide(FxHashSet<u128>),
}

impl Packed {
    /// `None` if there are too many `variables`, which ascend.
    pub fn new(variables: Vec<Var>) -> Option<Self> {
        let seen = match variables.len() {
            count @ ..=13 => Seen::Table(vec![0; (1usize << (2 * count)).div_ceil(64)]),
            14..=32 => Seen::Narrow(FxHashSet::default()),
            33..=64 => Seen::Wide(FxHashSet::default()),
            _ => return None,
        };
        Some(Self { variables, masks: Vec::new(), holders: Vec::new(), seen })
    }

    /// Indexes the next clause of the list.
    pub fn push(&mut self, clause: Option<&[Lit]>) {
        let (id, stride) = (self.masks.len(), 2 * self.variables.len());
        self.holders.resize((id / 64 + 1) * stride, 0);
        let mut mask = 0;
        for lit in clause.unwrap_or_default() {
            let bit = 2 * self.variables.partition_point(|&var| var < lit.var()) + usize::from(!lit.is_positive());
            mask |= 1 << bit;
            self.holders[id / 64 * stride + bit] |= 1 << (id % 64);
        }
        self.masks.push(mask);
        if clause.is_some() {
            match &mut self.seen {
                Seen::Table(table) => enter(table, mask),
                Seen::Narrow(set) => set.insert(mask as u64),
                Seen::Wide(set) => set.insert(mask),
            };
        }
    }

    pub fn unpack(&self, mask: u128, clause: &mut Vec<Lit>) {
        clause.clear();
        clause.extend(bits(mask).map(|bit| Lit::new(self.variables[bit / 2], bit % 2 == 0)));
    }

    /// Collects, in order, the partners whose resolvent with `left` is new, with its mask. Returns the work done.
    pub fn new_resolvents(&mut self, left: usize, partners: Range<usize>, found: &mut Vec<(usize, u128)>) -> u64 {
        let scan =
            Scan { masks: &self.masks, holders: &self.holders, stride: 2 * self.variables.len(), left, partners };
        match &mut self.seen {
            Seen::Table(table) => scan.run(found, |mask| enter(table, mask)),
            Seen::Narrow(set) => 4 * scan.run(found, |mask| !set.contains(&(mask as u64)) && set.insert(mask as u64)),
            Seen::Wide(set) => 6 * scan.run(found, |mask| !set.contains(&mask) && set.insert(mask)),
        }
    }
}

/// Sets the mask's bit, and returns whether it was clear.
#[inline]
fn enter(table: &mut [u64], mask: u128) -> bool {
    let (word, bit) = (&mut table[mask as usize / 64], 1 << (mask as usize % 64));
    let new = *word & bit == 0;
    if new {
        *word |= bit;
    }
    new
}

fn bits(mut mask: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

struct Scan<'a> {
    masks: &'a [u128],
    holders: &'a [u64],
    stride: usize,
    left: usize,
    partners: Range<usize>,
}

impl Scan<'_> {
    #[inline(never)]
    fn run(self, found: &mut Vec<(usize, u128)>, mut is_new: impl FnMut(u128) -> bool) -> u64 {
        let Self { masks, holders, stride, left, partners } = self;
        let left = masks[left];
        let opposites: Vec<usize> = bits(left).map(|bit| bit ^ 1).collect();
        let mut work = 0;
        for block in partners.start / 64..partners.end.div_ceil(64) {
            let (base, holders) = (block * 64, &holders[block * stride..][..stride]);
            let (mut once, mut twice) = (0, 0);
            for &bit in &opposites {
                twice |= once & holders[bit];
                once |= holders[bit];
            }
            let in_range =
                u64::MAX << partners.start.saturating_sub(base) & u64::MAX >> (base + 64).saturating_sub(partners.end);
            let mut single = once & !twice & in_range;
            work += 2 + u64::from(single.count_ones());
            while single != 0 {
                let right = base + single.trailing_zeros() as usize;
                single &= single - 1;
                let union = left | masks[right];
                let resolvent = union ^ ((union & union >> 1 & POSITIVE_BITS) * 3);
                if is_new(resolvent) {
                    found.push((right, resolvent));
                }
            }
        }
        work
    }
}
