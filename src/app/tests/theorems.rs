//! The paper's results, in the window.

use egui::Key;

use super::Window;
use super::teaching::lesson;
use crate::app::edit::Edit;
use crate::app::lab::{Experiment, LabCommand};
use crate::app::lessons::WriteCommand;
use crate::app::playback::RunCommand;
use crate::app::settings::ViewCommand;
use crate::app::tests::ShellCommand;
use crate::explain::theorems::Theorem;
use crate::scene::panes::Pane;
use crate::sim::protocols;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constant, Constants};

fn draws(window: &Window, words: &str) -> bool {
    window.texts().iter().any(|text| text.contains(words))
}

fn open(window: &mut Window, theorem: Theorem) {
    window.order(ViewCommand::TogglePane(Pane::Theorem(theorem)));
}

#[test]
fn the_arrow_keys_go_a_handover_at_a_time_and_one_opens_into_its_rounds() {
    let mut window = Window::demo();
    window.press(Key::H);
    (0..5).for_each(|_| window.press(Key::ArrowRight));
    assert!(window.round() == 498 && window.shows("Token 10 dies: node 6"));
    assert!(draws(&window, "The whole 5th handover") && draws(&window, "10 → 6"));
    window.press(Key::ArrowLeft);
    assert_eq!(window.round(), 468);
    window.click("Its rounds");
    assert!(window.now().is_busy() && (439..468).contains(&window.round()));
    assert!(!draws(&window, "The whole"));
    while window.round() < 468 {
        window.press(Key::ArrowRight);
    }
    assert!(window.round() == 468 && draws(&window, "The whole 4th handover"));
}

#[test]
fn a_switch_takes_the_echo_away_and_a_click_widens_the_labels() {
    let mut window = lesson("Token elimination");
    window.go_to_step("Without the echo");
    let properties =
        |window: &Window| window.now().journal().handover_at(window.round())?.properties;
    assert_eq!(properties(&window), Some([true, false, true]));
    window.click("Echo");
    assert_eq!(properties(&window), Some([true; 3]));
    window.click("16-bit labels");
    assert!(window.now().setup().max_label() == 65_535 && draws(&window, "The whole 1st handover"));
}

#[test]
fn both_runs_of_a_race_keep_to_one_clock() {
    let mut window = lesson("The backbone and pipelining");
    window.go_to_step("D + k against D × k");
    for round in [600, 500, 725] {
        window.order(RunCommand::Seek(round));
        assert_eq!(window.app().charts.twin.as_ref().unwrap().moment.round, round);
    }
    assert!(
        draws(&window, "With pipelining: 38 of 38")
            && draws(&window, "Without pipelining: 4 of 38")
    );
}

#[test]
fn the_closest_pair_follows_a_drag() {
    let mut window = lesson("Selective families and the closest pair");
    window.go_to_step("The closest pair");
    assert!(window.shows("Node 91 hears node 71 in round 397"));
    window.order(Edit::Move(vec![(3, Point::new(0.07, 0.4))]));
    assert!(window.shows("Node 60 hears node 3") && !window.shows("Node 91 hears"));
}

#[test]
fn every_result_shows_under_every_protocol_or_offers_one_that_fits() {
    for theorem in Theorem::ALL {
        let mut window = Window::demo();
        open(&mut window, theorem);
        for &protocol in protocols::ALL {
            window.order(Edit::SetProtocol(protocol));
            window.press(Key::ArrowRight);
            assert!(window.shows(theorem.title()));
            assert_eq!(window.shows("Run “"), theorem.needs(protocol).is_some());
        }
    }
}

#[test]
fn a_sweep_of_the_lab_becomes_a_step_that_is_saved_and_shown() {
    let mut window = Window::demo();
    open(&mut window, Theorem::ClosestPair);
    window.order(LabCommand::Show(Experiment::Sweep));
    let form = &mut window.0.state_mut().state.lab.form;
    (form.values, form.seeds, form.protocols) = ("8, 16".to_owned(), 1, vec![&protocols::CENTRAL]);
    window.click("Add to a lesson");
    assert!(draws(&window, "Centralized: O(D + k lg Δ)") && draws(&window, "Gather: "));
    let lesson = window.state().lessons.lesson().unwrap();
    let again = crate::lesson::read(&lesson.text(), std::path::Path::new("")).unwrap();
    assert!(again.steps[0].scene.sweep.is_some() && again.steps[0].scene == lesson.steps[0].scene);
    assert!(again.steps[0].show.is_empty());
    window.click("Back to the network");
    assert!(!draws(&window, "Gather: "));
}

#[test]
fn a_step_that_shows_a_result_is_drafted_in_its_words() {
    let mut window = Window::demo();
    window.order(RunCommand::Seek(367));
    open(&mut window, Theorem::Dilution);
    window.order(WriteCommand::AddStep);
    let step = &window.state().lessons.lesson().unwrap().steps[0];
    assert_eq!((&*step.title, &*step.text), ("Dilution", Theorem::Dilution.gist()));
}

#[test]
fn another_c_keeps_the_step_at_its_moment() {
    let mut window = lesson("Selective families and the closest pair");
    window.go_to_step("How large must c be?");
    window.turn_page();
    let (round, constants) = (window.round(), window.now().setup().constants);
    window.order(Edit::SetConstants(Constants { selectivity: Constant::fixed(3), ..constants }));
    assert!(draws(&window, "9 retires under 3"));
    window.order(ShellCommand::Undo);
    assert_eq!(window.round(), round);
}

#[test]
fn what_a_class_has_built_in_a_task_outlasts_a_turn_of_the_page() {
    let mut window = lesson("From BTD tree to multi-broadcast");
    window.press(Key::F5);
    window.go_to_step("How high can you go?");
    window.order(Edit::Add(Point::new(0.2, 0.1)));
    window.turn_page();
    window.press(Key::PageUp);
    assert_eq!(window.app().document.scenario().stations.len(), 6);
}
