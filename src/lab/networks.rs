//! Families of seeded networks in which one of the paper's parameters is set and the others are
//! held as still as geometry allows.

use rand::rngs::ChaCha8Rng;
use rand::seq::{SliceRandom, index};
use rand::{RngExt, SeedableRng};
use serde::Serialize;

use crate::scenario::generate::Shape;
use crate::sim::Label;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::{MAX_LABEL, MAX_NODES, MAX_RUMOURS, Station};

/// In ranges: groups this far apart and this wide link to the next group, whole, and to no other.
const GROUP_PITCH: f64 = 0.75;
const GROUP_WIDTH: f64 = 0.2;
const GROUP_SIZE: u64 = 3;
const GROUPS: u64 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Variable {
    /// n: uniform networks of mean degree 12, so D grows as √n
    #[value(alias = "n")]
    Nodes,
    /// k: rumours at random nodes of a uniform network
    #[value(alias = "k")]
    Rumours,
    /// D: a row of D + 1 groups of three nodes, so n grows too
    #[value(aliases = ["D", "d"])]
    Diameter,
    /// Δ: a row of five groups that grow, so n grows too; Δ is rounded up to 3m − 1
    #[value(aliases = ["Δ", "delta"])]
    Degree,
    /// g: a lattice with one node moved close to another
    #[value(alias = "g")]
    Granularity,
    /// N: the same uniform networks, with labels drawn from 1 to N
    #[value(alias = "N")]
    MaxLabel,
    /// The same uniform networks, with this many receptions in a hundred lost at random
    Loss,
}

impl Variable {
    pub fn title(self) -> &'static str {
        match self {
            Self::Nodes => "Nodes n",
            Self::Rumours => "Rumours k",
            Self::Diameter => "Diameter D",
            Self::Degree => "Largest degree Δ",
            Self::Granularity => "Granularity g",
            Self::MaxLabel => "Largest possible label N",
            Self::Loss => "Receptions lost, in %",
        }
    }

    pub fn usual_values(self) -> &'static [u64] {
        match self {
            Self::Nodes => &[16, 32, 64, 128, 256],
            Self::Rumours => &[1, 2, 4, 8, 16, 32, 64],
            Self::Diameter => &[2, 4, 8, 16, 32, 64],
            Self::Degree => &[5, 11, 23, 47, 95],
            Self::Granularity => &[4, 64, 1024, 16_384, 262_144],
            Self::MaxLabel => &[64, 256, 1024, 4096, 16_384, 65_535],
            Self::Loss => &[0, 1, 2, 5, 10, 20, 40],
        }
    }

    pub fn check(self, value: u64) -> Result<(), String> {
        let (least, most) = match self {
            Self::Nodes => (1, MAX_NODES as u64),
            Self::Rumours => (1, MAX_RUMOURS),
            Self::Diameter => (1, MAX_NODES as u64 / GROUP_SIZE - 1),
            Self::Degree => (2, 5_000),
            Self::Granularity => (3, 1_000_000_000),
            Self::MaxLabel => (1, u64::from(MAX_LABEL)),
            Self::Loss => (0, 100),
        };
        (least..=most).contains(&value).then_some(()).ok_or_else(|| {
            format!("{} must be from {least} to {most}, but is {value}", self.title())
        })
    }

    /// Whether n is the user's to choose.
    pub fn leaves_nodes_free(self) -> bool {
        !matches!(self, Self::Nodes | Self::Diameter | Self::Degree)
    }

    pub fn node_count(self, value: u64, nodes: u64) -> u64 {
        match self {
            Self::Nodes => value,
            Self::Diameter => (value + 1) * GROUP_SIZE,
            Self::Degree => GROUPS * (value + 1).div_ceil(3),
            Self::Granularity => nodes.max(2),
            Self::Rumours | Self::MaxLabel | Self::Loss => nodes,
        }
    }

    /// The range is 1. `nodes` and `rumours` apply unless the variable decides them. N is at least n.
    pub fn stations(
        self,
        value: u64,
        nodes: u64,
        rumours: u64,
        max_label: Option<Label>,
        seed: u64,
    ) -> Vec<Station> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut positions = match self {
            Self::Nodes => Shape::Uniform.positions(value as usize, &mut random),
            Self::Rumours | Self::MaxLabel | Self::Loss => {
                Shape::Uniform.positions(nodes as usize, &mut random)
            }
            Self::Diameter => groups(value + 1, GROUP_SIZE, &mut random),
            Self::Degree => groups(GROUPS, (value + 1).div_ceil(3), &mut random),
            Self::Granularity => {
                let mut lattice = Shape::Lattice.positions(nodes.max(2) as usize - 1, &mut random);
                let twin = lattice[random.random_range(0..lattice.len())];
                lattice.push(Point::new(twin.x + (value as f64).recip(), twin.y));
                lattice
            }
        };
        positions.shuffle(&mut random);
        let mut stations: Vec<Station> = (1..)
            .zip(positions)
            .map(|(label, position)| Station { label, position, rumours: 0 })
            .collect();
        for _ in 0..if self == Self::Rumours { value } else { rumours } {
            let holder = random.random_range(0..stations.len());
            stations[holder].rumours += 1;
        }
        if let Some(most) = max_label {
            // In the same order for every N, so that nothing else varies.
            let mut labels = index::sample(&mut random, most as usize, stations.len()).into_vec();
            labels.sort_unstable();
            for (station, index) in stations.iter_mut().zip(labels) {
                station.label = index as Label + 1;
            }
        }
        stations
    }
}

fn groups(count: u64, size: u64, random: &mut ChaCha8Rng) -> Vec<Point> {
    let member = |index: u64| {
        let [dx, dy] = [(); 2].map(|()| random.random_range(0.0..GROUP_WIDTH));
        Point::new(GROUP_PITCH * (index / size) as f64 + dx, 0.2 + dy)
    };
    (0..count * size).map(member).collect()
}
