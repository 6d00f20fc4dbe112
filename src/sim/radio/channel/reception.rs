//! A link from a sender to a listener.

use serde::{Deserialize, Serialize};

use crate::sim::NodeIndex;
use crate::sim::radio::network::Network;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Reception {
    pub sender: NodeIndex,
    pub listener: NodeIndex,
}

pub fn links_from(network: &Network, sender: NodeIndex) -> impl Iterator<Item = Reception> {
    network.neighbours(sender).map(move |listener| Reception { sender, listener })
}

/// The neighbours of `sender` that are not among its listeners in `heard`. Both are ascending.
pub fn missers<'a>(
    network: &'a Network,
    heard: &'a [Reception],
    sender: NodeIndex,
) -> impl Iterator<Item = NodeIndex> + 'a {
    let mut heard = heard[heard.partition_point(|link| link.sender < sender)..].iter().peekable();
    let has_missed =
        move |&listener: &NodeIndex| heard.next_if_eq(&&Reception { sender, listener }).is_none();
    network.neighbours(sender).filter(has_missed)
}
