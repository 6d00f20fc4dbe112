//! Informed nodes, awake nodes and live tokens over the run.

use ecolor::Color32;

use super::timescale::Timescale;
use crate::scene::Theme;
use crate::scene::shape::Pen;
use crate::sim::Round;
use crate::sim::protocols::Feature;
use crate::sim::run::journal::{Counts, Sample};
use crate::sim::run::simulation::Simulation;
use crate::words::grouped;

/// Samples closer than this share of the axis are drawn as one.
const RESOLUTION: f64 = 0.0005;

/// A count, drawn as a share of its greatest possible value.
pub struct Series {
    pub name: &'static str,
    count: fn(Counts) -> usize,
    most: usize,
    pub pen: Pen,
}

impl Series {
    pub fn in_words(&self, counts: Counts) -> String {
        match self.most {
            0 => format!("{} none yet", self.name),
            most => format!("{} {} of {}", self.name, grouped((self.count)(counts)), grouped(most)),
        }
    }
}

pub fn series(run: &dyn Simulation, theme: &Theme) -> Vec<Series> {
    let nodes = run.setup().network.node_count();
    let pen = |colour: Color32, dash: Option<f32>| Pen { width: 1.8, colour, dash };
    let mut all = vec![
        Series {
            name: "Informed",
            count: |c| c.informed,
            most: nodes,
            pen: pen(theme.rumour, None),
        },
        Series {
            name: "Awake",
            count: |c| c.awake,
            most: nodes,
            pen: pen(theme.faint_ink, Some(2.5)),
        },
    ];
    if run.setup().protocol.has(Feature::Tokens) {
        let most = run.journal().tokens.len();
        all.push(Series {
            name: "Live tokens",
            count: |c| c.live_tokens,
            most,
            pen: pen(theme.accent, Some(6.0)),
        });
    }
    all
}

/// A staircase, up to where the recording has come.
pub fn points(run: &dyn Simulation, timescale: &Timescale, series: &Series) -> Vec<[f64; 2]> {
    let mut points: Vec<[f64; 2]> = Vec::new();
    let mut samples: &[Sample] = &run.journal().samples;
    while let [sample, later @ ..] = samples {
        let x = timescale.place_of(sample.round);
        // A large network has far more samples than there is room for.
        let near: Round = timescale.round_at(x + RESOLUTION / 2.0);
        samples = &later[later.partition_point(|next| next.round < near).saturating_sub(1)..];
        let y = (series.count)(sample.counts) as f64 / series.most.max(1) as f64;
        if points.last().is_some_and(|last| last[1] == y) {
            continue;
        }
        match points.as_mut_slice() {
            [] => points.push([x, y]),
            [_, .., last] if x - last[0] < RESOLUTION => last[1] = y,
            &mut [.., [_, before]] => points.extend([[x, before], [x, y]]),
        }
    }
    points.extend(points.last().map(|last| [timescale.place_of(run.round()), last[1]]));
    points
}
