//! Synthetic colouring problems of the size of the FCC's spectrum auction, through `encode`, beside Kissat.

use fastrand::Rng;
use resolvent_tests::{Scratch, binary, run_on};

use crate::measure::{MINUTE, figure, has, heading, process};

const COLOURS: usize = 23;
/// Vertices, and the mean number of neighbours. Near 36, points start to form cliques of more than 23.
const INSTANCES: [(usize, f64); 5] = [(2000, 32.0), (3000, 33.0), (2500, 34.0), (2200, 35.0), (2800, 36.0)];

/// Random points in a square, joined where they are close.
fn edges(vertices: usize, degree: f64, seed: u64) -> Vec<(usize, usize)> {
    let mut rng = Rng::with_seed(seed);
    let points: Vec<(f64, f64)> = (0..vertices).map(|_| (rng.f64(), rng.f64())).collect();
    let reach = (degree / (std::f64::consts::PI * vertices as f64)).sqrt();
    let pairs = (0..vertices).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| (points[a].0 - points[b].0).hypot(points[a].1 - points[b].1) < reach).collect()
}

pub fn run() {
    let kissat = has("kissat");
    heading("vertices | edges | verdict | ours | Kissat");
    let mut solved = [0, 0];
    for (seed, (vertices, degree)) in (1..).zip(INSTANCES) {
        let edges = edges(vertices, degree, seed);
        let graph: String = edges.iter().map(|(a, b)| format!("{a} {b}\n")).collect();
        let scratch = Scratch::default();
        let file =
            scratch.write("auction.cnf", run_on(graph, &["encode", "colouring", "-", &COLOURS.to_string()]).stdout);
        let runs = [
            process(binary(), &["solve", &file], MINUTE),
            kissat.then(|| process("kissat", &["-q", &file], MINUTE)).flatten(),
        ];
        let runs = runs.map(|run| run.filter(|(_, status)| matches!(status, 10 | 20)));
        solved.iter_mut().zip(runs).for_each(|(count, run)| *count += usize::from(run.is_some()));
        let verdict = runs.iter().flatten().next().map_or("unknown", |run| if run.1 == 10 { "SAT" } else { "UNSAT" });
        println!(
            "| {vertices} | {} | {verdict} | {} | {} |",
            edges.len(),
            figure(runs[0].map(|run| run.0)),
            figure(runs[1].map(|run| run.0))
        );
    }
    println!(
        "| **solved within a minute, of {}** | | | {} | {} |",
        INSTANCES.len(),
        solved[0],
        if kissat { solved[1].to_string() } else { "–".into() }
    );
}
