//! Reads one block of DIMACS. A block is cut only between clauses.

use super::header;
use crate::block::{Block, State, Window};
use crate::finding::excerpt;
use crate::logic::{Circuit, Cnf};
use crate::sniff::{foreign_line, is_integer};
use crate::token::{is_blank, line_end};
use crate::{Code, Lit, MAX_VARIABLE, Role, Span, Var};

/// A clause or XOR line whose `0` has not come yet.
#[derive(Clone, Copy)]
struct Open {
    start: usize,
    end: usize,
    xor: bool,
    /// The clause stood open at the end of a line, and no literal has followed yet.
    wrapped: bool,
    /// Where its part on the current line starts.
    line_start: usize,
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    /// How far the text was looked at to tell a header or an XOR line.
    looked_to: usize,
    state: State,
    open: Option<Open>,
    commas: Option<Span>,
    block: Block,
}

pub(crate) fn read(window: &Window) -> Block {
    let text = window.text;
    let mut block = Block::begin(window);
    let expected = window.target.min(text.len());
    block.lits.reserve(expected / 3);
    block.slots.reserve(expected / 8);
    let mut reader = Reader { text, at: 0, looked_to: 0, state: window.entry, open: None, commas: None, block };
    while reader.at < text.len() && (reader.at < window.target || reader.open.is_some() || reader.commas.is_some()) {
        if reader.state == State::Ended {
            reader.ignored_line();
        } else if reader.open.is_some() || reader.commas.is_some() || window.detailed || !reader.plain_clause() {
            reader.piece();
        }
    }
    reader.finish()
}

