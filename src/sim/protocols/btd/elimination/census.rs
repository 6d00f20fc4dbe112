//! The observer's census of tokens: where each is, and how each died.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::checks::Flights;
use crate::sim::node::event::EventKind;
use crate::sim::node::reason::Reason;
use crate::sim::protocols::btd::Btd;
use crate::sim::protocols::btd::plan::Stage;
use crate::sim::protocols::btd::traversal::{Duty, Traversal};
use crate::sim::run::journal::{Death, Journal, TokenLife};
use crate::sim::run::observer::World;
use crate::sim::{Label, NodeIndex};
use crate::words::{grouped, listed};

/// A node that holds a token or has been offered it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Carrier {
    pub node: NodeIndex,
    pub token: Label,
    pub destination: Option<Label>,
    pub stage: Stage,
    /// Under the printed rule, for the reply to its check.
    pub waits: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Census {
    carriers: BTreeMap<NodeIndex, Carrier>,
    /// The same nodes. Most that are touched are none of them, and this is quicker to ask.
    is_carrier: FixedBitSet,
    /// The number of carriers of each live token.
    live: BTreeMap<Label, usize>,
}

impl Census {
    /// Returns whether the stage of the slowest token may have changed.
    pub fn update(&mut self, world: &World<Btd>, flights: &Flights, journal: &mut Journal) -> bool {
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
            let carrier = carrier_at(world, node).filter(is_real);
            let before = match carrier {
                Some(carrier) => {
                    self.is_carrier.grow_and_insert(node);
                    self.carriers.insert(node, carrier)
                }
                None if self.is_carrier.contains(node) => {
                    self.is_carrier.remove(node);
                    self.carriers.remove(&node)
                }
                None => None,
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
        let mut deaths: Vec<(Carrier, Death)> = Vec::new();
        let live_before = self.live.len();
        for carrier in former {
            let count = self.live.entry(carrier.token).or_insert(1);
            *count -= 1;
            if *count == 0 {
                self.live.remove(&carrier.token);
                if let Ok(index) = journal.tokens.binary_search_by_key(&carrier.token, |t| t.token)
                {
                    let death = death(world, flights, carrier);
                    journal.tokens[index].death = Some(death);
                    deaths.push((carrier, death));
                }
            }
        }
        if let Some(sink) = world.sink {
            for (last, death) in deaths {
                sink.set_author(death.at, None);
                sink.write(EventKind::TokenDies { token: last.token }, || {
                    self.obituary(world, last, death)
                });
            }
        }
        beyond_construction || self.live.len() < live_before
    }

    fn obituary(&self, world: &World<Btd>, last: Carrier, death: Death) -> Reason {
        let (token, at, sender) = (last.token, death.at, world.network.label(last.node));
        let mourner =
            world.network.index_of(at).and_then(|node| world.nodes[node].traversal.as_ref());
        let reason = match (mourner.filter(|_| death.beaten_by.is_some()), death.miss) {
            (Some(Traversal { token: smaller, heard_in, .. }), _) => {
                let when = match *heard_in {
                    None => format!("issued the smaller token {smaller} itself"),
                    Some(round) if round == world.round => {
                        format!("hears of the smaller token {smaller} in this round")
                    }
                    Some(round) => {
                        format!("heard of the smaller token {smaller} in round {}", grouped(round))
                    }
                };
                let consequence = match sender == at {
                    true => format!("So it drops token {token}"),
                    false => {
                        format!("So it does not act on node {sender}'s message for token {token}")
                    }
                };
                Reason::default().does(format!("Token {token} dies at node {at}")).because(format!(
                    "Node {at} {when}, and a node serves only the smallest token that it knows. {consequence}."
                ))
            }
            (None, miss) => {
                let why = match miss {
                    Some(miss) => format!(
                        "Node {at} never heard node {sender}'s message, last {} in round {}{}.",
                        if miss.mishap.is_some() { "due" } else { "sent" },
                        grouped(miss.round),
                        miss.circumstance()
                    ),
                    None => "Which lost reception led to this is not known.".to_owned(),
                };
                (Reason::default().does(format!("Token {token} is lost: its message never reached node {at}")))
                    .because(format!("{why} Only the addressee may send a token's next message, and nobody tries again."))
            }
        };
        let turn = match world.plan.ends_smallest_token(world.round) {
            true => format!(
                "This round ends the handover, and no node is left to send token {token}'s next message."
            ),
            false => format!("No node is left to send token {token}'s next message."),
        };
        let left: Vec<Label> = self.live.keys().copied().collect();
        reason.turn(turn).achieves(match left[..] {
            [] => "No token is left.".to_owned(),
            [last] => format!("Only token {last} is left."),
            _ => format!("Tokens {} are left.", listed(&left)),
        })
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
        stage: duty.stage(),
        waits: matches!(duty, Duty::Await { .. }),
    })
}

/// The token died with its last carrier if that heard a smaller one, or else at its destination.
fn death(world: &World<Btd>, flights: &Flights, last: Carrier) -> Death {
    let smaller_at = |node: NodeIndex| {
        world.nodes[node]
            .least_token()
            .filter(|&t| t < last.token && !world.disturbance.has_crashed(node))
    };
    let destination = last.destination.and_then(|label| world.network.index_of(label));
    let node = destination.filter(|_| smaller_at(last.node).is_none()).unwrap_or(last.node);
    let miss = match last.stage {
        Stage::Construct => flights.miss(last.token),
        _ => destination.map(|listener| world.miss(last.node, listener)),
    };
    let is_prevented = node != last.node && miss.is_some_and(|miss| miss.mishap.is_some());
    let beaten_by = smaller_at(node).filter(|_| !is_prevented);
    Death {
        round: world.round,
        at: world.network.label(node),
        beaten_by,
        miss: miss.filter(|_| beaten_by.is_none()),
    }
}
