//! Small files like those that people bring, each with its right result.

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

#[derive(Debug)]
struct Opened {
    points: Vec<(f64, f64)>,
    info: Value,
    notices: String,
}

/// Gives the error's text if the file is refused.
fn open(name: &str, columns: Option<&str>) -> Result<Opened, String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/positions").join(name);
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sinrlab"));
        command.args(arguments).arg(&path).args(columns.map(|it| format!("--columns={it}")));
        command.current_dir(&folder).output().unwrap()
    };
    let described = run(&["info", "--json"]);
    let notices = String::from_utf8(described.stderr).unwrap();
    if !described.status.success() {
        return Err(notices);
    }
    run(&["render", "-o", "nodes.csv"]);
    let mut table = csv::Reader::from_path(folder.path().join("nodes.csv")).unwrap();
    let point = |row: csv::StringRecord| (row[1].parse().unwrap(), row[2].parse().unwrap());
    let points = table.records().map(|row| point(row.unwrap())).collect();
    Ok(Opened { points, info: serde_json::from_slice(&described.stdout).unwrap(), notices })
}

#[track_caller]
fn assert_notice(opened: &Opened, words: &str) {
    assert!(opened.notices.contains(words), "{}", opened.notices);
}

/// What follows each `--columns` that a message offers.
fn offers(message: &str) -> Vec<&str> {
    message.split("`--columns ").skip(1).filter_map(|rest| rest.split('`').next()).collect()
}

#[test]
fn each_file_gives_its_nodes_and_its_notice() {
    for (name, count, first, notice) in [
        ("cooja-positions-static.dat", 4, (12.5, 40.25), "as id, time, x and y"),
        ("cooja-positions-moving.dat", 2, (0.0, 0.0), "ignored 2 movements"),
        ("cooja-range-zero.csc", 3, (0.0, 0.0), "ignored the range of 0 on line 2"),
        ("cooja-range-zero.csc", 3, (0.0, 0.0), "no range was given; using 34.79"),
        ("cooja-dgrm.csc", 3, (0.0, 0.0), "ignored the radio's 1 listed link"),
        ("ns2-n0.tcl", 3, (100.0, 200.0), "ignored 1 movement"),
        ("ns2-base-station.tcl", 3, (10.0, 20.0), "`BS(0)`"),
        ("ns2-semicolon.tcl", 2, (10.0, 20.0), "its id plus 1"),
        ("missing-latlon.csv", 2, (-377.611, -555.8905), "no position: line 3 (`2`)"),
        ("networkx-pos.json", 4, (0.13436424411240122, 0.8474337369372327), "read `nodes`"),
        ("pairs.json", 3, (10.5, 20.5), "as x and y"),
        ("r-write-table.txt", 3, (10.5, 20.5), "the rows' names"),
        ("book.xlsx", 3, (10.5, 20.5), "no ids"),
        ("matlab-matrix.m", 4, (10.5, 20.5), "as x and y"),
        ("bracketed-pair.txt", 3, (40.0, 80.0), "read its pairs as x and y"),
        ("count-and-range-first.txt", 3, (10.5, 20.5), "skipped line 1, `3 25`"),
        ("multiline-quote-before.csv", 2, (10.5, 20.5), "ignored 1 column: `note`"),
        ("version-column.csv", 3, (0.0, 0.0), "ignored 1 column: `fw_version`"),
        ("newest-first.csv", 2, (0.0, 0.0), "ignored 2 movements"),
        ("named-max.csv", 3, (0.0, 0.0), "no ids"),
        (
            "pair-of-degrees.csv",
            3,
            (52.52, 13.405),
            "use `--columns id,latitude,longitude` to project",
        ),
        (
            "cooja-lossy.csc",
            2,
            (0.0, 0.0),
            "interference range `100.0`, success ratio tx `0.8` and success ratio rx `0.5`",
        ),
        ("filtered.xlsx", 5, (0.0, 0.0), "hidden or filtered rows, which are read like any other"),
        ("windows-1250.csv", 3, (0.5, 0.0), "read it as windows-1250"),
    ] {
        let opened = open(name, None).unwrap();
        assert_eq!((opened.points.len(), opened.points[0]), (count, first), "{name}");
        assert_notice(&opened, notice);
    }
    let at = |name: &str| open(name, None).unwrap().points;
    assert_eq!(at("cooja-positions-moving.dat"), [(0.0, 0.0), (10.0, 0.0)]);
    assert_eq!(at("ns2-n0.tcl"), [(100.0, 200.0), (250.0, 200.0), (400.0, 260.0)]);
    assert_eq!(at("ns2-semicolon.tcl"), [(10.0, 20.0), (30.0, 20.0)]);
    assert_eq!(at("newest-first.csv"), [(0.0, 0.0), (10.0, 0.0)]);
    assert_eq!(at("nested-comment.ron").len(), 4);
    let packed = open("cooja.csc.gz", None).unwrap().info;
    assert_eq!((&packed["nodes"], &packed["range"]), (&json!(3), &json!(50.0)));
    assert!(!open("book.xlsx", None).unwrap().notices.contains("hidden"));
}

