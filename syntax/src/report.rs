//! A document's findings, from the marks of its blocks and what the whole file makes of them.
//!
//! These include every error, and cost little however large the file is. The findings that need a pass over all
//! clauses are in `review`.

use std::collections::BTreeMap;

use crate::block::{Block, shifted};
use crate::dimacs::count_findings;
use crate::finding::excerpt;
use crate::infix::Use;
use crate::{Code, Document, Finding, MAX_TEXT, Notation, PLACES_SHOWN, Severity, Span};

/// The first places of each finding, and how many there are in all.
pub(crate) struct Report {
    limit: usize,
    codes: BTreeMap<Code, (Vec<Finding>, usize)>,
}

impl Report {
    pub fn new(limit: usize) -> Report {
        Report { limit, codes: BTreeMap::new() }
    }

    pub fn total(&self, code: Code) -> usize {
        self.codes.get(&code).map_or(0, |(_, total)| *total)
    }

    pub fn add(&mut self, finding: Finding) {
        self.add_counted(finding.code, 1, [finding]);
    }

    pub fn add_all(&mut self, findings: impl Iterator<Item = Finding>) {
        findings.for_each(|finding| self.add(finding));
    }

    /// Takes from `first`, the start of `total` places, only as many as are shown.
    pub fn add_counted(&mut self, code: Code, total: usize, first: impl IntoIterator<Item = Finding>) {
        let (places, count) = self.codes.entry(code).or_default();
        places.extend(first.into_iter().take(self.limit - places.len()));
        *count += total;
    }

    /// Takes over the findings of `other`, which are of other codes.
    pub fn absorb(&mut self, other: Report) {
        self.codes.extend(other.codes);
    }

    pub fn drop(&mut self, code: Code) {
        self.codes.remove(&code);
    }

    pub fn recode(&mut self, from: Code, to: Code) {
        if let Some((places, total)) = self.codes.remove(&from) {
            self.add_counted(to, total, places.into_iter().map(|place| Finding { code: to, ..place }));
        }
    }

    pub fn reword(&mut self, code: Code, message: &str) {
        self.places(code).for_each(|place| place.message = message.to_owned());
    }

    fn places(&mut self, code: Code) -> impl Iterator<Item = &mut Finding> {
        self.codes.get_mut(&code).into_iter().flat_map(|(places, _)| places)
    }

    fn add_marks(&mut self, block: &Block, start: usize) {
        for marks in &block.marks {
            let places =
                marks.first.iter().map(|mark| Finding::new(marks.code, shifted(&mark.span, start), &*mark.message));
            self.add_counted(marks.code, marks.total, places);
        }
    }

    pub fn finish(self) -> Vec<Finding> {
        let mut all = Vec::new();
        for (mut places, total) in self.codes.into_values() {
            Finding::count_the_rest(&mut places, total);
            all.append(&mut places);
        }
        all.sort_by_key(|finding| finding.span.start);
        all
    }
}

impl Document {
    /// Every error, and the other findings that need no pass over the clauses, in file order.
    pub fn findings(&self) -> Vec<Finding> {
        let mut report = Report::new(PLACES_SHOWN);
        self.notable.iter().for_each(|&index| report.add_marks(&self.blocks[index], self.origins[index].byte));
        self.decide(report)
    }

    /// The same with all their places, however many.
    pub(crate) fn findings_in_full(&self) -> Vec<Finding> {
        let mut report = Report::new(usize::MAX);
        self.notable.iter().for_each(|&index| report.add_marks(&self.detailed(index), self.origins[index].byte));
        self.decide(report)
    }

    /// How many errors there are, shown or not.
    pub fn error_count(&self) -> usize {
        self.findings().iter().filter(|finding| finding.severity() == Severity::Error).map(|error| 1 + error.more).sum()
    }

