//! Everything an engine did, in that engine's own terms.

use std::io::{self, Write};

use resolvent_solver::{Assigned, Branch, Edge, Lit, Propagation, Reason, Round, Run, Story, TwoSatStory};
use resolvent_syntax::counted;

use super::steps::Steps;
use crate::ide::Held;

struct Teller<'a> {
    held: &'a Held,
    run: &'a Run,
    steps: Steps<'a>,
    out: &'a mut dyn Write,
}

/// `held` is exact. Without a run, as from an external solver, this is the verdict's report.
pub fn run(held: &Held, out: &mut dyn Write) -> io::Result<()> {
    let Some(run) = held.verdict().run.as_deref() else { return super::verdict(held, out) };
    super::headline(held, out)?;
    let given = run.steps.len() - run.steps.derived();
    let mut teller = Teller { held, run, steps: Steps::new(held, &run.steps), out };
    teller.steps.section("Given", 0..given, teller.out)?;
    let derived = given..run.steps.len();
    match &run.story {
        Story::InOrder { assignment } => {
            teller.in_order(derived)?;
            teller.assignment("ExtractAssignment", assignment)?;
        }
        Story::DavisPutnam { rounds, assignment, .. } => {
            rounds.iter().enumerate().try_for_each(|(at, round)| teller.round(at + 1, round))?;
            teller.assignment("The model, rebuilt backwards", assignment)?;
        }
        Story::Levels { levels } => teller.levels(levels)?,
        Story::Split { branches } => {
            teller.split(branches)?;
            teller.steps.section("The lifted steps", derived, teller.out)?;
        }
        Story::TwoSat(story) => {
            story.iter().try_for_each(|story| teller.two_sat(story))?;
            teller.steps.section("As resolution", derived, teller.out)?;
        }
        Story::Horn { propagations, conflict } => {
            teller.horn(propagations, *conflict)?;
            teller.steps.section("As resolution", derived, teller.out)?;
        }
        Story::Cdcl => teller.steps.section("Learnt clauses", derived, teller.out)?,
    }
    if let Some(model) = held.verdict().model() {
        return super::model(held, model, out);
    }
    match held.verdict().proof().filter(|proof| (1..=50).contains(&proof.derived())) {
        Some(proof) => {
            let names: Vec<String> =
                proof.iter().skip(proof.len() - proof.derived()).map(|step| format!("C{}", step.id)).collect();
            writeln!(out, "\nThe refutation needs {}.", names.join(", "))
        }
        None => Ok(()),
    }
}

