//! Makes a network as small and as plain as it can be while something stays true of it.

use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Station;

/// Up to this many nodes it is cheap to try removing every pair.
const FEW: usize = 12;
/// The steps to which coordinates are rounded, as parts of the range, coarsest first.
const PARTS: [f64; 6] = [1.0, 2.0, 10.0, 100.0, 1e4, 1e9];

/// No one node or rumour can be taken from the result without `holds` becoming false.
pub async fn shrink(
    mut stations: Vec<Station>,
    holds: &impl AsyncFn(&[Station]) -> bool,
) -> Vec<Station> {
    loop {
        while let Some(less) = smaller(&stations, holds).await {
            stations = less;
        }
        stations = tidy(stations, holds).await;
        // Tidying may have freed a node.
        match smaller(&stations, holds).await {
            Some(less) => stations = less,
            None => return stations,
        }
    }
}

async fn smaller(
    stations: &[Station],
    holds: &impl AsyncFn(&[Station]) -> bool,
) -> Option<Vec<Station>> {
    let count: usize = stations.len();
    let without = |is_gone: &dyn Fn(usize) -> bool| -> Vec<Station> {
        (0..count).filter(|&node| !is_gone(node)).map(|node| stations[node]).collect()
    };
    let lengths = std::iter::successors(Some(count / 2), |length| Some(length / 2));
    let stretches = lengths.take_while(|&length| length > 0).flat_map(|length| {
        (0..count.div_ceil(length)).map(move |part| without(&|node| node / length == part))
    });
    let sources = || (0..count).filter(|&node| stations[node].rumours > 0);
    let fewer_rumours = sources().map(|source| {
        let mut less: Vec<Station> = stations.to_vec();
        less[source].rumours -= 1;
        less
    });
    let few: usize = if count <= FEW { count } else { 0 };
    // A source at the end of a tail can go only if another node takes over its rumours.
    let merged_sources = sources().flat_map(|source| {
        (0..few).filter(move |&heir| heir != source).map(move |heir| {
            let mut less: Vec<Station> = stations.to_vec();
            less[heir].rumours += stations[source].rumours;
            less.remove(source);
            less
        })
    });
    let pairs = (0..few).flat_map(|a| (0..a).map(move |b| without(&|node| node == a || node == b)));
    first(stretches.chain(fewer_rumours).chain(merged_sources).chain(pairs), holds).await
}

async fn first(
    choices: impl Iterator<Item = Vec<Station>>,
    holds: &impl AsyncFn(&[Station]) -> bool,
) -> Option<Vec<Station>> {
    for choice in choices {
        if holds(&choice).await {
            return Some(choice);
        }
    }
    None
}

/// Labels 1 to n in the same order and round coordinates, as far as `holds` allows.
async fn tidy(
    mut stations: Vec<Station>,
    holds: &impl AsyncFn(&[Station]) -> bool,
) -> Vec<Station> {
    stations.sort_by_key(|station| station.label);
    let dense: Vec<Station> =
        (1..).zip(&stations).map(|(label, station)| Station { label, ..*station }).collect();
    if holds(&dense).await {
        stations = dense;
    }
    round_coordinates(stations, holds).await
}

/// All nodes together first, which keeps ties, and then each alone.
pub async fn round_coordinates(
    mut stations: Vec<Station>,
    holds: &impl AsyncFn(&[Station]) -> bool,
) -> Vec<Station> {
    let count: usize = stations.len();
    for nodes in std::iter::once(0..count).chain((0..count).map(|node| node..node + 1)) {
        let rounded = |parts: f64| {
            // Adding 0 turns −0 into 0.
            let round = |value: f64| (value * parts).round() / parts + 0.0;
            let mut plainer: Vec<Station> = stations.clone();
            for Station { position, .. } in &mut plainer[nodes.clone()] {
                *position = Point::new(round(position.x), round(position.y));
            }
            plainer
        };
        let choices = PARTS.into_iter().map(rounded);
        let plainer = first(choices.take_while(|plainer| *plainer != stations), holds).await;
        stations = plainer.unwrap_or(stations);
    }
    stations
}
