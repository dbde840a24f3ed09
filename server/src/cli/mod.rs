//! The command line. Results go to stdout, and diagnostics and progress to stderr.

mod args;
mod check;
mod encode;
mod graph;
mod input;
mod json;
mod snippet;
mod solve;
mod terminal;
mod verify;
mod why;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use self::args::{Action, Arguments};
use crate::ide::print::visible;
use crate::ide::report::convert::convert;
use crate::problem::Problem;

/// Why a command ends without its answer.
enum Fault {
    /// The job failed, for this reason.
    Failed(String),
    /// The call was wrong.
    Usage(String),
    /// It failed, and has said why.
    Reported,
    Output(io::Error),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::Output(error)
    }
}

impl From<String> for Fault {
    fn from(reason: String) -> Fault {
        Fault::Failed(reason)
    }
}

/// The exit status of a command that answered.
type Exit = Result<u8, Fault>;

pub fn main() -> ExitCode {
    let action = match Arguments::parse().action {
        Action::Lsp { .. } => return crate::lsp::serve(),
        Action::Worker => return crate::worker::main(),
        action => action,
    };
    terminal::catch_interrupts();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
    let exit = run(action, &mut out);
    let (status, complaint) = match out.flush().map_err(Fault::Output).and(exit) {
        _ if terminal::is_interrupted() => (terminal::INTERRUPTED, Some("interrupted".to_owned())),
        Ok(status) => (status, None),
        Err(Fault::Reported) => (1, None),
        Err(Fault::Failed(reason)) => (1, Some(reason)),
        Err(Fault::Usage(reason)) => (2, Some(reason)),
        Err(Fault::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            (1, Some("the output was closed before all of it was written".into()))
        }
        Err(Fault::Output(error)) => (1, Some(format!("cannot write the output: {}", crate::input::cause(&error)))),
    };
    if let Some(complaint) = complaint {
        terminal::say(&format!("error: {}", visible(&complaint)));
    }
    ExitCode::from(status)
}

fn run(action: Action, out: &mut dyn Write) -> Exit {
    match action {
        Action::Check { files, strict, format } => check::check(&files, strict, format, out),
        Action::Solve { job, proof, format } => solve::solve(&job, proof.as_deref(), format, out),
        Action::Explain { job, all, line, format } => solve::explain(&job, all, line, format, out),
        Action::Core { job, format } => why::core(&job, format, out),
        Action::Repair { job, format } => why::repair(&job, format, out),
        Action::Models { job, limit, format } => why::models(&job, limit, format, out),
        Action::Forced { job, format } => why::forced(&job, format, out),
        Action::Verify { file, certificate, assume, format } => {
            verify::verify(&file, &certificate, &assume, format, out)
        }
        Action::Convert { file, to, max_width } => {
            let input = input::Input::load(&file, false, out)?;
            if input.document.questions().next().is_some() || input.document.steps().next().is_some() {
                terminal::say("note: questions and written steps are no clauses, and are left out");
            }
            convert(&Problem::new(input.document, Vec::new(), None), to, max_width.map(|width| width as usize), out)?;
            Ok(0)
        }
        Action::Encode { problem, graph, k } => encode::encode(problem, &graph, k, out),
        Action::Lsp { .. } | Action::Worker => unreachable!("these keep their standard streams to themselves"),
    }
}
