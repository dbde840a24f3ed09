//! Written derivations, judged step by step.
//!
//! A step is judged against its parents as they are written, so one mistake gives one finding. A refutation is called
//! correct only if every step under its empty clause is.

mod help;
mod judge;

use std::collections::BTreeSet;

use resolvent_syntax::{Code, Document, Edit, Finding, Fix, PLACES_SHOWN, Question, Span, Step, counted, plain_digit};

pub use help::written_derivation;

use super::lens::Lens;
use super::print::Printer;
use super::{Command, Report};
use crate::problem::{Literal, Symbol};

/// A clause as a set, which may hold a literal and its negation. `None` is true.
type Set = Option<BTreeSet<Literal>>;

pub struct Homework<'a> {
    document: &'a Document,
    questions: Vec<Question>,
    steps: Vec<Judged>,
}

struct Judged {
    step: Step,
    /// What later steps take it to be.
    clause: Set,
    fault: Option<Fault>,
    /// It and every step under it is right.
    sound: bool,
    /// The question whose premises or negated goal it rests on.
    question: Option<usize>,
    /// The earlier steps that it uses.
    uses: Vec<usize>,
}

struct Fault {
    span: Span,
    message: String,
    right: Option<Set>,
}

impl<'a> Homework<'a> {
    pub fn new(document: &'a Document) -> Homework<'a> {
        let steps: Vec<Step> = document.steps().collect();
        let questions = if steps.is_empty() { Vec::new() } else { document.questions().collect() };
        let mut homework = Homework { document, questions, steps: Vec::new() };
        judge::judge_all(&mut homework, steps);
        homework
    }

    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    pub fn findings(&self) -> Vec<Finding> {
        let faults = self.steps.iter().filter_map(|judged| judged.fault.as_ref());
        let mut findings: Vec<Finding> = faults
            .clone()
            .take(PLACES_SHOWN)
            .map(|fault| Finding::new(Code::WrongStep, fault.span.clone(), &fault.message))
            .collect();
        Finding::count_the_rest(&mut findings, faults.count());
        findings
    }

    /// The fix for the wrong step that is reported at `span`.
    pub fn fix(&self, span: &Span) -> Option<Fix> {
        let judged = self.steps.iter().find(|judged| judged.fault.as_ref().is_some_and(|fault| fault.span == *span))?;
        let (right, written) = (judged.fault.as_ref()?.right.as_ref()?, judged.step.result.as_ref()?);
        if right.iter().flatten().any(|literal| matches!(literal.symbol, Symbol::Helper { .. })) {
            return None;
        }
        let as_set = self.document.slice(written.span.clone()).starts_with(['{', '[']) || judged.step.numbered;
        let text = help::source(
            self.document,
            right.as_ref().map(|set| self.sorted(set)).as_deref(),
            as_set,
            self.document.writes_unicode(span.start),
        );
        Some(Fix { title: format!("Write the resolvent {text}"), edits: vec![Edit::new(written.span.clone(), text)] })
    }

    /// For each step without a written result: where it ends, and the result.
    pub fn results(&self) -> impl Iterator<Item = (usize, String)> {
        let open = self.steps.iter().filter(|judged| judged.step.result.is_none() && judged.fault.is_none());
        open.map(|judged| (judged.step.span.end, format!("= {}", self.show(&judged.clause))))
    }

    /// For each step that gives the empty clause: its span, whether the refutation is correct, and a sentence on it.
    pub fn conclusions(&self) -> impl Iterator<Item = (Span, bool, String)> {
        let ends =
            self.steps.iter().enumerate().filter(|(_, judged)| judged.clause.as_ref().is_some_and(BTreeSet::is_empty));
        ends.take(PLACES_SHOWN).map(|(at, judged)| {
            let mut under = BTreeSet::new();
            let mut pending = vec![at];
            while let Some(step) = pending.pop() {
                if under.insert(step) {
                    pending.extend(&self.steps[step].uses);
                }
            }
            let steps = under.iter().map(|&step| &self.steps[step]);
            let sentence = if judged.sound {
                let resolutions = steps.filter(|step| step.step.rule != resolvent_syntax::Rule::Assumption).count();
                let line = |question: usize| Printer::new(self.document).line(self.questions[question].span.start);
                let proves = judged.question.map(|question| format!(" · it proves the ⊨ on line {}", line(question)));
                format!("✓ The refutation is correct · {}{}", counted(resolutions, "step"), proves.unwrap_or_default())
            } else {
                format!(
                    "Not a refutation yet: it rests on {}",
                    counted(steps.filter(|step| step.fault.is_some()).count(), "wrong step")
                )
            };
            (judged.step.span.clone(), judged.sound, sentence)
        })
    }

    pub fn lenses(&self) -> Vec<Lens> {
        let mut lenses: Vec<Lens> = self
            .conclusions()
            .map(|(span, sound, title)| Lens {
                span,
                title,
                command: if sound { Command::Show(Report::Verdict) } else { Command::Hint },
            })
            .collect();
        if let (Some(last), true) = (self.steps.last(), lenses.is_empty()) {
            lenses.push(Lens { span: last.step.span.clone(), title: "Hint".into(), command: Command::Hint });
        }
        lenses
    }

    fn sorted(&self, set: &BTreeSet<Literal>) -> Vec<Literal> {
        let mut literals: Vec<Literal> = set.iter().copied().collect();
        Printer::new(self.document).sort(&mut literals);
        literals
    }

    fn show(&self, set: &Set) -> String {
        set.as_ref().map_or("true".into(), |set| Printer::new(self.document).short_clause(&self.sorted(set)))
    }
}

/// The number that a name such as `C3`, `C_3` or `C₃` gives.
pub fn clause_number(name: &str) -> Option<usize> {
    let digits = name.strip_prefix(['C', 'c'])?.trim_start_matches('_');
    digits.chars().map(plain_digit).collect::<String>().parse().ok()
}
