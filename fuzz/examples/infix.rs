//! Any text at all, which is infix unless it shows otherwise.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| resolvent_fuzz::check_text(text));
