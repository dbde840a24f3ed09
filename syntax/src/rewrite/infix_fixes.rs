//! Quick fixes for what is wrong or ambiguous in infix. They spell operators as the text around them does.

use super::fixes::fix;
use super::{Edit, Fix};
use crate::{Code, Document, Finding, Operator, Role, Span, quote_name};

impl Document {
    pub(super) fn infix_fixes(&self, finding: &Finding) -> Vec<Fix> {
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
            Code::AmbiguousPremises => either(&|operator| {
                let commas = self.tokens_within(&span).filter(|token| token.role == Role::Separator);
                commas
                    .map(|comma| Edit::new(comma.span.clone(), format!(" {operator}{}", self.pad(comma.span.end))))
                    .collect()
            }),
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
                "|-" | "⊢" => vec![write("a question", sign(Operator::Entails))],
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
