//! Operators and operands. A chain of one operator is read in a loop, whatever its length.

use super::lexer::Kind;
use super::parser::{Expr, Parsed, Parser, Shape, Stop};
use super::stream::Lexeme;
use crate::finding::excerpt;
use crate::logic::Wire;
use crate::{Code, Lit, Operator, Role};

/// How tightly a binary operator binds.
fn binding(operator: Operator) -> Option<u8> {
    match operator {
        Operator::Iff => Some(1),
        Operator::Implies | Operator::ImpliedBy => Some(2),
        Operator::Or => Some(3),
        Operator::Xor => Some(4),
        Operator::And => Some(5),
        _ => None,
    }
}

impl Parser<'_> {
    /// `opens_statement` allows a long conjunction to be read piece by piece.
    pub fn expression(&mut self, opens_statement: bool) -> Parsed<Expr> {
        let first = self.operand()?;
        self.chains(first, 0, opens_statement)
    }

    /// Continues `left` with every operator that binds more tightly than `floor`.
    fn chains(&mut self, mut left: Expr, floor: u8, opens_statement: bool) -> Parsed<Expr> {
        while let Some(operator) = self.operator_after(&left).filter(|&operator| binding(operator) > Some(floor)) {
            let level = binding(operator).unwrap_or_default();
            let base = self.operands.len();
            self.operands.push(left);
            while let Some(next) = self.operator_after(&left).filter(|&next| binding(next) == Some(level)) {
                if next != operator {
                    let span = self.peek().span();
                    return self.fail(
                        Code::AmbiguousArrows,
                        span,
                        || "Arrows that point both ways can be grouped in two ways. Add brackets.",
                    );
                }
                self.take_operator(operator)?;
                if opens_statement && operator == Operator::And && left.end - self.statement_start > self.mode.patience
                {
                    self.emit_operands(base);
                    return Err(Stop::Long);
                }
                let right = self.operand()?;
                left = self.chains(right, level, false)?;
                self.operands.push(left);
            }
            left = self.join(operator, base);
        }
        Ok(left)
    }

    /// Replaces the operands from `base` on by their chain.
    pub fn join(&mut self, operator: Operator, base: usize) -> Expr {
        let operands = &self.operands[base..];
        let last = operands.len() - 1;
        let wires = operands.iter().map(|operand| operand.wire);
        let negating = |negated: fn(usize, usize) -> bool| {
            wires.clone().enumerate().map(move |(at, wire)| wire.negated_if(negated(at, last)))
        };
        let wire = match operator {
            Operator::And => self.circuit.and(wires),
            Operator::Xor => self.circuit.odd(wires),
            Operator::Iff => self.circuit.odd(wires).negated_if(last % 2 == 1),
            Operator::Implies => self.circuit.or(negating(|at, last| at < last)),
            Operator::ImpliedBy => self.circuit.or(negating(|at, _| at > 0)),
            _ => self.circuit.or(wires),
        };
        let is_clause = operator == Operator::Or && operands.iter().all(|operand| operand.is_clause);
        let mut chain = Expr::new(wire, operands[0].start..operands[last].end, Shape::Compound, is_clause);
        if operator == Operator::And {
            chain.conjuncts = (self.conjuncts.len() as u32, (self.conjuncts.len() + operands.len()) as u32);
            self.conjuncts.extend(operands);
        }
        self.operands.truncate(base);
        chain
    }

    /// The next lexeme as a binary operator. One continues a statement even from the start of a line.
    pub fn binary_operator(&mut self) -> Option<Operator> {
        match self.peek().kind {
            Kind::Operator(operator) if binding(operator).is_some() => Some(operator),
            _ => None,
        }
    }

    /// The operator that joins `left` to what follows, which may be `v`, or the *and* between groups side by side.
    pub fn operator_after(&mut self, left: &Expr) -> Option<Operator> {
        let next = self.peek();
        match next.kind {
            Kind::Name if self.is_v(next) => {
                // Across a line break it is an operator only where a bracket shows that it is no clause's literal.
                let (stays, right) = (self.attached(next), self.ahead(1));
                let is_or = match self.attached(right) {
                    true => starts_operand(right.kind) && (stays || matches!(right.kind, Kind::Open(_))),
                    false => starts_operand(right.kind) && stays && left.shape == Shape::Group,
                };
                is_or.then_some(Operator::Or)
            }
            Kind::Open(_) | Kind::Operator(Operator::Not) if left.shape == Shape::Group && self.attached(next) => {
                let negations = (0..).take_while(|&by| self.ahead(by).kind == Kind::Operator(Operator::Not)).count();
                matches!(self.ahead(negations).kind, Kind::Open(_)).then_some(Operator::And)
            }
            _ => self.binary_operator(),
        }
    }

    fn is_v(&self, lexeme: Lexeme) -> bool {
        self.spelling(lexeme).eq_ignore_ascii_case("v")
    }

    pub fn operand_follows(&mut self, by: usize) -> bool {
        let lexeme = self.ahead(by);
        starts_operand(lexeme.kind) && self.attached(lexeme)
    }

    /// Takes the operator that `operator_after` found, and sees that an operand follows.
    pub fn take_operator(&mut self, operator: Operator) -> Parsed<()> {
        let lexeme = self.peek();
        match (lexeme.kind, operator) {
            (Kind::Open(_) | Kind::Operator(Operator::Not), _) => return Ok(()),
            (Kind::Name, _) => self.block.mark(Code::AmbiguousV, lexeme.span(), || ""),
            (_, Operator::And) if self.spelling(lexeme) == "^" => {
                self.block.mark(Code::AmbiguousCaret, lexeme.span(), || "")
            }
            (_, Operator::And) => self.block.tally.spelled_and += 1,
            (_, Operator::Or) => self.block.tally.spelled_or += 1,
            _ => {}
        }
        self.take(Role::Operator(operator));
        self.expect_operand(lexeme)
    }

    pub fn expect_operand(&mut self, after: Lexeme) -> Parsed<()> {
        let kind = self.peek().kind;
        if starts_operand(kind) || kind == Kind::Unknown {
            return Ok(());
        }
        self.missing_operand(after, "after")
    }

    fn missing_operand<T>(&mut self, operator: Lexeme, side: &str) -> Parsed<T> {
        let spelling = self.spelling(operator);
        self.fail(Code::MissingOperand, operator.span(), || {
            format!("{} needs a formula {side} it. Add one, or remove it.", excerpt(spelling))
        })
    }

    /// A name, a constant or a group, with the negations before it.
    pub fn operand(&mut self) -> Parsed<Expr> {
        let start = self.peek().start();
        let mut negations = 0;
        while self.peek().kind == Kind::Operator(Operator::Not) {
            let not = self.take(Role::Operator(Operator::Not));
            negations += 1;
            if !self.operand_follows(0) && self.peek().kind != Kind::Unknown {
                return self.missing_operand(not, "after");
            }
        }
        let negated = negations % 2 == 1;
        let next = self.peek();
        let inner = match next.kind {
            Kind::Name if self.starts_counting() => self.counting()?,
            Kind::Name => return Ok(self.variable(start, negated)),
            Kind::Number => match self.spelling(next) {
                digits if self.in_list && digits.bytes().any(|digit| digit != b'0') => {
                    return Ok(self.variable(start, negated));
                }
                "0" if !self.in_list => self.constant(false, Shape::Zero),
                "1" => self.constant(true, Shape::Constant),
                digits => {
                    let advice = if self.in_list {
                        "is no variable: in a set or list they count from 1, and no 0 ends a clause."
                    } else {
                        "is a variable only inside { } or [ ]. Use a name, or make the file DIMACS."
                    };
                    return self.fail(Code::NumberAsVariable, next.span(), || format!("{} {advice}", excerpt(digits)));
                }
            },
            Kind::Constant(value) => self.constant(value, Shape::Constant),
            Kind::EmptySet => self.constant(false, Shape::Group),
            Kind::Open(bracket) => self.group(bracket)?,
            _ if self.binary_operator().is_some() => return self.missing_operand(next, "before"),
            _ => return self.unexpected(),
        };
        if negations == 0 {
            return Ok(inner);
        }
        let wire = inner.wire.negated_if(negated);
        let shape = match inner.shape {
            Shape::Zero => Shape::Constant,
            // `\neg{x}` is a literal, though its braces are read as a group.
            _ if self.is_argument(start, inner.start) && self.circuit.as_literal(wire).is_some() => Shape::Literal,
            shape => shape,
        };
        Ok(Expr::new(wire, start..inner.end, shape, self.circuit.as_literal(wire).is_some() && inner.is_clause))
    }

    /// Whether the negations from `start` end in a LaTeX command, and braces follow it at `operand`.
    fn is_argument(&self, start: usize, operand: usize) -> bool {
        let command = self.text[start..operand].trim_end_matches(|c: char| c.is_ascii_alphabetic());
        command.ends_with('\\') && self.text[operand..].starts_with('{')
    }

    fn variable(&mut self, start: usize, negated: bool) -> Expr {
        let name = self.peek();
        let var = self.mention(name, self.usage) as Lit;
        let lit = if negated { -var } else { var };
        self.block.tally.v_as_name += usize::from(self.is_v(name));
        self.take(Role::Variable { lit, signs: (name.start() - start) as u32 });
        Expr::new(self.circuit.literal(lit), start..name.span().end, Shape::Literal, true)
    }

    fn constant(&mut self, value: bool, shape: Shape) -> Expr {
        Expr::new(Wire::FALSE.negated_if(value), self.take(Role::Constant(value)).span(), shape, !value)
    }
}

fn starts_operand(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Name | Kind::Number | Kind::Constant(_) | Kind::EmptySet | Kind::Open(_) | Kind::Operator(Operator::Not)
    )
}
