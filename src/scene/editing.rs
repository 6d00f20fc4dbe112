//! The range and the links of a node that is being moved, or is about to be added.

use emath::Pos2;

use super::shape::{Sketch, Stroke};
use super::{DrawContext, Look, Theme, glyphs};
use crate::scenario::Scenario;
use crate::sim::radio::geometry::Point;

pub fn moved_node(ctx: &DrawContext, sketch: &mut Sketch) {
    let Some(node) = ctx.look.marks.range_of.and_then(|label| ctx.network.index_of(label)) else {
        return;
    };
    range(ctx.at[node], ctx.range, ctx.theme, sketch);
    for other in ctx.network.neighbours(node) {
        sketch.line(ctx.at[node], ctx.at[other], link_stroke(ctx.theme));
    }
}

/// It lies over the picture, so its links stop short of the nodes.
pub fn coming_node(scenario: &Scenario, place: Point, look: Look, sketch: &mut Sketch) {
    let Look { camera, frame, theme, .. } = look;
    let (at, reach) = (camera.to_screen(place, frame), scenario.model.reach());
    let radius = camera.node_radius();
    range(at, (reach * camera.scale) as f32, theme, sketch);
    for station in scenario.stations.iter().filter(|other| other.position.distance(place) <= reach)
    {
        let other = camera.to_screen(station.position, frame);
        let way = (other - at).normalized();
        sketch.line(at, other - glyphs::outer_radius(radius) * way, link_stroke(theme));
    }
    sketch.circle(at, radius, theme.wash(theme.accent, 0.2), Stroke::solid(1.5, theme.accent));
}

fn range(at: Pos2, radius: f32, theme: &Theme, sketch: &mut Sketch) {
    sketch.circle(at, radius, theme.accent.gamma_multiply(0.05), Stroke::dashed(1.2, theme.accent));
}

fn link_stroke(theme: &Theme) -> Stroke {
    Stroke::solid(1.6, theme.accent.gamma_multiply(0.7))
}
