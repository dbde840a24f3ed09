//! The language server, end to end over stdio.

mod answers;
mod differential;
#[cfg(target_os = "linux")]
mod faults;
mod language;
mod protocol;
mod verdicts;

use resolvent_tests::formulas::{dimacs, pigeons};

/// A formula that no test waits long enough for.
fn endless() -> String {
    dimacs(&pigeons(13))
}
