//! The outline and folding. A comment on lines of its own heads a section, which runs to the next such comment.

use resolvent_syntax::{Document, Role, Span};

use super::print::shortened;

/// Only this much of a text is outlined, since an editor asks again after every edit.
const OUTLINED: usize = 2 << 20;
const MAX_ENTRIES: usize = 5000;

#[derive(Debug, PartialEq, Eq)]
pub struct Entry {
    pub title: String,
    pub span: Span,
    pub heading: Span,
    pub is_section: bool,
    pub children: Vec<Entry>,
}

#[derive(Default)]
pub struct Outline {
    pub entries: Vec<Entry>,
    /// Each foldable span, and whether it is a run of comments.
    pub folds: Vec<(Span, bool)>,
}

pub fn outline(document: &Document) -> Outline {
    let text = document.text();
    let mut outline = Outline::default();
    let mut sections: Vec<Entry> = Vec::new();
    let (mut last_end, mut in_heading) = (None, false);
    let mut loose = Vec::new();
    for token in document.tokens(0..text.len_bytes().min(OUTLINED)) {
        let gap = last_end.map(|end| document.slice(end..token.span.start));
        let breaks = gap.map_or(2, |gap| gap.matches('\n').count().max(gap.matches('\r').count()));
        last_end = Some(token.span.end);
        if token.role == Role::Comment && breaks > 0 {
            let title = || {
                shortened(
                    document.slice(token.span.clone())[1..]
                        .trim_matches(|c: char| c.is_whitespace() || "#%/=-*─".contains(c)),
                    80,
                )
            };
            match sections.last_mut().filter(|_| in_heading && breaks == 1) {
                Some(section) => {
                    (section.heading.end, section.span.end) = (token.span.end, token.span.end);
                    if section.title.is_empty() {
                        section.title = title();
                    }
                }
                None => sections.push(Entry {
                    title: title(),
                    span: token.span.clone(),
                    heading: token.span,
                    is_section: true,
                    children: Vec::new(),
                }),
            }
            in_heading = true;
            continue;
        }
        in_heading = false;
        if let Role::Label(label) = token.role {
            let span = token.span.start..document.line_at(token.span.start).end;
            let title = shortened(&document.name(label).unwrap_or_default(), 80);
            let siblings = sections.last_mut().map_or(&mut loose, |section| &mut section.children);
            if siblings.len() < MAX_ENTRIES && !title.is_empty() {
                siblings.push(Entry {
                    title,
                    span,
                    heading: token.span.clone(),
                    is_section: false,
                    children: Vec::new(),
                });
            }
        }
        if let Some(section) = sections.last_mut() {
            section.span.end = token.span.end;
        }
    }
    outline.entries = loose;
    for mut section in sections.into_iter().take(MAX_ENTRIES) {
        section.span.end =
            section.children.last().map_or(section.span.end, |child| child.span.end.max(section.span.end));
        let has_body = section.span.end > section.heading.end;
        let is_long = text.byte_to_line(section.heading.end) > text.byte_to_line(section.heading.start);
        outline.folds.extend(is_long.then(|| (section.heading.clone(), true)));
        // The body folds from the heading's last line, since only one fold can start on a line.
        outline.folds.extend(has_body.then_some((section.heading.end..section.span.end, false)));
        if has_body && !section.title.is_empty() {
            outline.entries.push(section);
        } else {
            outline.entries.extend(section.children);
        }
    }
    outline
}
