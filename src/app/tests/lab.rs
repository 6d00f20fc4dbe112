use egui::{Key, Modifiers, pos2};

use super::Window;
use crate::app::edit::Edit;
use crate::app::lab::{Experiment, LabCommand};
use crate::lab::Variable;
use crate::lab::sweep::CSV_HEADER;
use crate::scenario::Scenario;
use crate::sim::protocols::{NAIVE_FLOOD, ROUND_ROBIN};
use crate::sim::radio::model::Constant;
use crate::sim::tests::finished;
use crate::words::grouped;

#[test]
fn the_comparison_gives_the_rounds_that_each_protocol_takes_when_watched() {
    let mut window = Window::demo();
    for name in ["▲ Centralized", "● Labels only (BTD)"] {
        window.choose(&["Lab", "Compare the protocols"]);
        let entrants = window.state().lab.comparison.as_ref().unwrap().results.clone();
        let entrant =
            entrants.iter().find(|entrant| name.ends_with(entrant.protocol.title)).unwrap();
        assert_eq!(entrants.len(), 10);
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
    let rows = window.state().lab.sweep.as_ref().unwrap().results.clone();
    assert_eq!(rows.len(), 50);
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
    assert!(window.shows("Stopped after 0 of 250 runs"));
    window.enter("Values", "4 6");
    window.click("Start again");
    window.click("Save the table…");
    let path = folder.path().join("sweep.csv");
    window.enter("File name or path", path.to_str().unwrap());
    let text = std::fs::read_to_string(path).unwrap();
    assert_eq!((text.lines().next(), text.lines().count()), (Some(CSV_HEADER), 101));
    assert!(window.shows("Run the sweep"));
}

#[test]
fn unkind_labels_are_compared_at_once_and_undone_in_the_lab() {
    let mut window = Window::demo();
    let before: Scenario = window.app().document.scenario().clone();
    let round_robin = |window: &Window| {
        let entrants = &window.state().lab.comparison.as_ref().unwrap().results;
        entrants.iter().find(|it| *it.protocol == ROUND_ROBIN).unwrap().trial.informed_at.unwrap()
    };
    window.choose(&["Lab", "Compare the protocols"]);
    assert!(
        window.shows(" wins, in ") && window.shows("promised") && window.shows("happened to work")
    );
    let kind: u64 = round_robin(&window);
    window.click("Labels against the flow");
    let against: u64 = round_robin(&window);
    window.click("16-bit labels");
    assert!(kind < against && 100 * against < round_robin(&window));
    window.click("16-bit labels");
    assert!(window.shows("The labels are like that already."));
    window.click("Undo the new labels");
    assert_eq!(round_robin(&window), against);
    window.click("Undo the new labels");
    assert!(window.app().document.scenario() == &before && !window.shows("Undo the new labels"));
}

#[test]
fn a_hunts_find_opens_at_the_round_of_the_break() {
    let mut window = Window::demo();
    window.choose(&["Lab", "Hunt for"]);
    window.enter("Tries", "30");
    window.click("Start the hunt");
    assert!(window.shows("No guarantee broke on 30 networks"));
    window.order(LabCommand::Leave(Edit::SetProtocol(&NAIVE_FLOOD)));
    window.choose(&["Lab", "Hunt for"]);
    assert!(!window.shows("No guarantee broke"));
    window.click("Start the hunt");
    window.choose(&["Open it at round"]);
    let broken = &window.now().journal().broken;
    assert!(
        window.app().messages.dialog.is_none() && window.now().setup().network.node_count() <= 5
    );
    assert_eq!((broken[0].round, window.now().setup().protocol), (window.round(), &NAIVE_FLOOD));
}

#[test]
fn side_by_side_one_clock_stops_wherever_either_transmits() {
    let mut window = Window::demo();
    let scenario: Scenario = window.app().document.scenario().clone();
    let setups = [scenario.protocol, &ROUND_ROBIN]
        .map(|protocol| Scenario { protocol, ..scenario.clone() }.setup().unwrap());
    let mut busy: std::collections::BTreeSet<u64> = [].into();
    for mut run in setups.iter().map(|setup| setup.start()) {
        while run.advance() {
            busy.extend(run.is_busy().then(|| run.round()));
        }
    }
    let clocks = |window: &Window| -> Vec<u64> {
        let lanes = &window.state().lab.race.as_ref().unwrap().lanes;
        lanes.iter().flatten().map(|lane| lane.snapshot().moment.round).collect()
    };
    window.choose(&["Lab", "Side by side"]);
    let stops: Vec<u64> = busy.into_iter().take(30).collect();
    for &round in &stops {
        window.press(Key::ArrowRight);
        assert_eq!(clocks(&window), [round, round]);
    }
    window.click("To the last round in which either transmitted");
    assert_eq!(clocks(&window), [stops[28]; 2]);
    let race = window.0.state_mut().state.lab.race.as_mut().unwrap();
    race.toggle_play();
    (0..1_000).for_each(|_| race.play(0.25));
    assert!(!race.is_playing());
    window.settle();
    for (setup, clock) in setups.iter().zip(clocks(&window)) {
        let run = finished(setup);
        let informed_at: String = grouped(run.journal().informed_at.unwrap());
        assert!(clock == run.round() && window.shows(&format!("informed in round {informed_at}")));
    }
    window.order(LabCommand::Enter(1, &NAIVE_FLOOD));
    assert_eq!(clocks(&window), [0, 0]);
}

#[test]
fn a_sweep_of_loss_counts_the_failed_runs_at_each_rate() {
    let mut window = Window::demo();
    let form = &mut window.0.state_mut().state.lab.form;
    (form.variable, form.nodes, form.protocols) = (Variable::Loss, 10, vec![&ROUND_ROBIN]);
    window.choose(&["Lab", "Sweep a parameter"]);
    window.enter("Values", "0, 100");
    window.click("Run the sweep");
    assert!(window.shows("100%") && window.shows("0 of 5") && window.shows("5 of 5"));
}

#[test]
fn unkind_labels_leave_the_scenario_with_its_file() {
    let (mut window, folder) = Window::on_a_file();
    window.press_with(Modifiers::COMMAND, Key::L);
    window.click("Labels against the flow");
    let document = &window.app().document;
    assert!(document.is_unsaved() && document.own_file() == Some(&*folder.path().join("mine.ron")));
}

#[test]
fn the_hunt_s_protocol_is_chosen_in_the_lab() {
    let mut window = Window::demo();
    window.choose(&["Lab", Experiment::Hunt.words().1]);
    window.click("Protocol to hunt");
    window.click("Naive flooding");
    assert!(
        window.app().document.scenario().protocol.name == "naive-flood"
            && window.shows("Start the hunt")
    );
}

#[test]
fn a_comparison_runs_the_ticked_protocols_as_far_as_it_is_asked_to() {
    let mut window = Window::demo();
    let results = |window: &Window| window.state().lab.comparison.as_ref().unwrap().results.clone();
    window.choose(&["Lab", "Compare the protocols"]);
    let all = results(&window);
    assert!(window.shows("δ: safe, c: "));
    window.click("Run central");
    assert_eq!(results(&window), all[1..]);
    window.click("Run central");
    assert_eq!(results(&window), all);
    window.click("Until all are informed");
    assert!(window.shows("Rounds run") && results(&window).len() == all.len());
    for (early, whole) in results(&window).iter().zip(&all) {
        assert_eq!(early.trial.rounds, whole.trial.informed_at.unwrap_or(whole.trial.rounds));
    }
}
