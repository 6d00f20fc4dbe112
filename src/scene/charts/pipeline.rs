//! Hops from the source against time, with a line for each rumour. In a pipeline they run abreast.

use emath::{Align, Pos2, Rect, pos2, vec2};

use crate::explain::pipeline::{Front, MOST_RUMOURS};
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::typeface::SMALL;
use crate::scene::{Theme, glyphs};
use crate::sim::Round;
use crate::sim::radio::network::Network;
use crate::words::grouped;

pub const NOTHING_MOVED: &str = "No rumour has left its source.";
pub const HEAD_RADIUS: f32 = 10.0;
/// In a tall column the lines would be too steep to follow.
pub const MOST_ASPECT: f32 = 1.15;
const LEAST_TICK_GAP: f32 = 22.0;

/// The rounds in which rumours move, evenly over `rect`, so that a slope is a speed.
pub struct Axes {
    rect: Rect,
    rounds: [Round; 2],
    hops: usize,
    /// The last round that may be shown.
    known: Round,
}

fn hops_by(front: &Front, round: Round) -> usize {
    front.arrivals.partition_point(|&at| at <= round)
}

impl Axes {
    /// The axes and their labels fill `whole`. There are none until a rumour has moved.
    pub fn of<'a>(
        fronts: impl Iterator<Item = &'a Front> + Clone,
        known: Round,
        whole: Rect,
    ) -> Option<Self> {
        let arrivals = || fronts.clone().flat_map(|front| &front.arrivals[..hops_by(front, known)]);
        Some(Self {
            rect: Rect::from_min_max(whole.min + vec2(34.0, 12.0), whole.max - vec2(12.0, 22.0)),
            rounds: [*arrivals().min()?, *arrivals().max()?],
            hops: fronts.clone().map(|front| hops_by(front, known)).max()?,
            known,
        })
    }

    fn at(&self, round: Round, hops: usize) -> Pos2 {
        let [from, to] = self.rounds;
        let share = (round.clamp(from, to) - from) as f32 / (to - from).max(1) as f32;
        self.rect.lerp_inside(vec2(share, 1.0 - hops as f32 / self.hops as f32))
    }

    pub fn round_at(&self, x: f32) -> Round {
        let ([from, to], share) = (self.rounds, (x - self.rect.left()) / self.rect.width());
        from + (f64::from(share.clamp(0.0, 1.0)) * (to - from) as f64).round() as Round
    }
}

/// How to read the chart.
pub fn notes(network: &Network) -> Vec<String> {
    let key = "A line for each rumour: how many hops it has come from its source.".to_owned();
    let cut = (network.rumour_count() > MOST_RUMOURS)
        .then(|| format!("The first {MOST_RUMOURS} are shown."));
    [key].into_iter().chain(cut).collect()
}

pub fn draw(axes: &Axes, fronts: &[Front], now: Round, theme: &Theme) -> Sketch {
    let mut sketch = frame(axes, theme);
    let x = axes.at(now, 0).x;
    sketch.line(
        pos2(x, axes.rect.top() - 6.0),
        pos2(x, axes.rect.bottom()),
        Stroke::solid(2.0, theme.ink),
    );
    let (mut heads, mut taken) = (Sketch::default(), Vec::<Pos2>::new());
    for front in fronts {
        let colour = glyphs::rumour_colour(front.rumour, fronts.len(), theme);
        let (past, all) = (hops_by(front, now), hops_by(front, axes.known));
        let points: Vec<Pos2> =
            (1..).zip(&front.arrivals[..all]).map(|(hops, &round)| axes.at(round, hops)).collect();
        for (count, stroke) in [
            (all, Stroke::solid(1.5, theme.wash(colour, 0.45))),
            (past, Stroke::solid(3.0, colour)),
        ] {
            if count > 1 {
                sketch.path(points[..count].to_vec(), stroke);
            }
        }
        // Moved aside, a head would stand at a false round, so a crowded one is only a dot.
        match points[..past].last().copied() {
            Some(head) if taken.iter().any(|other| other.distance(head) < 1.9 * HEAD_RADIUS) => {
                sketch.circle(head, 4.0, colour, Stroke::solid(1.0, theme.ground))
            }
            Some(head) => {
                taken.push(head);
                glyphs::diamond(&mut heads, head, HEAD_RADIUS, front.rumour, colour, theme);
            }
            None => {}
        }
    }
    sketch.shapes.append(&mut heads.shapes);
    sketch
}

fn frame(axes: &Axes, theme: &Theme) -> Sketch {
    let (rect, rounds, mut sketch) = (axes.rect, axes.rounds, Sketch::default());
    let plain = TextStyle::plain(SMALL, theme.soft_ink);
    let (before, centred) = (plain.aligned(Align::Max), plain.aligned(Align::Center));
    let every = (axes.hops as f32 * LEAST_TICK_GAP / rect.height()).ceil().max(1.0) as usize;
    for hops in (0..=axes.hops).step_by(every) {
        let y = axes.at(rounds[0], hops).y;
        sketch.line(pos2(rect.left(), y), pos2(rect.right(), y), Stroke::solid(1.0, theme.border));
        match hops {
            0 => sketch.text(pos2(rect.left() - 4.0, y), "hops", before),
            _ => sketch.text(pos2(rect.left() - HEAD_RADIUS - 4.0, y), hops, before),
        }
    }
    let y = rect.bottom() + 12.0;
    sketch.text(pos2(rect.left(), y), grouped(rounds[0]), plain);
    sketch.text(pos2(rect.center().x, y), "round", centred);
    sketch.text(pos2(rect.right(), y), grouped(rounds[1]), before);
    sketch
}
