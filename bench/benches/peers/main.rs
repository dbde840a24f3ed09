//! Measures Resolvent beside its peers, in one run, and prints Markdown tables.
//!
//! `cargo xtask bench [SECTION…]` runs the named sections, or all. Peers come from PATH or from crates, and one that is
//! missing is reported as missing. Real files come from the folder that `RESOLVENT_CORPUS` names.

mod auction;
mod editor;
mod engines;
mod explanations;
mod measure;
mod reading;
mod verdicts;

const SECTIONS: &[(&str, fn())] = &[
    ("verdicts", verdicts::run),
    ("cores", explanations::cores),
    ("forced", explanations::forced),
    ("linear", engines::linear),
    ("in-order", engines::in_order),
    ("parse", reading::against_flussab),
    ("scaling", reading::scaling),
    ("editing", editor::editing),
    ("memory", editor::memory),
    ("saves", editor::saves),
    ("auction", auction::run),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let names: Vec<&str> = SECTIONS.iter().map(|section| section.0).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("There is no section `{unknown}`. There are: {}.", names.join(", "));
        std::process::exit(2);
    }
    for (name, run) in SECTIONS.iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|each| each == name)) {
        println!("\n## {name}");
        run();
    }
}
