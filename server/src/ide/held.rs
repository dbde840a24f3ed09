//! A verdict that holds for the text on screen, which may be a later version than the one that was solved.
//!
//! A model that satisfies the changed clauses is still a model, and a refutation whose clauses are untouched is still a
//! refutation. Only [`Held::new`] makes this type, by checking that, and every feature shows a verdict through it. It
//! also moves the solver's clause numbers to where the clauses now are.

use std::sync::Arc;

use resolvent_solver::{Lit, Model};
use resolvent_syntax::{self as syntax, Change, Document, Span};

use super::print::Printer;
use super::{Subject, Verdict};
use crate::problem::{Literal, Symbol, satisfies};
use crate::worker::Inspection;

/// A verdict is not carried over edits that leave more clauses than this to compare.
const MAX_COMPARED: usize = 200_000;

#[derive(Clone, Debug)]
pub struct Held {
    document: Arc<Document>,
    verdict: Arc<Verdict>,
    changes: Vec<Change>,
}

impl Held {
    /// `document` has no errors.
    pub fn new(verdict: Arc<Verdict>, document: Arc<Document>) -> Option<Held> {
        let solved = &verdict.base;
        let changes =
            if Arc::ptr_eq(solved, &document) { Vec::new() } else { document.changes_since(solved, MAX_COMPARED)? };
        let held = Held { document, verdict, changes };
        held.changes.iter().all(|change| held.survives(change)).then_some(held)
    }

    /// For a verdict on the very text that was solved.
    pub fn fresh(verdict: Verdict) -> Held {
        Held { document: verdict.problem.document.clone(), verdict: Arc::new(verdict), changes: Vec::new() }
    }

