//! Cuts infix text into lexemes. It keeps no state between them, and looks at most [`LOOKAHEAD`] bytes past one.

use crate::Operator::{self, *};
use crate::Span;
use crate::token::{is_blank, line_end};

pub(super) const LOOKAHEAD: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    Operator(Operator),
    Constant(bool),
    EmptySet,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Semicolon,
    Colon,
    Dot,
    Unknown,
    Newline,
    /// LaTeX's `\\`.
    LineBreak,
    Comment,
    Markup,
    End,
}

/// Longer spellings come before their prefixes.
const SYMBOLS: &[(&str, Kind)] = &[
    ("<-->", Kind::Operator(Iff)),
    ("<==>", Kind::Operator(Iff)),
    ("<->", Kind::Operator(Iff)),
    ("<=>", Kind::Operator(Iff)),
    ("<-", Kind::Operator(ImpliedBy)),
    ("<>", Kind::Operator(Resolve)),
    ("==>", Kind::Operator(Implies)),
    ("=>", Kind::Operator(Implies)),
    ("==", Kind::Unknown),
    ("=", Kind::Operator(Equals)),
    (":=", Kind::Operator(Equals)),
    (":", Kind::Colon),
    ("/\\", Kind::Operator(And)),
    ("\\/", Kind::Operator(Or)),
    ("\\&", Kind::Operator(And)),
    ("\\\\", Kind::LineBreak),
    ("\\{", Kind::Open(Bracket::Curly)),
    ("\\}", Kind::Close(Bracket::Curly)),
];

/// The lexeme at or after `from`, past white space.
pub(super) fn lex(text: &str, from: usize) -> (Kind, Span) {
    let start = from + text[from..].find(|c| c != ' ' && !is_blank(c)).unwrap_or(text.len() - from);
    let rest = &text[start..];
    let Some(first) = rest.chars().next() else { return (Kind::End, start..start) };
    let one = |kind| (kind, first.len_utf8());
    let second = rest.as_bytes().get(1).copied();
    let (kind, len) = match first {
        '\n' | '\r' => one(Kind::Newline),
        '(' => one(Kind::Open(Bracket::Round)),
        ')' => one(Kind::Close(Bracket::Round)),
        '[' => one(Kind::Open(Bracket::Square)),
        ']' => one(Kind::Close(Bracket::Square)),
        '{' => one(Kind::Open(Bracket::Curly)),
        '}' => one(Kind::Close(Bracket::Curly)),
        ',' => one(Kind::Comma),
        ';' => one(Kind::Semicolon),
        '.' | '…' => one(Kind::Dot),
        '$' => one(Kind::Markup),
        '#' | '%' => (Kind::Comment, line_end(rest, 0)),
        '/' if second == Some(b'/') => (Kind::Comment, line_end(rest, 0)),
        '-' if second == Some(b'>') => (Kind::Operator(Implies), 2),
        '-' if rest.starts_with("-->") => (Kind::Operator(Implies), 3),
        '−' if rest.starts_with("−>") => (Kind::Operator(Implies), "−>".len()),
        '!' if second == Some(b'=') => (Kind::Unknown, 2),
        '¬' | '~' | '!' | '-' | '−' | '∼' => one(Kind::Operator(Not)),
        '&' if second == Some(b'&') => (Kind::Operator(And), 2),
        '∧' | '&' | '*' | '·' | '⋅' | '^' => one(Kind::Operator(And)),
        '|' if second == Some(b'|') => (Kind::Operator(Or), 2),
        '|' if second == Some(b'=') => (Kind::Operator(Entails), 2),
        '|' if rest.starts_with("|- ") => (Kind::Unknown, 2),
        '∨' | '|' | '+' => one(Kind::Operator(Or)),
        '⊕' | '⊻' => one(Kind::Operator(Xor)),
        '→' | '⇒' | '⟶' | '⟹' => one(Kind::Operator(Implies)),
        '←' | '⇐' => one(Kind::Operator(ImpliedBy)),
        '↔' | '⇔' | '⟷' | '⟺' => one(Kind::Operator(Iff)),
        '⊨' | '⊧' => one(Kind::Operator(Entails)),
        '⋄' | '◇' | '♢' => one(Kind::Operator(Resolve)),
        '⊤' => one(Kind::Constant(true)),
        '⊥' | '□' | '◻' | '☐' => one(Kind::Constant(false)),
        '∅' => one(Kind::EmptySet),
        '"' | '“' => quoted(rest, first),
        '0'..='9' => number(rest),
        _ if is_name_start(first) => word(rest),
        _ => match SYMBOLS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            Some(&(spelling, kind)) => (kind, spelling.len()),
            None if first == '\\' => command(rest),
            None => one(Kind::Unknown),
        },
    };
    (kind, start..start + len)
}

fn is_name_start(c: char) -> bool {
    c == '_' || unicode_ident::is_xid_start(c)
}

/// Unicode lets a middle dot and a bar above a letter continue a name, but in logic they are operators.
fn continues_name(c: char) -> bool {
    unicode_ident::is_xid_continue(c) && !matches!(c, '·' | '\u{305}' | '\u{200c}' | '\u{200d}')
        || ('₀'..='₉').contains(&c)
}

fn number(text: &str) -> (Kind, usize) {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    match text[digits..].find(|c| !continues_name(c)).unwrap_or(text.len() - digits) {
        0 => (Kind::Number, digits),
        letters => (Kind::Unknown, digits + letters),
    }
}

