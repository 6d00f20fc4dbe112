//! What happened in one round.

use crate::sim::Label;
use crate::sim::engine::Simulation;
use crate::sim::journal::{Death, TokenLife};
use crate::sim::moment::{Moment, Transmission};
use crate::sim::phase::Phase;
use crate::words::{self, capitalised, counted};

const MOST_TOLD: usize = 4;

/// A few sentences, the most important first.
pub fn narrate(run: &dyn Simulation, moment: &Moment) -> Vec<String> {
    let network = &run.setup().network;
    if moment.round == 0 {
        let sources = words::nodes(&network.labels(network.sources()));
        let rumours = counted(network.rumour_count(), "rumour");
        return vec![format!(
            "Every node must learn {rumours}, held by {sources}. Only sources start awake."
        )];
    }
    let died_now =
        |life: &TokenLife| Some(death(life.token, life.death.filter(|d| d.round == moment.round)?));
    let mut sentences: Vec<String> =
        run.journal().tokens.iter().filter_map(died_now).take(MOST_TOLD).collect();
    let sent = &moment.air.transmissions;
    sentences.extend(sent.iter().take(MOST_TOLD).map(|sent| transmission(run, moment, sent)));
    match sent.len() {
        0 => sentences.push("Nobody transmits in this round.".to_owned()),
        count if count > MOST_TOLD => {
            sentences.push(format!("In all, {} transmit.", counted(count, "node")))
        }
        _ => {}
    }
    sentences
}

pub fn death(token: Label, Death { at, beaten_by, .. }: Death) -> String {
    match beaten_by {
        Some(smaller) => format!("Node {at} heard token {smaller}, so token {token} dies here."),
        None => format!("Node {at} never heard token {token}'s message, so the token is lost."),
    }
}

fn transmission(run: &dyn Simulation, moment: &Moment, sent: &Transmission) -> String {
    let network = &run.setup().network;
    let heard: Vec<usize> = moment.air.listeners_of(sent.sender).collect();
    let missed = network.labels(
        network.neighbours(sent.sender).filter(|other| heard.binary_search(other).is_err()),
    );
    let outcome = match (heard.len(), missed.len()) {
        (0, _) => " Nobody hears it.".to_owned(),
        (_, 0) => String::new(),
        (_, 1) => format!(" Node {} does not hear it.", missed[0]),
        _ => format!(" {} do not hear it.", capitalised(&words::nodes(&missed))),
    };
    format!("Node {} {}.{outcome}", network.label(sent.sender), sent.told)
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
