use std::path::{Path, PathBuf};

use super::tests::{mutated, read};
use super::*;

const BY_HAND: &str = r##"// For week 3.
#![enable(implicit_some)]
Scenario( // opening
    version: 1, title: r#"a "// b"#,
    /* nested /* twice */ ) */
    range: 7, // metres
    description: "",  // to be written
    nodes: [
        // The gate.
        (id: 1, x: 0, y: 0, rumours: 1), /* a */ // b
        (x: 5, // east
         y: 0, // north
         id: 2),
        (id: 3, x: 9, y: 0), // doomed
        // (id: 4, x: 12, y: 0),
    ],
)
// The end."##;

#[test]
fn comments_stay_with_their_fields_and_nodes_and_outlive_them() {
    let mut scenario = read(BY_HAND).scenario;
    scenario.stations.pop();
    scenario.stations[0].position.x = 1.5;
    let text = carried_over(BY_HAND, &ron_format::write(&scenario));
    assert_eq!(
        text,
        r#"// For week 3.
Scenario( // opening
    version: 3,
    title: "a \"// b",
    protocol: "btd",
    /* nested /* twice */ ) */
    range: 7.0, // metres
    alpha: 3.0,
    beta: 1.0,
    epsilon: 0.5,
    dilution: 7,
    selectivity: "round-robin",
    // to be written
    nodes: [
        // The gate.
        (id: 1, x: 1.5, y: 0.0, rumours: 1), /* a */ // b
        (id: 2, x: 5.0, y: 0.0), // east
        // north
        // Of the former node 3:
        // doomed
        // (id: 4, x: 12, y: 0),
    ],
)
// The end.
"#
    );
    assert_eq!(carried_over(&text, &ron_format::write(&scenario)), text);
}

#[test]
fn even_from_a_damaged_file_no_comment_is_lost_and_the_scenario_reads_back() {
    let scenario = read(BY_HAND).scenario;
    let mut tried = 0;
    for seed in 0..3000 {
        let Ok(old) = String::from_utf8(mutated(BY_HAND.as_bytes(), seed)) else { continue };
        let old = old.replace('\r', "\n");
        if text::decode(old.as_bytes(), &mut Vec::new()).is_ok() && ron_format::recognises(&old) {
            let new = carried_over(&old, &ron_format::write(&scenario));
            assert_eq!(read(&new).scenario, scenario, "{old}\n{new}");
            for (_, piece) in ron_text::pieces(&old).filter(|piece| piece.1.starts_with("//")) {
                assert!(new.contains(piece.trim_end()), "{old}\n{new}");
            }
            tried += 1;
        }
    }
    assert!(tried > 2000, "{tried}");
}

#[test]
fn a_name_with_a_dot_in_it_still_gets_its_ending() {
    for (typed, saved) in [
        ("mine", "mine.ron"),
        ("alpha-2.5", "alpha-2.5.ron"),
        ("run.v2", "run.v2.ron"),
        ("my.network", "my.network.ron"),
        ("mine.", "mine.ron"),
        ("mine.RON", "mine.RON"),
        ("fig.pdf", "fig.pdf"),
    ] {
        assert_eq!(with_an_ending(PathBuf::from(typed), "ron"), Path::new(saved));
    }
}

#[test]
fn a_failed_save_says_why_in_plain_words() {
    let folder = tempfile::tempdir().unwrap();
    write_file(&folder.path().join("file"), b"").unwrap();
    for (name, cause) in [
        ("no/such.ron", "cannot save: the folder does not exist"),
        ("file/in.ron", "cannot save: a part of the path is a file and not a folder"),
        (".", "cannot save: it is a folder"),
    ] {
        assert_eq!(write_file(&folder.path().join(name), b"").unwrap_err().cause, cause);
    }
}

#[cfg(unix)]
#[test]
fn saving_through_a_link_keeps_the_link_even_if_it_dangles() {
    use std::os::unix::fs::symlink;
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    for (link, target) in [("a", "b"), ("b", "real"), ("lost", "no/such"), ("loop", "loop")] {
        symlink(target, at(link)).unwrap();
    }
    write_file(&at("a"), b"new").unwrap();
    assert_eq!(std::fs::read(at("real")).unwrap(), b"new");
    assert!(write_file(&at("lost"), b"").unwrap_err().cause.contains("folder does not exist"));
    assert!(write_file(&at("loop"), b"").unwrap_err().cause.contains("circle"));
    assert!(["a", "b", "lost", "loop"].iter().all(|link| at(link).is_symlink()));
}

fn carried_over(old: &str, new: &str) -> String {
    super::comments::carried_over(old, new)
}
