//! Solving a document and its questions, on a thread that waits for a core and then for a worker.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use resolvent_solver::{Engine, Model, Var};
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use super::errands::UNASKED;
use super::server::Server;
use super::slot::{Slot, Solving};
use crate::ide::{Held, Verdict};
use crate::problem::{Problem, Symbol, parse_literal};
use crate::queries::{Asker, Detail};
use crate::worker::{Failure, Stop};

/// A formula of up to this many clauses is solved again on save even if its verdict still holds, since an edit may have
/// made it one for the textbook engine. So is any whose model is quick to mend, for the sake of its forced values.
const CLASSROOM: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wish {
    /// Unless the verdict on screen is as good as a new one.
    IfNeeded,
    /// Unless the verdict on screen is about exactly these clauses.
    Exact,
    /// The same, with no time limit.
    Unlimited,
}

/// How a job takes its turn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    Urgent,
    Unlimited,
    /// Nobody is waiting for it, so it has a budget even where the settings give no limit.
    Background,
}

const BUDGET: Duration = Duration::from_secs(10);

impl Server {
    pub fn solve(self: &Arc<Self>, uri: &Url, wish: Wish) {
        let stop = Stop::default();
        let started = self.change(uri, |slot, _| {
            let clauses = slot.document.clause_count();
            let is_cheap = |held: &Held| {
                held.verdict().is_textbook()
                    || clauses <= if held.verdict().model().is_some() { UNASKED } else { CLASSROOM }
            };
            let is_fresh = |held: &Held| held.is_exact() || wish == Wish::IfNeeded && !is_cheap(held);
            let needs_verdict = !slot.held.as_ref().is_some_and(is_fresh);
            if let Some(held) =
                slot.held.clone().filter(|held| held.is_exact() && !Arc::ptr_eq(&held.verdict().base, &slot.document))
            {
                let document = slot.document.clone();
                slot.amend(held.verdict(), |verdict| verdict.base = document);
            }
            let is_done = !needs_verdict && slot.goals.iter().all(|(_, answer)| answer.is_some());
            if !slot.is_solvable() || is_done || slot.solving.is_some() && wish != Wish::Unlimited {
                return None;
            }
            if needs_verdict {
                slot.stop_all()
            } else {
                slot.stop_solving()
            }
            slot.solving = Some(Solving { stop: stop.clone(), began: Instant::now(), document: slot.document.clone() });
            (slot.failure, slot.was_tried) = (None, true);
            slot.undecided.clear();
            slot.assumed.retain(|literal| parse_literal(&slot.document, literal).is_ok());
            Some(needs_verdict)
        });
        let Some(needs_verdict) = started.flatten() else { return self.follow_up(uri) };
        self.runtime.spawn(show_progress(self.clone(), uri.clone(), stop.clone()));
        let (server, uri) = (self.clone(), uri.clone());
        std::thread::spawn(move || {
            let turn = if wish == Wish::Unlimited { Turn::Unlimited } else { Turn::Urgent };
            let ended = guarded(|| server.solve_all(&uri, needs_verdict, turn, &stop));
            server.change(&uri, |slot, _| {
                if !stop.is_set() {
                    slot.solving = None;
                    slot.failure = ended.err();
                    slot.news += 1;
                    stop.finish();
                }
            });
            server.follow_up(&uri);
        });
    }

    /// The verdict, and then each question that has no answer.
    fn solve_all(self: &Arc<Self>, uri: &Url, mut needs_verdict: bool, turn: Turn, stop: &Stop) -> Result<(), Failure> {
        loop {
            let next = {
                let session = self.session();
                let slot = session.slots.get(uri).filter(|_| !stop.is_set()).ok_or(Failure::Interrupted)?;
                let question = slot
                    .goals
                    .iter()
                    .find(|(question, answer)| {
                        answer.is_none() && slot.undecided.iter().all(|(at, _)| *at != question.span.start)
                    })
                    .map(|(question, _)| question.clone())
                    .filter(|_| !needs_verdict);
                let engine = slot.engine.unwrap_or(session.settings.chosen_engine());
                let earlier = slot
                    .verdicts
                    .iter()
                    .rfind(|verdict| verdict.model().is_some())
                    .filter(|_| session.settings.threads != 1)
                    .cloned();
                (needs_verdict || question.is_some())
                    .then(|| (slot.document.clone(), slot.assumptions.clone(), question, engine, earlier))
            };
            let Some((document, assumptions, question, engine, earlier)) = next else { return Ok(()) };
            let problem = Arc::new(Problem::new(document, assumptions, question));
            let hint = earlier
                .filter(|_| matches!(engine, Engine::Auto | Engine::Cdcl))
                .and_then(|earlier| hint(&earlier, &problem));
            let verdict =
                self.with_worker(uri, turn, stop, |asker| asker.solve(&problem, engine, Detail::Proof, hint.clone()));
            let verdict = match (verdict, &problem.question) {
                (Err(failure), Some(question)) if !stop.is_set() => {
                    self.change(uri, |slot, _| {
                        slot.undecided.push((question.span.start, failure));
                        slot.refresh();
                    });
                    continue;
                }
                (verdict, _) => verdict?,
            };
            verdict.refutation().inspect(|refutation| _ = refutation.onward());
            let is_shown = self.change(uri, |slot, _| !stop.is_set() && record(slot, verdict));
            // Otherwise the text has changed in a way that the verdict does not survive, and asking again would not end.
            if is_shown != Some(true) {
                return Ok(());
            }
            needs_verdict = false;
        }
    }

