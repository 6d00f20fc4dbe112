//! The backbone's edges, as the nodes report them.

use crate::sim::NodeIndex;
use crate::sim::radio::network::Network;
use crate::sim::run::moment::Moment;

/// An edge shows once both its ends know that they are in the backbone.
pub struct Backbone {
    /// A node and its box's leader.
    pub within_boxes: Vec<[NodeIndex; 2]>,
    /// A receiver and its sender, ascending.
    pub served: Vec<[NodeIndex; 2]>,
    /// The same, but only once where each end sends to the other.
    pub between_boxes: Vec<[NodeIndex; 2]>,
}

impl Backbone {
    pub fn of(network: &Network, moment: &Moment) -> Self {
        let post = |node: NodeIndex| moment.nodes[node].report.backbone_role.as_ref();
        let (mut within_boxes, mut served): (Vec<[NodeIndex; 2]>, Vec<[NodeIndex; 2]>) =
            Default::default();
        for node in network.nodes() {
            let Some(own) = post(node) else { continue };
            let edge = |label| {
                let other = network.index_of(label).filter(|&other| other != node)?;
                post(other).map(|_| [node, other])
            };
            within_boxes.extend(own.leader.and_then(edge));
            let first: usize = served.len();
            served.extend(own.receives.iter().filter_map(|link| edge(link.1)));
            served[first..].sort_unstable();
        }
        let is_first = |&[a, b]: &[NodeIndex; 2]| a < b || served.binary_search(&[b, a]).is_err();
        let between_boxes = served.iter().copied().filter(is_first).collect();
        Self { within_boxes, served, between_boxes }
    }
}
