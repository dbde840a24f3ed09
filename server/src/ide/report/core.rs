//! A core as a file of its own, and a repair as a list of what to remove. Both quote the user's statements.

use std::io::{self, Write};

use resolvent_syntax::{Constraint, Document, Role, counted, quote_name};

use super::convert::write_names;
use crate::ide::print::{Printer, visible};
use crate::problem::Literal;

/// `constraints` with the `assumptions` are unsatisfiable, and so is the file that this writes.
pub fn core(
    document: &Document,
    constraints: &[Constraint],
    assumptions: &[i32],
    minimal: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let printer = Printer::new(document);
    let clauses: usize = constraints.iter().map(|constraint| constraint.clauses.len()).sum();
    let size = printer.share(clauses, || constraints.len());
    let heading = if minimal {
        format!("A minimal core: {size}.")
    } else {
        format!("A core: {size}. This is partial: the search was stopped before it was proved minimal.")
    };
    if !document.is_dimacs() {
        writeln!(out, "# {heading}")?;
        let lines: Vec<String> = constraints.iter().map(|constraint| statement(document, constraint)).collect();
        let width = lines.iter().map(|line| line.chars().count()).filter(|&width| width <= 60).max().unwrap_or(0);
        for (line, constraint) in lines.iter().zip(constraints) {
            writeln!(out, "{line:width$}  # {}", place(printer, constraint))?;
        }
        return assumptions.iter().try_for_each(|&lit| {
            let name = document.name(lit.unsigned_abs()).unwrap_or_default();
            writeln!(out, "({}{})  # assumed", if lit < 0 { "¬" } else { "" }, visible(&quote_name(&name)))
        });
    }

    writeln!(out, "c {heading}")?;
    let lits: Vec<Vec<i32>> = constraints.iter().map(|constraint| dimacs_literals(document, constraint)).collect();
    let mut vars: Vec<u32> = lits.iter().flatten().chain(assumptions).map(|lit| lit.unsigned_abs()).collect();
    vars.sort_unstable();
    vars.dedup();
    write_names(&vars.into_iter().filter_map(|var| Some((var, document.name(var)?))).collect::<Vec<_>>(), out)?;
    writeln!(out, "p cnf {} {}", document.declared_variables(), constraints.len() + assumptions.len())?;
    for (lits, constraint) in lits.iter().zip(constraints) {
        let named = (constraint.is_clause && document.has_names())
            .then(|| format!(" {}", printer.short_clause(&Literal::of_clause(document, constraint.clauses.start))));
        writeln!(out, "c {}{}.", place(printer, constraint), named.unwrap_or_default())?;
        write!(out, "{}", if constraint.is_clause { "" } else { "x " })?;
        lits.iter().try_for_each(|lit| write!(out, "{lit} "))?;
        writeln!(out, "0")?;
    }
    assumptions.iter().try_for_each(|lit| writeln!(out, "c Assumed.\n{lit} 0"))
}

pub fn repair(document: &Document, constraints: &[Constraint], minimal: bool, out: &mut dyn Write) -> io::Result<()> {
    if constraints.is_empty() {
        return writeln!(out, "The formula is satisfiable, so there is nothing to remove.");
    }
    let printer = Printer::new(document);
    let noun = if constraints.iter().all(|constraint| constraint.is_clause) { "clause" } else { "statement" };
    let proviso =
        if minimal { "None can be put back." } else { "This is partial: the search was stopped, and fewer may do." };
    writeln!(out, "Removing {} makes the formula satisfiable. {proviso}\n", counted(constraints.len(), noun))?;
    constraints.iter().try_for_each(|constraint| {
        let text = match constraint.is_clause {
            true => printer.clause(&Literal::of_clause(document, constraint.clauses.start)),
            false => printer.source(constraint.span.clone()),
        };
        let label = printer.label(constraint.clauses.start).map(|label| format!("{label}: "));
        writeln!(out, "  {}    {}{text}", place(printer, constraint), label.unwrap_or_default())
    })
}

fn place(printer: Printer, constraint: &Constraint) -> String {
    let (first, last) = (constraint.clauses.start, constraint.clauses.end - 1);
    let numbers = if first == last { format!("C{first}") } else { format!("C{first} to C{last}") };
    format!("{numbers}, line {}", printer.line(constraint.span.start))
}

fn dimacs_literals(document: &Document, constraint: &Constraint) -> Vec<i32> {
    if constraint.is_clause {
        return document.clause(constraint.clauses.start).lits.to_vec();
    }
    let within = document.tokens(constraint.span.clone()).filter(|token| constraint.span.contains(&token.span.start));
    within.filter_map(|token| Some(token.literal()?.0)).collect()
}

/// The constraint's own text with its label, made to read alike on a line of its own.
fn statement(document: &Document, constraint: &Constraint) -> String {
    let first = constraint.clauses.start;
    let source = document.slice(constraint.span.clone());
    let is_number = |token: resolvent_syntax::Token| {
        matches!(token.role, Role::Variable { .. })
            && constraint.span.contains(&token.span.start)
            && document.text().byte(token.span.start).is_ascii_digit()
    };
    let may_have_numbers = !source.starts_with(['{', '['])
        && source.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word.parse::<u32>().is_ok());
    let text = match source.lines().map(visible).collect::<Vec<_>>().join("\n") {
        _ if constraint.is_clause && document.clause(first).lits.is_empty() => "□".into(),
        text if may_have_numbers && document.tokens(constraint.span.clone()).any(is_number) => format!("[{text}]"),
        text => text,
    };
    let label = document.label_of(first).and_then(|(label, _)| document.name(label));
    label.map_or(text.clone(), |label| {
        format!(
            "{}: {text}",
            if label.parse::<u32>().is_ok() { label.clone() } else { visible(&quote_name(&label)).into_owned() }
        )
    })
}
