//! Takes constraints out of the text, by deleting them or commenting them out, and leaves every other clause as it is.

use super::Edit;
use crate::token::is_blank;
use crate::{Code, Constraint, Document, Operator, Role, Span};

/// How far from a constraint its joining operator is looked for.
const NEARBY: usize = 256;

impl Document {
    /// `constraints` are in order. With `keep`, their text stays as comments.
    pub fn removal(&self, constraints: &[Constraint], keep: bool) -> Vec<Edit> {
        if self.is_dimacs() {
            let mut edits: Vec<Edit> =
                constraints.iter().map(|constraint| self.dimacs_removal(&constraint.span, keep)).collect();
            let left = self.written_clauses() - constraints.len();
            if !constraints.is_empty() {
                edits.extend(self.headers().map(|header| Edit::new(header.clauses_span, left.to_string())));
                // With the other clauses gone, a last one that wraps and has no 0 would be an error.
                let open = self.findings().into_iter().find(|finding| finding.code == Code::UnterminatedClause);
                let stays = open
                    .map(|open| open.span.end)
                    .filter(|&end| constraints.iter().all(|constraint| constraint.span.end != end));
                edits.extend(stays.map(|end| Edit::insert(end, " 0")));
                // What is left of a file without a header may no longer look like DIMACS.
                if self.header().is_none() {
                    edits.insert(0, self.header_insertion(&format!("p cnf {} {left}", self.declared_variables())));
                }
            }
            edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
            return edits;
        }
        // Taking text out can change what its neighbours mean: `{a, b, {c}}` without `{c}` is a clause. So the tidy
        // edits are tried out, and where they fail the constraints give way to ⊤.
        let tidy = self.infix_removal(constraints, keep, true);
        let is_removed = |index: &usize| {
            constraints
                .get(constraints.partition_point(|constraint| constraint.clauses.end <= *index))
                .is_some_and(|constraint| constraint.clauses.contains(index))
        };
        let after = self.edited(&tidy);
        let expected = self.clauses().filter(|clause| !is_removed(&clause.index)).map(|clause| clause.lits);
        let works = after.notation() == self.notation()
            && after.error_count() <= self.error_count()
            && after.clauses().map(|clause| clause.lits).eq(expected);
        if works { tidy } else { self.infix_removal(constraints, keep, false) }
    }

    /// Puts a line above the header or, without one, above the first clause.
    pub fn header_insertion(&self, line: &str) -> Edit {
        let start = self.line_at(self.anchor().start).start;
        let mark = if self.text.get_char(self.text.byte_to_char(start)) == Some('\u{feff}') { 3 } else { 0 };
        Edit::insert(start + mark, format!("{line}{}", self.newline()))
    }

    fn dimacs_removal(&self, span: &Span, keep: bool) -> Edit {
        let lines = self.alone_on_lines(span, &['c', 'C']);
        let newline = self.newline();
        match lines {
            Some(lines) if keep => self.commented(lines, "c"),
            Some(lines) => self.deleted(lines),
            None if keep => {
                Edit::new(span.clone(), format!("{newline}{}{newline}", self.commented(span.clone(), "c").text))
            }
            None => Edit::new(span.clone(), ""),
        }
    }

    fn infix_removal(&self, constraints: &[Constraint], keep: bool, tidy: bool) -> Vec<Edit> {
        let mut edits: Vec<Edit> = Vec::new();
        let mut remarks: Vec<Edit> = Vec::new();
        for constraint in constraints {
            let taken_to = edits.last().map_or(0, |edit| edit.span.end);
            let span = if tidy { self.with_joint(constraint, taken_to) } else { constraint.span.clone() };
            match self.alone_on_lines(&span, &['#', '%', '/']).filter(|lines| tidy && lines.start >= taken_to) {
                Some(lines) if keep => edits.push(self.commented(lines, "#")),
                Some(lines) => edits.push(self.deleted(lines)),
                None => {
                    let truth = if self.writes_unicode(span.start) { "(⊤)" } else { "(true)" };
                    edits.push(Edit::new(span, if tidy { "" } else { truth }));
                    let remark = self.commented(constraint.span.clone(), "#").text + self.newline();
                    remarks.extend(keep.then(|| Edit::insert(self.line_at(constraint.span.start).start, remark)));
                }
            }
        }
        for remark in &mut remarks {
            let covering =
                edits.iter().find(|edit| edit.span.start < remark.span.start && remark.span.start < edit.span.end);
            if let Some(edit) = covering {
                // Whatever stands before on that line must not end up in the comment, nor the comment in a statement.
                *remark = Edit::insert(self.line_at(edit.span.start).start, &remark.text);
            }
        }
        remarks.append(&mut edits);
        remarks.sort_by_key(|edit| (edit.span.start, edit.span.end));
        remarks
    }

