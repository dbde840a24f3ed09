//! What differs between operating systems in starting and stopping processes.

pub use system::*;

#[cfg(unix)]
mod system {
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::process::{Command, ExitStatus};
    use std::time::{Duration, Instant};

    use rustix::process::{Pid, Signal, kill_process, kill_process_group, test_kill_process_group};

    /// How long a solver has to wind up after the polite signal. `mpirun` needs just over two seconds.
    const COURTESY: Duration = Duration::from_secs(3);

    /// Makes the process lead a group of its own, and show as `name`.
    pub fn isolate(command: &mut Command, name: Option<&str>) {
        command.process_group(0);
        if let Some(name) = name {
            command.arg0(name);
        }
    }

    pub fn signal(status: ExitStatus) -> Option<i32> {
        status.signal()
    }

    pub fn lower_priority() {
        _ = rustix::process::nice(10);
    }

    /// Keeps the descendants that leave their group, or whose parent ends, below this process.
    pub fn adopt_orphans() {
        #[cfg(target_os = "linux")]
        let _ = rustix::process::set_child_subreaper(Some(rustix::process::getpid()));
    }

    /// Asks the group that `leader` leads to end, waits until it has or `has_ended` says so, and kills what is left.
    pub fn stop_group(leader: u32, mut has_ended: impl FnMut() -> bool) {
        let Some(group) = Pid::from_raw(leader as i32) else { return };
        _ = kill_process_group(group, Signal::TERM);
        let deadline = Instant::now() + COURTESY;
        while !has_ended() && test_kill_process_group(group).is_ok() && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(5));
        }
        _ = kill_process_group(group, Signal::KILL);
    }

    /// Kills and reaps every child of this process, and then their children, which become ours.
    pub fn kill_descendants() {
        loop {
            let threads = std::fs::read_dir("/proc/self/task").into_iter().flatten().flatten();
            let lists: Vec<String> =
                threads.filter_map(|thread| std::fs::read_to_string(thread.path().join("children")).ok()).collect();
            let children = lists
                .iter()
                .flat_map(|list| list.split_whitespace())
                .filter_map(|pid| Pid::from_raw(pid.parse().ok()?));
            let reaped = children.filter(|&child| {
                kill_process(child, Signal::KILL).is_ok()
                    && rustix::process::waitpid(Some(child), rustix::process::WaitOptions::empty()).is_ok()
            });
            if reaped.count() == 0 {
                return;
            }
        }
    }

    /// Ends the process without running the destructors of static data.
    pub fn exit_now(status: i32) -> ! {
        signal_hook::low_level::exit(status)
    }
}

#[cfg(windows)]
mod system {
    use std::os::windows::process::CommandExt;
    use std::process::{Command, ExitStatus};

    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

    pub fn isolate(command: &mut Command, _name: Option<&str>) {
        command.creation_flags(CREATE_NEW_PROCESS_GROUP);
    }

    pub fn signal(_status: ExitStatus) -> Option<i32> {
        None
    }

    /// Windows already favours the foreground window's threads.
    pub fn lower_priority() {}

    /// `taskkill` finds descendants by itself.
    pub fn adopt_orphans() {}

    pub fn kill_descendants() {}

    /// A console program has no polite signal here.
    pub fn stop_group(leader: u32, mut has_ended: impl FnMut() -> bool) {
        if !has_ended() {
            _ = Command::new("taskkill").args(["/T", "/F", "/PID", &leader.to_string()]).output();
        }
    }

    pub fn exit_now(status: i32) -> ! {
        std::process::exit(status)
    }
}
