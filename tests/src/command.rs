//! Runs the binary as a command.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use serde_json::Value;

/// The one that `RESOLVENT_BIN` names, or else a release build made now.
pub fn binary() -> &'static Path {
    static BINARY: LazyLock<PathBuf> = LazyLock::new(|| {
        std::env::var_os("RESOLVENT_BIN").map(PathBuf::from).unwrap_or_else(|| {
            let build = ["build", "--release", "-p", "resolvent", "--message-format=json-render-diagnostics"];
            let built = Command::new(env!("CARGO")).args(build).stderr(Stdio::inherit()).output().expect("cargo runs");
            let messages = String::from_utf8_lossy(&built.stdout).into_owned();
            let executable =
                |line: &str| Some(PathBuf::from(serde_json::from_str::<Value>(line).ok()?["executable"].as_str()?));
            messages.lines().rev().find_map(executable).expect("resolvent builds")
        })
    });
    &BINARY
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    /// Runs `command` with `input` on its standard input.
    pub fn of(command: &mut Command, input: &[u8]) -> Ran {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        let mut stdin = child.stdin.take().expect("stdin is piped");
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().expect("the command ends")
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran { status: output.status.code().unwrap_or(-1), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

pub fn run(arguments: &[&str]) -> Ran {
    run_on("", arguments)
}

pub fn run_on(input: impl AsRef<[u8]>, arguments: &[&str]) -> Ran {
    Ran::of(Command::new(binary()).args(arguments), input.as_ref())
}

/// The JSON that a command and its options, given as words, print for `input`.
pub fn json(input: impl AsRef<[u8]>, call: &str) -> Value {
    run_on(input, &[&call.split_whitespace().collect::<Vec<_>>()[..], &["-", "--format", "json"]].concat()).json()
}

/// A folder that is removed with its files when it is dropped.
pub struct Scratch(tempfile::TempDir);

impl Default for Scratch {
    fn default() -> Scratch {
        Scratch(tempfile::tempdir().expect("a temporary folder can be made"))
    }
}

impl Scratch {
    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_string_lossy().into_owned()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), content).expect("the file can be written");
        self.path(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).expect("the file can be read")
    }

    /// The names of its files, sorted.
    pub fn list(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).expect("the folder can be read").flatten();
        let mut names: Vec<String> = entries.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect();
        names.sort();
        names
    }
}
