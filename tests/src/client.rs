//! A language client that talks to the real server over stdio, and keeps its own copy of each text.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::ops::Range;
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};

use serde_json::{Value, json};

use crate::{PATIENCE, binary, eventually};

pub struct Client {
    child: Child,
    stdin: Option<ChildStdin>,
    incoming: Receiver<Value>,
    next_id: u64,
    /// The server's notifications and requests that no test has taken yet, but for diagnostics.
    pub inbox: Vec<Value>,
    /// Whether the server's requests get a reply.
    pub replies: bool,
    pub capabilities: Value,
    pub texts: HashMap<String, (i64, String)>,
    published: HashMap<String, Value>,
}

/// The protocol's position for a byte offset, worked out without the server's code.
pub fn position(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let line = before.rsplit('\n').next().unwrap_or_default();
    json!({"line": before.matches('\n').count(), "character": line.encode_utf16().count()})
}

fn uri(name: &str) -> String {
    if name.contains(':') { name.to_owned() } else { format!("file:///{name}") }
}

impl Client {
    /// What VS Code with the extension can do.
    pub fn rich_capabilities() -> Value {
        json!({
            "textDocument": {
                "hover": {"contentFormat": ["markdown"]},
                "publishDiagnostics": {"relatedInformation": true, "codeDescriptionSupport": true},
                "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            },
            "workspace": {"applyEdit": true, "codeLens": {"refreshSupport": true}},
            "window": {"workDoneProgress": true, "showDocument": {"support": true}},
            "experimental": {"resolvent": {"commandLinks": true, "view": true, "status": true}},
        })
    }

    /// A client that takes plain text and edits, and nothing else.
    pub fn plain(settings: Value) -> Client {
        Client::start(binary(), json!({"workspace": {"applyEdit": true}}), settings)
    }

    pub fn rich(settings: Value) -> Client {
        Client::start(binary(), Client::rich_capabilities(), settings)
    }

    pub fn start(program: &Path, capabilities: Value, settings: Value) -> Client {
        let mut child = Command::new(program)
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("the server starts");
        let mut stdout = BufReader::new(child.stdout.take().expect("stdout is piped"));
        let (sender, incoming) = mpsc::channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while stdout.read_line(&mut header).is_ok_and(|read| read > 0) {
                if header.ends_with("\r\n\r\n") {
                    let length = header.trim().strip_prefix("Content-Length: ").and_then(|length| length.parse().ok());
                    let mut body = vec![0; length.expect("the server sends only well-formed frames")];
                    if stdout.read_exact(&mut body).is_err()
                        || sender.send(serde_json::from_slice(&body).expect("a frame is JSON")).is_err()
                    {
                        return;
                    }
                    header.clear();
                }
            }
        });
        let stdin = child.stdin.take();
        let (texts, published) = Default::default();
        let mut client = Client {
            child,
            stdin,
            incoming,
            next_id: 0,
            inbox: Vec::new(),
            replies: true,
            capabilities: Value::Null,
            texts,
            published,
        };
        client.capabilities = client.request("initialize", json!({"capabilities": capabilities, "initializationOptions": settings}))["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn pid(&self) -> u32 {
        self.child.id()
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.stdin.as_mut().expect("the input is open").write_all(bytes).expect("the server reads");
    }

    pub fn send_body(&mut self, body: &[u8]) {
        self.send_bytes(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        let mut message = json!({"jsonrpc": "2.0", "method": method});
        message["params"] = params;
        self.send_body(message.to_string().as_bytes());
    }

    /// Sends a request, and returns its id.
    pub fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.next_id += 1;
        self.send_body(
            json!({"jsonrpc": "2.0", "id": self.next_id, "method": method, "params": params}).to_string().as_bytes(),
        );
        self.next_id
    }

    /// The whole response, which may be an error.
    pub fn response(&mut self, id: u64) -> Value {
        self.take(|message| message["id"] == id && message.get("method").is_none())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut response = self.response(id);
        assert!(response.get("error").is_none(), "{method} failed: {response}");
        response["result"].take()
    }

