//! Decides whether each written step is right, and says what is wrong with one that is not.

use std::collections::BTreeSet;
use std::ops::Range;

use resolvent_syntax::{Reference, Rule, Span, Step, simplified};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fault, Homework, Judged, Set, clause_number};
use crate::ide::print::{Printer, visible};
use crate::problem::Literal;

struct Names {
    /// The latest step of each name so far.
    steps: FxHashMap<String, usize>,
    all_steps: FxHashSet<String>,
    labels: FxHashMap<String, Range<usize>>,
}

fn key(name: &str) -> String {
    clause_number(name).map_or_else(|| name.to_owned(), |number| format!("C{number}"))
}

fn fault(span: &Span, message: String) -> Fault {
    Fault { span: span.clone(), message, right: None }
}

fn is_true(set: &Set) -> bool {
    set.as_ref().is_none_or(|set| set.iter().any(|&literal| set.contains(&!literal)))
}

pub(super) fn judge_all(homework: &mut Homework, steps: Vec<Step>) {
    if steps.is_empty() {
        return;
    }
    let document = homework.document;
    let labels = document.labels().filter(|(_, _, clauses)| !clauses.is_empty());
    let mut names = Names {
        steps: FxHashMap::default(),
        all_steps: steps.iter().filter_map(|step| step.name.as_ref()).map(|name| key(&name.name)).collect(),
        labels: labels.filter_map(|(label, _, clauses)| Some((key(&document.name(label)?), clauses))).collect(),
    };
    for step in steps {
        let written: Option<Set> = step
            .result
            .as_ref()
            .map(|result| result.lits.as_ref().map(|lits| lits.iter().map(|&lit| Literal::user(lit)).collect()));
        let mut judged = Judged {
            clause: written.clone().flatten(),
            fault: None,
            sound: true,
            question: None,
            uses: Vec::new(),
            step: step.clone(),
        };
        judged.fault = match &step.rule {
            Rule::Assumption => homework.assumption(&mut judged),
            Rule::Resolution(parents) => homework.resolution(parents, written, &names, &mut judged),
        }
        .err();
        judged.sound &= judged.fault.is_none();
        names.steps.extend(step.name.map(|name| (key(&name.name), homework.steps.len())));
        homework.steps.push(judged);
    }
}

