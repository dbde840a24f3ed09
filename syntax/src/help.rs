//! What each code means, with a text that causes it. The page of diagnostics is made from this.

use crate::{Code, PLACES_SHOWN};

/// A text that has the finding, where a short one exists, and what to know about it.
fn entry(code: Code) -> (Option<&'static str>, &'static str) {
    let (example, advice) = match code {
        Code::OtherFormat => (
            "p wcnf 2 1\n3 1 -2 0",
            "The file is WCNF, QDIMACS, iCNF, GCNF, KNF, `p cnf+`, `p sat`, TPTP or a graph. None of those is a plain formula, so none gets a verdict.",
        ),
        Code::TooLarge => (
            "",
            "The text is longer than 2 GiB, or one counting constraint would need more than 10,000,000 helper variables.",
        ),
        Code::RepeatedLiteral => ("a ∨ b ∨ a", "Harmless, but often a typing error. The fix removes the repeat."),
        Code::Tautology => ("a ∨ b ∨ ¬a", "The clause is always true and constrains nothing. The fix removes it."),
        Code::RepeatedClause => ("a ∨ b\nb ∨ a", "An earlier clause has the same literals. The fix removes this one."),
        Code::MissingHeader => {
            ("1 -2 0", "Every clause is read, but most solvers refuse such a file. The fix writes the header.")
        }
        Code::BadHeader => {
            ("p cnf 2\n1 -2 0", "A header is `p cnf`, the number of variables and the number of clauses.")
        }
        Code::ClauseCount => {
            ("p cnf 2 5\n1 -2 0", "Every clause is read, whatever the header says. The fix corrects the header.")
        }
        Code::VariableCount => {
            ("p cnf 2 1\n1 -7 0", "A variable is above the header's count. The fix corrects the header.")
        }
        Code::UnusedVariables => (
            "p cnf 5 1\n1 -2 0",
            "Each unused variable doubles the number of models. Where they are the last ones, the fix lowers the header's count.",
        ),
        Code::Commas => ("p cnf 2 1\n1,-2,0", "Commas are read as spaces. The fix makes them so."),
        Code::UnterminatedClause => (
            "p cnf 2 1\n1 -2",
            "The last clause is read as it stands. If the file was cut short, the rest of it is missing.",
        ),
        Code::MissingZero => (
            "p cnf 2 2\n1 2\n-1 0",
            "Only `0` ends a clause, but the header counts lines, or no line has a `0`. The fix ends those lines. It is never offered for a wrapped clause whose count is right.",
        ),
        Code::TrailingZero => (
            "p cnf 2 1\n1 -2 0\n0",
            "A lone `0` is the empty clause, which makes any formula unsatisfiable. SATLIB files end with `%` and `0`, and the `0` stays when someone deletes the `%`. One fix deletes it, and the other counts it.",
        ),
        Code::SecondProblem => (
            "p cnf 1 1\n1 0\np cnf 2 1\n-1 2 0",
            "Two files were joined. Split them, or keep one header for all the clauses.",
        ),
        Code::NotAnInteger => (
            "p cnf 2 1\n1 2 O",
            "Clauses hold integers only. Where a letter looks like a digit, or a dash like a minus sign, a fix mends it.",
        ),
        Code::VariableTooLarge => ("p cnf 1 1\n4294967298 0", "The largest variable is 2,147,483,647."),
        Code::EarlyEnd => (
            "p cnf 2 2\n1 0\n% more\n-1 2 0",
            "A line with `%` ends the data, and the header does not show that the clauses after it are meant to be left out. One fix makes the `%` line a comment.",
        ),
        Code::IgnoredClauses => (
            "p cnf 2 1\n1 0\n%\n-1 2 0",
            "The header agrees that the clauses after the `%` are no part of the formula.",
        ),
        Code::UnexpectedCharacter => {
            ("a ∨ b'", "The character is no operator and no part of a name. Any name can be written in double quotes.")
        }
        Code::UnexpectedToken => ("a ∨ b = c", "The sign has a meaning, but not in this place."),
        Code::MissingOperand => ("(a ∨ ) ∧ b", "An operator lacks a formula on one side."),
        Code::MissingOperator => (
            "(a ∨ b) c",
            "Only bare literals, or only bracketed groups, may stand side by side. The fixes write ∨ or ∧.",
        ),
        Code::UnclosedBracket => ("(a ∨ b\n(c ∨ d)", "The bracket has no partner."),
        Code::UnmatchedBracket => ("(a ∨ b]", "The bracket closes nothing, or a bracket of another kind."),
        Code::TooDeep => (
            "",
            "Brackets are nested more than 1,000 deep. A chain of one operator needs no brackets, and may be of any length.",
        ),
        Code::NumberAsVariable => (
            "a ∨ 2",
            "Outside sets and lists, `0` and `1` are false and true, and other numbers mean nothing. Inside them, variables count from 1.",
        ),
        Code::AmbiguousV => (
            "u v w\n¬v",
            "`v` is *or* between two operands, but this file also has a variable `v`, or literals side by side. There is a fix for each reading.",
        ),
        Code::AmbiguousCaret => {
            ("(a ^ b) & c", "`^` is *and* to a logician and *xor* to a programmer. There is a fix for each reading.")
        }
        Code::CaretIsAnd => ("a ^ b", "The file has no other spelling of *and*, so `^` is read as that."),
        Code::AmbiguousEmptySet => {
            ("{}", "The empty clause is false, and the empty set of clauses is true. There is a fix for each reading.")
        }
        Code::AmbiguousLabel => (
            "a = b\n¬a",
            "`=` gives a statement a label, and a label cannot be used as a variable. One fix writes ↔, and the other renames the label.",
        ),
        Code::AmbiguousCommas => (
            "a, b → c",
            "Between literals a comma is *or*, and between formulas it is *and*. There is a fix for each reading.",
        ),
        Code::AmbiguousPremises => (
            "{p, q} ⊨ p",
            "A set of literals is a clause here, but before ⊨ a textbook means each of them. There is a fix for each reading.",
        ),
        Code::AmbiguousArrows => ("a → b ← c", "Brackets must say which arrow comes first."),
        Code::OperatorWord => (
            "p implies q",
            "The only word operators are `not`, `and`, `xor` and `or`. Read as literals side by side, this would be a clause.",
        ),
        Code::SideBySide => (
            "a ∨ b\n¬a c",
            "The line is read as a clause, but in a file that spells out *or* the operator was more likely forgotten.",
        ),
        Code::SimilarNames => (
            "rain ∨ wet\n¬Rain",
            "The names differ only in case, underscores or subscripts, and are different variables. The fix makes them one.",
        ),
        Code::MalformedStep => {
            ("1. {a, b}", "A written step is `C2 = C0 ⋄ C1 = (b)`, `1. {a} (Assumption)` or `3. {b} (1,2 Resolution)`.")
        }
        Code::WrongStep => (
            "(a ∨ b) ∧ (¬a ∨ c)\nC2 = C0 ⋄ C1 = (b)",
            "The step's clause is not the resolvent of its parents, a parent is unknown or comes later, or an assumption is not a clause of the formula. The fix writes the right resolvent.",
        ),
    };
    ((!example.is_empty()).then_some(example), advice)
}

/// A short text that has a finding with this code, where there is one.
pub fn example(code: Code) -> Option<&'static str> {
    entry(code).0
}

/// The reference page for all codes, in Markdown. Each code is a heading.
pub fn diagnostics_page() -> String {
    let mut page = format!(
        "# Diagnostics\n\n\
         An error withholds the verdict; nothing else does. A finding that repeats is shown for its first {PLACES_SHOWN} places,\n\
         with a count of the rest. In an editor, *Fix all* applies every fix that needs no choice, at all its places.\n\n\
         ## verdict\n\n\
         Information. The result of solving, for the Problems panel and for editors without code lenses.\n"
    );
    for &code in Code::ALL {
        let (example, advice) = entry(code);
        let severity = code.severity().name();
        page += &format!("\n## {}\n\n{}{}. {advice}\n", code.name(), severity[..1].to_uppercase(), &severity[1..]);
        if let Some(example) = example {
            page += &format!("\n```\n{example}\n```\n");
        }
    }
    page
}
