//! The hunt, and the sweeps of N and of loss, as scripts use them.

use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};
use tempfile::TempDir;

fn run(folder: &Path, line: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sinrlab"));
    command.args(line.split_whitespace()).current_dir(folder).output().unwrap()
}

fn answer(folder: &Path, line: &str) -> (i32, Value) {
    let output: Output = run(folder, line);
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

#[test]
fn what_a_hunt_writes_breaks_with_no_flags() {
    let folder = TempDir::new().unwrap();
    for flags in [
        "--as-printed check --range 7.3",
        "--protocol round-robin --crash 77@1 --sources 5",
        "--protocol central --loss 0.2 --max-label 9",
    ] {
        let (status, hunt) = answer(folder.path(), &format!("hunt {flags} --json -o out.ron"));
        let first: &Value = &answer(folder.path(), "run out.ron --json").1["broken"][0];
        assert!(status == 1 && first["round"].is_u64(), "{flags}");
        assert_eq!(
            [&first["name"], &first["round"]],
            ["broken", "round"].map(|it| &hunt["found"][it])
        );
    }
}

#[test]
fn a_hunt_writes_nothing_unless_it_finds_a_break_or_the_slowest_run() {
    let folder = TempDir::new().unwrap();
    let nothing = json!({"protocol": "btd", "tried": 50, "broke": 0, "found": null});
    assert_eq!(answer(folder.path(), "hunt --tries 50 --json -o out.ron"), (0, nothing));
    assert!(!folder.path().join("out.ron").exists());
    let (status, hunt) = answer(folder.path(), "hunt --tries 50 --slowest --json -o out.ron");
    let informed_at: &Value = &answer(folder.path(), "run out.ron --json").1["informed_at"];
    assert!(status == 0 && informed_at.is_u64() && *informed_at == hunt["found"]["round"]);
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    let folder = TempDir::new().unwrap();
    for (line, cause) in [
        ("hunt --sources 1,2,3 --nodes 2", "the flags name 3 nodes"),
        ("hunt --crash 1@0", "rounds count from 1"),
        ("hunt --columns x,y", "--columns"),
        ("hunt --nodes 0", "from 1 to 1,000 nodes"),
        ("hunt --loss 2", "from 0 to 1"),
        ("hunt --max-label 0", "label N"),
        ("hunt --alpha 2", "path loss"),
        ("hunt -o nowhere/out.ron", "the folder does not exist"),
        ("sweep --vary N --values 10", "too few labels for 64 nodes"),
        ("sweep --vary loss --values 0.1", "per cent"),
    ] {
        let output: Output = run(folder.path(), line);
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && error.contains(cause), "{line}: {error}");
    }
}

#[test]
fn a_sweep_varies_the_largest_label_and_the_loss() {
    let folder = TempDir::new().unwrap();
    let points = |flags: &str, key: &str| -> Vec<Value> {
        let line = format!("sweep {flags} --nodes 16 --protocols round-robin --json --plot p.svg");
        let (_, sweep) = answer(folder.path(), &line);
        sweep["series"][0]["points"].as_array().unwrap().iter().map(|it| it[key].clone()).collect()
    };
    // Round robin lasts exactly (n + k)·N rounds.
    assert_eq!(points("--vary N --values 16,1000", "median"), [320.0, 20_000.0]);
    assert_eq!(points("--vary loss --values 0,100", "failed"), [0, 5]);
}

#[test]
fn compare_keeps_its_table_and_calls_no_rival_busy_that_has_informed_everyone() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("v.csv"), "id,x,y,rumours\n1,0,0,0\n40,0.5,0,1\n").unwrap();
    let output: Output = run(folder.path(), "compare v.csv --range 1 --dilution 5");
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.lines().next().unwrap().ends_with("broken") && text.contains("\nbtd "), "{text}");
    assert!(
        text.contains("Selective flooding, in 5 rounds") && !text.contains("preparing"),
        "{text}"
    );
}
