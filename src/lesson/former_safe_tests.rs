//! Files from before `safe` changed its meaning. The rounds and marks are those of the first release.

use std::path::{Path, PathBuf};

use super::homework::{Given, HandIn, Marker, Submission};
use super::{Lesson, read};
use crate::scenario::{self, Loaded, Overrides, Settings, former_safe};
use crate::sim::protocols;
use crate::sim::radio::model::{Constant, Model};
use crate::sim::tests::finished;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

fn load(name: &str, settings: Settings) -> Loaded {
    scenario::load(&fixture(name), &Overrides { settings, ..Overrides::default() }).unwrap()
}

fn lesson(name: &str) -> Lesson {
    read(&std::fs::read_to_string(fixture(name)).unwrap(), Path::new("")).unwrap()
}

/// The points for each step. No step may count as changed.
fn points(lesson: &Lesson, name: &str) -> String {
    let submission = Submission { file: name.into(), hand_in: HandIn::open(&fixture(name)) };
    let row = Marker::new(lesson).unwrap().mark(submission);
    assert_eq!(row.changed_steps, [0; 0]);
    row.marks.unwrap().iter().map(|mark| mark.points().unwrap().to_string()).collect()
}

#[test]
fn the_former_safe_dilution_never_changes() {
    let models = [
        (3.0, 1.0, 0.5),
        (3.0, 1.0, 0.1),
        (3.0, 2.0, 0.5),
        (4.0, 1.0, 0.5),
        (2.5, 1.0, 0.5),
        (6.0, 1.0, 1.0),
    ];
    let found = models.map(|(alpha, beta, epsilon)| {
        former_safe::dilution(&Model { alpha, beta, epsilon, ..Model::default() })
    });
    assert_eq!(found, [7, 9, 8, 6, 8, 5].map(Constant::fixed));
}

#[test]
fn an_old_scenario_keeps_its_rounds_under_any_flag_but_safe_itself() {
    let (none, btd) = (Settings::default(), Some(&protocols::BTD));
    let central = Settings { protocol: Some(&protocols::CENTRAL), ..none };
    for (name, settings, rounds) in [
        ("scenario-v1.ron", none, 197_883),
        ("scenario-v1.ron", Settings { protocol: btd, ..none }, 1_264),
        ("scenario-v2.ron", central, 294),
        ("scenario-v2.ron", Settings { epsilon: Some(0.1), ..central }, 486),
    ] {
        assert_eq!(finished(&load(name, settings).setup).round(), rounds, "{name}");
    }
    let safe = Settings { dilution: Some(Constant::Safe), ..none };
    for loaded in [load("scenario-v2.ron", safe), load("scenario-v3.ron", none)] {
        let constants = loaded.scenario.constants;
        assert_eq!(
            [constants.dilution, constants.selectivity],
            [Constant::Safe, Constant::RoundRobin]
        );
        let saved: String = scenario::text_of(&loaded.scenario);
        assert_eq!(scenario::read_inline(&saved, 1).unwrap().scenario, loaded.scenario);
    }
}

#[test]
fn an_old_homework_keeps_its_marks_where_a_safe_dilution_follows_the_radio() {
    let old: Lesson = lesson("radio-task-v4.ron");
    let saved: Lesson = read(&old.for_editing().text(), Path::new("")).unwrap();
    for homework in [&old, &saved] {
        assert_eq!(points(homework, "hand-in-for-radio-task-v4.ron"), "101");
        let radio = Model { alpha: 6.0, epsilon: 1.0, ..Model::default() };
        let dilutions = [&homework.steps[0], &homework.steps[1]]
            .map(|step| step.task.as_ref().unwrap().limits.dilution_under(&step.scenario, &radio));
        assert_eq!(dilutions, [5, 7].map(Constant::fixed));
    }
}

#[test]
fn the_notice_gives_both_flags_as_compare_runs_every_protocol() {
    let notices = load("scenario-v2.ron", Settings::default()).notices;
    assert!(notices[0].contains("use `--dilution safe --selectivity safe` "), "{notices:?}");
}

#[test]
fn an_old_lesson_gets_an_example_as_it_was_released() {
    for (version, constants) in
        [(4, [Constant::fixed(7), Constant::fixed(3)]), (5, [Constant::Safe; 2])]
    {
        let step = r#"(title: "", text: "", scenario: "two-threads")"#;
        let text = format!(r#"Lesson(version: {version}, title: "", steps: [{step}])"#);
        let scenario = &read(&text, Path::new("")).unwrap().steps[0].scenario;
        assert_eq!([scenario.constants.dilution, scenario.constants.selectivity], constants);
        assert_ne!(scenario.fitting_description(), "");
    }
}

#[test]
fn an_old_answer_leaves_a_step_s_safe_constants_as_they_are() {
    let text: String = std::fs::read_to_string(fixture("hand-in-v2.ron")).unwrap();
    let old: String = text.replace("version: 3", "version: 2").replace("\"round-robin\"", "safe");
    let step = &lesson("lesson-v5.ron").steps[0];
    let given = HandIn::read(&old).unwrap().entries[0].given(step);
    assert_eq!(given, Ok(Some(Given::Network(step.scenario.clone()))));
}

#[test]
fn the_version_5_lesson_marks_the_version_2_hand_in() {
    assert_eq!(points(&lesson("lesson-v5.ron"), "hand-in-v2.ron"), "11");
}

#[test]
fn a_former_safe_dilution_keeps_its_promise() {
    for alpha in [2.01, 2.05, 2.1, 2.2, 2.5, 3.0, 4.0, 6.0] {
        let model = Model { alpha, ..Model::default() };
        let former = former_safe::dilution(&model).value().unwrap();
        assert!(
            crate::sim::schedule::SafeConstants::of(&model).dilution.unwrap() <= former,
            "α = {alpha}"
        );
    }
}
