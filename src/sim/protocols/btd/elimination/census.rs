//! The observer's census of tokens: where each is, and how each died.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::narration::TokenDeath;
use crate::sim::node::prelude::*;
use crate::sim::protocols::btd::message::BtdMessage;
use crate::sim::protocols::btd::node::Btd;
use crate::sim::protocols::btd::traversal::{Duty, Progress};
use crate::sim::radio::channel::Reception;
use crate::sim::run::handover::{Handover, SentBaton};
use crate::sim::run::journal::{Death, Journal, TokenLife};
use crate::sim::run::observer::World;

/// A node that holds a token or has been offered it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Carrier {
    pub node: NodeIndex,
    pub token: Label,
    pub destination: Option<Label>,
    pub progress: Progress,
    /// Whether it waits for the reply to its check, under the printed rule.
    pub waits: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Census {
    carriers: BTreeMap<NodeIndex, Carrier>,
    /// The same nodes as a set, which is quicker to ask of the many nodes that carry nothing.
    is_carrier: FixedBitSet,
    /// The number of carriers of each live token.
    live: BTreeMap<Label, usize>,
}

impl Census {
    pub fn begin_handover(&self, world: &World<Btd>, journal: &mut Journal) {
        let senders = self.carriers().filter(|it| it.progress == Progress::Construct && !it.waits);
        let baton = |Carrier { node, token, destination, .. }| {
            (token, SentBaton { sender: node, destination, ..SentBaton::default() })
        };
        let (start, end) = (world.round, world.round + world.plan.handover_length());
        let batons = senders.map(baton).collect();
        journal.handovers.swap(0, 1);
        journal.handovers[1] = Handover { start, end, batons, ..Handover::default() };
    }

    /// Returns whether the progress of the slowest token may have changed.
    pub fn update(&mut self, world: &World<Btd>, journal: &mut Journal) -> bool {
        follow_batons(world, &mut journal.handovers[1]);
        let mut former: Vec<Carrier> = Vec::new();
        let mut beyond_construction = false;
        let is_concerned =
            |&node: &NodeIndex| self.is_carrier.contains(node) || carrier_at(world, node).is_some();
        let mut concerned: Vec<NodeIndex> =
            world.touched.iter().copied().filter(is_concerned).collect();
        concerned.sort_unstable();
        for node in concerned {
            // A crashed node can take a token down with it, but issues none.
            let is_real = |carrier: &Carrier| {
                self.live.contains_key(&carrier.token) || !world.disturbance.has_crashed(node)
            };
            if let Some(carrier) = carrier_at(world, node).filter(is_real) {
                let token = carrier.token;
                self.is_carrier.grow_and_insert(node);
                former.extend(self.carriers.insert(node, carrier));
                *self.live.entry(token).or_default() += 1;
                beyond_construction |= carrier.progress != Progress::Construct;
                if world.round == world.plan.stage_one_end {
                    journal.tokens.push(TokenLife { token, issued: world.round, death: None });
                }
            } else if let Some(before) = self.carriers.remove(&node) {
                self.is_carrier.remove(node);
                former.push(before);
            }
        }
        former.retain(|carrier| self.loses_last_carrier(carrier.token));
        for &last in &former {
            self.record_death(last, world, journal);
        }
        beyond_construction || !former.is_empty()
    }

    /// Counts one carrier fewer, and returns whether that leaves the token with none.
    fn loses_last_carrier(&mut self, token: Label) -> bool {
        let count = self.live.entry(token).or_insert(1);
        *count -= 1;
        *count == 0 && self.live.remove(&token).is_some()
    }

    /// The token died with its last carrier if that heard a smaller one, or else at its destination.
    fn record_death(&self, last: Carrier, world: &World<Btd>, journal: &mut Journal) {
        let (network, token) = (world.network, last.token);
        let Ok(index) = journal.tokens.binary_search_by_key(&token, |it| it.token) else { return };
        let smaller_at = |node: NodeIndex| {
            let least = world.nodes[node].least_token();
            least.filter(|&least| least < token && !world.disturbance.has_crashed(node))
        };
        let destination = last.destination.and_then(|label| network.index_of(label));
        let node = destination.filter(|_| smaller_at(last.node).is_none()).unwrap_or(last.node);
        let miss = match last.progress {
            Progress::Construct => journal.handovers[1]
                .batons
                .get(&token)
                .and_then(|it| it.last_miss.filter(|_| it.received_by.is_none())),
            _ => destination.map(|listener| world.miss(last.node, listener)),
        };
        let is_prevented = node != last.node && miss.is_some_and(|miss| miss.mishap.is_some());
        let beaten_by = smaller_at(node).filter(|_| !is_prevented);
        let miss = miss.filter(|_| beaten_by.is_none());
        let warning = beaten_by.and_then(|_| world.nodes[node].traversal.as_ref()?.heard);
        let death = Death { round: world.round, at: network.label(node), beaten_by, warning, miss };
        journal.tokens[index].death = Some(death);
        if let Some(sink) = world.sink {
            let (sender, tokens_left) =
                (network.label(last.node), self.live.keys().copied().collect());
            let event = TokenDeath { token, sender, death, tokens_left };
            sink.set_author(death.at, None);
            sink.write(EventKind::TokenDies { token }, || event.narrate(world.plan));
        }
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
            + self.is_carrier.len() / 8
    }
}

fn carrier_at(world: &World<Btd>, node: NodeIndex) -> Option<Carrier> {
    let traversal = world.nodes[node].traversal.as_ref()?;
    let duty = traversal.duty?;
    Some(Carrier {
        node,
        token: traversal.token,
        destination: duty.destination(),
        progress: duty.progress(),
        waits: matches!(duty, Duty::Await { .. }),
    })
}

fn follow_batons(world: &World<Btd>, handover: &mut Handover) {
    if handover.batons.is_empty() {
        return;
    }
    handover.shared_rounds += u64::from(world.transmitters.len() > 1);
    for (&sender, message) in world.transmitters.iter().zip(world.messages) {
        let Some(sent) = message.token().and_then(|token| handover.batons.get_mut(&token)) else {
            continue;
        };
        sent.is_echoed |= matches!(message, BtdMessage::Echo { .. });
        if let Some(baton) = message.baton(world.network.label(sender))
            && let Some(listener) = world.network.index_of(baton.to)
        {
            sent.is_sent = true;
            match world.heard.binary_search(&Reception { sender, listener }) {
                Ok(_) => sent.received_by = Some(listener),
                Err(_) => sent.last_miss = Some(world.miss(sender, listener)),
            }
        }
    }
}
