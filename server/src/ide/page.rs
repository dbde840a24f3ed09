//! A hover's content, before it is Markdown or plain text. Users' text is only ever the text of a piece.

use super::Command;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    Strong(String),
    /// A link to an offset in the document.
    Place(String, usize),
    /// Left out where the client cannot run commands from a hover.
    Action(String, Command),
}

/// Paragraphs of lines of pieces.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Page {
    pub paragraphs: Vec<Vec<Vec<Piece>>>,
}

pub fn text(text: impl Into<String>) -> Piece {
    Piece::Text(text.into())
}

pub fn strong(text: impl Into<String>) -> Piece {
    Piece::Strong(text.into())
}

impl Page {
    /// Starts a paragraph with this line.
    pub fn paragraph(&mut self, line: impl IntoIterator<Item = Piece>) {
        self.paragraphs.push(vec![line.into_iter().collect()]);
    }

    pub fn line(&mut self, line: impl IntoIterator<Item = Piece>) {
        match self.paragraphs.last_mut() {
            Some(paragraph) => paragraph.push(line.into_iter().collect()),
            None => self.paragraph(line),
        }
    }

    /// Puts a heading above everything, unless it is empty.
    pub fn begin_with(&mut self, heading: &str) {
        self.paragraphs.splice(..0, (!heading.is_empty()).then(|| vec![vec![strong(heading.trim_end())]]));
    }

    /// Lines and paragraphs joined as given, with each piece as `render` writes it. A line of nothing is left out.
    pub fn render(&self, line_break: &str, render: impl Fn(&Piece) -> String) -> String {
        let paragraph = |lines: &Vec<Vec<Piece>>| {
            let lines = lines.iter().map(|line| line.iter().map(&render).collect::<String>());
            lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join(line_break)
        };
        self.paragraphs.iter().map(paragraph).filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n\n")
    }

    pub fn plain(&self) -> String {
        self.render("\n", |piece| match piece {
            Piece::Text(text) | Piece::Strong(text) | Piece::Place(text, _) => text.replace('\u{2003}', "  "),
            Piece::Action(..) => String::new(),
        })
    }
}
