//! The `p cnf` line.

use crate::block::{Block, shifted};
use crate::finding::excerpt;
use crate::token::is_blank;
use crate::{Code, MAX_VARIABLE, Role, Span, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Header {
    pub span: Span,
    pub variables: Var,
    pub variables_span: Span,
    pub clauses: usize,
    pub clauses_span: Span,
}

impl Header {
    pub fn shifted(&self, by: usize) -> Header {
        Header {
            span: shifted(&self.span, by),
            variables_span: shifted(&self.variables_span, by),
            clauses_span: shifted(&self.clauses_span, by),
            ..*self
        }
    }
}

/// The words of a line, with their spans. Commas separate words too.
pub(crate) fn words(line: &str) -> impl Iterator<Item = (Span, &str)> + Clone {
    line.split(|c| is_blank(c) || c == ',').filter(|word| !word.is_empty()).map(|word| {
        let start = word.as_ptr().addr() - line.as_ptr().addr();
        (start..start + word.len(), word)
    })
}

/// Reads the line that starts with `p` at offset `at`. Returns where the header ends: only a comment can follow it.
pub(super) fn read(line: &str, at: usize, block: &mut Block) -> usize {
    let words: Vec<(Span, &str)> = words(line).take(5).map(|(span, word)| (shifted(&span, at), word)).collect();
    let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let whole = at..at + line.trim_end_matches(is_blank).len();
    let (variables, clauses) = match &words[..] {
        [(_, p), (_, cnf), variables, clauses, rest @ ..]
            if p.len() == 1
                && cnf.eq_ignore_ascii_case("cnf")
                && is_count(variables.1)
                && is_count(clauses.1)
                && rest.iter().all(|(_, word)| word.starts_with(['c', 'C'])) =>
        {
            (variables, clauses)
        }
        _ => {
            block.mark(Code::BadHeader, whole.clone(), || {
                format!(
                    "{} is not a header. Write `p cnf`, then the numbers of variables and of clauses.",
                    excerpt(line)
                )
            });
            return whole.end;
        }
    };
    block.token(words[0].0.clone(), Role::Keyword);
    block.token(words[1].0.clone(), Role::Keyword);
    block.token(variables.0.clone(), Role::Number);
    block.token(clauses.0.clone(), Role::Number);
    let declared = variables.1.parse().ok().filter(|&count| count <= MAX_VARIABLE).unwrap_or_else(|| {
        block.mark(Code::VariableTooLarge, variables.0.clone(), || too_large(variables.1));
        MAX_VARIABLE
    });
    block.headers.push(Header {
        span: at..clauses.0.end,
        variables: declared,
        variables_span: variables.0.clone(),
        clauses: clauses.1.parse().unwrap_or(usize::MAX),
        clauses_span: clauses.0.clone(),
    });
    clauses.0.end
}

pub(super) fn too_large(number: &str) -> String {
    format!("{} is past the limit: the largest variable is 2^31 − 1 = {MAX_VARIABLE}.", excerpt(number))
}
