//! What a lens, a link or an action can ask for.

use super::report::convert::Target;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Solve,
    Continue,
    Cancel,
    /// With no name, the user is asked.
    SetEngine(Option<String>),
    NextModel,
    PreviousModel,
    Assume(String),
    ClearAssumptions,
    Repair,
    Hint,
    InsertDerivation,
    Show(Report),
    ShowCore,
    ShowView,
    SaveProof(Option<std::path::PathBuf>),
}

/// A read-only text about a document. Offsets are into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    Verdict,
    Run,
    Core,
    Forced,
    Clause(usize),
    Question(usize),
    ProofLatex,
    ProofDot,
    Converted(Target),
    ThreeCnf,
}

impl Report {
    fn table(offset: usize) -> [(Report, &'static str, &'static str); 13] {
        [
            (Report::Verdict, "verdict", "plaintext"),
            (Report::Run, "run", "plaintext"),
            (Report::Core, "core", "cnf"),
            (Report::Forced, "forced", "plaintext"),
            (Report::Clause(offset), "clause", "plaintext"),
            (Report::Question(offset), "question", "plaintext"),
            (Report::ProofLatex, "proof-latex", "latex"),
            (Report::ProofDot, "proof-dot", "dot"),
            (Report::Converted(Target::Dimacs), "dimacs", "cnf"),
            (Report::Converted(Target::Infix), "infix", "cnf"),
            (Report::Converted(Target::Sets), "sets", "cnf"),
            (Report::Converted(Target::Latex), "latex", "latex"),
            (Report::ThreeCnf, "3cnf", "cnf"),
        ]
    }

    pub fn named(name: &str, offset: usize) -> Option<Report> {
        Report::table(offset).into_iter().find(|row| row.1 == name).map(|row| row.0)
    }

    pub fn offset(self) -> Option<usize> {
        match self {
            Report::Clause(offset) | Report::Question(offset) => Some(offset),
            _ => None,
        }
    }

    /// Its name, and the language of its text.
    pub fn name_and_language(self) -> (&'static str, &'static str) {
        let row = Report::table(self.offset().unwrap_or(0)).into_iter().find(|row| row.0 == self);
        row.map(|(_, name, language)| (name, language)).expect("the table has every report")
    }
}
