//! The state that all handlers and jobs share, and the changes that come from the client.
//!
//! The lock is held only for short, bounded work, and never across a wait for a worker or for the client.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use resolvent_syntax::Document;
use serde_json::Value;
use tokio::runtime::Handle;
use tokio::sync::mpsc::UnboundedSender;
use tower_lsp::Client;
use tower_lsp::lsp_types::{MessageType, TextDocumentContentChangeEvent, Url};

use super::capabilities::Abilities;
use super::queue::Queue;
use super::slot::Slot;
use super::solving::Wish;
use super::{from_proto, outbox, to_proto};
use crate::ide::Snapshot;
use crate::settings::{Settings, SolveOn};

/// The pause in typing after which a large text is reviewed, and with `solveOn: type` any text is solved.
const PAUSE: Duration = Duration::from_millis(250);

#[derive(Default)]
pub struct Session {
    pub settings: Arc<Settings>,
    /// What `initializationOptions` gave. Later settings are laid over these.
    initial: Settings,
    pub slots: HashMap<Url, Slot>,
    scratch: Option<tempfile::TempDir>,
}

pub struct Server {
    pub client: Client,
    pub runtime: Handle,
    pub queue: Queue,
    pub abilities: OnceLock<Abilities>,
    session: Mutex<Session>,
    /// Signalled after every change to a slot.
    changed: Condvar,
    outbox: UnboundedSender<Url>,
    codes_page: OnceLock<Option<Url>>,
}

/// A snapshot, with what the protocol needs to speak of it.
#[derive(Clone)]
pub struct Open {
    pub uri: Url,
    pub version: i32,
    pub revision: u64,
    pub news: u64,
    pub on_disk: bool,
    pub snapshot: Snapshot,
}

impl Server {
    pub fn start(client: Client) -> Arc<Server> {
        let (outbox, changes) = tokio::sync::mpsc::unbounded_channel();
        let server = Arc::new(Server {
            client,
            runtime: Handle::current(),
            queue: Queue::new(),
            abilities: OnceLock::new(),
            session: Mutex::default(),
            changed: Condvar::new(),
            outbox,
            codes_page: OnceLock::new(),
        });
        tokio::spawn(outbox::run(server.clone(), changes));
        server
    }

    pub fn can(&self) -> Abilities {
        self.abilities.get().copied().unwrap_or_default()
    }

