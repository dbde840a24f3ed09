//! `encode`, against brute force on small graphs.

use fastrand::Rng;
use resolvent_tests::formulas::numbers;
use resolvent_tests::{example, json, run_on};

/// The indices in the names of the true variables, if there is a model.
fn answer(graph: &str, problem: &str, k: usize) -> Option<Vec<Vec<String>>> {
    let encoded = run_on(graph, &["encode", problem, "-", &k.to_string()]);
    let solved = json(&encoded.stdout, "solve");
    assert!(
        encoded.status == 0 && solved["diagnostics"].as_array().unwrap().iter().all(|each| each["severity"] == "hint"),
        "{encoded:?}"
    );
    let indices = |lit: i32| {
        Some(
            solved["names"][lit.to_string()]
                .as_str()?
                .split(['[', ',', ']'])
                .skip(1)
                .filter(|index| !index.is_empty())
                .map(str::to_owned)
                .collect(),
        )
    };
    Some(numbers(solved.get("model")?).into_iter().filter_map(indices).collect())
}

/// Every list of `length` numbers from 1 to `most`.
fn tuples(length: usize, most: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..most.pow(length as u32)).map(move |code| (0..length as u32).map(|at| code / most.pow(at) % most + 1).collect())
}

#[test]
fn a_model_reads_as_the_answer_and_there_is_one_exactly_when_it_should() {
    for seed in 0..25 {
        let mut rng = Rng::with_seed(seed);
        let (n, k) = (rng.usize(2..=5), rng.usize(1..=4));
        let edges: Vec<Vec<usize>> = tuples(2, n).filter(|pair| pair[0] < pair[1] && rng.bool()).collect();
        let graph = format!(
            "c A graph\r\np edge {n} {}\r\n{}",
            edges.len(),
            edges.iter().map(|edge| format!("e {} {}\r\n", edge[0], edge[1])).collect::<String>()
        );
        let joined = |a: usize, b: usize| edges.contains(&vec![a.min(b), a.max(b)]);
        let distinct = |vertices: &[usize]| (0..vertices.len()).all(|at| !vertices[..at].contains(&vertices[at]));
        let check = |problem: &str, (length, most): (usize, usize), is_right: &dyn Fn(&[usize]) -> bool| {
            let found = answer(&graph, problem, k).map(|mut named| {
                named.sort();
                named.iter().map(|indices| indices.last().unwrap().parse().unwrap()).collect::<Vec<usize>>()
            });
            assert_eq!(found.is_some(), tuples(length, most).any(|tuple| is_right(&tuple)), "{problem} {k} of {graph}");
            assert!(found.is_none_or(|found| found.len() >= length && is_right(&found)), "{problem} {k} of {graph}");
        };
        check("colouring", (n, k), &|colours| edges.iter().all(|edge| colours[edge[0] - 1] != colours[edge[1] - 1]));
        check("independent-set", (k, n), &|set| {
            distinct(set) && set.iter().all(|&a| set.iter().all(|&b| !joined(a, b)))
        });
        check("longest-path", (k + 1, n), &|path| {
            distinct(path) && path.windows(2).all(|step| joined(step[0], step[1]))
        });
    }
}

#[test]
fn an_edge_list_keeps_its_names() {
    assert_eq!(answer(&example("australia.edges"), "colouring", 3).unwrap()[0][0], "NSW");
    assert_eq!(answer(&example("australia.edges"), "colouring", 2), None);
    let spelled = "\u{feff}source,target\n(p, \"New York\") # a note\nC# -- p\n";
    assert_eq!(answer(spelled, "independent-set", 2).unwrap(), [["C#"], ["New York"]]);
    assert!(run_on("3 2\n1 2\n2 3\n", &["encode", "colouring", "-", "2"]).stderr.contains("line 1 is read as an edge"));
}

#[test]
fn a_bad_graph_gets_an_error_with_its_line() {
    for (graph, words) in [
        ("p edge 2 1\ne 1 3", "line 2: there is no vertex 3"),
        ("c x\ne 1 2", "line 2: the header"),
        ("p edge 2 1\n\ne 1 x", "line 3: `x`"),
        ("a b\na b c", "line 2"),
        ("a-b", "line 1"),
        ("a: b", "adjacency"),
        ("p cnf 1 1\n1 0", "line 1"),
    ] {
        let ran = run_on(graph, &["encode", "colouring", "-", "3"]);
        assert!(ran.status == 1 && ran.stdout.is_empty() && ran.stderr.contains(words), "{ran:?}");
    }
    assert!(run_on("a b", &["encode", "colouring", "-", "999999999999"]).stderr.contains("more than"));
}
