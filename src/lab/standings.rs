//! How soon each of the paper's settings informs everyone on one network, and where the rounds go.

use std::sync::Arc;

use super::{compare, promise, trial};
use crate::sim::Round;
use crate::sim::protocols::{Entry, ROUND_ROBIN, SETTINGS};
use crate::sim::run::journal::Journal;
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::words::{counted, grouped};

#[derive(Clone, Debug, PartialEq)]
pub struct SettingResult {
    pub protocol: &'static Entry,
    pub informed_at: Option<Round>,
    /// The phase that took most of those rounds, or why there is no figure.
    pub remark: String,
    /// Why nothing was promised.
    pub caveat: Option<&'static str>,
}

/// From the most knowledge to the least.
pub fn contenders() -> impl Iterator<Item = &'static Entry> {
    SETTINGS.into_iter().chain([&ROUND_ROBIN])
}

/// Plays each contender in place of `shown`'s protocol, for at most `most_work` each.
pub async fn play(shown: &Setup, most_work: u64, mut take: impl FnMut(SettingResult)) {
    for protocol in compare::slowest_last(contenders()) {
        let Setup { network, constants, incidents, .. } = shown;
        take(match Setup::on(network.clone(), protocol, *constants, incidents.clone()) {
            Ok(setup) => play_one(&setup, most_work).await,
            Err(fault) => SettingResult {
                protocol,
                informed_at: None,
                remark: fault.to_string(),
                caveat: None,
            },
        });
    }
}

async fn play_one(setup: &Arc<Setup>, most_work: u64) -> SettingResult {
    let is_settled =
        |run: &dyn Simulation| run.journal().informed_at.is_some() || run.work() >= most_work;
    let run: Box<dyn Simulation> = trial::play(setup, is_settled).await;
    let informed_at: Option<Round> = run.journal().informed_at;
    let remark: String = match informed_at {
        Some(_) => longest_phase(run.journal()).unwrap_or_default(),
        None if run.is_over() => {
            let left: usize = setup.network.node_count() - run.journal().counts().informed;
            format!("leaves {} uninformed", counted(left, "node"))
        }
        None => format!("not done by round {}", grouped(run.round())),
    };
    SettingResult { protocol: setup.protocol, informed_at, remark, caveat: promise::caveat(setup) }
}

/// The longest phase's share of the rounds until all are informed, if those span several phases.
pub fn longest_phase(journal: &Journal) -> Option<String> {
    let total: Round = journal.informed_at?;
    let begun = journal.phases.iter().filter(|phase| phase.start < total);
    let (rounds, title) =
        begun.map(|phase| (phase.end.min(total) - phase.start, phase.kind.title)).max()?;
    let percent: u128 = 100 * u128::from(rounds) / u128::from(total);
    (rounds < total).then(|| format!("{percent}% in {title}"))
}
