//! The differential tester, on the real server.

use std::ops::Range;

use resolvent_tests::differential::{Editor, run};
use resolvent_tests::{Client, cases, eventually};
use serde_json::json;

struct Server(Client);

fn verdict(lenses: &str) -> Option<bool> {
    (lenses.starts_with("SAT") || lenses.starts_with("UNSAT")).then(|| lenses.starts_with("SAT"))
}

impl Editor for Server {
    fn open(&mut self, engine: &'static str) {
        self.0.close("f");
        self.0.notify("workspace/didChangeConfiguration", json!({"settings": {"engine": engine}}));
        self.0.open("f", "");
    }

    fn edit(&mut self, span: Range<usize>, text: &str) -> Option<bool> {
        self.0.edit("f", span, text);
        verdict(&self.0.lenses("f"))
    }

    fn solve(&mut self) -> Option<bool> {
        self.0.command("f", "solve", &[]);
        verdict(&eventually("a verdict", || Some(self.0.lenses("f")).filter(|lenses| !lenses.starts_with("Solving"))))
    }
}

#[test]
fn every_verdict_on_screen_is_the_right_one_for_that_text() {
    run(&mut Server(Client::plain(json!({"timeLimit": 0, "solveOn": "request"}))), cases(2000));
}
