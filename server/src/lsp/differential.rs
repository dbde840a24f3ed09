//! The differential tester on a document's slot, solving in this process, which is quick enough for a million cases.
//! Blocks are tiny, so that these short texts have many.

use std::ops::Range;
use std::sync::Arc;

use resolvent_solver::{Control, Engine, Options, Outcome, solve};
use resolvent_syntax::{Document, Tuning};
use resolvent_tests::differential::{Editor, run};

use super::slot::Slot;
use crate::ide::Verdict;
use crate::problem::Problem;
use crate::worker::{Evidence, Solution};

struct InProcess(Slot, Engine);

fn empty() -> Slot {
    Slot::new(Document::parse_with("", Tuning { block: 48, patience: 96 }), 0, false)
}

impl InProcess {
    fn shown(&self) -> Option<bool> {
        self.0.held.as_ref().map(|held| held.verdict().model().is_some())
    }
}

impl Editor for InProcess {
    fn open(&mut self, engine: &'static str) {
        *self = InProcess(empty(), engine.parse().unwrap());
    }

    fn edit(&mut self, span: Range<usize>, text: &str) -> Option<bool> {
        let mut document = Document::clone(&self.0.document);
        document.edit(span, text);
        self.0.replace(Arc::new(document), 0);
        self.shown()
    }

    fn solve(&mut self) -> Option<bool> {
        let problem = Arc::new(Problem::new(self.0.document.clone(), Vec::new(), None));
        let hint = self.0.verdicts.last().and_then(|earlier| super::solving::hint(earlier, &problem));
        let solved =
            solve(&problem.formula(), &Options { engine: self.1, hint, ..Options::default() }, &Control::default())
                .unwrap();
        let evidence = match solved.outcome {
            Outcome::Sat(model) => Evidence::Model(model),
            Outcome::Unsat(proof) => Evidence::Refutation(proof),
            Outcome::Unknown(_) => return None,
        };
        self.0.record(Verdict::new(problem, Solution { engine: solved.engine, evidence, growth: None }, None, None));
        self.shown()
    }
}

#[test]
fn every_verdict_that_is_held_is_the_right_one_for_that_text() {
    run(&mut InProcess(empty(), Engine::Auto), resolvent_tests::cases(4000));
}
