//! The observer's census of tokens: where each is, and how each died.

use std::collections::BTreeMap;

use super::Btd;
use super::plan::Stage;
use crate::sim::run::journal::{Death, Journal, TokenLife};
use crate::sim::run::observer::World;
use crate::sim::{Label, NodeIndex};

/// A node that holds a token or has been offered it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Carrier {
    pub node: NodeIndex,
    pub token: Label,
    pub destination: Option<Label>,
    pub stage: Stage,
}

#[derive(Clone, Debug, Default)]
pub struct Census {
    carriers: BTreeMap<NodeIndex, Carrier>,
    /// The number of carriers of each live token.
    live: BTreeMap<Label, usize>,
}

impl Census {
    /// Returns whether the stage of the slowest token may have changed.
    pub fn update(&mut self, world: &World<Btd>, journal: &mut Journal) -> bool {
        let mut former: Vec<Carrier> = Vec::new();
        let mut beyond_construction = false;
        for &node in world.touched {
            let carrier = carrier_at(world, node);
            let before = match carrier {
                Some(carrier) => self.carriers.insert(node, carrier),
                None => self.carriers.remove(&node),
            };
            former.extend(before);
            if let Some(Carrier { token, stage, .. }) = carrier {
                *self.live.entry(token).or_default() += 1;
                beyond_construction |= stage != Stage::Construct;
                if world.round == world.plan.stage_one_end {
                    journal.tokens.push(TokenLife { token, issued: world.round, death: None });
                }
            }
        }
        let live_before = self.live.len();
        for carrier in former {
            let count = self.live.entry(carrier.token).or_insert(1);
            *count -= 1;
            if *count == 0 {
                self.live.remove(&carrier.token);
                if let Ok(index) = journal.tokens.binary_search_by_key(&carrier.token, |t| t.token)
                {
                    journal.tokens[index].death = Some(death(world, carrier));
                }
            }
        }
        beyond_construction || self.live.len() < live_before
    }

    pub fn carriers(&self) -> impl Iterator<Item = Carrier> + '_ {
        self.carriers.values().copied()
    }

    pub fn live_tokens(&self) -> usize {
        self.live.len()
    }

    pub fn heap_bytes(&self) -> usize {
        // A B-tree's nodes are at least half full.
        2 * self.carriers.len() * size_of::<(NodeIndex, Carrier, Label, usize)>()
    }
}

fn carrier_at(world: &World<Btd>, node: NodeIndex) -> Option<Carrier> {
    let traversal = world.nodes[node].traversal.as_ref()?;
    let duty = traversal.duty?;
    Some(Carrier {
        node,
        token: traversal.token,
        destination: duty.destination(),
        stage: duty.stage(),
    })
}

/// The token died with its last carrier if that heard a smaller one, or else at its destination.
fn death(world: &World<Btd>, last: Carrier) -> Death {
    let smaller_at = |node: NodeIndex| world.nodes[node].least_token().filter(|&t| t < last.token);
    let destination = last.destination.and_then(|label| world.network.index_of(label));
    let node = destination.filter(|_| smaller_at(last.node).is_none()).unwrap_or(last.node);
    Death { round: world.round, at: world.network.label(node), beaten_by: smaller_at(node) }
}
