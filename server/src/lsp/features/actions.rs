//! Code actions.

use tower_lsp::lsp_types::*;

use crate::ide::{self, Command};
use crate::lsp::server::{Open, Server};
use crate::lsp::{commands, from_proto, to_proto};

/// In a longer text, fixing everything is worked out only when that is what the client asks for.
const FIXED_UNASKED: usize = 1 << 20;

pub fn actions(
    server: &Server,
    open: &Open,
    range: Range,
    only: Option<&[CodeActionKind]>,
) -> Vec<CodeActionOrCommand> {
    let (document, can) = (&*open.snapshot.document, server.can());
    let span = from_proto::span(document, range);
    let is_wanted = |kind: &CodeActionKind| {
        only.is_none_or(|only| only.iter().any(|prefix| kind.as_str().starts_with(prefix.as_str())))
    };
    let edit =
        |edits| Some(to_proto::workspace_edit(can, &open.uri, open.version, to_proto::text_edits(document, edits)));
    let mut actions = Vec::new();

    let fixes =
        if is_wanted(&CodeActionKind::QUICKFIX) { ide::actions::fixes(&open.snapshot, &span) } else { Vec::new() };
    for (finding, fix) in &fixes {
        actions.push(CodeAction {
            title: to_proto::inert(&fix.title),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![to_proto::diagnostic(document, finding, server.codes_page())]),
            edit: edit(fix.edits.clone()),
            is_preferred: Some(fixes.iter().filter(|(other, _)| other == finding).count() == 1),
            ..Default::default()
        });
    }

    let is_small = document.text().len_bytes() <= FIXED_UNASKED;
    let asked_for = is_wanted(&CodeActionKind::SOURCE_FIX_ALL) && (only.is_some() || is_small && !can.command_links);
    if let Some(all) = (asked_for || is_small && !fixes.is_empty()).then(|| document.fix_all()).flatten() {
        let kind = if asked_for { CodeActionKind::SOURCE_FIX_ALL } else { CodeActionKind::QUICKFIX };
        actions.push(CodeAction {
            title: "Fix all that needs no choice".into(),
            kind: Some(kind),
            edit: edit(vec![all]),
            ..Default::default()
        });
    }

    for (title, command) in ide::actions::commands(&open.snapshot, span.start, !can.command_links) {
        let kind = match command {
            Command::Repair | Command::InsertDerivation if !can.apply_edit => continue,
            Command::Repair | Command::Hint | Command::InsertDerivation => CodeActionKind::REFACTOR,
            _ => CodeActionKind::SOURCE,
        };
        if is_wanted(&kind) {
            let command = commands::to_proto(title, &command, &open.uri, document);
            actions.push(CodeAction {
                title: command.title.clone(),
                kind: Some(kind),
                command: Some(command),
                ..Default::default()
            });
        }
    }
    actions.into_iter().map(CodeActionOrCommand::CodeAction).collect()
}
