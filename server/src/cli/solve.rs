//! `solve` and `explain`.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use resolvent_solver::{Engine, Lit, Story, lrat};
use resolvent_syntax::{Constraint, Question};
use serde_json::{Value, json};

use super::args::{Format, Job, ProofFormat};
use super::input::{Input, unknown};
use super::json::{self, Object};
use super::{Exit, Fault, terminal};
use crate::ide::hover::{Extent, clause_page};
use crate::ide::print::{Printer, visible};
use crate::ide::{Held, Subject, Verdict, report};
use crate::problem::Problem;
use crate::queries::Detail;
use crate::settings::Settings;
use crate::worker::{Failure, Inspection};
use crate::{input, output};

/// How many of the constraints on one line `--line` explains.
const ON_A_LINE: usize = 32;

type Goals = Vec<(Question, Result<Held, Failure>)>;

fn decide(problem: &Arc<Problem>, settings: &Settings, detail: Detail) -> Result<Verdict, Failure> {
    terminal::ask(settings, |asker| asker.solve(problem, settings.chosen_engine(), detail, None))
}

fn goals(problem: &Problem, settings: &Settings, detail: Detail) -> Goals {
    let answer = |question: Question| {
        let asked =
            Arc::new(Problem::new(problem.document.clone(), problem.assumptions.clone(), Some(question.clone())));
        (question, decide(&asked, settings, detail).map(Held::fresh))
    };
    problem.document.questions().map(answer).collect()
}

/// Fails if a question's job did.
fn with_goals(goals: &Goals, status: u8) -> Exit {
    let failed = goals.iter().find_map(|(_, answer)| answer.as_ref().err().filter(|failure| failure.is_error()));
    failed.map_or(Ok(status), |failure| Err(Fault::Failed(format!("a ⊨ line was not decided: {failure}"))))
}

/// The fields that `solve` and `explain` share.
fn verdict_object<'a>(input: &Input, held: &Held, goals: &Goals, out: &'a mut dyn Write) -> io::Result<Object<'a>> {
    let verdict = held.verdict();
    let mut object = input.object(&verdict.problem, if verdict.model().is_some() { "sat" } else { "unsat" }, out)?;
    object.field("engine", verdict.engine.name())?;
    let goal = |(question, answer): &(Question, Result<Held, Failure>)| {
        let mut goal = json!({"line": held.printer().line(question.span.start), "holds": answer.as_ref().ok().map(|held| held.verdict().model().is_none())});
        match answer.as_ref().map(|held| (held.verdict(), held.verdict().model())) {
            Ok((verdict, Some(model))) => goal["model"] = json::model(&verdict.problem, model).collect(),
            Ok(_) => {}
            Err(failure) => goal["reason"] = failure.to_string().into(),
        }
        goal
    };
    if !goals.is_empty() {
        object.list("goals", goals.iter().map(goal))?;
    }
    Ok(object)
}

pub fn solve(job: &Job, proof: Option<&Path>, format: Format, out: &mut dyn Write) -> Exit {
    proof.filter(|path| !input::is_stdin(path)).map_or(Ok(()), |path| output::ensure_distinct(path, &job.file))?;
    let (input, problem, settings) = Input::for_job(job, format == Format::Json, out)?;
    let held = match decide(&problem, &settings, if proof.is_some() { Detail::Proof } else { Detail::Verdict }) {
        Ok(verdict) => Held::fresh(verdict),
        Err(failure) => {
            return input.unanswered(&problem, &settings, &failure, |reason| format!("c {reason}\ns UNKNOWN"), out);
        }
    };
    let goals = goals(&problem, &settings, Detail::Verdict);
    let model = held.verdict().model();
    if format == Format::Json {
        let mut object = verdict_object(&input, &held, &goals, out)?;
        model.iter().try_for_each(|model| object.list("model", json::model(&problem, model)))?;
        object.end()?;
    } else {
        competition_lines(&held, &goals, out)?;
    }
    match (proof, model) {
        (Some(_), Some(_)) => terminal::say("note: the formula is satisfiable, so no proof is written"),
        (Some(path), None) => write_proof(&held, path, out)?,
        (None, _) => {}
    }
    with_goals(&goals, if model.is_some() { 10 } else { 20 })
}

