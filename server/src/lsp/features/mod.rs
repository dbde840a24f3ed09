//! The standard requests, each from a snapshot to the protocol's answer.

pub mod actions;
pub mod names;
pub mod semantic;
pub mod structure;
pub mod verdict;
