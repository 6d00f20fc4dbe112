//! Informed nodes, awake nodes and live tokens over the run.

use ecolor::Color32;
use emath::{Align, Pos2, Rect, pos2, vec2};

use super::timescale::Timescale;
use crate::scene::Theme;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::typeface::{self, SMALL};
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
    pub stroke: Stroke,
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
    let stroke = |colour: Color32, dash: Option<f32>| Stroke { width: 1.8, colour, dash };
    let mut all = vec![
        Series {
            name: "Informed",
            count: |c| c.informed,
            most: nodes,
            stroke: stroke(theme.rumour, None),
        },
        Series {
            name: "Awake",
            count: |c| c.awake,
            most: nodes,
            stroke: stroke(theme.faint_ink, Some(2.5)),
        },
    ];
    if run.setup().protocol.has(Feature::Tokens) {
        let most = run.journal().tokens.len();
        all.push(Series {
            name: "Live tokens",
            count: |c| c.live_tokens,
            most,
            stroke: stroke(theme.accent, Some(6.0)),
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

/// The plot of `run`, with its phases above, their last rounds below, and a line at round `now`.
pub fn draw(run: &dyn Simulation, now: Round, whole: Rect, theme: &Theme) -> Sketch {
    let (timescale, mut sketch) = (Timescale::of(run), Sketch::default());
    let plot = Rect::from_min_max(whole.min + vec2(36.0, 22.0), whole.max - vec2(2.0, 20.0));
    let at = |[x, y]: [f64; 2]| plot.lerp_inside(vec2(x as f32, 1.0 - y as f32));
    let (plain, rule) = (TextStyle::plain(SMALL, theme.soft_ink), Stroke::solid(1.0, theme.border));
    let before = plain.aligned(Align::Max);
    for (share, name) in [(0.0, "none"), (0.5, "half"), (1.0, "all")] {
        sketch.line(at([0.0, share]), at([1.0, share]), rule);
        sketch.text(at([0.0, share]) - vec2(5.0, 0.0), name, before);
    }
    for band in &timescale.bands {
        let [(_, from), _, (last, to)] = band.knots;
        let (left, right) = (at([from, 1.0]).x, at([to, 1.0]).x);
        sketch.line(pos2(right, whole.top()), pos2(right, plot.bottom()), rule);
        let fitted = |text: &str| typeface::shortened(text, SMALL, false, right - left - 6.0);
        sketch.text(pos2(left + 3.0, whole.top() + 9.0), fitted(band.phase.kind.title), plain);
        sketch.text(pos2(right, plot.bottom() + 12.0), fitted(&grouped(last)), before);
    }
    for series in series(run, theme).iter().rev() {
        let line: Vec<Pos2> = points(run, &timescale, series).into_iter().map(at).collect();
        sketch.path(line, series.stroke);
    }
    let place: f64 = timescale.place_of(now);
    sketch.line(at([place, 0.0]), at([place, 1.0]), Stroke::solid(2.0, theme.ink));
    sketch
}