impl Homework<'_> {
    fn assumption(&self, judged: &mut Judged) -> Result<(), Fault> {
        let Some(result) = &judged.step.result else { return Ok(()) };
        // A clause that is always true may be assumed of any formula.
        let Some(lits) = result.lits.as_deref().and_then(simplified) else { return Ok(()) };
        let is_same = |other: &[i32]| simplified(other).as_ref() == Some(&lits);
        let is_given = match lits.first() {
            Some(lit) => self.document.clauses_with(&[lit.unsigned_abs()]).any(|clause| is_same(clause.lits)),
            None => self.document.clauses().any(|clause| clause.lits.is_empty()),
        };
        if is_given {
            return Ok(());
        }
        // Of the questions that have the clause, the nearest one above is meant.
        let asking = || (0..self.questions.len()).filter(|&at| self.questions[at].clauses().any(is_same));
        judged.question =
            asking().rfind(|&at| self.questions[at].span.start < result.span.start).or_else(|| asking().next());
        let or_goal = if self.questions.is_empty() { "" } else { ", of a premise or of a negated goal" };
        judged.question.map(drop).ok_or_else(|| {
            fault(
                &result.span,
                format!("{} is no clause of the formula{or_goal}, so it cannot be assumed.", self.show(&judged.clause)),
            )
        })
    }

    fn parent(&self, reference: &Reference, names: &Names, judged: &mut Judged) -> Result<Set, Fault> {
        let (name, shown) = (key(&reference.name), visible(&reference.name));
        if let Some(&at) = names.steps.get(&name) {
            let step = &self.steps[at];
            judged.uses.push(at);
            judged.sound &= step.sound;
            if step.question.is_some() && judged.question.is_some() && step.question != judged.question {
                return Err(fault(&reference.span, "This step mixes the assumptions of two different ⊨ lines.".into()));
            }
            judged.question = judged.question.or(step.question);
            return Ok(step.clause.clone());
        }
        let by_number = clause_number(&name)
            .filter(|&number| number < self.document.clause_count())
            .map(|number| number..number + 1);
        let message = match names.labels.get(&name).cloned().or(by_number) {
            Some(clauses) if clauses.len() == 1 => {
                return Ok(Some(Literal::of_clause(self.document, clauses.start).into_iter().collect()));
            }
            Some(clauses) => {
                format!("{shown} stands for the clauses C{} to C{}. Name one of them.", clauses.start, clauses.end - 1)
            }
            None if names.all_steps.contains(&name) => {
                format!("Step {shown} does not come before this one. A step may use only earlier clauses.")
            }
            None if judged.step.numbered => format!("Step {shown} is unknown: no step has that number."),
            None => match self.document.clause_count() {
                0 => format!("{shown} is unknown: no clause or earlier step has that name."),
                count => format!(
                    "{shown} is unknown: no earlier step has that name, and the formula's clauses are C0 to C{}.",
                    count - 1
                ),
            },
        };
        Err(fault(&reference.span, message))
    }

    fn resolution(
        &self,
        parents: &[Reference],
        written: Option<Set>,
        names: &Names,
        judged: &mut Judged,
    ) -> Result<(), Fault> {
        let clauses: Vec<Set> =
            parents.iter().map(|parent| self.parent(parent, names, judged)).collect::<Result<_, _>>()?;
        let span = judged.step.result.as_ref().map_or(&judged.step.span, |result| &result.span).clone();
        let name =
            |at: usize| format!("{}{}", if judged.step.numbered { "step " } else { "" }, visible(&parents[at].name));
        let printer = Printer::new(self.document);
        let variable = |literal: Literal| printer.literal(Literal { positive: true, ..literal });

        let mut left = clauses[0].clone();
        for (at, right) in clauses.iter().enumerate().skip(1) {
            let is_last = at + 1 == clauses.len();
            let claimed = written.as_ref().filter(|_| is_last);
            let pair = format!(
                "{} and {}",
                if at == 1 { name(0) } else { format!("the resolvent up to {}", name(at - 1)) },
                name(at)
            );
            let (Some(c), Some(d)) = (&left, right) else {
                // The lectures' ⋄ gives true whenever a parent is true.
                left = None;
                match claimed {
                    Some(Some(_)) => {
                        return Err(Fault {
                            right: Some(None),
                            ..fault(&span, format!("One of {pair} is true, so there is nothing to resolve."))
                        });
                    }
                    _ => continue,
                }
            };
            let pivots: Vec<Literal> = c.iter().copied().filter(|&literal| d.contains(&!literal)).collect();
            let on = |pivot: Literal| -> Set {
                Some(
                    c.iter()
                        .filter(|&&each| each != pivot)
                        .chain(d.iter().filter(|&&each| each != !pivot))
                        .copied()
                        .collect(),
                )
            };
            let Some(&first) = pivots.first() else {
                if claimed == Some(&None) {
                    return Ok(());
                }
                return Err(fault(
                    &span,
                    format!(
                        "There is no clashing literal in {pair}: none is in one and negated in the other, so they have no resolvent."
                    ),
                ));
            };
            let right = on(first);
            let Some(claimed) = claimed else {
                left = right.filter(|_| pivots.len() == 1);
                continue;
            };
            if pivots.iter().any(|&pivot| on(pivot) == *claimed) || claimed.is_none() && is_true(&right) {
                return Ok(());
            }
            let (claimed, expected) = (claimed.clone().unwrap_or_default(), right.clone().unwrap_or_default());
            let cancelled: BTreeSet<String> = pivots
                .iter()
                .filter(|&&pivot| !claimed.contains(&pivot) && !claimed.contains(&!pivot))
                .map(|&pivot| variable(pivot))
                .collect();
            let list = |set: BTreeSet<Literal>| {
                self.sorted(&set)
                    .into_iter()
                    .take(8)
                    .map(|literal| printer.literal(literal))
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            let (lost, invented) = (&expected - &claimed, &claimed - &expected);
            let (kept, invented): (BTreeSet<_>, BTreeSet<_>) =
                invented.into_iter().partition(|literal| literal.symbol == first.symbol);
            let mut problems = Vec::new();
            if written == Some(None) {
                problems.push("The result is not true.".to_owned());
            } else if cancelled.len() > 1 {
                let names: Vec<String> = cancelled.into_iter().take(8).collect();
                problems.push(format!(
                    "This cancels {} at once, but a step cancels one variable and never two.",
                    names.join(" and ")
                ));
            } else {
                problems.extend((!lost.is_empty()).then(|| format!("A literal is lost: {}.", list(lost))));
                problems.extend(
                    (!invented.is_empty())
                        .then(|| format!("A literal is invented: {} is in neither parent.", list(invented))),
                );
                problems
                    .extend((!kept.is_empty()).then(|| format!("The pivot must go: {} is still there.", list(kept))));
            }
            let always = if is_true(&right) { ", which is always true" } else { "" };
            let message = format!(
                "{} Resolving {pair} on {} gives {}{always}.",
                problems.join(" "),
                variable(first),
                self.show(&right)
            );
            return Err(Fault { span, message, right: Some(right) });
        }
        judged.clause = written.unwrap_or(left);
        Ok(())
    }
}
