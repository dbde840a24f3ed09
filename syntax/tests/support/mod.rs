//! What must be true of the reading of any text. The seeded tests and the fuzz targets both check it.
#![allow(dead_code, reason = "each test program uses a part")]

use std::fmt::Write;

use resolvent_syntax::{Code, Document, Lit, Role, Rule, Spelling, Tuning, apply};

pub const TINY: Tuning = Tuning { block: 8, patience: 24 };

fn literal(document: &Document, lit: Lit) -> String {
    let var = lit.unsigned_abs();
    let name = match document.helper(var) {
        Some(index) => format!("#{index}"),
        None if document.is_dimacs() => var.to_string(),
        None => document.name(var).unwrap(),
    };
    format!("{}{name}", if lit < 0 { "-" } else { "" })
}

fn clause(document: &Document, lits: &[Lit]) -> String {
    lits.iter().map(|&lit| literal(document, lit)).collect::<Vec<_>>().join(" ")
}

/// Each clause with its variables by name, so that two readings can be compared.
pub fn clauses(document: &Document) -> Vec<String> {
    document.clauses().map(|each| clause(document, each.lits)).collect()
}

/// The meaning of a document: all but the places.
fn meaning(document: &Document) -> String {
    let mut all = format!("{:?} {:?}\n", document.notation(), clauses(document));
    for question in document.questions() {
        writeln!(all, "⊨ {:?}", question.clauses().map(|lits| clause(document, lits)).collect::<Vec<_>>()).unwrap();
    }
    for step in document.steps() {
        let parents: Vec<String> = if let Rule::Resolution(parents) = step.rule {
            parents.into_iter().map(|parent| parent.name).collect()
        } else {
            Vec::new()
        };
        let result = step.result.map(|result| result.lits.map(|lits| clause(document, &lits)));
        writeln!(all, "{:?} {parents:?} {result:?}", step.name.map(|name| name.name)).unwrap();
    }
    writeln!(all, "{:?}", document.variables().into_iter().map(|var| document.name(var)).collect::<Vec<_>>()).unwrap();
    all
}

/// Everything that a document answers.
pub fn dump(document: &Document) -> String {
    let whole = 0..document.text().len_bytes();
    let mut all = meaning(document);
    writeln!(all, "{:?} {} {:?}", document.anchor(), document.declared_variables(), document.shown_variables())
        .unwrap();
    document.all_findings().iter().for_each(|finding| writeln!(all, "{finding:?}").unwrap());
    document.constraints_in(whole.clone()).for_each(|constraint| writeln!(all, "{constraint:?}").unwrap());
    document.steps().for_each(|step| writeln!(all, "{:?}", step.span).unwrap());
    document
        .labels()
        .for_each(|(name, span, clauses)| writeln!(all, "{:?} {span:?} {clauses:?}", document.name(name)).unwrap());
    document
        .named_variables()
        .into_iter()
        .for_each(|var| writeln!(all, "{:?} {:?}", document.name(var), document.name_span(var)).unwrap());
    for token in document.tokens(whole) {
        let role = match token.role {
            Role::Variable { lit, signs } => format!("{} {signs}", literal(document, lit)),
            Role::Label(name) => document.name(name).unwrap(),
            other => format!("{other:?}"),
        };
        writeln!(all, "{:?} {role}", token.span).unwrap();
    }
    all
}

/// Applies edits, given as places in 0..=1 of the text, and holds each result against a fresh reading.
pub fn check_edits(start: &str, edits: &[(f32, usize, String)]) {
    let mut text = start.to_owned();
    let mut document = Document::parse_with(&text, TINY);
    let first = document.clone();
    for (place, removed, inserted) in edits {
        let from = text.floor_char_boundary((place * text.len() as f32) as usize);
        let to = text.ceil_char_boundary(from + removed);
        let before = text.clone();
        text.replace_range(from..to, inserted);
        document.edit(from..to, inserted);
        assert_eq!(dump(&document), dump(&Document::parse_with(&text, TINY)), "from {before:?} to {text:?}");

        let (old, mut new) = (clauses(&first), clauses(&document));
        for change in document.changes_since(&first, usize::MAX).iter().flatten().rev() {
            new.splice(change.new.clone(), old[change.old.clone()].to_vec());
        }
        let comparable =
            document.changes_since(&first, usize::MAX).is_some() && document.error_count() + first.error_count() == 0;
        assert!(!comparable || new == old, "the changes from {start:?} to {text:?} leave something out");
    }
}

