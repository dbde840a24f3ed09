//! Reads a graph: DIMACS `.col`, or a plain list of edges.

use resolvent_solver::reductions::{Graph, SIZE_LIMIT};
use resolvent_syntax::{counted, natural_order};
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
    let lines = text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    let lines = (1..).zip(lines.map(words));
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

/// The words of a line up to any comment. Quotes hold a name together, and the signs around a pair are no part of it.
fn words(line: &str) -> Vec<&str> {
    let separates = |c: char| c.is_whitespace() || ",;()[]{}\u{1a}".contains(c);
    let words = line.split('"').enumerate().flat_map(|(at, part)| {
        let is_quoted = at % 2 == 1;
        part.split(move |c| !is_quoted && separates(c)).map(move |word| (word, is_quoted))
    });
    let data = words.take_while(|(word, is_quoted)| *is_quoted || !word.starts_with(['#', '%']));
    data.map(|(word, _)| word).filter(|word| !matches!(*word, "" | "-" | "--")).collect()
}

/// Each line is the two ends of an edge.
fn read_edges(lines: &[Line]) -> Result<Named, (usize, String)> {
    let is_heading =
        |words: &[&str]| matches!(&words.join(" ").to_lowercase()[..], "source target" | "from to" | "node1 node2");
    let lines = &lines[usize::from(lines.first().is_some_and(|(_, words)| is_heading(words)))..];
    let pair = |(line, words): &Line<'_>| match words[..] {
        [from, _] if from.ends_with(':') => {
            Err((*line, "this looks like an adjacency list; write each edge as two vertices".to_owned()))
        }
        [_, _] => Ok(()),
        _ => Err((*line, format!("an edge is two vertices, but this line has {}", counted(words.len(), "word")))),
    };
    lines.iter().try_for_each(pair)?;
    let mut names: Vec<&str> = lines.iter().flat_map(|(_, words)| words).copied().collect();
    names.sort_unstable_by(|a, b| natural_order(a, b));
    names.dedup();
    let is_count = |(_, words): &&Line| words[1] == (lines.len() - 1).to_string() && names.last() == Some(&words[0]);
    let warning = lines
        .first()
        .filter(is_count)
        .map(|(line, _)| format!("line {line} is read as an edge; remove it if it counts the vertices and edges"));
    let index: FxHashMap<&str, usize> = names.iter().copied().zip(0..).collect();
    let edges = lines.iter().map(|(_, words)| (index[words[0]], index[words[1]])).collect();
    Ok(Named {
        graph: Graph { vertices: names.len(), edges },
        names: names.into_iter().map(str::to_owned).collect(),
        warning,
    })
}
