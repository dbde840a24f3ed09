//! The requests beyond LSP, which serve the proof view and the decorations.

use resolvent_solver::Engine;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, Range, Url, WorkDoneProgressCancelParams};

use super::backend::Backend;
use super::server::Open;
use super::{commands, from_proto, to_proto};
use crate::ide::{Held, grid, marks, view};

const CORE_RANGES: usize = 5000;
const MAX_ITEMS: usize = 10_000;
/// A model of more variables than this is not searched for grids.
const GRIDDED: usize = 200_000;

/// Each request uses some of these.
#[derive(Deserialize)]
struct Params {
    uri: Url,
    #[serde(default)]
    report: String,
    position: Option<Position>,
    #[serde(default)]
    range: Range,
    #[serde(default)]
    forward: bool,
    from: Option<usize>,
    #[serde(default)]
    id: usize,
    #[serde(default)]
    filter: String,
    #[serde(default)]
    offset: usize,
    limit: Option<usize>,
}

impl Params {
    fn limit(&self) -> usize {
        self.limit.unwrap_or(MAX_ITEMS).min(MAX_ITEMS)
    }

    fn place(&self, held: &Held) -> usize {
        from_proto::offset(held.document(), self.position.unwrap_or_default())
    }
}

type Answer = fn(&Open, &Held, &Params) -> Option<Value>;

pub fn register(builder: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    let about_the_verdict: [(&'static str, Answer); 7] = [
        ("resolvent/marks", marks),
        ("resolvent/core", core),
        ("resolvent/coreNeighbour", core_neighbour),
        ("resolvent/proof", proof),
        ("resolvent/proofPath", proof_path),
        ("resolvent/chain", |_, held, params| Some(json!(view::chain(held, params.id)?))),
        ("resolvent/model", model),
    ];
    let builder = about_the_verdict.into_iter().fold(builder, |builder, (name, answer)| {
        builder.custom_method(name, move |backend: &Backend, params: Params| {
            backend.read(params.uri.clone(), move |_, open| answer(open, open.snapshot.held.as_ref()?, &params))
        })
    });
    builder
        .custom_method("resolvent/report", report)
        .custom_method("resolvent/engines", engines)
        .custom_method("window/workDoneProgress/cancel", cancel_progress)
}

async fn report(backend: &Backend, params: Params) -> Result<super::reports::Text> {
    let report = commands::report(&backend.server, &params.uri, &params.report, params.position);
    backend.attempt(move |server, cancelled| server.report(&params.uri, report?, cancelled)).await
}

async fn engines(backend: &Backend, params: Params) -> Result<Value> {
    let current = backend.server.look(&params.uri).map(|open| open.snapshot.engine.name());
    Ok(
        json!({"current": current, "engines": Engine::ALL.map(|engine| json!({"name": engine.name(), "summary": engine.summary()}))}),
    )
}

async fn cancel_progress(backend: &Backend, params: WorkDoneProgressCancelParams) {
    backend.server.cancel_progress(&params.token);
}

fn ranges(held: &Held, spans: impl IntoIterator<Item = resolvent_syntax::Span>) -> Vec<Range> {
    spans.into_iter().map(|span| to_proto::range(held.document(), &span)).collect()
}

fn marks(_: &Open, held: &Held, params: &Params) -> Option<Value> {
    let marks = marks::marks(held, from_proto::span(held.document(), params.range));
    Some(
        json!({"core": ranges(held, marks.core), "trueLiterals": ranges(held, marks.true_literals), "falseLiterals": ranges(held, marks.false_literals)}),
    )
}

fn core(_: &Open, held: &Held, _: &Params) -> Option<Value> {
    Some(json!({
        "anchor": to_proto::position(held.document(), held.document().anchor().start),
        "minimal": held.verdict().minimal,
        "total": held.verdict().core.as_ref()?.len(),
        "ranges": ranges(held, held.core().take(CORE_RANGES).map(|constraint| constraint.span)),
    }))
}

fn core_neighbour(_: &Open, held: &Held, params: &Params) -> Option<Value> {
    marks::core_neighbour(held, params.place(held), params.forward)
        .map(|span| json!(to_proto::range(held.document(), &span)))
}

fn nodes(held: &Held, nodes: Vec<view::Node>) -> Value {
    let placed = |node: view::Node| {
        let mut json = json!(node);
        node.span.inspect(|span| json["range"] = json!(to_proto::range(held.document(), span)));
        json
    };
    nodes.into_iter().map(placed).collect()
}

fn proof(open: &Open, held: &Held, params: &Params) -> Option<Value> {
    let proof = held.verdict().proof()?;
    Some(json!({
        "revision": open.revision,
        "root": held.number(proof.step(proof.root()).id),
        "steps": proof.derived(),
        "engine": held.verdict().engine_name(),
        "nodes": nodes(held, view::ancestors(held, params.from, params.limit())?),
    }))
}

fn proof_path(_: &Open, held: &Held, params: &Params) -> Option<Value> {
    let path = view::path(held, params.place(held), params.limit())?;
    Some(json!({"id": path.first()?.id, "nodes": nodes(held, path)}))
}

fn model(open: &Open, held: &Held, params: &Params) -> Option<Value> {
    let filter = params.filter.to_lowercase();
    let (mut rows, mut total) = (Vec::new(), 0);
    for row in view::rows(held)?.filter(|row| filter.is_empty() || row.name.to_lowercase().contains(&filter)) {
        if total >= params.offset && rows.len() < params.limit() {
            rows.push(row);
        }
        total += 1;
    }
    let has_grids =
        params.offset == 0 && held.document().has_names() && held.document().declared_variables() as usize <= GRIDDED;
    let grids = if has_grids { grid::grids(&view::rows(held)?.collect::<Vec<_>>()) } else { Vec::new() };
    let forced_known = held.is_exact() && held.verdict().forced.as_ref().is_some_and(|forced| forced.complete);
    Some(json!({"revision": open.revision, "total": total, "rows": rows, "forcedKnown": forced_known, "grids": grids}))
}
