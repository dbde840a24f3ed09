//! What the Problems panel shows: the findings, wrong steps, and the verdict.

use resolvent_syntax::{Document, Finding, Span};

use super::homework::Homework;
use super::{Activity, Snapshot, State};

/// How many core constraints the verdict links to.
const LINKED: usize = 50;
const SUMMARISED: u32 = 2000;

/// The verdict, or why the last solve gave none.
pub struct Notice {
    pub span: Span,
    pub message: String,
    pub is_failure: bool,
    pub related: Vec<(Span, String)>,
}

/// In file order. `review` is that of this document, where it is wanted.
pub fn findings(document: &Document, review: &[Finding]) -> Vec<Finding> {
    let mut findings = document.findings();
    if findings.iter().all(|finding| finding.severity() != resolvent_syntax::Severity::Error) {
        findings.extend(Homework::new(document).findings());
    }
    findings.extend_from_slice(review);
    findings.sort_by_key(|finding| finding.span.start);
    findings
}

pub fn notice(snapshot: &Snapshot) -> Option<Notice> {
    let (state, mut message) = snapshot.status();
    let mut related = Vec::new();
    if let Some(held) = &snapshot.held {
        let verdict = held.verdict();
        if let Some(model) = verdict.model() {
            // This is made at each keystroke, and a large file's names can be slow to read again.
            if held.document().declared_variables() <= SUMMARISED {
                message += &format!(" · {}", held.summary(model));
            }
        } else if let Some(core) = &verdict.core {
            message += &format!(
                " · {}core: {}",
                if verdict.minimal { "minimal " } else { "" },
                held.printer().share(core.len(), || held.core().count())
            );
            let link = |constraint: resolvent_syntax::Constraint| {
                let text = format!("C{}: {}", constraint.clauses.start, held.printer().source(constraint.span.clone()));
                (constraint.span, text)
            };
            related = held.core().take(LINKED).map(link).collect();
        }
    } else if !matches!((state, &snapshot.activity), (State::Unknown | State::Failed, Activity::Failed(_))) {
        return None;
    }
    // On the anchor's first character, so that the mark hides no clause and covers no hover.
    let anchor = snapshot.document.anchor();
    let span = snapshot.document.header_span().unwrap_or(anchor.start..anchor.start);
    Some(Notice { span, message, is_failure: state == State::Failed, related })
}
