//! The min-fill elimination order.
//!
//! Two variables are neighbours if they share a clause. Eliminating one joins its neighbours pairwise, and its fill is
//! the number of edges that this adds. `queue` holds the exact fill of every variable that is left.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::{exhausted, list::List};
use crate::{Cause, Control, Var};

pub(super) struct MinFill<'a> {
    neighbours: Vec<FxHashSet<Var>>,
    /// Per variable, the edges among its neighbours.
    triangles: Vec<u64>,
    /// Each variable's key in the queue.
    fill: Vec<u64>,
    queue: BTreeSet<(u64, Var)>,
    /// The variables whose key may be out of date.
    touched: FxHashSet<Var>,
    edges: usize,
    control: &'a Control,
}

impl<'a> MinFill<'a> {
    pub fn new(list: &List, variables: usize, control: &'a Control) -> Result<Self, Cause> {
        let mut graph = Self {
            neighbours: vec![FxHashSet::default(); variables],
            triangles: vec![0; variables],
            fill: vec![0; variables],
            queue: BTreeSet::new(),
            touched: FxHashSet::default(),
            edges: 0,
            control,
        };
        for clause in list.steps.iter().filter_map(|step| step.clause) {
            graph.join_all(&clause.iter().map(|lit| lit.var()).collect::<Vec<_>>())?;
        }
        Ok(graph)
    }

    /// Eliminates the variable of least fill, the first of them in a tie.
    pub fn next(&mut self) -> Result<Option<Var>, Cause> {
        for var in self.touched.drain() {
            let degree = self.neighbours[var.index()].len() as u64;
            let fill = degree * degree.saturating_sub(1) / 2 - self.triangles[var.index()];
            self.queue.remove(&(std::mem::replace(&mut self.fill[var.index()], fill), var));
            self.queue.insert((fill, var));
        }
        let Some((_, var)) = self.queue.pop_first() else { return Ok(None) };
        let around: Vec<Var> = self.neighbours[var.index()].iter().copied().collect();
        self.join_all(&around)?;
        for other in &around {
            self.neighbours[other.index()].remove(&var);
            self.triangles[other.index()] -= around.len() as u64 - 1;
        }
        self.neighbours[var.index()] = FxHashSet::default();
        self.touched.remove(&var);
        Ok(Some(var))
    }

    fn join_all(&mut self, clique: &[Var]) -> Result<(), Cause> {
        self.touched.extend(clique);
        for (place, &a) in clique.iter().enumerate() {
            // An edge is stored twice, in hash sets, so it weighs as much as several plain entries.
            exhausted(0, 16 * self.edges, self.control).map_or(Ok(()), Err)?;
            clique[..place].iter().for_each(|&b| self.join(a, b));
        }
        Ok(())
    }

    fn join(&mut self, a: Var, b: Var) {
        if self.neighbours[a.index()].contains(&b) {
            return;
        }
        for &common in self.neighbours[a.index()].intersection(&self.neighbours[b.index()]) {
            [a, b, common].iter().for_each(|corner| self.triangles[corner.index()] += 1);
            self.touched.insert(common);
        }
        self.neighbours[a.index()].insert(b);
        self.neighbours[b.index()].insert(a);
        self.edges += 1;
    }
}
