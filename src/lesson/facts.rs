//! What a lesson can claim or ask about a moment.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::notation::written;
use super::when;
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::closest_pair::closest_pair;
use crate::explain::theorems::internal_nodes;
use crate::explain::why::Account;
use crate::sim::node::event::EventKind;
use crate::sim::node::report::Report;
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::channel::Reception;
use crate::sim::radio::model::{Constant, Constants};
use crate::sim::run::setup::Setup;
use crate::sim::{Label, NodeIndex};
use crate::words;

/// Where there are two labels, the sender comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Fact {
    Hears(Label, Label),
    Neighbours(Label, Label),
    SameBox(Label, Label),
    Holds(Label, Rumour),
    AnythingBroken,
    EveryoneInformed,
    Connected,
    /// Whether the whole run would keep every guarantee with some smaller δ.
    SmallerDilutionWorks,
    SmallerSelectivityWorks,

    Transmitters,
    ListenersOf(Label),
    DrownedBy(Label, Label),
    Addressee(Label),
    LiveTokens,
    DyingTokens,
    /// The node at which this token has died.
    DiesAt(Label),
    HolderOf(Label),
    LeastToken(Label),
    Parent(Label),
    Children(Label),
    Roots,
    Candidates,
    Leaders,
    Backbone,
    KnownNeighbours(Label),
    RumoursSent,
    Uninformed,
    ClosestPair,

    CountNodes,
    CountRumours,
    CountAwake,
    CountInformed,
    CountBackbone,
    CountInternal,
    /// The most internal nodes of the BTD tree in one box.
    MostInternal,
    SsfLength,
    Dilution,
    Diameter,
    Thread,
    StepNumber,
    InformedAt,
}

#[derive(Clone, Debug, Eq, Deserialize, Serialize)]
pub enum Value {
    Yes,
    No,
    Is(u64),
    /// In any order.
    Are(Vec<u64>),
}

impl Value {
    pub fn of(numbers: Vec<u64>) -> Self {
        if let [only] = numbers[..] { Self::Is(only) } else { Self::Are(numbers) }
    }

    /// Ascending, and each once.
    pub fn numbers(&self) -> Option<Vec<u64>> {
        match self {
            Self::Yes | Self::No => None,
            Self::Is(number) => Some(vec![*number]),
            Self::Are(numbers) => {
                Some(numbers.iter().copied().collect::<BTreeSet<u64>>().into_iter().collect())
            }
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.numbers() == other.numbers() && matches!(self, Self::Yes) == matches!(other, Self::Yes)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.numbers()) {
            (Self::Yes, _) => formatter.write_str("Yes"),
            (_, None) => formatter.write_str("No"),
            (_, Some(numbers)) if numbers.is_empty() => formatter.write_str("None"),
            (_, Some(numbers)) => formatter.write_str(&words::listed(&numbers)),
        }
    }
}

impl Fact {
    /// The nodes and the tokens that it names.
    pub fn labels(self) -> Vec<Label> {
        use Fact::{
            Addressee, Children, DiesAt, DrownedBy, Hears, HolderOf, Holds, KnownNeighbours,
            LeastToken, ListenersOf, Neighbours, Parent, SameBox,
        };
        match self {
            Hears(a, b) | Neighbours(a, b) | SameBox(a, b) | DrownedBy(a, b) => vec![a, b],
            Holds(a, _)
            | ListenersOf(a)
            | Addressee(a)
            | DiesAt(a)
            | HolderOf(a)
            | LeastToken(a)
            | Parent(a)
            | Children(a)
            | KnownNeighbours(a) => vec![a],
            _ => Vec::new(),
        }
    }

    /// Whether its value takes whole runs of its own.
    pub fn takes_runs(self) -> bool {
        matches!(self, Self::SmallerDilutionWorks | Self::SmallerSelectivityWorks)
    }

