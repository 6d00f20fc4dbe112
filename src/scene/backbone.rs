//! The backbone and the message trees, as the nodes report them.

use emath::Pos2;

use super::legend::Key;
use super::shape::{Pen, Sketch};
use super::{Stage, glyphs};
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

/// An edge shows once both its ends know that they are in the backbone. Which end sends is shown
/// only at a selected node.
pub fn edges(stage: &Stage, sketch: &mut Sketch) {
    let post = |node: NodeIndex| stage.moment.nodes[node].report.post.as_ref();
    // Among dots, the edges within a box are too short to see.
    let is_detailed = !stage.has_dots();
    let mut directed: Vec<[Pos2; 2]> = Vec::new();
    for crosses_boxes in [false, true].into_iter().filter(|&crosses| crosses || is_detailed) {
        let (pen, key) = (edge_pen(stage, crosses_boxes), Key::BackboneEdge { crosses_boxes });
        for (node, own) in stage.network.nodes().filter_map(|node| Some((node, post(node)?))) {
            let senders = own.receives.iter().map(|link| link.1).filter(|_| crosses_boxes);
            let others = senders.chain(own.leader.filter(|_| !crosses_boxes));
            for other in others.filter_map(|label| stage.network.index_of(label)) {
                if other != node
                    && post(other).is_some()
                    && stage.edge([node, other], pen, key, sketch)
                {
                    let is_asked = stage.is_selected(node) || stage.is_selected(other);
                    directed.extend(
                        (crosses_boxes && is_detailed && is_asked)
                            .then(|| [stage.at[other], stage.at[node]]),
                    );
                }
            }
        }
    }
    for [sender, receiver] in directed {
        stage.explain(Key::SenderToReceiver);
        glyphs::chevron(
            sketch,
            sender.lerp(receiver, 0.58),
            receiver - sender,
            edge_pen(stage, true),
        );
    }
}

pub fn message_trees(stage: &Stage, sketch: &mut Sketch) {
    let pen = tree_pen(stage);
    for (child, view) in stage.moment.nodes.iter().enumerate() {
        if let Report { least_token: None, parent: Some(parent), .. } = view.report
            && let Some(parent) = stage.network.index_of(parent)
        {
            stage.edge([child, parent], pen, Key::MessageTree, sketch);
        }
    }
}
