//! Reading a text into blocks, at first and after an edit.
//!
//! An edit is read from the first block that looked at the edited text, until a cut falls on the start of an old block
//! with the same entry state. A large DIMACS text is read in parts on all cores, and those are joined by the same rule.

use std::borrow::Cow;
use std::sync::{Arc, PoisonError};

use rayon::prelude::*;
use ropey::Rope;

use crate::block::{Block, State, Tally, Window};
use crate::document::Origin;
use crate::infix::{Mention, Mode, Usage};
use crate::sniff::sniff;
use crate::{Document, MAX_TEXT, Notation, Span, Tuning, dimacs, infix};

/// How many blocks make a part that one core reads.
const PART: usize = 64;
/// How many names that are no longer used may pile up, beyond as many as are used, before the table is made afresh.
const STALE_NAMES: usize = 1 << 14;

impl Document {
    pub fn parse(text: &str) -> Document {
        Document::parse_with(text, Tuning::default())
    }

    pub fn parse_with(text: &str, tuning: Tuning) -> Document {
        if text.len() <= PART * tuning.block {
            let mut document = Document::unread(Rope::from_str(text), tuning);
            document.read_afresh(Some(text));
            return document;
        }
        let parts = parts(text, PART * tuning.block);
        let ropes: Vec<Rope> = parts.par_iter().map(|part| Rope::from_str(&text[part.clone()])).collect();
        let mut document = Document::unread(ropes.into_iter().reduce(appended).unwrap_or_default(), tuning);
        if !document.is_dimacs() || !document.is_readable() {
            document.read_afresh(Some(text));
            return document;
        }
        let guesses: Vec<Vec<Block>> =
            parts.par_iter().map(|part| document.read_span(text, part.clone(), State::Start)).collect();
        let (mut at, mut state) = (0, State::Start);
        for (part, guess) in parts.into_iter().zip(guesses) {
            let blocks = if (at, state) == (part.start, State::Start) {
                guess
            } else {
                document.read_span(text, at..part.end, state)
            };
            for block in blocks {
                (at, state) = (at + block.len, block.exit);
                document.blocks.push(Arc::new(block));
            }
        }
        document.sum_up();
        document
    }

    /// Replaces `span`, whose ends must lie between characters.
    pub fn edit(&mut self, span: Span, replacement: &str) {
        let was_readable = self.is_readable();
        let chars = self.text.byte_to_char(span.start)..self.text.byte_to_char(span.end);
        self.text.remove(chars.clone());
        self.text.insert(chars.start, replacement);
        let notation = self.sniffed.notation;
        if span.start <= self.sniffed.reach {
            self.sniffed = sniff(&self.text);
        }
        let patient = self.mode.patience != self.tuning.patience;
        if self.sniffed.notation != notation || patient || !was_readable || !self.is_readable() {
            return self.read_afresh(None);
        }
        let variables = self.declared_variables();
        self.read_edit(span, replacement.len());
        if self.declared_variables() != variables {
            (self.names, self.shown) = Default::default();
        }
        if self.wanted_mode() != self.mode {
            self.read_afresh(None);
        } else if self.has_stale_names() {
            self.symbols = Arc::default();
            self.read_afresh(None);
        }
    }

    fn unread(text: Rope, tuning: Tuning) -> Document {
        Document {
            sniffed: sniff(&text),
            text,
            tuning,
            mode: Mode { patience: tuning.patience, adopt_assumptions: false },
            blocks: Vec::new(),
            origins: Vec::new(),
            tally: Tally::default(),
            notable: Vec::new(),
            symbols: Arc::default(),
            usage: Usage::default(),
            names: Arc::default(),
            shown: Arc::default(),
        }
    }

    fn is_readable(&self) -> bool {
        matches!(self.sniffed.notation, Notation::Dimacs | Notation::Infix) && self.text.len_bytes() <= MAX_TEXT
    }

    fn has_stale_names(&self) -> bool {
        let interned = self.symbols.read().unwrap_or_else(PoisonError::into_inner).len();
        interned > STALE_NAMES + 2 * self.usage.names
    }

    /// The mode that the present reading shows to be right.
    fn wanted_mode(&self) -> Mode {
        let tally = &self.tally;
        let needs_patience = tally.gave_up > 0 && tally.balance == 0;
        Mode {
            patience: if needs_patience { usize::MAX } else { self.mode.patience },
            adopt_assumptions: tally.assumptions > 0 && tally.statements + tally.questions == 0,
        }
    }

    fn read_afresh(&mut self, text: Option<&str>) {
        let text: Cow<str> = match text {
            _ if !self.is_readable() => "".into(),
            Some(text) => text.into(),
            None => self.text.to_string().into(),
        };
        (self.names, self.shown) = Default::default();
        self.mode = Mode { patience: self.tuning.patience, adopt_assumptions: false };
        loop {
            self.blocks.clear();
            self.blocks = self.read_span(&text, 0..text.len(), State::Start).into_iter().map(Arc::new).collect();
            self.sum_up();
            if self.wanted_mode() == self.mode {
                break;
            }
            self.mode = self.wanted_mode();
        }
        self.usage = Usage::default();
        self.blocks.iter().for_each(|block| self.usage.replace(&[], &block.mentions));
    }

