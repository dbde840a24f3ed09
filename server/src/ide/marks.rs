//! What is marked in the text: the core's constraints, and the literals by their value in the model.

use resolvent_syntax::Span;

use super::Held;

const MAX_MARKS: usize = 20_000;

#[derive(Default)]
pub struct Marks {
    pub core: Vec<Span>,
    pub true_literals: Vec<Span>,
    pub false_literals: Vec<Span>,
}

/// The cost follows the length of `span`.
pub fn marks(held: &Held, span: Span) -> Marks {
    let document = held.document();
    let mut marks = Marks::default();
    if held.verdict().model().is_none() {
        let in_core = document
            .constraints_in(span)
            .filter(|constraint| !constraint.clauses.is_empty() && held.in_core(constraint.clauses.start));
        marks.core = in_core.take(MAX_MARKS).map(|constraint| constraint.span).collect();
        return marks;
    }
    let constraints: Vec<Span> =
        document.constraints_in(span.clone()).take(MAX_MARKS).map(|constraint| constraint.span).collect();
    let is_constrained = |literal: &Span| {
        constraints
            .get(constraints.partition_point(|span| span.end < literal.end))
            .is_some_and(|span| span.start <= literal.start)
    };
    for (lit, span) in document
        .tokens(span)
        .filter_map(|token| token.literal())
        .take(MAX_MARKS)
        .filter(|(_, span)| is_constrained(span))
    {
        let is_true = held.value(lit.unsigned_abs()) == Some(lit > 0);
        if is_true { &mut marks.true_literals } else { &mut marks.false_literals }.push(span);
    }
    marks
}

/// The core constraint after or before `offset`, wrapping round.
pub fn core_neighbour(held: &Held, offset: usize, forward: bool) -> Option<Span> {
    let core = held.verdict().core.as_ref()?;
    let span = |id: &usize| held.document().clause(held.number(*id)).span;
    let next = if forward {
        core.get(core.partition_point(|id| span(id).start <= offset)).or(core.first())
    } else {
        core[..core.partition_point(|id| span(id).end < offset)].last().or(core.last())
    };
    next.map(span)
}
