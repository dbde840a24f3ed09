//! From a file as people save it to text: decompression and decoding, both told by content.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use resolvent_syntax::{Document, MAX_TEXT};

/// A compressed file is measured before it is held, once it has grown past this, so that a bomb takes no memory.
const TRUSTED: u64 = 64 << 20;

/// Reads the formula at `path`, or on standard input for `-`.
pub fn document(path: &Path) -> Result<Document, String> {
    let bytes = bytes(path)?;
    Ok(match decoded(bytes).map_err(|error| cannot_read(path, &error))? {
        Ok(text) => Document::parse(text.strip_prefix('\u{feff}').unwrap_or(&text)),
        Err(bytes) => legacy(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes)),
    })
}

/// Reads a text that is no formula.
pub fn text(path: &Path) -> Result<String, String> {
    let text = decoded(bytes(path)?)
        .map_err(|error| cannot_read(path, &error))?
        .unwrap_or_else(|bytes| as_windows_1252(&bytes));
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

/// The decompressed content of `path`, as a stream of any length.
pub fn stream(path: &Path) -> Result<Box<dyn BufRead>, String> {
    let source: io::Result<Box<dyn Read>> =
        if is_stdin(path) { Ok(Box::new(io::stdin())) } else { File::open(path).map(|file| Box::new(file) as _) };
    source
        .and_then(decompressed)
        .map(|(reader, _)| Box::new(BufReader::with_capacity(1 << 16, reader)) as _)
        .map_err(|error| cannot_read(path, &error))
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn cannot_read(path: &Path, error: &io::Error) -> String {
    format!(
        "cannot read {}: {}",
        if is_stdin(path) { "standard input".into() } else { path.display().to_string() },
        cause(error)
    )
}

/// An error's text without the number that the operating system gives it.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}

fn bytes(path: &Path) -> Result<Vec<u8>, String> {
    let read = || {
        if is_stdin(path) {
            return unpacked(io::Cursor::new(within_limit(io::stdin(), 0)?));
        }
        let file = File::open(path)?;
        if file.metadata()?.is_file() { unpacked(file) } else { unpacked(io::Cursor::new(within_limit(file, 0)?)) }
    };
    read().map_err(|error| cannot_read(path, &error))
}

fn unpacked(mut source: impl Read + Seek) -> io::Result<Vec<u8>> {
    let stored = source.seek(io::SeekFrom::End(0))?;
    source.rewind()?;
    let (mut reader, format) = decompressed(&mut source)?;
    let Some(format) = format else { return within_limit(reader, stored) };
    let damaged = |error: io::Error| io::Error::other(format!("its {format} data is damaged or cut short ({error})"));
    let mut start = Vec::new();
    if reader.by_ref().take(TRUSTED).read_to_end(&mut start).map_err(damaged)? < TRUSTED as usize {
        return Ok(start);
    }
    drop(start);
    let size = TRUSTED + io::copy(&mut reader.take(MAX_TEXT as u64), &mut io::sink()).map_err(damaged)?;
    source.rewind()?;
    within_limit(decompressed(source)?.0, size)
}

fn within_limit(reader: impl Read, expected: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if expected <= MAX_TEXT as u64 {
        bytes.try_reserve_exact(expected as usize)?;
        if reader.take(MAX_TEXT as u64 + 1).read_to_end(&mut bytes)? <= MAX_TEXT {
            return Ok(bytes);
        }
    }
    Err(io::Error::other("its text is longer than the limit of 2 GiB"))
}

/// The content, and the name of its compression if it has one.
fn decompressed<'a>(mut source: impl Read + 'a) -> io::Result<(Box<dyn Read + 'a>, Option<&'static str>)> {
    let mut magic = Vec::new();
    source.by_ref().take(10).read_to_end(&mut magic)?;
    let whole = io::Cursor::new(magic.clone()).chain(source);
    Ok(match magic[..] {
        [0x1f, 0x8b, ..] => (Box::new(flate2::read::MultiGzDecoder::new(whole)), Some("gzip")),
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
            (Box::new(liblzma::read::XzDecoder::new_multi_decoder(whole)), Some("xz"))
        }
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..] | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, ..] => {
            (Box::new(bzip2::read::MultiBzDecoder::new(whole)), Some("bzip2"))
        }
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            (Box::new(zstd::Decoder::new(whole)?), Some("zstd"))
        }
        [b'P', b'K', 3, 4, ..] => return Err(io::Error::other("it is a ZIP archive; unpack it first")),
        _ => (Box::new(whole), None),
    })
}

/// The text, or the bytes again if they are in no Unicode encoding.
fn decoded(bytes: Vec<u8>) -> io::Result<Result<String, Vec<u8>>> {
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err(io::Error::other("it is UTF-32; save it as UTF-8"));
    }
    if let Some(encoding) = utf16(&bytes) {
        return Ok(Ok(encoding.decode(&bytes).0.into_owned()));
    }
    Ok(String::from_utf8(bytes).map_err(|error| error.into_bytes()))
}

/// UTF-16 by its byte-order mark, or by the zero bytes that ASCII has in it.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (Encoding::for_bom(bytes), zeros(0), zeros(1)) {
        (Some((encoding, 2)), ..) => Some(encoding),
        (_, even, odd) if odd * 5 > start.len() && even * 4 < odd => Some(UTF_16LE),
        (_, even, odd) if even * 5 > start.len() && odd * 4 < even => Some(UTF_16BE),
        _ => None,
    }
}

/// In DIMACS such bytes can stand only in comments, where a guess at the code page is harmless. In infix they may be
/// an operator (¬ is a letter in several code pages), so they are left for the reader to report.
fn legacy(bytes: &[u8]) -> Document {
    let guessed = Document::parse(&as_windows_1252(bytes));
    if guessed.is_dimacs() { guessed } else { Document::parse(&String::from_utf8_lossy(bytes)) }
}

fn as_windows_1252(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}
