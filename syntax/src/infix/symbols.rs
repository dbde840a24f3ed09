//! Interned names, and how often a document uses each.
//!
//! The table only grows and is shared by the versions of a document, so a name keeps its identity across edits. The
//! counts belong to one version, and are copied a chunk at a time.

use std::sync::Arc;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use crate::Var;

/// Short names are stored in the table itself, which saves a cache miss at each use.
#[derive(Debug, Default)]
pub(crate) struct Symbols {
    names: Vec<CompactString>,
    ids: FxHashMap<CompactString, Var>,
}

impl Symbols {
    pub fn intern(&mut self, name: &str) -> Var {
        self.find(name).unwrap_or_else(|| {
            let name: CompactString = name.into();
            self.names.push(name.clone());
            self.ids.insert(name, self.names.len() as Var);
            self.names.len() as Var
        })
    }

    pub fn find(&self, name: &str) -> Option<Var> {
        self.ids.get(name).copied()
    }

    pub fn name(&self, var: Var) -> Option<&CompactString> {
        self.names.get((var as usize).checked_sub(1)?)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Formula,
    Question,
    Step,
    Label,
}

/// One use of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mention(u32);

impl Mention {
    pub fn new(name: Var, kind: Use) -> Mention {
        Mention(name << 2 | kind as u32)
    }

    pub fn name(self) -> Var {
        self.0 >> 2
    }
}

const CHUNK: usize = 256;

#[derive(Clone, Debug, Default)]
pub(crate) struct Usage {
    chunks: Vec<Arc<[[u32; 4]; CHUNK]>>,
    /// Names used at all.
    pub names: usize,
    /// Names used in the formula or in a question.
    pub variables: usize,
    /// Variables that are labels too.
    pub clashes: usize,
}

impl Usage {
    pub fn count(&self, name: Var, kind: Use) -> usize {
        self.chunks.get(name as usize / CHUNK).map_or(0, |chunk| chunk[name as usize % CHUNK][kind as usize] as usize)
    }

    pub fn is_variable(&self, name: Var) -> bool {
        self.count(name, Use::Formula) + self.count(name, Use::Question) > 0
    }

    pub fn variables(&self) -> impl Iterator<Item = Var> {
        (0..(self.chunks.len() * CHUNK) as Var).filter(|&name| self.is_variable(name))
    }

    /// Chunks that the two versions share are not looked into.
    pub fn same_variables(&self, other: &Usage) -> bool {
        let standing = |usage: &Usage, name: Var| (usage.is_variable(name), usage.count(name, Use::Formula) > 0);
        let pairs = self.chunks.iter().zip(&other.chunks).enumerate();
        let mut differing =
            pairs.filter(|(_, (a, b))| !Arc::ptr_eq(a, b)).flat_map(|(at, _)| at * CHUNK..(at + 1) * CHUNK);
        self.variables == other.variables
            && differing.all(|name| standing(self, name as Var) == standing(other, name as Var))
    }

    pub fn replace(&mut self, old: &[Mention], new: &[Mention]) {
        let (front, back) = crate::changes::common_ends(old, new, PartialEq::eq);
        old[front..old.len() - back].iter().for_each(|&mention| self.adjust(mention, -1));
        new[front..new.len() - back].iter().for_each(|&mention| self.adjust(mention, 1));
    }

    fn adjust(&mut self, mention: Mention, by: i32) {
        let name = mention.name() as usize;
        while self.chunks.len() <= name / CHUNK {
            self.chunks.push(Arc::new([[0; 4]; CHUNK]));
        }
        let counts = &mut Arc::make_mut(&mut self.chunks[name / CHUNK])[name % CHUNK];
        let standing = |counts: &[u32; 4]| {
            let variable = counts[Use::Formula as usize] + counts[Use::Question as usize] > 0;
            (
                usize::from(variable),
                usize::from(variable && counts[Use::Label as usize] > 0),
                usize::from(*counts != [0; 4]),
            )
        };
        let before = standing(counts);
        counts[mention.0 as usize & 3] = counts[mention.0 as usize & 3].wrapping_add_signed(by);
        let after = standing(counts);
        self.variables = self.variables + after.0 - before.0;
        self.names = self.names + after.2 - before.2;
        self.clashes = self.clashes + after.1 - before.1;
    }
}
