//! Tells the notation from the start of the text: the leading comments, and a bounded stretch after them.

use std::borrow::Cow;

use ropey::Rope;

use crate::Span;
use crate::dimacs::words;
use crate::token::is_blank;

/// How far past the first line of data a header or a configuration key is looked for.
const STRETCH: usize = 8 << 10;
/// How much of a line is looked at.
const LINE: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Dimacs,
    Infix,
    /// A neighbouring format, which gets one error that names it.
    Foreign,
    /// The settings of the named program, which share the `.cnf` extension and are none of our business.
    Configuration(&'static str),
}

impl Notation {
    pub fn name(self) -> &'static str {
        match self {
            Notation::Dimacs => "dimacs",
            Notation::Infix => "infix",
            Notation::Foreign | Notation::Configuration(_) => "other",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Format {
    name: &'static str,
    holds: &'static str,
}

const WCNF: Format = Format { name: "WCNF", holds: "weighted clauses for MaxSAT" };
const QDIMACS: Format = Format { name: "QDIMACS", holds: "a quantified formula" };
const KNF: Format = Format { name: "KNF", holds: "cardinality constraints" };
const TPTP: Format = Format { name: "TPTP", holds: "first-order formulas" };

impl Format {
    pub fn message(self) -> String {
        format!(
            "This file is {}, which holds {}. Resolvent reads DIMACS CNF and infix formulas.",
            self.name, self.holds
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sniffed {
    pub notation: Notation,
    /// The line that gives a foreign format away.
    pub foreign: Option<(Format, Span)>,
    /// An edit beyond this offset cannot change the answer.
    pub reach: usize,
}

pub(crate) fn is_integer(word: &str) -> bool {
    let digits = word.strip_prefix(['-', '−', '+']).unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The format that a line such as `e 1 2 0` or `h -1 0` belongs to.
pub(crate) fn foreign_line(line: &str) -> Option<Format> {
    let mut words = words(line).map(|(_, word)| word);
    let format = match words.next()? {
        "a" | "e" => QDIMACS,
        "h" => WCNF,
        "k" => KNF,
        _ => return None,
    };
    (words.clone().count() > 1 && words.all(is_integer)).then_some(format)
}

pub(crate) fn sniff(text: &Rope) -> Sniffed {
    let mut evidence = Evidence::default();
    let mut first_data: Option<(usize, Notation)> = None;
    let mut start = 0;
    let mut saw_formula = false;
    for whole in text.lines() {
        let head = whole.slice(..whole.len_chars().min(LINE));
        let head = Cow::from(head);
        let head = head.trim_end_matches(['\n', '\r']);
        let line = head.trim_matches(is_blank);
        let found = |notation, format: Option<Format>| Sniffed {
            notation,
            foreign: format.map(|format| (format, start..start + head.len())),
            reach: start + whole.len_bytes().min(4 * LINE),
        };
        match header_format(line) {
            Some(None) => return found(Notation::Dimacs, None),
            Some(format) => return found(Notation::Foreign, format),
            None => {}
        }
        let has_operator = line.starts_with(['c', 'C']) && line.contains(['|', '&', '∨', '∧', '→', '↔', '¬', '~']);
        // A file whose lines all start like `cell[1] ∨ cell[2]` must not be read to its end in search of data.
        let is_formula = has_operator && line[1..].starts_with(char::is_alphanumeric);
        let is_comment =
            !is_formula && (line.is_empty() || line.starts_with(['c', 'C', '#', '%']) || line.starts_with("//"));
        if first_data.is_none() {
            if let Some(format) = foreign_line(line).or(is_tptp(line).then_some(TPTP)) {
                return found(Notation::Foreign, Some(format));
            }
            if !is_comment {
                // After `c | d`, a lone 0 or 1 is a constant, and the line above was no comment.
                let is_constant = saw_formula && matches!(line.trim_matches(|c| c == ',' || is_blank(c)), "0" | "1");
                let whole_line = whole.len_chars() <= LINE;
                first_data = Some((
                    start,
                    if !is_constant && is_dimacs_data(line, whole_line) { Notation::Dimacs } else { Notation::Infix },
                ));
            }
        }
        saw_formula |= has_operator;
        evidence.weigh(line);
        start += whole.len_bytes();
        if first_data.is_some_and(|(at, _)| start > at + STRETCH) {
            break;
        }
    }
    let notation = match (first_data, evidence.program()) {
        (Some((_, Notation::Dimacs)), _) => Notation::Dimacs,
        (_, Some(program)) => Notation::Configuration(program),
        _ => Notation::Infix,
    };
    Sniffed { notation, foreign: None, reach: first_data.map_or(start, |(at, _)| at + STRETCH + 4 * LINE + 1) }
}

/// `Some(None)` for a `p cnf` line, and the format for another problem line.
fn header_format(line: &str) -> Option<Option<Format>> {
    if !line.starts_with(['p', 'P', ',']) {
        return None;
    }
    let mut words = words(line).map(|(_, word)| word.to_ascii_lowercase());
    let kind = words.next().filter(|p| p == "p").and(words.next())?;
    let counted = words.next().is_some_and(|word| is_integer(&word));
    Some(Some(match kind.as_str() {
        "cnf" => return Some(None),
        "wcnf" => WCNF,
        "knf" => KNF,
        "inccnf" | "icnf" => Format { name: "iCNF", holds: "a series of incremental problems" },
        "gcnf" => Format { name: "GCNF", holds: "groups of clauses" },
        "cnf+" => Format { name: "CNF+ (`p cnf+`)", holds: "cardinality constraints" },
        "sat" | "satx" | "sate" | "satex" if counted => {
            Format { name: "DIMACS SAT (`p sat`)", holds: "a prefix formula" }
        }
        "edge" | "col" if counted => Format { name: "DIMACS COL", holds: "a graph, for `resolvent encode`" },
        _ => return None,
    }))
}

fn is_tptp(line: &str) -> bool {
    ["cnf(", "fof(", "tff(", "thf(", "include('"].iter().any(|start| line.starts_with(start))
        && (line.ends_with(").") || !line.contains(['=', ':']))
}

fn is_dimacs_data(line: &str, whole_line: bool) -> bool {
    let xor = line.strip_prefix('x').filter(|rest| rest.ends_with(" 0"));
    let mut words: Vec<&str> = words(xor.unwrap_or(line)).map(|(_, word)| word).collect();
    if !whole_line {
        words.pop();
    }
    let numbers = words.iter().take_while(|word| is_integer(word)).count();
    numbers > 0 && (numbers == words.len() || numbers > 1 && words[numbers - 1] == "0")
}

/// What speaks for a configuration file. Each of its lines can also be a formula: `[client]` is a list of one literal.
#[derive(Default)]
struct Evidence {
    certain: Option<&'static str>,
    mentioned: Option<&'static str>,
    sections: usize,
    settings: usize,
    formulas: usize,
    data: usize,
    mysql_keys: usize,
}

const MYSQL_SECTIONS: &[&str] =
    &["mysql", "mariadb", "galera", "client-", "isamchk", "myisamchk", "ndbd", "xtrabackup"];
const MYSQL_KEYS: &[&str] = &[
    "user",
    "password",
    "host",
    "port",
    "socket",
    "database",
    "datadir",
    "bind_address",
    "max_connections",
    "server_id",
];
const OPENSSL_KEYS: &[&str] = &[
    "openssl_conf",
    "RANDFILE",
    "default_bits",
    "default_ca",
    "distinguished_name",
    "basicConstraints",
    "subjectAltName",
    "keyUsage",
    "extendedKeyUsage",
    "authorityKeyIdentifier",
    "subjectKeyIdentifier",
    "CipherString",
];
const WIRESHARK_DIRECTIVES: &[&str] = &[
    "END", "EXPORTS", "MODULE", "IMPORT", "INCLUDE", "PDU", "FN_", "TYPE_", "FIELD_", "REGISTER", "OPT", "NO_EMIT",
    "OMIT_",
];

impl Evidence {
    fn weigh(&mut self, line: &str) {
        let any_starts = |text: &str, starts: &[&str]| starts.iter().any(|start| text.starts_with(start));
        if line.is_empty() || line.starts_with("c ") {
            self.data += usize::from(!line.is_empty());
            return;
        }
        if line.starts_with(['#', ';']) {
            if line.strip_prefix("#.").is_some_and(|directive| any_starts(directive, WIRESHARK_DIRECTIVES)) {
                self.certain = Some("Wireshark");
            }
            let lower = line.to_ascii_lowercase();
            let programs = [("mysql", "MySQL"), ("mariadb", "MySQL"), ("openssl", "OpenSSL")];
            self.mentioned =
                self.mentioned.or(programs.iter().find(|(word, _)| lower.contains(word)).map(|found| found.1));
            return;
        }
        self.data += 1;
        let is_key = |key: &str| {
            (key.len() > 1 || matches!(key, "C" | "L" | "O") && self.sections > 0)
                && key.chars().all(|c| c.is_ascii_alphanumeric() || "_-.".contains(c))
        };
        let bare = line.split('#').next().unwrap_or(line).trim();
        if let Some(section) = bare.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).map(str::trim) {
            if is_key(section) && section.starts_with(char::is_alphabetic) {
                self.sections += 1;
                if any_starts(section, MYSQL_SECTIONS) {
                    self.certain = Some("MySQL");
                } else if matches!(section, "req" | "v3_req" | "v3_ca" | "CA_default") {
                    self.mentioned = Some("OpenSSL");
                } else if section == "client" {
                    self.mentioned = Some("MySQL");
                }
            } else {
                self.formulas += 1;
            }
        } else if any_starts(bare, &["!includedir ", "!include "]) && bare.contains(['/', '\\', '.']) {
            self.certain = Some("MySQL");
        } else if any_starts(bare, &[".include ", ".pragma "]) {
            self.certain = Some("OpenSSL");
        } else if let Some((key, value)) = bare.split_once('=').filter(|(key, _)| is_key(key.trim())) {
            if OPENSSL_KEYS.contains(&key.trim()) {
                self.certain = Some("OpenSSL");
            }
            let is_mysql_key = MYSQL_KEYS.contains(&&*key.trim().replace('-', "_"));
            self.mysql_keys += usize::from(is_mysql_key);
            let is_formula = value.contains(['∨', '∧', '¬', '→', '⋄', '|', '~'])
                || [" & ", "->", " or ", " and "].iter().any(|operator| value.contains(operator))
                || value.trim_start().starts_with(['(', '{', '[', '>']);
            *if is_formula && !is_mysql_key { &mut self.formulas } else { &mut self.settings } += 1;
        } else if bare.starts_with("skip-") && is_key(bare) {
            self.settings += 1;
        } else if !is_key(bare) || bare.starts_with('-') {
            self.formulas += 1;
        }
    }

    fn program(&self) -> Option<&'static str> {
        let only_comments = self.data == 0 && self.mentioned.is_some();
        let has_hints = self.mentioned.is_some() && self.formulas == 0;
        let looks_like_settings = self.sections > 0 && (has_hints || self.settings > 2 * self.formulas)
            || self.mysql_keys > 1 && self.formulas == 0;
        let certain =
            self.certain.filter(|&program| program == "Wireshark" || self.formulas <= self.sections + self.settings);
        certain.or((only_comments || looks_like_settings).then(|| self.mentioned.unwrap_or("MySQL or OpenSSL")))
    }
}
