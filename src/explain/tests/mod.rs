mod claims;
mod showing;
mod stops;
mod truth;
mod what_if;

use std::collections::BTreeSet;

use super::events::{self, Filter, Kind};
use super::snapshot::Snapshot;
use super::watcher::Watcher;
use super::why::{Account, Verdict};
use super::{pseudocode, zones};
use crate::sim::node::event::EventKind;
use crate::sim::protocols::{ALL, BTD};
use crate::sim::radio::channel::{Reception, receptions};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constant, Constants, Model};
use crate::sim::radio::network::{Network, Station};
use crate::sim::run::sandbox::Sandbox;
use crate::sim::run::setup::Setup;
use crate::sim::tests::layouts::{layout, model};
use crate::sim::tests::{finished, safe_setup, stations, with_c};

/// Small runs of every protocol, half of them with constants that break things.
fn setups() -> impl Iterator<Item = std::sync::Arc<Setup>> {
    let seeds = (0..40).filter(|&seed| (4..13).contains(&layout(seed).len()));
    seeds.flat_map(|seed| {
        let constants = if seed % 2 == 0 {
            Constants::default()
        } else {
            Constants { dilution: Constant::fixed(2), ..with_c(2) }
        };
        ALL.iter().map(move |protocol| {
            Setup::new(&layout(seed), model(seed), protocol, constants).unwrap()
        })
    })
}

/// Runs of every protocol in which receptions fail, and a few more of BTD, which has more ways to.
fn unsafe_setups() -> impl Iterator<Item = (String, std::sync::Arc<Setup>)> {
    let seeds = (0..260).filter(|&seed| (4..17).contains(&layout(seed).len()));
    seeds.flat_map(|seed| {
        let constants = Constants {
            dilution: Constant::fixed(1 + seed as u32 / 3 % 3),
            ..with_c(1 + seed as u32 % 3)
        };
        ALL.iter().filter(move |protocol| seed < 50 || **protocol == &BTD).map(move |protocol| {
            let setup = Setup::new(&layout(seed), model(seed), protocol, constants).unwrap();
            (format!("{}, seed {seed}", protocol.name), setup)
        })
    })
}

/// The first rounds of each phase in which anything happens.
fn snapshots(setup: &std::sync::Arc<Setup>, mut look: impl FnMut(&Snapshot)) {
    let mut snapshot = Snapshot::reach(setup.start(), 0);
    while let Some(next) = snapshot.run.next_event() {
        let phase = snapshot.run.journal().phase_at(next).unwrap();
        let round =
            if phase.busy_rounds > 250 { phase.end.min(finished(setup).round()) } else { next };
        snapshot = Snapshot::reach(snapshot.run, round);
        look(&snapshot);
    }
}

#[test]
fn events_add_up_to_the_journal() {
    let mut kinds = BTreeSet::new();
    for setup in setups() {
        let (network, end) = (&setup.network, finished(&setup));
        let events: Vec<_> = Watcher::new(setup.start(), Filter::ALL).flatten().collect();
        let count = |kind| events.iter().filter(|event| Kind::of(event.what) == Some(kind)).count();
        let journal = end.journal();
        assert_eq!(count(Kind::Transmits) as u64, journal.transmissions);
        assert_eq!(count(Kind::Misses) as u64, journal.failed_receptions);
        assert_eq!(count(Kind::Wakes), journal.counts().awake - network.sources().count());
        let held: usize = network.nodes().map(|node| end.rumours(node).all().len()).sum();
        assert_eq!(count(Kind::Learns), held - network.rumour_count());
        assert_eq!(count(Kind::TokenDies), journal.tokens.len() - journal.counts().live_tokens);
        assert_eq!(
            (count(Kind::GuaranteeBreaks), count(Kind::PhaseEnds)),
            (journal.broken.len(), journal.phases.len())
        );
        kinds.extend(events.iter().filter_map(|event| Kind::of(event.what)));
    }
    // These runs have no incidents.
    assert!(kinds.insert(Kind::Incident));
    assert_eq!(kinds.len(), Kind::PhaseEnds as usize + 1, "{kinds:?}");
}