fn competition_lines(held: &Held, goals: &Goals, out: &mut dyn Write) -> io::Result<()> {
    let (verdict, printer) = (held.verdict(), held.printer());
    let steps = verdict.steps().map(|steps| format!(" · {}", resolvent_syntax::counted(steps, "step")));
    writeln!(out, "c {}{} · checked", visible(verdict.engine_name()), steps.unwrap_or_default())?;
    writeln!(out, "s {}SATISFIABLE", if verdict.model().is_some() { "" } else { "UN" })?;
    if let Some(model) = verdict.model() {
        wrapped("v", json::model(&verdict.problem, model).chain([0]), out)?;
        let named = held
            .values(model)
            .take_while(|_| printer.has_names())
            .filter(|(var, _)| held.document().name(*var).is_some());
        wrapped("c", named.map(|(var, value)| printer.value(var, value)), out)?;
    }
    goals.iter().try_for_each(|(question, answer)| {
        let result = match answer.as_ref().map(|held| (held, held.verdict().model())) {
            Ok((held, Some(model))) => format!("does not hold: {}", held.summary(model)),
            Ok(_) => "holds".into(),
            Err(failure) => format!("is not decided: {}", visible(&failure.to_string())),
        };
        writeln!(
            out,
            "c line {}: ⊨ {} {result}",
            printer.line(question.span.start),
            printer.source(question.goal.clone())
        )
    })
}

fn wrapped(prefix: &str, words: impl Iterator<Item = impl std::fmt::Display>, out: &mut dyn Write) -> io::Result<()> {
    use std::fmt::Write;
    let mut line = String::new();
    for word in words {
        let before = line.len();
        _ = write!(line, " {word}");
        if line.len() > 77 && before > 0 {
            writeln!(out, "{prefix}{}", line.drain(..before).as_str())?;
        }
    }
    if line.is_empty() { Ok(()) } else { writeln!(out, "{prefix}{line}") }
}

fn write_proof(held: &Held, path: &Path, out: &mut dyn Write) -> Result<(), Fault> {
    let problem = &held.verdict().problem;
    let proof = held.verdict().proof().ok_or_else(|| {
        "the proof was checked, but is too large to keep or has steps that are not resolution".to_owned()
    })?;
    let content = |out: &mut dyn Write| lrat::write(proof, problem.given(), |lit| problem.number(lit), out);
    if input::is_stdin(path) {
        return Ok(content(out)?);
    }
    out.flush()?;
    let unless_interrupted =
        |()| if terminal::is_interrupted() { Err(io::Error::other("interrupted")) } else { Ok(()) };
    Ok(terminal::guarded(|| output::write(path, |file| content(file).and_then(unless_interrupted)))?)
}

pub fn explain(job: &Job, all: bool, line: Option<u64>, format: ProofFormat, out: &mut dyn Write) -> Exit {
    let (input, problem, settings) = Input::for_job(job, format == ProofFormat::Json, out)?;
    let document = &*input.document;
    let on_line = line
        .map(|line| document.text().try_line_to_byte(line as usize - 1).map_or(0..0, |start| document.line_at(start)));
    let overlaps = |span: &std::ops::Range<usize>| {
        on_line.as_ref().is_none_or(|line| span.start < line.end && line.start < span.end)
    };
    let constraints: Vec<Constraint> = on_line
        .iter()
        .flat_map(|line| document.constraints_in(line.clone()))
        .filter(|each| overlaps(&each.span))
        .take(ON_A_LINE)
        .collect();
    if let Some(line) =
        line.filter(|_| constraints.is_empty() && !document.questions().any(|question| overlaps(&question.span)))
    {
        return input.refuse(Fault::Failed(format!("there is no clause on line {line}")), out);
    }
    let has_rounds = format == ProofFormat::Json && matches!(settings.engine, Engine::DavisPutnam | Engine::Levels);
    let verdict = decide(&problem, &settings, if all || has_rounds { Detail::Run } else { Detail::Proof }).and_then(
        |mut verdict| {
            for constraint in &constraints {
                let inspection = terminal::ask(&settings, |asker| asker.inspect(&problem, constraint))?;
                verdict.remember(Subject::Constraint(constraint.clauses.start), inspection);
            }
            Ok(verdict)
        },
    );
    let held = match verdict {
        Ok(verdict) => Held::fresh(verdict),
        Err(failure) => {
            let line = match format {
                ProofFormat::Latex => |reason: &str| format!("% {}", unknown(reason)),
                ProofFormat::Dot => |reason: &str| format!("// {}", unknown(reason)),
                _ => unknown,
            };
            return input.unanswered(&problem, &settings, &failure, line, out);
        }
    };
    let mut goals = if constraints.is_empty() { goals(&problem, &settings, Detail::Proof) } else { Vec::new() };
    goals.retain(|(question, _)| overlaps(&question.span));
    let inspection = constraints.first().and_then(|first| held.inspection(Subject::Constraint(first.clauses.start)));

    match format {
        ProofFormat::Json => {
            let mut object = verdict_object(&input, &held, &goals, out)?;
            match constraints.first().zip(inspection) {
                Some((constraint, inspection)) => implication_fields(&problem, constraint, inspection, &mut object)?,
                None => proof_fields(held.verdict(), all, &mut object)?,
            }
            object.end()?;
        }
        ProofFormat::Text => {
            if line.is_none() {
                if all { report::run(&held, out) } else { report::verdict(&held, out) }?;
            }
            let pages = constraints
                .iter()
                .map(|constraint| clause_page(document, Some(&held), constraint, Extent::Whole).plain() + "\n");
            write!(out, "{}", pages.collect::<Vec<_>>().join("\n\n"))?;
            for (question, answer) in &goals {
                write!(out, "{}", if line.is_none() { "\n" } else { "" })?;
                match answer {
                    Ok(held) => report::question(held, question, out)?,
                    Err(failure) => writeln!(
                        out,
                        "Line {}: {}",
                        Printer::new(document).line(question.span.start),
                        unknown(&visible(&failure.to_string()))
                    )?,
                }
            }
        }
        ProofFormat::Latex | ProofFormat::Dot => {
            let proved = goals
                .iter()
                .filter_map(|(_, answer)| answer.as_ref().ok())
                .find(|held| held.verdict().proof().is_some());
            let held = proved.filter(|_| line.is_some() || held.verdict().model().is_some() && !all).unwrap_or(&held);
            let proof = match inspection {
                Some(Inspection::Implied(proofs)) if !proofs.is_empty() => proofs.first(),
                Some(_) => {
                    return Err(Fault::Failed(
                        "there is no derivation of that clause to draw; --format text says why".into(),
                    ));
                }
                None => held.verdict().run.as_ref().filter(|_| all).map(|run| &run.steps).or(held.verdict().proof()),
            };
            if format == ProofFormat::Latex { report::latex(held, proof, out) } else { report::dot(held, proof, out) }?;
        }
    }
    with_goals(&goals, 0)
}

