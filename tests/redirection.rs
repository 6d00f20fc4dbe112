//! The binary in a shell that redirects its output to files.
#![cfg(unix)]

use std::fs;
use std::process::Command;

use tempfile::TempDir;

const SWEEP: &str = "sinrlab sweep --vary n --values 5 --protocols btd --seeds 1 --csv";

/// Runs `script` beside a line of three nodes, and gives what it leaves in the file `out`.
fn out_of(script: &str) -> String {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("line.csv"), "id,x,y,rumours\n1,0,0,1\n2,1,0,0\n3,2,0,0\n")
        .unwrap();
    let script = format!("sinrlab() {{ \"$0\" \"$@\"; }}; {script}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_sinrlab")]).current_dir(folder.path());
    shell.output().unwrap();
    fs::read_to_string(folder.path().join("out")).unwrap()
}

#[test]
fn a_redirected_stream_gets_what_a_pipe_gets_after_what_it_held() {
    for command in ["sinrlab run line.csv --protocol round-robin --trace", SWEEP] {
        let piped = out_of(&format!("{command} /dev/stdout | cat > out"));
        assert!(piped.lines().count() > 3, "{piped}");
        assert_eq!(out_of(&format!("{command} /dev/stdout > out")), piped);
        let appended = out_of(&format!("echo old > out; {command} /dev/stdout >> out"));
        assert_eq!(appended, format!("old\n{piped}"));
        let alone = out_of(&format!("{command} out"));
        let appended = out_of(&format!("echo old > out; {command} /dev/fd/3 3>> out"));
        assert_eq!(appended, format!("old\n{alone}"));
    }
}

#[test]
fn a_sweep_that_is_tried_again_keeps_the_last_attempts_rows_meanwhile() {
    // The link still shows the partial file once the sweep has removed it.
    let earlier = "echo old > a.csv; echo earlier > a.csv.partial; ln a.csv.partial out";
    assert!(out_of(&format!("{earlier}; {SWEEP} a.csv")).starts_with("earlier\n"));
}

#[test]
fn a_comparison_tells_when_all_survivors_are_informed() {
    for (crash, cell) in [("3@1", "all survivors"), ("2@1", "never")] {
        let table = out_of(&format!("sinrlab compare line.csv --crash {crash} > out"));
        let row = table.lines().find(|row| row.starts_with("round-robin")).unwrap();
        assert!(row.contains(cell), "{row}");
    }
}
