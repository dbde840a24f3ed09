//! `check`: the findings of files and folders, without solving.

use std::io::Write;
use std::path::{Path, PathBuf};

use resolvent_syntax::{Finding, Severity, counted};

use super::args::Format;
use super::input::{display, not_a_formula};
use super::json::Object;
use super::{Exit, Fault, snippet, terminal};
use crate::ide::diagnostics;
use crate::ide::homework::Homework;
use crate::ide::print::visible;

/// Those of a folder in order of their paths, and whether each was asked for by name.
fn expand(paths: &[PathBuf]) -> Result<Vec<(PathBuf, bool)>, String> {
    let is_formula = |path: &Path| {
        path.file_name().is_some_and(|name| {
            name.to_string_lossy().to_lowercase().split('.').skip(1).any(|part| matches!(part, "cnf" | "dimacs"))
        })
    };
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push((path.clone(), true));
            continue;
        }
        let before = files.len();
        let walk = walkdir::WalkDir::new(path).sort_by_file_name().into_iter();
        for entry in
            walk.filter_entry(|entry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.'))
        {
            let entry = entry.map_err(|error| format!("cannot search {}: {error}", path.display()))?;
            if entry.path().is_file() && is_formula(entry.path()) {
                files.push((entry.into_path(), false));
            }
        }
        if files.len() == before {
            return Err(format!("{} has no .cnf or .dimacs file", path.display()));
        }
    }
    Ok(files)
}

pub fn check(paths: &[PathBuf], strict: bool, format: Format, out: &mut dyn Write) -> Exit {
    let files = expand(paths)?;
    let is_json = format == Format::Json;
    let is_single = matches!(files[..], [(_, true)]);
    let (mut errors, mut warnings, mut checked) = (0, 0, 0);
    if is_json && !is_single {
        write!(out, "{{\"files\":[")?;
    }
    for (path, is_named) in &files {
        let document = crate::input::document(path);
        let refusal =
            document.as_ref().map_or_else(|reason| Some(reason.clone()), |document| not_a_formula(path, document));
        if refusal.is_some() && document.is_ok() && !is_named {
            continue;
        }
        let findings =
            document.as_ref().map(|document| diagnostics::findings(document, &document.review())).unwrap_or_default();
        let count = |severity| {
            findings
                .iter()
                .filter(|finding| finding.severity() == severity)
                .map(|finding: &Finding| 1 + finding.more)
                .sum::<usize>()
        };
        errors += count(Severity::Error) + usize::from(refusal.is_some());
        warnings += count(Severity::Warning);
        let homework = document
            .as_ref()
            .ok()
            .filter(|_| count(Severity::Error) == 0)
            .map(Homework::new)
            .filter(|homework| !homework.is_empty());
        if let Some(reason) = &refusal {
            out.flush()?;
            terminal::say(&format!("error: {}", visible(reason)));
        }
        if is_json {
            write!(out, "{}", if checked > 0 { "," } else { "" })?;
            let mut object = match &document {
                Ok(document) => Object::about(document, &findings, document.clause_count(), out)?,
                Err(_) => Object::begin(out)?,
            };
            object.field("file", path.to_string_lossy())?;
            homework.iter().try_for_each(|homework| {
                object.field("refuted", homework.conclusions().any(|(_, is_correct, _)| is_correct))
            })?;
            refusal.iter().try_for_each(|reason| object.field("error", reason))?;
            object.end()?;
        } else if let Ok(document) = &document {
            for finding in &findings {
                writeln!(out, "{}\n", snippet::for_stdout(&snippet::render(&display(path), document, finding)))?;
            }
            if let Some(homework) = &homework {
                let best = homework.conclusions().max_by_key(|(_, is_correct, _)| *is_correct);
                writeln!(
                    out,
                    "{}: {}",
                    display(path),
                    best.map_or("The written steps do not reach □.".into(), |conclusion| conclusion.2)
                )?;
            }
        }
        checked += 1;
    }
    if is_json && !is_single {
        writeln!(out, "]}}")?;
    } else if !is_json {
        writeln!(
            out,
            "Checked {}: {}, {}.",
            counted(checked, "file"),
            counted(errors, "error"),
            counted(warnings, "warning")
        )?;
    }
    if errors > 0 || strict && warnings > 0 { Err(Fault::Reported) } else { Ok(0) }
}