    /// Runs `job` once a core is free, and again if the core is taken from it.
    pub fn with_worker<T>(
        &self,
        uri: &Url,
        turn: Turn,
        stop: &Stop,
        job: impl Fn(&Asker) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        loop {
            let permit = self.queue.enter(uri, turn != Turn::Background, stop).ok_or(Failure::Interrupted)?;
            let settings = self.session().settings.clone();
            let time_limit = match turn {
                Turn::Urgent => settings.time_limit,
                Turn::Unlimited => None,
                Turn::Background => settings.time_limit.or(Some(BUDGET)),
            };
            let threads = if settings.threads == 0 { permit.cores } else { settings.threads };
            let asker = Asker {
                settings: &settings,
                time_limit,
                threads,
                humble: true,
                stops: &[stop, &permit.evicted],
                on_progress: &|_| {},
            };
            let result = guarded(|| job(&asker));
            if result.is_ok() || !permit.evicted.is_set() {
                return result;
            }
        }
    }

    pub fn cancel(&self, uri: &Url) {
        self.change(uri, |slot, _| {
            if slot.solving.is_some() {
                slot.failure = Some(Failure::Interrupted);
            }
            slot.stop_all();
            slot.news += 1;
        });
    }

    /// Cancels the solve whose progress has this token.
    pub fn cancel_progress(&self, token: &NumberOrString) {
        if let NumberOrString::String(token) = token
            && let Some(uri) = token.split_once(' ').and_then(|(_, uri)| uri.parse().ok())
        {
            self.cancel(&uri);
        }
    }
}

/// A panic on a job's thread would otherwise leave the job under way for ever.
fn guarded<T>(job: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(job))
        .unwrap_or(Err(Failure::Error("an internal error".into())))
}

/// Keeps the verdict, and says whether it holds for the text as it is now.
fn record(slot: &mut Slot, verdict: Verdict) -> bool {
    let problem = verdict.problem.clone();
    slot.record(verdict);
    let mut shown = slot.held.iter().chain(slot.goals.iter().filter_map(|(_, answer)| answer.as_ref()));
    shown.any(|held| problem.question.is_none() || Arc::ptr_eq(&held.verdict().problem, &problem))
}

/// An earlier model in the new problem's variables. After a small edit the engine mends it, and need not search.
pub(super) fn hint(earlier: &Verdict, problem: &Problem) -> Option<Model> {
    let model = earlier.model()?;
    let value = |var: Var| match problem.symbol(var) {
        Symbol::User(var) => earlier.problem.var(var).is_some_and(|var| model.value(var)),
        Symbol::Helper { .. } => {
            model.values().get(earlier.problem.users() + var.index() - problem.users()) == Some(&true)
        }
    };
    Some(Model::from_values(Var::first(problem.users() + problem.helpers()).map(value)))
}

/// Keeps the lens's seconds running until `stop` is set, and shows progress for a solve that takes more than one.
async fn show_progress(server: Arc<Server>, uri: Url, stop: Stop) {
    const STEPS: u32 = 20;
    static TOKENS: AtomicU64 = AtomicU64::new(0);
    let token = NumberOrString::String(format!("{} {uri}", TOKENS.fetch_add(1, Ordering::Relaxed)));
    let mut created = None;
    let mut has_begun = false;
    let report = |progress| {
        server.client.send_notification::<Progress>(ProgressParams {
            token: token.clone(),
            value: ProgressParamsValue::WorkDone(progress),
        })
    };
    for step in 1.. {
        tokio::time::sleep(Duration::from_secs(1) / STEPS).await;
        if stop.is_set() {
            break;
        }
        if step % STEPS == 0 {
            server.announce(&uri);
        }
        if step == STEPS && server.can().progress {
            let (client, token) = (server.client.clone(), token.clone());
            created = Some(tokio::spawn(async move {
                client.send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token }).await
            }));
        }
        if let Some(request) = created.take_if(|request| request.is_finished())
            && let Ok(Ok(())) = request.await
        {
            let title = super::to_proto::inert(&format!("Solving {}", super::from_proto::file_name(&uri)));
            report(WorkDoneProgress::Begin(WorkDoneProgressBegin {
                title,
                cancellable: Some(true),
                ..Default::default()
            }))
            .await;
            has_begun = true;
        }
    }
    if has_begun {
        report(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
    }
}