    fn survives(&self, change: &Change) -> bool {
        if let Some(model) = self.verdict.model() {
            let constraint = |index: usize| (index < change.new.end).then(|| self.document.constraint_of(index));
            return std::iter::successors(constraint(change.new.start), |last| constraint(last.clauses.end))
                .all(|constraint| satisfies(&self.document, &constraint, |var| Some(self.value_in(model, var))));
        }
        let touched = |clause: usize| {
            self.verdict.proof().is_some_and(|proof| proof.find(clause).is_some())
                || self.verdict.core.as_ref().is_some_and(|core| core.binary_search(&clause).is_ok())
        };
        // A proof that was not kept may have used any clause.
        change.old.is_empty() || self.verdict.proof().is_some() && !change.old.clone().any(touched)
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn verdict(&self) -> &Arc<Verdict> {
        &self.verdict
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer::new(&self.document)
    }

    /// Whether the formula is the one that was solved, so that all that is known of its other models holds too.
    pub fn is_exact(&self) -> bool {
        let (now, then) = (&self.document, &self.verdict.base);
        Arc::ptr_eq(now, then)
            || self.changes.is_empty()
                && (now.declared_variables(), now.shown_variables())
                    == (then.declared_variables(), then.shown_variables())
                && (now.is_dimacs() || now.same_variables(then))
    }

    /// The present number of the solver's clause `id`, which is no clause that an edit has changed.
    pub fn number(&self, id: usize) -> usize {
        let before = self.changes.partition_point(|change| change.old.end <= id);
        before.checked_sub(1).map_or(id, |last| id - self.changes[last].old.end + self.changes[last].new.end)
    }

    /// The solver's number for the present clause `number`, unless it is new.
    pub fn id(&self, number: usize) -> Option<usize> {
        let before = self.changes.partition_point(|change| change.new.end <= number);
        if self.changes.get(before).is_some_and(|change| change.new.contains(&number)) {
            return None;
        }
        Some(
            before
                .checked_sub(1)
                .map_or(number, |last| number - self.changes[last].new.end + self.changes[last].old.end),
        )
    }

    /// Where the solver's clause `id` stands, if it is one of the document's.
    pub fn span(&self, id: usize) -> Option<Span> {
        (id < self.verdict.problem.document.clause_count()).then(|| self.document.clause(self.number(id)).span)
    }

    /// The label of a given clause's statement, or what it is if it is no clause of the document.
    pub fn label(&self, id: usize) -> Option<String> {
        let problem = &self.verdict.problem;
        let Some(extra) = id.checked_sub(problem.document.clause_count()) else {
            return self.printer().label(self.number(id));
        };
        let label = match (extra.checked_sub(problem.assumptions.len()), &problem.question) {
            _ if id >= problem.given() => return None,
            (Some(asked), Some(question)) if asked < question.premises => "premise",
            (Some(_), _) => "negated goal",
            (None, _) => "assumed",
        };
        Some(label.into())
    }

    pub fn literal(&self, lit: Lit) -> Literal {
        let symbol = match self.verdict.problem.symbol(lit.var()) {
            Symbol::Helper { owner, index } => Symbol::Helper { owner: self.number(owner), index },
            user => user,
        };
        Literal { symbol, positive: lit.is_positive() }
    }

    pub fn literals(&self, lits: &[Lit]) -> Vec<Literal> {
        lits.iter().map(|&lit| self.literal(lit)).collect()
    }

    /// The solver's clause as text; `None` is true.
    pub fn clause(&self, lits: Option<&[Lit]>) -> String {
        lits.map_or("true".into(), |lits| self.printer().clause(&self.literals(lits)))
    }

    pub fn name(&self, var: resolvent_solver::Var) -> String {
        self.printer().literal(self.literal(Lit::new(var, true)))
    }

    /// A variable that the solver never saw is false.
    pub fn value_in(&self, model: &Model, var: syntax::Var) -> bool {
        self.verdict.problem.var(var).is_some_and(|var| model.value(var))
    }

    pub fn value(&self, var: syntax::Var) -> Option<bool> {
        self.verdict.model().map(|model| self.value_in(model, var))
    }

    /// Each of the user's variables in order, with its value in `model`.
    pub fn values<'a>(&'a self, model: &'a Model) -> impl Iterator<Item = (syntax::Var, bool)> + 'a {
        self.verdict.problem.covered(&self.document).map(|var| (var, self.value_in(model, var)))
    }

    /// `model` in a line. It costs the same at any size.
    pub fn summary(&self, model: &Model) -> String {
        const SMALL: syntax::Var = 2000;
        let total = self.document.declared_variables();
        if total <= SMALL {
            return self.printer().assignment(self.values(model), total as usize);
        }
        let problem = &self.verdict.problem;
        let users = model.literals().take(problem.users().min(100 * SMALL as usize)).filter_map(|lit| {
            match problem.symbol(lit.var()) {
                Symbol::User(var) if self.document.is_variable(var) => Some((var, lit.is_positive())),
                _ => None,
            }
        });
        let is_whole = problem.users() <= 100 * SMALL as usize;
        let summary = self.printer().assignment(users, total as usize);
        if is_whole { summary } else { summary.replace(", all 0", "") }
    }

    /// Whether `var` has the same value in every model, if that is known.
    pub fn is_forced(&self, var: syntax::Var) -> Option<bool> {
        let (forced, model) =
            (self.verdict.forced.as_ref().filter(|_| self.changes.is_empty())?, self.verdict.model()?);
        let listed =
            self.verdict.problem.var(var).is_some_and(|var| forced.literals.binary_search(&model.literal(var)).is_ok());
        (listed || forced.complete).then_some(listed)
    }

    pub fn inspection(&self, subject: Subject) -> Option<&Inspection> {
        self.verdict.inspections.get(&subject).filter(|_| self.changes.is_empty()).map(Arc::as_ref)
    }

    /// Whether the present clause `number` is in the core.
    pub fn in_core(&self, number: usize) -> bool {
        self.id(number).is_some_and(|id| self.verdict.core.as_ref().is_some_and(|core| core.binary_search(&id).is_ok()))
    }

    /// The constraints of the core, in order.
    pub fn core(&self) -> impl Iterator<Item = syntax::Constraint> {
        let numbers = self.verdict.core.iter().flat_map(|core| core.iter()).map(|&id| self.number(id));
        numbers
            .map(|number| (number, self.document.constraint_of(number)))
            .filter(|(number, constraint)| *number == constraint.clauses.start)
            .map(|found| found.1)
    }

    /// "UNSAT · 3 steps · in-order" or "SAT · checked".
    pub fn headline(&self) -> String {
        match self.verdict.steps() {
            Some(steps) => format!(
                "UNSAT · {} · {}",
                syntax::counted(steps, "step"),
                super::print::visible(self.verdict.engine_name())
            ),
            None => "SAT · checked".into(),
        }
    }

    /// What must stand before any claim that rests on assumptions: "Assuming a, ¬b: ", or nothing.
    pub fn proviso(&self) -> String {
        match &self.verdict.problem.assumptions[..] {
            [] => String::new(),
            assumed => format!("Assuming {}: ", self.printer().list(assumed)),
        }
    }

    /// The headline, which starts with the verdict only if that is about the text alone.
    pub fn title(&self) -> String {
        self.proviso() + &self.headline()
    }
}
