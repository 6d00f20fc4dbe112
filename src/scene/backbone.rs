//! The backbone and the message trees, as the nodes report them.

use emath::Pos2;

use super::cast::MOST_ON_SCREEN;
use super::legend::Key;
use super::shape::{Pen, Sketch};
use super::{Stage, glyphs, routes};
use crate::explain::backbone::Backbone;
use crate::sim::NodeIndex;
use crate::sim::node::report::Report;

pub fn edge_pen(stage: &Stage, crosses_boxes: bool) -> Pen {
    let width = (0.24 * stage.radius).clamp(1.3, 4.5);
    Pen::solid(
        if crosses_boxes { width } else { 0.5 * width },
        stage.standing(stage.theme.backbone),
    )
}

pub fn tree_pen(stage: &Stage) -> Pen {
    Pen::solid((0.19 * stage.radius).clamp(1.2, 3.2), stage.standing(stage.theme.message_tree))
}

/// Which end sends is shown only at a selected node.
pub fn edges(stage: &Stage, backbone: &Backbone, sketch: &mut Sketch) {
    let mut draw = |edges: &[[NodeIndex; 2]], crosses_boxes: bool| {
        let key = Key::BackboneEdge { crosses_boxes };
        let stride: usize = edges.len().div_ceil(MOST_ON_SCREEN).max(1);
        let shown = edges.iter().copied().step_by(if stage.cast.is_sample { stride } else { 1 });
        stage.edges(shown, edge_pen(stage, crosses_boxes), key, sketch);
    };
    // Among dots, the edges within a box are too short to see.
    if stage.has_dots() {
        return draw(&backbone.between_boxes, true);
    }
    draw(&backbone.within_boxes, false);
    draw(&backbone.between_boxes, true);
    for &[receiver, sender] in &backbone.served {
        if (stage.is_selected(receiver) || stage.is_selected(sender))
            && stage.sees_between(receiver, sender)
        {
            let ends: [Pos2; 2] = [stage.at[receiver], stage.at[sender]];
            let route = stage.detour(ends, &stage.room.borrow()).unwrap_or(ends.to_vec());
            let [.., to, at] = routes::start(&route, 0.42 * routes::length(&route))[..] else {
                continue;
            };
            stage.explain(Key::SenderToReceiver);
            glyphs::chevron(sketch, at, to - at, edge_pen(stage, true));
        }
    }
}

pub fn message_trees(stage: &Stage, sketch: &mut Sketch) {
    let edge = |child: NodeIndex| match stage.moment.nodes[child].report {
        Report { least_token: None, parent: Some(parent), .. } => {
            Some([child, stage.network.index_of(parent)?])
        }
        _ => None,
    };
    let edges = stage.nodes().filter_map(edge);
    stage.edges(edges, tree_pen(stage), Key::MessageTree, sketch);
}
