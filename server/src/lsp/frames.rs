//! Cuts standard input into messages. Nothing that arrives can end or stall the server: after a bad frame, reading goes
//! on at the next `Content-Length`.

use std::io::{self, BufRead, Read};

use serde_json::Value;

/// No client sends a message this long, so such a header is taken for damage and not waited for.
const MAX_FRAME: u64 = 900 << 20;
const MAX_HEADER_LINE: u64 = 1 << 16;

/// The next message, or why a frame held none. `None` at the end of the input.
pub fn next(input: &mut impl BufRead) -> Option<Result<Value, String>> {
    let mut length: Option<Result<u64, String>> = None;
    loop {
        let mut line = Vec::new();
        input.take(MAX_HEADER_LINE).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            let value = value.trim();
            length = Some(
                value
                    .parse()
                    .ok()
                    .filter(|&length| length <= MAX_FRAME)
                    .ok_or_else(|| format!("`{value:.40}` is no usable Content-Length")),
            );
        } else if line.trim().is_empty() && length.is_some() {
            break;
        }
    }
    match length? {
        Ok(length) => body(input, length).ok().map(|body| parse(&body)),
        Err(complaint) => Some(Err(complaint)),
    }
}

fn body(input: &mut impl Read, length: u64) -> io::Result<Vec<u8>> {
    let mut body = Vec::new();
    body.try_reserve_exact(length as usize)?;
    if input.take(length).read_to_end(&mut body)? as u64 == length {
        Ok(body)
    } else {
        Err(io::ErrorKind::UnexpectedEof.into())
    }
}

/// An editor's text may hold half a surrogate pair. It becomes U+FFFD, which is as long, so positions stay right.
fn parse(body: &[u8]) -> Result<Value, String> {
    serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))))
        .map_err(|error| error.to_string())
}

fn without_lone_surrogates(mut json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    while let Some(at) = json.find('\\') {
        mended += &json[..at];
        json = &json[at..];
        let (len, is_lone) = match (unit(json), json.get(6..).and_then(unit)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => (12, false),
            (Some(0xd800..=0xdfff), _) => (6, true),
            _ => (1 + usize::from(json[1..].starts_with('\\')), false),
        };
        mended += if is_lone { "\\ufffd" } else { &json[..len] };
        json = &json[len..];
    }
    mended + json
}
