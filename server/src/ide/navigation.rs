//! Definitions, references and highlights.

use resolvent_syntax::{Document, Reference, Role, Rule, Span, Token, Var};

use super::homework::clause_number;

/// What stands under the cursor.
pub enum Target {
    Variable(Var),
    /// A label, a step's number, or a parent in a step.
    Name(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Positive,
    Negative,
    /// A name where it is given.
    Declaration,
    Reference,
}

pub fn target(document: &Document, offset: usize) -> Option<(Target, Span)> {
    let found = |token: Token| {
        let target = match token.role {
            Role::Variable { lit, .. } => Target::Variable(lit.unsigned_abs()),
            Role::Label(label) => Target::Name(document.name(label)?),
            Role::Reference => {
                Target::Name(step_names(document).find(|(reference, _)| reference.span == token.span)?.0.name)
            }
            _ => return None,
        };
        let start = token.literal().map_or(token.span.start, |(_, span)| span.start);
        (start <= offset && offset <= token.span.end).then_some((target, token.span))
    };
    document.tokens(offset..offset + 16).find_map(found)
}

/// Each name in a written step, and whether the step is given that name.
fn step_names(document: &Document) -> impl Iterator<Item = (Reference, bool)> {
    document.steps().flat_map(|step| {
        let parents = if let Rule::Resolution(parents) = step.rule { parents } else { Vec::new() };
        step.name.map(|name| (name, true)).into_iter().chain(parents.into_iter().map(|parent| (parent, false)))
    })
}

/// In file order, but for a DIMACS name, which comes first. A variable is looked for only around `near`.
pub fn references<'a>(
    document: &'a Document,
    target: &Target,
    near: Span,
) -> Box<dyn Iterator<Item = (Span, Usage)> + 'a> {
    match target {
        Target::Variable(var) => {
            let name = document.name_span(*var).map(|(span, _)| (span, Usage::Declaration));
            let uses = document.occurrences(*var, near).filter_map(|token| {
                Some((token.span.clone(), if token.literal()?.0 > 0 { Usage::Positive } else { Usage::Negative }))
            });
            Box::new(name.into_iter().chain(uses))
        }
        Target::Name(name) => {
            let labels = document
                .labels()
                .filter(|(label, ..)| document.name(*label).as_ref() == Some(name))
                .map(|(_, span, _)| (span, Usage::Declaration));
            let steps = step_names(document).filter(|(reference, _)| reference.name == *name);
            let mut all: Vec<_> = labels
                .chain(steps.map(|(reference, declares)| {
                    (reference.span, if declares { Usage::Declaration } else { Usage::Reference })
                }))
                .collect();
            all.sort_by_key(|(span, _)| span.start);
            all.dedup();
            Box::new(all.into_iter())
        }
    }
}

/// A variable's naming comment or first occurrence; the clause or the latest earlier step that a name stands for.
pub fn definition(document: &Document, offset: usize) -> Option<Span> {
    let (target, _) = target(document, offset)?;
    let Target::Name(name) = &target else {
        return references(document, &target, 0..usize::MAX).next().map(|found| found.0);
    };
    let declarations: Vec<Span> = references(document, &target, 0..usize::MAX)
        .filter(|found| found.1 == Usage::Declaration)
        .map(|found| found.0)
        .collect();
    let given = || {
        clause_number(name)
            .filter(|&number| number < document.clause_count())
            .map(|number| document.clause(number).span)
    };
    declarations.iter().rfind(|span| span.start <= offset).cloned().or_else(given).or(declarations.first().cloned())
}
