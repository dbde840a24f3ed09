//! A page as Markdown. All text is escaped, so the only links and emphasis are our own.

use resolvent_syntax::Document;
use tower_lsp::lsp_types::Url;

use super::{commands, to_proto};
use crate::ide::page::{Page, Piece};

fn escaped(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let mut markdown = String::with_capacity(text.len());
    for (at, &c) in chars.iter().enumerate() {
        let is_word = |at: usize| chars.get(at).is_some_and(|c| c.is_alphanumeric());
        let is_markup = match c {
            '_' => !(is_word(at.wrapping_sub(1)) && is_word(at + 1)),
            // These make bare addresses into links.
            ':' => chars.get(at + 1).is_some_and(|next| !next.is_whitespace()),
            '.' => chars[..at].ends_with(&['w'; 3]),
            _ => "\\`*[]<>&|~$#@".contains(c),
        };
        markdown.extend(is_markup.then_some('\\'));
        markdown.push(c);
    }
    markdown
}

/// Percent-encodes what would end a link's target, and with `all` everything but letters and digits.
fn encoded(text: &str, all: bool) -> String {
    let encode = |byte: u8| {
        let is_safe = byte.is_ascii_alphanumeric() || !all && byte.is_ascii_graphic() && !b"()<>\\\"".contains(&byte);
        if is_safe { char::from(byte).to_string() } else { format!("%{byte:02X}") }
    };
    text.bytes().map(encode).collect()
}

pub fn render(page: &Page, uri: &Url, document: &Document, command_links: bool) -> String {
    page.render("  \n", |piece| match piece {
        Piece::Text(text) => escaped(text),
        // Emphasis cannot end between punctuation and a letter, and no piece after it starts with one.
        Piece::Strong(text) if text.is_empty() => String::new(),
        Piece::Strong(text) => format!("**{}**", escaped(text)),
        Piece::Place(text, offset) => {
            let position = to_proto::position(document, *offset);
            format!(
                "[{}]({}#L{},{})",
                escaped(text),
                encoded(uri.as_str(), false),
                position.line + 1,
                position.character + 1
            )
        }
        Piece::Action(..) if !command_links => String::new(),
        Piece::Action(text, command) => {
            let command = commands::to_proto(String::new(), command, uri, document);
            // VS Code decodes the arguments twice, so a percent sign in them is hidden from it as a JSON escape.
            let arguments = serde_json::to_string(&command.arguments).unwrap_or_default().replace('%', "\\u0025");
            format!("\u{2003}[{}](command:{}?{})", escaped(text), command.command, encoded(&arguments, true))
        }
    })
}
