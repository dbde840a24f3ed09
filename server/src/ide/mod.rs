//! The features, each a function from a document, a verdict and a place to plain data. Nothing here knows the
//! protocol or does any I/O of its own.

pub mod actions;
mod command;
pub mod completion;
pub mod diagnostics;
pub mod grid;
mod held;
pub mod homework;
pub mod hover;
pub mod inlay;
pub mod lens;
pub mod marks;
pub mod navigation;
pub mod outline;
pub mod page;
pub mod print;
pub mod rename;
pub mod report;
mod resolvents;
mod snapshot;
mod verdict;
pub mod view;

pub use command::{Command, Report};
pub use held::Held;
pub use snapshot::{Activity, Snapshot, State};
pub use verdict::{Certificate, Subject, Verdict};