    /// Blocks from the start of `span` until one reaches its end.
    fn read_span(&self, text: &str, span: Span, mut entry: State) -> Vec<Block> {
        let mut blocks = Vec::new();
        let mut at = span.start;
        while at < span.end {
            let target =
                if self.mode.patience == usize::MAX { usize::MAX } else { self.tuning.block.min(span.end - at) };
            let block = self.read_block(&Window { text: &text[at..], entry, target, detailed: false });
            (at, entry) = (at + block.len, block.exit);
            blocks.push(block);
        }
        blocks
    }

    fn read_block(&self, window: &Window) -> Block {
        if self.is_dimacs() {
            return dimacs::read(window);
        }
        infix::read(window, self.mode, &mut self.symbols.write().unwrap_or_else(PoisonError::into_inner))
    }

    /// Reads the block at `start` from the rope, taking more text until that holds all that the reader looked at.
    fn read_from_rope(&self, start: usize, mut ahead: usize, window: Window) -> Block {
        loop {
            let end = (start + ahead).min(self.text.len_bytes());
            let end = self.text.char_to_byte(self.text.byte_to_char(end));
            let block = self.read_block(&Window { text: &self.slice(start..end), ..window });
            if start + block.reach <= end || end == self.text.len_bytes() {
                return block;
            }
            ahead *= 4;
        }
    }

    /// Block `index` again, with its tokens and every place of its findings.
    pub(crate) fn detailed(&self, index: usize) -> Block {
        let block = &self.blocks[index];
        let window = Window { text: "", entry: block.entry, target: block.len, detailed: true };
        self.read_from_rope(self.origins[index].byte, block.reach + 4, window)
    }

    /// `span` and `origins` are still those of the old text.
    fn read_edit(&mut self, span: Span, inserted: usize) {
        let count = self.blocks.len();
        let first = self.placed().position(|(block, origin)| origin.byte + block.reach >= span.start).unwrap_or(0);
        let moved = |index: usize| self.origins[index].byte + inserted - span.len();
        let mut kept = self.origins[..count].partition_point(|origin| origin.byte < span.end);
        let (mut at, mut entry) =
            (self.origins[first].byte, self.blocks.get(first).map_or(State::Start, |block| block.entry));
        let mut fresh = Vec::new();
        let size = self.tuning.block;
        while at < self.text.len_bytes() {
            // Aim at an old cut, unless that would leave a block that is too small or too large.
            let cut = (kept..count).map(moved).find(|&cut| cut > at + size / 4).filter(|&cut| cut <= at + size * 3 / 2);
            let target = cut.map_or(size, |cut| cut - at);
            let block = self.read_from_rope(at, target + 1024, Window { text: "", entry, target, detailed: false });
            (at, entry) = (at + block.len, block.exit);
            fresh.push(Arc::new(block));
            kept += (kept..count).take_while(|&index| moved(index) < at).count();
            if kept < count && moved(kept) == at && self.blocks[kept].entry == entry {
                break;
            }
        }
        let kept = if at == self.text.len_bytes() { count } else { kept };

        let sides = [&self.blocks[first..kept], &fresh[..]];
        let [old, new] =
            sides.map(|blocks| blocks.iter().flat_map(|block| &block.mentions).copied().collect::<Vec<Mention>>());
        self.usage.replace(&old, &new);
        let [old, new] = sides.map(|blocks| blocks.iter().map(|block| &block.comments[..]).collect::<String>());
        if old != new {
            (self.names, self.shown) = Default::default();
        }
        self.blocks.splice(first..kept, fresh);
        self.sum_up();
    }

    fn sum_up(&mut self) {
        self.tally = Tally::default();
        self.origins.clear();
        self.notable.clear();
        let mut byte = 0;
        for (index, block) in self.blocks.iter().enumerate() {
            self.origins.push(Origin { byte, clause: self.tally.clauses });
            byte += block.len;
            self.tally += &block.tally;
            if !block.marks.is_empty() || !block.headers.is_empty() {
                self.notable.push(index);
            }
        }
        self.origins.push(Origin { byte, clause: self.tally.clauses });
    }
}

fn appended(mut left: Rope, right: Rope) -> Rope {
    left.append(right);
    left
}

/// Cuts `text` into parts of about `size` bytes, after a line that ends in 0 where there is one, since a reader that
/// starts there is then most likely in step with one that started at the top.
fn parts(text: &str, size: usize) -> Vec<Span> {
    let mut parts = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let from = (start + size).min(text.len());
        let mut ends = memchr::memchr_iter(b'\n', &text.as_bytes()[from..]).map(|at| from + at + 1);
        let end =
            ends.find(|&end| text[..end].trim_ascii_end().ends_with(" 0") || end > from + size).unwrap_or(text.len());
        parts.push(start..end);
        start = end;
    }
    parts
}
