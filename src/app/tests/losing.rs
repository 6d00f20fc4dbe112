//! Ways in which work could be lost, or the window could say what is not so.

use egui::{MouseWheelSource, MouseWheelUnit, TouchPhase};

use super::*;
use crate::app::document::{FileCommand, RestoreOffer};
use crate::app::edit::Edit;
use crate::app::lab::{Experiment, LabCommand};
use crate::app::lessons::HomeworkCommand;
use crate::app::platform::task::Task;
use crate::app::playback::Until;
use crate::app::settings::ViewCommand;
use crate::app::shell::commands::ShellCommand;
use crate::app::widgets::{Command, UiCommand};
use crate::sim::radio::model::Model;

impl Window {
    fn nudge(&mut self, label: Label) {
        self.drag(self.node(label), self.node(label) + vec2(15.0, 15.0));
    }
}

#[test]
fn every_way_of_replacing_a_network_that_was_never_saved_asks_first() {
    let other = Box::new(examples::ALL[1].load(&Overrides::default()).unwrap().scenario);
    let mut window = Window::demo();
    window.nudge(19);
    let own = window.app().document.scenario().clone();
    for command in [
        FileCommand::Generate(window.app().document.recipe).into(),
        LabCommand::Leave(Edit::ReplaceAll(other.clone())).into(),
        Command::from(LabCommand::Open(other, 3)),
        FileCommand::New.into(),
        FileCommand::OpenExample(&examples::ALL[1]).into(),
    ] {
        window.order(command);
        assert!(window.shows("Save your changes?"));
        window.click("Cancel");
        assert_eq!(*window.app().document.scenario(), own);
    }
}

#[test]
fn all_recovery_copies_are_offered_with_the_newest_first() {
    let folder = tempfile::tempdir().unwrap();
    let day = std::time::Duration::from_secs(86_400);
    let mut works = Vec::new();
    for (label, number, days) in [(19, 1, 5), (9, 2, 3), (11, 3, 4)] {
        let mut window = Window::remembering(folder.path());
        window.order(UiCommand::CloseDialog);
        window.nudge(label);
        works.push(window.app().document.scenario().clone());
        let copy = folder.path().join(format!("sinrlab/recovery/unsaved-{number}.ron"));
        let copy = std::fs::File::options().write(true).open(copy).unwrap();
        copy.set_modified(std::time::SystemTime::now() - days * day).unwrap();
    }
    let mut window = Window::remembering(folder.path());
    assert!(["3 days ago", "4 days ago", "5 days ago"].iter().all(|age| window.shows(age)));
    window.press(Key::Enter);
    assert_eq!(*window.app().document.scenario(), works[1]);
    window.choose(&["File", "Restore unsaved work"]);
    window.order(FileCommand::ThrowAway(0));
    window.click("Restore it");
    window.click("Discard changes");
    assert_eq!(*window.app().document.scenario(), works[0]);
}

#[test]
fn each_network_that_the_editor_goes_on_from_keeps_its_copy() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::remembering(folder.path());
    window.add_step();
    window.nudge(19);
    for _ in 0..2 {
        window.order(FileCommand::Generate(window.app().document.recipe));
    }
    drop(window);
    let window = Window::remembering(folder.path());
    assert!(window.shows("with 22 nodes") && window.shows("with 40 nodes"));
}

#[test]
fn the_settings_of_a_newer_release_are_used_and_left_as_they_are() {
    for (stride, theme) in [("Round", "Dark"), ("Handshake", "System")] {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("sinrlab/settings.ron");
        let newer = format!("Settings(version: 99, theme: Dark, stride: {stride}, future: [1])");
        std::fs::create_dir(file.parent().unwrap()).unwrap();
        std::fs::write(&file, &newer).unwrap();
        let mut window = Window::remembering(folder.path());
        assert_eq!(format!("{:?}", window.app().preferences.theme), theme);
        window.order(ViewCommand::ToggleSnap);
        assert_eq!(std::fs::read_to_string(&file).unwrap(), newer);
        assert!(Window::remembering(folder.path()).app().preferences.snaps);
    }
}

