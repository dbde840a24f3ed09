//! Named cases: how particular texts are read.

mod support;

use expect_test::{Expect, expect, expect_file};
use resolvent_syntax::{Code, Document, Notation, Spelling, apply, example, latex_name, natural_order, quote_name};

fn codes(text: &str) -> Vec<&'static str> {
    Document::parse(text).all_findings().iter().map(|finding| finding.code.name()).collect()
}

fn clauses(text: &str) -> String {
    let document = Document::parse(text);
    assert_eq!(document.error_count(), 0, "{text:?}: {:?}", document.findings());
    support::clauses(&document).join(" | ")
}

fn names(comments: &str, variables: usize) -> String {
    let document = Document::parse(&format!("{comments}\np cnf {variables} 0\n"));
    document
        .named_variables()
        .iter()
        .map(|&var| format!("{var}={}", document.name(var).unwrap()))
        .collect::<Vec<_>>()
        .join("; ")
}

fn check_fixes(text: &str, expected: Expect) {
    let document = Document::parse(text);
    let fixes = document.fixes(&document.all_findings()[0]);
    expected.assert_eq(
        &fixes.iter().map(|fix| format!("{}: {:?}\n", fix.title, apply(text, &fix.edits))).collect::<String>(),
    );
}

#[test]
fn the_page_of_diagnostics_is_current_and_each_example_has_its_finding() {
    expect_file!["../../docs/diagnostics.md"].assert_eq(&resolvent_syntax::diagnostics_page());
    // Written steps are judged outside this crate.
    for &code in Code::ALL.iter().filter(|&&code| code != Code::WrongStep) {
        let Some(text) = example(code) else { continue };
        assert!(codes(text).contains(&code.name()), "{text:?} gives {:?}", codes(text));
        support::check_text(text);
    }
}

#[test]
fn infix_forms() {
    for (text, expected) in [
        ("a-b -c; x_{10} x₀ q[2, 3]", "a-b -c | x_10 x₀ q[2,3]"),
        ("\\{\\{p, \\neg q\\}\\}", "p -q"),
        ("$\\left(\\overline{a} \\vee b\\right) \\wedge \\text{it\\_rains}$", "-a b | it_rains"),
        ("{p} {¬p, q} {}", "p | -p q | "),
        ("a b 0\n-a 0", "a b | -a"),
        ("a ∨\n  # why\n  b\n∨ c\nd", "a b c | d"),
        ("p → q, q → r", "-p q | -q r"),
        ("\\{\\{p, \\neg{q}\\}, \\{q\\}\\}", "p -q | q"),
        ("\\begin{gather} p \\text{ or } q \\\\ \\neg p \\end{gather}", "p q | -p"),
        ("(a v b) v\n(c)\nv (d)", "a b c d"),
        ("atleast(1, a ∧ b, c)", "a c | b c"),
        ("⊨ p\n1. {p} (Assumption)", ""),
        ("a\n3. q (Res(1 and 2))", "a"),
        ("[rain]\nr1 = wet|~rain", "rain | wet -rain"),
        ("a <- b", "a -b"),
        ("a ↔ b", "-a b | a -b"),
        ("(a ∧ b) ∨ c", "a c | b c"),
        ("atmost(1, a, b, c)", "-a -b | -a -c | -b -c"),
        ("c | d\n1", "c d"),
        ("e\u{301} ∨ ¬é", "é -é"),
        ("[client]\n[-server]", "client | -server"),
        ("a, a → b ⊨ b", ""),
        ("1. {a} (Assumption)\n2. {¬a} (Assumption)\n3. □ (1,2 Resolution)", "a | -a"),
        ("a\n1. {b} (Assumption)", "a"),
    ] {
        assert_eq!(clauses(text), expected, "{text:?}");
    }
}

#[test]
fn what_has_two_readings_is_an_error() {
    for text in [
        "P(a) ∨ Q(b)",
        "{¬(p), q}",
        "atmost(1, {a, b, c})",
        "∅ ⊨ p",
        "\\bar{x}_1",
        "if p then q",
        "p |- q",
        "a b | c",
        "x̄ ∨ y",
        "a' + b",
        "[[1, 2, 0]]",
        "a ∨ b\u{2028}c",
        "1 2\u{200b}3 0",
        "p cnf 1 1\n-0\n",
        "% old\np cnf 1 1\n1 0\n",
    ] {
        assert!(Document::parse(text).error_count() > 0, "{text:?}");
    }
}

