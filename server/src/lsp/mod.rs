//! The language server. This is the only module that names tower-lsp or lsp-types.
//!
//! Messages are taken in order, and a notification is finished before the next message is looked at. A request takes
//! its snapshot at once and is answered on another thread, and solving happens in workers, so neither holds up an edit.

mod backend;
mod capabilities;
mod commands;
mod custom;
#[cfg(test)]
mod differential;
mod errands;
mod execute;
mod features;
mod frames;
mod from_proto;
mod markdown;
mod outbox;
mod queue;
mod reports;
mod server;
mod slot;
mod solving;
mod to_proto;
mod transport;

pub use transport::serve;
