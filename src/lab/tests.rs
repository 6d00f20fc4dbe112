use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ValueEnum;

use super::calibrate::Calibration;
use super::compare::{Comparison, Entrant};
use super::relabel::Relabelling;
use super::sweep::{Measure, Row, Sweep, summarise};
use super::trial::Trial;
use super::*;
use crate::scenario::{Overrides, Scenario, examples};
use crate::sim::protocols::{ALL, BTD, CENTRAL, Entry, Figures, ROUND_ROBIN};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constant, Constants, Hearing, Model};
use crate::sim::radio::network::Station;
use crate::sim::run::incidents::Incident;
use crate::sim::tests::{finished, with_c};
use crate::task::{block_on, unless};

fn pool(threads: usize) -> Pool<'static> {
    Pool { threads: NonZeroUsize::new(threads), cancelled: &|| false }
}

fn example(name: &str) -> Scenario {
    examples::ALL
        .iter()
        .find(|file| file.name == name)
        .unwrap()
        .load(&Overrides::default())
        .unwrap()
        .scenario
}

fn sweep(variable: Variable, values: &[u64], constants: Constants) -> Sweep {
    let protocols = vec![&CENTRAL, &BTD, &ROUND_ROBIN];
    Sweep {
        max_label: None,
        script: Default::default(),
        variable,
        values: values.to_vec(),
        seeds: 4,
        protocols,
        nodes: 30,
        rumours: 4,
        model: Model::default(),
        constants,
        until: Until::End,
    }
}

fn rows(sweep: &Sweep, pool: &Pool) -> Vec<Row> {
    let mut rows = Vec::new();
    let run = sweep.run(pool, |row| {
        rows.push(row);
        ControlFlow::Continue(())
    });
    unless(pool.cancelled, run);
    rows
}

#[test]
fn each_family_is_connected_and_has_the_value_asked_for() {
    for &variable in Variable::value_variants() {
        for (&value, seed) in variable.usual_values().iter().zip(1..) {
            let setup = sweep(variable, &[], Constants::default())
                .scenario(&BTD, value, seed)
                .setup()
                .unwrap();
            let figures = Figures::of(&setup);
            let measured = match variable {
                Variable::Nodes => figures.nodes,
                Variable::Rumours => figures.rumours,
                Variable::Diameter => figures.diameter,
                Variable::Degree => figures.max_degree,
                Variable::Granularity => figures.granularity.unwrap().round() as u64,
                Variable::MaxLabel => figures.max_label,
                Variable::Loss => match setup.incidents[..] {
                    [Incident::RandomLoss { rate, .. }] => (100.0 * rate).round() as u64,
                    _ => 0,
                },
            };
            assert!(
                setup.network.is_connected() && measured == value,
                "{variable:?}: {measured} for {value}"
            );
        }
    }
}

#[test]
fn results_are_the_same_on_any_number_of_threads_and_are_those_of_plain_runs() {
    let sweep = sweep(Variable::Nodes, &[40, 10, 20], with_c(2));
    let one = rows(&sweep, &pool(1));
    assert!(one.len() == sweep.runs() && one == rows(&sweep, &pool(5)));
    for row in &one {
        assert_eq!(
            row.trial,
            Trial::of(&*finished(
                &sweep.scenario(row.protocol, row.value, row.seed).setup().unwrap()
            ))
        );
    }
    let compare = |threads| compared_as(&example("four-tokens"), ALL, Until::End, threads);
    let entrants = compare(1);
    assert!(entrants.len() == ALL.len() && entrants == compare(3));
    for entrant in entrants {
        assert_eq!(
            entrant.phases.iter().map(|phase| phase.rounds).sum::<u64>(),
            entrant.trial.rounds
        );
        let all_informed = entrant.informed.last().filter(|last| last.1 == 22);
        assert_eq!(all_informed.map(|last| last.0), entrant.trial.informed_at);
        assert!(all_informed.is_some() || !entrant.promised);
    }
}

#[test]
fn the_fit_finds_an_exact_constant_and_failures_count_against_the_median() {
    // Round robin lasts exactly (n + k)·N rounds.
    let all = summarise(
        &rows(&sweep(Variable::Nodes, &[10, 20, 40], with_c(1)), &pool(2)),
        Measure::Schedule,
    );
    assert_eq!(
        (all[2].constant, all[2].worst_misfit, all[2].points[1].median),
        (Some(1.0), Some(1.0), Some(480.0))
    );
    let lossy = all[1].points.iter().find(|point| point.failed >= 2).expect("c = 1 loses tokens");
    assert_eq!((lossy.runs, lossy.median), (4, None));
}

