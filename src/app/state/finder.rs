//! Finding a node by its label or its name.

use crate::scenario::Scenario;
use crate::sim::Label;

/// The best first: the very label or name, then those that start so, then names that contain it.
pub fn matches(scenario: &Scenario, query: &str) -> Vec<Label> {
    let query = query.trim().to_lowercase();
    let number = query.strip_prefix("node").unwrap_or(&query).trim_start();
    let is_number = number.parse::<Label>().is_ok();
    let rank = |label: Label| {
        let digits = is_number.then(|| label.to_string());
        let name = scenario.names.get(&label).map(|name| name.to_lowercase());
        let (digits, name) = (digits.as_deref(), name.as_deref());
        let tests = [
            digits == Some(number),
            name == Some(&query),
            query.is_empty() || digits.is_some_and(|digits| digits.starts_with(number)),
            name.is_some_and(|name| name.starts_with(&query)),
            name.is_some_and(|name| name.contains(&query)),
        ];
        Some((tests.into_iter().position(|holds| holds)?, label))
    };
    let mut found: Vec<(usize, Label)> =
        scenario.stations.iter().filter_map(|station| rank(station.label)).collect();
    found.sort_unstable();
    found.into_iter().map(|(_, label)| label).collect()
}
