//! Stopping a job and watching it from another thread.
//!
//! Once a control reports that it is stopped, it always will.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
    time::Instant,
};

/// A handle on a running job. Clones share their state; the default has no deadline.
#[derive(Clone, Debug, Default)]
pub struct Control {
    shared: Arc<Shared>,
}

#[derive(Debug, Default)]
struct Shared {
    deadline: Option<Instant>,
    parent: Option<Control>,
    stop: AtomicBool,
    progress: AtomicU64,
}

impl Control {
    /// A control that stops by itself at `deadline`.
    pub fn new(deadline: Option<Instant>) -> Self {
        Self { shared: Arc::new(Shared { deadline, ..Shared::default() }) }
    }

    /// A control for part of this job: it stops with this one, or alone, and its progress counts here too.
    pub fn child(&self, deadline: Option<Instant>) -> Self {
        Self { shared: Arc::new(Shared { deadline, parent: Some(self.clone()), ..Shared::default() }) }
    }

    /// Asks the job to return what it has.
    pub fn stop(&self) {
        self.shared.stop.store(true, Relaxed);
    }

    /// Whether [`Control::stop`] was called or the deadline has passed.
    pub fn stopped(&self) -> bool {
        let Shared { deadline, parent, stop, .. } = &*self.shared;
        stop.load(Relaxed)
            || deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || parent.as_ref().is_some_and(Self::stopped)
    }

    /// How many clauses have been derived so far.
    pub fn progress(&self) -> u64 {
        self.shared.progress.load(Relaxed)
    }

    pub(crate) fn advance(&self, clauses: u64) {
        self.shared.progress.fetch_add(clauses, Relaxed);
        if let Some(parent) = &self.shared.parent {
            parent.advance(clauses);
        }
    }

    /// [`Control::stopped`] for tight loops: it reads the clock only once in 1,024 turns.
    #[inline]
    pub(crate) fn stopped_at(&self, turn: usize) -> bool {
        turn % 1024 == 1023 && self.stopped()
    }
}
