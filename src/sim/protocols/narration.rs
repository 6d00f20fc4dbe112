//! Which c and δ a phase uses, and why, in words.

use crate::sim::node::family::{Family, Job, Lemma};
use crate::sim::node::phase::Phase;
use crate::sim::run::entry::Feature;
use crate::sim::run::setup::Setup;
use crate::sim::schedule::Ssf;
use crate::words::{counted, grouped};

/// One sentence. There is none for a baseline or a protocol from outside that names no family.
pub fn constants_in_words(phase: &Phase, setup: &Setup) -> Option<String> {
    let crowding: Option<String> = setup.too_little_dilution().map(|delta| {
        format!("δ = {delta} is below the safe value, so boxes that share a round may interfere")
    });
    let Some(family) = phase.family else {
        let Some(delta) = setup.dilution.filter(|_| setup.protocol.has(Feature::Backbone)) else {
            let walk = "This phase needs no c: only the token's holder speaks, so nobody collides.";
            return setup.protocol.has(Feature::Tokens).then(|| walk.to_owned());
        };
        let safe = "no two speakers share a square of the grid, and squares that share a round \
                    are too far apart to drown each other";
        let why: &str = crowding.as_deref().unwrap_or(safe);
        return Some(format!("This phase uses δ = {delta} and needs no c: {why}."));
    };
    let uses: String = uses(family, setup.dilution);
    let why: String = match (family.lemma, crowding.filter(|_| family.job != Job::CollectOnLabels))
    {
        (None, _) => "no lemma proves so small a c, so a guarantee may break".to_owned(),
        (_, Some(crowding)) => crowding,
        (Some(Lemma::Counting), None) => counting(family),
        (Some(Lemma::Averaging), None) => averaging(family.job).to_owned(),
    };
    Some(match (family.job, setup.dilution) {
        (Job::ThreadOne, Some(delta)) => {
            format!("Thread 2 uses δ = {delta}, and Thread 1 uses {uses}: {why}.")
        }
        _ => format!("This phase uses {uses}: {why}."),
    })
}

fn uses(Family { ssf, c, dilution, .. }: Family, usual_dilution: Option<u32>) -> String {
    let turns: String = counted(ssf.length(), "turn");
    let family: String = match ssf {
        Ssf::RoundRobin { ids } if c >= ids => format!("round robin ({turns})"),
        Ssf::RoundRobin { .. } => {
            format!("c = {} (round robin is shortest, with {turns})", grouped(c))
        }
        Ssf::KautzSingleton { .. } => format!("c = {} (an SSF of {turns})", grouped(c)),
    };
    match (dilution, usual_dilution) {
        (Some(delta), _) => format!("{family} and δ = {delta}"),
        (None, Some(_)) => format!("{family} and no dilution"),
        (None, None) => family,
    }
}

fn counting(Family { job, ssf, c, .. }: Family) -> String {
    let (who, place) = match job {
        Job::Collect => ("source", "its box"),
        Job::Election => ("candidate", "its box"),
        Job::CollectOnLabels | Job::StageOne => ("source", "the network"),
        Job::ThreadOne => ("root", "the network"),
        Job::Handover => ("token", "the network"),
        Job::Spreading => ("internal node", "the network"),
        Job::Flooding | Job::Unknown => ("node", "the network"),
    };
    match ssf {
        Ssf::RoundRobin { .. } => format!("each {who} has a turn in which it is alone in {place}"),
        Ssf::KautzSingleton { .. } => format!(
            "with at most {}, each has a turn in which it is alone in {place}",
            counted(c, who)
        ),
    }
}

fn averaging(job: Job) -> &'static str {
    match job {
        Job::Handover => {
            "speakers are over a range apart, so however many tokens there are, they cannot spoil \
             all of one's turns"
        }
        Job::Spreading => {
            "the tree's internal nodes are so thinly spread that, however many there are, they \
             cannot spoil all of one's turns"
        }
        _ => {
            "no two speakers are nearer than the closest pair, so however many there are, they \
             cannot spoil all of that pair's turns"
        }
    }
}
