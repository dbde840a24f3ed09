//! Quick fixes. Each removes its finding; where a text has two readings, there is one fix for each.

use rustc_hash::FxHashSet;

use super::{Edit, apply};
use crate::block::State;
use crate::token::is_blank;
use crate::{Code, Document, Finding, Operator, Role, Span, Token, quote_name};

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

fn fix(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Fix {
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
    fn may_end_lines(&self) -> bool {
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
                if gap.contains(['(', ')', '{', '}', '[', ']', '#', '%', '/', 'c', 'C']) && !gap.contains("\\/") {
                    return None;
                }
                edits.push(Edit::new(end..span.end, ""));
            }
            seen.insert(lit);
            previous_end = Some(span.end);
        }
        (!edits.is_empty()).then(|| fix("Remove the repeated literal", edits))
    }

    fn tokens_within(&self, span: &Span) -> impl Iterator<Item = Token> {
        self.tokens(span.clone()).filter(|token| token.span.start >= span.start && token.span.end <= span.end)
    }

    fn dimacs_fixes(&self, finding: &Finding) -> Vec<Fix> {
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
                    let at = token.span.end - comment.trim_start_matches(is_blank).len();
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

    fn infix_fixes(&self, finding: &Finding) -> Vec<Fix> {
        let span = finding.span.clone();
        let text = self.slice(span.clone());
        let unicode = self.writes_unicode(span.start);
        let sign = |operator: Operator| operator.spelled(unicode);
        let write = |meaning: &str, with: &str| {
            fix(
                format!("Read it as {meaning}: write {with}"),
                [Edit::new(
                    span.clone(),
                    format!("{}{with}{}", self.pad(span.start.wrapping_sub(1)), self.pad(span.end)),
                )],
            )
        };
        let either = |edit: &dyn Fn(&str) -> Vec<Edit>| {
            [Operator::Or, Operator::And]
                .map(|operator| fix(format!("Write {}", sign(operator)), edit(sign(operator))))
                .into()
        };
        match finding.code {
            Code::AmbiguousV => vec![write("or", sign(Operator::Or)), write("a variable", &format!("\"{text}\""))],
            Code::AmbiguousCaret => vec![write("and", sign(Operator::And)), write("exclusive or", sign(Operator::Xor))],
            Code::AmbiguousEmptySet => {
                let (empty, truth) = if unicode { ("□", "⊤") } else { ("false", "true") };
                vec![write("the empty clause", empty), write("no clauses", truth)]
            }
            Code::AmbiguousCommas => either(&|operator| vec![Edit::new(span.clone(), format!(" {operator} "))]),
            Code::MissingOperator => either(&|operator| {
                vec![Edit::insert(span.start, format!("{}{operator} ", self.pad(span.start.wrapping_sub(1))))]
            }),
            Code::SideBySide => {
                let literals: Vec<Span> = self
                    .tokens_within(&span)
                    .filter_map(|token| {
                        if token.role == Role::Constant(false) {
                            Some(token.span)
                        } else {
                            token.literal().map(|found| found.1)
                        }
                    })
                    .collect();
                let gaps = |operator: &str| {
                    let edit = |pair: &[Span]| match self.slice(pair[0].end..pair[1].start) {
                        gap if gap.trim_matches([' ', '\t', ',']).is_empty() => {
                            Edit::new(pair[0].end..pair[1].start, format!(" {operator} "))
                        }
                        _ => Edit::insert(pair[1].start, format!("{operator} ")),
                    };
                    literals.windows(2).map(edit).collect()
                };
                let mut fixes: Vec<Fix> = either(&gaps);
                if text.starts_with("c ") {
                    fixes.insert(0, fix("Make it a comment", [Edit::new(span.start..span.start + 1, "#")]));
                }
                fixes
            }
            Code::AmbiguousLabel => {
                let name = self
                    .tokens_within(&span)
                    .find_map(|token| if let Role::Label(name) = token.role { self.name(name) } else { None })
                    .unwrap_or_default();
                let free = (1..)
                    .map(|n| format!("{name}_rule{}", if n == 1 { String::new() } else { n.to_string() }))
                    .find(|name| self.variable(name).is_none())
                    .unwrap_or_default();
                let rename = fix(
                    format!("Keep it a label: rename it to {}", quote_name(&free)),
                    [Edit::new(span.clone(), quote_name(&free))],
                );
                let equals = self
                    .tokens(span.end..span.end + 8)
                    .find(|token| token.span.start >= span.end)
                    .filter(|token| token.role == Role::Operator(Operator::Equals));
                let equal = equals.map(|equals| {
                    fix(
                        format!("Read it as an equivalence: write {}", sign(Operator::Iff)),
                        [Edit::new(equals.span, sign(Operator::Iff))],
                    )
                });
                equal.into_iter().chain([rename]).collect()
            }
            Code::SimilarNames => {
                let var = self
                    .tokens_within(&span)
                    .find_map(|token| token.literal())
                    .map_or(0, |(lit, _)| lit.unsigned_abs());
                let twin = self.twins().into_iter().find(|pair| pair.0 == var).and_then(|pair| self.name(pair.1));
                twin.map(|twin| {
                    fix(
                        format!("Spell it {}", quote_name(&twin)),
                        self.occurrences(var, 0..usize::MAX).map(|token| Edit::new(token.span, quote_name(&twin))),
                    )
                })
                .into_iter()
                .collect()
            }
            Code::UnexpectedCharacter => match &*text {
                "==" | "≡" => vec![write("equivalence", sign(Operator::Iff))],
                "!=" | "≠" => vec![write("exclusive or", sign(Operator::Xor))],
                "–" | "—" | "‐" | "‑" => {
                    vec![fix(format!("Write {}", sign(Operator::Not)), [Edit::new(span.clone(), sign(Operator::Not))])]
                }
                _ => Vec::new(),
            },
            _ => Vec::new(),
        }
    }

    /// A space, if the byte at `offset` would run into a word beside it.
    fn pad(&self, offset: usize) -> &'static str {
        if self.text.get_byte(offset).is_none_or(|byte| byte.is_ascii_whitespace()) { "" } else { " " }
    }
}
