use super::*;
use crate::app::edit::Edit;
use crate::app::playback::RunCommand;
use crate::app::settings::{StepSize, ThemeChoice};
use crate::app::widgets::Command;
use crate::sim::protocols::{ALL, SETTINGS};
use crate::sim::radio::model::{Constant, Constants};

#[test]
fn switching_the_setting_keeps_the_network() {
    let mut window = Window::example("tournament");
    let stations = window.app().document.scenario().stations.clone();
    window.press(Key::End);
    for entry in SETTINGS.iter().rev() {
        window.click(entry.title);
        assert_eq!(
            (window.now().setup().protocol, &window.app().document.scenario().stations),
            (*entry, &stations)
        );
        assert!(window.shows("Everyone is informed"));
    }
    window.click("More");
    window.click("Random");
    assert_eq!(window.now().setup().protocol.name, "random");
}

#[test]
fn each_protocol_steps_by_its_own_steps() {
    for (example, names) in [
        ("backbone-pipeline", &["pairing step", "slot", "iteration"][..]),
        ("tournament", &["level", "slot", "iteration"]),
        ("election-waves", &["pairing step", "slot", "wave", "slot", "iteration"]),
        ("two-threads", &["pairing step", "slot", "pairing step", "slot", "slot", "iteration"]),
    ] {
        let mut window = Window::example(example);
        for (name, phase) in
            names.iter().zip(window.app().playback.player.latest().journal().phases.clone())
        {
            window.press(Key::ArrowDown);
            assert_eq!(window.round(), phase.start + phase.steps[0].length);
            assert!(window.shows(&format!("1st {name}")), "{example}: {name}");
            window.press(Key::ArrowUp);
            window.press_with(Modifiers::COMMAND, Key::ArrowRight);
            assert_eq!(window.round(), phase.end);
        }
        assert!(window.now().is_over());
    }
}

#[test]
fn playback_skips_padding_unless_told_not_to_and_still_counts_it() {
    let mut window = Window::example("two-threads");
    let threads = window.app().playback.player.latest().journal().phases[2].clone();
    let goal = threads.goal_met.unwrap();
    assert!(goal - threads.start < (threads.end - threads.start) / 5);
    let rounds_played = |window: &mut Window| {
        window.order(RunCommand::Seek(goal - 20));
        window.press(Key::Space);
        let mut rounds = Vec::new();
        for _ in 0..200 {
            window.0.step();
            rounds.push(window.round());
        }
        rounds
    };
    let skipping = rounds_played(&mut window);
    assert!(
        skipping.contains(&threads.end)
            && !skipping.iter().any(|round| (goal + 1..threads.end).contains(round))
    );
    window.order(RunCommand::Seek(goal));
    window.order(crate::app::settings::ViewCommand::ToggleDetails);
    assert!(window.shows("Nodes cannot know that"));
    window.choose(&["Run", "Skip padding"]);
    assert!((goal + 1..threads.end).contains(rounds_played(&mut window).last().unwrap()));
}

#[test]
fn both_the_informed_round_and_the_end_are_shown() {
    let mut window = Window::example("backbone-pipeline");
    let latest = window.app().playback.player.latest();
    let (informed, end) = (latest.journal().informed_at.unwrap(), latest.round());
    window.click(&format!("All informed at {}", crate::words::grouped(informed)));
    assert!(window.round() == informed && informed < end);
    assert!(window.shows(&format!(" of {}", crate::words::grouped(end))));
}

#[test]
fn too_small_a_dilution_loses_a_message_where_the_app_points() {
    let mut window = Window::example("small-dilution");
    assert!(window.shows("all that node's neighbours hear it"));
    window.0.get_by_label_contains("in round ").click();
    window.settle();
    let network = &window.now().setup().network;
    let involved =
        window.now().failures().flat_map(|link| network.labels([link.sender, link.listener]));
    assert!(!window.app().canvas.marks.selected.is_empty());
    assert_eq!(window.app().canvas.marks.selected, involved.collect());
    assert_eq!(window.app().playback.player.latest().journal().informed_at, None);
    window.press(Key::S);
    window.enter("Dilution δ", "7");
    assert_eq!(window.app().playback.player.latest().journal().broken, []);
}

