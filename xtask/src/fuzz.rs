//! Runs a libFuzzer target on the stable toolchain, which has the coverage pass but no sanitizers.

use std::fs;

use anyhow::{Context, Result};

use crate::package::target_folder;
use crate::process::{Run, cargo, command};

const RUSTFLAGS: &[&str] = &[
    "--cfg=fuzzing",
    "-Cpasses=sancov-module",
    "-Cllvm-args=-sanitizer-coverage-level=4",
    "-Cllvm-args=-sanitizer-coverage-inline-8bit-counters",
    "-Cllvm-args=-sanitizer-coverage-pc-table",
    "-Cllvm-args=-sanitizer-coverage-trace-compares",
    "-Cdebug-assertions",
    "-Coverflow-checks",
];

pub fn run(target: &str, seconds: &str) -> Result<()> {
    let seconds: u32 = seconds.parse().with_context(|| format!("`{seconds}` is not a number of seconds"))?;
    // Naming the host as the target keeps the flags away from build scripts, which do not link libFuzzer.
    let host = command("rustc").args(["--print", "host-tuple"]).read()?;
    let folder = target_folder()?.join("fuzz");
    let corpus = folder.join("corpus").join(target);
    fs::create_dir_all(&corpus)?;
    cargo("run --release --manifest-path fuzz/Cargo.toml")
        .args(["--example", target, "--target", &host, "--target-dir"])
        .arg(&folder)
        .arg("--")
        .arg(corpus)
        .args([&format!("-max_total_time={seconds}"), "-max_len=512", "-dict=fuzz/tokens.dict"])
        .arg(format!("-artifact_prefix={}", folder.join(format!("{target}-")).display()))
        .env("RUSTFLAGS", RUSTFLAGS.join(" "))
        .run()
}
