//! A refutation or a model as a LaTeX document: a numbered derivation, and a proof tree where that is small.

use std::io::{self, Write};

use resolvent_solver::{Lit, Proof};
use resolvent_syntax::{latex_name, plain_digit};

use crate::ide::Held;
use crate::problem::{Literal, Symbol};

/// A tree repeats every clause that is used twice, so it is drawn only if it has at most this many leaves.
const TREE_LEAVES: usize = 10;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amssymb}
\DeclareTextCommand{\textquotedbl}{OT1}{{\upshape\ttfamily\char34}}
\DeclareTextCommand{\textdollar}{OT1}{{\upshape\char36}}
\newcommand{\step}[3]{\par\noindent\hangindent4em\makebox[4em][l]{$#1$}$#2$\hfill\quad#3\par}";

/// pdfLaTeX has no glyph for most of Unicode, so what it could not set is spelled by its code point.
fn name(name: &str) -> String {
    let (stem, digits) = name.split_at(name.trim_end_matches(|c| plain_digit(c).is_ascii_digit()).len());
    if stem.chars().count() == 1 && stem.starts_with(char::is_alphabetic) && !digits.is_empty() {
        let digits: String = digits.chars().map(plain_digit).collect();
        return format!("{}_{{{digits}}}", self::name(stem));
    }
    if name.parse::<u32>().is_ok() {
        return name.into();
    }
    let is_settable = |c: char| c.is_ascii() || "ÀÁÂÄÇÈÉÊËÌÍÎÏÑÒÓÔÖÙÚÛÜßàáâäåæçèéêëìíîïñòóôöøùúûü".contains(c);
    latex_name(name)
        .chars()
        .map(|c| if is_settable(c) { c.to_string() } else { format!("[U+{:04X}]", u32::from(c)) })
        .collect()
}

fn literal(held: &Held, literal: Literal) -> String {
    let variable = match literal.symbol {
        Symbol::Helper { owner, index } => format!("h_{{{owner}.{}}}", index + 1),
        user => name(&held.printer().bare_name(user)),
    };
    if literal.positive { variable } else { format!("\\neg {variable}") }
}

fn clause(held: &Held, lits: Option<&[Lit]>) -> String {
    match lits {
        None => "\\top".into(),
        Some([]) => "\\square".into(),
        Some(lits) => {
            let literals: Vec<String> = lits.iter().map(|&lit| literal(held, held.literal(lit))).collect();
            format!("({})", joined(&literals, "\\lor"))
        }
    }
}

/// TeX reads lines of a limited length, so a long list is broken.
fn joined(parts: &[String], operator: &str) -> String {
    let lines: Vec<String> = parts.chunks(8).map(|line| line.join(&format!(" {operator} "))).collect();
    lines.join(&format!(" {operator}\n  "))
}

/// Sets `proof` if there is one, and else the model.
pub fn latex(held: &Held, proof: Option<&Proof>, out: &mut dyn Write) -> io::Result<()> {
    let tree = held.verdict().proof().filter(|proof| proof.derived() > 0 && leaves(proof) <= TREE_LEAVES);
    writeln!(out, "{PREAMBLE}\n{}\\begin{{document}}", if tree.is_some() { "\\usepackage{bussproofs}\n" } else { "" })?;
    let is_sat = held.verdict().model().is_some();
    writeln!(out, "\\section*{{{}}}", if is_sat { "Satisfiable" } else { "A refutation by resolution" })?;
    for (proof, (node, step)) in proof.iter().flat_map(|proof| proof.iter().enumerate().map(move |step| (proof, step)))
    {
        let reference = |id: usize| format!("C_{{{}}}", held.number(id));
        let parents: Vec<String> =
            step.parents.iter().map(|&parent| reference(proof.step(parent as usize).id)).collect();
        let note = match parents.len() {
            0 => held.label(step.id).map_or("given".into(), |label| format!("${}$", name(&label))),
            2 if step.clause.is_some() => format!("on ${}$", pivot(held, proof.open(node)[0].pivot)),
            _ => String::new(),
        };
        let from = if parents.is_empty() { String::new() } else { joined(&parents, "\\diamond") + " = " };
        writeln!(out, "\\step{{{}}}{{{from}{}}}{{{note}}}", reference(step.id), clause(held, step.clause))?;
    }
    if let Some(model) = held.verdict().model() {
        writeln!(out, "\\subsection*{{A model}}")?;
        for (var, value) in held.values(model) {
            writeln!(out, "\\noindent${} = {}$\\par", literal(held, Literal::user(var as i32)), u8::from(value))?;
        }
    }
    if let Some(proof) = tree {
        writeln!(out, "\\subsection*{{As a tree}}\n{{\\footnotesize\\begin{{prooftree}}")?;
        subtree(held, proof, proof.root(), out)?;
        writeln!(out, "\\end{{prooftree}}}}")?;
    }
    writeln!(out, "\\end{{document}}")
}

fn pivot(held: &Held, var: resolvent_solver::Var) -> String {
    literal(held, held.literal(Lit::new(var, true)))
}

fn leaves(proof: &Proof) -> usize {
    let mut counts: Vec<usize> = Vec::with_capacity(proof.len());
    for step in proof.iter() {
        counts.push(
            step.parents.iter().fold(0, |sum: usize, &parent| sum.saturating_add(counts[parent as usize])).max(1),
        );
    }
    counts[proof.root()]
}

fn subtree(held: &Held, proof: &Proof, node: usize, out: &mut dyn Write) -> io::Result<()> {
    let step = proof.step(node);
    let Some(&first) = step.parents.first() else {
        return writeln!(out, "\\AxiomC{{${}$}}", clause(held, step.clause));
    };
    subtree(held, proof, first as usize, out)?;
    proof.open(node).iter().try_for_each(|link| {
        subtree(held, proof, link.parent, out)?;
        writeln!(
            out,
            "\\RightLabel{{\\scriptsize${}$}}\n\\BinaryInfC{{${}$}}",
            pivot(held, link.pivot),
            clause(held, Some(&link.resolvent))
        )
    })
}
