//! A checked verdict on one problem, with what has been found out about it since.

use std::sync::Arc;

use resolvent_solver::{Core, Engine, Forced, Growth, Lit, Model, Proof, Run, Verified};
use rustc_hash::FxHashMap;

use crate::problem::Problem;
use crate::worker::{Evidence, Inspection, Solution};

/// How many answers about single clauses and units are kept.
const INSPECTIONS: usize = 256;

#[derive(Clone, Debug)]
pub struct Verdict {
    pub problem: Arc<Problem>,
    /// A version of the text with the problem's clauses, which later ones are compared with.
    pub base: Arc<resolvent_syntax::Document>,
    pub engine: Engine,
    /// The external solver's name.
    pub solver: Option<String>,
    pub certificate: Certificate,
    pub run: Option<Arc<Run>>,
    pub growth: Option<Growth>,
    /// The clauses of the constraints that conflict, ascending: those of the proof, until a smaller core is known.
    pub core: Option<Arc<[usize]>>,
    pub minimal: bool,
    pub core_was_searched: bool,
    pub forced: Option<Arc<Forced>>,
    pub inspections: FxHashMap<Subject, Arc<Inspection>>,
}

#[derive(Clone, Debug)]
pub enum Certificate {
    Models {
        found: Vec<Arc<Verified<Model>>>,
        current: usize,
        exhausted: bool,
    },
    Refutation(Arc<Refutation>),
    /// A refutation of this many steps was checked and not kept.
    Checked(usize),
}

#[derive(Debug)]
pub struct Refutation {
    pub proof: Verified<Proof>,
    /// For each node, the child on a shortest way to the empty clause, and how many children it has.
    onward: std::sync::OnceLock<Vec<(u32, u32)>>,
}

/// What an [`Inspection`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    /// The constraint with this first clause.
    Constraint(usize),
    Unit(Lit),
}

impl Refutation {
    fn new(proof: Verified<Proof>) -> Arc<Refutation> {
        Arc::new(Refutation { proof, onward: Default::default() })
    }

    /// The steps from `node` to the empty clause, by a shortest way.
    pub fn path(&self, node: usize) -> impl Iterator<Item = usize> {
        let next = |&node: &usize| (node != self.proof.root()).then(|| self.onward()[node].0 as usize);
        std::iter::successors(next(&node), next)
    }

    /// How many steps have `node` as a parent.
    pub fn uses(&self, node: usize) -> usize {
        self.onward()[node].1 as usize
    }

    pub fn onward(&self) -> &[(u32, u32)] {
        self.onward.get_or_init(|| {
            let mut onward = vec![(0, 0); self.proof.len()];
            let mut distance = vec![u32::MAX; self.proof.len()];
            distance[self.proof.root()] = 0;
            for node in (0..self.proof.len()).rev() {
                for parent in self.proof.step(node).parents.iter().map(|&parent| parent as usize) {
                    onward[parent].1 += 1;
                    if distance[node].saturating_add(1) <= distance[parent] {
                        (distance[parent], onward[parent].0) = (distance[node].saturating_add(1), node as u32);
                    }
                }
            }
            onward
        })
    }
}

impl Verdict {
    pub fn new(problem: Arc<Problem>, solution: Solution, solver: Option<String>, run: Option<Run>) -> Verdict {
        let mut core = None;
        let certificate = match solution.evidence {
            Evidence::Model(model) => {
                Certificate::Models { found: vec![Arc::new(model)], current: 0, exhausted: false }
            }
            Evidence::Checked(steps) => Certificate::Checked(steps),
            Evidence::Refutation(proof) => {
                let groups = problem.groups();
                let mut constraints: Vec<_> = proof.given().filter_map(|clause| groups.of(clause)).collect();
                constraints.dedup();
                core = Some(constraints.into_iter().flatten().collect());
                Certificate::Refutation(Refutation::new(proof))
            }
        };
        let (engine, growth, run) = (solution.engine, solution.growth, run.map(Arc::new));
        Verdict {
            base: problem.document.clone(),
            problem,
            engine,
            solver,
            certificate,
            run,
            growth,
            core,
            minimal: false,
            core_was_searched: false,
            forced: None,
            inspections: FxHashMap::default(),
        }
    }

    pub fn model(&self) -> Option<&Model> {
        match &self.certificate {
            Certificate::Models { found, current, .. } => Some(&found[*current]),
            _ => None,
        }
    }

    pub fn refutation(&self) -> Option<&Refutation> {
        match &self.certificate {
            Certificate::Refutation(refutation) => Some(refutation),
            _ => None,
        }
    }

    pub fn proof(&self) -> Option<&Proof> {
        self.refutation().map(|refutation| &*refutation.proof)
    }

    /// The number of steps of the refutation, if there is one.
    pub fn steps(&self) -> Option<usize> {
        match &self.certificate {
            Certificate::Models { .. } => None,
            Certificate::Refutation(refutation) => Some(refutation.proof.derived()),
            Certificate::Checked(steps) => Some(*steps),
        }
    }

    pub fn engine_name(&self) -> &str {
        self.solver.as_deref().unwrap_or(self.engine.name())
    }

    /// Whether students compare this engine's clause numbers with their own.
    pub fn is_textbook(&self) -> bool {
        matches!(self.engine, Engine::InOrder | Engine::DavisPutnam | Engine::Levels | Engine::Split)
    }

    /// Takes a smaller core and, unless the textbook's numbers apply, its proof.
    pub fn adopt_core(&mut self, core: Core) {
        let is_smaller = self.core.as_ref().is_none_or(|known| core.clauses.len() < known.len());
        if is_smaller && !self.is_textbook() {
            self.certificate = Certificate::Refutation(Refutation::new(core.proof));
            self.run = None;
        }
        if is_smaller || core.minimal {
            (self.core, self.minimal) = (Some(core.clauses.into()), core.minimal);
        }
    }

    pub fn remember(&mut self, subject: Subject, inspection: Inspection) {
        if self.inspections.len() >= INSPECTIONS {
            self.inspections.clear();
        }
        self.inspections.insert(subject, Arc::new(inspection));
    }
}
