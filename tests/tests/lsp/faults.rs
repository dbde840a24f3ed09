//! Processes that die, and loads that pile up.

use fastrand::Rng;
use resolvent_tests::formulas::{self, dimacs, infix_clause};
use resolvent_tests::processes::{self, wait_until_gone, worker_of};
use resolvent_tests::{Client, Scratch, binary, cases, example};
use serde_json::json;

use crate::endless;

fn next_save_works(client: &mut Client) {
    client.edit("f", 0..client.text("f").len(), "a ∧ ¬a");
    client.save("f");
    client.lenses_with("f", "^UNSAT");
}

#[test]
fn a_worker_that_dies_gives_unknown_with_the_cause() {
    for (signal, cause) in [("KILL", "was killed"), ("ABRT", "aborted")] {
        let mut client = Client::plain(json!({"timeLimit": 0}));
        client.open("f", &endless());
        processes::signal(worker_of(client.pid()), signal);
        client.lenses_with("f", &format!("^UNKNOWN · the solver's process {cause}"));
        next_save_works(&mut client);
    }
    let mut client = Client::plain(json!({"timeLimit": 0, "memoryLimit": 24}));
    client.open("f", &endless());
    client.lenses_with("f", "^UNKNOWN · memory limit of 24 MiB reached");
    next_save_works(&mut client);
}

#[test]
fn no_worker_outlives_the_server_or_its_document() {
    let mut client = Client::plain(json!({"timeLimit": 0}));
    client.open("f", &endless());
    let worker = worker_of(client.pid());
    client.close("f");
    wait_until_gone(worker);
    client.open("f", &endless());
    let worker = worker_of(client.pid());
    processes::signal(client.pid(), "KILL");
    wait_until_gone(worker);
}

#[test]
fn replacing_the_binary_does_not_reach_a_running_server() {
    let scratch = Scratch::default();
    // Copied by another process, since a file that this one had open for writing could not be run at once.
    assert!(std::process::Command::new("cp").arg(binary()).arg(scratch.path("resolvent")).status().unwrap().success());
    let mut client = Client::start(scratch.path("resolvent").as_ref(), json!({}), json!({}));
    std::fs::rename(scratch.write("new", "#!/bin/sh\nexit 7"), scratch.path("resolvent")).unwrap();
    client.open("f", "a");
    next_save_works(&mut client);
}

#[test]
fn workers_are_bounded_by_the_cores_and_the_edited_file_goes_first() {
    let cores = std::thread::available_parallelism().unwrap().get();
    let mut client = Client::rich(json!({"timeLimit": 0}));
    (0..200).for_each(|at| client.open(&format!("hard{at}"), &endless()));
    client.open("f", "a");
    worker_of(client.pid());
    for round in 0..300 {
        client.edit("f", 0..client.text("f").len(), &format!("x{round} ∧ ¬x{}", round + round % 2));
        client.save("f");
        client.lenses("f");
        assert!(
            processes::children(client.pid()).into_iter().filter(|&worker| processes::is_alive(worker)).count()
                <= cores
        );
    }
    client.lenses_with("f", "^SAT · checked | x299=1");
    assert!(client.lenses("hard199").starts_with("Solving"));
}

#[test]
fn many_documents_opened_at_once_all_get_their_verdicts() {
    let mut client = Client::rich(json!({}));
    (0..200).for_each(|at| client.open(&format!("f{at}"), &example(["phi.cnf", "psi.cnf"][at % 2])));
    (0..200).for_each(|at| drop(client.lenses_with(&format!("f{at}"), ["^UNSAT", "^SAT"][at % 2])));
}

/// `RESOLVENT_CASES` sets the number of edits.
#[test]
fn memory_stays_flat_through_many_edits() {
    let clauses = formulas::random(1, 300, 600, 3, true);
    let mut client = Client::rich(json!({}));
    client.open("dimacs", &dimacs(&clauses));
    client.open("infix", &clauses.iter().map(|clause| infix_clause(clause, "¬", " ∨ ") + "\n").collect::<String>());
    let (mut rng, edits) = (Rng::with_seed(1), cases(4000));
    let mut sizes = Vec::new();
    for edit in 0..edits {
        let (name, line) = [("dimacs", format!("{} 0\n", rng.i32(1..=300))), ("infix", format!("name{edit} ∨ ¬x1\n"))]
            [edit as usize % 2]
            .clone();
        let at = rng.usize(1..600);
        client.change(name, json!({"line": at, "character": 0}), json!({"line": at + 1, "character": 0}), &line);
        client.diagnostics(name);
        if edit % 101 == 0 {
            client.save(name);
            client.hover(name, "1");
        }
        client.inbox.clear();
        if (edit + 1) % (edits / 4) == 0 {
            sizes.push(processes::status(client.pid(), "VmRSS").unwrap());
        }
    }
    println!("KiB after each quarter of {edits} edits: {sizes:?}");
    assert!(sizes[3] < sizes[1] + 8 * 1024, "{sizes:?}");
}
