//! One transmission: who heard it, who missed it, and what they made of it.

use std::collections::HashMap;

use super::{Passage, timetable};
use crate::explain::events::{self, Group};
use crate::explain::why::{Account, Verdict};
use crate::sim::node::event::{Event, EventKind, Mishap};
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::channel::Reception;
use crate::sim::radio::model::Hearing;
use crate::sim::run::moment::{Air, Transmission};
use crate::sim::run::simulation::Simulation;
use crate::sim::schedule::Cue;
use crate::sim::{Label, NodeIndex};
use crate::words::{self, agreeing, capitalised, counted, joined, listed_within};

const MOST_LISTENERS: usize = 24;
/// Each group of missers costs a sum over all the transmitters.
const MOST_MISSERS_BLAMED: usize = 12;
const MOST_OUTCOMES: usize = 5;

/// What each transmission of a round led to, by its sender.
pub struct Effects<'a>(HashMap<Label, Vec<&'a Event>>);

impl<'a> Effects<'a> {
    pub fn of(events: &'a [Event]) -> Self {
        let mut effects: HashMap<Label, Vec<&Event>> = HashMap::new();
        for event in events {
            let is_effect = event.what != EventKind::Transmits && !event.reason.does.is_empty();
            if let Some(sender) = event.sender.filter(|_| is_effect) {
                effects.entry(sender).or_default().push(event);
            }
        }
        Self(effects)
    }

    pub fn of_sender(&self, sender: Label) -> impl Iterator<Item = &'a Event> {
        self.0.get(&sender).into_iter().flatten().copied()
    }
}

pub fn tell(
    run: &dyn Simulation,
    cue: &Cue,
    air: &Air,
    act: &Group<'_>,
    effects: &Effects<'_>,
) -> Passage {
    let (network, label, reason) = (&run.setup().network, act.nodes[0], &act.event.reason);
    let sender = network.index_of(label).unwrap_or_default();
    let (heard, missed) = audience(run, sender);
    let sent: Option<&Transmission> = air.sent_by(sender);
    let (addressee, rumour) =
        (sent.and_then(Transmission::addressee), sent.and_then(|sent| sent.rumour));
    let mut effects = events::groups(effects.of_sender(label));
    effects.sort_by_key(|effect| prominence(effect, addressee));
    let (news, asides) =
        effects.split_at(effects.partition_point(|effect| is_outcome(effect, addressee)));

    let mut outcomes: Vec<String> = (undelivered(run, addressee, &missed).into_iter())
        .chain(news.iter().take(MOST_OUTCOMES).map(Group::sentence))
        .chain(deprived(run, rumour, &missed))
        .collect();
    let (mut what_for, because) = reason.purpose_and_cause();
    if outcomes.is_empty() {
        if !heard.is_empty() && !reason.if_no_news.is_empty() {
            what_for = &reason.if_no_news;
        }
        outcomes.push(String::from(match (&heard[..], &missed[..]) {
            _ if reason.is_for_box && is_alone_in_box(run, sender) => "It is alone in its box.",
            ([], [_, ..]) => "Nobody hears it.",
            _ => "No news.",
        }));
        outcomes.extend(reason.is_repeat.then(|| "It has sent this before.".to_owned()));
    }
    outcomes.extend(asides.iter().take(MOST_OUTCOMES).map(Group::sentence));
    Passage {
        nodes: vec![label],
        is_transmission: true,
        is_grave: false,
        rule: reason.rule,
        what: joined([&act.sentence(), &outcomes[0]]),
        what_for: what_for.to_owned(),
        heard: hearing(run, sender, &heard, &missed) + origin(run, rumour).as_str(),
        because: because.to_owned(),
        turn: timetable::turn_of(run, cue, sender, &reason.turn),
        result: joined(&outcomes[1..]),
    }
}

/// What the addressee makes of a message is its outcome even if nothing changes.
fn is_outcome(effect: &Group<'_>, addressee: Option<Label>) -> bool {
    effect.event.what.is_news() || addressee.is_some_and(|to| effect.nodes.contains(&to))
}

/// Effects are told in ascending order of this.
fn prominence(effect: &Group<'_>, addressee: Option<Label>) -> (u8, usize, bool) {
    let class = match effect.event.what {
        _ if !is_outcome(effect, addressee) => 3,
        EventKind::Learns { .. } => 0,
        // Any message wakes sleepers, whatever it is for.
        EventKind::Wakes => 2,
        _ => 1,
    };
    (class, events::interest(effect.event.what), effect.nodes != addressee.as_slice())
}

fn undelivered(
    run: &dyn Simulation,
    addressee: Option<Label>,
    missed: &[NodeIndex],
) -> Option<String> {
    let to: Label = addressee?;
    let is_missed = missed.contains(&run.setup().network.index_of(to)?);
    is_missed.then(|| format!("Node {to} does not get it this time."))
}

