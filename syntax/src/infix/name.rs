//! Names: which spellings are the same one, how they sort, and how one is written so that it reads back.

use std::borrow::Cow;
use std::cmp::Ordering;

use unicode_normalization::UnicodeNormalization;

use super::lexer::{Kind, lex};

const GREEK: &[(&str, &str)] = &[
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("theta", "θ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("pi", "π"),
    ("rho", "ρ"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("omega", "ω"),
    ("phi", "φ"),
    ("varphi", "φ"),
    ("chi", "χ"),
    ("psi", "ψ"),
    ("Gamma", "Γ"),
    ("Delta", "Δ"),
    ("Sigma", "Σ"),
    ("Phi", "Φ"),
    ("Psi", "Ψ"),
];

const LATEX_CHARACTERS: &[(&str, char)] = &[
    ("textbackslash{}", '\\'),
    ("textasciitilde{}", '~'),
    ("textasciicircum{}", '^'),
    ("textquotedbl{}", '"'),
    ("textless{}", '<'),
    ("textgreater{}", '>'),
    ("textbar{}", '|'),
];

pub(super) fn greek(command: &str) -> Option<&'static str> {
    GREEK.iter().find(|(name, _)| *name == command).map(|found| found.1)
}

/// The name that a lexeme spells.
pub(super) fn normal(spelling: &str) -> Cow<'_, str> {
    if spelling.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-') {
        return spelling.into();
    }
    let name = if spelling.starts_with(['"', '“']) {
        let mut inside = spelling.chars();
        inside.next();
        inside.next_back();
        unescaped(inside.as_str(), |_| None)
    } else if let Some(command) = spelling.strip_prefix('\\') {
        let (head, rest) = command.split_at(command.bytes().take_while(u8::is_ascii_alphabetic).count());
        match greek(head) {
            Some(letter) => unbraced(&format!("{letter}{rest}")),
            None => unescaped(&rest[1..rest.len() - 1], |after| {
                LATEX_CHARACTERS.iter().find(|(name, _)| after.starts_with(name))
            }),
        }
    } else {
        unbraced(spelling)
    };
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

/// A backslash before a letter stays, unless it starts a spelling that `command` knows.
fn unescaped(mut text: &str, command: impl Fn(&str) -> Option<&'static (&'static str, char)>) -> String {
    let mut name = String::new();
    while let Some((before, after)) = text.split_once('\\') {
        name += before;
        let (meant, len) = match (command(after), after.chars().next()) {
            (Some(&(spelling, meant)), _) => (meant, spelling.len()),
            (None, Some(next)) if next.is_ascii_punctuation() => (next, 1),
            _ => ('\\', 0),
        };
        name.push(meant);
        text = &after[len..];
    }
    name + text
}

/// `x_{10}` is `x_10`, and `q[2, 3]` is `q[2,3]`.
fn unbraced(spelling: &str) -> String {
    let parts: Vec<&str> = spelling.split(',').map(str::trim).collect();
    let tight = parts.join(",").replace("[ ", "[").replace(" ]", "]");
    let mut name = String::new();
    let mut rest = &tight[..];
    while let Some((before, after)) = rest.split_once('{')
        && let Some((subscript, after)) = after.split_once('}')
    {
        let subscript = subscript.trim();
        name += before;
        name += &if subscript.chars().all(char::is_alphanumeric) {
            subscript.to_owned()
        } else {
            format!("{{{subscript}}}")
        };
        rest = after;
    }
    name + rest
}

/// Whether `name`, written without quotes, reads as that name wherever it stands.
pub fn is_plain_name(name: &str) -> bool {
    lex(name, 0) == (Kind::Name, 0..name.len())
        && normal(name) == name
        && !name.eq_ignore_ascii_case("v")
        && super::sequence::counting(name).is_none()
}

/// `name` as it is written in an infix formula.
pub fn quote_name(name: &str) -> Cow<'_, str> {
    if is_plain_name(name) {
        name.into()
    } else {
        format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")).into()
    }
}

/// `name` as it is written in LaTeX's math mode, so that it reads back.
pub fn latex_name(name: &str) -> String {
    let mut chars = name.chars();
    let (first, rest) = (chars.next().unwrap_or(' '), chars.as_str());
    let letter = match GREEK.iter().rfind(|(_, letter)| letter.starts_with(first)) {
        Some((command, _)) => Some(format!("\\{command}")),
        None => first.is_ascii_alphabetic().then(|| first.to_string()),
    };
    let is_simple = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    match (letter.filter(|_| is_plain_name(name)), rest.strip_prefix('_')) {
        (Some(letter), _) if rest.bytes().all(|byte| byte.is_ascii_digit()) => letter + rest,
        (Some(letter), Some(subscript)) if is_simple(subscript) => format!("{letter}_{{{subscript}}}"),
        _ => {
            let escaped = name.chars().map(|c| match LATEX_CHARACTERS.iter().find(|(_, meant)| *meant == c) {
                Some((command, _)) => format!("\\{command}"),
                None if "#$%&_{}".contains(c) => format!("\\{c}"),
                None => c.to_string(),
            });
            format!("\\textit{{{}}}", escaped.collect::<String>())
        }
    }
}

/// A subscript digit as an ordinary one, and any other character as it is.
pub fn plain_digit(c: char) -> char {
    char::from_digit(u32::from(c).wrapping_sub(u32::from('₀')), 10).unwrap_or(c)
}

/// Equal for names that differ only in case, underscores, subscripts or typeface. An underscore between digits tells `x1_12`
/// from `x11_2`, so it stays.
pub(crate) fn twin_key(name: &str) -> String {
    let mut key = String::with_capacity(name.len());
    let mut chars = name.nfkc().peekable();
    while let Some(c) = chars.next() {
        if c != '_' || key.ends_with(|c: char| c.is_ascii_digit()) && chars.peek().is_some_and(char::is_ascii_digit) {
            key.extend(c.to_lowercase());
        }
    }
    key
}

/// Orders runs of digits by their value, so that `x2` comes before `x10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    let is_digit = |c: char| plain_digit(c).is_ascii_digit();
    let (mut left, mut right) = (a, b);
    while let (Some(l), Some(r)) = (left.chars().next(), right.chars().next()) {
        let order = if is_digit(l) && is_digit(r) {
            let [l, r] = [&mut left, &mut right].map(|text| {
                let digits;
                (digits, *text) = text.split_at(text.find(|c| !is_digit(c)).unwrap_or(text.len()));
                digits.chars().map(plain_digit).skip_while(|&c| c == '0')
            });
            l.clone().count().cmp(&r.clone().count()).then_with(|| l.cmp(r))
        } else {
            (left, right) = (&left[l.len_utf8()..], &right[r.len_utf8()..]);
            plain_digit(l).cmp(&plain_digit(r))
        };
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len()).then_with(|| a.cmp(b))
}
