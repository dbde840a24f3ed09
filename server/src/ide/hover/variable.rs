//! A variable's value, whether it is forced, and where it occurs.

use resolvent_solver::Lit;
use resolvent_syntax::{self as syntax, counted, grouped};

use super::{Extent, derivation, given};
use crate::ide::page::{Page, Piece, strong, text};
use crate::ide::print::Printer;
use crate::ide::{Command, Held, Snapshot, Subject};
use crate::problem::Literal;
use crate::worker::Inspection;

const LINKS: usize = 6;
/// Occurrences are counted up to here.
const COUNTED: usize = 10_000;

/// The unit clause that `var` is forced to, if it is known to be.
pub(super) fn forced_unit(held: &Held, var: syntax::Var) -> Option<Lit> {
    let verdict = held.verdict();
    held.is_forced(var)?.then(|| Some(verdict.model()?.literal(verdict.problem.var(var)?)))?
}

pub(super) fn describe(snapshot: &Snapshot, lit: syntax::Lit, page: &mut Page) {
    let (document, var) = (&*snapshot.document, lit.unsigned_abs());
    let printer = Printer::new(document);
    let is_named = document.name(var).is_some();
    let mut head = vec![strong(if is_named { printer.name(var) } else { format!("Variable {var}") })];
    let held = snapshot.held.as_ref();
    if let Some(value) = held.and_then(|held| held.value(var)) {
        head.push(text(format!(" = {}", u8::from(value))));
    }
    if is_named && document.is_dimacs() {
        head.push(text(format!(" · variable {var}")));
    }
    match held.and_then(|held| held.is_forced(var)) {
        Some(true) if snapshot.assumptions.iter().any(|assumed| assumed.unsigned_abs() == var) => {
            head.push(text(" · assumed"))
        }
        Some(true) => head.push(text(" · forced: the same in every model")),
        Some(false) => head.push(text(" · not forced: other models differ")),
        None => {}
    }
    if snapshot.errors == 0 && document.is_variable(var) {
        for literal in [var as syntax::Lit, -(var as syntax::Lit)]
            .into_iter()
            .filter(|literal| !snapshot.assumptions.contains(literal))
        {
            let title = format!("Assume {}", printer.literal(Literal::user(literal)));
            head.push(Piece::Action(title, Command::Assume(typed(document, literal))));
        }
    }
    page.paragraph(head);
    page.line(occurrences(document, var));

    let Some((held, unit)) = held.and_then(|held| Some((held, forced_unit(held, var)?))) else { return };
    if let Some(Inspection::Implied(proofs)) = held.inspection(Subject::Unit(unit)) {
        for proof in proofs {
            page.line([text("Forced, because:")]);
            derivation::last_steps(held, proof, Extent::Screen, page);
        }
    }
}

/// The literal as `--assume` takes it.
pub fn typed(document: &syntax::Document, lit: syntax::Lit) -> String {
    let name = document.name(lit.unsigned_abs()).filter(|_| !document.is_dimacs());
    name.map_or_else(|| lit.to_string(), |name| format!("{}\"{name}\"", if lit < 0 { "-" } else { "" }))
}

fn occurrences(document: &syntax::Document, var: syntax::Var) -> Vec<Piece> {
    let (mut positive, mut negative, mut links) = (0, 0, Vec::new());
    let mut clauses = document.clauses_with(&[var]);
    for clause in clauses.by_ref().take(COUNTED) {
        *if clause.lits.contains(&(var as syntax::Lit)) { &mut positive } else { &mut negative } += 1;
        if links.len() < 2 * LINKS {
            links.extend([text(if links.is_empty() { ": " } else { ", " }), given(document, clause.index)]);
        }
    }
    let total = positive + negative;
    if total == 0 {
        return vec![text("In no clause")];
    }
    let over = if clauses.next().is_some() { "over " } else { "" };
    let mut line = vec![text(format!(
        "In {over}{} ({} positive, {} negated)",
        counted(total, "clause"),
        grouped(positive),
        grouped(negative)
    ))];
    line.extend(links);
    line.extend((total > LINKS).then(|| text(", …")));
    line
}
