use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ValueEnum;

use super::calibrate::Calibration;
use super::sweep::{Measure, Row, Sweep, summarise};
use super::trial::Trial;
use super::*;
use crate::scenario::{Overrides, Scenario, examples};
use crate::sim::protocols::{ALL, BTD, CENTRAL, Figures, ROUND_ROBIN};
use crate::sim::radio::model::{Constants, Model};
use crate::sim::tests::{finished, with_c};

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
        variable,
        values: values.to_vec(),
        seeds: 4,
        protocols,
        nodes: 30,
        rumours: 4,
        model: Model::default(),
        constants,
    }
}

fn rows(sweep: &Sweep, pool: &Pool) -> Vec<Row> {
    let mut rows = Vec::new();
    sweep.run(pool, |row| {
        rows.push(row);
        ControlFlow::Continue(())
    });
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
    let compare = |threads| {
        let mut entrants = Vec::new();
        compare::run(&example("four-tokens"), &pool(threads), |entrant| entrants.push(entrant));
        entrants
    };
    let entrants = compare(1);
    assert!(entrants.len() == ALL.len() && entrants == compare(3));
    for entrant in entrants {
        assert_eq!(
            entrant.phases.iter().map(|phase| phase.rounds).sum::<u64>(),
            entrant.trial.rounds
        );
        assert_eq!(entrant.informed.last(), Some(&(entrant.trial.informed_at.unwrap(), 22)));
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
        calibration.run(&pool(3), |attempt| attempts.push(attempt));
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
