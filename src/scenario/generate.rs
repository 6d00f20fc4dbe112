//! Seeded generators of connected networks.

use std::f64::consts::{PI, TAU};

use clap::ValueEnum;
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::draft::{Draft, Loaded, Overrides};
use super::{InputError, sources};
use crate::sim::Label;
use crate::sim::radio::error::SetupError;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Model, Parameter};
use crate::sim::radio::network::{MAX_NODES, MAX_RUMOURS, Network, Station};
use crate::sim::run::setup::check_room_for;

const MEAN_DEGREE: f64 = 12.0;
/// In ranges: the gap between consecutive nodes of the regular shapes.
const PITCH: f64 = 0.8;
const CLUSTER_SIZE: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Shape {
    /// Scattered over a square, with a mean degree of about 12
    Uniform,
    /// Each node in range of the next only
    Line,
    /// A square lattice in which a node has four neighbours
    Lattice,
    /// A closed line
    Ring,
    /// Tight groups of six, each in range of the next
    Clusters,
    /// A line whose gaps grow by a constant factor
    ExponentialChain,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub shape: Shape,
    pub nodes: usize,
    pub seed: u64,
    /// Dealt to nodes far apart, unless the flags name the sources.
    pub rumours: usize,
}

impl Shape {
    pub fn title(self) -> &'static str {
        match self {
            Self::Uniform => "Uniform",
            Self::Line => "Line",
            Self::Lattice => "Lattice",
            Self::Ring => "Ring",
            Self::Clusters => "Clusters",
            Self::ExponentialChain => "Exponential chain",
        }
    }

    /// Positions in ranges.
    pub fn positions(self, nodes: usize, random: &mut ChaCha8Rng) -> Vec<Point> {
        let indices = (0..nodes).map(|index| index as f64);
        match self {
            Self::Uniform => uniform(nodes, random),
            Self::Line => indices.map(|i| tidy(0.1 + PITCH * i, 0.1)).collect(),
            Self::Lattice => {
                let columns = (nodes as f64).sqrt().ceil();
                let at =
                    |i: f64| tidy(0.1 + PITCH * (i % columns), 0.1 + PITCH * (i / columns).floor());
                indices.map(at).collect()
            }
            Self::Ring => {
                let turn = TAU / nodes.max(2) as f64;
                let radius = PITCH / 2.0 / (turn / 2.0).sin();
                indices
                    .map(|i| tidy(radius * (i * turn).cos(), radius * (i * turn).sin()))
                    .collect()
            }
            Self::Clusters => clusters(nodes, random),
            Self::ExponentialChain => {
                // Doubling, unless that would make the gaps span more than six orders of magnitude.
                let factor = 1e6_f64.powf(1.0 / nodes as f64).min(2.0);
                let gaps = indices.map(|i| PITCH * factor.powf(i + 1.0 - nodes as f64));
                let place = |x: &mut f64, gap: f64| {
                    *x += gap;
                    Some(Point::new(*x, 0.1))
                };
                gaps.scan(0.0, place).collect()
            }
        }
    }
}

impl Recipe {
    pub fn generate(&self, overrides: &Overrides) -> Result<Loaded, InputError> {
        if self.nodes > MAX_NODES {
            return Err(InputError::new(SetupError::TooManyNodes(self.nodes)));
        }
        if self.rumours as u64 > MAX_RUMOURS {
            return Err(InputError::new(SetupError::TooManyRumours(self.rumours as u64)));
        }
        // Choosing so many sources would take long, only to be refused.
        check_room_for((self.nodes * self.rumours) as u64, 0).map_err(InputError::new)?;
        let range = overrides.settings.range.unwrap_or(1.0);
        Parameter::Range.check(range).map_err(|fault| InputError::new(fault).within("--range"))?;
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        let mut positions: Vec<Point> = self.shape.positions(self.nodes, &mut random);
        // Labels in the order of a line or a lattice would flatter the protocols.
        positions.shuffle(&mut random);
        let scaled = positions.iter().map(|at| Point::new(at.x * range, at.y * range));
        let mut stations = labelled(scaled, 0);
        let holders = sources::far_apart(&stations, self.rumours);
        for label in holders.iter().cycle().take(self.rumours) {
            stations[*label as usize - 1].rumours += 1;
        }
        let mut draft = Draft {
            title: format!("{}, n = {}, seed {}", self.shape.title(), self.nodes, self.seed),
            stations,
            states_rumours: true,
            ..Draft::default()
        };
        draft.settings.range = Some(range);
        draft.complete(overrides)
    }
}

fn labelled(positions: impl Iterator<Item = Point>, rumours_of_first: u32) -> Vec<Station> {
    let station = |(label, position): (Label, Point)| Station {
        label,
        position,
        rumours: if label == 1 { rumours_of_first } else { 0 },
    };
    (1..).zip(positions).map(station).collect()
}

/// Rounds to four decimals, which keeps the files readable.
fn tidy(x: f64, y: f64) -> Point {
    Point::new((x * 1e4).round() / 1e4 + 0.0, (y * 1e4).round() / 1e4 + 0.0)
}

/// Nodes outside the largest connected part are drawn again, until there are none.
fn uniform(nodes: usize, random: &mut ChaCha8Rng) -> Vec<Point> {
    let side = side_for_mean_degree(nodes);
    let mut draw = || tidy(random.random_range(0.0..side), random.random_range(0.0..side));
    let mut positions: Vec<Point> = (0..nodes).map(|_| draw()).collect();
    loop {
        let strays: Vec<usize> =
            match Network::new(&labelled(positions.iter().copied(), 1), Model::default()) {
                Ok(network) => {
                    let mut parts: Vec<&Vec<usize>> = network.parts().iter().collect();
                    parts.sort_by_key(|part| part.len());
                    parts.pop();
                    parts.into_iter().flatten().copied().collect()
                }
                Err(SetupError::SamePoint { entry, .. }) => vec![entry],
                Err(_) => Vec::new(),
            };
        if strays.is_empty() {
            return positions;
        }
        for stray in strays {
            positions[stray] = draw();
        }
    }
}

/// Allows for the border, where nodes have fewer neighbours.
fn side_for_mean_degree(nodes: usize) -> f64 {
    // The chance that two points of a unit square are within t ≤ 1 of each other.
    let near = |t: f64| t * t * (PI - t * 8.0 / 3.0 + t * t / 2.0);
    let (mut low, mut high) = (0.0_f64, 1.0_f64);
    for _ in 0..50 {
        let t = low.midpoint(high);
        if near(t) * (nodes as f64 - 1.0) < MEAN_DEGREE { low = t } else { high = t }
    }
    high.recip()
}

/// Centres form a lattice; each group's nodes lie so near its centre that adjacent
/// groups are always in range.
fn clusters(nodes: usize, random: &mut ChaCha8Rng) -> Vec<Point> {
    const SPREAD: f64 = 0.09;
    let columns = nodes.div_ceil(CLUSTER_SIZE).isqrt() + 1;
    let member = |index: usize| {
        let (group, seat) = (index / CLUSTER_SIZE, index % CLUSTER_SIZE);
        // A sector each, so that no two coincide.
        let angle = TAU * (seat as f64 + random.random_range(0.1..0.9)) / CLUSTER_SIZE as f64;
        let radius = SPREAD * random.random_range(0.4..1.0);
        let centre = |cell: usize| 0.3 + PITCH * cell as f64;
        tidy(
            centre(group % columns) + radius * angle.cos(),
            centre(group / columns) + radius * angle.sin(),
        )
    };
    (0..nodes).map(member).collect()
}
