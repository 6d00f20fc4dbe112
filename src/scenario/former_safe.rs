//! What `safe` meant before scenario version 3 and lesson version 5: round robin, and a δ from a
//! coarser bound than today's. Older files name rounds, so they get those values as fixed ones.
//!
//! Stored marks depend on this formula, so it must never change.

use std::f64::consts::{SQRT_2, TAU};

use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::BOX_SIDE;
use crate::sim::radio::model::{Constant, Constants, Model};
use crate::sim::radio::portable_pow::{Pow, is_enough};
use crate::sim::run::setup::Setup;

/// Boxes up to this many periods away are summed one by one; an integral bounds the rest.
const PERIODS_SUMMED: u32 = 48;

/// How the notice begins.
pub const NOTICE: &str = "the file is from an earlier version, in which safe meant";

/// Says what stands in `setup` for a `safe` in `stated`.
pub(super) fn notice(stated: Constants, setup: &Setup) -> Option<String> {
    let Constants { dilution, selectivity, .. } = setup.constants;
    let changes = [
        (dilution != stated.dilution, format!("δ = {dilution}"), "--dilution safe"),
        (selectivity != stated.selectivity, "round robin".to_owned(), "--selectivity safe"),
    ];
    let (values, flags): (Vec<String>, Vec<&str>) =
        changes.into_iter().filter(|change| change.0).map(|change| (change.1, change.2)).unzip();
    let (values, flags) = (values.join(" and "), flags.join(" "));
    (!flags.is_empty()).then(|| format!("{NOTICE} {values}; use `{flags}` for the new constants"))
}

/// With `safe` for each value that it once meant.
pub fn renewed(mut constants: Constants, model: &Model) -> Constants {
    if constants.dilution == dilution(model) {
        constants.dilution = Constant::Safe;
    }
    if constants.selectivity == Constant::RoundRobin {
        constants.selectivity = Constant::Safe;
    }
    constants
}

/// With each `safe` fixed at the value that it meant.
pub fn fixed(mut constants: Constants, model: &Model) -> Constants {
    if constants.dilution == Constant::Safe {
        constants.dilution = dilution(model);
    }
    if constants.selectivity == Constant::Safe {
        constants.selectivity = Constant::RoundRobin;
    }
    constants
}

/// It stays `Safe` where no δ was, since no protocol that dilutes could run there.
pub fn dilution(model: &Model) -> Constant {
    let bearable = model.epsilon / model.power();
    let candidates: Vec<u32> = (3..=1000).collect();
    let too_small = |&delta: &u32| {
        !is_enough(bearable, |pow| {
            bearable - worst_interference(f64::from(delta), model.alpha, pow)
        })
    };
    let least = candidates.get(candidates.partition_point(too_small));
    least.copied().map_or(Constant::Safe, Constant::fixed)
}

/// From all other boxes of the same turn, as a share of a signal at distance r.
fn worst_interference(delta: f64, alpha: f64, pow: Pow) -> f64 {
    let gap = |periods: u32| (f64::from(periods) * delta - 1.0).max(0.0) * BOX_SIDE;
    let mut near = 0.0;
    for a in 1..=PERIODS_SUMMED {
        for b in 0..=a {
            let mirror_images = if b == 0 || b == a { 4.0 } else { 8.0 };
            let distance = Point::new(gap(a), gap(b)).distance(Point::default());
            near += mirror_images * pow(distance - 1.0, -alpha);
        }
    }
    // A box t periods away is at least period·t − 2 from the listener. Spreading each box over the
    // unit square around it, whose points are within √2/2, turns the sum into an integral.
    let period = delta * BOX_SIDE;
    let slack = 2.0 + period / SQRT_2;
    let nearest = period * (f64::from(PERIODS_SUMMED) + 0.5) - slack;
    let far = pow(nearest, 2.0 - alpha) / (alpha - 2.0)
        + slack * pow(nearest, 1.0 - alpha) / (alpha - 1.0);
    near + TAU / (period * period) * far
}
