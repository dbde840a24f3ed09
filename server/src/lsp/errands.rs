//! Jobs that add to a verdict after it is shown: a minimal core, forced values, other models, and answers for hovers.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use resolvent_solver::CoreAnswer;
use tower_lsp::lsp_types::{MessageType, Url};

use super::server::{Open, Server};
use super::slot::Slot;
use super::solving::Turn;
use crate::ide::{Certificate, Subject, Verdict, hover};
use crate::queries::Asker;
use crate::worker::{Failure, Inspection, Stop};

/// Past this many clauses, errands run only when they are asked for.
pub const UNASKED: usize = 200_000;
/// On a formula of up to this many clauses, a hover waits for errands that have only just begun.
const CLASSROOM: usize = 500;
const MOMENT: Duration = Duration::from_millis(120);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Core,
    Forced,
    NextModel,
    Inspect(Subject),
}

pub struct Errand {
    pub kind: Kind,
    pub stop: Stop,
    began: Instant,
    /// Set while it waits for a core with no claim to one.
    is_idle: Arc<AtomicBool>,
    verdict: Arc<Verdict>,
}

impl Errand {
    pub fn is_about(&self, verdict: &Verdict) -> bool {
        Arc::ptr_eq(&self.verdict.problem, &verdict.problem)
    }
}

type Amendment = Box<dyn FnOnce(&mut Verdict) + Send>;

impl Kind {
    /// A partial answer is not tried again unasked.
    fn is_done(self, verdict: &Verdict, is_asked: bool) -> bool {
        match self {
            Kind::Core => verdict.minimal || verdict.core.is_none() || verdict.core_was_searched && !is_asked,
            Kind::Forced => {
                verdict.forced.as_ref().is_some_and(|forced| forced.complete || !is_asked) || verdict.model().is_none()
            }
            Kind::NextModel => false,
            Kind::Inspect(subject) => verdict
                .inspections
                .get(&subject)
                .is_some_and(|known| !is_asked || !matches!(**known, Inspection::Unknown)),
        }
    }

    fn perform(self, asker: &Asker, verdict: &Verdict) -> Result<Amendment, Failure> {
        let problem = &*verdict.problem;
        Ok(match self {
            Kind::Core => {
                let answer = asker.core(problem, verdict.proof().cloned())?;
                Box::new(move |verdict| {
                    verdict.core_was_searched = true;
                    if let CoreAnswer::Core(core) = answer {
                        verdict.adopt_core(core);
                    }
                })
            }
            Kind::Forced => {
                let forced = asker.forced(problem)?;
                let is_unique = forced.as_ref().is_some_and(|forced| {
                    problem
                        .shown()
                        .iter()
                        .all(|&var| forced.literals.binary_search_by_key(&var, |lit| lit.var()).is_ok())
                });
                Box::new(move |verdict| {
                    verdict.forced = forced.map(Arc::new);
                    if let Certificate::Models { exhausted, .. } = &mut verdict.certificate {
                        *exhausted |= is_unique;
                    }
                })
            }
            Kind::NextModel => {
                let Certificate::Models { found, .. } = &verdict.certificate else { return Ok(Box::new(|_| {})) };
                let mut next = None;
                let seen = found.iter().map(|model| resolvent_solver::Model::clone(model)).collect();
                let ended = asker.models(problem, seen, 1, &mut |model| next = Some(Arc::new(model)))?;
                if next.is_none() && !ended.complete {
                    return Err(asker.stopped(None));
                }
                Box::new(move |verdict| {
                    if let Certificate::Models { found, current, exhausted } = &mut verdict.certificate {
                        found.extend(next);
                        (*current, *exhausted) = (found.len() - 1, ended.complete);
                    }
                })
            }
            Kind::Inspect(subject) => {
                let inspection = match subject {
                    Subject::Constraint(first) => asker.inspect(problem, &problem.document.constraint_of(first)),
                    Subject::Unit(lit) => asker.derive_unit(problem, lit),
                };
                let inspection = inspection.or_else(|failure| {
                    if matches!(failure, Failure::OutOfTime(..)) { Ok(Inspection::Unknown) } else { Err(failure) }
                })?;
                Box::new(move |verdict| verdict.remember(subject, inspection))
            }
        })
    }
}