#[test]
fn likely_slips_get_a_warning() {
    assert_eq!(codes("c this is a comment\na b\n-a"), ["side-by-side"]);
    assert_eq!(codes("𝑝 ∨ q\n¬p"), ["similar-names"]);
    assert!(Document::parse("p cnf 2 2\n1 2 0 0\n-1 0").findings()[0].message.contains("stray 0"));
}

#[test]
fn neighbours_get_one_error_that_names_them() {
    for (text, name) in [
        ("p wcnf 1 1 9\n9 1 0", "WCNF"),
        ("h 1 0\n3 -1 0", "WCNF"),
        ("p cnf 2 1\ne 1 0\na 2 0\n1 2 0", "QDIMACS"),
        ("p inccnf\n1 0\na 1 0", "iCNF"),
        ("p gcnf 1 1 1\n{1} 1 0", "GCNF"),
        ("p knf 2 1\nk 2 1 2 0", "KNF"),
        ("p cnf+ 2 1\n1 2 <= 1", "p cnf+"),
        ("p sat 2\n(*(1 2))", "p sat"),
        ("% A problem\ncnf(a, axiom, p(X) | ~q).", "TPTP"),
    ] {
        let findings = Document::parse(text).all_findings();
        assert!(
            matches!(&findings[..], [only] if only.code == Code::OtherFormat && only.message.contains(name)),
            "{text:?}: {findings:?}"
        );
    }
}

#[test]
fn configuration_files_get_nothing() {
    for (text, program) in [
        ("[mysqld]\n", "MySQL"),
        ("[client]\nuser=root\npassword=\"a|b&c\"\n", "MySQL"),
        ("#\n# The MariaDB configuration file\n#\n", "MySQL"),
        ("[client]\ncompress\n", "MySQL"),
        ("user=root\npassword=(abc\n", "MySQL or OpenSSL"),
        ("[ dn ]\nC=US\nL=Paris\nO = Acme Inc.\n", "MySQL or OpenSSL"),
        ("HOME = .\nopenssl_conf = init\n", "OpenSSL"),
        ("[ req ]\nprompt = no\n[ dn ]\nCN = example\n", "OpenSSL"),
        ("#.EXPORTS\nName\n#.FN_BODY Name\n  offset = f(a, b);\n#.END\n", "Wireshark"),
    ] {
        let document = Document::parse(text);
        assert_eq!(
            (document.notation(), document.all_findings()),
            (Notation::Configuration(program), Vec::new()),
            "{text:?}"
        );
    }
}

#[test]
fn names_come_from_tables_in_comments() {
    for (comments, variables, expected) in [
        ("c 1 Root\nc 2 i3-7320 Kaby Lake", 9, "1=Root; 2=i3-7320 Kaby Lake"),
        ("c 1 CONFIG_X bool\nc 2$ CONFIG_Y tristate", 9, "1=CONFIG_X; 2=CONFIG_Y"),
        ("c 9 = x4\nc 5: name", 9, "5=name; 9=x4"),
        ("c varname 1 x\nc var 7 name", 9, "1=x; 7=name"),
        ("c a = 1\nc b = 2", 9, "1=a; 2=b"),
        ("c name <-> 892", 900, "892=name"),
        ("c x 1 2 3\nc y FALSE 4", 4, "1=x[0]; 2=x[1]; 3=x[2]; 4=y[1]"),
        ("c 1 same\nc 2 other\nc 3 same", 3, "1=same; 2=other; 3=same#3"),
        ("c 2 colours\nc 1 a\nc 2 b\nc 3 c", 3, "1=a; 2=b; 3=c"),
        ("c var 1 = rain\nc 2 -> wet", 9, "1=rain; 2=wet"),
        ("c 1: each pigeon is in a hole\nc 2: no two pigeons share", 200, ""),
        ("c seed = 1\nc k = 3", 200, ""),
        ("c 9 rows\nc 27 boxes\nc 81 cells", 200, ""),
        ("c 256 state variables", 900, ""),
        ("c 3 variables\nc 2 clauses", 3, ""),
        ("c 4 pigeons\nc 3 holes", 12, ""),
        ("c seed = 3\nc n = 5", 20, ""),
        ("c 1 -2 0\nc 2 0", 2, ""),
        ("c clause 1\nc clause 2\nc clause 3", 3, ""),
    ] {
        assert_eq!(names(comments, variables), expected, "{comments:?}");
    }
    assert_eq!(Document::parse("c ind 3 1 0\nc p show 2 0\np cnf 4 0\n").shown_variables(), Some(&[1, 2, 3][..]));
}

