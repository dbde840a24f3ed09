//! The stages of `cargo xtask test`. Each installs what it needs, and one that fails does not stop the others.

use std::cell::OnceCell;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

use crate::node::Node;
use crate::process::{Run, cargo, command};
use crate::{downloads, package, system};

/// A stage's second argument is what follows a slash in its name, as in `vscode/view`.
type Stage = fn(&Shared, Option<&str>) -> Result<()>;

const STAGES: &[(&str, Stage)] = &[
    ("format", format),
    ("clippy", clippy),
    ("lint", |shared, _| shared.node()?.npm("run --silent lint").run()),
    ("types", |shared, _| shared.node()?.npm("run --silent types").run()),
    ("grammar", |shared, _| shared.node()?.npm("run --silent grammar").run()),
    ("unit", unit),
    ("end-to-end", end_to_end),
    ("neovim", neovim),
    ("vscode", vscode),
    ("crates", |_, _| cargo("package --workspace --no-verify --allow-dirty").run()),
];

/// What several stages need, made at most once.
#[derive(Default)]
struct Shared {
    node: OnceCell<Node>,
    binary: OnceCell<PathBuf>,
}

impl Shared {
    fn node(&self) -> Result<&Node> {
        made_once(&self.node, Node::install)
    }

    fn binary(&self) -> Result<&Path> {
        Ok(made_once(&self.binary, package::binary)?)
    }

    /// Node, with all that a script of `tests/vscode` needs named in its environment.
    fn workbench(&self) -> Result<Command> {
        let node = self.node()?;
        let mut command = node.command();
        command
            .env("RESOLVENT_CHROMIUM", system::browser()?)
            .env("RESOLVENT_CODE_SERVER", downloads::code_server(node)?)
            .env("RESOLVENT_BIN", self.binary()?)
            .env("RESOLVENT_VSIX", package::vsix(node, self.binary()?)?)
            .env("RESOLVENT_SHOTS", package::target_folder()?.join("screenshots"));
        Ok(command)
    }
}

fn made_once<T>(cell: &OnceCell<T>, make: fn() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

pub fn run(wanted: &[&str]) -> Result<()> {
    let all: Vec<&str> = STAGES.iter().map(|&(name, _)| name).collect();
    let mut plan = Vec::new();
    for &word in if wanted.is_empty() { &all } else { wanted } {
        let (name, part) = word.split_once('/').map_or((word, None), |(name, part)| (name, Some(part)));
        let found = STAGES.iter().find(|stage| stage.0 == name);
        let &(_, stage) = found.with_context(|| format!("there is no stage `{name}`; there are {}", all.join(", ")))?;
        plan.push((word, stage, part));
    }
    let has_corpus = plan.iter().all(|(word, ..)| !reads_corpus(word)) || check_corpus()?;

    let shared = Shared::default();
    let mut summary = String::new();
    let mut failures = 0;
    for (word, stage, part) in plan {
        eprintln!("\n== {word}");
        let start = Instant::now();
        let outcome = stage(&shared, part);
        failures += usize::from(outcome.is_err());
        let outcome = outcome.map_or_else(|error| format!("FAILED: {error:#}"), |()| "ok".to_owned());
        summary += &format!("{word:<12}{:>5} s  {outcome}\n", start.elapsed().as_secs());
    }
    eprint!("\n{summary}");
    if !has_corpus {
        eprintln!("SKIPPED: the tests on real files, because RESOLVENT_CORPUS is not set. See docs/development.md.");
    }
    ensure!(failures == 0, "{failures} of the stages failed");
    Ok(())
}

fn reads_corpus(stage: &str) -> bool {
    ["unit", "end-to-end", "vscode"].iter().any(|name| stage.starts_with(name))
}

fn check_corpus() -> Result<bool> {
    match env::var_os("RESOLVENT_CORPUS").map(PathBuf::from) {
        Some(folder) if folder.is_absolute() && folder.join("manifest.tsv").is_file() => Ok(true),
        Some(folder) => bail!(
            "RESOLVENT_CORPUS must be the absolute path of a folder with a manifest.tsv, not {}",
            folder.display()
        ),
        None if env::var_os("CI").is_some() => bail!("CI is set, so RESOLVENT_CORPUS must name the corpus"),
        None => Ok(false),
    }
}

fn format(_: &Shared, _: Option<&str>) -> Result<()> {
    system::require_component("fmt", "rustfmt")?;
    cargo("fmt --all --check").run()
}

fn clippy(_: &Shared, _: Option<&str>) -> Result<()> {
    system::require_component("clippy", "clippy")?;
    cargo("clippy --workspace --all-targets --all-features -- -D warnings").run()
}

fn unit(_: &Shared, filter: Option<&str>) -> Result<()> {
    system::require(system::PEERS)?;
    // Windows would not let cargo replace the running xtask.
    cargo("test --workspace --exclude resolvent-tests --exclude xtask --all-features --no-fail-fast").args(filter).run()
}

fn end_to_end(shared: &Shared, filter: Option<&str>) -> Result<()> {
    system::require(system::PEERS)?;
    cargo("test --release --package resolvent-tests --no-fail-fast")
        .args(filter)
        .env("RESOLVENT_BIN", shared.binary()?)
        .run()
}

fn neovim(shared: &Shared, _: Option<&str>) -> Result<()> {
    command(downloads::neovim()?)
        .args(["--clean", "-l", "tests/neovim/run.lua"])
        .env("RESOLVENT_BIN", shared.binary()?)
        .run()
}

fn vscode(shared: &Shared, file: Option<&str>) -> Result<()> {
    let files = format!("tests/vscode/{}.test.ts", file.unwrap_or("*"));
    shared.workbench()?.args(["--test", "--test-concurrency=1", "--test-reporter=spec", &files]).run()
}

pub fn screenshots() -> Result<()> {
    Shared::default().workbench()?.arg("tests/vscode/screenshots.ts").run()
}
