//! Other solvers: Debian's, and scripts that lie, hang, crash or stop halfway.

use std::process::{Command, Stdio};

use resolvent_tests::formulas::{self, dimacs};
use resolvent_tests::processes::{self, wait_until_gone};
use resolvent_tests::{Ran, Scratch, binary, eventually, example, run_on};

const SAT: &str = "(a ∨ b) ∧ ¬a";
const UNSAT: &str = "a ∧ ¬a";

fn with_script(text: &str, script: &str, arguments: &[&str]) -> Ran {
    let (scratch, shared) = (Scratch::default(), Scratch::default());
    let command = format!("sh '{}' {{input}} {{proof}} {{model}}", scratch.write("my solver.sh", script));
    let ran = run_on(text, &[arguments, &["-", "--external", &command, "--scratch", &shared.path("")]].concat());
    assert_eq!(shared.list(), [""; 0], "scratch files are left");
    ran
}

#[test]
fn real_solvers_get_clean_dimacs_and_are_believed_only_with_a_certificate() {
    for (name, command) in [
        ("cadical", "cadical"),
        ("cryptominisat5", "cryptominisat5 --verb 0 {input}"),
        ("minisat", "minisat {input} {model}"),
    ] {
        let sat = run_on(example("queens.cnf"), &["solve", "-", "--external", command, "--format", "json"]);
        assert_eq!((sat.status, sat.json()["engine"].as_str()), (10, Some("external")), "{sat:?}");
        let unsat = run_on(example("pigeons.cnf"), &["solve", "-", "--external", command]);
        assert_eq!((unsat.status, unsat.stdout), (0, format!("c {name} says UNSAT; not checked\ns UNKNOWN\n")));
    }
    let drat = run_on(example("pigeons.cnf"), &["solve", "-", "--external", "cadical {input} {proof}"]);
    assert!(drat.status == 0 && drat.stdout.contains("not checked") && drat.stdout.contains("DRAT"), "{drat:?}");
}

#[test]
fn a_checked_proof_feeds_the_explanations() {
    let itself = format!("'{}' solve {{input}} --engine cdcl --proof {{proof}}", binary().display());
    let clauses = formulas::pigeons(4);
    let answer = run_on(dimacs(&clauses), &["explain", "-", "--external", &itself, "--format", "json"]).json();
    assert_eq!(formulas::replay(&clauses, &answer["steps"]).0, Some(Default::default()));
    assert!(run_on(example("scheduling.cnf"), &["core", "-", "--external", &itself]).stdout.contains("A minimal core"));
    let binary_proof = r"printf 'a\376\001\000\002\004\000' > $2; echo s UNSATISFIABLE";
    assert!(with_script(UNSAT, binary_proof, &["explain"]).stdout.contains("C2 = C1 ⋄ C0 = □"));
}

#[test]
fn each_kind_of_bad_answer_is_caught() {
    for (text, script, status, words) in [
        (SAT, "echo s SATISFIABLE; echo '[0,-1,2]' > $3", 10, "v -1 2 0"),
        (SAT, "echo s SATISFIABLE; echo v 1 2 0", 1, "sh gave a wrong answer: the model falsifies C1"),
        (SAT, "echo s SATISFIABLE; printf 'v -1 2'", 1, "cut short"),
        (SAT, "echo s SATISFIABLE; echo s UNSATISFIABLE", 1, "two different verdicts"),
        (SAT, "echo s UNSATISFIABLE; echo 3 0 1 2 0 > $2", 1, "sh gave a wrong proof"),
        (UNSAT, "echo s UNSATISFIABLE; printf '3 0 1' > $2", 1, "sh gave a wrong proof"),
        (UNSAT, "echo s UNSATISFIABLE; echo o 1 1 0 > $2", 0, "FRAT"),
        (UNSAT, "echo s UNSATISFIABLE", 0, "not checked, as it wrote no proof"),
        (SAT, "echo s SATISFIABLE", 0, "not checked, as it gave no model"),
        (SAT, "printf 's SATIS'; exit 10", 0, "gave no verdict"),
        (SAT, "echo no licence >&2; kill -SEGV $$", 0, "segmentation fault and gave no verdict: no licence"),
    ] {
        let ran = with_script(text, script, &["solve"]);
        assert!(ran.status == status && (ran.stdout.clone() + &ran.stderr).contains(words), "{script}: {ran:?}");
    }
    let missing = run_on(SAT, &["solve", "-", "--external", "no-such-solver {input}"]);
    assert!(missing.status == 1 && missing.stderr.contains("cannot run no-such-solver"), "{missing:?}");
}

#[test]
fn the_command_is_not_given_to_a_shell() {
    let scratch = Scratch::default();
    run_on(SAT, &["solve", "-", "--external", &format!("true ; touch {0}/a $(touch {0}/b) > {0}/c", scratch.path(""))]);
    assert_eq!(scratch.list(), [""; 0]);
}

#[test]
fn the_whole_tree_is_stopped_politely_first_however_we_end() {
    for ending in ["time limit", "INT", "TERM", "KILL", "worker"] {
        let (scratch, shared) = (Scratch::default(), Scratch::default());
        let notes = scratch.path("");
        // One descendant ignores the polite signal, and another leaves the process group.
        let script = format!(
            "trap 'touch {notes}/polite; exit' TERM\n(trap '' TERM; exec sleep 300) & a=$!\n{} sleep 300 & echo $$ $a $! > {notes}/draft; mv {notes}/draft {notes}/pids\nwait",
            if ending == "worker" { "" } else { "setsid" }
        );
        let mut command = Command::new(binary());
        command.args([
            "solve",
            &scratch.write("formula", SAT),
            "--scratch",
            &shared.path(""),
            "--external",
            &format!("sh {}", scratch.write("hang", script)),
        ]);
        let mut child = command
            .args(["--time-limit", if ending == "time limit" { "3" } else { "0" }])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let pids = eventually("the solver", || std::fs::read_to_string(scratch.path("pids")).ok());
        match ending {
            "time limit" => {}
            "worker" => processes::signal(processes::worker_of(child.id()), "KILL"),
            signal => processes::signal(child.id(), signal),
        }
        child.wait().unwrap();
        pids.split_whitespace().for_each(|pid| wait_until_gone(pid.parse().unwrap()));
        eventually("the scratch files to go", || shared.list().is_empty().then_some(()));
        assert!(scratch.list().contains(&"polite".into()), "{ending}");
    }
}
