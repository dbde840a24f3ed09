//! Help with a written derivation: the next useful step, or all of them.

use resolvent_solver::{Formula, Lit, Var};
use resolvent_syntax::{Document, Edit, Operator, quote_name};
use rustc_hash::FxHashMap;

use super::{Homework, clause_number};
use crate::ide::Held;
use crate::ide::print::{Printer, visible};
use crate::problem::{Literal, Symbol};

/// A derivation of more two-clause steps than this is not put into a file.
const MAX_INSERTED: usize = 2000;

/// The clauses that a student has so far, as a formula to find a next step in.
pub struct Progress {
    pub formula: Formula,
    names: Vec<String>,
    symbols: Vec<Symbol>,
}

impl Homework<'_> {
    /// The formula, the clauses of the question being worked on, and the sound steps.
    pub fn progress(&self) -> Progress {
        let (document, printer) = (self.document, Printer::new(self.document));
        let numbered = self.steps.last().is_some_and(|judged| judged.step.numbered);
        let questions: Vec<_> = document.questions().collect();
        let worked_on = self.steps.iter().rev().find_map(|judged| judged.question).or(questions.len().checked_sub(1));

        let steps = self
            .steps
            .iter()
            .filter(|judged| judged.sound && judged.question.is_none_or(|question| Some(question) == worked_on));
        let mut clauses: Vec<(String, Vec<Literal>)> = steps
            .filter_map(|judged| {
                let name =
                    judged.step.name.as_ref().map(|name| {
                        format!("{}{}", if judged.step.numbered { "step " } else { "" }, visible(&name.name))
                    });
                Some((
                    name.unwrap_or_else(|| self.show(&judged.clause)),
                    judged.clause.as_ref()?.iter().copied().collect(),
                ))
            })
            .collect();
        for index in 0..document.clause_count() {
            let literals = Literal::of_clause(document, index);
            let label = printer
                .label(index)
                .filter(|_| document.label_of(index).is_some_and(|(_, clauses)| clauses.len() == 1));
            clauses.push((
                if numbered {
                    format!("the assumption {}", printer.short_clause(&literals))
                } else {
                    label.unwrap_or_else(|| format!("C{index}"))
                },
                literals,
            ));
        }
        for lits in worked_on.iter().flat_map(|&question| questions[question].clauses()) {
            let literals: Vec<Literal> =
                lits.iter().map(|&lit| Literal::within(document, lit, document.clause_count())).collect();
            clauses.push((format!("the assumption {}", printer.short_clause(&literals)), literals));
        }

        let mut literals: Vec<Literal> = clauses
            .iter()
            .flat_map(|(_, literals)| literals)
            .map(|&literal| Literal { positive: true, ..literal })
            .collect();
        literals.sort_unstable();
        literals.dedup();
        printer.sort(&mut literals);
        let symbols: Vec<Symbol> = literals.into_iter().map(|literal| literal.symbol).collect();
        let vars: FxHashMap<Symbol, Var> = symbols.iter().copied().zip(Var::first(symbols.len())).collect();
        let mut formula = Formula::new(symbols.len());
        clauses.iter().for_each(|(_, literals)| {
            formula.push(literals.iter().map(|literal| Lit::new(vars[&literal.symbol], literal.positive)))
        });
        Progress { formula, names: clauses.into_iter().map(|clause| clause.0).collect(), symbols }
    }
}

impl Progress {
    /// The hint for resolving two of the clauses. It names the step and leaves the resolvent to the student.
    pub fn hint(&self, document: &Document, step: Option<(usize, usize)>) -> String {
        let Some((left, right)) = step else {
            return match self.formula.iter().position(<[Lit]>::is_empty) {
                Some(at) => format!("There is nothing left to do: {} is the empty clause.", self.names[at]),
                None => "No refutation was found, so no step can be suggested. Is the formula satisfiable?".into(),
            };
        };
        let pivot = self.formula.clause(left).iter().find(|&&lit| self.formula.clause(right).contains(&!lit));
        let pivot = pivot.map(|lit| {
            format!(
                " on {}",
                Printer::new(document).literal(Literal { symbol: self.symbols[lit.var().index()], positive: true })
            )
        });
        format!("Hint: resolve {} and {}{}.", self.names[left], self.names[right], pivot.unwrap_or_default())
    }
}

