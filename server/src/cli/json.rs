//! The one JSON object that a command prints, written field by field so that long lists take no memory.

use std::io::{self, Write};

use resolvent_solver::{Lit, Model, Proof};
use resolvent_syntax::{Document, Finding};
use serde::Serialize;
use serde_json::{Value, json};

use super::snippet::line_and_column;
use crate::problem::Problem;

pub struct Object<'a> {
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Object<'a> {
    pub fn begin(out: &'a mut dyn Write) -> io::Result<Object<'a>> {
        write!(out, "{{")?;
        Ok(Object { out, is_empty: true })
    }

    /// Begins with the fields that describe a document. `given` counts its clauses and any assumptions.
    pub fn about(
        document: &Document,
        findings: &[Finding],
        given: usize,
        out: &'a mut dyn Write,
    ) -> io::Result<Object<'a>> {
        let mut object = Object::begin(out)?;
        object.field("notation", document.notation().name())?;
        if document.notation().name() != "other" {
            object.field("variables", document.declared_variables())?;
            if document.helper_count() > 0 {
                object.field("helpers", document.helper_count())?;
            }
            object.field("clauses", given)?;
            let numbered: Vec<(u32, u32)> = if document.is_dimacs() {
                document.named_variables().into_iter().map(|var| (var, var)).collect()
            } else {
                (1..).zip(document.variables()).collect()
            };
            object.key("names")?;
            let mut names = Object::begin(object.out)?;
            numbered.into_iter().try_for_each(|(number, var)| names.field(&number.to_string(), document.name(var)))?;
            write!(names.out, "}}")?;
        }
        object.list("diagnostics", findings.iter().map(|finding| diagnostic(document, finding)))?;
        Ok(object)
    }

    fn key(&mut self, name: &str) -> io::Result<()> {
        let separator = if std::mem::take(&mut self.is_empty) { "" } else { "," };
        write!(self.out, "{separator}\"{name}\":")
    }

    pub fn field(&mut self, name: &str, value: impl Serialize) -> io::Result<()> {
        self.key(name)?;
        Ok(serde_json::to_writer(&mut *self.out, &value)?)
    }

    pub fn list<T: Serialize>(&mut self, name: &str, items: impl IntoIterator<Item = T>) -> io::Result<()> {
        self.key(name)?;
        Ok(serde::Serializer::collect_seq(&mut serde_json::Serializer::new(&mut *self.out), items)?)
    }

    pub fn end(self) -> io::Result<()> {
        writeln!(self.out, "}}")
    }
}

fn diagnostic(document: &Document, finding: &Finding) -> Value {
    let (line, column) = line_and_column(document, finding.span.start);
    json!({"line": line, "column": column, "severity": finding.severity().name(), "code": finding.code.name(), "message": finding.message})
}

/// One literal for each of the user's variables.
pub fn model<'a>(problem: &'a Problem, model: &'a Model) -> impl Iterator<Item = i32> + 'a {
    problem
        .covered(&problem.document)
        .map(|var| problem.var(var).map_or(-(var as i32), |var| problem.number(model.literal(var))))
}

pub fn clause(problem: &Problem, lits: Option<&[Lit]>) -> Option<Vec<i32>> {
    lits.map(|lits| lits.iter().map(|&lit| problem.number(lit)).collect())
}

#[derive(Serialize)]
pub struct Step {
    pub id: usize,
    pub clause: Option<Vec<i32>>,
    pub from: Vec<usize>,
}

pub fn steps<'a>(problem: &'a Problem, proof: &'a Proof) -> impl Iterator<Item = Step> + 'a {
    proof.iter().filter(|step| !step.parents.is_empty()).map(|step| Step {
        id: step.id,
        clause: clause(problem, step.clause),
        from: step.parents.iter().map(|&parent| proof.step(parent as usize).id).collect(),
    })
}