#[test]
fn a_sweep_goes_when_the_model_changes_and_stays_for_one_of_its_own_runs() {
    let mut window = Window::demo();
    window.order(LabCommand::Show(Experiment::Sweep));
    window.enter("Values", "6");
    window.click("Run the sweep");
    let sweep = &window.state().lab.sweep.as_ref().unwrap().subject;
    let run = sweep.scenario(sweep.protocols[0], 6, 2);
    let model = Model { alpha: 4.0, ..run.model };
    for (edit, stays) in [(Edit::ReplaceAll(Box::new(run)), true), (Edit::SetModel(model), false)] {
        window.order(LabCommand::Leave(edit));
        window.order(LabCommand::Show(Experiment::Sweep));
        assert_eq!(window.state().lab.sweep.is_some(), stays);
    }
}

#[test]
fn export_holds_the_round_that_was_on_show() {
    let mut window = Window::demo();
    window.press(Key::Space);
    window.press_with(Modifiers::COMMAND, Key::E);
    let round = window.round();
    window.0.run_steps(30);
    assert_eq!((window.round(), window.app().playback.player.is_playing()), (round, false));
}

#[test]
fn a_double_click_on_an_arrow_in_what_if_loses_it_and_adds_no_node() {
    let mut window = super::what_if::at_a_check();
    window.press(Key::I);
    let arrow = window.node(5).lerp(window.node(3), 0.5);
    window.move_pointer(arrow);
    [true, false, true, false].into_iter().for_each(|pressed| window.button(arrow, pressed));
    let scenario = window.app().document.scenario();
    assert_eq!((scenario.incidents.len(), scenario.stations.len()), (1, 22));
}

#[test]
fn on_a_mac_a_fraction_of_a_notch_zooms() {
    let mut window = Window::demo();
    window.0.ctx.set_os(egui::os::OperatingSystem::Mac);
    let scale = |window: &Window| window.app().canvas.view().unwrap().camera.scale;
    let before = scale(&window);
    window.move_pointer(window.node(19));
    window.0.event(Event::MouseWheel {
        unit: MouseWheelUnit::Line,
        delta: vec2(0.0, 0.4),
        phase: TouchPhase::Move,
        source: MouseWheelSource::Unknown,
        modifiers: Modifiers::NONE,
    });
    window.settle();
    assert!(scale(&window) > before);
}

#[test]
fn undo_is_promised_only_where_it_brings_the_changes_back() {
    let mut promises = 0;
    for lesson in crate::lesson::built_in::ALL
        .iter()
        .rev()
        .take(1)
        .chain(crate::lesson::built_in::HOMEWORK.iter())
    {
        let mut window = Window::demo();
        window.order(FileCommand::OpenLesson(lesson));
        for index in 1..window.state().lessons.lesson().unwrap().steps.len() {
            window.order(Edit::SetTitle("Mine".to_owned()));
            window.order(HomeworkCommand::GoToStep(index));
            if window.shows("Undo brings them back") {
                promises += 1;
                window.order(ShellCommand::Undo);
                assert_eq!(window.app().document.scenario().title, "Mine");
            }
        }
    }
    assert!(promises > 0);
}

#[test]
fn a_search_that_panics_is_told_as_a_fault_and_not_as_finding_nothing() {
    let mut window = Window::demo();
    let task = Task::of(async || panic!("a test")).wait(std::time::Duration::from_secs(600));
    window.0.state_mut().state.workspace.playback.search = Some((Until::TokenDies, task));
    window.0.run_steps(2);
    assert!(window.error().ends_with("could not finish its work: a test."));
    assert_eq!(window.app().messages.news, None);
}

#[test]
fn the_last_downloads_are_kept_and_only_the_newest_is_offered_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::remembering(folder.path());
    let text = crate::scenario::text_of(window.app().document.scenario());
    (0..7).for_each(|_| window.0.state_mut().state.workspace.copies.keep_download(text.clone()));
    let mut again = Window::remembering(folder.path());
    assert_eq!(again.dialog::<RestoreOffer>().0.len(), 1);
    again.order(FileCommand::ShowCopies);
    assert_eq!(again.dialog::<RestoreOffer>().0.len(), 5);
}
