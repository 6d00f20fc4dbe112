//! Everything that decides a run, checked and ready to start.

use std::sync::Arc;

use super::entry::{Entry, Feature, Sight};
use super::incidents::{self, Incident};
use super::rerun::{Rerun, RerunCache};
use super::simulation::Simulation;
use crate::sim::Label;
use crate::sim::node::family::Family;
use crate::sim::node::knowledge::{Basics, Truth};
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::error::SetupError;
use crate::sim::radio::model::{Constants, Model, Parameter, Without};
use crate::sim::radio::network::Network;
#[cfg(test)]
use crate::sim::radio::network::Station;
use crate::sim::schedule::{SafeConstants, Ssf};

const MOST_ROUNDS: f64 = 1e18;
/// In bytes, for a run's history.
pub const MEMORY_BUDGET: usize = 320 << 20;

#[derive(Debug)]
pub struct Setup {
    pub network: Network,
    pub protocol: &'static Entry,
    /// Empty unless the protocol runs it.
    pub script: Arc<str>,
    pub constants: Constants,
    /// δ, for a protocol that dilutes. A phase's safe family may need less.
    pub dilution: Option<u32>,
    /// Kept here, so that the thread which plays the run need not work them out again.
    pub safe: SafeConstants,
    pub incidents: Vec<Incident>,
    pub(super) reruns: RerunCache,
}

impl Setup {
    #[cfg(test)]
    pub fn new(
        stations: &[Station],
        model: Model,
        protocol: &'static Entry,
        constants: Constants,
    ) -> Result<Arc<Self>, SetupError> {
        Self::with_incidents(stations, model, protocol, constants, Vec::new())
    }

    #[cfg(test)]
    pub fn with_incidents(
        stations: &[Station],
        model: Model,
        protocol: &'static Entry,
        constants: Constants,
        incidents: Vec<Incident>,
    ) -> Result<Arc<Self>, SetupError> {
        Self::on(Network::new(stations, model)?, protocol, constants, incidents)
    }

    pub fn on(
        network: Network,
        protocol: &'static Entry,
        constants: Constants,
        incidents: Vec<Incident>,
    ) -> Result<Arc<Self>, SetupError> {
        Self::with_script(network, protocol, Arc::default(), constants, incidents)
    }

    /// The same run under other constants.
    pub fn with_constants(&self, constants: Constants) -> Result<Arc<Self>, SetupError> {
        let Self { network, protocol, script, incidents, .. } = self;
        Self::with_script(network.clone(), protocol, script.clone(), constants, incidents.clone())
    }

    pub fn with_script(
        network: Network,
        protocol: &'static Entry,
        script: Arc<str>,
        constants: Constants,
        incidents: Vec<Incident>,
    ) -> Result<Arc<Self>, SetupError> {
        let model: Model = *network.model();
        incidents::check(&incidents, &network)?;
        if let Some(dilution) = constants.dilution.value() {
            Parameter::Dilution.check(f64::from(dilution))?;
        }
        if let Some(max_label) = constants.max_label {
            Parameter::MaxLabel.check(f64::from(max_label))?;
            let label = network.largest_label();
            if label > max_label {
                return Err(SetupError::LabelAboveMax { label, max_label });
            }
        }
        let safe = SafeConstants::of(&model);
        let resolve =
            || constants.dilution.value().or(safe.dilution).ok_or(SetupError::NoSafeDilution);
        let dilution = match protocol.has(Feature::Script) {
            // A script may have no use for δ, so it runs even if none is safe.
            true => resolve().ok().filter(|_| protocol.sight.includes(Sight::OwnPosition)),
            false => protocol.has(Feature::Backbone).then(resolve).transpose()?,
        };
        let reruns = RerunCache::default();
        let setup = Arc::new(Self {
            network,
            protocol,
            script,
            constants,
            dilution,
            safe,
            incidents,
            reruns,
        });
        setup.check_length()?;
        setup.check_memory()?;
        Ok(setup)
    }

    /// A history keeps at least the first round and the last, so those two must fit the budget.
    fn check_memory(self: &Arc<Self>) -> Result<(), SetupError> {
        let copies = self.network.copies_of_rumours();
        check_room_for(copies, 0)?;
        // Starting a run is too slow for every edit, so it is measured only near the limit.
        if Rumours::bytes_for(copies) > MEMORY_BUDGET as u64 / 4 {
            check_room_for(copies, 2 * self.start().footprint() as u64)?;
        }
        Ok(())
    }

