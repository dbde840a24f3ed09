//! Graph problems as formulas, and long clauses as short ones.
//!
//! The models of an encoding, read on the variables that are not helpers, are exactly the problem's solutions. Those
//! variables come first.

use serde::{Deserialize, Serialize};

use crate::{Formula, Lit, Var, outcome::Grouped};

/// The most variables, and the most clauses, that an encoding may have.
pub const SIZE_LIMIT: usize = 50_000_000;
/// Up to this many literals, "at most one" is a clause per pair. Beyond it, helpers keep it linear.
const PAIRWISE: usize = 32;

/// An undirected graph. Loops and repeated edges are allowed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Graph {
    /// The number of vertices, which count from 0.
    pub vertices: usize,
    /// The pairs of vertices that are joined.
    pub edges: Vec<(usize, usize)>,
}

/// What a variable of an encoding says. Vertices, colours and positions count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Meaning {
    /// The vertex has this colour.
    Colour { vertex: usize, colour: usize },
    /// The vertex is in the independent set.
    Chosen { vertex: usize },
    /// The path has this vertex at this position.
    At { position: usize, vertex: usize },
    /// Part of a counter.
    Helper,
}

/// A problem as a formula.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Encoding {
    /// The clauses.
    pub formula: Formula,
    /// By variable index.
    pub meanings: Vec<Meaning>,
}

/// Why a problem was not encoded.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[expect(missing_docs, reason = "each message describes its variant")]
pub enum EncodeError {
    #[error("the encoding would have more than {} clauses or variables", Grouped(SIZE_LIMIT as u64))]
    TooLarge,
    #[error("an edge names vertex {vertex}, counting from 0, but the graph has {vertices} vertices")]
    NoSuchVertex { vertex: usize, vertices: usize },
}

/// Each vertex has exactly one of `k` colours, and the ends of an edge differ.
pub fn colouring(graph: &Graph, k: usize) -> Result<Encoding, EncodeError> {
    let (n, edges) = (graph.vertices, distinct_edges(graph)?);
    fits(&[(n, exactly_one_size(k)), (edges.len(), k)])?;
    let mut encoding = Encoding::default();
    let has = encoding.table(n, k, |vertex, colour| Meaning::Colour { vertex, colour });
    (0..n).for_each(|vertex| encoding.exactly_one((0..k).map(|colour| has(vertex, colour)).collect()));
    for (u, v) in edges {
        (0..k).for_each(|colour| encoding.not_both(has(u, colour), has(v, colour)));
    }
    Ok(encoding)
}

/// At least `k` vertices are chosen, and no edge has both of its ends chosen.
pub fn independent_set(graph: &Graph, k: usize) -> Result<Encoding, EncodeError> {
    let (n, edges) = (graph.vertices, distinct_edges(graph)?);
    let counter = if k <= n { (n - k).saturating_add(1).saturating_mul(k) } else { 0 };
    fits(&[(n, 1), (counter, 2), (edges.len(), 1)])?;
    let mut encoding = Encoding::default();
    let chosen = encoding.table(n, 1, |vertex, _| Meaning::Chosen { vertex });
    edges.into_iter().for_each(|(u, v)| encoding.not_both(chosen(u, 0), chosen(v, 0)));
    encoding.at_least(k, &(0..n).map(|vertex| chosen(vertex, 0)).collect::<Vec<_>>());
    Ok(encoding)
}

/// A path of `k` edges visits `k + 1` different vertices.
pub fn longest_path(graph: &Graph, k: usize) -> Result<Encoding, EncodeError> {
    let (n, edges) = (graph.vertices, distinct_edges(graph)?);
    let mut encoding = Encoding::default();
    if k >= n {
        encoding.formula.push([]);
        return Ok(encoding);
    }
    fits(&[(k + 1, exactly_one_size(n)), (n, exactly_one_size(k + 1)), (k, n), (k, edges.len())])?;
    let mut neighbours = vec![Vec::new(); n];
    for (u, v) in edges.into_iter().filter(|(u, v)| u != v) {
        neighbours[u].push(v);
        neighbours[v].push(u);
    }
    let at = encoding.table(k + 1, n, |position, vertex| Meaning::At { position, vertex });
    (0..=k).for_each(|position| encoding.exactly_one((0..n).map(|vertex| at(position, vertex)).collect()));
    (0..n).for_each(|vertex| encoding.at_most_one((0..=k).map(|position| at(position, vertex)).collect()));
    for position in 0..k {
        for (vertex, around) in neighbours.iter().enumerate() {
            let next = around.iter().map(|&next| at(position + 1, next));
            encoding.formula.push([!at(position, vertex)].into_iter().chain(next));
        }
    }
    Ok(encoding)
}