/// A clause over the user's variables as infix text; `None` is true.
pub(super) fn source(document: &Document, literals: Option<&[Literal]>, as_set: bool, unicode: bool) -> String {
    let literal = |literal: &Literal| {
        let name = match literal.symbol {
            Symbol::User(var) => document.name(var).unwrap_or_default(),
            Symbol::Helper { .. } => Printer::new(document).bare_name(literal.symbol),
        };
        let is_number = as_set && name.parse::<u32>().is_ok_and(|number| number > 0 && number.to_string() == name);
        format!(
            "{}{}",
            if literal.positive { "" } else { Operator::Not.spelled(unicode) },
            if is_number { name.as_str().into() } else { quote_name(&name) }
        )
    };
    match literals.map(|literals| literals.iter().map(literal).collect::<Vec<_>>()) {
        None => "true".into(),
        Some(words) if words.is_empty() => if unicode { "□" } else { "false" }.into(),
        Some(words) if as_set => format!("{{{}}}", words.join(", ")),
        Some(words) => format!("({})", words.join(&format!(" {} ", Operator::Or.spelled(unicode)))),
    }
}

/// The edit that appends the refutation as written steps, in the form that suits the file.
pub fn written_derivation(held: &Held) -> Result<Edit, String> {
    let (document, verdict) = (held.document(), held.verdict());
    let proof = verdict.proof().ok_or("There is no refutation to insert.")?;
    if document.is_dimacs() {
        return Err("Written steps belong in an infix file. Convert this one first.".into());
    }
    if !verdict.problem.assumptions.is_empty() {
        return Err("This refutation rests on assumptions that are not in the file. Clear them first.".into());
    }
    if proof.resolutions() > MAX_INSERTED {
        return Err(format!(
            "The refutation has {}, which is too many to insert.",
            resolvent_syntax::counted(proof.resolutions(), "step")
        ));
    }
    let is_helper = |literal: &Literal| matches!(literal.symbol, Symbol::Helper { .. });
    let has_helpers = proof.iter().any(|step| held.literals(step.clause.unwrap_or_default()).iter().any(is_helper));
    let shadows_given = document.labels().any(|(label, _, clauses)| {
        document
            .name(label)
            .and_then(|name| clause_number(&name))
            .is_some_and(|number| number < document.clause_count() && clauses != (number..number + 1))
    });
    let takes_a_name = !document.some_variables(1, |name| clause_number(name).is_some()).is_empty();
    let must_number = verdict.problem.question.is_some() || shadows_given || takes_a_name || proof.derived() == 0;
    if must_number && has_helpers {
        return Err("The refutation uses helper variables, which a numbered step cannot name.".into());
    }
    let numbered = must_number || !has_helpers && document.steps().any(|step| step.numbered);

    let unicode = document.writes_unicode(document.anchor().start);
    let text = |lits: &[Lit]| source(document, Some(&held.literals(lits)), numbered, unicode);
    let mut lines: Vec<String> = Vec::new();
    let mut names: Vec<String> = Vec::new();
    let mut spare = held.number(proof.step(proof.root()).id);
    for (node, step) in proof.iter().enumerate() {
        let own = format!("C{}", held.number(step.id));
        let Some(&first) = step.parents.first() else {
            lines.extend(
                numbered
                    .then(|| format!("{}. {} (Assumption)", lines.len() + 1, text(step.clause.unwrap_or_default()))),
            );
            names.push(if numbered { lines.len().to_string() } else { own });
            continue;
        };
        let mut left = names[first as usize].clone();
        let links = proof.open(node);
        for (at, link) in links.iter().enumerate() {
            let (right, clause) = (&names[link.parent], text(&link.resolvent));
            let name = if numbered {
                lines.push(format!("{}. {clause} ({left},{right} Resolution)", lines.len() + 1));
                lines.len().to_string()
            } else {
                spare += usize::from(at + 1 < links.len());
                let name = if at + 1 < links.len() { format!("C{spare}") } else { own.clone() };
                let result = if held.literals(&link.resolvent).iter().any(is_helper) {
                    String::new()
                } else {
                    format!(" = {clause}")
                };
                lines.push(format!("{name} = {left} {} {right}{result}", Operator::Resolve.spelled(unicode)));
                name
            };
            left = name;
        }
        names.push(left);
    }
    let (end, newline) = (document.text().len_bytes(), document.newline());
    let gap = if document.line_at(end).is_empty() { newline.to_owned() } else { newline.repeat(2) };
    Ok(Edit::insert(end, gap + &lines.join(newline) + newline))
}