fn deprived(run: &dyn Simulation, rumour: Option<Rumour>, missed: &[NodeIndex]) -> Option<String> {
    let rumour: Rumour = rumour?;
    let lacks = |&node: &NodeIndex| !run.rumours(node).holds(rumour);
    let nodes: Vec<Label> = run.setup().network.labels(missed.iter().copied().filter(lacks));
    let who = capitalised(&words::nodes(&nodes));
    let loss = format!("{who} miss[es|] it, and still lack[s|] the rumour.");
    (!nodes.is_empty()).then(|| agreeing(&loss, nodes.len()))
}

fn is_alone_in_box(run: &dyn Simulation, node: NodeIndex) -> bool {
    let network = &run.setup().network;
    network.neighbours(node).all(|other| network.grid_box(other) != network.grid_box(node))
}

fn origin(run: &dyn Simulation, rumour: Option<Rumour>) -> String {
    let network = &run.setup().network;
    let told = |rumour: Rumour| {
        let source = network.sources().find(|&node| run.rumours(node).own().contains(&rumour))?;
        Some(format!(" The rumour started at node {}.", network.label(source)))
    };
    rumour.and_then(told).unwrap_or_default()
}

/// The neighbours that hear `sender`, and those that do not.
fn audience(run: &dyn Simulation, sender: NodeIndex) -> (Vec<NodeIndex>, Vec<NodeIndex>) {
    let hears = |&listener: &NodeIndex| {
        run.receptions().binary_search(&Reception { sender, listener }).is_ok()
    };
    run.setup().network.neighbours(sender).partition(hears)
}

fn hearing(
    run: &dyn Simulation,
    sender: NodeIndex,
    heard: &[NodeIndex],
    missed: &[NodeIndex],
) -> String {
    let labels = run.setup().network.labels(heard.iter().copied());
    let first = match (labels.len(), missed.len()) {
        (0, 0) => "Nobody is in range.".to_owned(),
        (0, _) => "Nobody hears it.".to_owned(),
        (count, _) => agreeing(
            &format!("Heard by node[|s] {}.", listed_within(&labels, MOST_LISTENERS)),
            count,
        ),
    };
    std::iter::once(first).chain(misses(run, sender, missed)).collect::<Vec<String>>().join(" ")
}

/// One sentence for each cause.
fn misses(run: &dyn Simulation, sender: NodeIndex, missed: &[NodeIndex]) -> Vec<String> {
    let network = &run.setup().network;
    if missed.len() > MOST_MISSERS_BLAMED {
        let crowd: String = match run.transmitters().len() {
            1 => String::new(),
            senders => format!(", while {} transmit at once", counted(senders, "node")),
        };
        return vec![format!("In all, {} in range miss it{crowd}.", counted(missed.len(), "node"))];
    }
    let (mut busy, mut drowned, mut culprits): (Vec<Label>, Vec<Label>, Vec<Label>) =
        Default::default();
    let mut prevented: Vec<(Vec<Label>, String)> = Vec::new();
    for &listener in missed {
        let account = Account::of(run, Reception { sender, listener });
        if let Verdict::Prevented(mishap) = account.verdict {
            let cause = match mishap {
                Mishap::Crashed(_) => "having crashed",
                Mishap::RadioOff(_) => "with the radio off",
                Mishap::Lost => "by an incident",
                Mishap::LostAtRandom => "by a random loss",
            };
            match prevented.iter_mut().find(|known| known.1 == cause) {
                Some(known) => known.0.push(network.label(listener)),
                None => prevented.push((vec![network.label(listener)], cause.to_owned())),
            }
            continue;
        }
        let missers =
            if account.verdict == Verdict::TransmittingItself { &mut busy } else { &mut drowned };
        missers.push(network.label(listener));
        culprits.extend(network.labels(account.culprits()));
    }
    culprits.sort_unstable();
    culprits.dedup();
    let how = if network.model().hearing == Hearing::Graph {
        "in a collision with"
    } else {
        "drowned out by"
    };
    let causes = [
        (drowned, format!("{how} {}", words::nodes(&culprits))),
        (busy, "being busy transmitting".to_owned()),
    ];
    let tell = |(missers, cause): (Vec<Label>, String)| {
        agreeing(
            &format!("{} miss[es|] it, {cause}.", capitalised(&words::nodes(&missers))),
            missers.len(),
        )
    };
    causes.into_iter().chain(prevented).filter(|cause| !cause.0.is_empty()).map(tell).collect()
}

pub fn in_sandbox(run: &dyn Simulation) -> Passage {
    let nodes = run.setup().network.labels(run.transmitters().iter().copied());
    let who = capitalised(&words::nodes(&nodes));
    let (what, heard) = match *run.transmitters() {
        [] => ("Nobody transmits.".to_owned(), "Click a node to make it transmit.".to_owned()),
        [only] => {
            let (heard, missed) = audience(run, only);
            (format!("{who} transmits."), hearing(run, only, &heard, &missed))
        }
        _ => {
            let (heard, missed) = (run.receptions().len(), run.failure_count());
            let tally = format!(
                "Of {} within range, {heard} got through.",
                counted(heard + missed, "reception")
            );
            (format!("{who} transmit at once."), tally)
        }
    };
    Passage { nodes, what, heard, ..Passage::default() }
}
