//! Any text after a line that makes it DIMACS.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let start = if text.len().is_multiple_of(2) { "p cnf 3 2\n" } else { "1 -2 0\n" };
    resolvent_fuzz::check_text(&format!("{start}{text}"));
});
