//! Completion of names, labels and operators.

use resolvent_syntax::{Document, Notation, Operator, Role, Span, quote_name};

use super::print::Printer;
use crate::problem::Literal;

const NAMES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Label,
    Operator,
    Keyword,
}

#[derive(Debug)]
pub struct Item {
    pub label: String,
    pub kind: Kind,
    pub detail: String,
    /// What is matched against the typed word, and what replaces it.
    pub filter: String,
    pub insert: String,
}

pub struct Completions {
    pub replaces: Span,
    pub items: Vec<Item>,
    /// Typing on may bring other items.
    pub incomplete: bool,
}

const OPERATORS: &[(&str, &str, Operator)] = &[
    ("not", "\\neg \\lnot", Operator::Not),
    ("and", "\\land \\wedge", Operator::And),
    ("or", "\\lor \\vee", Operator::Or),
    ("xor", "\\oplus", Operator::Xor),
    ("implies", "\\to \\rightarrow", Operator::Implies),
    ("iff", "\\leftrightarrow", Operator::Iff),
    ("entails", "\\models", Operator::Entails),
    ("resolve", "\\diamond", Operator::Resolve),
];

pub fn complete(document: &Document, offset: usize) -> Option<Completions> {
    let in_comment =
        document.tokens(offset..offset).any(|token| token.role == Role::Comment && token.span.start + 1 < offset);
    if in_comment || !matches!(document.notation(), Notation::Dimacs | Notation::Infix) {
        return None;
    }
    let text = document.text();
    let word_len: usize = text
        .chars_at(text.byte_to_char(offset))
        .reversed()
        .take(256)
        .take_while(|&c| c.is_alphanumeric() || c == '_')
        .map(char::len_utf8)
        .sum();
    let has_backslash = offset > word_len && text.byte(offset - word_len - 1) == b'\\';
    let replaces = offset - word_len - usize::from(has_backslash)..offset;
    let typed = document.slice(replaces.clone());
    let lower = typed.to_lowercase();
    let matches = |name: &str| name.to_lowercase().contains(&lower);
    let item = |label: &str, kind, detail: String, insert: String| Item {
        label: super::print::visible(label).into_owned(),
        kind,
        detail,
        filter: label.to_owned(),
        insert,
    };

    let mut items = Vec::new();
    if document.is_dimacs() {
        if typed.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let named = document
            .named_variables()
            .into_iter()
            .filter_map(|var| Some((var, document.name(var).filter(|name| matches(name))?)));
        items.extend(
            named
                .take(NAMES)
                .map(|(var, name)| item(&name, Kind::Variable, format!("variable {var}"), var.to_string())),
        );
        return Some(Completions { replaces, incomplete: items.len() == NAMES, items });
    }

    // The word being typed is itself a variable by now, and is no suggestion unless it stands elsewhere too.
    let is_only_here = |var| document.occurrences(var, 0..usize::MAX).nth(1).is_none();
    let names = document.some_variables(NAMES, matches).into_iter().filter_map(|var| Some((var, document.name(var)?)));
    items.extend(
        names
            .filter(|(var, name)| *name != typed || !is_only_here(*var))
            .map(|(_, name)| item(&name, Kind::Variable, String::new(), quote_name(&name).into_owned())),
    );
    let incomplete = items.len() + 1 >= NAMES;
    let labels = document
        .labels()
        .filter_map(|(label, _, clauses)| Some((document.name(label).filter(|name| matches(name))?, clauses)));
    for (name, clauses) in labels.take(NAMES) {
        let clause = (clauses.len() == 1)
            .then(|| Printer::new(document).short_clause(&Literal::of_clause(document, clauses.start)));
        items.push(item(&name, Kind::Label, clause.unwrap_or_default(), quote_name(&name).into_owned()));
    }

    let unicode = has_backslash || document.writes_unicode(offset);
    let constants = [
        ("true", "\\top", if unicode { "⊤" } else { "true" }),
        ("false", "\\bot \\square", if unicode { "□" } else { "false" }),
    ];
    for (word, commands, sign) in
        OPERATORS.iter().map(|&(word, commands, operator)| (word, commands, operator.spelled(unicode))).chain(constants)
    {
        let filter = if has_backslash {
            commands.split(' ').find(|command| command.starts_with(&*typed)).map_or(format!("\\{word}"), str::to_owned)
        } else {
            word.to_owned()
        };
        items.push(Item {
            label: format!("{sign} {word}"),
            kind: Kind::Operator,
            detail: commands.into(),
            filter,
            insert: sign.into(),
        });
    }
    items.extend(
        ["atleast", "atmost", "exactly"]
            .map(|word| item(word, Kind::Keyword, format!("{word}(2, a, b, c)"), word.into())),
    );
    Some(Completions { replaces, items, incomplete: incomplete || has_backslash })
}
