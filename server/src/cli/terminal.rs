//! Ctrl-C, and the progress line.

use std::cell::OnceCell;
use std::io::Write;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use resolvent_syntax::counted;

use crate::queries::Asker;
use crate::settings::Settings;
use crate::worker::Stop;

/// The shell's convention for a command that Ctrl-C ended.
pub const INTERRUPTED: u8 = 130;
/// A job that is quicker than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(700);

static STOP: LazyLock<Stop> = LazyLock::new(Stop::default);
/// Something is under way that must wind up by itself.
static GUARDED: AtomicBool = AtomicBool::new(false);

pub fn catch_interrupts() {
    _ = ctrlc::set_handler(|| {
        if !GUARDED.load(Ordering::SeqCst) || STOP.is_set() {
            say("error: interrupted");
            std::process::exit(INTERRUPTED.into());
        }
        STOP.finish();
    });
}

pub fn is_interrupted() -> bool {
    STOP.is_set()
}

/// Runs `work`, which a first Ctrl-C does not cut short: it must look at [`is_interrupted`].
pub fn guarded<T>(work: impl FnOnce() -> T) -> T {
    GUARDED.store(true, Ordering::SeqCst);
    let result = work();
    GUARDED.store(false, Ordering::SeqCst);
    result
}

/// Writes a line to stderr. If that is closed too, there is nobody to tell.
pub fn say(line: &str) {
    _ = writeln!(anstream::stderr(), "{line}");
}

/// Runs jobs with a progress line. Ctrl-C asks them for their best result so far.
pub fn ask<T>(settings: &Settings, jobs: impl FnOnce(&Asker) -> T) -> T {
    let began = Instant::now();
    let line = OnceCell::new();
    let on_progress = |clauses: u64| {
        if began.elapsed() > PATIENCE {
            let style =
                ProgressStyle::with_template("{spinner} {msg}").unwrap_or_else(|_| ProgressStyle::default_spinner());
            let derived = if clauses > 0 {
                format!(" · {} derived", counted(clauses as usize, "clause"))
            } else {
                String::new()
            };
            let line = line.get_or_init(|| ProgressBar::new_spinner().with_style(style));
            line.set_message(format!("Solving… {} s{derived} · Ctrl-C stops", began.elapsed().as_secs()));
            line.tick();
        }
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = if settings.threads == 0 { cores } else { settings.threads };
    let asker = Asker {
        settings,
        time_limit: settings.time_limit,
        threads,
        humble: false,
        stops: &[&STOP],
        on_progress: &on_progress,
    };
    let result = guarded(|| jobs(&asker));
    line.get().inspect(|line| line.finish_and_clear());
    result
}
