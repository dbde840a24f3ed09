//! Tells the client what has changed. One task does it all, from the latest state, so nothing stale can overtake
//! something newer and a burst of changes makes one message.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tokio::sync::Semaphore;
use tokio::sync::mpsc::UnboundedReceiver;
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::lsp_types::request::{CodeLensRefresh, InlayHintRefreshRequest, Request};
use tower_lsp::lsp_types::{Diagnostic, Url};

use super::server::{Open, Server};
use super::to_proto;
use crate::ide::diagnostics;

/// A request to the client is never given up, so a client that does not answer is sent only this many.
const UNANSWERED: usize = 256;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Status {
    uri: Url,
    state: serde_json::Value,
    title: String,
    notation: String,
    revision: u64,
}

impl Notification for Status {
    type Params = Status;
    const METHOD: &'static str = "resolvent/status";
}

/// What the client knows of a document.
struct Told {
    version: i32,
    diagnostics: Vec<Diagnostic>,
    status: Status,
    /// Changes when the lenses do, other than by an edit, after which a client asks for them anyway.
    lenses: (String, u64),
    hints: (bool, bool),
}

fn news(server: &Server, open: &Open) -> Told {
    let (snapshot, can) = (&open.snapshot, server.can());
    let document = &*snapshot.document;
    let findings = diagnostics::findings(document, snapshot.review.as_deref().unwrap_or_default());
    let mut all: Vec<Diagnostic> =
        findings.iter().map(|finding| to_proto::diagnostic(document, finding, server.codes_page())).collect();
    all.extend(
        diagnostics::notice(snapshot)
            .map(|notice| to_proto::notice(can, &open.uri, document, notice, server.codes_page())),
    );
    let (state, title) = snapshot.status();
    let (state, notation) = (serde_json::to_value(state).unwrap_or_default(), document.notation().name().into());
    Told {
        version: open.version,
        diagnostics: if open.on_disk { Vec::new() } else { all },
        status: Status {
            uri: open.uri.clone(),
            state,
            title: to_proto::inert(&title),
            notation,
            revision: open.revision,
        },
        lenses: (title.clone(), open.news),
        hints: (snapshot.settings.hint_numbers, snapshot.settings.hint_names),
    }
}

pub async fn run(server: Arc<Server>, mut changes: UnboundedReceiver<Url>) {
    let mut told: HashMap<Url, Told> = HashMap::new();
    let unanswered = Arc::new(Semaphore::new(UNANSWERED));
    let mut uris = Vec::new();
    while changes.recv_many(&mut uris, 1024).await > 0 {
        uris.sort_unstable();
        uris.dedup();
        let (mut lenses_changed, mut hints_changed) = (false, false);
        for uri in uris.drain(..) {
            let before = told.remove(&uri);
            let Some(open) = server.look(&uri) else {
                if before.is_some_and(|before| before.status.state != "other") {
                    server.client.publish_diagnostics(uri, Vec::new(), None).await;
                }
                continue;
            };
            let Ok(now) = catch_unwind(AssertUnwindSafe(|| news(&server, &open))) else {
                server.client.publish_diagnostics(uri, Vec::new(), Some(open.version)).await;
                continue;
            };
            let before = before.as_ref();
            if !open.on_disk
                && before.is_none_or(|before| (before.version, &before.diagnostics) != (now.version, &now.diagnostics))
            {
                server.client.publish_diagnostics(uri.clone(), now.diagnostics.clone(), Some(now.version)).await;
            }
            if server.can().status && before.is_none_or(|before| before.status != now.status) {
                server.client.send_notification::<Status>(now.status.clone()).await;
            }
            lenses_changed |= before.map_or(!now.lenses.0.is_empty(), |before| before.lenses != now.lenses);
            hints_changed |= before.is_some_and(|before| before.hints != now.hints);
            told.insert(uri, now);
        }
        if lenses_changed && server.can().lens_refresh {
            refresh::<CodeLensRefresh>(&server, &unanswered);
        }
        if hints_changed && server.can().hint_refresh {
            refresh::<InlayHintRefreshRequest>(&server, &unanswered);
        }
    }
}

fn refresh<R: Request<Params = (), Result = ()>>(server: &Server, unanswered: &Arc<Semaphore>) {
    let (client, Ok(permit)) = (server.client.clone(), unanswered.clone().try_acquire_owned()) else { return };
    tokio::spawn(async move {
        _ = client.send_request::<R>(()).await;
        drop(permit);
    });
}
