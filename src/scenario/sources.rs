//! Choosing the nodes that start with a rumour.

use std::collections::HashMap;

use crate::sim::Label;
use crate::sim::radio::network::Station;

/// Gives each label one rumour for every time it is listed, and the other nodes none. Fails with a
/// label that no node has.
pub fn assign(stations: &mut [Station], labels: &[Label]) -> Result<(), Label> {
    let mut due: HashMap<Label, u32> = HashMap::new();
    for &label in labels {
        *due.entry(label).or_default() += 1;
    }
    for station in stations {
        station.rumours = due.remove(&station.label).unwrap_or(0);
    }
    due.into_keys().min().map_or(Ok(()), Err)
}

/// Up to `count` labels, ascending: each in turn is the node farthest from those chosen before.
/// The order of `stations` makes no difference.
pub fn far_apart(stations: &[Station], count: usize) -> Vec<Label> {
    let Some(anchor) = stations.iter().min_by_key(|station| station.label) else {
        return Vec::new();
    };
    let mut candidates: Vec<(f64, &Station)> =
        stations.iter().map(|other| (anchor.position.distance(other.position), other)).collect();
    let mut chosen: Vec<Label> = Vec::new();
    while chosen.len() < count
        && let Some(farthest) = (0..candidates.len()).max_by(|&a, &b| {
            let (a, b) = (candidates[a], candidates[b]);
            a.0.total_cmp(&b.0).then(b.1.label.cmp(&a.1.label))
        })
    {
        let source = candidates.swap_remove(farthest).1;
        for (nearest, other) in &mut candidates {
            let away = source.position.distance(other.position);
            *nearest = if chosen.is_empty() { away } else { nearest.min(away) };
        }
        chosen.push(source.label);
    }
    chosen.sort_unstable();
    chosen
}
