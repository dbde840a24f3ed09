//! Bounds the workers by the cores. The document being edited goes first, and takes a core from another job if it must.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tower_lsp::lsp_types::Url;

use crate::worker::Stop;

/// How often a waiting job looks at whether it is still wanted.
const POLL: Duration = Duration::from_millis(100);

struct Ticket {
    number: u64,
    uri: Url,
    /// Somebody is waiting for the answer.
    urgent: bool,
    /// Set when the job must give up its core.
    evicted: Stop,
}

#[derive(Default)]
struct Lines {
    running: Vec<Ticket>,
    waiting: Vec<Ticket>,
    active: Option<Url>,
    issued: u64,
}

impl Lines {
    fn rank(&self, ticket: &Ticket) -> (bool, bool) {
        (ticket.urgent, self.active.as_ref() == Some(&ticket.uri))
    }
}

pub struct Queue {
    cores: usize,
    lines: Mutex<Lines>,
    moved: Condvar,
}

pub struct Permit<'a> {
    queue: &'a Queue,
    number: u64,
    pub evicted: Stop,
    /// This job's core and the idle ones.
    pub cores: usize,
}

impl Queue {
    pub fn new() -> Queue {
        Queue {
            cores: std::thread::available_parallelism().map_or(1, usize::from),
            lines: Mutex::default(),
            moved: Condvar::new(),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Lines> {
        self.lines.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Notes that the user is working in this document.
    pub fn activate(&self, uri: &Url) {
        let mut lines = self.lock();
        if lines.active.as_ref() != Some(uri) {
            lines.active = Some(uri.clone());
            self.moved.notify_all();
        }
    }

    /// Waits for a core. `None` if `stop` is set first.
    pub fn enter(&self, uri: &Url, urgent: bool, stop: &Stop) -> Option<Permit<'_>> {
        let mut lines = self.lock();
        lines.issued += 1;
        let (number, evicted) = (lines.issued, Stop::default());
        lines.waiting.push(Ticket { number, uri: uri.clone(), urgent, evicted: evicted.clone() });
        loop {
            let own = lines.waiting.iter().position(|ticket| ticket.number == number)?;
            if stop.is_set() {
                lines.waiting.remove(own);
                self.moved.notify_all();
                return None;
            }
            let rank = lines.rank(&lines.waiting[own]);
            let is_next = lines
                .waiting
                .iter()
                .enumerate()
                .all(|(at, other)| if at < own { lines.rank(other) < rank } else { lines.rank(other) <= rank });
            if is_next && lines.running.len() < self.cores {
                let ticket = lines.waiting.remove(own);
                lines.running.push(ticket);
                self.moved.notify_all();
                let cores = 1 + self.cores.saturating_sub(lines.running.len() + lines.waiting.len());
                return Some(Permit { queue: self, number, evicted, cores });
            }
            if is_next && !lines.running.iter().any(|ticket| ticket.evicted.is_set()) {
                let weakest = lines.running.iter().rev().min_by_key(|ticket| lines.rank(ticket));
                weakest.filter(|ticket| lines.rank(ticket) < rank).inspect(|ticket| ticket.evicted.abandon());
            }
            lines = self.moved.wait_timeout(lines, POLL).unwrap_or_else(PoisonError::into_inner).0;
        }
    }

    /// Makes waiting jobs look at their stops now.
    pub fn wake(&self) {
        self.moved.notify_all();
    }

    pub fn is_idle(&self) -> bool {
        self.lock().running.is_empty()
    }
}

impl Drop for Permit<'_> {
    fn drop(&mut self) {
        self.queue.lock().running.retain(|ticket| ticket.number != self.number);
        self.queue.moved.notify_all();
    }
}
