//! Opens a copy of the examples with the extension, in a profile that leaves the user's own alone.

use std::fmt::Write;
use std::fs::{self, File};
use std::net::TcpListener;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, anyhow};

use crate::node::Node;
use crate::process::{Run, command, root};
use crate::{downloads, package};

const FIRST_EXAMPLE: &str = "phi.cnf";
/// Leaves room beside the file for the proof view.
const FIRST_SETTINGS: &str =
    r#"{ "workbench.secondarySideBar.defaultVisibility": "hidden", "workbench.startupEditor": "none" }"#;

pub fn open() -> Result<()> {
    let node = Node::install()?;
    let vsix = package::vsix(&node, &package::binary()?)?;
    let scratch = downloads::cache()?.join("try");
    let examples = scratch.join("examples");
    fs::create_dir_all(&examples)?;
    for entry in fs::read_dir(root().join("examples"))? {
        let entry = entry?;
        if entry.path().is_file() {
            fs::copy(entry.path(), examples.join(entry.file_name()))?;
        }
    }
    let settings = scratch.join("user/User/settings.json");
    if !settings.exists() {
        fs::create_dir_all(scratch.join("user/User"))?;
        fs::write(settings, FIRST_SETTINGS)?;
    }
    let with_profile = |mut editor: Command| {
        editor.arg("--user-data-dir").arg(scratch.join("user")).arg("--extensions-dir").arg(scratch.join("extensions"));
        editor
    };
    let install = |editor: Command| with_profile(editor).arg("--force").arg("--install-extension").arg(&vsix).read();

    if which::which("code").is_ok() {
        install(command("code"))?;
        let mut code = with_profile(command("code"));
        return code
            .args(["--new-window", "--disable-workspace-trust"])
            .args([&examples, &examples.join(FIRST_EXAMPLE)])
            .run();
    }

    let entry = downloads::code_server(&node)?;
    let code_server = || {
        let mut command = node.command();
        command.arg(&entry).arg("--config").arg(scratch.join("code-server.yaml")).env("EXTENSIONS_GALLERY", "{}");
        command
    };
    install(code_server())?;
    serve(with_profile(code_server()), &examples, &scratch.join("code-server.log"))
}

fn serve(mut code_server: Command, examples: &Path, log: &Path) -> Result<()> {
    // It complains at length about native parts that we did not build, which would bury the address.
    let output = File::create(log)?;
    let address = TcpListener::bind("127.0.0.1:8080").or_else(|_| TcpListener::bind("127.0.0.1:0"))?.local_addr()?;
    let mut secret = [0; 16];
    getrandom::fill(&mut secret).map_err(|error| anyhow!("cannot make a password: {error}"))?;
    let password = format!("{:032x}", u128::from_le_bytes(secret));

    let folder = escaped(&examples.to_string_lossy());
    let payload = escaped(&format!(r#"[["openFile","vscode-remote://{address}{folder}/{FIRST_EXAMPLE}"]]"#));
    println!("\nVS Code's `code` is not on PATH, so the same editor is served to your browser. Ctrl-C stops it.\n");
    println!("  address:  http://{address}/?folder={folder}&payload={payload}");
    println!("  password: {password}\n");
    code_server
        .args(["--bind-addr", &address.to_string(), "--auth", "password"])
        .args(["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust", "--disable-proxy"])
        .env("PASSWORD", password)
        // Each of these would take precedence over what is given here.
        .env_remove("HASHED_PASSWORD")
        .env_remove("CODE_SERVER_HOST")
        .env_remove("PORT")
        .stdout(output.try_clone()?)
        .stderr(output)
        .run()
        .with_context(|| format!("see {}", log.display()))
}

/// Percent-encodes text for a URL.
fn escaped(text: &str) -> String {
    text.bytes().fold(String::new(), |mut url, byte| {
        if byte.is_ascii_alphanumeric() || b"/:.-_".contains(&byte) {
            url.push(byte.into());
        } else {
            write!(url, "%{byte:02X}").expect("a string takes any text");
        }
        url
    })
}
