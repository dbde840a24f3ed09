//! The `resolvent` program: a command line, a language server, and the worker process that both solve in.
//!
//! The command line and the protocol are the public interface. This library is how the binary and its tests are built.

mod certificate;
pub mod cli;
mod ide;
mod input;
mod lsp;
mod output;
mod problem;
mod queries;
mod settings;
mod worker;