    /// The longest schedule, that of `own-coordinates`, has about 20·δ²·L·(n + k) rounds.
    fn check_length(&self) -> Result<(), SetupError> {
        let slot = f64::from(self.dilution.unwrap_or(1)).powi(2);
        let steps = (self.network.node_count() + self.network.rumour_count()) as f64;
        let rounds = 20.0 * slot * self.ssf().map_or(1, |ssf| ssf.length()) as f64 * steps;
        if rounds < MOST_ROUNDS { Ok(()) } else { Err(SetupError::ScheduleTooLong) }
    }

    /// The selective families that the protocol's phases run.
    pub fn families(&self) -> Vec<Family> {
        let Some(ids) = self.protocol.ssf_ids.map(|ids| ids(self)) else { return Vec::new() };
        let basics = Basics::of(self.truth());
        self.protocol.jobs.iter().map(|&job| Family::new(job, ids, &basics)).collect()
    }

    /// The longest of those.
    pub fn ssf(&self) -> Option<Ssf> {
        self.families().into_iter().map(|family| family.ssf).max_by_key(Ssf::length)
    }

    /// δ, if the protocol dilutes by less than is safe.
    pub fn too_little_dilution(&self) -> Option<u32> {
        self.dilution.filter(|&delta| self.safe.dilution.is_none_or(|safe| delta < safe))
    }

    /// c, if no lemma proves it to be enough for some phase.
    pub fn too_little_selectivity(&self) -> Option<u64> {
        self.families().iter().find(|family| family.lemma.is_none()).map(|family| family.c)
    }

    /// The names of the rules that run as the paper prints them.
    pub fn printed_rules(&self) -> Vec<&'static str> {
        self.constants.as_printed.among(self.protocol.printed_rules())
    }

    /// The name of the part that is taken away, if the protocol has such a part.
    pub fn lacks(&self) -> Option<&'static str> {
        let without: Without = self.constants.without;
        let user = if without == Without::Echo { Feature::Tokens } else { Feature::Backbone };
        without.name().filter(|_| self.protocol.has(user))
    }

    pub fn equals_but_for_protocol(&self, other: &Self) -> bool {
        (self.constants, self.network.model()) == (other.constants, other.network.model())
            && self.incidents == other.incidents
            && self.network.stations() == other.network.stations()
    }

    /// N.
    pub fn max_label(&self) -> Label {
        self.constants.max_label.unwrap_or(self.network.largest_label())
    }

    pub(super) fn truth(&self) -> Truth<'_> {
        let Self { ref network, ref script, constants, dilution, safe, .. } = *self;
        Truth { network, script, constants, max_label: self.max_label(), dilution, safe }
    }

    /// A run at round 0.
    pub fn start(self: &Arc<Self>) -> Box<dyn Simulation> {
        (self.protocol.start)(Arc::clone(self))
    }

    #[cfg(test)]
    pub fn rerun_count(&self) -> usize {
        self.reruns.count()
    }

    pub(super) fn start_rerun(&self, rerun: &Rerun) -> Box<dyn Simulation> {
        let setup = Self {
            network: self.network.clone(),
            script: Arc::clone(&self.script),
            constants: Constants { as_printed: rerun.as_printed, ..self.constants },
            incidents: rerun.incidents.clone(),
            reruns: RerunCache::default(),
            ..*self
        };
        Arc::new(setup).start()
    }
}

/// Equal ones give the same run.
impl PartialEq for Setup {
    fn eq(&self, other: &Self) -> bool {
        (self.protocol, &self.script) == (other.protocol, &other.script)
            && self.equals_but_for_protocol(other)
    }
}

/// Whether so many copies of rumours fit the budget beside `other_bytes`.
pub fn check_room_for(copies: u64, other_bytes: u64) -> Result<(), SetupError> {
    let (needed, budget) = (Rumours::bytes_for(copies) + other_bytes, MEMORY_BUDGET as u64);
    if needed <= budget {
        return Ok(());
    }
    Err(SetupError::TooMuchToHold {
        copies,
        needed_mib: needed.div_ceil(1 << 20),
        budget_mib: budget >> 20,
    })
}