    fn receive(&mut self) {
        let mut message = self
            .incoming
            .recv_timeout(PATIENCE)
            .unwrap_or_else(|error| panic!("{error}; so far: {:?}", self.inbox.last()));
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published
                .insert(message["params"]["uri"].as_str().unwrap_or_default().to_owned(), message["params"].take());
            return;
        }
        if self.replies && message.get("method").is_some() && message.get("id").is_some() {
            let result = match message["method"].as_str() {
                Some("workspace/applyEdit") => {
                    self.apply(&message["params"]["edit"]);
                    json!({"applied": true})
                }
                Some("window/showDocument") => json!({"success": true}),
                _ => Value::Null,
            };
            self.send_body(json!({"jsonrpc": "2.0", "id": message["id"], "result": result}).to_string().as_bytes());
        }
        self.inbox.push(message);
    }

    /// Waits for a message, and takes it out of the inbox.
    pub fn take(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        let mut seen = 0;
        loop {
            if let Some(at) = self.inbox[seen..].iter().position(&wanted) {
                return self.inbox.remove(seen + at);
            }
            seen = self.inbox.len();
            self.receive();
        }
    }

    /// The parameters of the next message with this method.
    pub fn expect(&mut self, method: &str) -> Value {
        self.take(|message| message["method"] == method)["params"].take()
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.published.remove(&uri(name));
        self.texts.insert(uri(name), (1, text.to_owned()));
        self.notify(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": uri(name), "languageId": "cnf", "version": 1, "text": text}}),
        );
    }

    pub fn text(&self, name: &str) -> &str {
        &self.texts[&uri(name)].1
    }

    /// Sends a change without following it in the client's own copy.
    pub fn change(&mut self, name: &str, start: Value, end: Value, text: &str) {
        let version = &mut self.texts.get_mut(&uri(name)).expect("the document is open").0;
        *version += 1;
        let params = json!({"textDocument": {"uri": uri(name), "version": *version}, "contentChanges": [{"range": {"start": start, "end": end}, "text": text}]});
        self.notify("textDocument/didChange", params);
    }

    pub fn edit(&mut self, name: &str, span: Range<usize>, new: &str) {
        let text = &mut self.texts.get_mut(&uri(name)).expect("the document is open").1;
        let (start, end) = (position(text, span.start), position(text, span.end));
        text.replace_range(span, new);
        self.change(name, start, end, new);
    }

    /// Replaces the first `old`.
    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let at = self.text(name).find(old).unwrap_or_else(|| panic!("{old:?} is not in the text"));
        self.edit(name, at..at + old.len(), new);
    }

    /// Applies a `WorkspaceEdit`.
    pub fn apply(&mut self, edit: &Value) {
        for (name, edits) in edit["changes"].as_object().expect("the edit has changes") {
            for edit in edits.as_array().into_iter().flatten().rev() {
                let span = self.span(name, &edit["range"]);
                self.edit(name, span, edit["newText"].as_str().unwrap_or_default());
            }
        }
    }

    pub fn span(&self, name: &str, range: &Value) -> Range<usize> {
        let text = self.text(name);
        let offset = |wanted: &Value| {
            (0..=text.len())
                .rfind(|&at| text.is_char_boundary(at) && position(text, at) == *wanted)
                .expect("the position is in the text")
        };
        offset(&range["start"])..offset(&range["end"])
    }

    pub fn save(&mut self, name: &str) {
        self.notify("textDocument/didSave", Client::about(name));
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", Client::about(name));
    }

    /// Parameters that name the document, for standard and custom requests alike.
    pub fn about(name: &str) -> Value {
        json!({"textDocument": {"uri": uri(name)}, "uri": uri(name)})
    }

    /// Parameters for the place where `needle` first starts, and for the whole text as the range.
    pub fn at(&self, name: &str, needle: &str) -> Value {
        let text = self.text(name);
        let mut params = Client::about(name);
        params["position"] =
            position(text, text.find(needle).unwrap_or_else(|| panic!("{needle:?} is not in the text")));
        params["range"] = json!({"start": position(text, 0), "end": position(text, text.len())});
        params
    }

    /// The whole response to a command, which gets the document's URI and then `arguments`.
    pub fn command(&mut self, name: &str, command: &str, arguments: &[Value]) -> Value {
        let id = self.ask("workspace/executeCommand", json!({"command": format!("resolvent.{command}"), "arguments": ([&[json!(uri(name))], arguments].concat())}));
        self.response(id)
    }

    pub fn hover(&mut self, name: &str, needle: &str) -> String {
        self.request("textDocument/hover", self.at(name, needle))["contents"]["value"]
            .as_str()
            .unwrap_or_default()
            .to_owned()
    }

    /// Hovers until the hover has `part`, and returns it.
    pub fn hover_with(&mut self, name: &str, needle: &str, part: &str) -> String {
        eventually(part, || Some(self.hover(name, needle)).filter(|hover| hover.contains(part)))
    }

    /// The titles of the lenses, joined as an editor shows them.
    pub fn lenses(&mut self, name: &str) -> String {
        let lenses = self.request("textDocument/codeLens", Client::about(name));
        lenses
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|lens| lens["command"]["title"].as_str())
            .collect::<Vec<_>>()
            .join(" | ")
    }

    /// Waits until the lenses have `part`, or with `^` before it start with it, and returns them.
    pub fn lenses_with(&mut self, name: &str, part: &str) -> String {
        eventually(part, || Some(self.lenses(name)).filter(|titles| format!("^{titles}").contains(part)))
    }

    /// The first diagnostics for the present version that are `wanted`.
    pub fn diagnostics_when(&mut self, name: &str, wanted: impl Fn(&[Value]) -> bool) -> Vec<Value> {
        loop {
            let current = self.published.get(&uri(name)).filter(|params| params["version"] == self.texts[&uri(name)].0);
            if let Some(list) = current.and_then(|params| params["diagnostics"].as_array()).filter(|list| wanted(list))
            {
                return list.clone();
            }
            self.receive();
        }
    }

    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.diagnostics_when(name, |_| true)
    }

    /// Waits for the verdict's diagnostic.
    pub fn verdict(&mut self, name: &str) -> Value {
        let is_verdict = |diagnostic: &Value| diagnostic["code"] == "verdict";
        self.diagnostics_when(name, |list| list.iter().any(is_verdict))
            .into_iter()
            .find(is_verdict)
            .expect("it was waited for")
    }

    /// Closes the input if asked to, and waits for the exit status.
    pub fn exit_status(&mut self, close_input: bool) -> Option<i32> {
        if close_input {
            self.stdin = None;
        }
        eventually("the server to end", || self.child.try_wait().expect("the server can be waited for")).code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.exit_status(true);
    }
}
