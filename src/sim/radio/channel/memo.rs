//! Who heard whom, for sets of transmitters that have come before. The receptions depend on that
//! set alone, and a deterministic schedule comes back to the same sets again and again.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet};

use super::reception::{Reception, links_from};
use crate::sim::NodeIndex;
use crate::sim::radio::network::Network;

/// Past this, all is forgotten.
const MOST_BYTES: usize = 16 << 20;
/// Generous for a place in either table.
const BYTES_AN_ENTRY: usize = 128;

/// Senders and listeners, or `None` if every neighbour heard every sender.
type Heard = Option<Box<[[u32; 2]]>>;

/// For one network.
#[derive(Debug, Default)]
pub struct Memo {
    known: HashMap<Box<[NodeIndex]>, Heard>,
    /// The hashes of the sets that have come once. Most random sets never come again.
    seen: HashSet<u64>,
    bytes: usize,
}

impl Memo {
    /// Adds the receptions to `heard`. Returns false if they are not known.
    pub fn recall(
        &self,
        network: &Network,
        transmitters: &[NodeIndex],
        heard: &mut Vec<Reception>,
    ) -> bool {
        match self.known.get(transmitters) {
            None => return false,
            Some(None) => {
                transmitters.iter().for_each(|&sender| heard.extend(links_from(network, sender)))
            }
            Some(Some(links)) => heard.extend(links.iter().map(|&[sender, listener]| Reception {
                sender: sender as NodeIndex,
                listener: listener as NodeIndex,
            })),
        }
        true
    }

    pub fn note(&mut self, network: &Network, transmitters: &[NodeIndex], heard: &[Reception]) {
        if self.bytes > MOST_BYTES {
            *self = Self::default();
        }
        self.bytes += BYTES_AN_ENTRY;
        if self.seen.insert(self.known.hasher().hash_one(transmitters)) {
            return;
        }
        let in_range: usize = transmitters.iter().map(|&node| network.neighbours(node).len()).sum();
        let links = heard.iter().map(|link| [link.sender as u32, link.listener as u32]);
        let links: Heard = (heard.len() < in_range).then(|| links.collect());
        self.bytes += size_of_val(transmitters) + links.as_deref().map_or(0, size_of_val);
        self.known.insert(transmitters.into(), links);
    }
}