#[test]
fn labels_and_names_are_kept() {
    let names = |name: &str| open(name, None).unwrap().info["names"].take();
    assert_eq!(names("label.geojson"), json!({"3": "Gate", "7": "Roof"}));
    assert_eq!(names("windows-1250.csv")["1"], "Łódź Śródmieście");
}

#[test]
fn a_file_that_cannot_be_read_is_refused_with_what_to_do() {
    for (name, words) in [
        ("omnetpp.ini", "this is an OMNeT++"),
        ("nested-pairs.yaml", "this is YAML"),
        ("row-of-x-row-of-y.txt", "transpose the table"),
    ] {
        let cause = open(name, None).unwrap_err();
        assert!(cause.contains(words), "{name}: {cause}");
    }
}

#[test]
fn a_file_that_is_asked_about_opens_with_an_answer_on_offer() {
    for (name, columns, count, first, last) in [
        ("x-y-range-frac.txt", "x,y", 3, (100.0, 40.5), (72.0, 20.0)),
        ("settings-line-first.txt", "x,y", 3, (0.0, 0.0), (590.0, 480.0)),
        ("line-xyz.txt", "x,y", 4, (0.0, 0.0), (3.0, 0.0)),
        ("grid-xyz.txt", "x,y", 4, (0.0, 0.0), (1.0, 1.0)),
        ("sink-line-first.txt", "x,y", 4, (50.0, 50.0), (70.5, 44.0)),
        ("id-kind-xyz-room.csv", "id,-,x,y", 3, (3.25, 7.5), (9.5, 4.75)),
    ] {
        let cause = open(name, None).unwrap_err();
        assert!(offers(&cause).contains(&columns), "{name}: {cause}");
        let placed = open(name, Some(columns)).unwrap().points;
        assert_eq!((placed.len(), placed[0], placed[count - 1]), (count, first, last), "{name}");
    }
    assert_notice(&open("settings-line-first.txt", Some("x,y")).unwrap(), "skipped line 1");
    let cause = open("id-kind-xyz-room.csv", None).unwrap_err();
    assert!(!offers(&cause).iter().any(|columns| columns.starts_with("id,time")), "{cause}");
}

#[test]
fn tsplib_in_decimal_degrees_is_projected() {
    // On WGS 84 at 60°, a degree is 55.8 km to the east and 111.4 km to the north.
    let [a, b, c] = open("geom.tsp", None).unwrap().points[..] else { panic!("three nodes") };
    let km = |to: (f64, f64)| ((to.0 - a.0).hypot(to.1 - a.1) / 100.0).round() / 10.0;
    assert_eq!([km(b), km(c)], [55.8, 111.4]);
    assert!(b.0 - a.0 > 55e3);
}

#[test]
fn degrees_are_projected_or_the_notice_says_how() {
    let assert_projected = |opened: Opened| {
        let [a, b, c] = opened.points[..] else { panic!("three nodes") };
        assert_eq!([(b.0 - a.0).round(), (c.1 - a.1).round()], [1116.0, 1114.0]);
    };
    for name in ["degrees-no-header.csv", "degrees-as-xy.csv"] {
        let opened = open(name, None).unwrap();
        let notice =
            opened.notices.lines().find(|notice| notice.contains("look like degrees")).unwrap();
        assert_projected(open(name, Some(offers(notice)[0])).unwrap());
    }
    for name in ["degrees-xy-and-latlon.csv", "points.geojson"] {
        assert_projected(open(name, None).unwrap());
    }
}
