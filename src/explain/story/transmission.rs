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
use crate::words::{self, agreeing, capitalised, counted, listed_within};

const MOST_LISTENERS: usize = 24;
/// Each group of missers costs a sum over all the transmitters.
const MOST_MISSERS_BLAMED: usize = 12;
const MOST_EFFECTS: usize = 4;

const FOR_FULLER_BOXES: &str = "It is alone in its box, so nobody there can use this. The rule is needed in boxes with \
                                several nodes, and every node follows the same rules.";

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
    let effects = events::groups(effects.of_sender(label));
    let mut result: Vec<String> = effects.iter().take(MOST_EFFECTS).map(Group::sentence).collect();
    let addressee = air.sent_by(sender).and_then(Transmission::addressee);
    let concerns_addressee = |group: &Group| addressee.is_some_and(|to| group.nodes.contains(&to));
    if let Some(to) =
        addressee.filter(|&to| network.index_of(to).is_some_and(|node| missed.contains(&node)))
    {
        result.insert(0, format!("It is meant for node {to}, which does not get it this time."));
    } else if !effects
        .iter()
        .any(|group| is_the_point(group.event.what) || concerns_addressee(group))
    {
        let nothing = match reason.if_no_news.as_str() {
            _ if reason.is_for_box && is_alone_in_box(run, sender) => Some(FOR_FULLER_BOXES),
            _ if heard.is_empty() => Some("With nobody to hear it, nothing changes."),
            "" => effects.is_empty().then_some("Nobody wakes up or learns a rumour."),
            own => Some(own),
        };
        let repeat = reason.is_repeat.then_some("It has sent this before.");
        result.splice(0..0, repeat.into_iter().chain(nothing).map(str::to_owned));
    }
    let rumour = air.sent_by(sender).and_then(|sent| sent.rumour);
    let lacks = |node: &&NodeIndex| rumour.is_some_and(|rumour| !run.rumours(**node).holds(rumour));
    if let deprived @ [_, ..] = &network.labels(missed.iter().filter(lacks).copied())[..] {
        let loss = format!(
            "{} lack[s|] the rumour, and would have learnt it.",
            capitalised(&words::nodes(deprived))
        );
        result.push(agreeing(&loss, deprived.len()));
    }
    Passage {
        nodes: vec![label],
        is_transmission: true,
        is_grave: false,
        rule: reason.rule,
        what: act.sentence(),
        heard: hearing(run, sender, &heard, &missed) + &origin(run, rumour),
        because: reason.because.clone(),
        turn: timetable::turn_of(run, cue, sender, &reason.turn),
        result: result.join(" "),
    }
}

/// Any message wakes sleepers, whatever it is for.
fn is_the_point(effect: EventKind) -> bool {
    effect.is_news() && effect != EventKind::Wakes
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
        return vec![format!("{} in range miss it.", counted(missed.len(), "node"))];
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
