//! Commands as `workspace/executeCommand` names them. Each takes the document's URI first.

use resolvent_syntax::Document;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{self as proto, Url};

use super::server::Server;
use super::{from_proto, to_proto};
use crate::ide::{Command, Report};

/// The extension's own command, which the server never runs.
const SHOW_VIEW: &str = "resolvent.showView";

fn table() -> [(&'static str, Command); 14] {
    [
        ("resolvent.solve", Command::Solve),
        ("resolvent.continue", Command::Continue),
        ("resolvent.cancel", Command::Cancel),
        ("resolvent.setEngine", Command::SetEngine(None)),
        ("resolvent.nextModel", Command::NextModel),
        ("resolvent.previousModel", Command::PreviousModel),
        ("resolvent.assume", Command::Assume(String::new())),
        ("resolvent.clearAssumptions", Command::ClearAssumptions),
        ("resolvent.repair", Command::Repair),
        ("resolvent.hint", Command::Hint),
        ("resolvent.insertDerivation", Command::InsertDerivation),
        ("resolvent.show", Command::Show(Report::Verdict)),
        ("resolvent.showCore", Command::ShowCore),
        ("resolvent.saveProof", Command::SaveProof(None)),
    ]
}

pub fn names() -> Vec<String> {
    table().map(|(name, _)| name.to_owned()).into()
}

pub fn to_proto(title: String, command: &Command, uri: &Url, document: &Document) -> proto::Command {
    let name = table()
        .into_iter()
        .find(|(_, kind)| std::mem::discriminant(kind) == std::mem::discriminant(command))
        .map_or(SHOW_VIEW, |row| row.0);
    let mut arguments = vec![json!(uri)];
    match command {
        Command::SetEngine(Some(text)) | Command::Assume(text) => arguments.push(json!(text)),
        Command::Show(report) => {
            arguments.push(json!(report.name_and_language().0));
            arguments.extend(report.offset().map(|offset| json!(to_proto::position(document, offset))));
        }
        _ => {}
    }
    proto::Command::new(to_proto::inert(&title), name.into(), Some(arguments))
}

pub fn report(server: &Server, uri: &Url, name: &str, position: Option<proto::Position>) -> Result<Report, String> {
    let offset = position
        .zip(server.look(uri))
        .map_or(0, |(position, open)| from_proto::offset(&open.snapshot.document, position));
    Report::named(name, offset).ok_or_else(|| format!("There is no report named `{name}`."))
}

pub fn from_proto(server: &Server, name: &str, arguments: &[Value]) -> Result<(Url, Command), String> {
    let (_, command) =
        table().into_iter().find(|row| row.0 == name).ok_or_else(|| format!("There is no command `{name}`."))?;
    let uri: Url = arguments
        .first()
        .and_then(Value::as_str)
        .and_then(|uri| uri.parse().ok())
        .ok_or("The first argument must be the document's URI.")?;
    let text = arguments
        .get(1)
        .filter(|value| !value.is_null())
        .map(|value| value.as_str().map_or_else(|| value.to_string(), str::to_owned));
    let position = arguments.get(2).and_then(|position| serde_json::from_value(position.clone()).ok());
    let command = match command {
        Command::SetEngine(_) => Command::SetEngine(text),
        Command::Assume(_) => Command::Assume(text.ok_or("A literal must follow the URI.")?),
        Command::Show(_) => Command::Show(report(server, &uri, text.as_deref().unwrap_or("verdict"), position)?),
        Command::SaveProof(_) => Command::SaveProof(
            text.map(|target| {
                target
                    .parse::<Url>()
                    .ok()
                    .and_then(|target| target.to_file_path().ok())
                    .ok_or("The target must be a file: URI.")
            })
            .transpose()?,
        ),
        other => other,
    };
    Ok((uri, command))
}
