//! Variable names, and the variables that count for models, from DIMACS comments.
//!
//! Prose can look like an entry (`c 256 state variables`), so a convention counts only when the comments follow it as
//! a table. No two variables get the same name.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Var;
use crate::sniff::is_integer;
use crate::token::is_blank;

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    pub of: FxHashMap<Var, Name>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Name {
    pub text: Box<str>,
    /// Which comment gives the name, and where in it.
    pub comment: usize,
    pub within: Range<usize>,
    /// The comment names several bits of one value.
    pub shared: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Convention {
    /// `c var 7 name`, `c varname 1 x`, `c name <-> 892`, and CBMC's own names: never prose.
    Explicit,
    /// `c 9 = x4`, `c 5: name`
    Marked,
    /// `c 2 Logging`
    NumberFirst,
    /// `c name = 3`
    Assigned,
    /// `c name 32 33 34`
    NameFirst,
}

struct Entry<'a> {
    convention: Convention,
    var: Var,
    name: &'a str,
    bit: Option<usize>,
    comment: usize,
    offset: usize,
}

/// What a count in prose is followed by.
const COUNTED: &[&str] = &["variable", "variables", "vars", "clause", "clauses", "literal", "literals", "constraints"];
/// What Kconfig extractors write after a name.
const TYPES: &[&str] =
    &["bool", "boolean", "nonbool", "tristate", "string", "int", "hex", "number", "choice_bool", "hidden_bool"];

impl Names {
    /// `comments` start with their `c`. Numbers above `variables` name nothing.
    pub fn read<'a>(comments: impl Iterator<Item = &'a str>, variables: Var) -> Names {
        let mut entries = Vec::new();

        for (comment, line) in comments.enumerate() {
            let Some(body) = line[1..].strip_prefix(is_blank).map(|body| body.trim_matches(is_blank)) else { continue };
            if projection(line).is_some() {
                continue;
            }
            parse(body, |convention, var, name, bit| {
                if (1..=variables).contains(&var) && !name.is_empty() {
                    let offset = name.as_ptr().addr() - line.as_ptr().addr();
                    entries.push(Entry { convention, var, name, bit, comment, offset });
                }
            });
        }

        use Convention::*;
        let mut names = Names::default();
        let mut taken = FxHashSet::default();
        for convention in [Explicit, Marked, NumberFirst, Assigned, NameFirst] {
            let mut table: Vec<&Entry> = entries.iter().filter(|entry| entry.convention == convention).collect();
            if convention != Explicit {
                let is_count = |entry: &&Entry| {
                    entry.name.split(' ').any(|word| COUNTED.contains(&word.trim_end_matches([',', '.'])))
                };
                if table.len() != variables as usize || table.iter().all(is_count) {
                    table.retain(|entry| !is_count(entry));
                }
                if !is_table(convention, &table, variables) {
                    continue;
                }
            }
            // Where prose and the table give one variable, the entry whose neighbour is its neighbour's wins.
            let follows = |a: &Entry, b: &Entry| a.comment + 1 == b.comment && a.var + 1 == b.var;
            let is_in_row = |at: usize| {
                at > 0 && follows(table[at - 1], table[at])
                    || table.get(at + 1).is_some_and(|next| follows(table[at], next))
            };
            let (in_row, apart): (Vec<usize>, Vec<usize>) =
                (0..table.len()).partition(|&at| convention == Explicit || is_in_row(at));
            in_row.into_iter().chain(apart).map(|at| table[at]).for_each(|entry| names.insert(entry, &mut taken));
        }
        names
    }

    fn insert(&mut self, entry: &Entry, taken: &mut FxHashSet<String>) {
        if self.of.contains_key(&entry.var) {
            return;
        }
        let mut text = entry.bit.map_or_else(|| entry.name.to_owned(), |bit| format!("{}[{bit}]", entry.name));
        // A name that is a number would pass for a variable without one.
        while is_integer(&text) && text != entry.var.to_string() || !taken.insert(text.clone()) {
            text = format!("{text}#{}", entry.var);
        }
        let within = entry.offset..entry.offset + entry.name.len();
        self.of
            .insert(entry.var, Name { text: text.into(), comment: entry.comment, within, shared: entry.bit.is_some() });
    }
}

/// Whether `c 1 name` is sure to give this name, in a table of such lines that starts from variable 1.
pub fn is_table_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !name.contains(char::is_whitespace)
        && !COUNTED.contains(&name.trim_end_matches([',', '.']))
}

/// The variables of the `c ind` and `c p show` lines among `comments`, ascending, if there are such lines.
pub(crate) fn shown<'a>(comments: impl Iterator<Item = &'a str>, variables: Var) -> Option<Vec<Var>> {
    let mut lists = comments.filter_map(projection).peekable();
    lists.peek()?;
    let mut shown: Vec<Var> = lists.flatten().filter(|var| (1..=variables).contains(var)).collect();
    shown.sort_unstable();
    shown.dedup();
    Some(shown)
}

