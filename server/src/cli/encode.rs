//! `encode`: a graph problem as DIMACS, with names that make a model read as the answer.

use std::io::Write;
use std::path::Path;

use resolvent_solver::Lit;
use resolvent_solver::reductions::{self, Meaning};
use resolvent_syntax::counted;

use super::args::GraphProblem;
use super::input::display;
use super::{Exit, graph, terminal};
use crate::ide::report::convert::{write_clauses, write_names};

pub fn encode(problem: GraphProblem, path: &Path, k: usize, out: &mut dyn Write) -> Exit {
    let text = crate::input::text(path)?;
    let graph::Named { graph, names, warning } =
        graph::read(&text).map_err(|(line, why)| format!("{}, line {line}: {why}", display(path)))?;
    warning.inspect(|warning| terminal::say(&format!("warning: {}: {warning}", display(path))));
    let (encoding, question, key) = match problem {
        GraphProblem::Colouring => (
            reductions::colouring(&graph, k),
            format!("A colouring with {}", counted(k, "colour")),
            "colour[v,c] gives vertex v the colour c",
        ),
        GraphProblem::IndependentSet => (
            reductions::independent_set(&graph, k),
            format!("An independent set of size {k}"),
            "chosen[v] puts vertex v in the set",
        ),
        GraphProblem::LongestPath => (
            reductions::longest_path(&graph, k),
            format!("A simple path of {}", counted(k, "edge")),
            "at[i,v] makes v the path's vertex i, from 0",
        ),
    };
    let encoding = encoding.map_err(|error| error.to_string())?;
    let name = |meaning: &Meaning| match *meaning {
        Meaning::Colour { vertex, colour } => Some(format!("colour[{},{}]", names[vertex], colour + 1)),
        Meaning::Chosen { vertex } => Some(format!("chosen[{}]", names[vertex])),
        Meaning::At { position, vertex } => Some(format!("at[{position},{}]", names[vertex])),
        Meaning::Helper => None,
    };
    let named: Vec<(u32, String)> =
        (1..).zip(&encoding.meanings).filter_map(|(number, meaning)| Some((number, name(meaning)?))).collect();
    writeln!(out, "c {question}: {key}.")?;
    write_names(&named, out)?;
    if named.len() < encoding.meanings.len() {
        writeln!(out, "c p show {}0", named.iter().map(|(number, _)| format!("{number} ")).collect::<String>())?;
    }
    write_clauses(&encoding.formula, encoding.formula.variables(), Lit::to_dimacs, out)?;
    Ok(0)
}
