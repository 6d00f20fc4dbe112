//! Nodes as text for the clipboard: a table with tabs, which a spreadsheet takes as cells.

use std::collections::BTreeSet;
use std::fmt::Display;

use crate::scenario::{Scenario, csv};
use crate::sim::Label;
use crate::sim::radio::network::Station;

pub fn text(scenario: &Scenario, labels: &BTreeSet<Label>) -> String {
    let has_names = labels.iter().any(|label| scenario.names.contains_key(label));
    let width = 4 + usize::from(has_names);
    let line = |cells: [&dyn Display; 5]| csv::line(&cells[..width], b'\t').unwrap_or_default();
    let mut text: Vec<u8> = line([&"id", &"x", &"y", &"rumours", &"name"]);
    for Station { label, position, rumours } in &scenario.stations {
        if labels.contains(label) {
            let name = csv::text(scenario.names.get(label).map_or("", String::as_str));
            text.extend(line([label, &position.x, &position.y, rumours, &name]));
        }
    }
    String::from_utf8_lossy(&text).into_owned()
}
