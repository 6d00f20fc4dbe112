use std::collections::BTreeMap;

use serde_json::Value;

use super::*;
use crate::app::playback::moves::Move;
use crate::app::playback::{Player, RunCommand};
use crate::app::settings::{Direction, StepSize, ViewCommand};
use crate::app::shell::commands::ShellCommand;
use crate::app::widgets::UiCommand;
use crate::explain::stops::Pace;
use crate::export::trace;
use crate::lab::Until;
use crate::scene::charts::progress;
use crate::scene::charts::timescale::Timescale;

fn headless(window: &Window) -> BTreeMap<u64, Value> {
    let mut bytes = Vec::new();
    crate::task::block_on(trace::write(&mut *window.now().setup().start(), Until::End, &mut bytes))
        .unwrap();
    let lines =
        serde_json::Deserializer::from_slice(&bytes).into_iter::<Value>().map(Result::unwrap);
    // The summary is filed last, and the header is left out.
    lines.skip(1).map(|line| (line["round"].as_u64().unwrap_or(u64::MAX), line)).collect()
}

fn on_timeline(window: &Window, share: f32) -> Pos2 {
    window.0.get_by_label("Timeline").rect().lerp_inside(vec2(share, 0.5))
}

#[test]
fn the_demo_has_four_tokens_that_move_within_seconds_and_collide() {
    let mut window = Window::demo();
    window.press(Key::Space);
    window.0.run_steps((5.0 / FRAME_SECONDS) as usize);
    assert_eq!(window.now().journal().counts().live_tokens, 4);
    assert!(window.now().moment().nodes.iter().any(|node| node.report.parent.is_some()));
    window.press(Key::Space);
    let paused_at = window.round();
    window.0.run_steps(30);
    assert_eq!(window.round(), paused_at);

    window.press_with(Modifiers::COMMAND, Key::ArrowLeft);
    let failed = window.now().journal().failed_receptions;
    window.press_with(Modifiers::COMMAND, Key::ArrowRight);
    assert!(window.now().journal().failed_receptions > failed + 10);
    assert_eq!(window.app().playback.player.latest().journal().broken, []);
}

#[test]
fn the_arrow_key_stops_where_the_story_table_has_a_row_and_says_the_same() {
    let mut window = Window::demo();
    let mut table = Vec::new();
    let (scenario, snapshot) =
        (window.app().document.scenario(), window.app().playback.player.snapshot());
    crate::task::block_on(
        crate::export::tables::Table::Story.write(scenario, snapshot, &mut table),
    )
    .unwrap();
    for row in String::from_utf8(table).unwrap().lines().skip(1).take(40) {
        window.press(Key::ArrowRight);
        assert!(row.starts_with(&format!("{},", window.round())), "{row}");
        let told = window.app().playback.player.snapshot().story().passages[0].clone();
        for part in [&told.what, &told.what_for] {
            assert!(window.shows(part) && row.contains(part), "{part}");
        }
    }
    assert!(window.round() > 498);
}

#[test]
fn playback_shows_every_turning_point_at_any_speed_and_lingers_on_a_death() {
    use crate::explain::events::{Filter, Kind};
    for speed in [1.0, 32.0] {
        let mut window = Window::demo();
        window.order(RunCommand::SetSpeed(speed));
        window.0.key_press(Key::Space);
        let mut frames = BTreeMap::new();
        while window.round() < 900 {
            window.0.step();
            *frames.entry(window.round()).or_insert(0.0) += FRAME_SECONDS;
        }
        let filter = Filter::of([Kind::TokenIssued, Kind::TokenDies, Kind::Joins], None);
        let events =
            crate::explain::watcher::Watcher::new(window.now().setup().start(), filter).flatten();
        assert!(
            events
                .take_while(|event| event.round < 900)
                .all(|event| frames.contains_key(&event.round))
        );
        assert!([498, 648, 798].iter().all(|death| frames[death] * speed >= 2.0), "{frames:?}");
    }
}