impl Teller<'_> {
    fn nodes(&self, ids: &[usize]) -> Vec<usize> {
        ids.iter().filter_map(|&id| self.run.steps.find(id)).collect()
    }

    fn clause(&self, id: usize) -> String {
        self.held.clause(self.run.steps.find(id).and_then(|node| self.run.steps.step(node).clause))
    }

    fn literal(&self, lit: Lit) -> String {
        self.held.printer().literal(self.held.literal(lit))
    }

    fn set(&self, ids: &[usize]) -> String {
        if ids.is_empty() {
            "nothing".into()
        } else {
            ids.iter().map(|&id| self.clause(id)).collect::<Vec<_>>().join(" ")
        }
    }

    fn in_order(&mut self, derived: std::ops::Range<usize>) -> io::Result<()> {
        let nodes: Vec<usize> = derived.collect();
        let left = |node: &usize| self.run.steps.step(*node).parents.first().map_or(0, |&parent| parent as usize);
        for round in nodes.chunk_by(|a, b| left(a) == left(b)) {
            let heading = format!("{} with each later clause", self.steps.name(left(&round[0])));
            self.steps.section(&heading, round.iter().copied(), self.out)?;
        }
        if self.held.verdict().model().is_some() {
            writeln!(
                self.out,
                "\nNo round gives anything {}new, and the empty clause is not in the list.",
                if nodes.is_empty() { "" } else { "else " }
            )?;
        }
        Ok(())
    }

    fn assignment(&mut self, heading: &str, assignment: &[Assigned]) -> io::Result<()> {
        let width = assignment.iter().map(|assigned| self.held.name(assigned.var).chars().count()).max();
        let Some(width) = width else { return Ok(()) };
        writeln!(self.out, "\n{heading}")?;
        for assigned in assignment {
            let why = match assigned.reason {
                Reason::Free => "free".to_owned(),
                Reason::Pure => "it had one polarity".to_owned(),
                Reason::Forced(id) => format!("forced by C{id} {}", self.clause(id)),
            };
            writeln!(self.out, "  {:width$} = {}    {why}", self.held.name(assigned.var), u8::from(assigned.value))?;
        }
        Ok(())
    }

    fn round(&mut self, number: usize, round: &Round) -> io::Result<()> {
        let name = self.held.name(round.var);
        let removed: Vec<String> = round.removed.iter().map(|id| format!("C{id}")).collect();
        writeln!(self.out, "\nRound {number}: eliminate {name}")?;
        match round.pure {
            Some(value) => writeln!(
                self.out,
                "  It has one polarity, so {name} = {}. That removes {}.",
                u8::from(value),
                removed.join(", ")
            )?,
            None => writeln!(
                self.out,
                "  Replace {} by {}.",
                removed.join(", "),
                counted(round.resolvents.len(), "new resolvent")
            )?,
        }
        self.nodes(&round.resolvents).into_iter().try_for_each(|node| self.steps.write(node, self.out))?;
        writeln!(self.out, "  Left: {}", self.set(&round.left))
    }

    fn levels(&mut self, levels: &[Vec<usize>]) -> io::Result<()> {
        let power = |level: usize| -> String {
            level.to_string().bytes().filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'))).collect()
        };
        writeln!(self.out, "\nRes⁰ is {}", self.set(levels.first().map_or(&[], Vec::as_slice)))?;
        for (level, ids) in levels.iter().enumerate().skip(1) {
            self.steps.section(
                &format!("Res{} adds {}", power(level), counted(ids.len(), "clause")),
                self.nodes(ids),
                self.out,
            )?;
        }
        if self.held.verdict().model().is_some() {
            let last = levels.len().saturating_sub(1);
            writeln!(
                self.out,
                "\nRes{} adds nothing, so Res* = Res{}, which does not hold □.",
                power(last + 1),
                power(last)
            )?;
        }
        Ok(())
    }

    fn split(&mut self, branches: &[Branch]) -> io::Result<()> {
        writeln!(self.out, "\nRestrictions, each with the clause that its refutation lifts to")?;
        for branch in branches {
            let result =
                branch.derived.map_or("leads to the model".into(), |id| format!("gives C{id} {}", self.clause(id)));
            writeln!(
                self.out,
                "  {}{} = {}    {result}",
                "  ".repeat(branch.depth.min(40)),
                self.held.name(branch.var),
                u8::from(branch.value)
            )?;
        }
        Ok(())
    }

    fn two_sat(&mut self, story: &TwoSatStory) -> io::Result<()> {
        match story {
            TwoSatStory::Contradiction { var, to_negative, to_positive } => {
                let name = self.held.name(*var);
                writeln!(self.out, "\n{name} and ¬{name} are in one component of the implication graph.")?;
                self.path(&format!("From {name} to ¬{name}"), to_negative)?;
                self.path(&format!("From ¬{name} to {name}"), to_positive)
            }
            TwoSatStory::Components(components) => {
                writeln!(
                    self.out,
                    "\nThe components of the implication graph, with no edge pointing up. Of x and ¬x, the later is true."
                )?;
                components.iter().try_for_each(|component| {
                    writeln!(
                        self.out,
                        "  {{{}}}",
                        component
                            .iter()
                            .map(|&lit| self.held.printer().literal(self.held.literal(lit)))
                            .collect::<Vec<_>>()
                            .join(", ")
                    )
                })
            }
        }
    }

    fn path(&mut self, heading: &str, edges: &[Edge]) -> io::Result<()> {
        writeln!(self.out, "\n{heading}")?;
        edges.iter().try_for_each(|edge| {
            let line = format!("  {} → {}    by C{}", self.literal(edge.from), self.literal(edge.to), edge.clause);
            writeln!(self.out, "{line}")
        })
    }

    fn horn(&mut self, propagations: &[Propagation], conflict: Option<usize>) -> io::Result<()> {
        writeln!(self.out, "\nUnit propagation, from all variables 0")?;
        for step in propagations {
            writeln!(
                self.out,
                "  {} = 1    by C{} {}",
                self.held.name(step.var),
                step.reason,
                self.clause(step.reason)
            )?;
        }
        match conflict {
            Some(id) => writeln!(self.out, "  Now C{id} {} is false.", self.clause(id)),
            None => writeln!(self.out, "  Nothing else is forced, so this is the least model."),
        }
    }
}
