//! The findings that come from holding the header against the data.

use crate::report::Report;
use crate::{Code, Document, Finding, MAX_VARIABLE, counted};

/// Decides the marks that depend on the header, and adds the findings about it.
pub(crate) fn count_findings(document: &Document, report: &mut Report) {
    let tally = &document.tally;
    let header = document.header();
    let declared = header.as_ref().map(|header| header.clauses);
    let written = document.written_clauses();
    // Tools disagree on whether the header counts XOR lines.
    let fits = |count: usize| declared == Some(count) || declared == Some(count - tally.xors);

    let open_lines = report.total(Code::MissingZero);
    let zeros_missing = open_lines > 0 && (tally.zeros == 0 || !fits(written) && fits(written + open_lines));
    if !zeros_missing {
        report.drop(Code::MissingZero);
    } else if tally.zeros == 0 {
        report.reword(
            Code::MissingZero,
            "No line ends with 0, so all of them would be one clause. End each clause with 0.",
        );
        report.drop(Code::UnterminatedClause);
    } else {
        report.reword(
            Code::MissingZero,
            "This line has no 0, so its clause runs on, but the header counts it as a clause. End it with 0.",
        );
    }

    if zeros_missing {
        report.drop(Code::Tautology);
        report.drop(Code::RepeatedLiteral);
    }

    if fits(written) {
        report.recode(Code::EarlyEnd, Code::IgnoredClauses);
        report.reword(
            Code::IgnoredClauses,
            "This is after the `%` that ends the data, so it is not part of the formula.",
        );
    } else {
        report.reword(
            Code::EarlyEnd,
            "A `%` above ends the data, so this would be left out. If that line is a comment, start it with `c`.",
        );
    }

    if tally.helpers > (MAX_VARIABLE - document.declared_variables()) as usize {
        let message = "The XOR lines need helper variables, and no numbers are left for them below the limit of 2^31.";
        report.add(Finding::new(Code::VariableTooLarge, document.anchor(), message));
    }

    let mut suspects = String::new();
    if open_lines > 0 {
        suspects += &format!(" Look for a lost 0 too: clauses run on past the end of {}.", counted(open_lines, "line"));
    }
    if tally.empty_clauses > 0 {
        suspects += " Look for a stray 0 too: one stands alone, and that empty clause makes the formula unsatisfiable.";
    }
    let cut_short = report.total(Code::EarlyEnd) > 0;
    let Some(header) = header else {
        if report.total(Code::BadHeader) == 0 && !zeros_missing && !cut_short {
            let message =
                format!("There is no header, and most solvers need one. Add `{}`.{suspects}", document.right_header());
            report.add(Finding::new(Code::MissingHeader, document.anchor(), message));
        }
        return;
    };

    let others =
        document.headers().filter(|other| (other.variables, other.clauses) != (header.variables, header.clauses));
    let message = "A second, different header starts another problem. Keep one problem in a file.";
    report.add_all(others.map(|other| Finding::new(Code::SecondProblem, other.span, message)));
    if report.total(Code::SecondProblem) > 0 {
        return;
    }

    if tally.max_var > header.variables {
        let message = format!(
            "The header declares {}, but the file uses variable {}. Every clause is still read.",
            counted(header.variables as usize, "variable"),
            tally.max_var
        );
        report.add(Finding::new(Code::VariableCount, header.variables_span.clone(), message));
    }
    let unreadable = report.total(Code::NotAnInteger) > 0;
    if fits(written) || zeros_missing || cut_short || unreadable {
        return;
    }
    let last = tally.clauses.checked_sub(1).map(|last| document.clause(last));
    if let Some(last) = last.filter(|last| last.lits.is_empty() && written > header.clauses) {
        let message = format!(
            "The header declares {}, and this 0 is beyond them. It is either left over from a `%` trailer, or the \
             empty clause, which makes the formula unsatisfiable.",
            counted(header.clauses, "clause")
        );
        return report.add(Finding::new(Code::TrailingZero, last.span, message));
    }
    let message = format!(
        "The header declares {}, but the file has {}. Every clause is still read.{suspects}",
        counted(header.clauses, "clause"),
        crate::grouped(written)
    );
    report.add(Finding::new(Code::ClauseCount, header.clauses_span, message));
}

impl Document {
    /// The clauses as a header counts them: an XOR line is one.
    pub(crate) fn written_clauses(&self) -> usize {
        let unterminated =
            |block: &crate::block::Block| block.marks.iter().any(|marks| marks.code == Code::UnterminatedClause);
        self.tally.zeros + usize::from(self.notable.iter().any(|&index| unterminated(&self.blocks[index])))
    }

    pub(crate) fn right_header(&self) -> String {
        format!("p cnf {} {}", self.declared_variables(), self.written_clauses())
    }
}
