//! The SINR channel: who hears whom when a set of nodes transmits. Every transmitter interferes,
//! however far away.

use super::NodeIndex;
use super::network::Network;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reception {
    pub sender: NodeIndex,
    pub listener: NodeIndex,
}

/// Every successful reception, ascending. `transmitters` must be ascending too.
pub fn receptions(network: &Network, transmitters: &[NodeIndex]) -> Vec<Reception> {
    let mut heard: Vec<Reception> = Vec::new();
    for &sender in transmitters {
        for listener in network.neighbours(sender) {
            let link = Reception { sender, listener };
            if transmitters.binary_search(&listener).is_err()
                && clears_threshold(network, link, transmitters)
            {
                heard.push(link);
            }
        }
    }
    heard
}

/// SINR ≥ β, with each strength taken as a share of the signal so that none can overflow.
fn clears_threshold(network: &Network, link: Reception, transmitters: &[NodeIndex]) -> bool {
    if transmitters.len() == 1 {
        // The power is chosen so that a lone signal beats the noise throughout the range.
        return true;
    }
    let model = network.model();
    let ear = network.position(link.listener);
    let squared = |node: NodeIndex| ear.distance_squared(network.position(node));
    let (own, exponent) = (squared(link.sender), model.alpha / 2.0);
    let noise = own.powf(exponent) / model.power();
    let mut room = 1.0 / model.beta;
    for &other in transmitters.iter().filter(|&&other| other != link.sender) {
        room -= (own / squared(other)).powf(exponent);
        if room < noise {
            return false;
        }
    }
    true
}
