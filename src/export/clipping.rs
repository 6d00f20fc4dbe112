//! Nodes as text for the clipboard: a table with tabs, which a spreadsheet takes as cells.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::csv;
use crate::scenario::Scenario;
use crate::sim::Label;
use crate::sim::radio::network::Station;

pub fn text(scenario: &Scenario, labels: &BTreeSet<Label>) -> String {
    let has_names = labels.iter().any(|label| scenario.names.contains_key(label));
    let mut text = format!("id\tx\ty\trumours{}\n", if has_names { "\tname" } else { "" });
    let row = |node: usize| {
        let Station { label, position, rumours } = &scenario.stations[node];
        if labels.contains(label) {
            let name = scenario.names.get(label).map(|name| format!("\t{}", csv::text(name)));
            let (x, y, name) = (position.x, position.y, name.unwrap_or_default());
            let _ = writeln!(text, "{label}\t{x}\t{y}\t{rumours}{name}");
        }
    };
    (0..scenario.stations.len()).for_each(row);
    text
}
