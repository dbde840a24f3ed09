//! The worker process: it takes one job, answers it and exits.

use std::io::{self, Read};
use std::ops::Range;
use std::process::{self, ExitCode};
use std::thread;
use std::time::{Duration, Instant};

use resolvent_solver::{self as solver, Control, Formula, Implication, Lit, Outcome};

use super::message::{
    self, Answer, Evidence, Failure, Inspection, Job, Message, OUT_OF_MEMORY, Solution, Task, VERSION,
};
use super::{external, tree};

const TICK: Duration = Duration::from_millis(10);
const TICKS_PER_REPORT: u32 = 25;
/// How long a job may take to wind up once its parent has let go of it.
const LAST_WORDS: Duration = Duration::from_secs(5);

pub fn main() -> ExitCode {
    let began = Instant::now();
    let Ok(version) = message::receive::<String>(&mut io::stdin()) else { return ExitCode::FAILURE };
    if version != VERSION {
        eprintln!("the program was replaced by version {VERSION} while version {version} ran; restart it");
        return ExitCode::FAILURE;
    }
    let Ok(job) = message::receive::<Job>(&mut io::stdin()) else { return ExitCode::FAILURE };
    if job.humble {
        tree::lower_priority();
    }
    let control = Control::new(job.time_limit.map(|limit| began + limit));
    let watched = control.clone();
    thread::spawn(move || watch(&watched, job.memory_limit.saturating_mul(1 << 20)));
    let Ok(formula) = Formula::read_from(io::stdin().lock()) else {
        if let Task::External(external) = &job.task {
            _ = std::fs::remove_dir(&external.scratch);
        }
        return ExitCode::FAILURE;
    };
    let orphaned = control.clone();
    thread::spawn(move || {
        _ = io::stdin().read(&mut [0]);
        orphaned.stop();
        thread::sleep(LAST_WORDS);
        process::exit(1);
    });
    tell(&Message::Done(Box::new(perform(job, &formula, &control))));
    // Threads that lost a race may still be inside a solver, whose static data the ordinary exit would tear down.
    tree::exit_now(0)
}

/// Whether the parent still listens.
pub(super) fn tell(message: &Message) -> bool {
    message::send(&mut io::stdout().lock(), message).is_ok()
}

fn watch(control: &Control, memory_limit: u64) {
    for tick in 1u32.. {
        if memory_stats::memory_stats().is_some_and(|usage| usage.physical_mem as u64 > memory_limit) {
            tree::exit_now(OUT_OF_MEMORY);
        }
        if tick % TICKS_PER_REPORT == 0 {
            tell(&Message::Progress(control.progress()));
        }
        thread::sleep(TICK);
    }
}

fn perform(job: Job, formula: &Formula, control: &Control) -> Result<Answer, Failure> {
    Ok(match job.task {
        Task::Solve { options, keep_proof } => {
            let solved = solver::solve(formula, &options, control)?;
            let evidence = match solved.outcome {
                Outcome::Sat(model) => Ok(Evidence::Model(model)),
                Outcome::Unsat(proof) if keep_proof => Ok(Evidence::Refutation(proof)),
                Outcome::Unsat(proof) => Ok(Evidence::Checked(proof.derived())),
                Outcome::Unknown(stopped) => Err(stopped),
            };
            Answer::Solved(
                evidence.map(|evidence| Solution { engine: solved.engine, evidence, growth: solved.growth }),
                solved.run,
            )
        }
        Task::External(external) => {
            // Most of the memory is left for the live clauses, and for turning the steps into chains.
            let keep_bytes =
                if external.keep_proof { (job.memory_limit as usize).saturating_mul(1 << 20) / 4 } else { 0 };
            let evidence = external::solve(&external, formula, keep_bytes, control);
            _ = std::fs::remove_dir_all(&external.scratch);
            Answer::Solved(Ok(Solution { engine: solver::Engine::External, evidence: evidence?, growth: None }), None)
        }
        Task::Core { groups, refutation: None } => Answer::Core(solver::minimal_core(formula, &groups, control)?),
        Task::Core { groups, refutation: Some(proof) } => {
            Answer::Core(solver::CoreAnswer::Core(solver::minimal_core_from(formula, &groups, proof, control)?))
        }
        Task::Repair(groups) => Answer::Repair(solver::repair(formula, &groups, control)?),
        Task::Models { shown, skip, limit } => {
            Answer::Models(solver::models(formula, &shown, &skip, limit, control, |model| {
                tell(&Message::Model(model))
            })?)
        }
        Task::Forced(candidates) => Answer::Forced(solver::forced(formula, &candidates, control)?),
        Task::Inspect { clauses, excluding } => Answer::Inspected(inspect(formula, &clauses, excluding, control)?),
        Task::NextStep => Answer::NextStep(solver::next_step(formula, control)),
    })
}

fn inspect(
    formula: &Formula,
    clauses: &[Vec<Lit>],
    excluding: Range<usize>,
    control: &Control,
) -> Result<Inspection, Failure> {
    let mut proofs = Vec::new();
    let mut next_id = formula.len();
    for clause in clauses {
        match solver::implied(formula, clause, excluding.clone(), control)? {
            Implication::Tautology => {}
            Implication::Independent(model) => return Ok(Inspection::Independent(model)),
            Implication::Unknown(_) => return Ok(Inspection::Unknown),
            Implication::Implied(proof) => {
                let first = next_id;
                next_id += proof.derived();
                proofs.push(proof.into_inner().renumbered(|given| given, first));
            }
        }
    }
    Ok(Inspection::Implied(proofs))
}
