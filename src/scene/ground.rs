//! What stays the same all run long: the links and the network's parts.

use emath::{Pos2, Rect};

use super::legend::Key;
use super::shape::{Pen, Sketch};
use super::{Stage, Theme};
use crate::sim::NodeIndex;

/// Shorter links would only grey the picture.
const LEAST_RANGE_FOR_LINKS: f32 = 12.0;
const MOST_LINKS: usize = 25_000;

/// The more links a node has, the fainter each one.
pub fn link_pen(stage: &Stage) -> Pen {
    let degree = 2.0 * stage.network.link_count() as f32 / stage.network.node_count() as f32;
    Pen::solid(1.0, stage.theme.link.gamma_multiply((5.5 / degree).clamp(0.25, 1.0)))
}

pub fn links(stage: &Stage, sketch: &mut Sketch) {
    let is_all_in_view = || stage.at.iter().all(|&at| stage.look.frame.contains(at));
    let has_too_many: bool = stage.network.link_count() > MOST_LINKS && is_all_in_view();
    if stage.range < LEAST_RANGE_FOR_LINKS || stage.cast.is_sample || has_too_many {
        return;
    }
    let onward = |a: NodeIndex| stage.network.neighbours(a).map(move |b| (a, b));
    let visible =
        stage.nodes().flat_map(onward).filter(|&(a, b)| a < b && stage.sees_between(a, b));
    let links: Vec<(NodeIndex, NodeIndex)> = visible.take(MOST_LINKS + 1).collect();
    if links.is_empty() || links.len() > MOST_LINKS {
        return;
    }
    stage.explain(Key::Link);
    let pen = link_pen(stage);
    for (a, b) in links {
        sketch.line(stage.at[a], stage.at[b], pen);
    }
}

/// Shades every node outside the largest connected part.
pub fn cut_off_parts(stage: &Stage, sketch: &mut Sketch) {
    let parts = stage.network.parts();
    let main = parts.iter().rev().max_by_key(|part| part.len());
    for part in parts.iter().filter(|&part| Some(&part[0]) != main.map(|main| &main[0])) {
        for &node in part.iter().filter(|&&node| stage.sees(node)) {
            stage.explain(Key::CutOff);
            cut_off_patch(stage.at[node], 1.7 * stage.clearance(), stage.theme, sketch);
        }
    }
}

pub fn cut_off_patch(at: Pos2, reach: f32, theme: &Theme, sketch: &mut Sketch) {
    let fill = theme.wash(theme.failure, 0.13);
    sketch.rect(Rect::from_pos(at).expand(reach), 0.4 * reach, fill, Pen::NONE);
}
