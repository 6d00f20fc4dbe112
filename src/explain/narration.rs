//! What happened in one round, and why.

use super::events::{self, Happening, Kind};
use super::snapshot::Snapshot;
use super::why::{Account, Verdict};
use crate::sim::node::phase::Phase;
use crate::sim::radio::channel::Reception;
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::words::{self, capitalised, counted};

const MOST_TRANSMISSIONS_TOLD: usize = 2;
const MOST_DETAILS: usize = 3;

pub struct Narration {
    /// A sentence or two.
    pub headline: String,
    /// What came of it.
    pub details: Vec<String>,
}

pub fn narrate(snapshot: &Snapshot) -> Narration {
    let (run, network) = (&*snapshot.run, snapshot.network());
    if snapshot.moment.round == 0 {
        let sources = words::nodes(&network.labels(network.sources()));
        let rumours = counted(network.rumour_count(), "rumour");
        let headline = format!("Every node must learn {rumours}, held by {sources}.");
        return Narration { headline, details: vec!["Only sources start awake.".to_owned()] };
    }
    // These two kinds only repeat what a transmission says.
    let is_news = |kind: Kind| !matches!(kind, Kind::Misses | Kind::BecomesSender);
    let told = events::sentences(snapshot.events.iter().filter(|event| is_news(event.what.kind())));
    let of = |wanted: fn(Kind) -> bool| {
        told.iter().filter(move |sentence| wanted(sentence.0)).map(|sentence| sentence.2.clone())
    };
    let mut sentences: Vec<String> = of(is_headline).collect();
    let turning_points = sentences.len();
    let transmitters = network.labels(run.transmitters().iter().copied());
    if transmitters.len() > MOST_TRANSMISSIONS_TOLD
        || (transmitters.len() > 1 && *run.setup().protocol == NO_PROTOCOL)
    {
        sentences.push(format!("{} transmit at once.", capitalised(&words::nodes(&transmitters))));
        sentences.extend(
            of(|kind| kind == Kind::Transmits)
                .take(1)
                .filter(|_| *run.setup().protocol != NO_PROTOCOL),
        );
    } else {
        sentences.extend(of(|kind| kind == Kind::Transmits));
    }
    let in_headline = if turning_points > 0 { turning_points } else { sentences.len() }
        .clamp(1, MOST_TRANSMISSIONS_TOLD);
    sentences.extend(failure(snapshot));
    if let ([], &[only]) = (run.receptions(), run.transmitters()) {
        sentences.push(format!("Nobody is in range of node {}.", network.label(only)));
    }
    sentences.extend(of(|kind| !is_headline(kind) && kind != Kind::Transmits));
    if sentences.is_empty() {
        sentences.extend(["Nobody transmits.".to_owned(), silence(snapshot).to_owned()]);
    }
    let details = sentences.split_off(in_headline).into_iter().take(MOST_DETAILS).collect();
    Narration { headline: sentences.join(" "), details }
}

fn is_headline(kind: Kind) -> bool {
    matches!(kind, Kind::TokenDies | Kind::TokenIssued | Kind::Retires)
}

/// The failure that matters most: an addressee's, or else one with a culprit.
fn failure(snapshot: &Snapshot) -> Option<String> {
    let (run, network, air) = (&*snapshot.run, snapshot.network(), &snapshot.moment.air);
    let is_addressed = |link: &Reception| {
        air.sent_by(link.sender).and_then(|sent| sent.addressee())
            == Some(network.label(link.listener))
    };
    let link = run
        .failures()
        .into_iter()
        .min_by_key(|link| (!is_addressed(link), air.sent_by(link.listener).is_some()))?;
    let account = Account::of(run, link);
    let cause = match account.verdict {
        Verdict::TransmittingItself => "it is transmitting itself".to_owned(),
        _ => {
            let culprits = network.labels(account.culprits());
            format!(
                "{} drown{} it out",
                words::nodes(&culprits),
                if culprits.len() == 1 { "s" } else { "" }
            )
        }
    };
    let misses = snapshot
        .events
        .iter()
        .filter(|event| matches!(event.what, Happening::Misses { .. }))
        .count();
    let others =
        if misses > 1 { format!(" In all, {misses} receptions fail.") } else { String::new() };
    Some(format!(
        "Node {} misses node {}: {cause}.{others}",
        network.label(link.listener),
        network.label(link.sender)
    ))
}

fn silence(snapshot: &Snapshot) -> &'static str {
    let cue = &snapshot.moment.cue;
    if cue.turn.is_some() {
        "Only the lit boxes may, and no node there is due to send."
    } else if cue.matrix.is_some() {
        "The schedule gives this round to nodes that have nothing to send."
    } else if cue.thread.is_some() {
        "This thread has finished its part of the step."
    } else if *snapshot.run.setup().protocol == NO_PROTOCOL {
        "Click a node to make it transmit."
    } else {
        "No node is due to send."
    }
}

/// When the phase's goal was met, if it has been.
pub fn goal(phase: &Phase) -> Option<String> {
    let (goal, round) = (phase.kind.goal.text()?, phase.goal_met?);
    let when = if round == phase.start {
        "From the phase's start".to_owned()
    } else {
        format!("After round {}", words::grouped(round))
    };
    Some(match phase.end - round {
        0 => format!("{when}, {goal}."),
        left => format!(
            "{when}, {goal}. Nodes cannot know that, so the phase runs on for {}.",
            counted(left, "round")
        ),
    })
}
