//! Steps in columns, as a textbook sets them.

use std::io::{self, Write};

use resolvent_solver::Proof;

use crate::ide::Held;

/// A proof of more two-clause steps than this is listed without its chains' pivots, which take long to find again.
const WITH_PIVOTS: usize = 200_000;
/// Columns are lined up as far as this.
const COLUMN: usize = 64;

pub(super) struct Steps<'a> {
    held: &'a Held,
    proof: &'a Proof,
    name_width: usize,
    body_width: usize,
}

impl<'a> Steps<'a> {
    pub fn new(held: &'a Held, proof: &'a Proof) -> Steps<'a> {
        let name_width = proof.iter().next_back().map_or(0, |last| format!("C{}", held.number(last.id)).len());
        let mut steps = Steps { held, proof, name_width, body_width: 0 };
        let widths = (0..proof.len()).step_by(proof.len() / 2000 + 1).map(|node| steps.body(node).chars().count());
        steps.body_width = widths.filter(|&width| width <= COLUMN).max().unwrap_or(0);
        steps
    }

    pub fn name(&self, node: usize) -> String {
        format!("C{}", self.held.number(self.proof.step(node).id))
    }

    fn body(&self, node: usize) -> String {
        let step = self.proof.step(node);
        let parents: Vec<String> = step.parents.iter().map(|&parent| self.name(parent as usize)).collect();
        format!(
            "{}{}{}",
            parents.join(" ⋄ "),
            if parents.is_empty() { "" } else { " = " },
            self.held.clause(step.clause)
        )
    }

    pub fn write(&self, node: usize, out: &mut dyn Write) -> io::Result<()> {
        let (held, step) = (self.held, self.proof.step(node));
        let note = if step.parents.is_empty() {
            let line = held.span(step.id).map(|span| format!("line {}", held.printer().line(span.start)));
            line.into_iter().chain(held.label(step.id)).collect::<Vec<_>>().join(", ")
        } else if step.clause.is_some() && self.proof.resolutions() <= WITH_PIVOTS.max(self.proof.derived()) {
            format!(
                "on {}",
                self.proof.open(node).iter().map(|link| held.name(link.pivot)).collect::<Vec<_>>().join(", ")
            )
        } else {
            String::new()
        };
        let line =
            format!("  {:2$} = {:3$}    {note}", self.name(node), self.body(node), self.name_width, self.body_width);
        writeln!(out, "{}", line.trim_end())
    }

    /// A heading and the nodes under it, unless there are none.
    pub fn section(
        &self,
        heading: &str,
        nodes: impl IntoIterator<Item = usize>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut nodes = nodes.into_iter().peekable();
        if nodes.peek().is_some() {
            writeln!(out, "\n{heading}")?;
        }
        nodes.try_for_each(|node| self.write(node, out))
    }
}

pub(super) fn derivation(held: &Held, proof: &Proof, out: &mut dyn Write) -> io::Result<()> {
    let (steps, given) = (Steps::new(held, proof), proof.len() - proof.derived());
    steps.section("Given", 0..given, out)?;
    steps.section("Derivation", given..proof.len(), out)
}