#[test]
fn a_sweep_until_informed_stops_there_and_measures_the_same() {
    let to_the_end = sweep(Variable::Nodes, &[12, 30], Constants::default());
    let early = Sweep { until: Measure::Informed.needs(), ..to_the_end.clone() };
    let [whole, early] = [to_the_end, early].map(|sweep| rows(&sweep, &pool(2)));
    assert!(whole.iter().any(|row| row.trial.informed_at < Some(row.trial.rounds)));
    assert!(early.iter().all(|row| row.trial.informed_at == Some(row.trial.rounds)));
    let measured =
        |rows: &[Row]| Vec::from_iter(rows.iter().map(|row| Measure::Informed.of(&row.trial)));
    assert_eq!(measured(&early), measured(&whole));
}

#[test]
fn a_cancelled_sweep_stops_in_the_middle_of_a_run() {
    let asked = AtomicUsize::new(0);
    let cancelled = || asked.fetch_add(1, Ordering::Relaxed) > 50;
    let taken = rows(
        &sweep(Variable::Nodes, &[200], Constants::default()),
        &Pool { threads: None, cancelled: &cancelled },
    );
    assert!(taken.is_empty() && asked.into_inner() < 500);
}

#[test]
fn calibration_finds_constants_that_hold_where_all_smaller_ones_break() {
    for name in ["small-dilution", "lost-token", "two-threads", "tournament"] {
        let (scenario, mut attempts) = (example(name), Vec::new());
        let calibration = Calibration::of(&scenario).unwrap();
        block_on(calibration.run(&pool(3), |attempt| attempts.push(attempt)));
        let least = attempts.iter().position(|attempt| attempt.holds()).unwrap();
        assert!(least > 0, "{name}");
        for (index, attempt) in attempts[..=least].iter().enumerate() {
            assert_eq!((attempt.dilution, attempt.selectivity), calibration.pairs[index]);
            let setup =
                Scenario { constants: attempt.applied_to(scenario.constants), ..scenario.clone() }
                    .setup()
                    .unwrap();
            assert_eq!(
                finished(&setup).journal().broken.is_empty(),
                index == least,
                "{name}: {attempt:?}"
            );
        }
        let safe =
            finished(&Scenario { constants: Constants::default(), ..scenario }.setup().unwrap());
        assert_eq!(attempts.last().unwrap().trial.rounds, safe.round());
    }
    assert!(
        Calibration::of(&example("two-islands")).is_err_and(|cause| cause.contains("disconnected"))
    );
}

fn compared(scenario: &Scenario) -> Vec<Entrant> {
    compared_as(scenario, ALL, Until::End, 2)
}