#[test]
fn any_name_can_be_written_so_that_it_reads_back() {
    for name in [
        "x1",
        "x_10",
        "v",
        "or",
        "atleast",
        "7",
        "a b",
        "50% \"off\"",
        "a\\b",
        "q[1,2]",
        "φ",
        "φ1",
        "{#$&~^<>|}",
        "日本",
    ] {
        for written in [quote_name(name).into_owned(), latex_name(name)] {
            assert_eq!(clauses(&format!("({written})")), name, "{written}");
        }
    }
    let mut sorted = ["x10", "y", "x2", "x₃", "x", "x2b"];
    sorted.sort_by(|a, b| natural_order(a, b));
    assert_eq!(sorted, ["x", "x2", "x2b", "x₃", "x10", "y"]);
}

#[test]
fn an_ambiguous_text_gets_a_fix_for_each_reading() {
    check_fixes(
        "p cnf 2 1\n1 -2 0\n0\n",
        expect![[r#"
        Delete the 0: "p cnf 2 1\n1 -2 0\n\n"
        Count it as the empty clause: write `p cnf 2 2`: "p cnf 2 2\n1 -2 0\n0\n"
    "#]],
    );
    check_fixes(
        "1 2\n-1\n",
        expect![[r#"
        End each of these lines with 0: "1 2 0\n-1 0\n"
        Make them one clause: end only the last line with 0: "1 2\n-1 0\n"
    "#]],
    );
    check_fixes(
        "(a ^ b) & c",
        expect![[r#"
        Read it as and: write &: "(a & b) & c"
        Read it as exclusive or: write xor: "(a xor b) & c"
    "#]],
    );
    check_fixes(
        "a = b\n~a",
        expect![[r#"
        Read it as an equivalence: write <->: "a <-> b\n~a"
        Keep it a label: rename it to a_rule: "a_rule = b\n~a"
    "#]],
    );
    check_fixes(
        "c some words\na | b",
        expect![[r##"
        Make it a comment: "# some words\na | b"
        Write |: "c | some | words\na | b"
        Write &: "c & some & words\na | b"
    "##]],
    );
}

#[test]
fn a_wrapped_clause_whose_count_is_right_is_never_given_zeros() {
    assert_eq!(codes("p cnf 5 2\n1 2 3\n4 5 0\n-1 0\n"), [""; 0]);
    check_fixes(
        "p cnf 2 1\n1\n2\n",
        expect![[r#"
        Make them one clause: end only the last line with 0: "p cnf 2 1\n1\n2 0\n"
    "#]],
    );
}

#[test]
fn a_repeated_finding_is_counted_and_fixed_at_all_its_places() {
    let text: String = (1..=250).map(|var| format!("{var},0\n")).collect();
    let document = Document::parse(&text);
    let commas: Vec<_> = document.findings().into_iter().filter(|finding| finding.code == Code::Commas).collect();
    assert_eq!((commas.len(), commas[99].more), (100, 150));
    assert_eq!(codes(&apply(&text, &[document.fix_all().unwrap()])), [""; 0]);
}

#[test]
fn limits_are_exact_and_chains_need_no_stack() {
    let nested = |depth: usize| format!("{}a{}", "¬(b ↔ ".repeat(depth), ")".repeat(depth));
    assert_eq!(codes(&nested(1000)), [""; 0]);
    assert_eq!(codes(&nested(1001)), ["too-deep"]);
    assert_eq!(codes(&nested(50_000)), ["too-deep"]);
    assert_eq!(clauses(&format!("{}a", "¬".repeat(100_001))), "-a");
    for operator in ["↔", "→", "⊕"] {
        assert_eq!(
            Document::parse(
                &(0..20_000).map(|at| format!("x{at} {operator} ")).chain(["y".into()]).collect::<String>()
            )
            .error_count(),
            0
        );
    }
    assert_eq!(codes("2147483647 0"), ["missing-header"]);
    assert!(codes("-2147483648 0").contains(&"variable-too-large"));
    assert_eq!(codes(&format!("atleast(4000{})", ", a".repeat(8000))), ["too-large"]);
}

#[test]
fn formatting_spaces_and_spells_operators() {
    let format = |text: &str, spelling| apply(text, &Document::parse(text).format(spelling));
    assert_eq!(
        format("f( a,b )=( not a||b )&&{ a ,b }   # why \n", Spelling::Unicode),
        "f(a, b) = (¬a ∨ b) ∧ {a, b}   # why\n"
    );
    assert_eq!(format("¬a→□", Spelling::Ascii), "~a -> false");
    assert_eq!(format("P  CNF 2 1 \r\n  1,\t−2 0 c why\r\n", Spelling::Keep), "p cnf 2 1\r\n1 -2 0 c why\r\n");
}
