//! Who won a comparison and why, from the figures of the network and of the runs.

use super::compare::Entrant;
use crate::sim::Round;
use crate::sim::protocols::{DECAY, Feature, NAIVE_FLOOD, ROUND_ROBIN, Sight};
use crate::words::{counted, grouped};

/// A sentence on the first to inform everyone. If that was luck, another on the first that was sure to.
/// The last is on the shortest schedule with a promise, as only that is known beforehand.
pub fn explain(entrants: &[Entrant]) -> Vec<String> {
    let Some((winner, round)) = quickest(entrants.iter()) else {
        return vec!["None of these informs everyone here.".to_owned()];
    };
    if round == 0 {
        return vec!["Nobody wins: every node holds every rumour from the start.".to_owned()];
    }
    let is_tied: bool =
        entrants.iter().filter(|it| it.trial.informed_at == Some(round)).count() > 1;
    let mut sentences: Vec<String> = vec![format!(
        "{} {}, in {}: {}.",
        winner.protocol.title,
        if is_tied { "ties for first" } else { "wins" },
        counted(round, "round"),
        reason(winner, round, entrants)
    )];
    if !winner.promised {
        sentences.push(match quickest(entrants.iter().filter(|entrant| entrant.promised)) {
            Some((sure, round)) => format!(
                "The first with a promise is {}, in {}: {}.",
                sure.protocol.title,
                counted(round, "round"),
                reason(sure, round, entrants)
            ),
            None => "With these settings none of them comes with a promise.".to_owned(),
        });
    }
    let promised = entrants.iter().filter(|entrant| entrant.promised);
    let schedules = promised.filter_map(|entrant| Some((entrant.protocol, entrant.schedule?)));
    sentences.extend(schedules.min_by_key(|one| one.1).map(|(shortest, rounds)| {
        let rounds: String = counted(rounds, "round");
        format!("{} has the shortest promised schedule, of {rounds}.", shortest.title)
    }));
    sentences
}

/// A tie goes to a protocol with a promise.
fn quickest<'a>(entrants: impl Iterator<Item = &'a Entrant>) -> Option<(&'a Entrant, Round)> {
    let finishers = entrants.filter_map(|entrant| Some((entrant, entrant.trial.informed_at?)));
    finishers.min_by_key(|&(entrant, round)| (round, !entrant.promised))
}

fn reason(entrant: &Entrant, round: Round, all: &[Entrant]) -> String {
    let setup = entrant.setup.as_ref().expect("it has run");
    let (protocol, network, max_label) =
        (setup.protocol, &setup.network, u64::from(setup.max_label()));
    let (n, max_degree, family_length) =
        (grouped(max_label), network.max_degree(), setup.ssf().map(|ssf| ssf.length()));
    let frames = |round: Round| counted(round.div_ceil(max_label), "frame");
    let rival = all.iter().find(|it| *it.protocol == ROUND_ROBIN);
    let round_robin: String = match rival.map(|rival| rival.trial.informed_at) {
        Some(Some(round)) => {
            format!(", while round robin needs {} of N = {n} rounds", frames(round))
        }
        Some(None) => ", while round robin never informs everyone".to_owned(),
        None => String::new(),
    };
    // A protocol from outside may bear that name.
    if *protocol == NAIVE_FLOOD && !protocol.has(Feature::OwnTree) {
        match entrant.trial.failed_receptions {
            0 => "it waits for no turn, and here no reception happens to fail".to_owned(),
            failed => format!(
                "it waits for no turn, and happens to get by despite {}",
                counted(failed, "failed reception")
            ),
        }
    } else if *protocol == DECAY && protocol.has(Feature::Chance) {
        "it tries every chance from 1 down in turn, and the lots happen to fall well enough"
            .to_owned()
    } else if protocol.has(Feature::Chance) {
        format!(
            "with at most {} each, a node draws a turn every {} rounds on average, and the lots \
             happen to fall well enough",
            counted(max_degree, "neighbour"),
            grouped(max_degree + 1)
        )
    } else if *protocol == ROUND_ROBIN {
        format!(
            "it starts at once and needs only {} of N = {n} rounds{}",
            frames(round),
            head_start(round, all)
        )
    } else if matches!(protocol.sight, Sight::AllPositions | Sight::NeighbourPositions)
        && protocol.has(Feature::Backbone)
    {
        format!(
            "it takes turns by box and not by label, to move {} over at most {}{round_robin}",
            counted(network.rumour_count(), "rumour"),
            counted(network.widest_diameter(), "hop")
        )
    } else if family_length.is_some_and(|length| length > round) && protocol.has(Feature::Backbone)
    {
        let within = |rounds: Round| format!(", in a schedule of {}", counted(rounds, "round"));
        format!("it happens to be done early{}", entrant.schedule.map(within).unwrap_or_default())
    } else if let Some(length) = family_length.filter(|&length| length < max_label) {
        format!("its selective family has at most {}{round_robin}", counted(length, "set"))
    } else if let Some(rounds) = entrant.schedule {
        format!("its whole schedule has {}{round_robin}", counted(rounds, "round"))
    } else {
        format!(
            "it gets there with {}{round_robin}",
            counted(entrant.trial.transmissions, "transmission")
        )
    }
}

/// What the quickest of the paper's protocols is doing when round robin is done.
fn head_start(round: Round, all: &[Entrant]) -> String {
    let is_of_paper = |entrant: &&Entrant| {
        entrant.protocol.has(Feature::Backbone) || entrant.protocol.has(Feature::Tokens)
    };
    let Some((rival, informed_at)) = quickest(all.iter().filter(is_of_paper)) else {
        return String::new();
    };
    let preparing: Round = rival.phases.iter().rev().skip(1).map(|phase| phase.rounds).sum();
    if preparing < round || informed_at <= preparing {
        return String::new();
    }
    format!(
        ", while {} spends {} preparing for its last phase",
        rival.protocol.title,
        counted(preparing, "round")
    )
}
