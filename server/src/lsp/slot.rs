//! One open document: its text, the verdicts that it has had, and the work under way on it.
//!
//! Whatever changes the text, the verdicts or the assumptions ends by deciding afresh which verdict
//! holds. So no verdict is ever kept on screen by default.

use std::sync::Arc;
use std::time::Instant;

use resolvent_solver::Engine;
use resolvent_syntax::{Document, Finding, Lit, Notation, Question};

use super::errands::Errand;
use crate::ide::{Activity, Held, Snapshot, Verdict};
use crate::problem::parse_literal;
use crate::settings::Settings;
use crate::worker::{Failure, Stop};

/// How many verdicts are kept for undo to come back to, and how many if they are large.
const HISTORY: usize = 8;
const LARGE_HISTORY: usize = 2;
const LARGE: usize = 200_000;
/// A text up to this long is reviewed with each edit, and a longer one after a pause.
const REVIEWED_AT_ONCE: usize = 64 << 10;
/// Questions past this many are not answered in an editor.
const QUESTIONS: usize = 1000;

pub struct Solving {
    pub stop: Stop,
    pub began: Instant,
    pub document: Arc<Document>,
}

pub struct Slot {
    pub document: Arc<Document>,
    pub version: i32,
    /// It was read from disk, and the client does not have it open.
    pub on_disk: bool,
    /// Counts all changes, and `news` those that are no edit.
    pub revision: u64,
    pub news: u64,
    pub engine: Option<Engine>,
    /// As the user gave them, so that they outlive a renumbering.
    pub assumed: Vec<String>,
    pub solving: Option<Solving>,
    pub failure: Option<Failure>,
    /// Why the questions at these offsets got no answer in the last solve of this version.
    pub undecided: Vec<(usize, Failure)>,
    pub was_tried: bool,
    pub errands: Vec<Errand>,
    pub review: Option<Arc<[Finding]>>,
    pub errors: usize,
    pub assumptions: Vec<Lit>,
    pub held: Option<Held>,
    pub goals: Vec<(Question, Option<Held>)>,
    /// Oldest first.
    pub verdicts: Vec<Arc<Verdict>>,
    answers: Vec<Arc<Verdict>>,
}

impl Slot {
    pub fn new(document: Document, version: i32, on_disk: bool) -> Slot {
        let document = Arc::new(document);
        let mut slot = Slot {
            document: document.clone(),
            version,
            on_disk,
            revision: 0,
            news: 0,
            undecided: Vec::new(),
            engine: None,
            assumed: Vec::new(),
            solving: None,
            failure: None,
            was_tried: false,
            errands: Vec::new(),
            review: None,
            errors: 0,
            assumptions: Vec::new(),
            held: None,
            goals: Vec::new(),
            verdicts: Vec::new(),
            answers: Vec::new(),
        };
        slot.replace(document, version);
        slot
    }

    /// Takes a new version of the text. A solve goes on only if all that it is asked is still the same.
    pub fn replace(&mut self, document: Arc<Document>, version: i32) {
        self.errors = document.error_count();
        self.review = (document.text().len_bytes() <= REVIEWED_AT_ONCE).then(|| document.review().into());
        if document.is_dimacs() != self.document.is_dimacs() {
            self.assumed.clear();
        }
        (self.document, self.version, self.failure) = (document, version, None);
        self.undecided.clear();
        let assumptions = self.assumptions.clone();
        self.decide();
        let asked = |document: &Document| {
            document
                .questions()
                .map(|question| question.clauses().map(<[Lit]>::to_vec).collect())
                .collect::<Vec<Vec<_>>>()
        };
        let is_current = |solving: &Solving| {
            self.document.changes_since(&solving.document, LARGE).is_some_and(|changes| changes.is_empty())
                && asked(&self.document) == asked(&solving.document)
                && self.assumptions == assumptions
        };
        if !self.is_solvable() || !self.solving.as_ref().is_some_and(is_current) {
            self.stop_solving();
        }
    }