#[test]
fn a_snapshot_has_the_events_that_watching_from_the_start_gives() {
    for setup in setups().take(2 * ALL.len()) {
        let events: Vec<_> = Watcher::new(setup.start(), Filter::ALL).flatten().collect();
        snapshots(&setup, |snapshot| {
            let from = events.partition_point(|event| event.round < snapshot.moment.round);
            let own =
                events[from..].iter().take_while(|event| event.round == snapshot.moment.round);
            let mut shown =
                Vec::from_iter(
                    snapshot.events.iter().cloned().chain(
                        snapshot.run.failures().map(|link| events::miss(&*snapshot.run, link)),
                    ),
                );
            shown.retain(|event| Filter::ALL.passes(event));
            assert_eq!(Vec::from_iter(own.cloned()), shown, "{}", setup.protocol.name);
        });
    }
}

#[test]
fn every_round_has_its_reasons_and_every_rule_applied_is_a_line_of_its_phase() {
    for setup in setups() {
        snapshots(&setup, |snapshot| {
            let (round, journal) = (snapshot.moment.round, snapshot.run.journal());
            let place = format!("{}, round {round}", setup.protocol.name);
            for told in &snapshot.story().passages {
                assert!(
                    (10..260).contains(&told.what.len()) && told.what.ends_with(['.', '”']),
                    "{told:?}"
                );
                let is_whole =
                    |text: &String| text.ends_with(['.', '”']) && !text.contains(['[', '|', '_']);
                assert!(is_whole(&told.what_for), "{place}: {told:?}");
                for detail in [&told.because, &told.result] {
                    assert!(detail.is_empty() || is_whole(detail), "{place}: {told:?}");
                }
                assert!(told.nodes.is_empty() || is_whole(&told.turn), "{place}: {told:?}");
                assert!(!told.is_transmission || is_whole(&told.heard), "{place}");
            }
            let lines = pseudocode::lines(snapshot, &[]);
            let next = journal.phase_at(round + 1).filter(|next| next.start == round);
            for event in snapshot.events.iter().filter(|_| journal.broken.is_empty()) {
                let is_lit = lines.iter().any(|line| {
                    line.text == event.reason.rule && line.running.contains(&event.node.unwrap())
                });
                let starts_next = next.is_some_and(|next| {
                    next.kind.code.iter().any(|line| line.1 == event.reason.rule)
                });
                let needs_rule =
                    event.what == EventKind::Transmits || !event.reason.rule.is_empty();
                assert!(is_lit || starts_next || !needs_rule, "{place}: {event:?}");
            }
        });
    }
}

#[test]
fn the_schedule_matrix_admits_every_transmitter() {
    let mut titles = BTreeSet::new();
    for setup in setups() {
        snapshots(&setup, |snapshot| {
            let Some(matrix) =
                snapshot.moment.cue.matrix.filter(|_| snapshot.run.journal().broken.is_empty())
            else {
                return;
            };
            let column = matrix.column_at(snapshot.moment.round);
            assert!(column < matrix.pattern.columns());
            for &node in snapshot.run.transmitters() {
                assert!(
                    matrix.pattern.admits(snapshot.run.seat(node), column),
                    "{}",
                    setup.protocol.name
                );
                titles.insert(matrix.pattern.title());
            }
        });
    }
    assert_eq!(titles.len(), 6, "{titles:?}");
}

#[test]
fn a_death_is_told_with_its_cause() {
    let nodes = [(1, 1.8, 0.1), (2, 0.9, 0.1), (3, 2.7, 0.1), (4, 0.0, 0.1)];
    let setup = safe_setup(&stations(&nodes, &[3, 4]), &BTD);
    let death =
        Watcher::new(setup.start(), Filter::of([Kind::TokenDies], None)).flatten().next().unwrap();
    assert!(matches!(death.what, EventKind::TokenDies { token: 4, .. }));
    let snapshot = Snapshot::reach(setup.start(), death.round);
    let told = &snapshot.story().passages[0];
    assert_eq!(told.what, "Token 4 dies at node 2.");
    assert!(told.because.starts_with("Node 2 heard of the smaller token 3 in round"), "{told:?}");
}

