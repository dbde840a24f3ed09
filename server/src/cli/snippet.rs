//! A finding with the source around it, as a compiler prints one.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use resolvent_syntax::{Document, Finding, Severity};

use crate::ide::print::visible;

/// How many characters of a long line are shown on each side of a finding.
const CONTEXT: usize = 60;

/// Both from 1, with the column in characters.
pub fn line_and_column(document: &Document, offset: usize) -> (usize, usize) {
    let text = document.text();
    let line = text.byte_to_line(offset);
    (line + 1, text.byte_to_char(offset) - text.line_to_char(line) + 1)
}

/// The result has colours, which the stream that it is written to must strip if they are not wanted.
pub fn render(path: &str, document: &Document, finding: &Finding) -> String {
    let text = document.text();
    let line = document.line_at(finding.span.start);
    let [line_start, line_end, start, end] =
        [line.start, line.end, finding.span.start, finding.span.end].map(|offset| text.byte_to_char(offset));
    let start = start.min(line_end);
    let end = end.clamp(start, line_end).min(start + CONTEXT);
    let (from, to) = (start.saturating_sub(CONTEXT).max(line_start), (end + CONTEXT).min(line_end));
    let part = |chars: std::ops::Range<usize>| visible(&text.slice(chars).to_string()).into_owned();
    let before = format!("{}{}", if from > line_start { "…" } else { "" }, part(from..start));
    let marked = part(start..end);
    let source = format!("{before}{marked}{}{}", part(end..to), if to < line_end { "…" } else { "" });

    let level = match finding.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::HELP.with_name("hint"),
    };
    let (line, column) = line_and_column(document, finding.span.start);
    let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
    let group = Group::with_title(level.primary_title(visible(&finding.message)).id(finding.code.name()))
        .element(Snippet::source(source).path(path).line_start(line).annotation(mark));
    let rendered = Renderer::styled().term_width(4 * CONTEXT).render(&[group]);
    // The renderer counts the column within the excerpt.
    let place = |column: usize| format!("{path}:{line}:{column}\n");
    rendered.replacen(&place(before.chars().count() + 1), &place(column), 1)
}

/// `text` without its colours, unless stdout is a terminal that wants them.
pub fn for_stdout(text: &str) -> String {
    match anstream::AutoStream::choice(&std::io::stdout()) {
        anstream::ColorChoice::Never => anstream::adapter::strip_str(text).to_string(),
        _ => text.to_owned(),
    }
}
