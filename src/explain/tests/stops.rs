use std::collections::BTreeSet;
use std::sync::Arc;

use super::{setups, unsafe_setups};
use crate::explain::events;
use crate::explain::stops::{Departure, Pace};
use crate::explain::story::Story;
use crate::scenario::{Overrides, examples};
use crate::sim::Round;
use crate::sim::node::event::EventKind;
use crate::sim::run::history::{History, Recorder};
use crate::sim::run::setup::{MEMORY_BUDGET, Setup};

fn recorded(setup: &Arc<Setup>) -> History {
    let mut recorder = Recorder::new(setup.start(), MEMORY_BUDGET);
    while recorder.record_more() {}
    recorder.history().clone()
}

fn stops(history: &History, pace: Pace) -> Vec<Round> {
    let (mut scout, end) = (history.at(0), history.latest().round());
    let next = |&round: &Round| (round < end).then(|| pace.after(history, &mut scout, round));
    std::iter::successors(Some(0), next).collect()
}

#[test]
fn the_first_death_on_the_opening_demo_is_a_stop_within_forty_steps() {
    let setup = examples::ALL[0].load(&Overrides::default()).unwrap().setup;
    let history = recorded(&setup);
    let steps = stops(&history, Pace::DEFAULT).iter().position(|&round| round == 498).unwrap();
    assert!(steps <= 40, "{steps}");
    let mut run = history.at(0);
    run.watch_to(498);
    assert_eq!(Story::of(&*run).headline(), "Token 10 dies at node 6.");
}

#[test]
fn every_stop_says_what_it_is_for_and_the_median_one_takes_at_most_fifty_words() {
    let of_each_setting = [
        "four-tokens",
        "long-pipeline",
        "two-way-traffic",
        "backbone-pipeline",
        "tournament",
        "waves-both-ways",
        "election-waves",
        "strangers-in-a-row",
        "two-threads",
    ];
    for name in of_each_setting {
        let setup = examples::named(name).unwrap().load(&Overrides::default()).unwrap().setup;
        let (mut run, mut lengths, mut with_delta) = (setup.start(), Vec::new(), 0);
        for round in stops(&recorded(&setup), Pace::DEFAULT) {
            run.watch_to(round);
            let passages = Story::of(&*run).passages;
            assert!(passages.iter().all(|told| !told.what_for.is_empty()), "{name}: {passages:?}");
            let words = format!("{} {}", passages[0].what, passages[0].what_for);
            lengths.push(words.split_whitespace().count());
            with_delta += usize::from(format!("{:?}", passages[0]).contains('δ'));
        }
        lengths.sort_unstable();
        let median = lengths[lengths.len() / 2];
        println!("{name}: median {median} words; δ at {with_delta} of {} stops", lengths.len());
        assert!(median <= 50, "{name}: {median}");
        assert!(2 * with_delta < lengths.len(), "{name}: {with_delta}");
    }
}

#[test]
fn a_step_passes_over_no_turning_point_and_folds_only_true_repeats_that_bring_no_news() {
    let (mut folded, mut silent_stops) = (0, 0);
    for (name, setup) in unsafe_setups().step_by(3) {
        let stops = stops(&recorded(&setup), Pace::DEFAULT);
        let (mut run, mut said) = (setup.start(), BTreeSet::new());
        let (mut departure, mut passed) = (Departure::from(&*run), 0);
        while run.watch_next() {
            let (round, events) = (run.round(), Vec::from_iter(events::of_round(&*run)));
            let messages = run.transmissions();
            let fresh = messages.filter(|sent| {
                said.insert(format!(
                    "{} {} {:?} {:?}",
                    sent.sender, sent.kind, sent.rumour, sent.body
                ))
            });
            let is_fresh = fresh.count() > 0;
            if stops.binary_search(&round).is_ok() {
                let note = departure.passed_over(&*run, Pace::DEFAULT).unwrap_or_default();
                assert!(
                    passed == 0 || note.contains(&format!(" {} ", crate::words::grouped(passed))),
                    "{name}: {passed}, {note}"
                );
                (departure, passed) = (Departure::from(&*run), 0);
                silent_stops += usize::from(!run.is_busy());
                continue;
            }
            passed += run.transmitters().len();
            assert!(
                events.iter().all(|event| !event.what.is_turning_point()),
                "{name}, round {round}"
            );
            if !run.journal().phase_at(round).unwrap().is_padding(round) {
                assert!(
                    !is_fresh && events.iter().all(|event| !event.what.is_news()),
                    "{name}, round {round}"
                );
                folded += run.transmitters().len();
            }
        }
    }
    assert!(folded > 1_000 && silent_stops > 1_000, "{folded}, {silent_stops}");
}