#[test]
fn each_stride_steps_forward_and_back() {
    let mut window = Window::demo();
    let busy: Vec<u64> = headless(&window).into_keys().collect();
    let issued = window.app().playback.player.latest().journal().phases[0].end;
    let (next_busy, last_busy) = (
        *busy.iter().find(|&&r| r > issued).unwrap(),
        *busy.iter().rfind(|&&r| r <= issued).unwrap(),
    );
    // L = 15, and the smallest token takes 4(n − 1) runs of 2L rounds.
    for (stride, forward, back) in [
        ("Round", issued + 1, issued),
        ("Transmission", next_busy, last_busy),
        ("Protocol step", issued + 30, issued),
        ("Phase", issued + 4 * 21 * 30, issued),
    ] {
        window.order(RunCommand::Seek(issued));
        window.choose(&["Run", "Step size", stride]);
        window.click("Step forward");
        assert_eq!(window.round(), forward, "{stride}");
        window.click("Step back");
        assert_eq!(window.round(), back, "{stride}");
    }
    window.click("Reset");
    window.press(Key::ArrowLeft);
    assert!(window.shows("Round 0 of"));
    window.press(Key::End);
    let end = window.round();
    for stride in StepSize::ALL {
        window.order(RunCommand::StepBy(stride, Direction::Forward));
        assert_eq!(window.round(), end);
    }
}

#[test]
fn stepping_by_transmission_gives_the_headless_trace() {
    let mut window = Window::demo();
    window.choose(&["Run", "Step size", "Transmission"]);
    let mut seen = BTreeMap::new();
    while !window.now().is_over() {
        window.0.key_press(Key::ArrowRight);
        window.0.step();
        seen.extend(
            trace::round(window.now()).map(|line| (window.round(), serde_json::json!(line))),
        );
    }
    seen.insert(u64::MAX, trace::summary(window.now()));
    assert_eq!(seen, headless(&window));
}

#[test]
fn changing_speed_scrubbing_and_resetting_change_nothing() {
    let mut window = Window::demo();
    let truth = headless(&window);
    let mut compared = 0;
    let mut compare = |window: &Window| {
        assert_eq!(
            trace::round(window.now()).map(|line| serde_json::json!(line)).as_ref(),
            truth.get(&window.round())
        );
        compared += usize::from(window.now().is_busy());
    };
    window.press(Key::Space);
    for key in [Key::CloseBracket, Key::CloseBracket, Key::OpenBracket, Key::Home, Key::Space] {
        window.press(key);
        for _ in 0..40 {
            window.0.step();
            compare(&window);
        }
    }
    window.hold_and_move(on_timeline(&window, 0.1), on_timeline(&window, 0.9));
    for share in [0.8, 0.2, 0.55, 0.05, 0.3] {
        let before = window.round();
        window.move_pointer(on_timeline(&window, share));
        assert_ne!(window.round(), before);
        compare(&window);
    }
    window.release(on_timeline(&window, 0.3));
    window.order(RunCommand::SetSpeed(8.0));
    window.press(Key::Space);
    for _ in 0..2000 {
        if window.app().playback.player.is_playing() {
            window.0.step();
            compare(&window);
        }
    }
    assert_eq!(trace::summary(window.now()), truth[&u64::MAX]);
    assert!(window.shows("Everyone is informed") && compared > 200);
}

#[test]
fn a_short_phase_is_easy_to_hit_beside_one_a_million_times_longer() {
    let mut overrides = Overrides::default();
    overrides.settings.max_label = Some(1_000_000);
    overrides.settings.selectivity = Some(Default::default());
    let mut window = Window::of(examples::ALL[0].load(&overrides).unwrap());
    let mut visited = Vec::new();
    for place in 0..20 {
        window.click_at(on_timeline(&window, (place as f32 + 0.5) / 20.0));
        visited.push(window.now().journal().phase_at(window.round()).unwrap().kind.name);
    }
    visited.dedup();
    let phases = &window.app().playback.player.latest().journal().phases;
    assert_eq!(visited, Vec::from_iter(phases.iter().map(|phase| phase.kind.name)));
}

#[test]
fn the_plot_and_its_key_follow_the_run() {
    let mut window = Window::demo();
    let death = window
        .app()
        .playback
        .player
        .latest()
        .journal()
        .tokens
        .iter()
        .filter_map(|life| life.death)
        .min_by_key(|d| d.round)
        .unwrap();
    window.order(RunCommand::Reset);
    assert!(window.shows("Live tokens none yet"));
    window.order(RunCommand::Seek(death.round));
    assert!(
        window.shows("Live tokens 3 of 4")
            && window.shows("Informed 0 of 22")
            && window.shows("Token 10 dies at node 6.")
    );
    let timescale = Timescale::of(window.app().playback.player.latest());
    let series = progress::series(window.app().playback.player.latest(), window.theme());
    let tokens = progress::points(
        window.app().playback.player.latest(),
        &timescale,
        series.iter().find(|s| s.name == "Live tokens").unwrap(),
    );
    assert!(tokens.contains(&[timescale.place_of(death.round), 0.75]));
    assert_eq!(
        progress::points(window.app().playback.player.latest(), &timescale, &series[0])
            .last()
            .unwrap()[1],
        1.0
    );
}