    pub fn is_solvable(&self) -> bool {
        self.errors == 0 && !matches!(self.document.notation(), Notation::Configuration(_))
    }

    pub fn refresh(&mut self) {
        self.news += 1;
        self.decide();
    }

    fn decide(&mut self) {
        self.revision += 1;
        self.assumptions =
            self.assumed.iter().filter_map(|literal| parse_literal(&self.document, literal).ok()).collect();
        let hold = |verdict: &Arc<Verdict>| {
            let applies = self.is_solvable() && verdict.problem.assumptions == self.assumptions;
            applies.then(|| Held::new(verdict.clone(), self.document.clone())).flatten()
        };
        let mut holding = self.verdicts.iter().rev().filter_map(hold);
        let newest = holding.next();
        let held = newest.clone().filter(Held::is_exact).or_else(|| holding.find(Held::is_exact)).or(newest);
        let answer = |question: Question| {
            let is_same =
                |verdict: &&Arc<Verdict>| {
                    verdict.problem.question.as_ref().is_some_and(|asked| {
                        asked.premises == question.premises && asked.clauses().eq(question.clauses())
                    })
                };
            let held = self.answers.iter().rev().filter(is_same).find_map(hold);
            (question, held)
        };
        self.goals = self.document.questions().take(QUESTIONS).map(answer).collect();
        self.held = held;
        // An error is most often gone with the next keystroke, and the verdict back.
        if self.errors == 0 {
            let is_void = |errand: &mut Errand| !self.held.as_ref().is_some_and(|held| errand.is_about(held.verdict()));
            self.errands.extract_if(.., is_void).for_each(|errand| errand.stop.abandon());
        }
    }

    pub fn record(&mut self, verdict: Verdict) {
        let size = |verdict: &Arc<Verdict>| {
            verdict.problem.given() + verdict.proof().map_or(0, |proof| proof.total_literals())
        };
        let (list, room) = if verdict.problem.question.is_some() {
            (&mut self.answers, 2 * self.goals.len())
        } else {
            (&mut self.verdicts, 0)
        };
        list.push(Arc::new(verdict));
        let room = room + if list.iter().any(|verdict| size(verdict) > LARGE) { LARGE_HISTORY } else { HISTORY };
        list.drain(..list.len().saturating_sub(room));
        self.refresh();
    }

    /// Changes the kept verdict on the same problem as `known`, if there still is one.
    pub fn amend(&mut self, known: &Verdict, change: impl FnOnce(&mut Verdict)) {
        if let Some(verdict) = self.verdicts.iter_mut().find(|verdict| Arc::ptr_eq(&verdict.problem, &known.problem)) {
            change(Arc::make_mut(verdict));
            self.refresh();
        }
    }

    /// Drops every verdict, as they are not what the present settings would give.
    pub fn forget(&mut self) {
        self.stop_all();
        self.verdicts.clear();
        self.answers.clear();
        self.failure = None;
        self.refresh();
    }

    pub fn stop_solving(&mut self) {
        self.solving.take().inspect(|solving| solving.stop.abandon());
    }

    pub fn stop_all(&mut self) {
        self.stop_solving();
        self.errands.drain(..).for_each(|errand| errand.stop.abandon());
    }

    pub fn snapshot(&self, settings: &Arc<Settings>) -> Snapshot {
        let activity = match (&self.solving, &self.failure) {
            (Some(solving), _) => Activity::Solving(solving.began.elapsed()),
            (None, Some(failure)) => Activity::Failed(failure.clone()),
            (None, None) if self.was_tried => Activity::Rest,
            (None, None) => Activity::Untried,
        };
        Snapshot {
            document: self.document.clone(),
            errors: self.errors,
            review: self.review.clone(),
            held: self.held.clone(),
            goals: self.goals.clone(),
            activity,
            undecided: self.undecided.clone(),
            assumptions: self.assumptions.clone(),
            engine: self.engine.unwrap_or(settings.chosen_engine()),
            settings: settings.clone(),
        }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        self.stop_all();
    }
}
