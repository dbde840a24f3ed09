//! Programs that the tests run, installed with the system's package manager where they are missing.

use std::env;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::process::{Run, command};

pub struct Tool {
    name: &'static str,
    /// Tells whether it is installed, where `name` is not simply a program on PATH.
    probe: Option<fn() -> bool>,
    apt: &'static str,
    /// Empty where Homebrew has no formula that needs no further steps.
    brew: &'static str,
}

const fn program(name: &'static str, apt: &'static str, brew: &'static str) -> Tool {
    Tool { name, probe: None, apt, brew }
}

pub const PIP: Tool = program("pip3", "python3-pip", "python");

/// The solvers and typesetters that the Rust tests check our output with.
pub const PEERS: &[Tool] = &[
    program("cadical", "cadical", "cadical"),
    program("minisat", "minisat", "minisat"),
    program("cryptominisat5", "cryptominisat", "cryptominisat"),
    program("dot", "graphviz", "graphviz"),
    Tool {
        name: "pdflatex with amssymb and bussproofs",
        probe: Some(has_latex),
        apt: "texlive-latex-base texlive-science",
        brew: "texlive",
    },
];

const CHROMIUM: Tool = Tool {
    name: "Chromium or Chrome (RESOLVENT_CHROMIUM may name one)",
    probe: Some(|| find_browser().is_some()),
    apt: "chromium fonts-dejavu-core",
    brew: "",
};

fn has_latex() -> bool {
    which::which("pdflatex").is_ok() && command("kpsewhich").args(["amssymb.sty", "bussproofs.sty"]).read().is_ok()
}

fn find_browser() -> Option<PathBuf> {
    let known = [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ];
    let named = env::var_os("RESOLVENT_CHROMIUM").map(PathBuf::from);
    named.or_else(|| known.into_iter().find_map(|name| which::which(name).ok()))
}

pub fn browser() -> Result<PathBuf> {
    require(&[CHROMIUM])?;
    find_browser().context("no browser was found")
}

pub fn require(tools: &[Tool]) -> Result<()> {
    let is_missing = |tool: &&Tool| !tool.probe.map_or_else(|| which::which(tool.name).is_ok(), |probe| probe());
    let missing: Vec<&Tool> = tools.iter().filter(is_missing).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let advice =
        format!("install these and try again: {}", missing.iter().map(|tool| tool.name).collect::<Vec<_>>().join(", "));
    if which::which("apt-get").is_ok() {
        let packages = missing.iter().flat_map(|tool| tool.apt.split(' '));
        apt().arg("update").run().context(advice.clone())?;
        apt().args(["install", "--yes", "--no-install-recommends"]).args(packages).run().context(advice.clone())?;
    } else if which::which("brew").is_ok() && missing.iter().all(|tool| !tool.brew.is_empty()) {
        command("brew").arg("install").args(missing.iter().map(|tool| tool.brew)).run().context(advice.clone())?;
    } else {
        bail!(advice);
    }
    ensure!(!tools.iter().any(|tool| is_missing(&tool)), advice);
    Ok(())
}

fn apt() -> Command {
    let is_root = command("id").arg("-u").read().is_ok_and(|id| id == "0");
    let mut apt = command(if is_root { "env" } else { "sudo" });
    apt.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=300"]);
    apt
}

/// Adds a part of the Rust toolchain, such as `clippy`, unless `cargo SUBCOMMAND` already works.
pub fn require_component(subcommand: &str, component: &str) -> Result<()> {
    if command("cargo").args([subcommand, "--version"]).read().is_ok() {
        return Ok(());
    }
    command("rustup").args(["component", "add", component]).run().with_context(|| format!("install {component}"))
}
