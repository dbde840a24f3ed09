//! The questions that the command line and the server put to a worker, each from a problem to its answer.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use resolvent_solver::{
    Cause, CoreAnswer, Engine, Enumeration, ForcedAnswer, Formula, Lit, Model, Options, Order, Proof, RepairAnswer,
    Stopped, Var, Verified,
};
use resolvent_syntax::Constraint;

use crate::ide::Verdict;
use crate::input::cause;
use crate::problem::{Literal, Problem, parse_literal};
use crate::settings::Settings;
use crate::worker::{self, Answer, Event, External, Failure, Inspection, Job, Stop, Task};

/// The conditions under which jobs run.
pub struct Asker<'a> {
    pub settings: &'a Settings,
    pub time_limit: Option<Duration>,
    pub threads: usize,
    /// An editor is waiting for the same cores.
    pub humble: bool,
    pub stops: &'a [&'a Stop],
    pub on_progress: &'a dyn Fn(u64),
}

/// How much of a solve is wanted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    Verdict,
    Proof,
    Run,
}

fn mismatch<T>() -> Result<T, Failure> {
    Err(Failure::Error("the solver's process answered another question".into()))
}

impl Asker<'_> {
    /// `hint` is a model of a similar formula.
    pub fn solve(
        &self,
        problem: &Arc<Problem>,
        engine: Engine,
        detail: Detail,
        hint: Option<Model>,
    ) -> Result<Verdict, Failure> {
        let keep_proof = detail >= Detail::Proof;
        let mut solver = None;
        let answer = if engine == Engine::External {
            let (command, scratch) = (self.external_command()?, self.scratch()?);
            solver = Some(External::name(&command));
            self.ask(
                problem.formula(),
                Task::External(External { command, scratch: scratch.path().into(), keep_proof }),
                &mut drop,
            )?
        } else {
            let order = self.order(problem, engine)?;
            let (number_true, keep_run) = (self.settings.number_true, detail == Detail::Run);
            let options = Options { engine, order, number_true, threads: self.threads, keep_run, hint };
            self.ask(problem.formula(), Task::Solve { options, keep_proof }, &mut drop)?
        };
        match answer {
            Answer::Solved(Ok(solution), run) => Ok(Verdict::new(problem.clone(), solution, solver, run)),
            Answer::Solved(Err(stopped), _) if stopped.cause == Cause::Cap => Err(Failure::Unsuited {
                reason: format!("{engine} reached its size limit after {stopped}"),
                is_error: false,
            }),
            Answer::Solved(Err(stopped), _) => Err(self.stopped(Some(stopped))),
            _ => mismatch(),
        }
    }

    pub fn core(&self, problem: &Problem, refutation: Option<Proof>) -> Result<CoreAnswer, Failure> {
        match self.ask(problem.formula(), Task::Core { groups: problem.groups(), refutation }, &mut drop)? {
            Answer::Core(CoreAnswer::Unknown(stopped)) => Err(self.stopped(Some(stopped))),
            Answer::Core(answer) => Ok(answer),
            _ => mismatch(),
        }
    }

    pub fn repair(&self, problem: &Problem) -> Result<resolvent_solver::Repair, Failure> {
        match self.ask(problem.formula(), Task::Repair(problem.groups()), &mut drop)? {
            Answer::Repair(RepairAnswer::Repair(repair)) => Ok(repair),
            Answer::Repair(RepairAnswer::Unknown(stopped)) => Err(self.stopped(Some(stopped))),
            Answer::Repair(RepairAnswer::HardConflict) => {
                Err(Failure::Error("the assumptions contradict each other, so no removal helps".into()))
            }
            _ => mismatch(),
        }
    }

    pub fn models(
        &self,
        problem: &Problem,
        skip: Vec<Model>,
        limit: usize,
        each: &mut dyn FnMut(Verified<Model>),
    ) -> Result<Enumeration, Failure> {
        match self.ask(problem.formula(), Task::Models { shown: problem.shown(), skip, limit }, each)? {
            Answer::Models(enumeration) => Ok(enumeration),
            _ => mismatch(),
        }
    }

    /// `None` if there is no model.
    pub fn forced(&self, problem: &Problem) -> Result<Option<resolvent_solver::Forced>, Failure> {
        match self.ask(problem.formula(), Task::Forced(Var::first(problem.users()).collect()), &mut drop)? {
            Answer::Forced(ForcedAnswer::Forced(forced)) => Ok(Some(forced)),
            Answer::Forced(ForcedAnswer::Unsatisfiable) => Ok(None),
            Answer::Forced(ForcedAnswer::Unknown(stopped)) => Err(self.stopped(Some(stopped))),
            _ => mismatch(),
        }
    }

    /// Whether the other constraints imply this one. The definitions of its helpers stay, since they constrain nothing.
    pub fn inspect(&self, problem: &Problem, constraint: &Constraint) -> Result<Inspection, Failure> {
        let claims = constraint.clauses.start + constraint.definitions..constraint.clauses.end;
        let clause = |index| {
            Literal::of_clause(&problem.document, index)
                .into_iter()
                .filter_map(|literal| problem.lit(literal))
                .collect()
        };
        self.implied(problem, claims.clone().map(clause).collect(), claims)
    }

    pub fn derive_unit(&self, problem: &Problem, lit: Lit) -> Result<Inspection, Failure> {
        self.implied(problem, vec![vec![lit]], 0..0)
    }

    pub fn next_step(&self, clauses: Formula) -> Result<Option<(usize, usize, Vec<Lit>)>, Failure> {
        match self.ask(clauses, Task::NextStep, &mut drop)? {
            Answer::NextStep(step) => Ok(step),
            _ => mismatch(),
        }
    }

    /// Why a job ended early: a request to stop, or else the time limit.
    pub fn stopped(&self, stopped: Option<Stopped>) -> Failure {
        match self.time_limit {
            Some(limit) if !self.stops.iter().any(|stop| stop.is_set()) => {
                Failure::OutOfTime(limit, stopped.map(|stopped| stopped.to_string()).unwrap_or_default())
            }
            _ => Failure::Interrupted,
        }
    }

    fn implied(
        &self,
        problem: &Problem,
        clauses: Vec<Vec<Lit>>,
        excluding: Range<usize>,
    ) -> Result<Inspection, Failure> {
        match self.ask(problem.formula(), Task::Inspect { clauses, excluding }, &mut drop)? {
            Answer::Inspected(inspection) => Ok(inspection),
            _ => mismatch(),
        }
    }

    fn ask(&self, formula: Formula, task: Task, on_model: &mut dyn FnMut(Verified<Model>)) -> Result<Answer, Failure> {
        let job =
            Job { task, time_limit: self.time_limit, memory_limit: self.settings.memory_limit, humble: self.humble };
        let answer = worker::run(&job, formula, self.stops, &mut |event| match event {
            Event::Progress(clauses) => (self.on_progress)(clauses),
            Event::Model(model) => on_model(model),
        });
        answer.map_err(|failure| if failure == Failure::Interrupted { self.stopped(None) } else { failure })
    }

    fn order(&self, problem: &Problem, engine: Engine) -> Result<Order, Failure> {
        Ok(match self.settings.order.trim() {
            _ if !matches!(engine, Engine::DavisPutnam | Engine::Split) => Order::Natural,
            "natural" | "" => Order::Natural,
            "fewest" => Order::Fewest,
            "min-fill" => Order::MinFill,
            list => {
                let mut depth = 0;
                let names = list.split(|c| {
                    depth += i32::from(matches!(c, '[' | '{')) - i32::from(matches!(c, ']' | '}'));
                    c == ',' && depth == 0
                });
                let wrong = |why| {
                    Failure::Error(format!(
                        "the order must be natural, fewest, min-fill or a list of variables, but {why}"
                    ))
                };
                let lits: Vec<_> = names
                    .map(|name| parse_literal(&problem.document, name).map_err(wrong))
                    .collect::<Result<_, _>>()?;
                Order::Given(lits.into_iter().filter_map(|lit| problem.var(lit.unsigned_abs())).collect())
            }
        })
    }

    fn external_command(&self) -> Result<Vec<String>, Failure> {
        let text = &self.settings.external_command;
        // On Windows a backslash separates folders and escapes nothing.
        match shlex::split(&if cfg!(windows) { text.replace('\\', "/") } else { text.clone() }) {
            Some(command) if !command.is_empty() => Ok(command),
            Some(_) => Err(Failure::Error(
                "the external engine needs a command, from --external or resolvent.external.command".into(),
            )),
            None => Err(Failure::Error("the external command has a quote that is never closed".into())),
        }
    }

    fn scratch(&self) -> Result<tempfile::TempDir, Failure> {
        let named = &self.settings.external_scratch;
        let parent = if named.is_empty() { std::env::temp_dir() } else { named.into() };
        let made = std::path::absolute(&parent)
            .and_then(|parent| tempfile::Builder::new().prefix("resolvent-").tempdir_in(parent));
        made.map_err(|error| {
            Failure::Error(format!("cannot make a scratch folder in {}: {}", parent.display(), cause(&error)))
        })
    }
}