    /// The constraint with the operator that joins it to a neighbour, or with its label if it is all that has it.
    fn with_joint(&self, constraint: &Constraint, taken_to: usize) -> Span {
        let span = &constraint.span;
        let meaningful = |token: &crate::Token| !matches!(token.role, Role::Comment | Role::Markup);
        let is_joint = |token: &crate::Token| {
            token.role == Role::Operator(Operator::And)
                || token.role == Role::Separator && self.slice(token.span.clone()) == ","
        };
        let before: Vec<_> = self
            .tokens(span.start.saturating_sub(NEARBY)..span.start)
            .filter(|token| token.span.end <= span.start)
            .filter(meaningful)
            .collect();
        let mut after =
            self.tokens(span.end..span.end + NEARBY).filter(|token| token.span.start >= span.end).filter(meaningful);
        let line = self.text.byte_to_line(span.end);
        let joint_before = before.last().filter(|token| is_joint(token) && token.span.start >= taken_to);
        let joint_after = after.next().filter(is_joint);
        let is_tight = |gap: Span| self.slice(gap).trim().is_empty();
        match (joint_before, joint_after) {
            (before, Some(joint))
                if is_tight(span.end..joint.span.start)
                    && (before.is_none() || self.text.byte_to_line(joint.span.start) == line) =>
            {
                span.start..joint.span.end + usize::from(self.text.get_byte(joint.span.end) == Some(b' '))
            }
            (Some(joint), _) if is_tight(joint.span.end..span.start) => {
                let space = joint.span.start > taken_to && self.text.byte(joint.span.start - 1) == b' ';
                joint.span.start - usize::from(space)..span.end
            }
            _ => {
                let own = |(_, clauses): &(_, Span)| *clauses == constraint.clauses;
                let labelled =
                    !constraint.clauses.is_empty() && self.label_of(constraint.clauses.start).filter(own).is_some();
                let label = before
                    .iter()
                    .rfind(|token| matches!(token.role, Role::Label(_)))
                    .filter(|token| labelled && token.span.start >= taken_to);
                label.map_or(span.start, |label| label.span.start)..span.end
            }
        }
    }

    /// The whole lines of `span`, if nothing but a comment after it shares them.
    fn alone_on_lines(&self, span: &Span, comment_starts: &[char]) -> Option<Span> {
        let lines = self.line_at(span.start).start..self.line_at(span.end).end.max(span.end);
        let margin = |gap: Span| (gap.len() < NEARBY).then(|| self.slice(gap).trim_matches(is_blank).to_owned());
        let after = margin(span.end..lines.end)?;
        let is_comment = after.starts_with(comment_starts) && !after.starts_with("/\\");
        let marked = self.slice(lines.start..span.start).starts_with('\u{feff}');
        (margin(lines.start..span.start)?.is_empty() && (after.is_empty() || is_comment))
            .then(|| lines.start + if marked { 3 } else { 0 }..lines.end)
    }

    fn commented(&self, span: Span, marker: &str) -> Edit {
        let text = self.slice(span.clone());
        let lines: Vec<String> =
            text.split(['\n', '\r']).filter(|line| !line.is_empty()).map(|line| format!("{marker} {line}")).collect();
        Edit::new(span, lines.join(self.newline()))
    }

    fn deleted(&self, lines: Span) -> Edit {
        let next = self.text.byte_to_line(lines.end) + 1;
        Edit::new(lines.start..self.text.try_line_to_byte(next).unwrap_or(lines.end), "")
    }
}
