//! An incident, or a rule of ours, is blamed only if the run does better without it.

use super::what_if::{disturbed, disturbed_runs};
use super::*;
use crate::explain::consequence::{self, caveats, idle_count};
use crate::explain::story::why_broken;
use crate::sim::protocols::ROUND_ROBIN;
use crate::sim::radio::model::Hearing;
use crate::sim::run::history::Recorder;
use crate::sim::run::incidents::Incident;
use crate::sim::run::outcome::{Cause, idle_incidents, our_rule_to_blame, shortfalls};

fn causes(run: &dyn Simulation) -> Vec<(Vec<Label>, Cause)> {
    shortfalls(run).into_iter().map(|shortfall| (shortfall.nodes, shortfall.cause)).collect()
}

fn row(protocol: &'static Entry) -> Arc<Setup> {
    safe_setup(&stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0)], &[1]), protocol)
}

/// Node 2 is a leaf of node 1, and node 3 leads on to node 4.
fn with_a_crashed_leaf() -> Arc<Setup> {
    let nodes = stations(&[(1, 0.0, 0.0), (2, -0.9, 0.0), (3, 0.9, 0.0), (4, 1.8, 0.0)], &[1]);
    disturbed(&safe_setup(&nodes, &BTD), &[Incident::Crash { node: 2, from: 1 }])
}

#[test]
fn a_harmless_loss_is_not_blamed_for_a_failure_that_happens_without_it() {
    let nodes = [
        (1, 9.476891154037186e-07, 0.000496008827470088),
        (5, 0.2949091898546746, 0.003419775670550339),
        (2, 0.15575646080303718, 0.005640707140612183),
        (4, 1.1724517960453795e-05, 0.00998171604977991),
        (3, 1.1807374445100095e-05, 0.009918222814210361),
    ];
    let sources = [&[1; 7][..], &[5; 4], &[2; 5], &[4; 5], &[3; 4]].concat();
    let model = Model { hearing: Hearing::Graph, ..Model::default() };
    let constants = Constants { dilution: Constant::fixed(7), ..Constants::default() };
    let calm =
        Setup::new(&stations(&nodes, &sources), model, &CENTRAL_GRANULAR, constants).unwrap();
    let run = finished(&disturbed(&calm, &[Incident::Lose { round: 3_137, from: 1, to: 2 }]));
    assert_eq!(run.journal().first_disturbed, Some(3_137));
    assert_eq!(causes(&*run), [(finished(&calm).left_out(), Cause::NotTheIncidents)]);
    assert!(
        shortfalls(&*run)[0]
            .sentences()
            .starts_with("With or without the incidents, the run leaves")
    );
}

#[test]
fn whoever_is_left_out_by_an_incident_is_informed_without_it() {
    let (mut blamed, mut cleared, mut cleared_breaches) = (0, 0, 0);
    for [calm, struck] in disturbed_runs(0..200) {
        let (calm_run, run) = (finished(&calm), finished(&struck));
        let case = format!("{} with {:?}", calm.protocol.name, struck.incidents);
        for (nodes, cause) in causes(&*run) {
            let is_informed_without = |suspect: &dyn Fn(Incident) -> bool| {
                let rest =
                    Vec::from_iter(struck.incidents.iter().copied().filter(|&it| !suspect(it)));
                let other = finished(&disturbed(&calm, &rest));
                nodes.iter().all(|&node| other.is_informed(calm.network.index_of(node).unwrap()))
            };
            match cause {
                Cause::TokenLost(_, miss) | Cause::RumourLost(_, miss) if miss.mishap.is_some() => {
                    assert!(is_informed_without(&|it| it.is_behind(miss)), "{case}");
                    assert!(is_informed_without(&|_| true), "{case}");
                    blamed += 1;
                }
                Cause::Disturbed(_) => assert!(is_informed_without(&|_| true), "{case}"),
                Cause::NotTheIncidents => {
                    assert!(nodes.iter().all(|node| calm_run.left_out().contains(node)), "{case}");
                    cleared += 1;
                }
                _ => {}
            }
        }
        let is_only = struck.incidents.len() == 1 && calm.network.is_connected();
        for breach in run.journal().broken.iter().filter(|_| is_only) {
            let mut calm_breaches = calm_run.journal().broken.iter();
            if calm_breaches.any(|it| (it.guarantee, it.round) == (breach.guarantee, breach.round))
            {
                let why = why_broken(&*run, breach);
                assert!(!why.contains("because") && !why.contains("have changed"), "{case}: {why}");
                cleared_breaches += usize::from(why.contains("without"));
            }
        }
    }
    assert!(
        blamed > 50 && cleared > 5 && cleared_breaches > 5,
        "{blamed} {cleared} {cleared_breaches}"
    );
}

