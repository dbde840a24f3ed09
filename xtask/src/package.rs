//! Builds the release binary, and the `.vsix` that holds it.

use std::env::{self, consts};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::node::Node;
use crate::process::{Run, cargo};

/// Cargo's own answer, which takes the user's configuration into account.
pub fn target_folder() -> Result<PathBuf> {
    let metadata: serde_json::Value = serde_json::from_str(&cargo("metadata --format-version=1 --no-deps").read()?)?;
    Ok(metadata["target_directory"].as_str().context("cargo names no target folder")?.into())
}

pub fn binary() -> Result<PathBuf> {
    if let Some(named) = env::var_os("RESOLVENT_BIN") {
        let named = std::path::absolute(named)?;
        ensure!(named.is_file(), "RESOLVENT_BIN names {}, which is not a file", named.display());
        return Ok(named);
    }
    cargo("build --release --package resolvent").run()?;
    Ok(target_folder()?.join("release").join(format!("resolvent{}", consts::EXE_SUFFIX)))
}

pub fn vsix(node: &Node, binary: &Path) -> Result<PathBuf> {
    let folder = target_folder()?.join("vsix");
    fs::create_dir_all(&folder)?;
    let platform = node.command().args(["--print", "process.platform + '-' + process.arch"]).read()?;
    let vsix = folder.join(format!("resolvent-{}-{platform}.vsix", env!("CARGO_PKG_VERSION")));
    node.command().arg("vscode-extension/scripts/pack.ts").args([binary, &vsix]).run()?;
    Ok(vsix)
}