impl Reader<'_> {
    /// The fast path, which takes nearly all of a large file: a whole clause of numbers below 10^7, each followed by
    /// one space, and its `0` followed by a line feed. Takes nothing, and returns false, if the text is anything else.
    #[inline]
    fn plain_clause(&mut self) -> bool {
        let bytes = self.text.as_bytes();
        let (first_lit, mut at, mut max_var) = (self.block.lits.len(), self.at, 0);
        while let Some(ahead) = bytes.get(at..at + 9) {
            let negative = ahead[0] == b'-';
            let word = ahead[usize::from(negative)..].first_chunk().map_or(0, |eight| u64::from_le_bytes(*eight));
            let (value, digits) = leading_digits(word);
            let after = (word >> (digits * 8 % 64)) as u8;
            at += usize::from(negative) + digits;
            if value != 0 && after == b' ' {
                max_var = max_var.max(value);
                self.block.lits.push(if negative { -(value as Lit) } else { value as Lit });
                at += 1;
            } else if value == 0 && digits == 1 && !negative && matches!(after, b'\n' | b'\r') {
                self.block.tally.max_var = self.block.tally.max_var.max(max_var);
                self.block.tally.zeros += 1;
                self.block.end_clause(self.at..at);
                (self.at, self.state) = (at + 1, State::Start);
                return true;
            } else {
                break;
            }
        }
        self.block.lits.truncate(first_lit);
        false
    }

    /// Takes one character of white space, one word, or one line that is no clause.
    fn piece(&mut self) {
        let start = self.at;
        let Some(c) = self.text[start..].chars().next() else { return };
        let line_begins = self.state == State::Start && self.open.is_none_or(|open| open.wrapped);
        match c {
            '\n' | '\r' => self.end_line(),
            ',' => {
                self.at += 1;
                self.commas.get_or_insert(start..start).end = self.at;
            }
            _ if is_blank(c) => self.at += c.len_utf8(),
            'c' | 'C' if line_begins || self.open.is_none() => self.comment(),
            'p' | 'P' if line_begins && self.open.is_none() => {
                self.looked_to = line_end(self.text, start);
                self.at = header::read(&self.text[start..self.looked_to], start, &mut self.block);
            }
            '%' if line_begins => {
                self.close_unterminated();
                (self.at, self.state) = (line_end(self.text, start), State::Ended);
                self.block.token(start..self.at, Role::Comment);
            }
            'x' | 'X' if self.open.is_none() && self.number_follows(start + 1) => {
                self.at += 1;
                self.block.token(start..self.at, Role::Keyword);
                self.open = Some(Open { start, end: self.at, xor: true, wrapped: false, line_start: start });
            }
            _ => self.word(line_begins),
        }
    }

    fn number_follows(&mut self, from: usize) -> bool {
        let rest = self.text[from..].trim_start_matches(|c| c == ',' || is_blank(c));
        self.looked_to = self.text.len() - rest.len();
        rest.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '−' | '+'))
    }

    fn end_line(&mut self) {
        self.flush_commas();
        if let Some(open) = &mut self.open {
            open.wrapped = true;
        }
        (self.at, self.state) = (self.at + 1, State::Start);
    }

    fn comment(&mut self) {
        let span = self.at..line_end(self.text, self.at);
        self.block.comment_starts.push(span.start as u32);
        self.block.comments.push_str(&self.text[span.clone()]);
        self.block.comments.push('\n');
        self.block.tally.projections += usize::from(super::names::projection(&self.text[span.clone()]).is_some());
        self.at = span.end;
        self.block.token(span, Role::Comment);
    }

    fn word(&mut self, line_begins: bool) {
        let start = self.at;
        let rest = &self.text[start..];
        let word = &rest[..rest.find(|c| matches!(c, '\n' | '\r' | ',') || is_blank(c)).unwrap_or(rest.len())];
        self.at += word.len();
        let digits = word.strip_prefix(['-', '−', '+']).unwrap_or(word);
        let negative = word.starts_with(['-', '−']);
        match digits.parse::<Var>() {
            _ if !is_integer(word) => self.not_an_integer(start, line_begins),
            Ok(0) if negative => self.not_an_integer(start, false),
            Ok(0) => self.zero(start),
            Ok(var) if var <= MAX_VARIABLE => {
                let lit = if negative { -(var as Lit) } else { var as Lit };
                let signs = word.len() - digits.len();
                self.block.token(start + signs..self.at, Role::Variable { lit, signs: signs as u32 });
                self.block.tally.max_var = self.block.tally.max_var.max(var);
                self.block.lits.push(lit);
                self.extend_clause(start);
            }
            _ => {
                self.block.mark(Code::VariableTooLarge, start..self.at, || header::too_large(word));
                self.extend_clause(start);
            }
        }
    }

    fn not_an_integer(&mut self, start: usize, line_begins: bool) {
        let word = &self.text[start..self.at];
        let is_remark = word.starts_with(['#', '/', '%', ';', '*']) || self.open.is_some() && word == "c";
        if is_remark || line_begins && word.starts_with(char::is_alphabetic) {
            self.at = line_end(self.text, start);
            let line = &self.text[start..self.at];
            match foreign_line(line).filter(|_| line_begins) {
                Some(format) => self.block.mark(Code::OtherFormat, start..self.at, || format.message()),
                None => self.block.mark(Code::NotAnInteger, start..self.at, || {
                    let advice = "A comment starts with `c`, at the start of a line or after a clause's 0.";
                    format!("{} is not an integer. {advice}", excerpt(word))
                }),
            }
            return;
        }
        self.block.mark(Code::NotAnInteger, start..self.at, || {
            format!("{} is not an integer literal. A clause is nonzero integers, then 0.", excerpt(word))
        });
        self.extend_clause(start);
    }

    fn extend_clause(&mut self, start: usize) {
        let open = self.open.get_or_insert(Open { start, end: start, xor: false, wrapped: false, line_start: start });
        if open.wrapped {
            self.block.mark(Code::MissingZero, open.line_start..open.end, || "");
            (open.wrapped, open.line_start) = (false, start);
        }
        open.end = self.at;
    }

    fn zero(&mut self, start: usize) {
        self.block.token(start..self.at, Role::Terminator);
        self.block.tally.zeros += 1;
        let open = self.open.take();
        self.close(open.map_or(start, |open| open.start)..self.at, open.is_some_and(|open| open.xor));
        self.flush_commas();
        self.state = State::AfterZero;
    }

    fn close(&mut self, span: Span, xor: bool) {
        if !xor {
            return self.block.end_clause(span);
        }
        let mut circuit = Circuit::default();
        let first = self.block.lits_start(self.block.slots.len());
        let inputs: Vec<_> = self.block.lits.drain(first..).map(|lit| circuit.literal(lit)).collect();
        let odd = circuit.odd(inputs);
        let mut cnf = Cnf::default();
        cnf.assert(&circuit, odd);
        self.block.tally.xors += 1;
        self.block.push_compound(span, &cnf);
    }

    fn close_unterminated(&mut self) {
        if let Some(open) = self.open.take() {
            self.close(open.start..open.end, open.xor);
            self.block.mark(
                Code::UnterminatedClause,
                open.line_start..open.end,
                || "The last clause does not end with 0. It is read as it stands; add the 0 if it is complete.",
            );
        }
    }

    fn flush_commas(&mut self) {
        if let Some(span) = self.commas.take() {
            self.block.mark(Code::Commas, span, || "Other solvers refuse commas between literals. Use spaces.");
        }
    }

    /// A line after the `%`. SATLIB has a lone 0 there; anything more like data may be meant as part of the formula.
    fn ignored_line(&mut self) {
        let span = self.at..line_end(self.text, self.at);
        let mut words = header::words(&self.text[span.clone()]).map(|(_, word)| word);
        if words.clone().any(|word| word != "0") && (words.clone().all(is_integer) || words.next() == Some("p")) {
            self.block.mark(Code::EarlyEnd, span.clone(), || "");
        }
        self.at = (span.end + 1).min(self.text.len());
        if !span.is_empty() {
            self.block.token(span, Role::Comment);
        }
    }

    fn finish(mut self) -> Block {
        self.close_unterminated();
        self.flush_commas();

        self.block.finish(self.at, self.at.max(self.looked_to) + 4, self.state)
    }
}

/// The value and the number of the digits at the low end of `word`, found for all eight bytes at once. With no digit,
/// or with eight, the value is 0.
#[inline]
fn leading_digits(word: u64) -> (Var, usize) {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let values = word ^ (EACH * 0x30);
    let not_digit = (values.wrapping_add(EACH * 0x76) | values) & (EACH * 0x80);
    let digits = not_digit.trailing_zeros() as usize / 8;
    if digits.is_multiple_of(8) {
        return (0, digits);
    }
    let aligned = values << (64 - digits * 8);
    let pairs = (aligned.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    ((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as Var, digits)
}
