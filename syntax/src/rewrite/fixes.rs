//! Quick fixes. Each removes its finding; where a text has two readings, there is one fix for each.

use rustc_hash::FxHashSet;

use super::{Edit, apply};
use crate::{Code, Document, Finding, Span, Token};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// In order, and not overlapping.
    pub edits: Vec<Edit>,
}

/// The findings whose fix needs no choice from the author. Those of one round do not disturb each other, and the header
/// comes last because the others change its counts.
const ROUNDS: &[&[Code]] = &[
    &[Code::Commas, Code::MissingZero],
    &[Code::UnterminatedClause],
    &[Code::RepeatedLiteral],
    &[Code::Tautology, Code::RepeatedClause],
    &[Code::MissingHeader, Code::ClauseCount, Code::VariableCount],
];

pub(super) fn fix(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Fix {
    let mut edits: Vec<Edit> = edits.into_iter().collect();
    edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
    Fix { title: title.into(), edits }
}

impl Document {
    pub fn fixes(&self, finding: &Finding) -> Vec<Fix> {
        match finding.code {
            Code::RepeatedLiteral => self.without_repeats(&finding.span).into_iter().collect(),
            Code::Tautology | Code::RepeatedClause => {
                let constraint =
                    self.constraints_in(finding.span.clone()).find(|constraint| constraint.span == finding.span);
                let removable = constraint.filter(|_| !self.mode.adopt_assumptions);
                removable
                    .map(|constraint| fix("Remove this clause", self.removal(&[constraint], false)))
                    .into_iter()
                    .collect()
            }
            _ if self.is_dimacs() => self.dimacs_fixes(finding),
            _ => self.infix_fixes(finding),
        }
    }

    /// One edit that applies every fix that needs no choice, at all its places.
    pub fn fix_all(&self) -> Option<Edit> {
        let original = self.text.to_string();
        let mut text = original.clone();
        let mut document = self.clone();
        for codes in ROUNDS {
            let mut findings = document.findings_in_full();
            let mut edits: Vec<Edit> = if codes.contains(&Code::RepeatedClause) {
                findings.extend(document.review_up_to(usize::MAX));
                let spans: FxHashSet<&Span> = findings
                    .iter()
                    .filter(|finding| codes.contains(&finding.code))
                    .map(|finding| &finding.span)
                    .collect();
                let doomed: Vec<_> = document
                    .constraints_in(0..text.len())
                    .filter(|constraint| spans.contains(&constraint.span))
                    .collect();
                if document.error_count() > 0 || document.mode.adopt_assumptions {
                    Vec::new()
                } else {
                    document.removal(&doomed, false)
                }
            } else {
                let wanted = findings.iter().filter(|finding| codes.contains(&finding.code));
                wanted.filter_map(|finding| document.local_fix(finding)).flatten().collect()
            };
            edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
            edits.dedup();
            if !edits.is_empty() {
                text = apply(&text, &edits);
                document = Document::parse_with(&text, self.tuning);
            }
        }
        Edit::between(&original, &text)
    }

    /// The edits for this place alone.
    fn local_fix(&self, finding: &Finding) -> Option<Vec<Edit>> {
        match finding.code {
            Code::MissingZero => self.may_end_lines().then(|| vec![Edit::insert(finding.span.end, " 0")]),
            _ => self.fixes(finding).into_iter().next().map(|fix| fix.edits),
        }
    }

    /// False for a wrapped clause that the header counts as one: ending its lines would change the formula.
    pub(super) fn may_end_lines(&self) -> bool {
        self.header().is_none_or(|header| header.clauses != self.written_clauses())
    }

    fn without_repeats(&self, clause: &Span) -> Option<Fix> {
        let tokens: Vec<Token> = self.tokens_within(clause).collect();
        let mut seen = FxHashSet::default();
        let mut edits = Vec::new();
        let mut previous_end = None;
        for (lit, span) in tokens.iter().filter_map(Token::literal) {
            if let Some(end) = previous_end.filter(|_| !seen.insert(lit)) {
                let gap = self.slice(end..span.start);
                // Where a DIMACS clause wraps, its lines take part in telling whether a 0 is missing.
                if self.is_dimacs() && gap.contains(['\n', '\r'])
                    || gap.contains(['(', ')', '{', '}', '[', ']', '#', '%', '/', 'c', 'C']) && !gap.contains("\\/")
                {
                    return None;
                }
                edits.push(Edit::new(end..span.end, ""));
            }
            seen.insert(lit);
            previous_end = Some(span.end);
        }
        (!edits.is_empty()).then(|| fix("Remove the repeated literal", edits))
    }

    pub(super) fn tokens_within(&self, span: &Span) -> impl Iterator<Item = Token> {
        self.tokens(span.clone()).filter(|token| token.span.start >= span.start && token.span.end <= span.end)
    }
}
