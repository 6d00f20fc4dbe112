use egui::{Key, Modifiers, pos2};

use super::Window;
use crate::app::commands::{FileCommand, LabCommand};
use crate::app::state::lab::Experiment;
use crate::lab::sweep::CSV_HEADER;
use crate::sim::radio::model::Constant;
use crate::words::grouped;

#[test]
fn the_comparison_gives_the_rounds_that_each_protocol_takes_when_watched() {
    let mut window = Window::demo();
    for name in ["▲ central", "● btd"] {
        window.choose(&["Lab", "Compare the protocols"]);
        let entrants = window.app().lab.comparison.as_ref().unwrap().results.clone();
        let entrant =
            entrants.iter().find(|entrant| name.ends_with(entrant.protocol.name)).unwrap();
        assert_eq!(entrants.len(), 7);
        assert!(window.shows(&grouped(entrant.trial.rounds)));
        window.click(name);
        window.press(Key::End);
        assert_eq!(window.now().setup().protocol, entrant.protocol);
        assert_eq!(
            (window.round(), window.now().journal().informed_at),
            (entrant.trial.rounds, entrant.trial.informed_at)
        );
    }
}

#[test]
fn one_button_applies_the_least_constants_and_the_run_keeps_its_guarantees() {
    let mut window = Window::demo();
    window.press(Key::End);
    let safe_rounds = window.round();
    window.choose(&["Lab", "Calibrate δ"]);
    assert!(window.shows("Breaks "));
    window.click("Apply them");
    window.press(Key::End);
    assert_ne!(window.app().document.scenario().constants.selectivity, Constant::Safe);
    assert!(
        window.now().journal().broken.is_empty() && window.now().journal().informed_at.is_some()
    );
    assert!(window.round() <= safe_rounds);
}

#[test]
fn a_click_on_a_point_of_a_sweep_opens_that_run_and_undo_leaves_it() {
    let mut window = Window::demo();
    let before = window.app().document.scenario().clone();
    window.choose(&["Lab", "Sweep a parameter"]);
    window.enter("Values", "12, x");
    window.click("Run the sweep");
    assert!(window.shows("The value “x” is not a whole number."));
    window.enter("Values", "12");
    window.click("Run the sweep");
    let rows = window.app().lab.sweep.as_ref().unwrap().results.clone();
    assert_eq!(rows.len(), 35);
    // With one value, all the points stand in the middle of the plot.
    let spots = (0..40)
        .flat_map(|y| (0..5).map(move |x| pos2(780.0 + 15.0 * x as f32, 400.0 + 5.0 * y as f32)));
    let spot = spots.into_iter().find(|&spot| {
        window.move_pointer(spot);
        window.0.output().platform_output.cursor_icon == egui::CursorIcon::PointingHand
    });
    window.click_at(spot.unwrap());
    window.press(Key::End);
    let scenario = window.app().document.scenario();
    let row = rows
        .iter()
        .find(|row| (row.protocol, row.seed) == (scenario.protocol, scenario.constants.random_seed))
        .unwrap();
    assert_eq!((scenario.stations.len(), window.round()), (12, row.trial.rounds));
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.app().document.scenario(), &before);
}

#[test]
fn a_stopped_sweep_says_so_and_a_finished_one_is_saved_whole() {
    let (mut window, folder) = (Window::demo(), tempfile::tempdir().unwrap());
    window.order(LabCommand::Show(Experiment::Sweep));
    let context = window.0.ctx.clone();
    window.0.state_mut().carry_out(LabCommand::Start(Experiment::Sweep).into(), &context);
    window.order(LabCommand::Stop(Experiment::Sweep));
    assert!(window.shows("Stopped after 0 of 175 runs"));
    window.enter("Values", "4 6");
    window.click("Start again");
    window.click("Save the table…");
    let path = folder.path().join("sweep.csv");
    window.order(FileCommand::WriteTo(path.clone()));
    let text = std::fs::read_to_string(path).unwrap();
    assert_eq!((text.lines().next(), text.lines().count()), (Some(CSV_HEADER), 71));
    assert!(window.shows("Run the sweep"));
}
