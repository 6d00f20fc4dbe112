//! What must hold of every protocol on every layout.

use std::collections::BTreeSet;

use super::layouts::{layout, model};
use super::*;
use crate::sim::node::phase::Goal;
use crate::sim::protocols::{ALL, ROUND_ROBIN, SSF_FLOOD};
use crate::sim::run::outcome::{Cause, shortfalls};

/// Returns how many runs it checked.
fn check_safe_runs(seeds: impl Iterator<Item = u64>, protocols: &[&'static Entry]) -> usize {
    let mut runs = 0;
    for seed in seeds {
        for protocol in protocols {
            let setup =
                Setup::new(&layout(seed), model(seed), protocol, Constants::default()).unwrap();
            assert!(setup.network.is_connected(), "seed {seed}");
            let run = finished(&setup);
            assert_eq!(run.journal().broken, [], "{}, seed {seed}", protocol.name);
            for node in setup.network.nodes() {
                assert_eq!(run.rumours(node).all().len(), setup.network.rumour_count());
            }
            for phase in &run.journal().phases {
                let has_goal = !matches!(phase.kind.goal, Goal::Ends(_));
                assert_eq!(phase.goal_met.is_some(), has_goal, "{}, seed {seed}", phase.kind.name);
            }
            runs += 1;
        }
    }
    runs
}

#[test]
fn safe_constants_inform_everyone_and_break_nothing() {
    check_safe_runs(0..250, &PAPER);
    check_safe_runs(0..250, &[&ROUND_ROBIN, &SSF_FLOOD]);
}

#[test]
#[ignore = "takes a minute or so; see docs/protocols.md"]
fn safe_constants_hold_in_twenty_thousand_runs() {
    let halves = [0, 1].map(|half| {
        std::thread::spawn(move || check_safe_runs((250 + half..4250).step_by(2), &PAPER))
    });
    let runs: usize = halves.map(|half| half.join().unwrap()).iter().sum();
    assert_eq!(runs, 20_000);
}

#[test]
fn unsafe_constants_end_and_own_up_to_any_failure() {
    let mut seen = BTreeSet::new();
    for seed in 0..180 {
        for protocol in ALL {
            let dilution = Constant::fixed(1 + seed as u32 / 20 % 3);
            let constants = Constants { dilution, ..with_c(1 + seed as u32 / 60) };
            let run =
                finished(&Setup::new(&layout(seed), model(seed), protocol, constants).unwrap());
            let (failed, broken) = (run.journal().informed_at.is_none(), broken_names(&*run));
            assert_eq!(broken.contains(&"all-informed"), failed, "seed {seed}");
            assert_eq!(!shortfalls(&*run).is_empty(), failed, "seed {seed}");
            seen.extend(broken);
        }
    }
    for name in [
        "heard-by-all-neighbours",
        "one-tree-a-box",
        "leader-has-rumours",
        "one-root-a-box",
        "neighbours-known",
        "backbone-connected",
        "backbone-dominating",
        "all-informed",
    ] {
        assert!(seen.contains(name), "{name} never broke: {seen:?}");
    }
}

#[test]
fn phases_tile_the_run_and_hold_every_transmission() {
    for seed in 0..40 {
        for protocol in ALL {
            let constants = if seed % 2 == 0 { with_c(2) } else { Constants::default() };
            let setup = Setup::new(&layout(seed), model(seed), protocol, constants).unwrap();
            let (mut run, mut busy) = (setup.start(), 0);
            while run.advance() {
                busy += u64::from(run.is_busy());
                assert!(run.journal().step_at(run.round()).is_some(), "seed {seed}");
            }
            let phases = &run.journal().phases;
            let mut end = 0;
            for phase in phases {
                assert!(phase.start == end && phase.end > end, "seed {seed}");
                end = phase.end;
            }
            assert_eq!(end, run.round());
            assert_eq!(phases.iter().map(|phase| phase.busy_rounds).sum::<u64>(), busy);
        }
    }
}

#[test]
fn a_disconnected_network_ends_and_names_who_was_cut_off() {
    for seed in 0..30 {
        let mut all = layout(seed);
        let mainland = all.len();
        let island_has_source = seed % 2 == 0;
        for step in 0..3 {
            all.push(Station {
                label: 1_000_001 + step,
                position: Point::new(-100.0 + 0.9 * f64::from(step), 0.0),
                rumours: u32::from(island_has_source && step == 1),
            });
        }
        for protocol in ALL {
            let shortfalls = shortfalls(&*finished(&safe_setup(&all, protocol)));
            let (cause, count) = match island_has_source {
                true => (Cause::SomeSourcesCutOff, mainland + 3),
                false => (Cause::NoSourceInReach, 3),
            };
            let cut_off = shortfalls.iter().find(|shortfall| shortfall.cause == cause).unwrap();
            assert_eq!(cut_off.nodes.len(), count, "{}, seed {seed}", protocol.name);
            assert!(cut_off.nodes.ends_with(&[1_000_001, 1_000_002, 1_000_003]));
        }
    }
}
