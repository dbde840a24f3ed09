//! The clauses in another notation. What is written reads back as the same clauses with the same names.

use std::io::{self, Write};

use resolvent_solver::{Formula, Lit, Var, reductions::split_clauses};
use resolvent_syntax::{latex_name, quote_name};
use rustc_hash::FxHashSet;

use crate::ide::print::{Printer, visible};
use crate::problem::{Problem, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Target {
    Dimacs,
    Infix,
    Sets,
    Latex,
}

/// `max_width` is at least 3.
pub fn convert(problem: &Problem, target: Target, max_width: Option<usize>, out: &mut dyn Write) -> io::Result<()> {
    let formula = problem.formula();
    let formula = max_width.map(|width| split_clauses(&formula, width)).unwrap_or(formula);
    if target == Target::Dimacs {
        return dimacs(problem, &formula, out);
    }
    if formula.is_empty() {
        return writeln!(out, "{}", if target == Target::Latex { "$\\top$" } else { "⊤" });
    }
    let spell = |name: String| if target == Target::Latex { latex_name(&name) } else { quote_name(&name).into_owned() };
    let names: Vec<String> = names(problem, formula.variables()).into_iter().map(spell).collect();
    let (not, or) = match target {
        Target::Latex => ("\\neg ", " \\lor "),
        Target::Sets => ("¬", ", "),
        _ => ("¬", " ∨ "),
    };
    for (index, clause) in formula.iter().enumerate() {
        let literal = |lit: &Lit| format!("{}{}", if lit.is_positive() { "" } else { not }, names[lit.var().index()]);
        let literals = clause.iter().map(literal).collect::<Vec<_>>().join(or);
        let is_last = index + 1 == formula.len();
        match target {
            Target::Sets => {
                writeln!(out, "{}{{{literals}}}{}", if index == 0 { "{" } else { " " }, if is_last { "}" } else { "," })
            }
            Target::Latex => {
                let clause = if clause.is_empty() { "\\bot".into() } else { format!("({literals})") };
                writeln!(out, "${clause}{}", if is_last { "$" } else { " \\land$" })
            }
            _ if clause.is_empty() => writeln!(out, "□"),
            _ => writeln!(out, "({literals})"),
        }?;
    }
    Ok(())
}

/// A distinct name for each of the solver's variables: the user's where there is one, and else `x7`, or `h1` for a helper.
fn names(problem: &Problem, variables: usize) -> Vec<String> {
    let document = &problem.document;
    let user = |var: Var| if let Symbol::User(var) = problem.symbol(var) { var } else { 0 };
    let given: Vec<Option<String>> = Var::first(problem.users())
        .map(|var| document.name(user(var)).map(|name| visible(&name).into_owned()))
        .collect();
    let taken: FxHashSet<&String> = given.iter().flatten().collect();
    let free = |mut name: String| {
        while taken.contains(&name) {
            name.insert(0, name.chars().next().unwrap_or('x'));
        }
        name
    };
    let users = Var::first(problem.users())
        .map(|var| given[var.index()].clone().unwrap_or_else(|| free(format!("x{}", user(var)))));
    users.chain((1..=variables - problem.users()).map(|helper| free(format!("h{helper}")))).collect()
}

fn dimacs(problem: &Problem, formula: &Formula, out: &mut dyn Write) -> io::Result<()> {
    let document = &problem.document;
    let declared = document.declared_variables();
    let names: Vec<(u32, String)> = if document.is_dimacs() {
        document.named_variables().into_iter().filter_map(|var| Some((var, document.name(var)?))).collect()
    } else {
        (1..)
            .zip(Var::first(problem.users()).map(|var| Printer::new(document).bare_name(problem.symbol(var))))
            .collect()
    };
    write_names(&names, out)?;
    let helpers = formula.variables() - problem.users();
    if document.shown_variables().is_some() || helpers > 0 {
        write!(out, "c p show")?;
        problem.shown().into_iter().try_for_each(|var| write!(out, " {}", problem.number(Lit::new(var, true))))?;
        writeln!(out, " 0")?;
    }
    write_clauses(formula, declared as usize + helpers, |lit| problem.number(lit), out)
}

/// The header and the clauses.
pub fn write_clauses(
    formula: &Formula,
    variables: usize,
    number: impl Fn(Lit) -> i32,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "p cnf {variables} {}", formula.len())?;
    formula.iter().try_for_each(|clause| {
        clause.iter().try_for_each(|&lit| write!(out, "{} ", number(lit)))?;
        writeln!(out, "0")
    })
}

/// Name comments, for ascending numbers. `c 1 name` is what other tools read, but only a table of words from 1 on is
/// sure to be taken for one; any other table is written `c var 1 name`.
pub fn write_names(names: &[(u32, String)], out: &mut dyn Write) -> io::Result<()> {
    let is_plain = names.first().is_some_and(|first| first.0 == 1)
        && names.iter().all(|(_, name)| resolvent_syntax::is_table_word(name));
    names.iter().try_for_each(|(number, name)| {
        writeln!(out, "c {}{number} {}", if is_plain { "" } else { "var " }, visible(name).replace('\t', " "))
    })
}