fn proof_fields(verdict: &Verdict, all: bool, object: &mut Object) -> io::Result<()> {
    let problem = &*verdict.problem;
    verdict.model().iter().try_for_each(|model| object.list("model", json::model(problem, model)))?;
    verdict.core.iter().try_for_each(|core| object.list("core", core.iter()))?;
    let steps = verdict.run.as_ref().filter(|_| all).map(|run| &run.steps).or(verdict.proof());
    steps.iter().try_for_each(|steps| object.list("steps", json::steps(problem, steps)))?;
    if let Some(growth) = verdict.growth {
        object.field("widest", growth.widest)?;
        object.field("largest", growth.largest)?;
    }
    let Some(run) = &verdict.run else { return Ok(()) };
    let clauses = |ids: &[usize]| -> Value {
        ids.iter().filter_map(|&id| json::clause(problem, run.steps.step(run.steps.find(id)?).clause)).collect()
    };
    match &run.story {
        Story::DavisPutnam { rounds, .. } => object.list(
            "rounds",
            rounds.iter().map(
                |round| json!({"variable": problem.number(Lit::new(round.var, true)), "clauses": clauses(&round.left)}),
            ),
        ),
        Story::Levels { levels } => object.list("rounds", levels.iter().map(|ids| json!({"clauses": clauses(ids)}))),
        _ => Ok(()),
    }
}

fn implication_fields(
    problem: &Problem,
    constraint: &Constraint,
    inspection: &Inspection,
    object: &mut Object,
) -> io::Result<()> {
    object.field("clause", constraint.clauses.start)?;
    match inspection {
        Inspection::Implied(proofs) => {
            object.field("implied", true)?;
            // A clause that another one subsumes is derived by a step that only restates that one.
            let mut restated = problem.given() + proofs.iter().map(|proof| proof.derived()).sum::<usize>()..;
            let steps = proofs.iter().flat_map(|proof| {
                let only = (proof.derived() == 0).then(|| proof.step(proof.root())).zip(restated.next());
                json::steps(problem, proof).chain(only.map(|(given, id)| json::Step {
                    id,
                    clause: json::clause(problem, given.clause),
                    from: vec![given.id],
                }))
            });
            object.list("steps", steps)
        }
        Inspection::Independent(model) => {
            object.field("implied", false)?;
            object.list("model", json::model(problem, model))
        }
        Inspection::Unknown => object.field("implied", ()),
    }
}
