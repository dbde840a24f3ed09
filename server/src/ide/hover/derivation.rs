//! Steps of a proof as lines of a hover. A long chain shows its ends and the parent that the hover is about.

use resolvent_solver::Proof;
use resolvent_syntax::counted;

use super::{Extent, INDENT, more};
use crate::ide::Held;
use crate::ide::page::{Page, Piece, strong, text};
use crate::ide::verdict::Refutation;

/// A proof of up to this many steps is shown whole.
const WHOLE: usize = 8;
const NEAREST: usize = 4;
/// A chain of up to this many parents names them all.
const CHAIN: usize = 5;
/// A longer chain is not opened just to name one pivot.
const OPENED: usize = 5000;

fn reference(held: &Held, id: usize) -> Piece {
    let name = format!("C{}", held.number(id));
    held.span(id).map_or(text(&name), |span| Piece::Place(name, span.start))
}

/// `focus` is the parent that matters here, and `marked` says that it is the hovered clause.
fn step_line(
    held: &Held,
    proof: &Proof,
    node: usize,
    focus: Option<usize>,
    marked: bool,
    extent: Extent,
) -> Vec<Piece> {
    let step = proof.step(node);
    let clause = extent.clause(held.printer(), &held.literals(step.clause.unwrap_or_default()));
    let mut line = vec![text(if marked { "▸ " } else { INDENT }), reference(held, step.id)];
    if step.parents.is_empty() {
        line.push(text(format!(
            " {clause} is {}",
            held.span(step.id).map_or_else(|| held.label(step.id).unwrap_or_default(), |_| "given".into())
        )));
        return line;
    }
    let last = step.parents.len() - 1;
    let is_focus = |at: usize| Some(step.parents[at] as usize) == focus;
    let is_shown = |at: usize| last < extent.rows(CHAIN) || at == 0 || at == last || is_focus(at);
    for at in 0..=last {
        if is_shown(at) {
            line.extend([
                text(if at == 0 { " = " } else { " ⋄ " }),
                reference(held, proof.step(step.parents[at] as usize).id),
            ]);
        } else if is_shown(at - 1) {
            line.push(text(" ⋄ …"));
        }
    }
    let links = if last < extent.rows(OPENED) { proof.open(node) } else { Vec::new() };
    let pivots = if last < extent.rows(CHAIN) {
        format!("on {}", links.iter().map(|link| held.name(link.pivot)).collect::<Vec<_>>().join(", "))
    } else {
        let own = (0..=last)
            .find(|&at| is_focus(at))
            .and_then(|at| links.get(at.saturating_sub(1)))
            .map(|link| format!("on {}, in ", held.name(link.pivot)));
        format!("{}a chain of {}", own.unwrap_or_default(), counted(last, "resolution"))
    };
    line.push(text(format!(" = {clause}{INDENT}{pivots}")));
    line
}

/// A whole short proof, or the end of a long one.
pub(super) fn last_steps(held: &Held, proof: &Proof, extent: Extent, page: &mut Page) {
    let shown = proof.derived().clamp(1, extent.rows(NEAREST + 1));
    if proof.derived() > shown {
        page.line([text(format!("{INDENT}… {}", counted(proof.derived() - shown, "earlier step")))]);
    }
    (proof.len() - shown..proof.len()).for_each(|node| page.line(step_line(held, proof, node, None, false, extent)));
}

/// The part that the given clause at `node` plays in the refutation.
pub(super) fn part(held: &Held, refutation: &Refutation, node: usize, extent: Extent, page: &mut Page) {
    let proof = &*refutation.proof;
    if proof.derived() == 0 {
        return page.paragraph([text("This is the empty clause, so no step is needed.")]);
    }
    if proof.derived() <= WHOLE {
        page.paragraph([strong("Derivation")]);
        for step in proof.len() - proof.derived()..proof.len() {
            let uses_it = proof.step(step).parents.contains(&(node as u32));
            page.line(step_line(held, proof, step, uses_it.then_some(node), uses_it, extent));
        }
        return;
    }
    let uses = format!(
        " · used by {} of {}; its shortest way to □:",
        resolvent_syntax::grouped(refutation.uses(node)),
        counted(proof.derived(), "step")
    );
    page.paragraph([strong("Derivation"), text(uses)]);
    let path: Vec<usize> = std::iter::once(node).chain(refutation.path(node)).collect();
    let steps = path.len() - 1;
    let nearest = if steps <= NEAREST { steps } else { steps.min(extent.rows(NEAREST / 2)) };
    let line = |at: usize| step_line(held, proof, path[at + 1], Some(path[at]), at == 0, extent);
    (0..nearest).for_each(|at| page.line(line(at)));
    if nearest < steps {
        more(steps - nearest - 1, "step").into_iter().for_each(|rest| page.line(rest));
        page.line(line(steps - 1));
    }
}
