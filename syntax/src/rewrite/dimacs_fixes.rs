//! Quick fixes for what is wrong with DIMACS.

use super::fixes::fix;
use super::{Edit, Fix};
use crate::block::State;
use crate::token::is_blank;
use crate::{Code, Document, Finding, Role};

impl Document {
    pub(super) fn dimacs_fixes(&self, finding: &Finding) -> Vec<Fix> {
        let span = finding.span.clone();
        let text = self.slice(span.clone());
        let rewrite = |title: &str, header: String| {
            vec![fix(format!("{title} `{header}`"), self.headers().map(|old| Edit::new(old.span, &header)))]
        };
        match finding.code {
            Code::MissingHeader => {
                vec![fix(format!("Add `{}`", self.right_header()), [self.header_insertion(&self.right_header())])]
            }
            Code::BadHeader if self.header().is_none() && text.split_whitespace().count() <= 4 => {
                vec![fix(format!("Write `{}`", self.right_header()), [Edit::new(span, self.right_header())])]
            }
            Code::ClauseCount | Code::VariableCount => rewrite("Write", self.right_header()),
            Code::UnusedVariables if self.variables().len() == self.tally.max_var as usize => {
                rewrite("Write", format!("p cnf {} {}", self.tally.max_var, self.written_clauses()))
            }
            Code::Commas => {
                let trailing = self.line_at(span.end).end == span.end;
                let spaced = text.replace(", ", " ").replace(',', " ");
                let before_space = self.text.get_byte(span.end) == Some(b' ');
                vec![fix(
                    "Use spaces",
                    [Edit::new(span, if trailing || before_space { spaced.trim_end() } else { &spaced })],
                )]
            }
            Code::UnterminatedClause => vec![fix("End the clause with 0", [Edit::insert(span.end, " 0")])],
            Code::MissingZero => {
                let ends = |document: &Document, code: Code| {
                    let blocks =
                        document.notable.iter().map(|&index| (document.detailed(index), document.origins[index].byte));
                    let ends = blocks.flat_map(|(block, start)| {
                        block
                            .marks
                            .into_iter()
                            .filter(move |marks| marks.code == code)
                            .flat_map(move |marks| marks.first.into_iter().map(move |mark| start + mark.span.end))
                    });
                    ends.map(|end| Edit::insert(end, " 0")).collect::<Vec<Edit>>()
                };
                let last = ends(self, Code::UnterminatedClause);
                let each = self.may_end_lines().then(|| {
                    fix("End each of these lines with 0", ends(self, Code::MissingZero).into_iter().chain(last.clone()))
                });
                let one = (self.tally.zeros == 0 && self.header().is_none_or(|header| header.clauses == 1))
                    .then(|| fix("Make them one clause: end only the last line with 0", last));
                each.into_iter().chain(one).collect()
            }
            Code::TrailingZero => {
                let line = self.line_at(span.start);
                let alone = self.slice(line.clone()).trim() == text;
                let mut fixes = vec![fix("Delete the 0", [Edit::new(if alone { line } else { span }, "")])];
                fixes.extend(rewrite("Count it as the empty clause: write", self.right_header()));
                fixes
            }
            Code::EarlyEnd | Code::IgnoredClauses => {
                let ending = self.blocks.iter().position(|block| block.exit == State::Ended).unwrap_or(0);
                let percents = self.tokens(self.origins[ending].byte..span.start).filter_map(|token| {
                    let comment = self.slice(token.span.clone());
                    let at = token.span.end - comment.trim_start_matches(|c| c == ',' || is_blank(c)).len();
                    (token.role == Role::Comment && self.text.get_byte(at) == Some(b'%'))
                        .then(|| Edit::new(at..at + 1, "c"))
                });
                vec![
                    fix("Make the `%` line a comment, and read on", percents),
                    fix("Make this line a comment", [Edit::insert(span.start, "c ")]),
                ]
            }
            Code::NotAnInteger => {
                let mended = text
                    .replace(['–', '—', '‐', '‑', '~', '¬', '!'], "-")
                    .replace(['O', 'o'], "0")
                    .replace(['l', 'I'], "1");
                if mended.parse::<i32>().is_ok_and(|number| number != 0 || mended == "0") {
                    return vec![fix(format!("Write `{mended}`"), [Edit::new(span, mended)])];
                }
                let line = self.line_at(span.start);
                let before = self.slice(line.start..span.start);
                let may_comment =
                    span.end == line.end && (before.trim().is_empty() || before.trim_end().ends_with(" 0"));
                may_comment.then(|| fix("Make it a comment", [Edit::insert(span.start, "c ")])).into_iter().collect()
            }
            _ => Vec::new(),
        }
    }
}