#[test]
fn a_broken_guarantee_leads_to_its_round_and_to_safe_constants() {
    let mut window = Window::example("lost-token");
    let breach = window.app().playback.player.latest().journal().broken[0].clone();
    window.click(&format!("in round {}", breach.round));
    assert_eq!(window.round(), breach.round);
    assert_eq!(Vec::from_iter(window.app().canvas.marks.selected.clone()), breach.nodes);
    window.click("Use safe constants");
    window.press(Key::End);
    assert!(window.shows("Everyone is informed") && !window.shows("A guarantee breaks"));
}

#[test]
fn a_large_network_plays_its_true_rounds_and_stops_dead_on_a_pause() {
    use crate::scenario::generate::{Recipe, Shape};
    let recipe = Recipe { shape: Shape::Lattice, nodes: 2_000, seed: 1, rumours: 3 };
    let mut window = Window::of(recipe.generate(&Default::default()).unwrap());
    let mut straight = window.now().setup().start();
    window.order(RunCommand::TogglePlay);
    let mut shown = 0;
    for _ in 0..20_000 {
        window.0.step();
        assert!(window.round() >= straight.round());
        if window.round() > straight.round() {
            straight.watch_to(window.round());
            assert_eq!(window.app().playback.player.snapshot().moment, straight.moment());
            shown += 1;
        }
        if shown == 5 {
            break;
        }
    }
    window.order(RunCommand::TogglePlay);
    window.0.run_steps(5);
    assert_eq!((shown, window.round()), (5, straight.round()));
}

#[test]
fn a_failed_run_ends_with_its_cause_and_still_tells_of_its_last_round() {
    let mut window = Window::example("small-dilution");
    window.order(ViewCommand::ToggleDetails);
    window.press(Key::End);
    for text in [
        "Node 6 missed rumour 1 from node 7 in round 33",
        "With δ = 2",
        "ends, and with it the run",
    ] {
        assert!(window.shows(text), "{text}");
    }
}

#[test]
fn a_step_sets_out_from_the_round_asked_for_even_before_that_is_recorded() {
    use crate::scenario::generate::{Recipe, Shape};
    let nodes = 8_000;
    let recipe = Recipe { shape: Shape::Lattice, nodes, seed: 1, rumours: 3 };
    let setup = recipe.generate(&Default::default()).unwrap().setup;
    let mut player = Player::new(setup.clone());
    player.finish_recording();
    let late = player.latest().round() - 5;
    player.seek(late);
    player.rerun(setup.clone());
    player.step(Move::Step(StepSize::Round, Direction::Forward, Pace::DEFAULT));
    player.finish_recording();
    assert_eq!(player.round(), late + 1);

    // Each of three quick steps leads beyond the recording.
    let scenario = recipe.generate(&Default::default()).unwrap().scenario;
    let protocol = crate::sim::protocols::named("central").unwrap();
    let setup = crate::scenario::Scenario { protocol, ..scenario }.setup().unwrap();
    let mut player = Player::new(setup.clone());
    let third_end = setup.start().journal().phases[2].end;
    (0..3)
        .for_each(|_| player.step(Move::Step(StepSize::Phase, Direction::Forward, Pace::DEFAULT)));
    player.finish_recording();
    assert_eq!(player.round(), third_end);
}

#[test]
fn run_until_a_reception_fails_explains_that_reception() {
    let mut window = Window::demo();
    window.press(Key::U);
    let failure = window.now().failures().next().unwrap();
    assert_eq!(window.app().canvas.marks.account.as_ref().unwrap().link, failure);
    let network = &window.now().setup().network;
    assert!(window.shows(&format!("Node {} ", network.label(failure.listener))));
}

#[test]
fn a_key_that_needs_a_node_says_so() {
    let mut window = Window::demo();
    window.press(Key::G);
    assert!(window.shows("needs a node: click one first") && !window.state().is_unsaved());
    window.order(UiCommand::DismissMessage);
    window.order(ShellCommand::Undo);
    assert!(!window.shows("needs a node"));
}