#[test]
fn an_account_ranks_the_interferers_and_blames_no_more_than_it_must() {
    let nodes = [(1, -0.9, 0.0), (2, 0.0, 0.0), (3, 0.0, 1.3), (4, 1.2, 0.0), (5, 0.0, -3.0)];
    let setup = safe_setup(&stations(&nodes, &[1]), &BTD);
    let account = |transmitters: &[u32], sender, listener| {
        Account::of(&Sandbox::new(&setup, transmitters), Reception { sender, listener })
    };
    let drowned = account(&[1, 3, 4, 5], 0, 1);
    assert_eq!(drowned.headline(&setup.network), "Drowned by nodes 4 and 3");
    assert_eq!(Vec::from_iter(drowned.interferers.iter().map(|other| other.0)), [3, 2, 4]);
    // 1.5/0.9³ over 1 + 1.5/1.2³ + 1.5/1.3³ + 1.5/3³.
    assert!((drowned.sinr() - 2.057_613 / 2.606_360).abs() < 1e-6);
    assert_eq!(account(&[1, 4, 5], 0, 1).verdict, Verdict::Received);
    assert_eq!(account(&[1, 2], 0, 1).verdict, Verdict::TransmittingItself);
    assert_eq!(account(&[1], 0, 2).verdict, Verdict::OutOfRange);
    assert_eq!(account(&[3], 0, 1).verdict, Verdict::SenderSilent);
}

#[test]
fn a_figure_just_past_its_limit_is_never_rounded_to_the_limit() {
    // Alone, node 1 is heard at 1.5 times the noise. Node 3 tips that over by `excess`.
    for (excess, figures) in
        [(2e-5, "the SINR is 0.99999, below β = 1."), (1e-12, "the SINR is just below β = 1.")]
    {
        let model = Model { range: 1.0 / Model::default().reach(), ..Model::default() };
        let far = (1.5_f64 / (0.5 + excess)).cbrt();
        let nodes =
            stations(&[(1, -1.0, 0.0), (2, 0.0, 0.0), (3, far, 0.0), (4, -2.000_02, 0.0)], &[1]);
        let setup = Setup::new(&nodes, model, &BTD, Constants::default()).unwrap();
        let tell = |listener| {
            Account::of(&Sandbox::new(&setup, &[1, 3]), Reception { sender: 0, listener })
                .tell(&setup.network)
        };
        assert!(tell(1).ends_with(figures), "{}", tell(1));
        assert!(tell(3).contains("is 1.00002 ranges from"), "{}", tell(3));
    }
}

#[test]
fn a_listener_just_inside_a_zone_receives_and_one_just_outside_does_not() {
    for seed in 0..25 {
        let mut nodes = layout(seed);
        nodes.truncate(7);
        nodes[0].rumours = 1;
        let model = Model { range: 1.5, ..model(seed) };
        let transmitters = Vec::from_iter(0..nodes.len());
        let network = Network::new(&nodes, model).unwrap();
        for zone in zones::zones(&network, &transmitters) {
            let centre = network.stations()[zone.sender].position;
            for (edge, stretch) in
                zone.border.iter().step_by(23).flat_map(|edge| [(edge, 0.999), (edge, 1.001)])
            {
                let position = Point::new(
                    centre.x + stretch * (edge.x - centre.x),
                    centre.y + stretch * (edge.y - centre.y),
                );
                let probed =
                    [&nodes[..], &[Station { label: 2_000_000, position, rumours: 0 }]].concat();
                let heard = receptions(&Network::new(&probed, model).unwrap(), &transmitters);
                assert_eq!(
                    heard.contains(&Reception { sender: zone.sender, listener: nodes.len() }),
                    stretch < 1.0,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn a_watcher_says_that_a_round_has_events_just_when_it_would_list_some() {
    let mut found = 0;
    for setup in setups().take(ALL.len()) {
        let one = Some(setup.network.label(1));
        for (kind, node) in [(Kind::Misses, None), (Kind::Misses, one), (Kind::Learns, one)] {
            let [lister, mut asker] =
                [(); 2].map(|()| Watcher::new(setup.start(), Filter::of([kind], node)));
            for events in lister.take(2_000) {
                assert_eq!(asker.has_any_next(), Some(!events.is_empty()));
                found += usize::from(kind == Kind::Misses && node.is_some() && !events.is_empty());
            }
        }
    }
    assert!(found > 0);
}

#[test]
fn half_the_distance_makes_a_signal_two_to_the_alpha_times_as_strong() {
    let nodes = stations(&[(1, 0.0, 0.0), (2, 0.3, 0.4), (3, 0.0, 0.25)], &[1]);
    for alpha in [3.0, 2.5] {
        let network = Network::new(&nodes, Model { alpha, ..Model::default() }).unwrap();
        let ratio = super::why::strength(&network, 0, 2) / super::why::strength(&network, 0, 1);
        assert!((ratio - 2_f64.powf(alpha)).abs() < 1e-9, "{ratio} at {alpha}");
    }
}
