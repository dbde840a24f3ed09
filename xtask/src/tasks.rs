//! `cargo xtask`: picks the task that the command line names.

mod downloads;
mod fuzz;
mod node;
mod package;
mod process;
mod stages;
mod system;
mod tryout;

use std::process::ExitCode;

use anyhow::Result;

use crate::node::Node;
use crate::process::{Run, cargo};

const USAGE: &str = "\
usage: cargo xtask TASK

  try                    build everything and open an example in VS Code
  package                build the .vsix for this platform
  test [STAGE…]          install what is needed, and run every linter and test or those stages
  bench [ARGUMENT…]      measure the release binary beside its peers
  fuzz TARGET [SECONDS]  fuzz dimacs, infix or edits
  screenshots            remake docs/images

RESOLVENT_BIN names a binary to use in place of building one.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        ["try"] => tryout::open(),
        ["package"] => print_package(),
        ["test", ref stages @ ..] => stages::run(stages),
        ["bench", ref rest @ ..] => bench(rest),
        ["fuzz", target] => fuzz::run(target, "60"),
        ["fuzz", target, seconds] => fuzz::run(target, seconds),
        ["screenshots"] => stages::screenshots(),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn print_package() -> Result<()> {
    println!("{}", package::vsix(&Node::install()?, &package::binary()?)?.display());
    Ok(())
}

fn bench(arguments: &[&str]) -> Result<()> {
    cargo("bench --package resolvent-bench --bench peers --")
        .args(arguments)
        .env("RESOLVENT_BIN", package::binary()?)
        .run()
}
