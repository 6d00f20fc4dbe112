//! Tests of the core as a whole, and the layouts that they share.

mod backbone;
mod blame;
mod btd;
mod channel;
mod departures;
mod engine;
mod guarantees;
mod history;
pub mod layouts;
mod limits;
mod locality;
mod network;
mod properties;
mod proved;
mod schedules;
pub mod what_if;

use std::sync::Arc;

use crate::sim::protocols::{BTD, CENTRAL, CENTRAL_GRANULAR, Entry, LOCAL, OWN_COORDINATES};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constant, Constants, Model};
use crate::sim::radio::network::Station;
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, Round};

static PAPER: [&Entry; 5] = [&CENTRAL, &CENTRAL_GRANULAR, &LOCAL, &OWN_COORDINATES, &BTD];

pub fn stations(nodes: &[(Label, f64, f64)], sources: &[Label]) -> Vec<Station> {
    let station = |&(label, x, y)| Station {
        label,
        position: Point::new(x, y),
        rumours: sources.iter().filter(|&&source| source == label).count() as u32,
    };
    nodes.iter().map(station).collect()
}

pub fn safe_setup(stations: &[Station], protocol: &'static Entry) -> Arc<Setup> {
    Setup::new(stations, Model::default(), protocol, Constants::default()).unwrap()
}

pub fn with_c(c: u32) -> Constants {
    Constants { selectivity: Constant::fixed(c), ..Constants::default() }
}

pub fn round_robin() -> Constants {
    Constants { selectivity: Constant::RoundRobin, ..Constants::default() }
}

pub fn finished(setup: &Arc<Setup>) -> Box<dyn Simulation> {
    let mut run = setup.start();
    run.advance_to(Round::MAX);
    run
}

pub fn broken_names(run: &dyn Simulation) -> Vec<&'static str> {
    run.journal().broken.iter().map(|breach| breach.guarantee.name).collect()
}

/// Every round with a transmission.
pub fn airs(setup: &Arc<Setup>) -> Vec<(Round, crate::sim::run::moment::Air)> {
    let mut run = setup.start();
    let mut airs = Vec::new();
    while run.advance() {
        airs.extend(run.is_busy().then(|| (run.round(), run.air())));
    }
    airs
}
