//! A refutation or a model for Graphviz.

use std::io::{self, Write};

use resolvent_solver::Proof;

use crate::ide::Held;

/// Graphviz reads backslash escapes and HTML entities in a quoted label, and refuses a very long one.
fn quoted(lines: &[String]) -> String {
    let escape = |line: &String| {
        crate::ide::print::shortened(line, 2000).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join("\\n"))
}

/// Draws `proof` if there is one, and else the model.
pub fn dot(held: &Held, proof: Option<&Proof>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph resolution {{\n  label={};\n  node [shape=box, style=rounded];", quoted(&[held.title()]))?;
    if let Some(model) = held.verdict().model().filter(|_| proof.is_none()) {
        for (var, value) in held.values(model) {
            writeln!(
                out,
                "  v{var} [label={}];",
                quoted(&[format!("{} = {}", held.printer().name(var), u8::from(value))])
            )?;
        }
    }
    for (proof, (node, step)) in proof.iter().flat_map(|proof| proof.iter().enumerate().map(move |step| (proof, step)))
    {
        let number = held.number(step.id);
        let heading = std::iter::once(format!("C{number}")).chain(held.label(step.id)).collect::<Vec<_>>().join(" · ");
        let style = if step.parents.is_empty() { ", style=filled, fillcolor=gray92" } else { "" };
        writeln!(out, "  C{number} [label={}{style}];", quoted(&[heading, held.clause(step.clause)]))?;
        let links = if step.clause.is_some() { proof.open(node) } else { Vec::new() };
        for (at, &parent) in step.parents.iter().enumerate() {
            let pivot = at
                .checked_sub(1)
                .and_then(|at| links.get(at))
                .map(|link| format!(" [label={}]", quoted(&[held.name(link.pivot)])));
            writeln!(
                out,
                "  C{} -> C{number}{};",
                held.number(proof.step(parent as usize).id),
                pivot.unwrap_or_default()
            )?;
        }
    }
    writeln!(out, "}}")
}