/// Splits each clause of more than `max_width` literals into a chain of clauses, linked by fresh variables after the
/// formula's own. On the formula's variables, the models stay the same.
///
/// # Panics
/// If `max_width` is below 3, where no such split exists.
pub fn split_clauses(formula: &Formula, max_width: usize) -> Formula {
    assert!(max_width >= 3, "clauses cannot be split to fewer than three literals");
    let mut split = Formula::with_capacity(formula.variables(), formula.len(), formula.literals().len());
    for mut rest in formula.iter() {
        let mut link: Option<Lit> = None;
        while link.iter().len() + rest.len() > max_width {
            let (head, tail) = rest.split_at(max_width - 1 - link.iter().len());
            let next = Lit::new(split.fresh(), true);
            split.push(link.into_iter().chain(head.iter().copied()).chain([next]));
            (link, rest) = (Some(!next), tail);
        }
        split.push(link.into_iter().chain(rest.iter().copied()));
    }
    split
}

fn distinct_edges(graph: &Graph) -> Result<Vec<(usize, usize)>, EncodeError> {
    let mut edges: Vec<_> = graph.edges.iter().map(|&(u, v)| (u.min(v), u.max(v))).collect();
    if let Some(&(_, vertex)) = edges.iter().find(|&&(_, v)| v >= graph.vertices) {
        return Err(EncodeError::NoSuchVertex { vertex, vertices: graph.vertices });
    }
    edges.sort_unstable();
    edges.dedup();
    Ok(edges)
}

/// Checks a sum of products against the limit.
fn fits(terms: &[(usize, usize)]) -> Result<(), EncodeError> {
    let size = terms.iter().map(|&(count, each)| count.saturating_mul(each)).fold(0, usize::saturating_add);
    if size <= SIZE_LIMIT { Ok(()) } else { Err(EncodeError::TooLarge) }
}

/// A bound on both the clauses and the variables that "exactly one" of this many literals takes.
fn exactly_one_size(literals: usize) -> usize {
    if literals <= PAIRWISE { 1 + literals * literals.saturating_sub(1) / 2 } else { literals.saturating_mul(3) }
}

impl Encoding {
    /// Declares the first variables, row by row, and returns the way to look one up.
    fn table<M: Fn(usize, usize) -> Meaning>(
        &mut self,
        rows: usize,
        columns: usize,
        meaning: M,
    ) -> impl Fn(usize, usize) -> Lit + use<M> {
        self.meanings = (0..rows * columns).map(|cell| meaning(cell / columns, cell % columns)).collect();
        self.formula.declare(rows * columns);
        move |row, column| Lit::new(Var::new((row * columns + column) as u32), true)
    }

    fn helper(&mut self) -> Lit {
        self.meanings.push(Meaning::Helper);
        Lit::new(self.formula.fresh(), true)
    }

    fn not_both(&mut self, a: Lit, b: Lit) {
        self.formula.push([!a].into_iter().chain((a != b).then_some(!b)));
    }

    fn exactly_one(&mut self, literals: Vec<Lit>) {
        self.formula.push(literals.iter().copied());
        self.at_most_one(literals);
    }

    fn at_most_one(&mut self, literals: Vec<Lit>) {
        if literals.len() <= PAIRWISE {
            for (place, &a) in literals.iter().enumerate() {
                literals[place + 1..].iter().for_each(|&b| self.not_both(a, b));
            }
            return;
        }
        // `some` is true if any literal so far is.
        let mut some = literals[0];
        for &lit in &literals[1..literals.len() - 1] {
            let next = self.helper();
            self.not_both(some, lit);
            self.formula.push([!some, next]);
            self.formula.push([!lit, next]);
            some = next;
        }
        self.not_both(some, literals[literals.len() - 1]);
    }

    /// A counter whose helper (j, m) implies that at least j + 1 of the first j + m + 1 literals are true.
    fn at_least(&mut self, k: usize, literals: &[Lit]) {
        let Some(spare) = literals.len().checked_sub(k) else { return self.formula.push([]) };
        let mut previous: Vec<Lit> = Vec::new();
        for j in 0..k {
            let mut row: Vec<Lit> = Vec::with_capacity(spare + 1);
            for m in 0..=spare {
                let (reached, already) = (self.helper(), row.last().copied());
                for needed in [Some(literals[j + m]), previous.get(m).copied()].into_iter().flatten() {
                    self.formula.push([!reached, needed].into_iter().chain(already));
                }
                row.push(reached);
            }
            previous = row;
        }
        if let Some(&all) = previous.last() {
            self.formula.push([all]);
        }
    }
}
