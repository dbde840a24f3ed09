//! From the protocol's positions, in UTF-16 units, to byte offsets. What is out of range is clamped.

use resolvent_syntax::{Document, Span};
use tower_lsp::lsp_types::{Position, Range, TextDocumentContentChangeEvent, Url};

/// The offset, and whether the position is inside the surrogate pair that starts there.
fn locate(document: &Document, position: Position) -> (usize, bool) {
    let text = document.text();
    if position.line as usize >= text.len_lines() {
        return (text.len_bytes(), false);
    }
    let line = document.line_at(text.line_to_byte(position.line as usize));
    let unit = |offset| text.char_to_utf16_cu(text.byte_to_char(offset));
    let wanted = (unit(line.start) + position.character as usize).min(unit(line.end));
    let found = text.utf16_cu_to_char(wanted);
    (text.char_to_byte(found), text.char_to_utf16_cu(found) != wanted)
}

pub fn offset(document: &Document, position: Position) -> usize {
    locate(document, position).0
}

pub fn span(document: &Document, range: Range) -> Span {
    offset(document, range.start.min(range.end))..offset(document, range.start.max(range.end))
}

/// An edit that splits a surrogate pair leaves the client with half of one. U+FFFD takes its place here.
pub fn apply(document: &mut Document, change: TextDocumentContentChangeEvent) {
    let Some(range) = change.range else {
        let old = document.text().to_string();
        if let Some(edit) = resolvent_syntax::Edit::between(&old, &change.text) {
            document.edit(edit.span, &edit.text);
        }
        return;
    };
    let [(start, splits_start), (end, splits_end)] =
        [range.start.min(range.end), range.start.max(range.end)].map(|position| locate(document, position));
    if !splits_start && !splits_end {
        document.edit(start..end, &change.text);
    } else if start != end || splits_start != splits_end || !change.text.is_empty() {
        let half = |splits: bool| if splits { "\u{fffd}" } else { "" };
        document.edit(
            start..end + if splits_end { 4 } else { 0 },
            &format!("{}{}{}", half(splits_start), change.text, half(splits_end)),
        );
    }
}

/// The last part of the URI's path, for a title.
pub fn file_name(uri: &Url) -> String {
    let on_disk = uri.to_file_path().ok().and_then(|path| Some(path.file_name()?.to_string_lossy().into_owned()));
    on_disk.unwrap_or_else(|| uri.path().rsplit('/').next().unwrap_or_default().to_owned())
}