fn word(text: &str) -> (Kind, usize) {
    let stem = text.find(|c| !continues_name(c)).unwrap_or(text.len());
    let keywords = [
        ("not", Kind::Operator(Not)),
        ("and", Kind::Operator(And)),
        ("or", Kind::Operator(Or)),
        ("xor", Kind::Operator(Xor)),
        ("true", Kind::Constant(true)),
        ("false", Kind::Constant(false)),
    ];
    match keywords.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(&text[..stem])) {
        Some(&(_, kind)) if !joins(text, stem) => (kind, stem),
        _ => name_from(text, stem),
    }
}

/// Whether a hyphen at `at` stands between letters or digits.
fn joins(text: &str, at: usize) -> bool {
    text[at..].strip_prefix('-').is_some_and(|after| after.starts_with(char::is_alphanumeric))
        && text[..at].ends_with(char::is_alphanumeric)
}

/// Continues a name at `at`, through hyphens, subscripts and indices.
fn name_from(text: &str, mut at: usize) -> (Kind, usize) {
    loop {
        at += text[at..].find(|c| !continues_name(c)).unwrap_or(text.len() - at);
        let suffix = match text.as_bytes().get(at) {
            Some(b'-') if joins(text, at) => Some(1),
            Some(b'{') if text[..at].ends_with('_') => enclosed(&text[at..], '}'),
            Some(b'[') => enclosed(&text[at..], ']'),
            _ => None,
        };
        match suffix {
            Some(len) => at += len,
            None if text[..at].ends_with('\u{304}') => return (Kind::Unknown, at),
            None => return (Kind::Name, at),
        }
    }
}

/// The length of a short index or subscript with its brackets.
fn enclosed(text: &str, close: char) -> Option<usize> {
    let mut inside = text.char_indices().skip(1).take_while(|&(at, _)| at < LOOKAHEAD - 24);
    let (at, end) = inside.find(|&(_, c)| !(c.is_alphanumeric() || matches!(c, '_' | ',' | ' ' | '-')))?;
    (end == close && text[1..at].contains(char::is_alphanumeric)).then_some(at + 1)
}

/// A name in quotes, in which a backslash takes the next character as it is. It ends on its line.
fn quoted(text: &str, open: char) -> (Kind, usize) {
    let close = if open == '"' { '"' } else { '”' };
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        match c {
            '\n' | '\r' => return (Kind::Unknown, at),
            _ if c == close && !escaped => {
                let readable = at > open.len_utf8() && !text[..at].contains('\u{fffd}');
                return (if readable { Kind::Name } else { Kind::Unknown }, at + c.len_utf8());
            }
            _ => escaped = c == '\\' && !escaped,
        }
    }
    (Kind::Unknown, text.len())
}

/// A LaTeX command.
fn command(text: &str) -> (Kind, usize) {
    let len = 1 + text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let kind = match &text[1..len] {
        "" if text[1..].starts_with([',', ';', ':', '!', ' ', '(', ')', '[', ']']) => return (Kind::Markup, 2),
        "begin" | "end" if text[len..].starts_with('{') => return (Kind::Markup, text_argument(text, len).1),
        "dots" | "ldots" => Kind::Dot,
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "quad" | "qquad" | "par"
        | "noindent" => Kind::Markup,
        "neg" | "lnot" | "sim" => Kind::Operator(Not),
        "overline" | "bar" if text[len..].starts_with('{') => match enclosed(&text[len..], '}') {
            Some(argument) if text[len + argument..].starts_with('_') => return (Kind::Unknown, len + argument + 1),
            _ => Kind::Operator(Not),
        },
        "land" | "wedge" | "cdot" => Kind::Operator(And),
        "lor" | "vee" => Kind::Operator(Or),
        "oplus" => Kind::Operator(Xor),
        "to" | "longrightarrow" | "Longrightarrow" | "rightarrow" | "Rightarrow" | "implies" => Kind::Operator(Implies),
        "gets" | "leftarrow" | "Leftarrow" => Kind::Operator(ImpliedBy),
        "longleftrightarrow" | "Longleftrightarrow" | "leftrightarrow" | "Leftrightarrow" | "iff" => {
            Kind::Operator(Iff)
        }
        "models" | "vDash" => Kind::Operator(Entails),
        "diamond" => Kind::Operator(Resolve),
        "top" => Kind::Constant(true),
        "bot" | "square" | "Box" => Kind::Constant(false),
        "emptyset" | "varnothing" => Kind::EmptySet,
        "text" if text[len..].starts_with("{ and }") => return (Kind::Operator(And), len + 7),
        "text" if text[len..].starts_with("{ or }") => return (Kind::Operator(Or), len + 6),
        "text" if text[len..].starts_with("{ ") => return (Kind::Unknown, text_argument(text, len).1),
        "mathcal" | "mathit" | "mathrm" | "mathsf" | "text" | "textit" | "texttt" => return text_argument(text, len),
        name if super::name::greek(name).is_some() => return name_from(text, len),
        _ => Kind::Unknown,
    };
    (kind, len)
}

/// `\text{…}` and its like, whose argument is a name.
fn text_argument(text: &str, from: usize) -> (Kind, usize) {
    if !text[from..].starts_with('{') {
        return (Kind::Unknown, from);
    }
    let (mut depth, mut escaped) = (0, false);
    for (at, c) in text[from..].char_indices() {
        match c {
            '\n' | '\r' => return (Kind::Unknown, from + at),
            '{' if !escaped => depth += 1,
            '}' if !escaped && depth == 1 => return (if at > 1 { Kind::Name } else { Kind::Unknown }, from + at + 1),
            '}' if !escaped => depth -= 1,
            _ => {}
        }
        escaped = c == '\\' && !escaped;
    }
    (Kind::Unknown, text.len())
}
