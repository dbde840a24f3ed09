//! `core`, `repair`, `models` and `forced`. A job that is stopped prints its best result, and says that it is partial.

use std::io::Write;
use std::sync::Arc;

use resolvent_solver::{CoreAnswer, Engine, Model, Proof};
use resolvent_syntax::counted;

use super::args::{Format, Job};
use super::input::{Input, unknown};
use super::{Exit, json, terminal};
use crate::ide::print::Printer;
use crate::ide::report;
use crate::problem::Problem;
use crate::queries::{Asker, Detail};
use crate::settings::Settings;
use crate::worker::{Failure, Stop};

/// Says that the question does not arise for a formula with this verdict.
fn beside_the_point(
    input: &Input,
    problem: &Problem,
    format: Format,
    is_sat: bool,
    nothing: &str,
    out: &mut dyn Write,
) -> Exit {
    if format == Format::Json {
        input.object(problem, if is_sat { "sat" } else { "unsat" }, out)?.end()?;
    } else {
        let assuming = if problem.assumptions.is_empty() { "" } else { " under the assumptions" };
        writeln!(out, "The formula is {}satisfiable{assuming}, so {nothing}.", if is_sat { "" } else { "un" })?;
    }
    Ok(0)
}

/// The chosen engine's refutation, which the search for a core starts from.
fn first_refutation(asker: &Asker, problem: &Arc<Problem>, settings: &Settings) -> Result<Option<Proof>, Failure> {
    match settings.chosen_engine() {
        Engine::Auto => Ok(None),
        engine => Ok(asker.solve(problem, engine, Detail::Proof, None)?.proof().cloned()),
    }
}

pub fn core(job: &Job, format: Format, out: &mut dyn Write) -> Exit {
    let (input, problem, settings) = Input::for_job(job, format == Format::Json, out)?;
    let core =
        match terminal::ask(&settings, |asker| asker.core(&problem, first_refutation(asker, &problem, &settings)?)) {
            Ok(CoreAnswer::Core(core)) => core,
            Ok(_) => return beside_the_point(&input, &problem, format, true, "it has no core", out),
            Err(failure) => return input.unanswered(&problem, &settings, &failure, unknown, out),
        };
    if format == Format::Json {
        let mut object = input.object(&problem, "unsat", out)?;
        object.field("core", &core.clauses)?;
        object.field("minimal", core.minimal)?;
        object.end()?;
    } else {
        report::core(
            &input.document,
            &input.document.constraints_of(&core.clauses),
            &problem.assumptions,
            core.minimal,
            out,
        )?;
    }
    Ok(0)
}

pub fn repair(job: &Job, format: Format, out: &mut dyn Write) -> Exit {
    let (input, problem, settings) = Input::for_job(job, format == Format::Json, out)?;
    let repair = match terminal::ask(&settings, |asker| asker.repair(&problem)) {
        Ok(repair) => repair,
        Err(failure) => return input.unanswered(&problem, &settings, &failure, unknown, out),
    };
    if format == Format::Json {
        // Only a minimal repair shows that the whole formula has no model.
        let verdict = if repair.remove.is_empty() {
            "sat"
        } else if repair.minimal {
            "unsat"
        } else {
            "unknown"
        };
        let mut object = input.object(&problem, verdict, out)?;
        if !repair.minimal {
            object.field("reason", "the search was stopped, so this repair is partial")?;
        }
        object.field("remove", &repair.remove)?;
        object.field("minimal", repair.minimal)?;
        object.end()?;
    } else {
        report::repair(&input.document, &input.document.constraints_of(&repair.remove), repair.minimal, out)?;
    }
    Ok(0)
}

pub fn models(job: &Job, limit: usize, format: Format, out: &mut dyn Write) -> Exit {
    let (input, problem, settings) = Input::for_job(job, format == Format::Json, out)?;
    let printer = Printer::new(&input.document);
    let line = |model: &Model| {
        let value = |var| printer.value(var, problem.var(var).is_some_and(|var| model.value(var)));
        problem.covered(&input.document).map(value).collect::<Vec<_>>().join(" ")
    };
    let (mut kept, mut count, mut written, closed) = (Vec::new(), 0, Ok(()), Stop::default());
    let ended = terminal::ask(&settings, |asker| {
        let stops = [asker.stops, &[&closed]].concat();
        let quiet = |_| {};
        let asker = Asker {
            stops: &stops,
            on_progress: if format == Format::Json { asker.on_progress } else { &quiet },
            ..*asker
        };
        let ended = asker.models(&problem, Vec::new(), if limit == 0 { usize::MAX } else { limit }, &mut |model| {
            count += 1;
            if format == Format::Json {
                kept.push(model);
            } else if let Err(error) =
                writeln!(out, "{}", line(&model)).and_then(|()| if count <= 1000 { out.flush() } else { Ok(()) })
            {
                written = Err(error);
                closed.abandon();
            }
        });
        ended.and_then(|ended| if ended.stopped { Err(asker.stopped(None)) } else { Ok(ended.complete) })
    });
    written?;
    match &ended {
        Err(failure) if count == 0 || failure.is_error() => {
            return input.unanswered(&problem, &settings, failure, unknown, out);
        }
        _ if format == Format::Json => {
            let mut object = input.object(&problem, if count > 0 { "sat" } else { "unsat" }, out)?;
            object.list("models", kept.iter().map(|model| json::model(&problem, model).collect::<Vec<_>>()))?;
            object.field("complete", ended == Ok(true))?;
            ended.err().iter().try_for_each(|failure| object.field("reason", failure.to_string()))?;
            object.end()?;
        }
        _ if count == 0 => return beside_the_point(&input, &problem, format, false, "it has no models", out),
        Ok(true) => writeln!(out, "{}, and there is no other.", counted(count, "model"))?,
        Ok(false) => writeln!(out, "{}, and there are more: raise --limit.", counted(count, "model"))?,
        Err(failure) => writeln!(out, "{}. This is partial: {failure}.", counted(count, "model"))?,
    }
    Ok(0)
}

pub fn forced(job: &Job, format: Format, out: &mut dyn Write) -> Exit {
    let (input, problem, settings) = Input::for_job(job, format == Format::Json, out)?;
    let forced = match terminal::ask(&settings, |asker| asker.forced(&problem)) {
        Ok(Some(forced)) => forced,
        Ok(None) => {
            return beside_the_point(
                &input,
                &problem,
                format,
                false,
                "it has no models for a literal to be true in",
                out,
            );
        }
        Err(failure) => return input.unanswered(&problem, &settings, &failure, unknown, out),
    };
    if format == Format::Json {
        let mut object = input.object(&problem, "sat", out)?;
        object.list("forced", forced.literals.iter().map(|&lit| problem.number(lit)))?;
        object.field("complete", forced.complete)?;
        object.end()?;
    } else {
        report::forced(&problem, &forced, out)?;
    }
    Ok(0)
}