#[test]
fn stepping_back_retraces_the_stops() {
    for (index, setup) in setups().step_by(9).enumerate() {
        let (history, pace) =
            (recorded(&setup), Pace { skips_padding: index % 3 > 0, ..Pace::DEFAULT });
        let stops = stops(&history, pace);
        for pair in stops.windows(2).step_by(stops.len().div_ceil(25)) {
            assert_eq!(pace.before(&history, pair[1]), pair[0], "{}", setup.protocol.name);
        }
    }
}

#[test]
fn a_listener_that_reports_no_news_has_not_changed() {
    let mut unmoved = 0;
    for (name, setup) in unsafe_setups().step_by(5) {
        let mut run = setup.start();
        while let Some(round) = run.next_event().filter(|_| run.journal().transmissions < 1_500) {
            run.advance_to(round - 1);
            let before = Vec::from_iter(setup.network.nodes().map(|node| run.view(node)));
            run.watch_to(round);
            let is_last = run.journal().step_at(round).is_some_and(|step| step.end == round);
            for link in run.receptions().iter().filter(|_| !is_last) {
                let (label, mut after) =
                    (setup.network.label(link.listener), run.view(link.listener));
                // An election starts by the clock.
                after.report.is_candidate = before[link.listener].report.is_candidate;
                let own = || run.events().iter().filter(|event| event.node == Some(label));
                if own().all(|event| event.what == EventKind::Follows) {
                    assert_eq!(before[link.listener], after, "{name}, round {round}");
                    unmoved += 1;
                }
            }
        }
    }
    assert!(unmoved > 10_000, "{unmoved}");
}

#[test]
fn every_death_is_told_however_many_share_its_round() {
    // Far apart, in each of twenty lines the token from one end beats that from the other.
    let line = |row: u32| {
        (0..4).map(move |at| (4 * row + at + 1, 0.9 * f64::from(at), 9.0 * f64::from(row)))
    };
    let sources = Vec::from_iter((0..20).flat_map(|row| [4 * row + 1, 4 * row + 4]));
    let nodes = crate::sim::tests::stations(&Vec::from_iter((0..20).flat_map(line)), &sources);
    let mut run = crate::sim::tests::safe_setup(&nodes, &crate::sim::protocols::BTD).start();
    let mut most = 0;
    while run.watch_next() {
        let deaths = run
            .journal()
            .tokens
            .iter()
            .filter(|life| life.death.is_some_and(|death| death.round == run.round()))
            .count();
        assert_eq!(
            Story::of(&*run).passages.iter().filter(|told| told.what.contains("dies at")).count(),
            deaths
        );
        most = most.max(deaths);
    }
    assert_eq!(most, 20);
}

#[test]
fn padding_is_not_leapt_beyond_what_has_been_recorded() {
    let mut known = examples::ALL[0].load(&Overrides::default()).unwrap().setup.start();
    assert_eq!(Pace::DEFAULT.leap(&*known, 0), None);
    known.advance_to(100);
    assert_eq!([0, 100].map(|round| Pace::DEFAULT.leap(&*known, round)), [Some(100), None]);
    known.advance_to(400);
    assert_eq!(Pace::DEFAULT.leap(&*known, 0), Some(348));
}

#[test]
fn a_step_lands_on_the_same_stop_however_little_is_recorded() {
    let mut frontiers_passed = 0;
    for setup in setups() {
        let whole_run = recorded(&setup);
        let (all, mut recorder) =
            (stops(&whole_run, Pace::DEFAULT), Recorder::new(setup.start(), MEMORY_BUDGET));
        while recorder.record_more() {
            let (history, frontier) = (recorder.history(), recorder.history().latest().round());
            let Some(pair) = all.windows(2).find(|pair| pair[0] < frontier && frontier < pair[1])
            else {
                continue;
            };
            let mut scout = history.at(0);
            let step = Pace::DEFAULT.after(history, &mut scout, pair[0]);
            assert_eq!(step, pair[1], "{}", setup.protocol.name);
            frontiers_passed +=
                usize::from(Pace::DEFAULT.leap(history.latest(), pair[0]).is_some());
        }
    }
    assert!(frontiers_passed > 0);
}