pub fn check_text(text: &str) {
    let document = Document::parse(text);
    let cut_small = Document::parse_with(text, Tuning { block: 8, ..Tuning::default() });
    assert_eq!(dump(&document), dump(&cut_small), "blocks change the reading of {text:?}");
    let impatient = Document::parse_with(text, TINY);
    assert_eq!(
        document.error_count() == 0,
        impatient.error_count() == 0,
        "patience changes whether {text:?} has errors"
    );
    check_fixes(text, &document);
    if document.error_count() == 0 {
        assert_eq!(meaning(&document), meaning(&impatient), "patience changes the meaning of {text:?}");
        check_formatting(text, &document);
        check_removal(text, &document);
    }
}

fn check_fixes(text: &str, document: &Document) {
    let count =
        |document: &Document, code: Code| document.all_findings().iter().filter(|finding| finding.code == code).count();
    for finding in document.all_findings() {
        for fix in document.fixes(&finding) {
            assert!(fix.edits.is_sorted_by(|a, b| a.span.end <= b.span.start), "{fix:?} overlaps itself in {text:?}");
            let fixed = apply(text, &fix.edits);
            let after = Document::parse(&fixed);
            // The reading of a statement stops at its first error, so mending that one may show the next.
            let grown = fixed.len().saturating_sub(text.len());
            let has_moved_on = after
                .all_findings()
                .iter()
                .all(|other| other.code != finding.code || other.span.start != finding.span.start)
                && (grown > 0 || document.error_count() > 0);
            assert!(
                count(&after, finding.code) < count(document, finding.code) || has_moved_on,
                "{fix:?} leaves {finding:?}: {text:?} became {fixed:?}"
            );
            assert!(
                document.error_count() > 0 || after.error_count() == 0 || finding.code == Code::IgnoredClauses,
                "{fix:?} breaks {text:?}: {fixed:?}"
            );
        }
    }
    if let Some(edit) = document.fix_all().filter(|_| document.error_count() == 0) {
        let fixed = apply(text, &[edit]);
        let set = |document: &Document| {
            let simple = document.clauses().filter_map(|each| resolvent_syntax::simplified(each.lits));
            simple
                .map(|lits| lits.iter().map(|&lit| literal(document, lit)).collect())
                .collect::<std::collections::BTreeSet<std::collections::BTreeSet<_>>>()
        };
        assert_eq!(set(&Document::parse(&fixed)), set(document), "fixing all of {text:?} gives {fixed:?}");
    }
}

fn check_formatting(text: &str, document: &Document) {
    let comments = |document: &Document| -> Vec<String> {
        let comments = document.tokens(0..usize::MAX).filter(|token| token.role == Role::Comment);
        comments
            .map(|token| {
                document
                    .slice(token.span)
                    .trim_end_matches(|c: char| c.is_whitespace() || matches!(c, '\u{1a}' | '\u{feff}'))
                    .to_owned()
            })
            .filter(|text| !text.is_empty())
            .collect()
    };
    for spelling in [Spelling::Keep, Spelling::Ascii, Spelling::Unicode] {
        let formatted = apply(text, &document.format(spelling));
        let after = Document::parse(&formatted);
        assert_eq!(
            (after.error_count(), meaning(&after), comments(&after)),
            (0, meaning(document), comments(document)),
            "{text:?} became {formatted:?}"
        );
        assert_eq!(after.format(spelling), [], "formatting {text:?} as {formatted:?} is not idempotent");
    }
}

fn check_removal(text: &str, document: &Document) {
    let all: Vec<_> =
        document.constraints_in(0..text.len()).filter(|constraint| !constraint.clauses.is_empty()).collect();
    for (stride, skip) in [(1, 0), (2, 0), (2, 1), (3, 2)] {
        let doomed: Vec<_> = all.iter().skip(skip).step_by(stride).cloned().collect();
        let mut expected = clauses(document);
        doomed.iter().rev().for_each(|constraint| drop(expected.drain(constraint.clauses.clone())));
        let result = apply(text, &document.removal(&doomed, true));
        let after = Document::parse(&result);
        assert_eq!(
            (after.error_count(), clauses(&after)),
            (0, expected),
            "commenting out of {text:?} gives {result:?}"
        );
    }
}
