//! Carries out commands.

use std::path::PathBuf;
use std::sync::Arc;

use resolvent_solver::{Engine, lrat};
use resolvent_syntax::{Edit, counted};
use tower_lsp::lsp_types::{MessageActionItem, MessageType, ShowDocumentParams, Url};

use super::errands::Kind;
use super::server::{Open, Server};
use super::solving::{Turn, Wish};
use super::{from_proto, to_proto};
use crate::ide::homework::{Homework, written_derivation};
use crate::ide::{Certificate, Command, Held, Report};
use crate::problem::parse_literal;
use crate::worker::Stop;
use crate::{input, output};

impl Server {
    /// Does what takes no waiting. Returns whether that was all.
    pub fn execute_at_once(self: &Arc<Self>, uri: &Url, command: &Command) -> Result<bool, String> {
        self.queue.activate(uri);
        match command {
            Command::Solve | Command::Continue if self.look(uri).is_none_or(|open| open.on_disk) => return Ok(false),
            Command::Solve => self.solve(uri, Wish::Exact),
            Command::Continue => self.solve(uri, Wish::Unlimited),
            Command::Cancel => self.cancel(uri),
            Command::SetEngine(Some(name)) => {
                let engine: Engine =
                    name.parse().map_err(|error: resolvent_solver::UnknownEngine| error.to_string())?;
                self.change(uri, |slot, _| {
                    slot.engine = Some(engine);
                    slot.forget();
                });
                self.solve(uri, Wish::Exact);
            }
            Command::Assume(text) => {
                let document = self.readable(uri)?.snapshot.document;
                let lit = parse_literal(&document, text).map_err(|why| format!("{why}."))?;
                self.assume(uri, |assumed| {
                    assumed.retain(|other| parse_literal(&document, other).is_ok_and(|other| other.abs() != lit.abs()));
                    assumed.push(crate::ide::hover::typed(&document, lit));
                });
            }
            Command::ClearAssumptions => self.assume(uri, Vec::clear),
            Command::PreviousModel => _ = self.move_model(uri, -1),
            Command::NextModel => return Ok(self.move_model(uri, 1)),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Does the rest, which may wait for a worker but never for the client.
    pub fn execute(self: &Arc<Self>, uri: &Url, command: Command, cancelled: &Stop) -> Result<(), String> {
        match command {
            Command::Solve | Command::Continue => {
                let path = uri.to_file_path().map_err(|()| "The document is not open.")?;
                let document = input::document(&path)?;
                if self.look(uri).is_none_or(|open| open.on_disk) {
                    self.open(uri, document, 0, true);
                }
                if command == Command::Continue {
                    self.solve(uri, Wish::Unlimited);
                }
            }
            Command::SetEngine(_) => self.ask_for_engine(uri),
            Command::NextModel => {
                let shown = self.readable(uri)?.snapshot.held;
                let held = self.decided(uri, Wish::Exact, cancelled)?.1;
                let values = |held: &Held| held.verdict().model().map(|model| held.values(model).collect::<Vec<_>>());
                match &held.verdict().certificate {
                    // The text was edited, and solving it afresh has already given another model.
                    Certificate::Models { .. }
                        if shown.is_none_or(|shown| !shown.is_exact() && values(&shown) != values(&held)) => {}
                    Certificate::Models { exhausted: true, .. } => {
                        self.tell(MessageType::INFO, "There is no other model.")
                    }
                    Certificate::Models { .. } => self.fetch(uri, held.verdict(), Kind::NextModel, cancelled),
                    _ => return Err("The formula is unsatisfiable, so it has no models.".into()),
                }
            }
            Command::Repair => self.repair(uri, cancelled)?,
            Command::Hint => {
                let document = self.readable(uri)?.snapshot.document;
                let progress = Homework::new(&document).progress();
                let step =
                    self.with_worker(uri, Turn::Urgent, cancelled, |asker| asker.next_step(progress.formula.clone()));
                let step = step.map_err(|failure| format!("No hint: {failure}."))?;
                self.tell(MessageType::INFO, &progress.hint(&document, step.map(|(left, right, _)| (left, right))));
            }
            Command::InsertDerivation => {
                self.decided(uri, Wish::Exact, cancelled)?;
                let (open, held) = self.proved(uri, cancelled)?;
                self.apply(&open, vec![written_derivation(&held)?])?;
            }
            Command::Show(report) => self.show(uri, report, cancelled)?,
            Command::ShowCore => self.show(uri, Report::Core, cancelled)?,
            Command::SaveProof(target) => self.save_proof(uri, target, cancelled)?,
            _ => {}
        }
        Ok(())
    }

    fn assume(self: &Arc<Self>, uri: &Url, change: impl FnOnce(&mut Vec<String>)) {
        self.change(uri, |slot, _| {
            change(&mut slot.assumed);
            slot.stop_solving();
            slot.refresh();
        });
        self.solve(uri, Wish::Exact);
    }

    /// Moves among the models already found. False if there is none in that direction.
    fn move_model(&self, uri: &Url, by: isize) -> bool {
        let moved = self.change(uri, |slot, _| {
            let verdict = slot.held.as_ref().filter(|held| held.is_exact())?.verdict().clone();
            let Certificate::Models { found, current, .. } = &verdict.certificate else { return None };
            let next = current.checked_add_signed(by).filter(|&next| next < found.len())?;
            slot.amend(&verdict, |verdict| {
                if let Certificate::Models { current, .. } = &mut verdict.certificate {
                    *current = next;
                }
            });
            Some(())
        });
        moved.flatten().is_some()
    }

    fn ask_for_engine(self: &Arc<Self>, uri: &Url) {
        let (server, uri) = (self.clone(), uri.clone());
        self.runtime.spawn(async move {
            let choices = Engine::ALL
                .map(|engine| MessageActionItem { title: engine.name().into(), properties: Default::default() });
            if let Ok(Some(choice)) = server
                .client
                .show_message_request(MessageType::INFO, "Solve with which engine?", Some(choices.into()))
                .await
            {
                _ = server.execute_at_once(&uri, &Command::SetEngine(Some(choice.title)));
            }
        });
    }

    fn repair(self: &Arc<Self>, uri: &Url, cancelled: &Stop) -> Result<(), String> {
        let open = self.readable(uri)?;
        let document = &open.snapshot.document;
        let problem = crate::problem::Problem::new(document.clone(), open.snapshot.assumptions.clone(), None);
        let repair = self
            .with_worker(uri, Turn::Urgent, cancelled, |asker| asker.repair(&problem))
            .map_err(|failure| format!("No repair: {failure}."))?;
        let constraints = document.constraints_of(&repair.remove);
        if constraints.is_empty() {
            return Err("The formula is satisfiable, so there is nothing to repair.".into());
        }
        self.apply(&open, document.removal(&constraints, true))?;
        if !repair.minimal {
            self.tell(
                MessageType::WARNING,
                &format!(
                    "This repair of {} is partial: time ran out, and fewer may do.",
                    counted(constraints.len(), "clause")
                ),
            );
        }
        Ok(())
    }

    /// Asks the client to make `edits`, and solves the text that they give.
    fn apply(self: &Arc<Self>, open: &Open, edits: Vec<Edit>) -> Result<(), String> {
        if !self.can().apply_edit || open.on_disk {
            return Err("This editor does not let the server change the file.".into());
        }
        if self.look(&open.uri).is_none_or(|now| now.version != open.version) {
            return Err("The text has changed meanwhile. Try again.".into());
        }
        let edit = to_proto::workspace_edit(
            self.can(),
            &open.uri,
            open.version,
            to_proto::text_edits(&open.snapshot.document, edits),
        );
        let (server, uri) = (self.clone(), open.uri.clone());
        self.runtime.spawn(async move {
            if server.client.apply_edit(edit).await.is_ok_and(|response| response.applied) {
                server.save(&uri);
            }
        });
        Ok(())
    }

    fn show(self: &Arc<Self>, uri: &Url, report: Report, cancelled: &Stop) -> Result<(), String> {
        let text = self.report(uri, report, cancelled)?;
        let extension = match text.language {
            "plaintext" => "txt",
            "latex" => "tex",
            other => other,
        };
        let stem: String =
            from_proto::file_name(uri).chars().map(|c| if c.is_alphanumeric() { c } else { '-' }).take(60).collect();
        let file = self.scratch_file(&format!("{stem}.{}.{extension}", report.name_and_language().0), &text.text)?;
        if !self.can().show_document {
            self.tell(MessageType::INFO, &format!("The report is in {}", file.path()));
            return Ok(());
        }
        let client = self.client.clone();
        self.runtime.spawn(async move {
            client
                .show_document(ShowDocumentParams {
                    uri: file,
                    external: Some(false),
                    take_focus: Some(true),
                    selection: None,
                })
                .await
        });
        Ok(())
    }

    fn save_proof(self: &Arc<Self>, uri: &Url, target: Option<PathBuf>, cancelled: &Stop) -> Result<(), String> {
        let held = self.decided(uri, Wish::Exact, cancelled)?.1;
        let (problem, source) = (&held.verdict().problem, uri.to_file_path().ok());
        let proof = held.verdict().proof().ok_or("There is no refutation to save.")?;
        if !problem.assumptions.is_empty() {
            return Err(
                "This refutation rests on assumptions, so it is no proof for the file. Clear them first.".into()
            );
        }
        let target = target
            .or_else(|| Some(source.as_ref()?.with_added_extension("lrat")))
            .ok_or("Save the document first, so that the proof can go beside it.")?;
        source.map_or(Ok(()), |source| output::ensure_distinct(&target, &source))?;
        output::write(&target, |out| lrat::write(proof, problem.given(), |lit| problem.number(lit), out))?;
        self.tell(MessageType::INFO, &format!("The proof is in {}", target.display()));
        Ok(())
    }
}