pub(super) fn projection(comment: &str) -> Option<impl Iterator<Item = Var>> {
    let (first, rest) = first_word(comment[1..].trim_start_matches(is_blank));
    let list = match (first, first_word(rest)) {
        ("ind", _) => rest,
        ("p", ("show", list)) => list,
        _ => return None,
    };
    let words = list.split_whitespace().take_while(|&word| word != "0");
    (!list.is_empty() && words.clone().all(is_integer)).then(|| words.filter_map(|word| word.parse().ok()))
}

/// What follows the sign that stands between a number and its name.
fn after_sign(text: &str) -> Option<&str> {
    ["<->", "->", ":", "="]
        .iter()
        .find_map(|sign| text.strip_prefix(sign))
        .map(|name| name.trim_start_matches(is_blank))
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(is_blank).unwrap_or((text, &text[text.len()..]));
    (word, rest.trim_start_matches(is_blank))
}

/// Calls `entry` for each variable that the comment would name.
fn parse<'a>(body: &'a str, mut entry: impl FnMut(Convention, Var, &'a str, Option<usize>)) {
    let column = |text: &'a str| text.split('\t').next().unwrap_or(text).trim_matches(is_blank);
    let (first, rest) = first_word(body);
    let (second, third) = first_word(rest);
    if let ("var" | "varname", Ok(var)) = (first, second.parse()) {
        return entry(Convention::Explicit, var, column(after_sign(third).unwrap_or(third)), None);
    }
    let digits = body.bytes().take_while(u8::is_ascii_digit).count();
    if let Ok(var) = body[..digits].parse() {
        let after = body[digits..].trim_start_matches('$');
        if let Some(name) = after_sign(after.trim_start_matches(is_blank)).map(column) {
            // A sentence after a number and a colon is a numbered remark.
            return entry(Convention::Marked, var, if name.split_whitespace().count() > 3 { "" } else { name }, None);
        }
        // A clause that is commented out is no name.
        if after.starts_with(is_blank)
            && !rest.split([' ', '\t', ',']).take(2).all(|word| word.is_empty() || is_integer(word))
        {
            entry(Convention::NumberFirst, var, if TYPES.contains(&third) { second } else { column(rest) }, None);
        }
        if after.is_empty() || after.starts_with([' ', '\t', ',']) {
            return;
        }
    }
    for (separator, convention) in [("<->", Convention::Explicit), ("=", Convention::Assigned)] {
        if let Some((name, number)) = body.rsplit_once(separator)
            && let Ok(var) = number.trim_matches(is_blank).parse()
        {
            return entry(convention, var, name.trim_matches(is_blank), None);
        }
    }
    let bits: Vec<&str> = rest.split_whitespace().collect();
    let is_bit = |word: &&str| matches!(*word, "TRUE" | "FALSE") || is_integer(word) && *word != "0";
    if !is_integer(first) && !first.ends_with(':') && bits.iter().all(is_bit) {
        let from_cbmc = first.rsplit_once('#').is_some_and(|(name, _)| !name.is_empty());
        let convention = if from_cbmc { Convention::Explicit } else { Convention::NameFirst };
        for (bit, var) in bits.iter().enumerate().filter_map(|(bit, word)| Some((bit, word.parse().ok()?))) {
            entry(convention, var, first, (bits.len() > 1).then_some(bit));
        }
    }
}

fn is_table(convention: Convention, entries: &[&Entry], variables: Var) -> bool {
    let vars: FxHashSet<Var> = entries.iter().map(|entry| entry.var).collect();
    let names: FxHashSet<_> = entries.iter().map(|entry| (entry.name, entry.bit)).collect();
    let rows = entries.len();
    if rows == 0 || vars.len() * 2 <= rows || names.len() * 2 <= rows {
        return false;
    }
    let single_words = entries.iter().all(|entry| !entry.name.contains(is_blank));
    let ascending = entries.is_sorted_by(|a, b| a.var < b.var);
    let from_one = ascending && entries[0].var == 1;
    let number_leads = matches!(convention, Convention::Marked | Convention::NumberFirst);
    let covers_half = vars.len() * 2 >= variables as usize;
    let is_marked = convention == Convention::Marked && single_words;
    let consecutive = entries.is_sorted_by(|a, b| a.var + 1 == b.var);
    let plurals = entries.iter().all(|entry| entry.name.ends_with('s') && entry.name.starts_with(char::is_lowercase));
    match rows {
        1 => variables == 1 || is_marked || number_leads && single_words && (from_one || covers_half),
        _ if consecutive && (from_one || rows > 2) && (number_leads || single_words) => true,
        2 => {
            vars.len() == variables as usize
                || is_marked
                || number_leads && ascending && (covers_half || from_one && !plurals)
        }
        3..8 => covers_half || is_marked || number_leads && ascending && (single_words || from_one) && !plurals,
        8..32 => covers_half || number_leads || ascending,
        _ => true,
    }
}
