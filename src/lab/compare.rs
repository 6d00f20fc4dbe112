//! Several protocols on one network.

use std::ops::ControlFlow;
use std::sync::Arc;

use serde::Serialize;

use super::trial::{self, Trial};
use super::{Columns, Pool, Until, promise};
use crate::scenario::Scenario;
use crate::scenario::csv::{number, row, text};
use crate::sim::Round;
use crate::sim::protocols::{Entry, Feature, OWN_COORDINATES};
use crate::sim::radio::network::Network;
use crate::sim::run::setup::Setup;

#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    /// Its own protocol is not used.
    pub scenario: Arc<Scenario>,
    pub protocols: Vec<&'static Entry>,
    pub until: Until,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Entrant {
    pub protocol: &'static Entry,
    #[serde(flatten)]
    pub trial: Trial,
    /// As far as the run went.
    pub phases: Vec<PhaseLength>,
    /// The round and the number of informed nodes, at each change.
    pub informed: Vec<(Round, usize)>,
    /// Why it could not run at all, such as a model with no safe δ.
    pub refused: Option<String>,
    /// Whether it was sure beforehand to inform everyone.
    pub promised: bool,
    /// Why nothing was promised.
    pub caveat: Option<&'static str>,
    /// The fewest rounds in which any protocol could inform everyone here.
    #[serde(skip)]
    pub lower_bound: Option<Round>,
    /// Its length, if the run went to its end.
    #[serde(skip)]
    pub schedule: Option<Round>,
    /// Unless it could not start.
    #[serde(skip)]
    pub setup: Option<Arc<Setup>>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct PhaseLength {
    pub name: &'static str,
    pub rounds: Round,
}

impl Entrant {
    fn refused(protocol: &'static Entry, cause: impl ToString) -> Self {
        Self {
            protocol,
            trial: Trial::default(),
            phases: Vec::new(),
            informed: Vec::new(),
            refused: Some(cause.to_string()),
            promised: false,
            caveat: None,
            lower_bound: None,
            schedule: None,
            setup: None,
        }
    }

    async fn play(setup: Arc<Setup>, until: Until, lower_bound: Option<Round>) -> Self {
        let run = trial::play(&setup, |run| until.is_met(run)).await;
        let (journal, caveat) = (run.journal(), promise::caveat(&setup));
        let begun = journal.phases.iter().filter(|phase| phase.start < run.round());
        let phases = begun.map(|phase| PhaseLength {
            name: phase.kind.name,
            rounds: phase.end.min(run.round()) - phase.start,
        });
        let mut informed: Vec<(Round, usize)> =
            journal.samples.iter().map(|sample| (sample.round, sample.counts.informed)).collect();
        informed.dedup_by_key(|point| point.1);
        Self {
            protocol: setup.protocol,
            trial: Trial::of(&*run),
            phases: phases.collect(),
            informed,
            refused: journal.script_error.as_ref().map(ToString::to_string),
            promised: caveat.is_none(),
            caveat,
            lower_bound,
            schedule: (until == Until::End).then(|| run.round()),
            setup: Some(setup),
        }
    }

    /// For a run in which no guarantee broke.
    pub fn promise_in_words(&self) -> &'static str {
        if self.promised { "promised" } else { "happened to work" }
    }
}

impl Comparison {
    /// The entrants go to `take` as they are done, the slowest to simulate last.
    pub async fn run<B>(
        &self,
        pool: &Pool<'_>,
        take: impl FnMut(Entrant) -> ControlFlow<B>,
    ) -> Option<B> {
        let network = Network::new(&self.scenario.stations, self.scenario.model);
        let lower_bound: Option<Round> = network.as_ref().ok().and_then(Network::lower_bound);
        let order: Vec<&'static Entry> = slowest_last(self.protocols.iter().copied());
        let work = async |task: usize| {
            let scenario = Scenario { protocol: order[task], ..(*self.scenario).clone() };
            match network.clone().and_then(|network| scenario.setup_on(network)) {
                Ok(setup) => Entrant::play(setup, self.until, lower_bound).await,
                Err(fault) => Entrant::refused(order[task], fault),
            }
        };
        pool.run(order.len(), work, take).await
    }

    /// Into the order of `protocols`.
    pub fn sort(&self, entrants: &mut [Entrant]) {
        entrants.sort_by_key(|one| self.protocols.iter().position(|&it| it == one.protocol));
    }
}

/// Those that take longest to simulate go last, so that the others do not wait for them.
pub fn slowest_last(protocols: impl Iterator<Item = &'static Entry>) -> Vec<&'static Entry> {
    let mut order: Vec<&'static Entry> = protocols.collect();
    let is_slow = |entry: &Entry| entry.has(Feature::Chance) || entry.has(Feature::Script);
    order.sort_by_key(|&protocol| (*protocol == OWN_COORDINATES, is_slow(protocol)));
    order
}

pub fn lower_bound(entrants: &[Entrant]) -> Option<Round> {
    entrants.iter().find_map(|entrant| entrant.lower_bound)
}

pub const TABLE: Columns<Entrant> = Columns {
    header: "protocol,informed_at,rounds,transmissions,failed_receptions,broken,phases,refused,promised,lower_bound",
    lines: |Entrant { protocol, trial, phases, refused, promised, lower_bound, .. }, out| {
        let phases = phases.iter().map(|phase| format!("{}={}", phase.name, phase.rounds));
        row(
            out,
            &[
                &text(protocol.name),
                &number(trial.informed_at),
                &trial.rounds,
                &trial.transmissions,
                &trial.failed_receptions,
                &text(&trial.broken.join(" ")),
                &text(&phases.collect::<Vec<String>>().join(" ")),
                &text(refused.as_deref().unwrap_or_default()),
                promised,
                &number(*lower_bound),
            ],
        )
    },
};

pub const CURVES: Columns<Entrant> = Columns {
    header: "protocol,round,informed",
    lines: |Entrant { protocol, informed, .. }, out| {
        let name: String = text(protocol.name);
        informed.iter().try_for_each(|(round, count)| row(out, &[&name, round, count]))
    },
};
