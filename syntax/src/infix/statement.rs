//! Statements: labels, questions, and the splitting of a formula into constraints at its outermost *and*s.

use super::lexer::{Bracket, Kind};
use super::parser::{Expr, Parsed, Parser};
use super::{Mention, Use};
use crate::block::{Label, State, shifted};
use crate::logic::{Cnf, Wire, deeper};
use crate::{Code, Lit, Operator, Role, Span};

/// A `⊨` line. Its premises belong to it alone: the question is whether the file's formula and they entail the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub span: Span,
    pub goal: Span,
    /// How many of the clauses come from the premises.
    pub premises: usize,
    cnf: Cnf,
}

impl Question {
    /// The clauses of the premises, then those of the negated goal.
    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        self.cnf.clauses()
    }

    pub fn helpers(&self) -> u32 {
        self.cnf.helpers()
    }

    pub(crate) fn shifted(&self, by: usize) -> Question {
        Question { span: shifted(&self.span, by), goal: shifted(&self.goal, by), ..self.clone() }
    }
}

impl Parser<'_> {
    pub fn statement(&mut self) -> Parsed<()> {
        if matches!(self.peek().kind, Kind::Semicolon | Kind::Comma) {
            self.take(Role::Separator);
            return Ok(());
        }
        if self.peek().kind == Kind::Number && self.ahead(1).kind == Kind::Dot {
            return self.numbered_step();
        }
        let label = self.label()?;
        if self.ahead(1).kind == Kind::Operator(Operator::Resolve)
            && matches!(self.peek().kind, Kind::Name | Kind::Number)
        {
            return self.diamond_step(label);
        }
        let read = self.formula_or_question();
        if let Some(label) = label {
            self.block.labels.push(Label { clauses: label.clauses.start..self.block.slots.len(), ..label });
        }
        read
    }

    /// `name =`, `name:` or `name(x, y) =`.
    fn label(&mut self) -> Parsed<Option<Label>> {
        let name = self.peek();
        let mut len = 1;
        if name.kind == Kind::Name && self.ahead(1).kind == Kind::Open(Bracket::Round) && !self.ahead(1).fresh_line {
            len = (2..)
                .find(|&by| !matches!(self.ahead(by).kind, Kind::Name | Kind::Comma | Kind::Dot))
                .unwrap_or_default();
            if self.ahead(len).kind != Kind::Close(Bracket::Round) {
                return Ok(None);
            }
            len += 1;
        }
        let sign = self.ahead(len);
        let role = match (name.kind, sign.kind) {
            _ if sign.fresh_line => return Ok(None),
            (Kind::Name | Kind::Number, Kind::Colon) => Role::Separator,
            (Kind::Name, Kind::Operator(Operator::Equals)) => Role::Operator(Operator::Equals),
            _ => return Ok(None),
        };
        // A number before a colon is no variable, even in a file of integer lists.
        let var = self.mention(name, if name.kind == Kind::Name { Use::Label } else { Use::Step });
        self.take(Role::Label(var));
        for _ in 1..len {
            let parameter = self.peek();
            let role = match parameter.kind {
                Kind::Name => Role::Variable { lit: self.mention(parameter, Use::Step) as Lit, signs: 0 },
                Kind::Open(_) => Role::Open,
                Kind::Close(_) => Role::Close,
                _ => Role::Separator,
            };
            self.take(role);
        }
        self.take(role);
        if self.peek().kind != Kind::Operator(Operator::Entails) {
            self.expect_operand(sign)?;
        }
        Ok(Some(Label { name: var, span: name.span(), clauses: self.block.slots.len()..self.block.slots.len() }))
    }

    fn formula_or_question(&mut self) -> Parsed<()> {
        let (first, mentions) = (self.next, self.block.mentions.len());
        if self.peek().kind == Kind::Operator(Operator::Entails) {
            return self.question(Vec::new());
        }
        if self.starts_long_list() {
            self.take(Role::Open);
            self.state = State::List;
            return Ok(());
        }
        let base = self.sequence(true)?;
        let whole = self.statement_span(first);
        let is_empty_set = match self.stream.get(first).kind {
            Kind::EmptySet => self.next == first + 1,
            Kind::Open(Bracket::Curly | Bracket::Square) => self.next == first + 2,
            _ => false,
        };
        if is_empty_set {
            return self.fail(Code::AmbiguousEmptySet, whole, || {
                "On its own this may be the empty clause, which is false, or the empty set of clauses, which is true. \
                 Write □ or ⊤."
            });
        }
        if self.peek().kind == Kind::Operator(Operator::Entails) && !self.peek().fresh_line {
            for mention in &mut self.block.mentions[mentions..] {
                *mention = Mention::new(mention.name(), Use::Question);
            }
            let premises = self.premises(base)?;
            if matches!(premises[..], [only] if only.is_list && only.is_clause)
                && self.stream.get(first).kind == Kind::Open(Bracket::Curly)
            {
                return self.fail(Code::AmbiguousPremises, whole, || {
                    "Before ⊨ this may be one clause, or a set of premises that all hold. Write it with ∨, or leave out the braces."
                });
            }
            return self.question(premises);
        }
        let formula = self.combine(base, false)?;
        self.end_of_statement()?;
        self.emit(formula);
        Ok(())
    }

    /// From lexeme `first` to the last one taken.
    fn statement_span(&mut self, first: usize) -> Span {
        self.stream.get(first).start()..self.stream.get(self.next - 1).span().end
    }

    /// Left of `⊨`, a comma always separates premises.
    fn premises(&mut self, base: usize) -> Parsed<Vec<Expr>> {
        let mut premises = Vec::new();
        while self.operands.len() > base {
            let from = (base..self.operands.len()).rfind(|&at| self.operands[at].after_comma).unwrap_or(base);
            premises.push(self.combine(from, false)?);
        }
        premises.reverse();
        Ok(premises)
    }

    fn question(&mut self, premises: Vec<Expr>) -> Parsed<()> {
        self.usage = Use::Question;
        let turnstile = self.take(Role::Operator(Operator::Entails));
        self.expect_operand(turnstile)?;
        let base = self.sequence(false)?;
        let goal = self.combine(base, false)?;
        self.end_of_statement()?;
        let mut cnf = Cnf::default();
        premises.iter().for_each(|premise| cnf.assert(&self.circuit, premise.wire));
        let from_premises = cnf.len();
        cnf.assert(&self.circuit, !goal.wire);
        self.block.tally.questions += 1;
        let span = self.statement_start..goal.end;
        self.block.questions.push(Question { span, goal: goal.start..goal.end, premises: from_premises, cnf });
        Ok(())
    }

    /// Adds a formula to the block: each operand of a conjunction is a constraint of its own.
    fn emit(&mut self, formula: Expr) {
        let span = formula.start..formula.end;
        if let (first, end @ 1..) = formula.conjuncts {
            return deeper(|| (first..end).for_each(|at| self.emit(self.conjuncts[at as usize])));
        }
        self.block.tally.statements += 1;
        if formula.is_clause {
            self.emit_clause(formula.wire, span);
        } else {
            let mut cnf = Cnf::default();
            cnf.assert(&self.circuit, formula.wire);
            self.block.push_compound(span, &cnf);
        }
    }

    pub fn emit_clause(&mut self, clause: Wire, span: Span) {
        self.circuit.clause(clause, &mut self.block.lits);
        self.block.end_clause(span);
    }

    pub fn emit_operands(&mut self, base: usize) {
        (base..self.operands.len()).for_each(|at| self.emit(self.operands[at]));
    }

    /// One operand of a long conjunction, and the *and* after it.
    pub fn next_conjunct(&mut self) -> Parsed<()> {
        let operand = self.operand()?;
        self.emit(operand);
        if self.operator_after(&operand) == Some(Operator::And) {
            return self.take_operator(Operator::And);
        }
        self.end_long_statement(&operand)
    }

    fn starts_long_list(&mut self) -> bool {
        let open = self.peek();
        matches!(open.kind, Kind::Open(Bracket::Curly | Bracket::Square))
            && self.ahead(1).kind == open.kind
            && self.stream.partner(self.next, self.mode.patience).is_none()
            && self.text.len() - open.start() > self.mode.patience
    }

    /// One member of a long set of sets, a comma, or the closing bracket.
    pub fn next_member(&mut self) -> Parsed<()> {
        (self.depth, self.in_list) = (1, true);
        let next = self.peek();
        match next.kind {
            Kind::Comma => _ = self.take(Role::Separator),
            Kind::Open(bracket) => {
                let member = self.group(bracket)?;
                self.emit(member);
            }
            Kind::Close(Bracket::Curly | Bracket::Square) => {
                self.depth = 0;
                self.take(Role::Close);
                return self.end_long_statement(&Expr::new(
                    Wire::TRUE,
                    next.span(),
                    super::parser::Shape::Group,
                    false,
                ));
            }
            Kind::End => {
                return self.fail(Code::UnclosedBracket, next.span(), || "The file ends inside a set or list.");
            }
            _ => return self.give_up(),
        }
        Ok(())
    }

    fn end_long_statement(&mut self, last: &Expr) -> Parsed<()> {
        self.state = State::Start;
        let next = self.peek();
        let goes_on = matches!(next.kind, Kind::Comma | Kind::Operator(Operator::Entails)) && !next.fresh_line;
        if goes_on || self.operator_after(last).is_some() { self.give_up() } else { self.end_of_statement() }
    }

    /// The statement is no plain conjunction after all. Unless the file's brackets do not even add up, it is read again
    /// in one piece, and this error is never seen.
    fn give_up(&mut self) -> Parsed<()> {
        self.block.tally.gave_up += 1;
        self.unexpected()
    }
}
