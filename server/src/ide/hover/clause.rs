//! All about one constraint: its clauses, its part in the verdict, whether the others imply it, and its resolvents.

use resolvent_syntax::{Constraint, Document, counted};

use super::{Extent, INDENT, derivation, given, more};
use crate::ide::page::{Page, Piece, strong, text};
use crate::ide::print::Printer;
use crate::ide::resolvents::resolvents;
use crate::ide::{Command, Held, Report, Subject};
use crate::problem::{Literal, Symbol};
use crate::worker::Inspection;

const CLAUSES: usize = 8;
const RESOLVENTS: usize = 5;
/// How many literals a hover looks at for resolvents.
const EFFORT: usize = 50_000;

pub fn clause_page(document: &Document, held: Option<&Held>, constraint: &Constraint, extent: Extent) -> Page {
    let mut about =
        About { document, printer: Printer::new(document), held, constraint, extent, page: Page::default() };
    about.head();
    if let Some(held) = held {
        about.values(held);
        about.part(held);
        about.implication(held);
    }
    if constraint.clauses.len() == 1 {
        about.resolvents();
    }
    held.filter(|_| extent == Extent::Whole).inspect(|held| about.page.begin_with(&held.proviso()));
    about.page
}

struct About<'a> {
    document: &'a Document,
    printer: Printer<'a>,
    held: Option<&'a Held>,
    constraint: &'a Constraint,
    extent: Extent,
    page: Page,
}

