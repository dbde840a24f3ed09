//! Inlay hints for a visible range: clause numbers, names beside DIMACS numbers, and the results of written steps.

use resolvent_syntax::Span;

use super::Snapshot;
use super::homework::{Homework, clause_number};
use super::print::shortened;

/// A client that asks for a whole large file still gets a quick answer.
const MAX_HINTS: usize = 5000;

#[derive(Debug, PartialEq, Eq)]
pub struct Hint {
    pub offset: usize,
    pub label: String,
    /// It stands before what it is about.
    pub leads: bool,
}

pub fn hints(snapshot: &Snapshot, span: Span) -> Vec<Hint> {
    let (document, settings) = (&*snapshot.document, &snapshot.settings);
    let mut hints = Vec::new();
    if settings.hint_numbers {
        let width = format!("C{}", document.clause_count().saturating_sub(1)).len();
        for constraint in
            document.constraints_in(span.clone()).filter(|constraint| !constraint.clauses.is_empty()).take(MAX_HINTS)
        {
            let (first, last) = (constraint.clauses.start, constraint.clauses.end - 1);
            let is_written =
                document.label_of(first).and_then(|(label, _)| clause_number(&document.name(label)?)) == Some(first);
            // A numbered assumption has a number of its own.
            if !is_written && !document.adopts_assumptions() {
                let numbers = if first == last { format!("C{first}") } else { format!("C{first}–C{last}") };
                // Figure spaces keep the clauses that start their lines in one column.
                let starts_line = document.line_at(constraint.span.start).start == constraint.span.start;
                let padding = if starts_line { width.saturating_sub(numbers.chars().count()) } else { 0 };
                let label = format!("{}{numbers}:", "\u{2007}".repeat(padding));
                hints.push(Hint { offset: constraint.span.start, label, leads: true });
            }
        }
    }
    if settings.hint_names && document.is_dimacs() && document.has_names() {
        let named = document
            .tokens(span.clone())
            .take(4 * MAX_HINTS)
            .filter_map(|token| Some((token.span.end, document.name(token.literal()?.0.unsigned_abs())?)));
        hints.extend(named.map(|(offset, name)| Hint { offset, label: shortened(&name, 40), leads: false }));
    }
    if snapshot.errors == 0 {
        hints.extend(Homework::new(document).results().map(|(offset, label)| Hint { offset, label, leads: false }));
    }
    hints.retain(|hint| span.start <= hint.offset && hint.offset <= span.end);
    hints.sort_by_key(|hint| hint.offset);
    hints
}