    pub fn value(self, snapshot: &Snapshot) -> Result<Value, String> {
        let (run, network, moment) = (&*snapshot.run, snapshot.network(), &snapshot.moment);
        let journal = run.journal();
        let node = |label: Label| {
            network.index_of(label).ok_or_else(|| format!("there is no node {label}"))
        };
        let link = |sender: Label, listener: Label| {
            if sender == listener {
                return Err(format!("{} needs two different nodes", written(&self)));
            }
            Ok(Reception { sender: node(sender)?, listener: node(listener)? })
        };
        let whether = |holds: bool| if holds { Value::Yes } else { Value::No };
        let count = |count: usize| Value::Is(count as u64);
        let labelled = |nodes: &mut dyn Iterator<Item = NodeIndex>| all(network.labels(nodes));
        let reporting = |holds: &dyn Fn(Label, &Report) -> bool| {
            all(network.labels(
                network
                    .nodes()
                    .filter(|&node| holds(network.label(node), &moment.nodes[node].report)),
            ))
        };
        let reports = || moment.nodes.iter().map(|view| &view.report);
        Ok(match self {
            Self::Hears(sender, listener) => {
                whether(run.receptions().contains(&link(sender, listener)?))
            }
            Self::Neighbours(a, b) => whether(network.distance(node(a)?, node(b)?) <= 1.0),
            Self::SameBox(a, b) => {
                whether(network.grid_box(node(a)?) == network.grid_box(node(b)?))
            }
            Self::Holds(label, rumour) => whether(run.rumours(node(label)?).holds(rumour)),
            Self::AnythingBroken => whether(!journal.broken.is_empty()),
            Self::EveryoneInformed => whether(journal.informed_at.is_some()),
            Self::Connected => whether(network.is_connected()),
            Self::SmallerDilutionWorks => {
                let (setup, constants) = (run.setup(), run.setup().constants);
                let with = |value: u32| Constants { dilution: Constant::fixed(value), ..constants };
                whether(any_works(setup, (1..setup.dilution.unwrap_or(1)).map(with))?)
            }
            Self::SmallerSelectivityWorks => {
                let (setup, constants) = (run.setup(), run.setup().constants);
                let with = |c: u32| Constants { selectivity: Constant::fixed(c), ..constants };
                // From the c that gives round robin on, all are the same.
                let ids = setup.protocol.ssf_ids.map_or(0, |ids| ids(setup));
                let c = setup.families().iter().map(|family| family.c).max().unwrap_or(1);
                let most = if constants.selectivity == Constant::RoundRobin {
                    ids
                } else {
                    ids.min(c - 1)
                };
                whether(any_works(setup, (1..=most as u32).map(with))?)
            }

            Self::Transmitters => labelled(&mut run.transmitters().iter().copied()),
            Self::ListenersOf(sender) => labelled(&mut moment.air.listeners_of(node(sender)?)),
            Self::DrownedBy(sender, listener) => {
                labelled(&mut Account::of(run, link(sender, listener)?).culprits())
            }
            Self::Addressee(sender) => {
                all(moment.air.sent_by(node(sender)?).and_then(|sent| sent.addressee()))
            }
            Self::LiveTokens => all(journal
                .tokens
                .iter()
                .filter(|life| life.death.is_none())
                .map(|life| life.token)),
            Self::DyingTokens => all(snapshot.events.iter().filter_map(|event| match event.what {
                EventKind::TokenDies { token, .. } => Some(token),
                _ => None,
            })),
            Self::DiesAt(token) => {
                let life = journal.tokens.iter().find(|life| life.token == token);
                all(life.and_then(|life| life.death).map(|death| death.at))
            }
            Self::HolderOf(token) => reporting(&|_, report| report.baton == Some(token)),
            Self::LeastToken(label) => all(moment.nodes[node(label)?].report.least_token),
            Self::Parent(label) => all(moment.nodes[node(label)?].report.parent),
            Self::Children(label) => {
                node(label).map(|_| reporting(&|_, report| report.parent == Some(label)))?
            }
            Self::Roots => reporting(&|_, report| report.is_root),
            Self::Candidates => reporting(&|_, report| report.is_candidate),
            Self::Leaders => reporting(&|label, report| {
                report.backbone_role.as_ref().is_some_and(|post| post.leader == Some(label))
            }),
            Self::Backbone => reporting(&|_, report| report.backbone_role.is_some()),
            Self::KnownNeighbours(label) => all(run.inspect(node(label)?).known_neighbours),
            Self::RumoursSent => {
                all(moment.air.transmissions.iter().filter_map(|sent| sent.rumour))
            }

            Self::Uninformed => labelled(
                &mut network
                    .nodes()
                    .filter(|&node| moment.nodes[node].rumours_held < network.rumour_count()),
            ),

            Self::ClosestPair => labelled(&mut closest_pair(network).into_iter().flatten()),
            Self::MostInternal => count(internal_nodes::most_in_a_box(snapshot)),
            Self::InformedAt => all(journal.informed_at),
            Self::CountNodes => count(network.node_count()),
            Self::CountRumours => count(network.rumour_count()),
            Self::CountAwake => count(journal.counts().awake),
            Self::CountInformed => count(journal.counts().informed),
            Self::CountBackbone => {
                count(reports().filter(|report| report.backbone_role.is_some()).count())
            }
            Self::CountInternal => count(
                all(reports().filter_map(|report| report.parent))
                    .numbers()
                    .map_or(0, |parents| parents.len()),
            ),
            Self::SsfLength => all(run.setup().ssf().map(|ssf| ssf.length())),
            Self::Dilution => all(run.setup().dilution),
            Self::Diameter => all(network.diameter()),
            Self::Thread => all(moment.cue.thread),
            Self::StepNumber => all(journal.step_at(moment.round).map(|step| step.number)),
        })
    }
}

/// Whether a run keeps every guarantee with any of these constants.
fn any_works(setup: &Setup, constants: impl Iterator<Item = Constants>) -> Result<bool, String> {
    /// What starting a run costs, in the units of `Simulation::work`.
    const WORK_FOR_A_NODE: u64 = 100;
    let mut work: u64 = 0;
    for constants in constants {
        let start = setup.with_constants(constants).map_err(|fault| fault.to_string())?.start();
        let run = when::play(start, |run| !run.journal().broken.is_empty())?;
        if run.journal().broken.is_empty() {
            return Ok(true);
        }
        work += run.work() + WORK_FOR_A_NODE * setup.network.node_count() as u64;
        if work > when::MAX_WORK {
            return Err(when::TOO_LONG.to_owned());
        }
    }
    Ok(false)
}

fn all(numbers: impl IntoIterator<Item = impl Into<u64>>) -> Value {
    Value::Are(numbers.into_iter().map(Into::into).collect())
}
