//! Solving in a child process of the same binary.
//!
//! Cancelling is a kill, and neither running out of memory nor an abort in C++ can take the parent down. The worker
//! checks each answer before it sends it, and stops when its standard input closes, so it never outlives its parent.

mod child;
mod external;
mod message;
mod parent;
mod tree;

pub use child::main;
pub use message::{Answer, Evidence, External, Failure, Inspection, Job, Solution, Task};
pub use parent::{Event, Stop, run};
