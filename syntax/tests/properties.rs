//! Seeded properties over texts made of the notations' own pieces.

mod support;

use fastrand::Rng;
use resolvent_syntax::{Document, Tuning};

const DIMACS: &[&str] = &[
    "1 ",
    "-1 ",
    "2 ",
    "-2 ",
    "3 ",
    "-3 ",
    "12 ",
    "0\n",
    "0\n",
    "0\n",
    "0 ",
    "0\r\n",
    "\n",
    " ",
    "1,",
    "−2 ",
    "1 2 0\n",
    "-1 3 0\n",
    "c note\n",
    "c 1 rain\n",
    "c 2 wet road\n",
    "c var 3 sun\n",
    "c ind 1 2 0\n",
    "p cnf 3 2\n",
    "p cnf 3 3\n",
    "x1 2 0\n",
    "x 1 -2 3 4 5 6 7 8 0\n",
    "%\n",
    "O ",
    "e 1 0\n",
];
const INFIX: &[&str] = &[
    "a ",
    "b ",
    "c ",
    "¬a ",
    "~b",
    "x_{1}",
    "A ",
    "v ",
    "\"n 1\"",
    "q[1, 2]",
    "∨ ",
    "| ",
    "∧ ",
    "& ",
    "^ ",
    "-> ",
    "<- ",
    "↔ ",
    "xor ",
    "not ",
    "(",
    ")",
    "{",
    "}",
    "[",
    "]",
    ", ",
    ";",
    "\n",
    "\n",
    "\n",
    "\r\n",
    " ",
    "(a ∨ b)",
    "(¬a ∨ c) ∧ ",
    "(b) ∧\n",
    "{a, ¬b}",
    "{{a}, {b}}",
    "[[1, -2], [2]]",
    "# 𝒜 note\n",
    "⊤",
    "□",
    "0 ",
    "1 ",
    "f = ",
    "g: ",
    "⊨ ",
    "$",
    "\\neg ",
    "atleast(1, a, b)",
    "C2 = C0 ⋄ C1 = ",
    "1. {a} (Assumption)\n",
    "2. {} (1,1 Resolution)\n",
    "a ∨ b\n",
    "¬b ∨ c\n",
    "a b\n",
];

fn soup(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

fn rounds(default: u64) -> u64 {
    std::env::var("RESOLVENT_CASES").map_or(default, |count| count.parse().unwrap())
}

#[test]
fn any_text_keeps_the_properties_of_blocks_fixes_formatting_and_removal() {
    for seed in 0..rounds(1500) {
        let mut rng = Rng::with_seed(seed);
        support::check_text(&(["", "p cnf 3 2\n"][rng.usize(..2)].to_owned() + &soup(&mut rng, DIMACS, 10)));
        support::check_text(&soup(&mut rng, INFIX, 8));
    }
}

#[test]
fn after_any_edits_the_reading_is_that_of_a_fresh_parse() {
    for seed in 0..rounds(400) {
        let mut rng = Rng::with_seed(seed);
        let (own, other) = if rng.bool() { (DIMACS, INFIX) } else { (INFIX, DIMACS) };
        let start = match seed % 8 {
            0 => "(a ∨ b) ∧ (¬a ∨ c) ∧\n".repeat(6) + "(c)\n",
            1 => format!("{{{}{{c}}}}\n", "{a, ¬b},\n".repeat(8)),
            _ => soup(&mut rng, own, 30),
        };
        let edit = |_| {
            let pieces = if rng.u8(..8) == 0 { other } else { own };
            (rng.f32(), rng.usize(..4) * rng.usize(..5), soup(&mut rng, pieces, 2))
        };
        support::check_edits(&start, &(0..12).map(edit).collect::<Vec<_>>());
    }
}

#[test]
fn a_text_read_in_parts_on_all_cores_is_read_as_in_one() {
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let text = "p cnf 3 2\n".to_owned() + &soup(&mut rng, &DIMACS[..DIMACS.len() - 3], 1000);
        assert_eq!(
            support::dump(&Document::parse_with(&text, support::TINY)),
            support::dump(&Document::parse_with(&text, Tuning::default()))
        );
    }
}

#[test]
fn the_changes_in_full_blocks_are_exactly_the_edited_clauses() {
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let first = Document::parse(&(1..=4000).map(|var| format!("{var} -{} 0\n", var + 1)).collect::<String>());
        let (mut document, mut edited) = (first.clone(), std::collections::BTreeSet::new());
        for _ in 0..8 {
            let index = rng.usize(..4000);
            let at = document.clause(index).span.start;
            document.edit(at..at, "9999 ");
            edited.insert(index);
        }
        let changes = document.changes_since(&first, usize::MAX).unwrap();
        assert!(changes.iter().all(|change| change.old == change.new));
        assert!(changes.into_iter().flat_map(|change| change.new).eq(edited));
    }
}

#[test]
fn numbers_of_every_length_are_read_exactly() {
    let mut rng = Rng::with_seed(1);
    let lits: Vec<i32> =
        (0..5000).map(|_| (rng.i32(1..=i32::MAX) >> rng.u8(..31)).max(1) * [1, -1][rng.usize(..2)]).collect();
    let text: String = lits.chunks(2).map(|pair| format!("{} {} 0\n", pair[0], pair[1])).collect();
    assert_eq!(Document::parse(&text).clauses().flat_map(|clause| clause.lits.to_vec()).collect::<Vec<_>>(), lits);
}

/// Each was found by a fuzz target.
#[test]
fn texts_that_once_broke_a_property() {
    for text in serde_json::from_str::<Vec<String>>(include_str!("data/fuzzed.json")).unwrap() {
        support::check_text(&text);
    }
}
