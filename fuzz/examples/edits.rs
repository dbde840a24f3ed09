//! A text, and edits to it. Each starts at an `@`, followed by a character for its place and one for its length.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut parts = text.split('@');
    let start = parts.next().unwrap_or_default();
    let edit = |part: &str| {
        let mut chars = part.chars();
        let [place, removed] = [(); 2].map(|()| chars.next().map_or(0, u32::from));
        ((place % 64) as f32 / 63.0, removed as usize % 16, chars.as_str().to_owned())
    };
    resolvent_fuzz::check_edits(start, &parts.take(8).map(edit).collect::<Vec<_>>());
});
