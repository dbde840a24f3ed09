//! Drives the real `resolvent` binary: as a command, and as a language server over stdio.

mod client;
mod command;
pub mod differential;
pub mod formulas;
pub mod processes;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use client::{Client, position};
pub use command::{Ran, Scratch, binary, json, run, run_on};

/// Long enough for a loaded machine. A test that needs it has failed.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// Asks until there is an answer.
pub fn eventually<T>(what: &str, mut answer: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        if let Some(answer) = answer() {
            return answer;
        }
        assert!(began.elapsed() < PATIENCE, "gave up waiting for {what}");
        std::thread::sleep((began.elapsed() / 8).clamp(Duration::from_micros(200), Duration::from_millis(20)));
    }
}

/// A file of the repository.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

pub fn example(name: &str) -> String {
    std::fs::read_to_string(project("examples").join(name)).expect("the example exists")
}

/// How many random cases a test tries: `default`, unless `RESOLVENT_CASES` asks for another number.
pub fn cases(default: u64) -> u64 {
    std::env::var("RESOLVENT_CASES").map_or(default, |count| count.parse().expect("RESOLVENT_CASES is a number"))
}

/// A row of the corpus's manifest.
pub struct Sample {
    pub path: PathBuf,
    pub name: String,
    /// `sat`, `unsat`, `hard` or `error`.
    pub expect: String,
    pub clauses: Option<u64>,
}

impl Sample {
    /// Its clauses, if it is plain DIMACS.
    pub fn read(&self) -> formulas::Clauses {
        formulas::read_dimacs(&String::from_utf8_lossy(&std::fs::read(&self.path).expect("the file can be read")))
    }
}

/// The real files in the folder that `RESOLVENT_CORPUS` names. Without one there are none, which only CI takes amiss.
pub fn corpus() -> Vec<Sample> {
    let Some(folder) = std::env::var_os("RESOLVENT_CORPUS").map(PathBuf::from) else {
        assert!(std::env::var_os("CI").is_none(), "CI must set RESOLVENT_CORPUS");
        // Not through `eprintln!`, which the test runner would hide.
        _ = std::io::Write::write_all(&mut std::io::stderr(), b"SKIPPED: real files, as RESOLVENT_CORPUS is not set\n");
        return Vec::new();
    };
    let manifest = std::fs::read_to_string(folder.join("manifest.tsv")).expect("the corpus has a manifest.tsv");
    let sample = |row: &str| {
        let cells: Vec<&str> = row.split('\t').collect();
        let name = cells[0].rsplit('/').next().unwrap_or_default().to_owned();
        Sample { path: folder.join(cells[0]), name, expect: cells[1].to_owned(), clauses: cells[2].parse().ok() }
    };
    manifest.lines().skip(1).map(sample).collect()
}
