//! Carries messages between the standard streams and tower-lsp's service.
//!
//! This stands in for tower-lsp's own `Server`, which ends on a bad frame or a panic, runs notifications out of order,
//! deadlocks once four handlers wait for the client, and ignores `exit`.

use std::io::{self, Write};
use std::panic::AssertUnwindSafe;
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;

use futures::{FutureExt, SinkExt, StreamExt};
use serde::Serialize;
use serde_json::Value;
use tower_lsp::LspService;
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};
use tower_service::Service;

use super::backend::Backend;
use super::{custom, frames};

/// `None` asks the writer to finish.
#[derive(Clone)]
struct Outgoing(mpsc::Sender<Option<Vec<u8>>>);

impl Outgoing {
    fn send(&self, message: &impl Serialize) {
        if let Ok(body) = serde_json::to_vec(message) {
            _ = self.0.send(Some(body));
        }
    }

    fn refuse(&self, id: Id, code: ErrorCode, message: String) {
        self.send(&Response::from_error(id, Error { code, message: message.into(), data: None }));
    }
}

pub fn serve() -> ExitCode {
    let (sender, bodies) = mpsc::channel::<Option<Vec<u8>>>();
    let writer = thread::spawn(move || {
        let mut stdout = io::stdout().lock();
        while let Ok(Some(body)) = bodies.recv() {
            let frame = [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), &body].concat();
            _ = stdout.write_all(&frame).and_then(|()| stdout.flush());
        }
    });
    let outgoing = Outgoing(sender);
    let Ok(runtime) = tokio::runtime::Builder::new_multi_thread().worker_threads(2).enable_time().build() else {
        return ExitCode::FAILURE;
    };
    let was_shut_down = runtime.block_on(dispatch(&outgoing));
    _ = outgoing.0.send(None);
    // A client that has stopped reading must not keep the server alive.
    for _ in (0..200).take_while(|_| !writer.is_finished()) {
        thread::sleep(std::time::Duration::from_millis(5));
    }
    runtime.shutdown_background();
    ExitCode::from(u8::from(!was_shut_down))
}

/// Runs until `exit` or the end of the input, and says whether `shutdown` came first. This thread has nothing else to
/// do, so it may block on the input.
async fn dispatch(outgoing: &Outgoing) -> bool {
    let (mut service, socket) = custom::register(LspService::build(Backend::new)).finish();
    let server = service.inner().server.clone();
    _ = ctrlc::set_handler(move || {
        server.close_all();
        std::process::exit(1);
    });
    let (mut requests, mut responses) = socket.split();
    let to_client = outgoing.clone();
    tokio::spawn(async move {
        while let Some(request) = requests.next().await {
            to_client.send(&request);
        }
    });
    let mut stdin = io::BufReader::with_capacity(1 << 16, io::stdin().lock());
    let mut was_shut_down = false;
    while let Some(message) = frames::next(&mut stdin) {
        let mut message = match message {
            Ok(Value::Object(message)) => message,
            Ok(_) => {
                outgoing.refuse(Id::Null, ErrorCode::InvalidRequest, "a message is a JSON object".into());
                continue;
            }
            Err(complaint) => {
                outgoing.refuse(Id::Null, ErrorCode::ParseError, complaint);
                continue;
            }
        };
        let id: Option<Id> = message.get("id").and_then(|id| serde_json::from_value(id.clone()).ok());
        let Some(Value::String(method)) = message.remove("method") else {
            if !message.contains_key("result") && !message.contains_key("error") {
                outgoing.refuse(id.unwrap_or(Id::Null), ErrorCode::InvalidRequest, "a request needs a method".into());
            } else if let Ok(response) = serde_json::from_value(Value::Object(message)) {
                _ = AssertUnwindSafe(responses.send(response)).catch_unwind().await;
            }
            continue;
        };
        if method == "exit" {
            break;
        }
        was_shut_down |= method == "shutdown";
        let params = message.remove("params").filter(|params| !params.is_null() && method != "shutdown");
        let mut params = params.or_else(|| (method == "initialized").then(|| Value::Object(Default::default())));
        if let (Some(params), "textDocument/didChange") = (&mut params, &*method) {
            service.inner().mend_change(params);
        }
        let in_order = id.is_none() || matches!(&*method, "initialize" | "shutdown");
        let mut request = Request::build(method);
        if let Some(id) = id.clone() {
            request = request.id(id);
        }
        if let Some(params) = params {
            request = request.params(params);
        }

        let outgoing = outgoing.clone();
        let mut answer = Box::pin(AssertUnwindSafe(service.call(request.finish())).catch_unwind().map(move |answer| {
            match (answer, id) {
                (Ok(Ok(Some(response))), Some(_)) => outgoing.send(&response),
                (Ok(_), Some(id)) => outgoing.send(&Response::from_error(id, Error::method_not_found())),
                (Err(_), Some(id)) => outgoing.send(&Response::from_error(id, Error::internal_error())),
                (_, None) => {}
            }
        }));
        if in_order {
            answer.await;
        } else if futures::poll!(&mut answer).is_pending() {
            tokio::spawn(answer);
        }
    }
    service.inner().server.close_all();
    was_shut_down
}