impl About<'_> {
    fn clause(&self, index: usize) -> String {
        self.extent.clause(self.printer, &Literal::of_clause(self.document, index))
    }

    fn noun(&self) -> &'static str {
        if self.constraint.is_clause { "clause" } else { "statement" }
    }

    fn node(&self, held: &Held) -> Option<usize> {
        let proof = held.verdict().proof()?;
        self.constraint.clauses.clone().take(EFFORT).find_map(|number| proof.find(held.id(number)?))
    }

    fn head(&mut self) {
        let clauses = self.constraint.clauses.clone();
        let mut head = if self.constraint.is_clause {
            vec![strong(format!("C{}", clauses.start)), text(format!(" {} · given", self.clause(clauses.start)))]
        } else if clauses.is_empty() {
            return self.page.paragraph([
                strong(self.printer.source(self.constraint.span.clone())),
                text(" · always true, so it gives no clause"),
            ]);
        } else {
            vec![
                strong(self.printer.source(self.constraint.span.clone())),
                text(format!(" · becomes {}", counted(clauses.len(), "clause"))),
            ]
        };
        head.extend(self.printer.label(clauses.start).map(|label| text(format!(" · {label}"))));
        if let Some(held) = self.held.filter(|held| held.verdict().proof().is_some()) {
            let inspection = held.inspection(Subject::Constraint(clauses.start));
            let verdict = held.verdict();
            let is_all =
                verdict.minimal && verdict.core.as_ref().is_some_and(|core| core.len() == self.document.clause_count());
            let is_needed = is_all || matches!(inspection, Some(Inspection::Independent(_)));
            head.push(text(match (held.in_core(clauses.start), verdict.minimal, self.node(held).is_some()) {
                (true, ..) if is_needed => " · needed for UNSAT",
                (true, true, _) => " · in the minimal core",
                (false, true, true) => " · used by the proof, but not in the minimal core",
                (_, _, true) => " · used by the proof",
                _ => " · not used by the proof",
            }));
        }
        // An editor shows only a hover's first lines until it is scrolled, so the way to the rest is up here.
        if self.extent == Extent::Screen {
            head.push(Piece::Action("Show all".into(), Command::Show(Report::Clause(self.constraint.span.start))));
            let is_refuted = self.held.is_some_and(|held| held.verdict().proof().is_some());
            head.extend(is_refuted.then(|| Piece::Action("Whole derivation".into(), Command::Show(Report::Verdict))));
        }
        self.page.paragraph(head);
        if self.constraint.is_clause {
            return;
        }
        let shown = clauses.len().min(self.extent.rows(CLAUSES));
        for index in clauses.clone().take(shown) {
            self.page.line([text(format!("{INDENT}C{index} {}", self.clause(index)))]);
        }
        more(clauses.len() - shown, "clause").into_iter().for_each(|rest| self.page.line(rest));
        if self.constraint.helpers > 0 {
            let first = self.printer.bare_name(Symbol::Helper { owner: clauses.start, index: 0 });
            let helpers = counted(self.constraint.helpers as usize, "helper variable");
            self.page.line([text(format!("They use {helpers}, from {first} on, which no model shows."))]);
        }
    }

    fn values(&mut self, held: &Held) {
        if held.verdict().model().is_none() || !self.constraint.is_clause {
            return;
        }
        let lits = self.document.clause(self.constraint.clauses.start).lits.iter().copied();
        let true_ones: Vec<_> = lits.filter(|&lit| held.value(lit.unsigned_abs()) == Some(lit > 0)).collect();
        self.page.line([text("True in the model: "), strong(self.printer.list(&true_ones))]);
    }

    fn part(&mut self, held: &Held) {
        if let (Some(refutation), Some(node)) = (held.verdict().refutation(), self.node(held)) {
            derivation::part(held, refutation, node, self.extent, &mut self.page);
        }
    }

    fn implication(&mut self, held: &Held) {
        let (noun, is_unsat) = (self.noun(), held.verdict().model().is_none());
        let subject = Subject::Constraint(self.constraint.clauses.start);
        match held.inspection(subject).filter(|_| !self.constraint.clauses.is_empty()) {
            Some(Inspection::Independent(model)) => {
                let claim = if is_unsat {
                    format!("Without this {noun} the formula is satisfiable")
                } else {
                    "Not implied by the others".to_owned()
                };
                let witness = if is_unsat { ": ".to_owned() } else { format!(". Only this {noun} rules out: ") };
                let values = match self.extent {
                    Extent::Screen => held.summary(model),
                    Extent::Whole => held
                        .values(model)
                        .map(|(var, value)| self.printer.value(var, value))
                        .collect::<Vec<_>>()
                        .join(" "),
                };
                self.page.paragraph([strong(claim), text(witness + &values)]);
            }
            Some(Inspection::Implied(proofs)) if proofs.is_empty() => {
                self.page.paragraph([strong("Always true"), text(", so removing it changes nothing")])
            }
            Some(Inspection::Implied(_)) if is_unsat && self.extent == Extent::Screen => {
                let rest = if held.in_core(self.constraint.clauses.start) {
                    "another conflict remains"
                } else {
                    "the conflict remains"
                };
                self.page.paragraph([strong(format!("Without this {noun} {rest}")), text(", so the others imply it")]);
            }
            Some(Inspection::Implied(proofs)) => {
                let rest = if is_unsat {
                    format!(": without this {noun} another conflict remains")
                } else {
                    ", so removing it changes nothing".to_owned()
                };
                self.page.paragraph([strong("Implied by the others"), text(rest)]);
                for proof in proofs.iter().take(self.extent.rows(1)) {
                    derivation::last_steps(held, proof, self.extent, &mut self.page);
                }
            }
            Some(Inspection::Unknown) => {
                self.page.paragraph([text("Whether the others imply it was not found out in time.")])
            }
            None if held.is_exact() && self.extent == Extent::Screen && !self.constraint.clauses.is_empty() => {
                self.page.paragraph([text("Whether the others imply it is not known yet.")]);
            }
            None => {}
        }
    }

    fn resolvents(&mut self) {
        let index = self.constraint.clauses.start;
        let found =
            resolvents(self.document, self.constraint, index, self.extent.rows(RESOLVENTS), self.extent.rows(EFFORT));
        let count = match (found.total, found.cut_short) {
            (0, false) => ": none".to_owned(),
            (total, false) if total == found.shortest.len() => String::new(),
            (total, cut) => format!(
                " · the shortest of {}{}",
                if cut { "the first " } else { "" },
                resolvent_syntax::grouped(total)
            ),
        };
        self.page.paragraph([strong("Resolvents"), text(count)]);
        for resolvent in &found.shortest {
            let (pivot, clause) =
                (self.printer.literal(resolvent.pivot), self.extent.clause(self.printer, &resolvent.clause));
            let number = self.number_in_run(&resolvent.clause).map(|number| format!("{INDENT}C{number}"));
            let rest = format!(" on {pivot}: {clause}{}", number.unwrap_or_default());
            self.page.line([text(format!("{INDENT}with ")), given(self.document, resolvent.partner), text(rest)]);
        }
        more(found.total - found.shortest.len(), "resolvent").into_iter().for_each(|rest| self.page.line(rest));
    }

    /// The number that a textbook engine's run gave this clause.
    fn number_in_run(&self, clause: &[Literal]) -> Option<usize> {
        let held = self.held.filter(|held| held.verdict().is_textbook() && held.is_exact())?;
        let verdict = held.verdict();
        let lits: Vec<_> = clause.iter().map(|&literal| verdict.problem.lit(literal)).collect::<Option<_>>()?;
        let lits = resolvent_solver::simplify(&lits)?;
        verdict.run.as_ref()?.steps.iter().take(EFFORT).find(|step| step.clause == Some(&lits)).map(|step| step.id)
    }
}
