//! Reads a graph: DIMACS `.col`, or a plain list of edges.

use resolvent_solver::reductions::{Graph, SIZE_LIMIT};
use resolvent_syntax::natural_order;
use rustc_hash::FxHashMap;

pub struct Named {
    pub graph: Graph,
    /// By vertex.
    pub names: Vec<String>,
    /// Something odd that does not stop the reading.
    pub warning: Option<String>,
}

type Line<'a> = (usize, Vec<&'a str>);

/// An error comes with its line, from 1.
pub fn read(text: &str) -> Result<Named, (usize, String)> {
    let lines = text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')).zip(1..).map(
        |(line, number)| {
            let data = line.split(['#', '%']).next().unwrap_or(line);
            (
                number,
                data.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '\u{1a}'))
                    .filter(|word| !word.is_empty())
                    .collect(),
            )
        },
    );
    let lines: Vec<Line> = lines.filter(|(_, words): &Line| !words.is_empty()).collect();
    let is_col = |(_, words): &Line| matches!(words[..], ["p", _, _, _] | ["p", "edge" | "col", _] | ["e", _, _]);
    if lines.iter().any(is_col) { read_col(&lines) } else { read_edges(&lines) }
}

fn read_col(lines: &[Line]) -> Result<Named, (usize, String)> {
    let mut header: Option<(usize, usize)> = None;
    let mut edges = Vec::new();
    for (line, words) in lines {
        let number = |word: &str| word.parse::<usize>().map_err(|_| (*line, format!("`{word}` is not a whole number")));
        match (&words[..], header) {
            ([first, ..], _) if first.starts_with('c') => {}
            (["p", "edge" | "edges" | "col", vertices, count], None) if number(vertices)? <= SIZE_LIMIT => {
                header = Some((number(vertices)?, number(count)?))
            }
            (["p", "edge" | "edges" | "col", _, _], None) => {
                return Err((*line, format!("the graph has more than the limit of {SIZE_LIMIT} vertices")));
            }
            (["p", ..], None) => return Err((*line, "the header of a graph is `p edge VERTICES EDGES`".into())),
            (["p", ..], Some(_)) => return Err((*line, "this is a second header".into())),
            (_, None) => return Err((*line, "the header `p edge VERTICES EDGES` must come first".into())),
            // A weight may follow the two ends, and `n` lines weigh vertices. Neither changes these problems.
            (["e", from, to] | ["e", from, to, _], Some((vertices, _))) => {
                let vertex = |word: &str| {
                    number(word)?
                        .checked_sub(1)
                        .filter(|&vertex| vertex < vertices)
                        .ok_or((*line, format!("there is no vertex {word}: the header declares 1 to {vertices}")))
                };
                edges.push((vertex(from)?, vertex(to)?));
            }
            (["n", _, _], _) => {}
            _ => return Err((*line, "an edge is `e` and two vertices".into())),
        }
    }
    let (vertices, declared) = header.unwrap_or_default();
    // Many files list each edge in both directions, and count it either way.
    let fits = [edges.len(), edges.len() * 2].contains(&declared) || declared.checked_mul(2) == Some(edges.len());
    let warning = (!fits)
        .then(|| format!("the header declares {declared} edges, but the file has {}; every edge is read", edges.len()));
    Ok(Named {
        graph: Graph { vertices, edges },
        names: (1..=vertices).map(|vertex| vertex.to_string()).collect(),
        warning,
    })
}

/// A line is the two ends of an edge, or one vertex without edges.
fn read_edges(lines: &[Line]) -> Result<Named, (usize, String)> {
    if let Some((line, words)) = lines.iter().find(|(_, words)| words.len() > 2) {
        return Err((*line, format!("an edge is two vertices, but this line has {} words", words.len())));
    }
    let is_heading = |words: &[&str]| matches!(&words.join(" ").to_lowercase()[..], "source target" | "from to");
    let lines = &lines[usize::from(lines.first().is_some_and(|(_, words)| is_heading(words)))..];
    let mut names: Vec<&str> = lines.iter().flat_map(|(_, words)| words).map(|word| word.trim_matches('"')).collect();
    names.sort_unstable_by(|a, b| natural_order(a, b));
    names.dedup();
    let index: FxHashMap<&str, usize> = names.iter().copied().zip(0..).collect();
    let edges = lines
        .iter()
        .filter_map(|(_, words)| Some((index[words[0].trim_matches('"')], index[words.get(1)?.trim_matches('"')])))
        .collect();
    Ok(Named {
        graph: Graph { vertices: names.len(), edges },
        names: names.into_iter().map(str::to_owned).collect(),
        warning: None,
    })
}
