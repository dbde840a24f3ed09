//! Minimal cores against `picomus`, and forced values of feature models.

use resolvent_tests::formulas::dimacs;
use resolvent_tests::{Scratch, binary, corpus};

use crate::measure::{geometric_mean, has, heading, ratio, row, timed};

pub fn cores() {
    if !has("picomus") {
        return;
    }
    heading("file | ours, ms | picomus, ms | times as fast");
    let (mut ratios, mut unfinished) = (Vec::new(), Vec::new());
    for sample in corpus().into_iter().filter(|sample| sample.expect == "unsat") {
        let scratch = Scratch::default();
        let file = scratch.write("formula.cnf", dimacs(&sample.read()));
        let Some(peer) = timed("picomus", &[&file], &[20]) else {
            unfinished.push(sample.name);
            continue;
        };
        let ours = timed(binary(), &["core", &file], &[0]);
        // A file that we do not finish counts as taking the whole minute.
        ratios.push(peer / ours.unwrap_or(crate::measure::MINUTE));
        row(&sample.name, [ours.map(|time| time * 1e3), Some(peer * 1e3), ratio(Some(peer), ours)]);
    }
    row("**geometric mean**", [None, None, geometric_mean(&ratios)]);
    println!("\n`picomus` does not finish within a minute on: {}.", unfinished.join(", "));
}

pub fn forced() {
    let cadical = has("cadical");
    heading("feature model | `forced`, ms | one CaDiCaL solve, ms | ratio");
    for sample in corpus().into_iter().filter(|sample| sample.name.starts_with("fm-")) {
        let file = sample.path.to_string_lossy();
        let ours = timed(binary(), &["forced", &file], &[0]).map(|time| time * 1e3);
        let peer = cadical.then(|| timed("cadical", &["-f", &file], &[10])).flatten().map(|time| time * 1e3);
        row(&sample.name, [ours, peer, ratio(ours, peer)]);
    }
}
