//! Finds new resolvents among clauses over at most 64 variables, by word operations.
//!
//! A clause is a mask with two bits per variable. For each literal, a bit set of the clauses that hold it finds the
//! partners with exactly one clash, 64 clauses at a time.

use std::ops::{BitAnd, BitOr, BitXor, Mul, Range, Shr};

use rustc_hash::FxHashSet;

use crate::{Lit, Var};

pub(super) struct Packed {
    variables: Vec<Var>,
    /// For each block of 64 clauses and each literal bit, which of those clauses hold the literal.
    holders: Vec<u64>,
    len: usize,
    masks: Masks,
}

/// The list's masks in the narrowest word that holds them, and the set of them.
enum Masks {
    /// The set has one bit for every mask.
    Few(Vec<u32>, Vec<u64>),
    Narrow(Vec<u64>, FxHashSet<u64>),
    Wide(Vec<u128>, FxHashSet<u128>),
}

impl Packed {
    /// `None` if there are too many `variables`, which ascend.
    pub fn new(variables: Vec<Var>) -> Option<Self> {
        let masks = match variables.len() {
            count @ ..=14 => Masks::Few(Vec::new(), vec![0; (1usize << (2 * count)).div_ceil(64)]),
            15..=32 => Masks::Narrow(Vec::new(), FxHashSet::default()),
            33..=64 => Masks::Wide(Vec::new(), FxHashSet::default()),
            _ => return None,
        };
        Some(Self { variables, holders: Vec::new(), len: 0, masks })
    }

    /// Indexes the next clause of the list.
    pub fn push(&mut self, clause: Option<&[Lit]>) {
        let (id, stride) = (self.len, 2 * self.variables.len());
        self.len += 1;
        self.holders.resize((id / 64 + 1) * stride, 0);
        let mut mask = 0u128;
        for lit in clause.unwrap_or_default() {
            let bit = 2 * self.variables.partition_point(|&var| var < lit.var()) + usize::from(!lit.is_positive());
            mask |= 1 << bit;
            self.holders[id / 64 * stride + bit] |= 1 << (id % 64);
        }
        // A true clause has no bits, so it clashes with nothing, but it is not the empty clause.
        match &mut self.masks {
            Masks::Few(masks, table) => {
                masks.push(mask as u32);
                table[mask as usize / 64] |= u64::from(clause.is_some()) << (mask % 64);
            }
            Masks::Narrow(masks, set) => {
                masks.push(mask as u64);
                set.extend(clause.map(|_| mask as u64));
            }
            Masks::Wide(masks, set) => {
                masks.push(mask);
                set.extend(clause.map(|_| mask));
            }
        }
    }

    pub fn unpack(&self, mask: u128, clause: &mut Vec<Lit>) {
        clause.clear();
        clause.extend(bits(mask).map(|bit| Lit::new(self.variables[bit / 2], bit % 2 == 0)));
    }

    /// Collects, in order, the partners whose resolvent with `left` is new, with its mask. Returns the work done.
    pub fn new_resolvents(&mut self, left: usize, partners: Range<usize>, found: &mut Vec<(usize, u128)>) -> u64 {
        let scan = Scan { holders: &self.holders, stride: 2 * self.variables.len(), left, partners, found };
        match &mut self.masks {
            Masks::Few(masks, table) => {
                let table = &mut table[..];
                scan.run(masks, u32::MAX / 3, move |mask| {
                    let (word, bit) = (&mut table[mask as usize / 64], 1 << (mask % 64));
                    let new = *word & bit == 0;
                    if new {
                        *word |= bit;
                    }
                    new
                })
            }
            Masks::Narrow(masks, set) => {
                4 * scan.run(masks, u64::MAX / 3, |mask| !set.contains(&mask) && set.insert(mask))
            }
            Masks::Wide(masks, set) => {
                6 * scan.run(masks, u128::MAX / 3, |mask| !set.contains(&mask) && set.insert(mask))
            }
        }
    }
}

fn bits(mut mask: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

trait Mask:
    Copy
    + Into<u128>
    + From<u8>
    + BitOr<Output = Self>
    + BitAnd<Output = Self>
    + BitXor<Output = Self>
    + Mul<Output = Self>
    + Shr<u8, Output = Self>
{
}
impl Mask for u32 {}
impl Mask for u64 {}
impl Mask for u128 {}

struct Scan<'a> {
    holders: &'a [u64],
    stride: usize,
    left: usize,
    partners: Range<usize>,
    found: &'a mut Vec<(usize, u128)>,
}

impl Scan<'_> {
    /// `positive` has the bit of every positive literal.
    #[inline(never)]
    fn run<M: Mask>(self, masks: &[M], positive: M, mut is_new: impl FnMut(M) -> bool) -> u64 {
        let Self { holders, stride, left, partners, found } = self;
        let left = masks[left];
        let opposites: Vec<usize> = bits(left.into()).map(|bit| bit ^ 1).collect();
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
                let resolvent = union ^ ((union & union >> 1 & positive) * M::from(3));
                if is_new(resolvent) {
                    std::hint::cold_path();
                    found.push((right, resolvent.into()));
                }
            }
        }
        work
    }
}
