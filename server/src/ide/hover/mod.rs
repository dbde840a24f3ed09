//! Hovers. One fits on a screen at any file size, and says only what is already known.

mod clause;
mod derivation;
mod variable;

use resolvent_syntax::{Constraint, Document, Lit, Span};

pub use clause::clause_page;
pub use variable::typed;

use super::page::{Page, Piece, strong, text};
use super::print::Printer;
use super::{Command, Report, Snapshot, Subject};

/// Sets the rows of a list in from the margin.
const INDENT: &str = "\u{2003}";

pub struct Hover {
    pub span: Span,
    pub page: Page,
}

/// How much of each list a page shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Screen,
    Whole,
}

impl Extent {
    fn rows(self, on_screen: usize) -> usize {
        if self == Extent::Screen { on_screen } else { usize::MAX }
    }

    fn clause(self, printer: Printer, literals: &[crate::problem::Literal]) -> String {
        if self == Extent::Screen { printer.short_clause(literals) } else { printer.clause(literals) }
    }
}

pub fn hover(snapshot: &Snapshot, offset: usize) -> Option<Hover> {
    let document = &*snapshot.document;
    let mut page = Page::default();
    let literal = literal_at(document, offset);
    if let Some((lit, _)) = &literal {
        variable::describe(snapshot, *lit, &mut page);
    }
    let mut span = None;
    if let Some(constraint) = constraint_near(document, offset) {
        page.paragraphs.extend(clause_page(document, snapshot.held.as_ref(), &constraint, Extent::Screen).paragraphs);
        span = Some(constraint.span);
    } else if let Some((question, answer)) = snapshot.goals.iter().find(|(question, _)| question.span.contains(&offset))
    {
        page.paragraph([strong(super::lens::goal(snapshot, question, answer.as_ref()).0)]);
        if let Some((held, proof)) = answer.as_ref().and_then(|held| Some((held, held.verdict().proof()?))) {
            derivation::last_steps(held, proof, Extent::Screen, &mut page);
            page.line([Piece::Action("Show the whole proof".into(), Command::Show(Report::Question(offset)))]);
        }
        span = Some(question.span.clone());
    }
    let span = literal.map(|found| found.1).or(span)?;
    snapshot.held.iter().for_each(|held| page.begin_with(&held.proviso()));
    Some(Hover { span, page })
}

/// What a hover here would tell if it were known.
pub fn open_subjects(snapshot: &Snapshot, offset: usize) -> Vec<Subject> {
    let Some(held) = snapshot.held.as_ref().filter(|held| held.is_exact()) else { return Vec::new() };
    let constraint = constraint_near(&snapshot.document, offset).filter(|constraint| !constraint.clauses.is_empty());
    let unit =
        literal_at(&snapshot.document, offset).and_then(|(lit, _)| variable::forced_unit(held, lit.unsigned_abs()));
    let subjects = constraint
        .map(|constraint| Subject::Constraint(constraint.clauses.start))
        .into_iter()
        .chain(unit.map(Subject::Unit));
    subjects.filter(|&subject| held.inspection(subject).is_none()).collect()
}

pub fn literal_at(document: &Document, offset: usize) -> Option<(Lit, Span)> {
    // A literal's sign comes before its token.
    let literals = document.tokens(offset..offset + 16).filter_map(|token| token.literal());
    literals.into_iter().find(|(_, span)| span.contains(&offset))
}

/// The constraint at `offset`, or the only one of the statement whose label is there.
fn constraint_near(document: &Document, offset: usize) -> Option<Constraint> {
    document.constraint_at(offset).or_else(|| {
        let label =
            document.tokens(offset..offset).find(|token| matches!(token.role, resolvent_syntax::Role::Label(_)))?;
        let constraint = document.constraints_in(label.span.end..document.line_at(offset).end).next()?;
        let is_whole =
            constraint.clauses.is_empty() || document.label_of(constraint.clauses.start)?.1 == constraint.clauses;
        is_whole.then_some(constraint)
    })
}

/// A clause of the document by its number, as a link.
fn given(document: &Document, number: usize) -> Piece {
    Piece::Place(format!("C{number}"), document.clause(number).span.start)
}

fn more(count: usize, noun: &str) -> Option<[Piece; 1]> {
    (count > 0).then(|| [text(format!("{INDENT}… {}", resolvent_syntax::counted(count, &format!("more {noun}"))))])
}
