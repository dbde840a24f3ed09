//! The command line, end to end.

mod corpus;
mod exports;
#[cfg(target_os = "linux")]
mod external;
#[cfg(target_os = "linux")]
mod faults;
mod graphs;
mod reading;
mod textbook;
mod why;
