//! Whether a run was sure to inform everyone, or at best happened to.

use crate::sim::protocols::Feature;
use crate::sim::radio::model::{Constant, Hearing};
use crate::sim::run::setup::Setup;
use crate::sim::schedule::{Ssf, safe_dilution};

/// Why nothing is promised of this run. A constant that the protocol does not use is no reason.
pub fn caveat(setup: &Setup) -> Option<&'static str> {
    let (protocol, model) = (setup.protocol, setup.network.model());
    let is_crowded = |dilution: u32| safe_dilution(model).is_none_or(|safe| dilution < safe);
    let safe_family: Option<Ssf> = protocol.ssf_ids.map(|ids| Ssf::new(ids(setup), Constant::Safe));
    let caveats: [(bool, &str); 8] = [
        (protocol.has(Feature::Chance), "it trusts to chance"),
        (protocol.growth.is_none(), "it comes with no proof"),
        (!setup.network.is_connected(), "the network is disconnected"),
        (!setup.incidents.is_empty(), "the proofs assume that there are no incidents"),
        (model.hearing != Hearing::Sinr, "the proofs are for the SINR model"),
        (setup.dilution.is_some_and(is_crowded), "δ is below the safe value"),
        (setup.ssf() != safe_family, "c is below the safe value"),
        (!setup.printed_rules().is_empty(), "it runs a rule as printed"),
    ];
    caveats.into_iter().find(|caveat| caveat.0).map(|caveat| caveat.1)
}
