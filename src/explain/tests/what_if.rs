//! The words hold under incidents and in the graph model.

use crate::explain::snapshot::Snapshot;
use crate::explain::why::{Account, Verdict};
use crate::sim::radio::channel::disagreements;
use crate::sim::tests::what_if::disturbed_runs;

#[test]
fn every_miss_is_put_down_to_its_true_cause_and_every_incident_is_told() {
    let (mut prevented, mut collided, mut told) = (0, 0, 0);
    for [_, setup] in disturbed_runs(0..45) {
        let (mut run, mut busy) = (setup.start(), 0);
        while run.watch_next() {
            let has_struck =
                run.journal().incident_log.last().is_some_and(|last| last.0 == run.round());
            busy += usize::from(run.is_busy());
            if !has_struck && busy > 60 && busy % 37 != 0 {
                continue;
            }
            let snapshot = Snapshot::of(run.fork());
            let passages = &snapshot.story().passages;
            assert!(
                !passages.iter().any(|passage| passage.heard.contains("by no node")),
                "{passages:?}"
            );
            let is_told = passages
                .iter()
                .any(|passage| passage.what_for.contains("incident of the scenario"));
            assert!(is_told || !has_struck, "{passages:?}");
            told += usize::from(has_struck);
            let differ = disagreements(&setup.network, run.transmitters());
            for link in run.failures().chain(run.receptions().iter().copied()) {
                let account = Account::of(&*run, link);
                let is_struck = run.disturbance().lost.contains(&link)
                    || run.disturbance().outage(link.listener).is_some();
                assert_eq!(matches!(account.verdict, Verdict::Prevented(_)), is_struck);
                let expected = differ.iter().find(|found| found.0 == link && !is_struck);
                assert_eq!(account.disagreement, expected.map(|found| found.1));
                prevented += usize::from(is_struck);
                collided += usize::from(matches!(account.verdict, Verdict::Collided { with: 1.. }));
            }
        }
    }
    assert!(prevented > 100 && collided > 20 && told > 50, "{prevented} {collided} {told}");
}
