//! Makes a report's text, after whatever solving it needs. This blocks, so it runs on a thread of its own.

use std::io::{self, Write};
use std::sync::Arc;

use serde::Serialize;
use tower_lsp::lsp_types::Url;

use super::errands::Kind;
use super::from_proto::file_name;
use super::server::{Open, Server};
use super::solving::{Turn, Wish};
use crate::ide::hover::{Extent, clause_page};
use crate::ide::report::convert::{Target, convert};
use crate::ide::{Held, Report, State, Subject, report};
use crate::problem::Problem;
use crate::queries::Detail;
use crate::worker::Stop;

/// An editor is not handed a longer text than this.
const MAX_REPORT: usize = 40 << 20;

#[derive(Serialize)]
pub struct Text {
    pub title: String,
    pub text: String,
    pub language: &'static str,
}

struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() > MAX_REPORT { Err(io::ErrorKind::FileTooLarge.into()) } else { self.0.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Server {
    /// The document, if it has a formula to work on.
    pub fn readable(&self, uri: &Url) -> Result<Open, String> {
        let open = self.look(uri).ok_or("The document is not open.")?;
        match open.snapshot.status() {
            (State::Other, _) => Err("This looks like a configuration file, not a formula.".into()),
            (State::Errors, title) => Err(format!("{title}.")),
            _ => Ok(open),
        }
    }

    /// The document and its verdict, which is waited for if there is none. `Wish::Exact` also waits for the questions.
    pub fn decided(self: &Arc<Self>, uri: &Url, wish: Wish, cancelled: &Stop) -> Result<(Open, Held), String> {
        if self.readable(uri)?.snapshot.held.is_none() || wish == Wish::Exact {
            self.solve(uri, wish);
            self.wait_while(uri, |slot| slot.solving.is_some() && !cancelled.is_set());
        }
        let open = self.readable(uri)?;
        let held = open.snapshot.held.clone().filter(|held| wish != Wish::Exact || held.is_exact());
        let held = held.ok_or_else(|| format!("There is no verdict: {}.", open.snapshot.status().1))?;
        Ok((open, held))
    }

    pub fn report(self: &Arc<Self>, uri: &Url, report: Report, cancelled: &Stop) -> Result<Text, String> {
        let mut out = Bounded(Vec::new());
        let is_whole = self.write_report(uri, report, cancelled, &mut out)?.is_ok();
        let (name, language) = report.name_and_language();
        if !is_whole && language != "plaintext" {
            return Err("That is too long for an editor. The command line can write it to a file.".into());
        }
        let mut text = String::from_utf8_lossy(&out.0).into_owned();
        if !is_whole {
            text += "…\n\nThe rest is too long for an editor. `resolvent explain` prints all of it.\n";
        }
        Ok(Text { title: format!("{} · {name}", file_name(uri)), text, language })
    }

    fn write_report(
        self: &Arc<Self>,
        uri: &Url,
        report: Report,
        cancelled: &Stop,
        out: &mut Bounded,
    ) -> Result<io::Result<()>, String> {
        let held = |wish| self.decided(uri, wish, cancelled).map(|(_, held)| held);
        let after = |known: &Held, kind, wish| {
            self.fetch(uri, known.verdict(), kind, cancelled);
            held(wish)
        };
        let converted = |target, width, out: &mut Bounded| {
            Ok(convert(&Problem::new(self.readable(uri)?.snapshot.document, Vec::new(), None), target, width, out))
        };
        Ok(match report {
            Report::Converted(target) => return converted(target, None, out),
            Report::ThreeCnf => {
                return converted(
                    if self.readable(uri)?.snapshot.document.is_dimacs() { Target::Dimacs } else { Target::Infix },
                    Some(3),
                    out,
                );
            }
            Report::Verdict => report::verdict(&held(Wish::IfNeeded)?, out),
            Report::ProofLatex | Report::ProofDot => {
                let held = self.proved(uri, cancelled)?.1;
                if report == Report::ProofDot {
                    report::dot(&held, held.verdict().proof(), out)
                } else {
                    report::latex(&held, held.verdict().proof(), out)
                }
            }
            Report::Run => {
                let (open, held) = self.decided(uri, Wish::Exact, cancelled)?;
                if held.verdict().run.is_some() || held.verdict().solver.is_some() {
                    return Ok(report::run(&held, out));
                }
                let problem = Arc::new(Problem::new(open.snapshot.document, open.snapshot.assumptions, None));
                let verdict = self.with_worker(uri, Turn::Urgent, cancelled, |asker| {
                    asker.solve(&problem, open.snapshot.engine, Detail::Run, None)
                });
                report::run(
                    &Held::fresh(verdict.map_err(|failure| format!("The run did not finish: {failure}."))?),
                    out,
                )
            }
            Report::Core => {
                let known = held(Wish::IfNeeded)?;
                known
                    .verdict()
                    .core
                    .as_ref()
                    .ok_or("There is no core: the formula is satisfiable, or its proof was not kept.")?;
                let held = after(&known, Kind::Core, Wish::IfNeeded)?;
                report::core(
                    held.document(),
                    &held.core().collect::<Vec<_>>(),
                    &held.verdict().problem.assumptions,
                    held.verdict().minimal,
                    out,
                )
            }
            Report::Forced => {
                let known = held(Wish::Exact)?;
                known
                    .verdict()
                    .model()
                    .ok_or("The formula is unsatisfiable, so it has no models for a literal to be true in.")?;
                let held = after(&known, Kind::Forced, Wish::Exact)?;
                report::forced(
                    &held.verdict().problem,
                    held.verdict().forced.as_ref().ok_or("The forced values were not found in time.")?,
                    out,
                )
            }
            Report::Clause(offset) => {
                let document = self.readable(uri)?.snapshot.document;
                let constraint = document.constraint_at(offset).ok_or("There is no clause here.")?;
                let verdict = held(Wish::Exact).and_then(|held| {
                    if constraint.clauses.is_empty() || !std::ptr::eq(held.document(), &*document) {
                        Ok(held)
                    } else {
                        after(&held, Kind::Inspect(Subject::Constraint(constraint.clauses.start)), Wish::Exact)
                    }
                });
                let verdict = verdict.ok().filter(|held| std::ptr::eq(held.document(), &*document));
                writeln!(out, "{}", clause_page(&document, verdict.as_ref(), &constraint, Extent::Whole).plain())
            }
            Report::Question(offset) => {
                let open = self.decided(uri, Wish::Exact, cancelled)?.0;
                let goal = open
                    .snapshot
                    .goals
                    .iter()
                    .find(|(question, _)| question.span.start <= offset && offset <= question.span.end);
                let (question, answer) = goal.ok_or("There is no ⊨ line here.")?;
                report::question(answer.as_ref().ok_or("This question is not decided.")?, question, out)
            }
        })
    }

    /// The refutation that the file is about: of its last question that holds, or else of the formula. Without either,
    /// the verdict.
    pub fn proved(self: &Arc<Self>, uri: &Url, cancelled: &Stop) -> Result<(Open, Held), String> {
        let has_questions = !self.readable(uri)?.snapshot.goals.is_empty();
        let (open, held) = self.decided(uri, if has_questions { Wish::Exact } else { Wish::IfNeeded }, cancelled)?;
        let goal = open
            .snapshot
            .goals
            .iter()
            .rev()
            .filter_map(|(_, answer)| answer.clone())
            .find(|held| held.verdict().proof().is_some());
        let held = goal.filter(|_| held.verdict().proof().is_none()).unwrap_or(held);
        Ok((open, held))
    }
}
