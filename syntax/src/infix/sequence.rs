//! Brackets, and what stands side by side or between commas: bare literals are a clause, and groups are ANDed.

use super::lexer::{Bracket, Kind};
use super::parser::{Expr, Parsed, Parser, Shape};
use crate::finding::excerpt;
use crate::logic::{Wire, deeper};
use crate::{Code, MAX_NESTING, Operator, Role};

/// The most helper variables that one counting constraint may need.
const MAX_COUNTER: usize = 10_000_000;

const OPERATOR_WORDS: &[&str] = &["implies", "iff", "then", "nand", "nor", "xnor", "equiv"];

/// Whether the named counting constraint sets a lower and an upper bound.
pub(super) fn counting(name: &str) -> Option<(bool, bool)> {
    let kinds = [("atleast", (true, false)), ("atmost", (false, true)), ("exactly", (true, true))];
    kinds.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(name)).map(|found| found.1)
}

impl Parser<'_> {
    /// Pushes expressions that stand side by side or between commas, and returns where they start among the operands.
    pub fn sequence(&mut self, opens_statement: bool) -> Parsed<usize> {
        let base = self.operands.len();
        let mut after_comma = false;
        loop {
            let item = self.expression(opens_statement && self.operands.len() == base)?;
            self.operands.push(Expr { after_comma, ..item });
            after_comma = false;
            while self.peek().kind == Kind::Comma && (self.depth > 0 || !self.peek().fresh_line) {
                self.take(Role::Separator);
                after_comma = true;
            }
            if !self.operand_follows(0) {
                return Ok(base);
            }
        }
    }

    /// Replaces the operands from `base` on by what they mean together.
    pub fn combine(&mut self, base: usize, in_set: bool) -> Parsed<Expr> {
        let items = &self.operands[base..];
        if let [only] = *items {
            self.operands.truncate(base);
            return Ok(only);
        }
        let (&last, before) = items.split_last().expect("a sequence has an item");
        let is_literal = |item: &Expr| item.shape == Shape::Literal;
        let whole = items[0].start..last.end;
        let gap = |pair: &[Expr]| pair[0].end..pair[1].start;
        if before.iter().all(is_literal) && matches!(last.shape, Shape::Literal | Shape::Zero) {
            let is_word = |item: &&Expr| {
                !item.after_comma
                    && OPERATOR_WORDS.iter().any(|word| word.eq_ignore_ascii_case(&self.text[item.start..item.end]))
            };
            if let Some(&Expr { start, end, .. }) = before[1..].iter().find(is_word) {
                return self.fail(Code::OperatorWord, start..end, || "This word is no operator, so the line would be a clause with it as a variable. Write a sign such as → or ↔, or put the name in double quotes.");
            }
            if items[1..].iter().any(|item| !item.after_comma) {
                self.block.mark(Code::SideBySide, whole, || "");
            }
            return Ok(Expr { is_list: last.after_comma, ..self.join(Operator::Or, base) });
        }
        if let Some(pair) = items
            .windows(2)
            .find(|pair| !pair[1].after_comma && !pair.iter().all(is_literal))
            .or(items.windows(2).find(|pair| !pair[1].after_comma))
        {
            let (gap, right) = (gap(pair), &self.text[pair[1].start..pair[1].end]);
            return self.fail(Code::MissingOperator, gap.end..gap.end + right.len(), || {
                let call = if gap.is_empty() && right.starts_with('(') {
                    " A name with arguments is written P[a]."
                } else {
                    ""
                };
                format!("An operator is missing before {}. Write ∧ or ∨, or start a new line.{call}", excerpt(right))
            });
        }
        // `{¬(p), q}` is as likely a clause as not.
        let is_nearly_literal = |item: &Expr| {
            self.circuit.as_literal(item.wire).is_some() && !self.text[item.start..item.end].ends_with(['}', ']'])
        };
        let is_mixed = if in_set {
            items.iter().all(is_nearly_literal)
        } else {
            items.iter().any(|item| item.shape == Shape::Compound)
        };
        if is_mixed && items.iter().any(is_literal) {
            for comma in items.windows(2).map(gap).collect::<Vec<_>>() {
                self.block.mark(Code::AmbiguousCommas, comma, || {
                    "A comma is ∨ between literals and ∧ between formulas, and this list has both. Write the operator."
                });
            }
            return Err(super::parser::Stop::Failed);
        }
        Ok(Expr { is_list: true, ..self.join(Operator::And, base) })
    }

    pub fn group(&mut self, bracket: Bracket) -> Parsed<Expr> {
        self.bracketed(bracket, |parser| {
            if matches!(parser.peek().kind, Kind::Close(_)) {
                return Ok(Expr::new(Wire::FALSE, 0..0, Shape::Group, true));
            }
            let base = parser.sequence(false)?;
            parser.combine(base, bracket != Bracket::Round)
        })
    }

    /// Reads brackets with `inside`. An error in there ends at the closing bracket, and the group then counts as true.
    fn bracketed(&mut self, bracket: Bracket, inside: impl FnOnce(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        let partner = self.stream.partner(self.next, self.mode.patience).filter(|&partner| partner < self.fence);
        let open = self.take(Role::Open);
        let opening = self.spelling(open);
        let Some(partner) = partner else {
            self.block.tally.gave_up += usize::from(self.text.len() - open.start() > self.mode.patience);
            return self
                .fail(Code::UnclosedBracket, open.span(), || format!("This {} is never closed.", excerpt(opening)));
        };
        let outer = (self.depth, self.in_list, self.operands.len());
        self.depth += 1;
        self.in_list |= bracket != Bracket::Round;
        let read = if self.depth > MAX_NESTING {
            self.fail(Code::TooDeep, open.span(), || "Brackets are nested deeper than the limit of 1,000 levels.")
        } else {
            deeper(|| inside(self)).and_then(|inner| if self.next == partner { Ok(inner) } else { self.unexpected() })
        };
        (self.depth, self.in_list, self.next) = (outer.0, outer.1, partner);
        self.operands.truncate(outer.2);
        let close = self.take(Role::Close);
        if close.kind != Kind::Close(bracket) {
            let closing = self.spelling(close);
            self.block.mark(Code::UnmatchedBracket, close.span(), || {
                format!("{} does not match the {} that it closes.", excerpt(closing), excerpt(opening))
            });
        }
        let inner = read.unwrap_or(Expr::new(Wire::TRUE, 0..0, Shape::Group, false));
        Ok(Expr { start: open.start(), end: close.span().end, shape: Shape::Group, ..inner })
    }

    pub fn starts_counting(&mut self) -> bool {
        let (name, open) = (self.peek(), self.ahead(1));
        open.kind == Kind::Open(Bracket::Round) && self.attached(open) && counting(self.spelling(name)).is_some()
    }

    /// `atleast(2, a, b, ¬c)` and its like.
    pub fn counting(&mut self) -> Parsed<Expr> {
        let keyword = self.take(Role::Keyword);
        let name = self.spelling(keyword);
        let (lower, upper) = counting(name).unwrap_or_default();
        let group = self.bracketed(Bracket::Round, |parser| {
            let number = parser.peek();
            if number.kind != Kind::Number {
                return parser.fail(Code::MissingOperand, keyword.span(), || {
                    format!("A count comes first, as in `{name}(1, a, b, c)`.")
                });
            }
            parser.take(Role::Number);
            let count: usize = parser.spelling(number).parse().unwrap_or(usize::MAX);
            let mut inputs = Vec::new();
            while parser.peek().kind == Kind::Comma {
                parser.take(Role::Separator);
                if !matches!(parser.peek().kind, Kind::Close(_)) {
                    let input = parser.expression(false)?;
                    if input.is_list && inputs.is_empty() && matches!(parser.peek().kind, Kind::Close(_)) {
                        return parser.fail(
                            Code::UnexpectedToken,
                            input.start..input.end,
                            || "A list would count as one formula. To count its members, leave out its brackets.",
                        );
                    }
                    inputs.push(input.wire);
                }
            }
            if count.saturating_mul(inputs.len().saturating_sub(count)) > MAX_COUNTER {
                return parser.fail(
                    Code::TooLarge,
                    keyword.span(),
                    || "This count would need more than the limit of 10,000,000 helper variables.",
                );
            }
            let circuit = &mut parser.circuit;
            let enough = if lower { circuit.at_least(count, inputs.iter().copied()) } else { Wire::TRUE };
            let too_many = if upper { circuit.at_least(count.saturating_add(1), inputs) } else { Wire::FALSE };
            Ok(Expr::new(circuit.and([enough, !too_many]), 0..0, Shape::Group, false))
        })?;
        Ok(Expr { start: keyword.start(), ..group })
    }
}
