//! Literals, clauses and models in the user's own names.

use std::borrow::Cow;
use std::cmp::Ordering;

use resolvent_syntax::{self as syntax, Document, counted, grouped, natural_order};

use crate::problem::{Literal, Symbol};

/// About how long a clause or a model may be where it must fit on a line.
const LINE: usize = 72;

/// `text` with the characters that would steer a terminal, or turn the text around, spelled out.
pub fn visible(text: &str) -> Cow<'_, str> {
    let steers =
        |c: char| c.is_control() && c != '\t' || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    text.chars()
        .map(|c| if steers(c) { format!("<U+{:04X}>", u32::from(c)) } else { c.into() })
        .collect::<String>()
        .into()
}

/// `text` on one line, cut to at most `limit` characters.
pub fn shortened(text: &str, limit: usize) -> String {
    let mut words = text.split_whitespace().flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
    let start: String = words.by_ref().take(limit).collect();
    visible(&start).into_owned() + if words.next().is_some() { "…" } else { "" }
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    document: &'a Document,
}

impl<'a> Printer<'a> {
    pub fn new(document: &'a Document) -> Printer<'a> {
        Printer { document }
    }

    /// The name as it is, or the number of a DIMACS variable without one.
    pub fn bare_name(self, symbol: Symbol) -> String {
        match symbol {
            Symbol::User(var) => {
                self.document.name(var).map_or_else(|| var.to_string(), |name| visible(&name).into_owned())
            }
            Symbol::Helper { owner, index } => format!("h{owner}.{}", index + 1),
        }
    }

    /// In quotes if it could otherwise pass for more than one name.
    pub fn name(self, var: syntax::Var) -> String {
        self.literal(Literal::user(var as syntax::Lit))
    }

    pub fn literal(self, literal: Literal) -> String {
        let name = self.bare_name(literal.symbol);
        let sign = if literal.positive { "" } else { "¬" };
        let needs_quotes =
            name.starts_with(['-', '~', '!']) || name.contains(|c: char| c.is_whitespace() || "∨∧¬□()=".contains(c));
        if needs_quotes { format!("{sign}\"{name}\"") } else { format!("{sign}{name}") }
    }

    pub fn list(self, lits: &[syntax::Lit]) -> String {
        fitted(lits.iter().map(|&lit| self.literal(Literal::user(lit))), ", ")
    }

    pub fn clause(self, literals: &[Literal]) -> String {
        bracketed(literals.iter().map(|&literal| self.literal(literal)).collect::<Vec<_>>().join(" ∨ "))
    }

    pub fn short_clause(self, literals: &[Literal]) -> String {
        bracketed(fitted(literals.iter().map(|&literal| self.literal(literal)), " ∨ "))
    }

    /// Puts literals in the order of their variables, as the solver's clauses are.
    pub fn sort(self, literals: &mut [Literal]) {
        literals.sort_by(|a, b| self.order(a.symbol, b.symbol).then(b.positive.cmp(&a.positive)));
    }

    fn order(self, a: Symbol, b: Symbol) -> Ordering {
        match (a, b) {
            (Symbol::User(_), Symbol::User(_)) if !self.document.is_dimacs() => {
                natural_order(&self.bare_name(a), &self.bare_name(b))
            }
            _ => a.cmp(&b),
        }
    }

    pub fn label(self, clause: usize) -> Option<String> {
        self.document.label_of(clause).map(|(label, _)| self.name(label))
    }

    /// The line of `offset`, from 1.
    pub fn line(self, offset: usize) -> usize {
        self.document.text().byte_to_line(offset) + 1
    }

    pub fn source(self, span: syntax::Span) -> String {
        let text = self.document.text();
        let end = text.char_to_byte(text.byte_to_char(span.end.min(span.start + 16 * LINE)));
        shortened(&self.document.slice(span.start..end), LINE)
    }

    /// "4 of 120 clauses", or in statements where one can be several clauses.
    pub fn share(self, clauses: usize, constraints: impl FnOnce() -> usize) -> String {
        match self.document.constraint_count() {
            total if total >= self.document.clause_count() => {
                format!("{} of {}", grouped(clauses), counted(self.document.clause_count(), "clause"))
            }
            total => format!("{} of {}", grouped(constraints()), counted(total, "statement")),
        }
    }

    pub fn has_names(self) -> bool {
        self.document.has_names()
    }

    /// `name=1`, or for a variable without a name its signed number.
    pub fn value(self, var: syntax::Var, value: bool) -> String {
        match self.document.name(var) {
            Some(_) => format!("{}={}", self.name(var), u8::from(value)),
            None => format!("{}{var}", if value { "" } else { "-" }),
        }
    }

    /// An assignment of `total` variables in a line: all of it where that fits, and otherwise its start, or with names
    /// the true ones.
    pub fn assignment(self, values: impl Iterator<Item = (syntax::Var, bool)>, total: usize) -> String {
        const ALL: usize = 16;
        if total == 0 {
            return "no variables".into();
        }
        if !self.has_names() {
            return fitted(values.map(|(var, value)| self.value(var, value)), " ");
        }
        let mut values = values.fuse();
        let first: Vec<_> = values.by_ref().take(ALL).collect();
        let all = first.iter().map(|&(var, value)| self.value(var, value)).collect::<Vec<_>>().join(" ");
        if total <= ALL && all.chars().count() <= LINE * 3 / 2 {
            return all;
        }
        let true_ones = fitted_within(
            LINE / 3,
            first.into_iter().chain(values).filter(|pair| pair.1).map(|(var, _)| self.name(var)),
            " ",
        );
        if true_ones.is_empty() {
            format!("{}, all 0", counted(total, "variable"))
        } else {
            format!("true: {true_ones}")
        }
    }
}

fn bracketed(literals: String) -> String {
    if literals.is_empty() { "□".into() } else { format!("({literals})") }
}

/// As many of `words` as fit on a line, and an ellipsis for the rest.
fn fitted(words: impl Iterator<Item = String>, separator: &str) -> String {
    fitted_within(LINE, words, separator)
}

fn fitted_within(width: usize, words: impl Iterator<Item = String>, separator: &str) -> String {
    let mut line = String::new();
    for word in words {
        if !line.is_empty() {
            line += separator;
        }
        if line.chars().count() > width {
            return line + "…";
        }
        line += &if word.len() > 2 * LINE { shortened(&word, LINE) } else { word };
    }
    line
}