    pub fn session(&self) -> MutexGuard<'_, Session> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn look(&self, uri: &Url) -> Option<Open> {
        let session = self.session();
        let slot = session.slots.get(uri)?;
        Some(Open {
            uri: uri.clone(),
            version: slot.version,
            revision: slot.revision,
            news: slot.news,
            on_disk: slot.on_disk,
            snapshot: slot.snapshot(&session.settings),
        })
    }

    /// Changes a slot, and has the client told of whatever that changes for it.
    pub fn change<T>(&self, uri: &Url, change: impl FnOnce(&mut Slot, &Arc<Settings>) -> T) -> Option<T> {
        let mut session = self.session();
        let Session { slots, settings, .. } = &mut *session;
        let result = change(slots.get_mut(uri)?, settings);
        drop(session);
        self.announce(uri);
        Some(result)
    }

    pub fn announce(&self, uri: &Url) {
        self.changed.notify_all();
        self.queue.wake();
        _ = self.outbox.send(uri.clone());
    }

    /// Waits for as long as the document is open and `is_busy`, which is asked again at least every few milliseconds.
    pub fn wait_while(&self, uri: &Url, is_busy: impl Fn(&Slot) -> bool) {
        let mut session = self.session();
        while session.slots.get(uri).is_some_and(&is_busy) {
            session =
                self.changed.wait_timeout(session, Duration::from_millis(10)).unwrap_or_else(PoisonError::into_inner).0;
        }
    }

    pub fn open(self: &Arc<Self>, uri: &Url, document: Document, version: i32, on_disk: bool) {
        let slot = Slot::new(document, version, on_disk);
        let replaced = self.session().slots.insert(uri.clone(), slot);
        drop(replaced);
        if on_disk || self.session().settings.solve_on != SolveOn::Request {
            self.solve(uri, Wish::IfNeeded);
        }
        self.announce(uri);
        if !on_disk {
            self.after(Duration::ZERO, uri, false);
        }
    }

    pub fn edit(self: &Arc<Self>, uri: &Url, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        // Edits come one at a time, so the text cannot change while this one is read outside the lock.
        let Some(old) = self.session().slots.get(uri).filter(|slot| !slot.on_disk).map(|slot| slot.document.clone())
        else {
            return;
        };
        let edited = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            let mut document = Document::clone(&old);
            changes.into_iter().for_each(|change| from_proto::apply(&mut document, change));
            document
        }));
        let Ok(document) = edited else { return self.let_go(uri) };
        self.queue.activate(uri);
        self.change(uri, |slot, _| slot.replace(Arc::new(document), version));
        self.after(PAUSE, uri, true);
    }

    /// The text on screen is no longer known, so nothing more may be said of it.
    pub fn let_go(&self, uri: &Url) {
        self.close(uri);
        self.tell(MessageType::ERROR, "Resolvent could not follow an edit. Close the file and open it again.");
    }

    pub fn save(self: &Arc<Self>, uri: &Url) {
        self.queue.activate(uri);
        if self.session().settings.solve_on != SolveOn::Request {
            self.solve(uri, Wish::IfNeeded);
        }
    }

    pub fn close(&self, uri: &Url) {
        let closed = self.session().slots.remove(uri);
        drop(closed);
        self.announce(uri);
    }

    /// Does what is left to do for this version of a document, if it is still the latest after `pause`.
    fn after(self: &Arc<Self>, pause: Duration, uri: &Url, may_solve: bool) {
        let session = self.session();
        let Some(slot) = session.slots.get(uri) else { return };
        let (reviews, solves) = (slot.review.is_none(), may_solve && session.settings.solve_on == SolveOn::Type);
        if !reviews && !solves {
            return;
        }
        let (server, uri, version) = (self.clone(), uri.clone(), Arc::downgrade(&slot.document));
        self.runtime.spawn(async move {
            tokio::time::sleep(pause).await;
            let is_latest = move |slot: &Slot| std::ptr::eq(&*slot.document, version.as_ptr());
            let Some(document) =
                server.session().slots.get(&uri).filter(|slot| is_latest(slot)).map(|slot| slot.document.clone())
            else {
                return;
            };
            if solves {
                server.solve(&uri, Wish::IfNeeded);
            }
            if reviews {
                tokio::task::spawn_blocking(move || {
                    document.prepare();
                    let review = document.review();
                    server.change(&uri, |slot, _| is_latest(slot).then(|| slot.review = Some(review.into())));
                });
            }
        });
    }

    pub fn configure(self: &Arc<Self>, json: &Value, is_initial: bool) -> Vec<String> {
        let mut session = self.session();
        let mut settings = session.initial.clone();
        let complaints = settings.update(json);
        if is_initial {
            session.initial = settings.clone();
        }
        let old = std::mem::replace(&mut session.settings, Arc::new(settings.clone()));
        let uris: Vec<Url> = session.slots.keys().filter(|_| *old != settings).cloned().collect();
        drop(session);
        let limits =
            |settings: &Settings| (settings.time_limit, settings.memory_limit, settings.external_scratch.clone());
        for uri in &uris {
            let again = self.change(uri, |slot, _| {
                if old.engine != settings.engine {
                    slot.engine = None;
                }
                if !old.solves_like(&settings) {
                    slot.forget();
                }
                let was_held_back =
                    (slot.failure.is_some() || !slot.undecided.is_empty()) && limits(&old) != limits(&settings);
                !old.solves_like(&settings) || was_held_back || old.solve_on != settings.solve_on
            });
            if again == Some(true) && settings.solve_on != SolveOn::Request {
                self.solve(uri, Wish::IfNeeded);
            }
        }
        complaints
    }

    /// Stops every job, and gives external solvers the time to be stopped politely.
    pub fn close_all(&self) {
        self.session().slots.clear();
        self.queue.wake();
        let deadline = Instant::now() + Duration::from_secs(5);
        while !self.queue.is_idle() && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(2));
        }
        self.session().scratch = None;
    }

    pub fn tell(&self, kind: MessageType, message: &str) {
        let (client, message) = (self.client.clone(), to_proto::inert(message));
        self.runtime.spawn(async move { client.show_message(kind, message).await });
    }

    /// Writes a read-only file, which lasts as long as the server does.
    pub fn scratch_file(&self, name: &str, text: &str) -> Result<Url, String> {
        let path: PathBuf = match &mut self.session().scratch {
            Some(folder) => folder.path().join(name),
            none => none
                .insert(
                    tempfile::Builder::new()
                        .prefix("resolvent-lsp-")
                        .tempdir()
                        .map_err(|error| format!("cannot make a temporary folder: {error}"))?,
                )
                .path()
                .join(name),
        };
        crate::output::write(&path, |out| out.write_all(text.as_bytes()))?;
        // Windows would refuse to replace or remove a read-only file.
        if let (Ok(metadata), true) = (std::fs::metadata(&path), cfg!(unix)) {
            let mut permissions = metadata.permissions();
            permissions.set_readonly(true);
            _ = std::fs::set_permissions(&path, permissions);
        }
        Url::from_file_path(&path).map_err(|()| format!("{} has no URI", path.display()))
    }

    /// The page that diagnostics link to. It comes with the binary, so it needs no network and is never out of date.
    pub fn codes_page(&self) -> Option<&Url> {
        let write = || {
            self.can()
                .code_descriptions
                .then(|| self.scratch_file("diagnostics.md", &resolvent_syntax::diagnostics_page()).ok())?
        };
        self.codes_page.get_or_init(write).as_ref()
    }
}
