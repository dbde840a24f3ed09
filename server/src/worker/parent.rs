//! Runs a job in a worker and waits for it. When [`run`] returns, the worker and all that it started are gone.

use std::io::{self, BufReader, BufWriter, Read};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use resolvent_solver::{Formula, Model, Verified};

use super::message::{self, Answer, Failure, Job, Message, OUT_OF_MEMORY, Task, VERSION};
use super::tree;
use crate::input::cause;

const POLL: Duration = Duration::from_millis(5);
/// How long a worker that was asked to stop, or is past its time limit, may take to hand in what it has.
const GRACE: Duration = Duration::from_secs(4);

/// Stops a job from another thread.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicU8>);

impl Stop {
    /// Asks for the best result so far.
    pub fn finish(&self) {
        self.0.fetch_max(1, Ordering::Relaxed);
    }

    /// No result is wanted any more.
    pub fn abandon(&self) {
        self.0.store(2, Ordering::Relaxed);
    }

    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed) > 0
    }

    pub fn is_same(&self, other: &Stop) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    fn is_abandoned(&self) -> bool {
        self.0.load(Ordering::Relaxed) == 2
    }
}

pub enum Event {
    /// How many clauses have been derived.
    Progress(u64),
    Model(Verified<Model>),
}

/// The job stops when any of `stops` is set.
pub fn run(job: &Job, formula: Formula, stops: &[&Stop], on_event: &mut dyn FnMut(Event)) -> Result<Answer, Failure> {
    let mut command = Command::new(executable());
    command.arg("worker").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    // Ctrl-C in a terminal is for the parent, which passes it on as a request for the result so far.
    tree::isolate(&mut command, Some("resolvent"));
    let mut child = command
        .spawn()
        .map_err(|error| Failure::Error(format!("cannot start the solver's process: {}", cause(&error))))?;
    let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    thread::scope(|scope| {
        // Bounded, so that a slow reader of models holds the worker back and does not fill the memory.
        let (sender, messages) = mpsc::sync_channel(64);
        let (release, released) = mpsc::channel::<()>();
        scope.spawn(move || {
            let held = stdin.and_then(|stdin| hand_over(stdin, job, formula).ok());
            _ = released.recv();
            drop(held);
        });
        scope.spawn(move || {
            let Some(mut stdout) = stdout.map(|stdout| BufReader::with_capacity(1 << 16, stdout)) else { return };
            while message::receive(&mut stdout).is_ok_and(|message| sender.send(message).is_ok()) {}
        });
        let mut group = None;
        let answer = wait(job, messages, release, stops, &mut group, on_event);
        if let Some(group) = group.filter(|_| answer.is_err()) {
            tree::stop_group(group, || false);
        }
        let answer =
            answer.unwrap_or_else(|failure| Err(failure.unwrap_or_else(|| post_mortem(job, &mut child, stderr))));
        _ = child.kill();
        _ = child.wait();
        answer
    })
}

/// `Err(None)` if the worker went silent by itself.
fn wait(
    job: &Job,
    messages: Receiver<Message>,
    release: mpsc::Sender<()>,
    stops: &[&Stop],
    group: &mut Option<u32>,
    on_event: &mut dyn FnMut(Event),
) -> Result<Result<Answer, Failure>, Option<Failure>> {
    let mut release = Some(release);
    let mut give_up = job.time_limit.map(|limit| Instant::now() + limit + GRACE);
    loop {
        let is_stopped = stops.iter().any(|stop| stop.is_set());
        if is_stopped && release.take().is_some() {
            give_up = Some(Instant::now() + GRACE);
        }
        // Only the worker can stop an external solver's whole tree, so it is given the time to.
        if stops.iter().any(|stop| stop.is_abandoned()) && !matches!(job.task, Task::External(_)) {
            return Err(Some(Failure::Interrupted));
        }
        match messages.recv_timeout(POLL) {
            Ok(Message::Progress(clauses)) => on_event(Event::Progress(clauses)),
            Ok(Message::Model(model)) => {
                on_event(Event::Model(model));
                continue;
            }
            Ok(Message::Started(leader)) => *group = Some(leader),
            Ok(Message::Done(answer)) => return Ok(*answer),
            Err(RecvTimeoutError::Disconnected) => return Err(is_stopped.then_some(Failure::Interrupted)),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if give_up.is_some_and(|deadline| Instant::now() > deadline) {
            let late = job.time_limit.filter(|_| !is_stopped).map(|limit| Failure::OutOfTime(limit, String::new()));
            return Err(Some(late.unwrap_or(Failure::Interrupted)));
        }
    }
}

fn hand_over(stdin: ChildStdin, job: &Job, formula: Formula) -> io::Result<ChildStdin> {
    let mut out = BufWriter::with_capacity(1 << 16, stdin);
    message::send(&mut out, &VERSION)?;
    message::send(&mut out, job)?;
    formula.write_to(&mut out)?;
    out.into_inner().map_err(|error| error.into_error())
}

/// On Linux this is the running image, even after the file was replaced.
fn executable() -> PathBuf {
    let image = PathBuf::from("/proc/self/exe");
    if cfg!(target_os = "linux") && image.exists() {
        image
    } else {
        std::env::current_exe().unwrap_or_else(|_| "resolvent".into())
    }
}

fn post_mortem(job: &Job, child: &mut Child, stderr: Option<impl Read>) -> Failure {
    let mut said = Vec::new();
    _ = stderr.map(|stderr| stderr.take(4096).read_to_end(&mut said));
    let said = String::from_utf8_lossy(&said);
    _ = child.kill();
    let status = child.wait().ok();
    if status.and_then(|status| status.code()) == Some(OUT_OF_MEMORY) {
        let reason = format!("memory limit of {} MiB reached", job.memory_limit);
        return Failure::Unsuited { reason, is_error: false };
    }
    if said.contains("memory allocation") || said.contains("bad_alloc") {
        return Failure::Unknown("the solver's process ran out of memory".into());
    }
    let detail = said.lines().find(|line| !line.trim().is_empty()).map(|line| format!(": {line}"));
    Failure::Unknown(format!(
        "the solver's process {}{}",
        status.map_or("ended".into(), ending),
        detail.unwrap_or_default()
    ))
}

/// How a process ended, to follow its name.
pub(super) fn ending(status: ExitStatus) -> String {
    match (status.code(), tree::signal(status)) {
        (_, Some(9)) => "was killed".into(),
        (_, Some(6)) => "aborted".into(),
        (_, Some(11)) => "crashed with a segmentation fault".into(),
        (_, Some(signal)) => format!("was ended by signal {signal}"),
        (code, None) => format!("ended with status {}", code.unwrap_or(-1)),
    }
}
