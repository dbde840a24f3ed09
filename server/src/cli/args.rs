//! The commands and their options.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use resolvent_solver::Engine;

use crate::ide::report::convert::Target;
use crate::settings::{self, Settings};

/// Says whether a CNF formula is satisfiable, and why.
///
/// FILE is DIMACS or infix, may be compressed, and may be `-` for standard input. Every verdict is checked before it is
/// shown.
#[derive(Parser)]
#[command(name = "resolvent", version, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub action: Action,
}

#[derive(Subcommand)]
pub enum Action {
    /// Report what is wrong with files, written steps included, without solving
    Check {
        /// Files, or folders to search for .cnf and .dimacs files
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Fail on warnings too
        #[arg(long)]
        strict: bool,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print the verdict as in the SAT Competition; exits 10 for SAT, 20 for UNSAT and 0 for unknown
    Solve {
        #[command(flatten)]
        job: Job,
        /// Write the refutation to this file, as text LRAT
        #[arg(long, value_name = "OUT")]
        proof: Option<PathBuf>,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print the verdict with its model or refutation
    Explain {
        #[command(flatten)]
        job: Job,
        /// List every step that the engine made
        #[arg(long, conflicts_with = "line")]
        all: bool,
        /// Explain the clause on this line: is it implied by the others?
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
        line: Option<u64>,
        #[arg(long, value_enum, default_value_t)]
        format: ProofFormat,
    },
    /// Print a minimal unsatisfiable subset, as a file in the same notation
    Core {
        #[command(flatten)]
        job: Job,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print a minimal set of clauses whose removal makes the formula satisfiable
    Repair {
        #[command(flatten)]
        job: Job,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print models
    Models {
        #[command(flatten)]
        job: Job,
        /// Stop after this many; 0 prints all
        #[arg(long, value_name = "N", default_value_t = 100)]
        limit: usize,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print the literals that are true in every model
    Forced {
        #[command(flatten)]
        job: Job,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Check a model or an LRAT proof made anywhere
    Verify {
        file: PathBuf,
        /// A solver's `v` lines, or LRAT in text or binary
        certificate: PathBuf,
        /// A literal that was assumed when the certificate was made
        #[arg(long, value_name = "LITERAL", allow_hyphen_values = true)]
        assume: Vec<String>,
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print the clauses in another notation, with their names
    Convert {
        file: PathBuf,
        #[arg(long, value_enum, default_value = "dimacs")]
        to: Target,
        /// Split longer clauses with fresh variables; at least 3
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(3..))]
        max_width: Option<u32>,
    },
    /// Print a graph problem as DIMACS with named variables
    Encode {
        #[arg(value_enum)]
        problem: GraphProblem,
        /// A DIMACS .col file, or a list of edges with two vertices on a line
        graph: PathBuf,
        /// The number of colours, of vertices in the set, or of edges in the path
        k: usize,
    },
    /// Run the language server on standard input and output
    Lsp {
        /// Accepted for the clients that pass it
        #[arg(long)]
        stdio: bool,
    },
    #[command(hide = true)]
    Worker,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum ProofFormat {
    #[default]
    Text,
    Json,
    Latex,
    Dot,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum GraphProblem {
    #[value(alias = "coloring")]
    Colouring,
    IndependentSet,
    LongestPath,
}

/// What the commands that solve have in common.
#[derive(Args)]
pub struct Job {
    /// A formula, or - for standard input
    pub file: PathBuf,
    #[arg(long, default_value = "auto", value_parser = engine())]
    engine: Engine,
    /// Give up after this long [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Limit>,
    /// Give up past this much memory
    #[arg(long, value_name = "MIB", default_value_t = Settings::default().memory_limit, value_parser = clap::value_parser!(u64).range(1..))]
    memory_limit: u64,
    /// For davis-putnam and split: natural, fewest, min-fill, or variables such as p,q,r
    #[arg(long, default_value = "natural")]
    order: String,
    /// Let in-order give true a number the first time it comes up
    #[arg(long)]
    number_true: bool,
    /// Cores to use; 1 gives a repeatable run [default: all]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Run this solver and check its answer; it may use {input}, {proof}, {model} and {scratch}
    #[arg(long, value_name = "COMMAND")]
    external: Option<String>,
    /// Where an external solver's files go [default: the temporary folder]
    #[arg(long, value_name = "FOLDER")]
    scratch: Option<String>,
    /// Take this name or number as true, or with - or ¬ before it as false; may be repeated
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true)]
    pub assume: Vec<String>,
}

#[derive(Clone, Copy)]
struct Limit(Option<Duration>);

fn seconds(text: &str) -> Result<Limit, &'static str> {
    text.parse().ok().and_then(settings::time_limit).map(Limit).ok_or("that is no number of seconds")
}

fn engine() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.map(|engine| PossibleValue::new(engine.name()).help(engine.summary())))
        .try_map(|name| name.parse::<Engine>())
}

impl Job {
    pub fn settings(&self) -> Result<Settings, String> {
        let external_command = self.external.clone().unwrap_or_default();
        match (self.engine, external_command.trim().is_empty()) {
            (Engine::External, true) => return Err("--engine external needs a command, given with --external".into()),
            (_, true) if self.external.is_some() => return Err("--external needs a command".into()),
            (Engine::Auto | Engine::External, _) | (_, true) => {}
            (engine, false) => return Err(format!("--external cannot be used with --engine {engine}")),
        }
        Ok(Settings {
            engine: self.engine,
            time_limit: self.time_limit.and_then(|limit| limit.0),
            memory_limit: self.memory_limit,
            order: self.order.clone(),
            number_true: self.number_true,
            threads: self.threads.unwrap_or(0),
            external_command,
            external_scratch: self.scratch.clone().unwrap_or_default(),
            ..Settings::default()
        })
    }
}