impl Server {
    /// Starts the errand, if `about` is still the verdict on screen and the errand is neither done nor under way.
    fn send(self: &Arc<Self>, uri: &Url, about: &Verdict, kind: Kind, turn: Turn) {
        let (stop, is_asked) = (Stop::default(), turn != Turn::Background);
        let is_idle = Arc::new(AtomicBool::new(!is_asked));
        let verdict = {
            let mut session = self.session();
            let Some(slot) = session.slots.get_mut(uri) else { return };
            let on_screen = slot.held.as_ref().map(|held| held.verdict().clone());
            let Some(verdict) = on_screen.filter(|verdict| Arc::ptr_eq(&verdict.problem, &about.problem)) else {
                return;
            };
            let is_same = |errand: &Errand| errand.kind == kind && errand.is_about(&verdict);
            let overtaken = slot
                .errands
                .extract_if(.., |errand| is_asked && is_same(errand) && errand.is_idle.load(Ordering::Relaxed));
            overtaken.for_each(|errand| errand.stop.abandon());
            if kind.is_done(&verdict, is_asked) || slot.errands.iter().any(is_same) {
                return;
            }
            slot.errands.push(Errand {
                kind,
                stop: stop.clone(),
                began: Instant::now(),
                is_idle: is_idle.clone(),
                verdict: verdict.clone(),
            });
            verdict
        };
        let (server, uri) = (self.clone(), uri.clone());
        std::thread::spawn(move || {
            let result = server.with_worker(&uri, turn, &stop, |asker| {
                is_idle.store(false, Ordering::Relaxed);
                kind.perform(asker, &verdict)
            });
            let is_wanted = !stop.is_set();
            stop.finish();
            let (amendment, failure) =
                result.map_or_else(|failure| (None, Some(failure)), |amendment| (Some(amendment), None));
            server.change(&uri, |slot, _| {
                slot.errands.retain(|errand| !errand.stop.is_same(&stop));
                amendment.into_iter().for_each(|amendment| slot.amend(&verdict, amendment));
            });
            if let Some(failure) =
                failure.filter(|failure| is_wanted && (turn != Turn::Background || failure.is_error()))
            {
                server.tell(MessageType::WARNING, &format!("No answer: {failure}."));
            }
        });
    }

    /// Runs the errand and waits for it, unless the request is cancelled first.
    pub fn fetch(self: &Arc<Self>, uri: &Url, about: &Verdict, kind: Kind, cancelled: &Stop) {
        self.send(uri, about, kind, Turn::Urgent);
        self.wait_while(uri, |slot| !cancelled.is_set() && slot.errands.iter().any(|errand| errand.kind == kind));
    }

    /// Starts what follows every verdict.
    pub fn follow_up(self: &Arc<Self>, uri: &Url) {
        let is_due = |slot: &&Slot| slot.solving.is_none() && !slot.on_disk && slot.document.clause_count() <= UNASKED;
        let held = self.session().slots.get(uri).filter(is_due).and_then(|slot| slot.held.clone());
        if let Some(held) = held {
            [Kind::Core, Kind::Forced]
                .into_iter()
                .for_each(|kind| self.send(uri, held.verdict(), kind, Turn::Background));
        }
    }

    /// Starts finding out what a hover at `offset` lacks, for the next one. On a classroom formula that takes a moment,
    /// and the document is returned as it is by then.
    pub fn inquire(self: &Arc<Self>, mut open: Open, offset: usize) -> Open {
        let clauses = open.snapshot.document.clause_count();
        if clauses > UNASKED {
            return open;
        }
        // A unit's derivation can be asked for only once the forced values are in, hence the second round.
        for _ in 0..2 {
            let Some(held) = open.snapshot.held.clone() else { break };
            let subjects = hover::open_subjects(&open.snapshot, offset);
            if let Some(slot) = self.session().slots.get_mut(&open.uri) {
                let is_stale = |errand: &mut Errand| matches!(errand.kind, Kind::Inspect(subject) if !subjects.is_empty() && !subjects.contains(&subject));
                slot.errands.extract_if(.., is_stale).for_each(|errand| errand.stop.abandon());
            }
            self.queue.activate(&open.uri);
            subjects
                .into_iter()
                .for_each(|subject| self.send(&open.uri, held.verdict(), Kind::Inspect(subject), Turn::Background));
            if clauses > CLASSROOM {
                break;
            }
            self.wait_while(&open.uri, |slot| slot.errands.iter().any(|errand| errand.began.elapsed() < MOMENT));
            open = self
                .look(&open.uri)
                .filter(|now| Arc::ptr_eq(&now.snapshot.document, &open.snapshot.document))
                .unwrap_or(open);
        }
        open
    }
}
