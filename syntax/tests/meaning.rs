//! A random formula, printed in any spelling, reads back with the same truth table and one model for each row.

use fastrand::Rng;
use resolvent_syntax::{Document, Lit};

const NAMES: [&str; 5] = ["p", "q2", "rain-fall", "x_3", "ψ"];

enum Formula {
    Variable(usize),
    Constant(bool),
    Not(Box<Formula>),
    /// By binding, loosest first: iff, implies, or, xor, and.
    Binary(usize, Box<Formula>, Box<Formula>),
    Count(usize, usize, Vec<Formula>),
}

const SPELLINGS: [&[&str]; 5] = [
    &["↔", "⇔", "<->", "<=>", "\\leftrightarrow", "\\iff"],
    &["→", "⇒", "->", "=>", "==>", "\\to", "\\rightarrow", "\\implies"],
    &["∨", "|", "||", "or", "OR", "\\/", "+", "v", "\\lor", "\\vee"],
    &["⊕", "xor", "Xor", "\\oplus"],
    &["∧", "&", "&&", "and", "AND", "/\\", "*", "·", "\\land", "\\wedge"],
];

impl Formula {
    fn random(rng: &mut Rng, depth: usize) -> Formula {
        let part = |rng: &mut Rng| Formula::random(rng, depth - 1);
        match if depth == 0 { rng.u8(..20) / 19 } else { rng.u8(2..14) } {
            0 | 2 => Formula::Variable(rng.usize(..NAMES.len())),
            1 => Formula::Constant(rng.bool()),
            3 | 4 => Formula::Not(Box::new(part(rng))),
            5 => Formula::Count(
                rng.usize(..3),
                rng.usize(..5),
                (0..rng.usize(..6)).map(|_| Formula::random(rng, depth / 3)).collect(),
            ),
            _ => Formula::Binary(rng.usize(..5), Box::new(part(rng)), Box::new(part(rng))),
        }
    }

    fn value(&self, row: usize) -> bool {
        match self {
            Formula::Variable(index) => row >> index & 1 == 1,
            Formula::Constant(value) => *value,
            Formula::Not(inner) => !inner.value(row),
            Formula::Binary(operator, a, b) => {
                let (a, b) = (a.value(row), b.value(row));
                [a == b, !a || b, a || b, a != b, a && b][*operator]
            }
            Formula::Count(kind, bound, inputs) => {
                let count = inputs.iter().filter(|input| input.value(row)).count();
                [count >= *bound, count <= *bound, count == *bound][*kind]
            }
        }
    }

    /// With brackets only where the operators around bind more tightly than `floor` allows.
    fn print(&self, rng: &mut Rng, floor: usize) -> String {
        let mut pick = |choices: &[&str]| choices[rng.usize(..choices.len())].to_owned();
        match self {
            Formula::Variable(index) => pick(&[NAMES[*index], &format!("\"{}\"", NAMES[*index])]),
            Formula::Constant(true) => pick(&["⊤", "true", "1", "\\top"]),
            Formula::Constant(false) => pick(&["⊥", "FALSE", "0", "\\bot", "□", "\\square", "()"]),
            Formula::Not(inner) => pick(&["¬", "~", "!", "-", "−", "not ", "\\neg ", "\\lnot "]) + &inner.print(rng, 5),
            Formula::Binary(operator, a, b) => {
                let sign = pick(SPELLINGS[*operator]);
                let gap = if sign == "v" { " ".to_owned() } else { pick(&[" ", " ", "\n"]) };
                let text = format!(
                    "{} {sign}{gap}{}",
                    a.print(rng, operator + usize::from(*operator == 1)),
                    b.print(rng, *operator)
                );
                if *operator < floor { format!("({text})") } else { text }
            }
            Formula::Count(kind, bound, inputs) => {
                let inputs: String = inputs.iter().map(|input| format!(", {}", input.print(rng, 0))).collect();
                format!("{}({bound}{inputs})", ["atleast", "atmost", "exactly"][*kind])
            }
        }
    }
}

/// How many assignments to the helpers satisfy the clauses, by plain search.
fn extensions(clauses: &[Vec<Lit>], helpers: u32) -> usize {
    if clauses.iter().any(Vec::is_empty) {
        return 0;
    }
    let Some(&lit) = clauses.iter().min_by_key(|clause| clause.len()).and_then(|clause| clause.first()) else {
        return 1 << helpers.min(8);
    };
    let given = |lit: Lit| -> Vec<Vec<Lit>> {
        clauses
            .iter()
            .filter(|clause| !clause.contains(&lit))
            .map(|clause| clause.iter().copied().filter(|&other| other != -lit).collect())
            .collect()
    };
    extensions(&given(lit), helpers - 1) + extensions(&given(-lit), helpers - 1)
}

fn models(document: &Document, value: impl Fn(u32) -> bool) -> usize {
    let of = |constraint: resolvent_syntax::Constraint| {
        let is_helper = |lit: &Lit| document.helper(lit.unsigned_abs()).is_some();
        let open = constraint
            .clauses
            .map(|index| document.clause(index).lits)
            .filter(|lits| !lits.iter().any(|lit| !is_helper(lit) && value(lit.unsigned_abs()) == (*lit > 0)));
        extensions(
            &open.map(|lits| lits.iter().copied().filter(is_helper).collect()).collect::<Vec<_>>(),
            constraint.helpers,
        )
    };
    document.constraints_in(0..usize::MAX).map(of).product()
}

#[test]
fn a_formula_in_any_spelling_keeps_its_truth_table() {
    let mut with_helpers = 0;
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let formula = Formula::random(&mut rng, 1 + seed as usize % 5);
        let text = format!("φ = {}", formula.print(&mut rng, 0));
        let document = Document::parse(&text);
        assert_eq!(document.error_count(), 0, "{text}: {:?}", document.findings());
        with_helpers += usize::from(document.helper_count() > 0);
        for row in 0..1 << NAMES.len() {
            let value =
                |var| row >> NAMES.iter().position(|name| **name == document.name(var).unwrap()).unwrap() & 1 == 1;
            assert_eq!(models(&document, value), usize::from(formula.value(row)), "{text} in row {row}");
        }
    }
    assert!(with_helpers > 30, "only {with_helpers} formulas needed helpers");
}

#[test]
fn counting_is_exact_at_every_bound_and_takes_few_clauses() {
    let names: Vec<String> = (0..10).map(|index| format!("x{index}")).collect();
    for bound in 0..=11 {
        let document = Document::parse(&format!("exactly({bound}, {})", names.join(", ")));
        assert!(document.clause_count() <= 8 * 10 * (bound as usize + 1));
        for row in (0..1u32 << 10).step_by(7) {
            let value = |var| row >> document.name(var).unwrap()[1..].parse::<u32>().unwrap() & 1 == 1;
            assert_eq!(models(&document, value), usize::from(row.count_ones() == bound), "{bound} in row {row}");
        }
    }
}

#[test]
fn an_xor_line_of_any_length_says_that_an_odd_number_is_true() {
    for length in 0..=9 {
        let lits: String = (1..=length).map(|var| format!("{} ", if var == 2 { -var } else { var })).collect();
        let document = Document::parse(&format!("p cnf {length} 1\nx{lits}0\n"));
        for row in 0..1u32 << length {
            let odd = (row ^ if length >= 2 { 2 } else { 0 }).count_ones() % 2 == 1;
            assert_eq!(models(&document, |var| row >> (var - 1) & 1 == 1), usize::from(odd), "{length} in row {row}");
        }
    }
}
