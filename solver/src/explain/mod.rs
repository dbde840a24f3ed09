//! Answers to the questions that follow a verdict.
//!
//! Each answer passes the checker before it is returned, and each job returns its best result so far when stopped.

mod core;
mod deletion;
mod forced;
mod groups;
mod implied;
mod models;
mod necessity;
mod part;
mod repair;
mod walk;

pub use self::{
    core::{Core, CoreAnswer, minimal_core, minimal_core_from},
    forced::{Forced, ForcedAnswer, forced},
    groups::Groups,
    implied::{Implication, implied, next_step},
    models::{Enumeration, models},
    repair::{Repair, RepairAnswer, repair},
};
