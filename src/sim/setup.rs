//! Everything that decides a run, checked and ready to start.

use std::sync::Arc;

use super::Label;
use super::engine::Simulation;
use super::fault::Fault;
use super::model::{Constants, Model, Parameter};
use super::network::{Network, Station};
use super::protocols::Entry;

#[derive(Debug)]
pub struct Setup {
    pub network: Network,
    pub protocol: &'static Entry,
    pub constants: Constants,
}

impl Setup {
    pub fn new(
        stations: &[Station],
        model: Model,
        protocol: &'static Entry,
        constants: Constants,
    ) -> Result<Arc<Self>, Fault> {
        let network = Network::new(stations, model)?;
        if let Some(dilution) = constants.dilution.value() {
            Parameter::Dilution.check(f64::from(dilution))?;
        }
        if let Some(max_label) = constants.max_label {
            Parameter::MaxLabel.check(f64::from(max_label))?;
            let label = network.largest_label();
            if label > max_label {
                return Err(Fault::LabelAboveMax { label, max_label });
            }
        }
        Ok(Arc::new(Self { network, protocol, constants }))
    }

    /// N.
    pub fn max_label(&self) -> Label {
        self.constants.max_label.unwrap_or(self.network.largest_label())
    }

    /// A run at round 0.
    pub fn start(self: &Arc<Self>) -> Box<dyn Simulation> {
        (self.protocol.start)(Arc::clone(self))
    }
}
