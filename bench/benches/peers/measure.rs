//! Clocks, peers and tables. All times are seconds on the wall.

use std::ffi::OsStr;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait_timeout::ChildExt;

pub const MINUTE: f64 = 60.0;

pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let began = Instant::now();
    let result = std::hint::black_box(work());
    let taken = began.elapsed().as_secs_f64();
    drop(result);
    taken
}

pub fn median(samples: impl IntoIterator<Item = f64>) -> f64 {
    let mut samples: Vec<f64> = samples.into_iter().collect();
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The median of up to nine runs, or as many as fit into two seconds. `None` if one has no time.
pub fn typical(mut run: impl FnMut() -> Option<f64>) -> Option<f64> {
    let mut samples = vec![run()?];
    while samples.len() < 9 && (samples.iter().sum::<f64>() < 2.0 || samples.len() == 2) {
        samples.push(run()?);
    }
    Some(median(samples))
}

/// A whole process's time and exit status, or `None` if it took longer than `limit`.
pub fn process(program: impl AsRef<OsStr>, arguments: &[&str], limit: f64) -> Option<(f64, i32)> {
    let began = Instant::now();
    let mut child = Command::new(program)
        .args(arguments)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .expect("the program starts");
    let status = child.wait_timeout(Duration::from_secs_f64(limit)).expect("the program can be waited for");
    let taken = began.elapsed().as_secs_f64();
    _ = child.kill();
    _ = child.wait();
    Some((taken, status?.code()?))
}

/// The typical time of a program that must end with one of `statuses` within a minute.
pub fn timed(program: impl AsRef<OsStr>, arguments: &[&str], statuses: &[i32]) -> Option<f64> {
    typical(|| process(&program, arguments, MINUTE).filter(|(_, status)| statuses.contains(status)).map(|run| run.0))
}

/// Whether the peer is on PATH. Says so if it is not, and else gives its version where it has one.
pub fn has(peer: &str) -> bool {
    let found = which::which(peer).is_ok();
    if !found {
        println!("\n`{peer}` is missing.");
    } else if let (true, Ok(output)) =
        (matches!(peer, "cadical" | "kissat"), Command::new(peer).arg("--version").output())
    {
        println!("\n`{peer}` is version {}.", String::from_utf8_lossy(&output.stdout).trim());
    }
    found
}

pub fn geometric_mean(ratios: &[f64]) -> Option<f64> {
    (!ratios.is_empty()).then(|| (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp())
}

pub fn ratio(a: Option<f64>, b: Option<f64>) -> Option<f64> {
    Some(a? / b?)
}

/// To three significant digits, or a dash for no result.
pub fn figure(value: impl Into<Option<f64>>) -> String {
    value
        .into()
        .map_or("–".into(), |value| format!("{value:.*}", (2.0 - value.max(1e-4).log10().floor()).max(0.0) as usize))
}

pub fn heading(columns: &str) {
    println!("\n| {columns} |\n|{}", "---|".repeat(columns.split('|').count()));
}

pub fn row(name: &str, values: impl IntoIterator<Item = impl Into<Option<f64>>>) {
    println!("| {name} | {} |", values.into_iter().map(figure).collect::<Vec<_>>().join(" | "));
}
