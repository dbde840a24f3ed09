//! Looks at and signals the processes that a test has started. This reads Linux's `/proc`.

use std::fs;
use std::process::Command;

use crate::eventually;

pub fn children(pid: u32) -> Vec<u32> {
    let threads = fs::read_dir(format!("/proc/{pid}/task")).into_iter().flatten().flatten();
    let lists: Vec<String> =
        threads.filter_map(|thread| fs::read_to_string(thread.path().join("children")).ok()).collect();
    lists
        .iter()
        .flat_map(|list| list.split_whitespace())
        .filter_map(|child| child.parse().ok())
        .filter(|&child| is_alive(child))
        .collect()
}

/// Waits until `pid` has a worker that has read its job, and returns it.
pub fn worker_of(pid: u32) -> u32 {
    let is_at_work = |child: &u32| {
        status(*child, "Threads").is_some_and(|threads| threads >= 3)
            && fs::read(format!("/proc/{child}/cmdline")).is_ok_and(|line| line.ends_with(b"worker\0"))
    };
    eventually("a worker", || children(pid).into_iter().find(is_at_work))
}

/// A process that has ended but was not waited for is not alive.
pub fn is_alive(pid: u32) -> bool {
    fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}

pub fn wait_until_gone(pid: u32) {
    eventually("a process to end", || (!is_alive(pid)).then_some(()));
}

pub fn signal(pid: u32, name: &str) {
    assert!(
        Command::new("sh").args(["-c", &format!("kill -{name} {pid}")]).status().is_ok_and(|status| status.success())
    );
}

/// A number from the process's status: `VmRSS` is its memory in KiB, and `VmHWM` the most that it has had.
pub fn status(pid: u32, field: &str) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    status.lines().find_map(|line| line.strip_prefix(field)?.strip_prefix(':')?.split_whitespace().next()?.parse().ok())
}