#[test]
fn every_protocol_plays_to_its_end_with_both_constants_at_1() {
    let mut window = Window::example("tournament");
    let least = Constants {
        dilution: Constant::fixed(1),
        selectivity: Constant::fixed(1),
        ..Constants::default()
    };
    window.order(Command::from(Edit::SetConstants(least)));
    window.order(RunCommand::SetSpeed(32.0));
    for &entry in ALL {
        window.order(Command::from(Edit::SetProtocol(entry)));
        window.press(Key::Space);
        for _ in 0..5000 {
            if window.app().playback.player.is_playing() {
                window.0.step();
            }
        }
        assert!(window.now().is_over(), "{}", entry.name);
        assert_eq!(window.shows("A guarantee breaks"), !window.now().journal().broken.is_empty());
    }
}

#[test]
fn the_default_step_of_version_1_becomes_the_default_step_and_version_2_keeps_its_own() {
    let (one, two) = (
        include_str!("../../../tests/fixtures/settings-v1.ron"),
        include_str!("../../../tests/fixtures/settings-v2.ron"),
    );
    for (text, stride) in [
        (one.replace("stride: Step", "stride: Transmission"), StepSize::Event),
        (two.replace("stride: Event", "stride: Transmission"), StepSize::Transmission),
        (two.to_owned(), StepSize::Event),
    ] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("sinrlab")).unwrap();
        std::fs::write(folder.path().join("sinrlab/settings.ron"), text).unwrap();
        let window = Window::remembering(folder.path());
        let saved = &window.app().preferences;
        assert_eq!((saved.stride, saved.theme, saved.speed), (stride, ThemeChoice::Dark, 4.0));
    }
}

#[test]
fn version_3_settings_are_read_whole() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("sinrlab")).unwrap();
    let text = include_str!("../../../tests/fixtures/settings-v3.ron");
    std::fs::write(folder.path().join("sinrlab/settings.ron"), text).unwrap();
    let window = Window::remembering(folder.path());
    let shape = window.app().preferences.window.unwrap();
    assert_eq!((shape.width, shape.height, shape.is_maximized), (1100, 650, true));
    assert!(window.app().layout.layers.shows(crate::scene::Layer::TurnNumbers));
}

#[test]
fn another_setting_starts_over_and_says_where_its_rounds_go() {
    let mut window = Window::demo();
    assert!(!window.shows("Compare the settings"));
    window.order(RunCommand::Seek(2_000));
    window.click("Neighbours' coordinates");
    assert_eq!(window.round(), 0);
    assert!(window.shows("takes 688,820 rounds, 9"));
    window.click("Compare the settings");
    let played = window.app().charts.standings().to_vec();
    assert_eq!(played.len(), 5);
    for standing in played {
        let mut scenario = window.app().document.scenario().clone();
        scenario.protocol = standing.protocol;
        let mut run = scenario.setup().unwrap().start();
        run.advance_to(u64::MAX);
        assert_eq!(standing.informed_at, run.journal().informed_at);
    }
    window.0.get_by_label_contains("Centralized: 752").click();
    window.settle();
    assert_eq!(window.now().setup().protocol.name, "central");
    window.order(Command::from(Edit::Delete(vec![5])));
    assert!(!window.shows("688,820"));
}

#[test]
fn words_that_have_become_false_go_away() {
    let mut window = Window::demo();
    window.drag(window.node(19), window.node(19) + vec2(0.0, 12.0));
    assert!(window.shows("each issue a"));
    window.order(Edit::AddRumours(vec![1], 1));
    assert!(!window.shows("each issue a"));
    window.press(Key::End);
    window.press(Key::U);
    assert!(window.shows("does not happen after"));
    window.press(Key::Home);
    assert!(!window.shows("does not happen after"));
}
