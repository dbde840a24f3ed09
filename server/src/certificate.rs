//! Reads a solver's answer: the SAT Competition's `s` and `v` lines, MiniSat's result file, or a JSON array.

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    Sat,
    Unsat,
    Unknown,
}

/// What the text says of the formula, if it says one thing.
pub fn claim(text: &str) -> Result<Option<Claim>, String> {
    let mut claims = text.lines().filter_map(|line| match line.trim().strip_prefix("s ").unwrap_or(line).trim() {
        "SATISFIABLE" | "SAT" => Some(Claim::Sat),
        "UNSATISFIABLE" | "UNSAT" => Some(Claim::Unsat),
        "UNKNOWN" | "INDETERMINATE" | "INDET" => Some(Claim::Unknown),
        _ => None,
    });
    let first = claims.next();
    if claims.any(|other| Some(other) != first) { Err("it gives two different verdicts".into()) } else { Ok(first) }
}

/// The values that the text gives to variables, by number. `None` if it has no model. With `bare`, lines of integers
/// count without a `v`.
pub fn model(text: &str, bare: bool) -> Result<Option<FxHashMap<u32, bool>>, String> {
    let numbers: Vec<i32> = if let Some(array) = json_array(text) {
        array
    } else {
        let marked = text.lines().filter_map(|line| {
            line.trim_start().strip_prefix('v').filter(|rest| !rest.starts_with(char::is_alphabetic))
        });
        let mut lines: Vec<&str> = marked.collect();
        if lines.is_empty() && bare {
            lines = text
                .lines()
                .filter(|line| line.trim_start().starts_with(|c: char| c == '-' || c.is_ascii_digit()))
                .collect();
        }
        let words = lines.iter().flat_map(|line| line.split_whitespace());
        let numbers: Vec<i32> = words
            .map(|word| word.parse().map_err(|_| format!("`{word}` in its model is no literal")))
            .collect::<Result<_, _>>()?;
        match numbers.iter().position(|&number| number == 0) {
            _ if lines.is_empty() => return Ok(None),
            None => return Err("its model is cut short: there is no final 0".into()),
            Some(at) if at + 1 < numbers.len() => return Err("its model goes on after the final 0".into()),
            Some(_) => numbers,
        }
    };
    let mut values = FxHashMap::default();
    for number in numbers.into_iter().filter(|&number| number != 0) {
        if values.insert(number.unsigned_abs(), number > 0) == Some(number < 0) {
            return Err(format!("its model gives variable {} both values", number.unsigned_abs()));
        }
    }
    Ok(Some(values))
}

/// Mallob's array, or the `model` of our own JSON.
fn json_array(text: &str) -> Option<Vec<i32>> {
    let text = text.trim();
    let array = if text.starts_with('{') {
        text
    } else {
        text.lines().map(str::trim).find(|line| line.starts_with('[') && line.ends_with(']')).unwrap_or(text)
    };
    let json: serde_json::Value = serde_json::from_str(array).ok()?;
    serde_json::from_value(json.get("model").cloned().unwrap_or(json)).ok()
}

/// Whether a certificate that starts with these bytes is a model, and not an LRAT proof.
pub fn is_model(start: &[u8]) -> bool {
    let text = String::from_utf8_lossy(start);
    let is_comment = |line: &&str| line.is_empty() || line.starts_with('c');
    let Some(first) = text.trim_start_matches('\u{feff}').lines().map(str::trim).find(|line| !is_comment(line)) else {
        return false;
    };
    let zeros = text
        .lines()
        .filter(|line| !is_comment(line))
        .flat_map(str::split_whitespace)
        .filter(|&word| word == "0")
        .count();
    let is_literals = first.split_whitespace().all(|word| word.parse::<i64>().is_ok() || word == "-");
    first.starts_with(['s', 'v', 'S', 'U', '[', '{']) || is_literals && zeros <= 1
}
