//! Tests of the core as a whole, and the layouts that they share.

mod btd;
mod channel;
mod engine;
mod history;
pub mod layouts;
mod network;
mod properties;
mod schedules;

use std::sync::Arc;

use super::engine::Simulation;
use super::geometry::Point;
use super::model::{Constant, Constants, Model};
use super::network::Station;
use super::protocols::Entry;
use super::setup::Setup;
use super::{Label, Round};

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

pub fn finished(setup: &Arc<Setup>) -> Box<dyn Simulation> {
    let mut run = setup.start();
    run.advance_to(Round::MAX);
    run
}

pub fn broken_names(run: &dyn Simulation) -> Vec<&'static str> {
    run.journal().broken.iter().map(|breach| breach.guarantee.name).collect()
}
