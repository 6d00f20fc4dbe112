//! The reception zones of the round on show. With many transmitters they take several frames.

use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::job;
use crate::app::platform::soon::Soon;
use crate::explain::snapshot::Snapshot;
use crate::explain::zones::{Zone, zones};
use crate::sim::NodeIndex;
use crate::sim::run::setup::Setup;

#[derive(Default)]
pub struct Zoning {
    of: Option<(Arc<Setup>, Vec<NodeIndex>)>,
    work: Option<Soon<Vec<Zone>>>,
}

impl Zoning {
    /// Whether `snapshot` has its zones by now.
    pub fn supply(&mut self, snapshot: &Snapshot) -> bool {
        self.supply_within(job::AT_ONCE, snapshot)
    }

    fn supply_within(&mut self, patience: Duration, snapshot: &Snapshot) -> bool {
        if snapshot.has_zones() {
            return true;
        }
        let (setup, transmitters) = (snapshot.run.setup(), snapshot.run.transmitters());
        let is_begun: bool =
            self.of.as_ref().is_some_and(|of| Arc::ptr_eq(&of.0, setup) && of.1 == transmitters);
        if !is_begun {
            let (setup, transmitters) = (Arc::clone(setup), transmitters.to_vec());
            self.of = Some((Arc::clone(&setup), transmitters.clone()));
            let work = async move { zones(&setup.network, &transmitters).await };
            self.work = Some(Soon::new(patience, work));
        }
        if let Some(zones) = Soon::take(&mut self.work, Duration::ZERO) {
            snapshot.adopt_zones(zones);
            self.of = None;
        }
        snapshot.has_zones()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::protocols::BTD;
    use crate::sim::run::sandbox::Sandbox;
    use crate::sim::tests::{safe_setup, stations};
    use crate::slices::whole;

    #[test]
    fn zones_that_come_late_go_only_to_the_round_that_they_are_of() {
        let setup =
            safe_setup(&stations(&[(1, 0.0, 0.0), (2, 0.5, 0.0), (3, 1.2, 0.0)], &[1]), &BTD);
        let round = |labels| whole(Snapshot::of(Box::new(Sandbox::new(&setup, labels))));
        let (left, shown, mut zoning) = (round(&[1]), round(&[2, 3]), Zoning::default());
        zoning.supply_within(Duration::ZERO, &left);
        while !zoning.supply_within(Duration::ZERO, &shown) {
            std::thread::yield_now();
        }
        assert_eq!(Vec::from_iter(shown.zones().iter().map(|zone| zone.sender)), [1, 2]);
    }
}
