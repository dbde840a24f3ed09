//! Written resolution steps, in both forms. They are read here, and judged elsewhere.

use super::Use;
use super::lexer::{Bracket, Kind};
use super::parser::{Parsed, Parser};
use crate::block::{Label, shifted};
use crate::logic::Wire;
use crate::{Code, Lit, Operator, Role, Span};

/// `C4 = C0 ⋄ C1 = (¬x0 ∨ x2)`, or `3. {x, z} (1,2 Resolution)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub span: Span,
    /// What later steps call it.
    pub name: Option<Reference>,
    pub numbered: bool,
    pub rule: Rule,
    pub result: Option<Written>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Assumption,
    /// Two or more parents, resolved from left to right.
    Resolution(Vec<Reference>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    pub name: String,
    pub span: Span,
}

/// A step's clause as it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub span: Span,
    /// `None` for true.
    pub lits: Option<Vec<Lit>>,
}

impl Step {
    pub(crate) fn shifted(&self, by: usize) -> Step {
        let mut step = self.clone();
        let parents = match &mut step.rule {
            Rule::Resolution(parents) => &mut parents[..],
            Rule::Assumption => &mut [],
        };
        let references = step.name.iter_mut().chain(parents).map(|reference| &mut reference.span);
        for span in references.chain(step.result.iter_mut().map(|result| &mut result.span)).chain([&mut step.span]) {
            *span = shifted(span, by);
        }
        step
    }
}

const NUMBERED_FORM: &str = "A numbered step is a clause and then its rule: `(Assumption)`, or `(1,2 Resolution)`.";

impl Parser<'_> {
    pub fn diamond_step(&mut self, label: Option<Label>) -> Parsed<()> {
        self.usage = Use::Step;
        let mut parents = vec![self.reference()];
        while self.peek().kind == Kind::Operator(Operator::Resolve) {
            let diamond = self.take(Role::Operator(Operator::Resolve));
            if !matches!(self.peek().kind, Kind::Name | Kind::Number) || self.peek().fresh_line {
                return self.fail(
                    Code::MalformedStep,
                    diamond.span(),
                    || "The name of a clause must follow, as in `C4 = C0 ⋄ C1`.",
                );
            }
            parents.push(self.reference());
        }
        let mut result = None;
        if self.peek().kind == Kind::Operator(Operator::Equals) && !self.peek().fresh_line {
            self.take(Role::Operator(Operator::Equals));
            if !self.peek().fresh_line && self.peek().kind != Kind::End {
                result = Some(self.written()?.0);
            }
        }
        let name = label.as_ref().map(|label| Reference {
            name: super::name::normal(&self.text[label.span.clone()]).into_owned(),
            span: label.span.clone(),
        });
        self.block.labels.extend(label);
        self.push_step(name, false, Rule::Resolution(parents), result)
    }

    pub fn numbered_step(&mut self) -> Parsed<()> {
        let name = self.reference();
        self.take(Role::Separator);
        let (mut rule_at, mut depth) = (None, 0);
        for by in 0.. {
            let lexeme = self.ahead(by);
            match lexeme.kind {
                _ if lexeme.fresh_line => break,
                Kind::End | Kind::Semicolon => break,
                Kind::Open(bracket) => {
                    if by > 0 && depth == 0 && bracket == Bracket::Round {
                        rule_at = Some(self.next + by);
                    }
                    depth += 1;
                }
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
        }
        let Some(rule_at) = rule_at else { return self.fail(Code::MalformedStep, name.span, || NUMBERED_FORM) };
        let word = self.stream.get(rule_at + 1);
        let word = self.spelling(word).to_ascii_lowercase();
        let assumed =
            ["assumption", "premise", "given", "axiom", "hypothesis", "negated", "negation"].contains(&word.as_str());
        let adopted = assumed && self.mode.adopt_assumptions;
        self.usage = if adopted { Use::Formula } else { Use::Step };
        self.fence = rule_at;
        let (result, wire) = self.written()?;
        if self.next != rule_at {
            return self.unexpected();
        }
        self.fence = usize::MAX;
        let rule = self.rule(assumed)?;
        self.block.tally.assumptions += usize::from(assumed);
        if adopted && result.lits.is_some() {
            self.emit_clause(wire, result.span.clone());
        }
        self.push_step(Some(name), true, rule, Some(result))
    }

    /// `(Assumption)`, or the parents among any words.
    fn rule(&mut self, assumed: bool) -> Parsed<Rule> {
        let open = self.take(Role::Open);
        let (mut parents, mut depth) = (Vec::new(), 0);
        loop {
            let next = self.peek();
            match next.kind {
                _ if next.fresh_line => break,
                Kind::Number => parents.push(self.reference()),
                Kind::Comma | Kind::Colon | Kind::Dot => _ = self.take(Role::Separator),
                Kind::Name | Kind::Operator(Operator::And) => _ = self.take(Role::Keyword),
                Kind::Open(Bracket::Round) => (depth, _) = (depth + 1, self.take(Role::Open)),
                Kind::Close(Bracket::Round) if depth > 0 => (depth, _) = (depth - 1, self.take(Role::Close)),
                Kind::Close(Bracket::Round) if if assumed { parents.is_empty() } else { parents.len() > 1 } => {
                    self.take(Role::Close);
                    return Ok(if assumed { Rule::Assumption } else { Rule::Resolution(parents) });
                }
                _ => break,
            }
        }
        let end = self.stream.get(self.next - 1).span().end;
        self.fail(Code::MalformedStep, open.start()..end, || NUMBERED_FORM)
    }

    fn reference(&mut self) -> Reference {
        let lexeme = self.take(Role::Reference);
        Reference { name: super::name::normal(self.spelling(lexeme)).into_owned(), span: lexeme.span() }
    }

    fn written(&mut self) -> Parsed<(Written, Wire)> {
        let base = self.sequence(false)?;
        let clause = self.combine(base, false)?;
        let span = clause.start..clause.end;
        if !clause.is_clause && clause.wire != Wire::TRUE {
            return self.fail(Code::MalformedStep, span, || "A step gives one clause, such as (a ∨ ¬b), {a, ¬b} or □.");
        }
        let mut lits = Vec::new();
        self.circuit.clause(clause.wire, &mut lits);
        Ok((Written { span, lits: clause.is_clause.then_some(lits) }, clause.wire))
    }

    fn push_step(
        &mut self,
        name: Option<Reference>,
        numbered: bool,
        rule: Rule,
        result: Option<Written>,
    ) -> Parsed<()> {
        self.end_of_statement()?;
        let span = self.statement_start..self.stream.get(self.next - 1).span().end;
        self.block.tally.steps += 1;
        self.block.steps.push(Step { span, name, numbered, rule, result });
        Ok(())
    }
}
