//! Zones and disagreements, for the round on show. With many transmitters they take several frames.

use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::soon::Soon;
use crate::explain::snapshot::Snapshot;
use crate::explain::zones::{Zone, zones};
use crate::scene::{Layer, Layers};
use crate::sim::NodeIndex;
use crate::sim::radio::channel::{Disagreement, Reception, disagreements};
use crate::sim::run::setup::Setup;

#[derive(Default)]
pub struct Overlays {
    zones: Pending<Vec<Zone>>,
    disagreements: Pending<Vec<(Reception, Disagreement)>>,
}

impl Overlays {
    /// Once a frame: gives `snapshot` what the `layers` need, as soon as that has been worked out.
    pub fn supply(&mut self, snapshot: &Snapshot, layers: Layers, patience: Duration) {
        let lacks =
            |layer: Layer| (layers.shows(layer) && !is_ready(snapshot, layer)).then_some(snapshot);
        let find = |setup: Arc<Setup>, senders: Vec<NodeIndex>| async move {
            zones(&setup.network, &senders).await
        };
        if let Some(found) = self.zones.go_on(lacks(Layer::Zones), patience, find) {
            snapshot.adopt_zones(found);
        }
        let find = |setup: Arc<Setup>, senders: Vec<NodeIndex>| async move {
            disagreements(&setup.network, &senders).await
        };
        if let Some(found) = self.disagreements.go_on(lacks(Layer::Disagreements), patience, find) {
            snapshot.adopt_disagreements(found);
        }
    }

    pub fn is_under_way(&self) -> bool {
        self.zones.work.is_some() || self.disagreements.work.is_some()
    }
}

/// Whether the layer can be drawn with no long work.
pub fn is_ready(snapshot: &Snapshot, layer: Layer) -> bool {
    match layer {
        Layer::Zones => snapshot.has_zones(),
        Layer::Disagreements => snapshot.has_disagreements(),
        _ => true,
    }
}

#[derive(Default)]
struct Pending<T> {
    /// The network and the transmitters that the work is for.
    of: Option<(Arc<Setup>, Vec<NodeIndex>)>,
    work: Option<Soon<T>>,
}

impl<T: Send + 'static> Pending<T> {
    /// Starts over for other transmitters, and gives up if nothing is `wanted`.
    fn go_on<Work: Future<Output = T> + Send + 'static>(
        &mut self,
        wanted: Option<&Snapshot>,
        patience: Duration,
        find: impl FnOnce(Arc<Setup>, Vec<NodeIndex>) -> Work,
    ) -> Option<T> {
        let Some(Snapshot { run, .. }) = wanted else {
            (self.of, self.work) = (None, None);
            return None;
        };
        let (setup, senders) = (run.setup(), run.transmitters());
        let is_same =
            |of: &(Arc<Setup>, Vec<NodeIndex>)| Arc::ptr_eq(&of.0, setup) && of.1 == senders;
        if self.work.is_none() || !self.of.as_ref().is_some_and(is_same) {
            self.of = Some((Arc::clone(setup), senders.to_vec()));
            self.work = Some(Soon::new(patience, find(Arc::clone(setup), senders.to_vec())));
        }
        Soon::take(&mut self.work, Duration::ZERO)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::protocols::BTD;
    use crate::sim::tests::{safe_setup, stations};
    use crate::slices::whole;

    #[test]
    fn what_comes_late_goes_only_to_the_round_that_it_is_of() {
        let setup =
            safe_setup(&stations(&[(1, 0.0, 0.0), (2, 0.1, 0.0), (3, 1.0, 0.0)], &[1]), &BTD);
        let round = |labels| whole(Snapshot::of_sandbox(&setup, labels));
        let (left, shown, mut overlays) = (round(&[2]), round(&[1, 3]), Overlays::default());
        let layers = Layers::default().with(Layer::Zones, true).with(Layer::Disagreements, true);
        overlays.supply(&left, layers, Duration::ZERO);
        overlays.supply(&shown, layers, Duration::ZERO);
        while overlays.is_under_way() {
            overlays.supply(&shown, layers, Duration::ZERO);
        }
        assert!(shown.has_zones() && shown.has_disagreements());
        assert_eq!(Vec::from_iter(shown.zones().iter().map(|zone| zone.sender)), [0, 2]);
        let capture = (Reception { sender: 0, listener: 1 }, Disagreement::Capture);
        assert_eq!(shown.disagreements(), [capture]);
    }
}