#[test]
fn neither_of_two_incidents_is_the_cause_if_each_is_enough() {
    let lose = Incident::Lose { round: 2, from: 2, to: 3 };
    let off = Incident::RadioOff { node: 3, from: 2, to: 2 };
    let run = finished(&disturbed(&row(&ROUND_ROBIN), &[lose, off]));
    assert_eq!(causes(&*run), [(vec![3], Cause::Disturbed(2))]);
}

#[test]
fn a_crashed_leaf_stops_btd_only_by_our_own_check_rule() {
    let ours = with_a_crashed_leaf();
    let run = finished(&ours);
    assert_eq!(consequence::outcome(&*run).unwrap(), "Nodes 3 and 4 are left out.");
    assert_eq!(
        consequence::our_fault(&*run).unwrap(),
        "The cause is our own check rule: with the paper's, every surviving node is informed."
    );
    let constants = Constants { as_printed: "check".parse().unwrap(), ..ours.constants };
    let printed = Setup::on(ours.network.clone(), &BTD, constants, ours.incidents.clone());
    let run = finished(&printed.unwrap());
    assert_eq!(consequence::outcome(&*run).unwrap(), "Every surviving node is informed.");
    assert_eq!((run.journal().informed_at, causes(&*run)), (None, vec![(vec![2], Cause::Crashed)]));
}

#[test]
fn our_rule_is_not_blamed_where_the_printed_one_fails_too() {
    let run = finished(&disturbed(&row(&BTD), &[Incident::Crash { node: 2, from: 1 }]));
    assert_eq!((run.left_out(), our_rule_to_blame(&*run)), (vec![3], None));
}

#[test]
fn a_run_with_no_survivor_is_no_success() {
    let crashes = [1, 2, 3].map(|node| Incident::Crash { node, from: 1 });
    let run = finished(&disturbed(&row(&ROUND_ROBIN), &crashes));
    assert_eq!(consequence::outcome(&*run).unwrap(), "Every node has crashed.");
}

#[test]
fn a_recorded_run_comes_with_every_rerun_that_its_verdict_needs() {
    let setups = disturbed_runs(0..40).map(|[_, struck]| struck).chain([with_a_crashed_leaf()]);
    let mut reruns = 0;
    for setup in setups {
        let mut recorder = Recorder::new(setup.start(), usize::MAX);
        while recorder.record_more() {}
        let (run, played) = (recorder.history().latest(), setup.rerun_count());
        shortfalls(run);
        our_rule_to_blame(run);
        run.journal().broken.iter().for_each(|breach| drop(why_broken(run, breach)));
        assert_eq!(setup.rerun_count(), played);
        reruns += played;
    }
    assert!(reruns > 50, "{reruns}");
}

#[test]
fn every_incident_that_affects_no_message_is_told_or_counted() {
    let idle = [
        Incident::RadioOff { node: 3, from: 1, to: 1 },
        Incident::Crash { node: 1, from: 9 },
        Incident::RandomLoss { rate: 0.0, seed: 0 },
        Incident::Lose { round: 1, from: 2, to: 3 },
    ];
    let felt = Incident::Lose { round: 2, from: 2, to: 1 };
    let run = finished(&disturbed(&row(&ROUND_ROBIN), &[&idle[..], &[felt]].concat()));
    assert_eq!(idle_incidents(&*run).len(), idle.len());
    assert_eq!(idle_count(&*run).unwrap(), "4 incidents affect no message.");
    assert_eq!(
        caveats(&*run),
        [
            "No message is affected when node 3's radio is off from round 1 to 1: it has nothing to \
             send or hear meanwhile.",
            "3 more incidents affect no message.",
            "The paper promises nothing under faults."
        ]
    );
}

#[test]
fn a_crash_that_changes_only_who_survives_is_not_said_to_change_nothing() {
    let crashes = [2, 3].map(|node| Incident::Crash { node, from: 1 });
    let run = finished(&disturbed(&row(&ROUND_ROBIN), &crashes));
    assert!(run.are_survivors_informed());
    assert_eq!(idle_count(&*run).unwrap(), "1 incident affects no message.");
}
