//! The manual's table of limits, against the constants that enforce them.

use crate::export::figure::SIDES;
use crate::sim::radio::network::{MAX_LINKS, MAX_NODES, MAX_RUMOURS};
use crate::sim::run::incidents::MOST_INCIDENTS;
use crate::sim::run::setup::MEMORY_BUDGET;
use crate::words::grouped;
use crate::{custom, export, lesson, scenario};

#[test]
fn the_table_of_limits_has_the_figures_of_the_program() {
    let (_, table) = include_str!("../docs/files.md").split_once("## Limits").unwrap();
    let millions = |count: f64| format!("{} million", count / 1e6);
    for (row, figure) in [
        ("Nodes", grouped(MAX_NODES)),
        ("Rumours", grouped(MAX_RUMOURS)),
        ("Links", millions(MAX_LINKS as f64)),
        ("Nodes and rumours together", format!("{} MiB", MEMORY_BUDGET >> 20)),
        ("A file", format!("{} MiB", scenario::MAX_FILE_BYTES >> 20)),
        ("A title, a description or a name", grouped(scenario::MAX_TEXT_LETTERS)),
        ("A lesson", format!("{} steps", lesson::MAX_STEPS)),
        ("A run in a lesson", millions(lesson::MAX_WORK as f64)),
        ("A script", grouped(custom::script::MAX_SCRIPT_LETTERS)),
        ("Incidents", grouped(MOST_INCIDENTS)),
        ("An image", format!("{} to {} pixels", SIDES[0], grouped(SIDES[1]))),
        ("An image", format!("{} frames", grouped(export::MAX_FRAMES))),
    ] {
        let line = table.lines().find(|line| line.starts_with(&format!("| {row} |"))).expect(row);
        assert!(
            line.replace(", ", " ").replace(". ", " ").contains(&format!(" {figure} ")),
            "{figure}: {line}"
        );
    }
}
