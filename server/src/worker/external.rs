//! Runs another solver on the formula and checks what it says. Nothing that it says is believed.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use resolvent_solver::lrat::{self, LratError};
use resolvent_solver::{Control, Formula, Lit, Model, check_model};

use super::child::tell;
use super::message::{Evidence, External, Failure, Message};
use super::{parent, tree};
use crate::certificate::{self, Claim};
use crate::ide::report::convert::write_clauses;
use crate::input::cause;

const INPUT: &str = "input.cnf";
const PROOF: &str = "proof.lrat";
const MODEL: &str = "model.txt";
const STDOUT: &str = "stdout.txt";
const STDERR: &str = "stderr.txt";

impl External {
    /// The program's name, for messages.
    pub fn name(command: &[String]) -> String {
        let program = Path::new(command.first().map_or("", String::as_str));
        program.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

pub(super) fn solve(
    external: &External,
    formula: &Formula,
    keep_bytes: usize,
    control: &Control,
) -> Result<Evidence, Failure> {
    let name = External::name(&external.command);
    let scratch = &external.scratch;
    write_dimacs(formula, &scratch.join(INPUT)).map_err(|error| {
        Failure::Error(format!("cannot write the formula for {name} in {}: {}", scratch.display(), cause(&error)))
    })?;
    let status =
        run(external, control).map_err(|error| Failure::Error(format!("cannot run {name}: {}", cause(&error))))?;
    let status = status.ok_or(Failure::Interrupted)?;

    let wrong = |why: String| Failure::Error(format!("{name} gave a wrong answer: {why}"));
    let (stdout, model_file) = (answer_lines(&scratch.join(STDOUT)), answer_lines(&scratch.join(MODEL)));
    let claim = certificate::claim(&stdout).map_err(wrong)?.or(certificate::claim(&model_file).map_err(wrong)?);
    match claim {
        Some(Claim::Sat) => {
            let values = certificate::model(&stdout, false)
                .transpose()
                .or_else(|| certificate::model(&model_file, true).transpose());
            let values = values
                .ok_or_else(|| Failure::Unknown(format!("{name} says SAT; not checked, as it gave no model")))?
                .map_err(wrong)?;
            let model =
                Model::from_values((1..=formula.variables() as u32).map(|number| values.get(&number) == Some(&true)));
            check_model(formula, model).map(Evidence::Model).map_err(|error| wrong(error.to_string()))
        }
        Some(Claim::Unsat) => check_proof(external, formula, keep_bytes, control),
        Some(Claim::Unknown) => Err(Failure::Unknown(format!("{name} says UNKNOWN"))),
        None => {
            let mut said = Vec::new();
            _ = File::open(scratch.join(STDERR)).and_then(|file| file.take(300).read_to_end(&mut said));
            let said = String::from_utf8_lossy(&said);
            let detail =
                said.lines().find(|line| line.contains(char::is_alphabetic)).map(|line| format!(": {}", line.trim()));
            Err(Failure::Unknown(format!(
                "{name} {} and gave no verdict{}",
                parent::ending(status),
                detail.unwrap_or_default()
            )))
        }
    }
}

fn check_proof(
    external: &External,
    formula: &Formula,
    keep_bytes: usize,
    control: &Control,
) -> Result<Evidence, Failure> {
    let name = External::name(&external.command);
    let unchecked = |why: &str| Failure::Unknown(format!("{name} says UNSAT; not checked{why}"));
    if !external.command.iter().any(|argument| argument.contains("{proof}")) {
        return Err(unchecked(""));
    }
    let has_empty_clause = formula.iter().any(<[Lit]>::is_empty);
    let file = File::open(external.scratch.join(PROOF))
        .ok()
        .filter(|file| has_empty_clause || file.metadata().is_ok_and(|metadata| metadata.len() > 0));
    let file = file.ok_or_else(|| unchecked(", as it wrote no proof"))?;
    let literal =
        |number: i32| (number.unsigned_abs() as usize <= formula.variables()).then(|| Lit::from_dimacs(number));
    match lrat::check(formula, literal, BufReader::with_capacity(1 << 16, file), keep_bytes, control) {
        Ok(certified) => Ok(certified.proof.map_or(Evidence::Checked(certified.steps as usize), Evidence::Refutation)),
        Err(LratError::Stopped { .. }) => Err(Failure::Interrupted),
        Err(LratError::Invalid { fault: lrat::Fault::Drat, .. }) => {
            Err(unchecked(", as its proof is DRAT and not LRAT"))
        }
        Err(LratError::Invalid {
            fault: lrat::Fault::Unexpected(b'o'),
            place: lrat::Place::Line(1) | lrat::Place::Record(1),
        }) => Err(unchecked(", as its proof is FRAT and not LRAT")),
        Err(error) => Err(Failure::Error(format!("{name} gave a wrong proof: {error}"))),
    }
}

fn write_dimacs(formula: &Formula, path: &Path) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, File::create(path)?);
    write_clauses(formula, formula.variables(), Lit::to_dimacs, &mut out)?;
    out.flush()
}

/// The solver's exit status, or `None` if it had to be stopped. It runs in the scratch folder, where what it leaves
/// behind is removed.
fn run(external: &External, control: &Control) -> io::Result<Option<ExitStatus>> {
    let scratch = &external.scratch;
    let mut arguments: Vec<PathBuf> = external.command.iter().map(|argument| expand(argument, scratch)).collect();
    if !external.command.iter().any(|argument| argument.contains("{input}")) {
        arguments.push(scratch.join(INPUT));
    }
    let mut command = Command::new(&arguments[0]);
    command.args(&arguments[1..]).current_dir(scratch).stdin(Stdio::null());
    command.stdout(File::create(scratch.join(STDOUT))?).stderr(File::create(scratch.join(STDERR))?);
    tree::isolate(&mut command, None);
    tree::adopt_orphans();
    let mut child = command.spawn()?;
    tell(&Message::Started(child.id()));
    let mut status = child.try_wait()?;
    while status.is_none() && !control.stopped() {
        std::thread::sleep(Duration::from_millis(2));
        status = child.try_wait()?;
    }
    tree::stop_group(child.id(), || child.try_wait().is_ok_and(|status| status.is_some()));
    tree::kill_descendants();
    Ok(status)
}

/// Fills in the placeholders. A path to an existing file is made absolute, since the solver runs in another folder.
fn expand(argument: &str, scratch: &Path) -> PathBuf {
    let path = Path::new(argument);
    if argument.contains(['/', '\\', '.']) && path.is_file() {
        return std::path::absolute(path).unwrap_or_else(|_| path.into());
    }
    let places = [
        ("{input}", scratch.join(INPUT)),
        ("{proof}", scratch.join(PROOF)),
        ("{model}", scratch.join(MODEL)),
        ("{scratch}", scratch.into()),
    ];
    places
        .iter()
        .fold(argument.to_owned(), |text, (placeholder, path)| text.replace(placeholder, &path.to_string_lossy()))
        .into()
}

/// The file's lines without the comments, of which a long run prints a great many.
fn answer_lines(path: &Path) -> String {
    let lines = fs::File::open(path)
        .into_iter()
        .flat_map(|file| io::BufRead::split(BufReader::new(file), b'\n'))
        .map_while(Result::ok);
    lines
        .filter(|line| !line.starts_with(b"c"))
        .map(|line| String::from_utf8_lossy(&line).into_owned() + "\n")
        .collect()
}