    /// The first line that shows a file with a `p cnf` header to be in another format.
    pub(crate) fn foreign_line(&self) -> Option<Finding> {
        self.notable.iter().find_map(|&index| {
            let mark = self.blocks[index].marks.iter().find(|marks| marks.code == Code::OtherFormat)?.first.first()?;
            Some(Finding::new(Code::OtherFormat, shifted(&mark.span, self.origins[index].byte), &*mark.message))
        })
    }

    fn decide(&self, mut report: Report) -> Vec<Finding> {
        if let Some((format, span)) = &self.sniffed.foreign {
            return vec![Finding::new(Code::OtherFormat, span.clone(), format.message())];
        }
        match self.notation() {
            Notation::Configuration(_) => return Vec::new(),
            Notation::Foreign => return self.foreign_line().into_iter().collect(),
            _ if self.text.len_bytes() > MAX_TEXT => {
                return vec![Finding::new(Code::TooLarge, 0..0, "The text is longer than the limit of 2 GiB.")];
            }
            Notation::Dimacs => count_findings(self, &mut report),
            Notation::Infix => self.decide_infix(&mut report),
        }
        report.finish()
    }

    /// Whether a clause is `c` and then words that stand nowhere else, as a DIMACS comment would be.
    fn is_prose(&self, span: &Span) -> bool {
        let is_lone_word = |word: &&str| {
            word.len() > 2
                && word.chars().all(char::is_alphabetic)
                && self.variable(word).is_some_and(|var| self.usage.count(var, Use::Formula) == 1)
        };
        span.len() < 200
            && self
                .slice(span.clone())
                .strip_prefix("c ")
                .is_some_and(|rest| rest.split(' ').filter(is_lone_word).count() > 1)
    }

    fn decide_infix(&self, report: &mut Report) {
        let tally = &self.tally;
        if tally.v_as_name > 0 {
            report.reword(
                Code::AmbiguousV,
                "This `v` may be or, or the variable `v` that the file also has. Write ∨, or \"v\" for the variable.",
            );
        } else if report.total(Code::SideBySide) > 0 {
            report.reword(
                Code::AmbiguousV,
                "This `v` may be or, or a variable, as the file also writes literals side by side. Write ∨, or \"v\" for a variable.",
            );
        } else {
            report.drop(Code::AmbiguousV);
        }

        if tally.spelled_or == 0 {
            let remarks: Vec<Finding> = report
                .places(Code::SideBySide)
                .take(PLACES_SHOWN)
                .filter(|place| self.is_prose(&place.span))
                .map(|place| place.clone())
                .collect();
            report.drop(Code::SideBySide);
            report.add_all(remarks.into_iter());
        }
        for place in report.places(Code::SideBySide) {
            let is_remark = self.text.byte(place.span.start) == b'c' && self.text.byte(place.span.start + 1) == b' ';
            place.message = if is_remark {
                "This is read as a clause of variables. If it is a comment, start it with `#`: `c` does that only in DIMACS."
            } else {
                "Literals side by side are read as a clause, but this file spells out or elsewhere. Write the operator."
            }
            .into();
        }

        if tally.spelled_and > 0 {
            report.reword(
                Code::AmbiguousCaret,
                "This `^` may be and, or xor, as the file spells and in another way too. Write ∧ or ⊕.",
            );
        } else {
            let first = report.places(Code::AmbiguousCaret).next().map(|place| place.span.clone());
            report.drop(Code::AmbiguousCaret);
            report.add_all(first.into_iter().map(|span| {
                Finding::new(Code::CaretIsAnd, span, "`^` is read as and. For exclusive or, write ⊕ or xor.")
            }));
        }

        if self.usage.clashes > 0 {
            let labels = self.labels().filter(|(name, span, _)| {
                self.usage.is_variable(*name) && !self.text.byte(span.start).is_ascii_digit()
            });
            report.add_all(labels.map(|(_, span, _)| {
                let name = excerpt(&self.slice(span.clone()));
                let message = format!("{name} is a label here and a variable elsewhere. Rename the label, or write ↔ if the two sides are equal. Before ⊨, leave the label out: its statement is part of the formula.");
                Finding::new(Code::AmbiguousLabel, span, message)
            }));
        }
    }
}
