//! The informed curves of a comparison, together on a log axis of rounds.

use emath::{Pos2, Rect, vec2};

use super::axes::{Axes, decades};
use super::sweep::{LOWER_BOUND, colour, log, mark};
use crate::lab::compare::{self, Entrant};
use crate::scene::Theme;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::sim::Round;
use crate::words::grouped;

pub fn draw(entrants: &[Entrant], nodes: usize, area: Rect, theme: &Theme) -> Sketch {
    let ends = entrants.iter().filter_map(|entrant| entrant.informed.last());
    let last: Round = ends.map(|point| point.0).fold(10, Round::max);
    let axes = Axes { area, x: [0.0, log(last as f64) + 0.1], y: [0.0, nodes as f64] };
    let counts = [0, nodes / 2, nodes].map(|count| (count as f64, grouped(count)));
    let mut sketch: Sketch =
        axes.draw("Informed nodes, by round", decades(axes.x), counts.into(), theme);
    let at = |(round, count): (Round, usize)| axes.at(log(round as f64), count as f64);
    if let Some(rounds) = compare::lower_bound(entrants) {
        let (top, style) = (at((rounds, nodes)), TextStyle::plain(13.0, theme.soft_ink));
        sketch.line(at((rounds, 0)), top, Stroke::solid(1.3, theme.ink));
        sketch.text(top + vec2(5.0, 12.0), LOWER_BOUND, style);
    }
    for Entrant { protocol, informed, .. } in entrants {
        let steps = informed.windows(2).flat_map(|pair| [(pair[1].0, pair[0].1), pair[1]]);
        let mut points: Vec<Pos2> =
            informed.first().copied().into_iter().chain(steps).map(at).collect();
        // A large network has far more steps than there is room for.
        points.dedup_by(|next, kept| next.distance(*kept) < 0.5);
        let Some(&end) = points.last() else { continue };
        sketch.path(points, Stroke::solid(2.0, colour(protocol, theme)));
        mark(&mut sketch, protocol, end, theme);
    }
    sketch
}
