//! Where pasted nodes go, and which labels they get.

use foldhash::HashSet;

use crate::scenario::spacing::Spots;
use crate::scenario::typed::Clipping;
use crate::scenario::{RANGE_MARGIN, Scenario};
use crate::sim::Label;
use crate::sim::radio::geometry::{Point, spanning_lengths};
use crate::sim::radio::network::Station;
use crate::words::{nodes, rounded};

/// In ranges: how far a copy is set to the right of its original, and below it.
const OFFSET: f64 = 0.25;
const MOST_OFFSETS: u32 = 50;

/// Nodes keep their labels and places where those are free. Returns what had to change.
pub fn paste(clipping: &Clipping, scenario: &mut Scenario) -> Vec<String> {
    let mut remarks: Vec<String> = Vec::new();
    if scenario.stations.is_empty() {
        remarks.extend(widen_range(&clipping.stations, &mut scenario.model.range));
    }
    let range = scenario.model.range;
    let mut spots = Spots::new(scenario.stations.iter(), range);
    let shifted = |station: &Station, steps: u32| {
        let by = f64::from(steps) * OFFSET * range;
        Point::new(station.position.x + by, station.position.y - by)
    };
    let is_clear =
        |&steps: &u32| clipping.stations.iter().all(|new| spots.is_free(shifted(new, steps)));
    let steps = (0..MOST_OFFSETS).find(is_clear).unwrap_or(0);
    remarks.extend(
        (steps > 0).then(|| "The place was taken, so the copy is shifted a little.".to_owned()),
    );

    let mut used: HashSet<Label> = scenario.stations.iter().map(|station| station.label).collect();
    let keeps_label: Vec<bool> =
        clipping.stations.iter().map(|new| used.insert(new.label)).collect();
    let mut free = (1..).filter(|label| !used.contains(label));
    let mut relabelled: Vec<Label> = Vec::new();
    for (index, keeps_label) in keeps_label.into_iter().enumerate() {
        let new: &Station = &clipping.stations[index];
        let label = if keeps_label { new.label } else { free.next().unwrap_or(Label::MAX) };
        relabelled.extend((!keeps_label).then_some(label));
        let position = spots.claim_near(shifted(new, steps));
        scenario.stations.push(Station { label, position, rumours: new.rumours });
        scenario.names.extend(clipping.names.get(&new.label).map(|name| (label, name.clone())));
    }
    remarks.extend(
        (!relabelled.is_empty()).then(|| format!("Newly labelled: {}.", nodes(&relabelled))),
    );
    remarks
}

/// On a blank canvas, a range at which most nodes would be alone is in other units than theirs.
fn widen_range(stations: &[Station], range: &mut f64) -> Option<String> {
    let is_usable = |at: Point| at.x.abs().max(at.y.abs()) < 1e30;
    let places: Vec<Point> =
        stations.iter().map(|station| station.position).filter(|&at| is_usable(at)).collect();
    let lengths = spanning_lengths(places);
    lengths.get(lengths.len() / 2).filter(|&&usual| usual > *range * 1.000_001)?;
    *range = RANGE_MARGIN * lengths.last()?;
    Some(format!("The range is now {}, which connects them.", rounded(*range)))
}