fn compared_as(
    scenario: &Scenario,
    protocols: &[&'static Entry],
    until: Until,
    threads: usize,
) -> Vec<Entrant> {
    let (scenario, protocols) = (scenario.clone().into(), protocols.to_vec());
    let (comparison, mut entrants) = (Comparison { scenario, protocols, until }, Vec::new());
    block_on(comparison.run(&pool(threads), |entrant| {
        entrants.push(entrant);
        std::ops::ControlFlow::<()>::Continue(())
    }));
    comparison.sort(&mut entrants);
    entrants
}

#[test]
fn a_comparison_that_stops_early_or_lacks_a_rival_says_nothing_of_what_it_has_not_run() {
    let scenario: Scenario = example("four-tokens");
    for (&protocol, whole) in ALL.iter().zip(compared(&scenario)) {
        let alone = compared_as(&scenario, &[protocol], Until::Informed, 1);
        let (trial, told) = (&alone[0].trial, winner::explain(&alone).join(" "));
        assert_eq!(trial.rounds, whole.trial.informed_at.unwrap_or(whole.trial.rounds));
        assert_eq!(alone[0].phases.iter().map(|phase| phase.rounds).sum::<u64>(), trial.rounds);
        assert!(!told.contains("schedule") && !told.contains("while round robin"), "{told}");
    }
}

/// Labelled in order, with a rumour at the first.
fn line(nodes: u32) -> Scenario {
    let station = |label: u32| Station {
        label,
        position: Point::new(0.9 * f64::from(label), 0.1),
        rumours: u32::from(label == 1),
    };
    Scenario { stations: (1..=nodes).map(station).collect(), ..Scenario::blank(&BTD) }
}

#[test]
fn a_promise_needs_a_proof_its_assumptions_and_the_safe_constants_that_it_uses() {
    let promised = |change: &dyn Fn(&mut Scenario)| -> String {
        let mut scenario: Scenario = example("four-tokens");
        change(&mut scenario);
        let sure = compared(&scenario).into_iter().filter(|entrant| entrant.promised);
        Vec::from_iter(sure.map(|entrant| entrant.protocol.name)).join(" ")
    };
    let all = "central central-granular local own-coordinates btd round-robin ssf-flood";
    assert_eq!(promised(&|it| it.constants = Constants::default()), all);
    // No box here has two nodes, so for `central` every c gives the safe family.
    assert_eq!(promised(&|it| it.constants = with_c(1)), "central central-granular round-robin");
    let small = Constants { dilution: Constant::fixed(3), ..Constants::default() };
    assert_eq!(promised(&|it| it.constants = small), "btd round-robin ssf-flood");
    let printed = Constants { as_printed: "check".parse().unwrap(), ..Constants::default() };
    assert_eq!(promised(&|it| it.constants = printed), all.replace(" btd", ""));
    assert_eq!(promised(&|it| it.model.hearing = Hearing::Graph), "");
    assert_eq!(
        promised(&|it| it.incidents = vec![Incident::RandomLoss { rate: 0.01, seed: 0 }]),
        ""
    );
}

#[test]
fn nobody_beats_the_lower_bound_of_hops_or_of_rumours() {
    let mut scenario: Scenario = line(9);
    for (rumours, least) in [(1, 8), (12, 12)] {
        scenario.stations[0].rumours = rumours;
        let entrants = compared(&scenario);
        assert_eq!(compare::lower_bound(&entrants), Some(least));
        assert!(entrants.iter().filter_map(|it| it.trial.informed_at).all(|round| round >= least));
    }
}

#[test]
fn the_winner_is_explained_by_the_figures_of_this_network() {
    let told = |scenario: &Scenario| winner::explain(&compared(scenario));
    let kind: Vec<String> = told(&line(60));
    let tie = "Round robin ties for first, in 59 rounds: it starts at once and needs only 1 frame of N = 60";
    assert!(kind.len() == 2 && kind[0].starts_with(tie), "{kind:?}");
    assert!(kind[1].contains("has the shortest promised schedule"), "{kind:?}");
    let unkind: Vec<String> = told(&Relabelling::AgainstTheFlow.applied_to(&line(60)).unwrap());
    assert!(unkind[0].starts_with("Naive flooding wins, in 59 rounds"), "{unkind:?}");
    assert!(unkind[1].starts_with("The first with a promise is Centralized"), "{unkind:?}");
    assert!(unkind[1].ends_with("59 hops, while round robin needs 59 frames of N = 60 rounds."));
    assert_eq!(told(&example("two-islands")), ["None of these informs everyone here."]);
    assert!(told(&line(1))[0].starts_with("Nobody wins"));
}

#[test]
fn unkind_labels_keep_names_and_incidents_with_their_nodes() {
    let mut kind: Scenario = line(5);
    kind.names = [(2, "mast".to_owned())].into();
    kind.incidents = vec![Incident::Lose { round: 9, from: 2, to: 1 }];
    for relabelling in Relabelling::ALL {
        let unkind: Scenario = relabelling.applied_to(&kind).unwrap();
        let labels: Vec<u32> = unkind.stations.iter().map(|station| station.label).collect();
        assert_eq!(unkind.names, [(labels[1], "mast".to_owned())].into());
        assert_eq!(unkind.incidents, [Incident::Lose { round: 9, from: labels[1], to: labels[0] }]);
        match relabelling {
            Relabelling::WideLabels => {
                assert!(labels.is_sorted() && unkind.setup().unwrap().max_label() == 65_535)
            }
            Relabelling::AgainstTheFlow => assert_eq!(labels, [5, 4, 3, 2, 1]),
        }
        assert!(relabelling.applied_to(&unkind).is_err());
    }
}

#[test]
fn a_standing_says_why_it_has_no_figure() {
    let remarks = |name, most_work| {
        let mut all = Vec::new();
        let setup = example(name).setup().unwrap();
        block_on(standings::play(&setup, most_work, |it| all.push((it.informed_at, it.remark))));
        all
    };
    for (name, most_work, words) in
        [("two-islands", u64::MAX, "uninformed"), ("four-tokens", 10, "not done by round")]
    {
        let all = remarks(name, most_work);
        assert_eq!(all.len(), 5);
        assert!(all.iter().all(|it| it.0.is_none() && it.1.contains(words)), "{all:?}");
    }
}

#[test]
fn the_longest_phase_counts_only_until_all_are_informed() {
    let mut journal = finished(&example("four-tokens").setup().unwrap()).journal().clone();
    let first = journal.phases[0].clone();
    journal.informed_at = Some(first.end + first.end / 3);
    let share = 100 * first.end / journal.informed_at.unwrap();
    assert_eq!(
        standings::longest_phase(&journal),
        Some(format!("{share}% in {}", first.kind.title))
    );
    journal.informed_at = Some(first.end);
    assert_eq!(standings::longest_phase(&journal), None);
}
