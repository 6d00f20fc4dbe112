//! Whether a run was sure to inform everyone, or at best happened to.

use crate::sim::protocols::Feature;
use crate::sim::radio::model::{Hearing, Without};
use crate::sim::run::setup::Setup;

/// Why nothing is promised of this run. A constant that the protocol does not use is no reason.
pub fn caveat(setup: &Setup) -> Option<&'static str> {
    let (protocol, model) = (setup.protocol, setup.network.model());
    let caveats: [(bool, &str); 9] = [
        (protocol.has(Feature::Chance), "it trusts to chance"),
        (protocol.growth.is_none(), "it comes with no proof"),
        (!setup.network.is_connected(), "the network is disconnected"),
        (!setup.incidents.is_empty(), "the proofs assume that there are no incidents"),
        (model.hearing != Hearing::Sinr, "the proofs are for the SINR model"),
        (setup.too_little_dilution().is_some(), "δ is below the safe value"),
        (setup.too_little_selectivity().is_some(), "c is below the safe value"),
        (!setup.printed_rules().is_empty(), "it runs a rule as printed"),
        (setup.lacks() == Without::Echo.name(), "the echo is taken away"),
    ];
    caveats.into_iter().find(|caveat| caveat.0).map(|caveat| caveat.1)
}
