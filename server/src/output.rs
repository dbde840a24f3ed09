//! Writes a file whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::input;

/// Refuses a `path` that is the file `input`, under any name.
pub fn ensure_distinct(path: &Path, input: &Path) -> Result<(), String> {
    let is_input = if input::is_stdin(input) {
        fs::metadata(path).is_ok_and(|metadata| metadata.is_file())
            && same_file::Handle::stdin()
                .is_ok_and(|stdin| same_file::Handle::from_path(path).is_ok_and(|file| file == stdin))
    } else {
        path.is_file() && same_file::is_same_file(path, input).unwrap_or(false)
    };
    if is_input { Err(format!("{} is the input file, which is never overwritten", path.display())) } else { Ok(()) }
}

/// The content goes to a new file beside `path`, which takes its place only once it is complete.
pub fn write(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), String> {
    let fill = |file: &fs::File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        content(&mut out).and_then(|()| out.flush())
    };
    let attempt = || {
        let existing = fs::metadata(path).ok();
        // A device or a pipe cannot be replaced.
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return fill(&fs::OpenOptions::new().write(true).open(path)?);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let draft =
            tempfile::Builder::new().prefix(".resolvent-").make_in(folder, |path| fs::File::create_new(path))?;
        fill(draft.as_file())?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft.persist(target).map(drop).map_err(|error| error.error)
    };
    attempt().map_err(|error| format!("cannot write {}: {}", path.display(), input::cause(&error)))
}
