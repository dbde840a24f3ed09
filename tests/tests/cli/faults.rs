//! Limits, signals, and outputs that fail.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use resolvent_tests::formulas::{self, dimacs};
use resolvent_tests::processes::{self, wait_until_gone};
use resolvent_tests::{Ran, Scratch, binary, example, json, run};

/// Runs a shell line in which `"$0"` is the binary.
fn shell(line: &str, input: &[u8]) -> Ran {
    Ran::of(Command::new("sh").args(["-c", line]).arg(binary()), input)
}

fn start(scratch: &Scratch, text: &str, arguments: &[&str]) -> Child {
    Command::new(binary())
        .args(arguments)
        .arg(scratch.write("formula", text))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn ctrl_c_ends_a_solve_and_leaves_the_old_proof() {
    let scratch = Scratch::default();
    let child = start(&scratch, &dimacs(&formulas::pigeons(13)), &["solve", "--proof", &scratch.write("proof", "old")]);
    let worker = processes::worker_of(child.id());
    processes::signal(child.id(), "INT");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(130), &b"c interrupted\ns UNKNOWN\n"[..]));
    assert_eq!((scratch.read("proof"), scratch.list().len()), ("old".into(), 2));
    wait_until_gone(worker);
}

#[test]
fn a_long_solve_shows_progress_on_a_terminal() {
    let scratch = Scratch::default();
    let formula = scratch.write("formula", dimacs(&formulas::pigeons(13)));
    let ran = shell(
        &format!("TERM=xterm script -qec \"stty cols 100 rows 24; $0 solve {formula} --time-limit 3\" /dev/null"),
        b"",
    );
    assert!(ran.stdout.contains("Solving… ") && ran.stdout.contains("s UNKNOWN"), "{ran:?}");
}

#[test]
fn the_memory_limit_gives_unknown_with_the_cause() {
    let answer = json(dimacs(&formulas::pigeons(13)), "solve --memory-limit 24");
    assert_eq!(
        (answer["verdict"].as_str(), answer["reason"].as_str()),
        (Some("unknown"), Some("memory limit of 24 MiB reached"))
    );
}

#[test]
fn a_full_disk_is_an_error_and_leaves_nothing_half_written() {
    let hard = dimacs(&formulas::pigeons(6));
    for line in ["\"$0\" explain - > /dev/full", "\"$0\" solve - --proof /dev/full"] {
        let ran = shell(line, hard.as_bytes());
        assert!(ran.status == 1 && ran.stderr.contains("No space left"), "{ran:?}");
    }
    let scratch = Scratch::default();
    let ran = shell(
        &format!("trap '' XFSZ; ulimit -f 2; \"$0\" solve - --proof {}", scratch.write("proof", "old")),
        hard.as_bytes(),
    );
    assert!(ran.status == 1 && ran.stderr.contains("cannot write"), "{ran:?}");
    assert_eq!((scratch.read("proof"), scratch.list().len()), ("old".into(), 1));
}

#[test]
fn a_closed_pipe_ends_an_endless_answer() {
    let scratch = Scratch::default();
    let mut child = start(&scratch, "p cnf 200 0", &["models", "--limit", "0"]);
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &*String::from_utf8_lossy(&output.stderr)),
        (Some(1), "error: the output was closed before all of it was written\n")
    );
}

#[test]
fn the_input_is_never_overwritten() {
    let scratch = Scratch::default();
    let formula = scratch.write("formula", example("phi.cnf"));
    std::os::unix::fs::symlink(&formula, scratch.path("link")).unwrap();
    let redirected = shell(&format!("\"$0\" solve - --proof {formula} < {formula}"), b"");
    for ran in [
        run(&["solve", &formula, "--proof", &formula]),
        run(&["solve", &formula, "--proof", &scratch.path("link")]),
        redirected,
    ] {
        assert!(ran.status == 1 && ran.stderr.contains("never overwritten"), "{ran:?}");
    }
    assert_eq!(scratch.read("formula"), example("phi.cnf"));
}

#[test]
fn a_text_past_the_limit_is_refused_in_little_memory() {
    let scratch = Scratch::default();
    std::fs::File::create(scratch.path("sparse")).unwrap().set_len(3 << 30).unwrap();
    let mut member = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    member.write_all("1 0\n".repeat(4 << 20).as_bytes()).unwrap();
    scratch.write("gzip", member.finish().unwrap().repeat(200));
    scratch.write("zstd", zstd::encode_all("1 0\n".repeat(4 << 20).as_bytes(), 1).unwrap().repeat(2000));
    for name in ["sparse", "gzip", "zstd"] {
        let ran = shell(&format!("ulimit -v 600000; ulimit -t 60; \"$0\" solve {}", scratch.path(name)), b"");
        assert!(ran.status == 1 && ran.stderr.contains("limit of 2 GiB"), "{name}: {ran:?}");
    }
}

#[test]
fn huge_numbers_take_no_memory() {
    for command in ["solve", "explain", "core", "repair", "convert", "check"] {
        let ran = shell(
            &format!("ulimit -v 900000; \"$0\" {command} -"),
            b"p cnf 2147483647 2\n2147483647 0\n-2147483647 0\n",
        );
        assert!(matches!(ran.status, 0 | 20) && !ran.stdout.contains("UNKNOWN"), "{command}: {ran:?}");
    }
}
