use super::*;
use crate::app::canvas::CanvasCommand;
use crate::app::document::FileCommand;
use crate::app::edit::Edit;
use crate::app::lessons::HomeworkCommand;
use crate::app::settings::{Direction, StepSize, ThemeChoice};
use crate::app::shell::commands::ShellCommand;
use crate::lesson::built_in;
use crate::scenario::generate::{Recipe, Shape};
use crate::scene::{Layer, Theme};

pub fn lesson(title: &str) -> Window {
    let mut window = Window::demo();
    let index = built_in::ALL.iter().position(|file| file.title() == title).unwrap();
    let class = if index < built_in::IN_THE_FIRST_CLASS { "First class" } else { "Second class" };
    window.choose(&["Lessons", class, title]);
    window
}

pub fn step(window: &Window) -> usize {
    window.state().lessons.session.as_ref().unwrap().index
}

#[test]
fn the_whole_course_plays_by_the_remote_alone() {
    let mut window = lesson(built_in::ALL[0].title());
    window.press(Key::F5);
    assert!(!window.shows("File") && window.0.ctx.zoom_factor() > 1.1);
    for file in built_in::ALL {
        for expected in &built_in::load(file).unwrap().steps {
            let setup = expected.scenario.setup().unwrap();
            assert!(window.shows(&crate::markup::plain(&expected.text)), "{}", expected.title);
            assert_eq!(
                window.app().snapshot().moment,
                expected.scene.place.snapshot(&setup).unwrap().moment
            );
            if let Some(question) = &expected.question {
                window.turn_page();
                let revealed = question.reveal.place.snapshot(&setup).unwrap();
                assert_eq!(window.app().snapshot().moment, revealed.moment);
                assert!(window.shows(&match question.fact {
                    Some(fact) => format!(
                        "The run says: {}.",
                        question.label_of(&fact.value(&revealed).unwrap())
                    ),
                    None => format!(
                        "The answer: {}.",
                        question.label_of(question.answer.as_ref().unwrap())
                    ),
                }));
            }
            window.turn_page();
        }
    }
    let last = step(&window);
    assert!(window.shows("That was the lesson's last step."));
    window.press(Key::PageUp);
    assert_eq!(step(&window), last - 1);
    // From an answer, back is its question.
    window.order(HomeworkCommand::GoToStep(3));
    window.turn_page();
    window.press(Key::PageUp);
    assert!(
        window.state().lessons.session.as_ref().unwrap().awaits_answer()
            && window.shows("A relay dies")
    );
    window.press(Key::Escape);
    assert!(window.shows("File") && !window.app().document.is_unsaved());
}

#[test]
fn a_prediction_is_checked_against_the_run_even_after_a_change() {
    let mut window = lesson("SINR and capture");
    (0..2).for_each(|_| window.click("Next"));
    window.click("Yes");
    assert!(window.shows("Right: Yes.") && window.shows("This is capture"));
    window.click("Back");
    window.order(Edit::Move(vec![(4, Point::new(1.85, 0.1))]));
    window.click("Yes");
    assert!(window.shows("Not so. The run says: No.") && !window.shows("This is capture"));
    window.click("Next");
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.position(4), Point::new(1.85, 0.1));
}

#[test]
fn a_copied_lesson_opens_and_a_broken_one_names_its_step() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    let mut window = lesson("Token elimination");
    window.choose(&["Lessons", "Save a copy"]);
    window.enter("File name or path", path.to_str().unwrap());
    let text = std::fs::read_to_string(&path).unwrap();
    std::fs::write(&path, text.replace("No positions at all", "My own start")).unwrap();
    window.order(FileCommand::OpenPath(path.clone()));
    assert!(window.shows("My own start"));
    std::fs::write(&path, text.replace("(Addressee(5), Is(3))", "(Addressee(5), Is(8))")).unwrap();
    window.order(FileCommand::OpenPath(path));
    assert!(
        window.error().contains("step 3 (“First half: send”): it claims")
            && window.shows("My own start")
    );
}

#[test]
fn with_no_lesson_the_remote_steps_and_plays_the_run() {
    let mut window = Window::demo();
    window.press(Key::S);
    window.press(Key::F5);
    assert!(!window.shows("Path loss"));
    window.press(Key::PageDown);
    assert!(window.now().is_busy());
    window.press(Key::PageUp);
    assert_eq!(window.round(), 0);
    window.press(Key::Period);
    assert!(window.app().playback.player.is_playing());
    window.press(Key::F5);
    assert!(window.shows("Path loss"));
}

#[test]
fn the_sheet_lists_every_key() {
    let mut window = Window::demo();
    window.press(Key::F1);
    for command in menus::commands().filter(|command| !command.shortcuts.is_empty()) {
        assert!(window.shows(&command.label()), "{}", command.label());
    }
}

#[test]
fn a_token_glides_briefly_unless_animations_are_off() {
    for animates in [true, false] {
        let mut window = Window::demo();
        window.0.state_mut().state.workspace.preferences.animates = animates;
        window.press_with(Modifiers::COMMAND, Key::ArrowRight);
        // Checks and replies move no token. The first to move is token 21, in the fifth handover.
        (0..4).for_each(|_| window.press(Key::ArrowDown));
        window.0.run_steps(30);
        window.0.key_press(Key::ArrowDown);
        window.0.run_steps(3);
        assert_eq!(
            window.app().canvas.motion.as_ref().map(|motion| motion.tokens.len()),
            animates.then_some(1)
        );
        window.0.run_steps(12);
        assert_eq!(window.app().canvas.motion, None);
    }
}

#[test]
fn settings_are_remembered_but_not_what_a_lesson_changed() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::remembering(folder.path());
    window.choose(&["View", "Theme", "Light"]);
    window.choose(&["View", "Layers", "Links"]);
    window.press(Key::CloseBracket);
    window.choose(&["View", "Interface size", "150%"]);
    window.order(FileCommand::OpenLesson(&built_in::ALL[0]));

    let again = Window::remembering(folder.path());
    let (app, layers) = (again.app(), again.app().layout.layers);
    assert_eq!(
        (again.theme(), app.preferences.speed, again.0.ctx.zoom_factor()),
        (&Theme::LIGHT, 2.0, 1.5)
    );
    assert!(
        !layers.shows(Layer::Links) && layers.shows(Layer::Grid) && !layers.shows(Layer::Zones)
    );
}

#[test]
fn damaged_settings_are_set_aside_and_older_ones_are_completed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("sinrlab/settings.ron");
    std::fs::create_dir(file.parent().unwrap()).unwrap();
    std::fs::write(&file, "Settings(theme: Dark, from_the_future: [1])").unwrap();
    assert_eq!(Window::remembering(folder.path()).app().preferences.theme, ThemeChoice::Dark);
    std::fs::write(&file, "Settings(theme: ").unwrap();
    assert!(Window::remembering(folder.path()).error().contains("settings were reset"));
    assert!(file.with_extension("ron.old").exists());
}

/// Text that scrolls may run past the bottom, but nothing may run past a side.
#[test]
fn no_control_leaves_the_window_at_any_size() {
    for (width, height) in
        [(1920.0, 1080.0), (1280.0, 720.0), (960.0, 540.0), (853.0, 480.0), (640.0, 360.0)]
    {
        for example in ["four-tokens", "election-waves"] {
            let mut window = Window::example(example);
            window.0.set_size(vec2(width, height));
            window.press(Key::End);
            window.order(CanvasCommand::Select(vec![1]));
            for key in [
                Key::ArrowLeft,
                Key::W,
                Key::N,
                Key::C,
                Key::Num1,
                Key::Num2,
                Key::Num3,
                Key::Num4,
                Key::Num5,
                Key::B,
            ] {
                window.press(key);
                for node in
                    window.0.query_all_by(|node| node.label().is_some() || node.value().is_some())
                {
                    let rect = node.rect();
                    assert!(
                        rect.left() >= -0.5 && rect.right() <= width + 0.5,
                        "{width}×{height}, {key:?}: {node:?} at {rect}"
                    );
                }
            }
        }
    }
}

#[test]
fn version_1_settings_are_read_whole() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("sinrlab")).unwrap();
    std::fs::write(
        folder.path().join("sinrlab/settings.ron"),
        include_str!("../../../tests/fixtures/settings-v1.ron"),
    )
    .unwrap();
    let window = Window::remembering(folder.path());
    let (saved, layout) = (&window.app().preferences, window.app().layout);
    assert_eq!(
        (saved.theme, saved.scale, saved.speed, saved.stride),
        (ThemeChoice::Dark, 125, 4.0, StepSize::Step)
    );
    assert_eq!(
        (saved.animates, saved.snaps, saved.skips_padding, saved.recent.len()),
        (false, true, false, 1)
    );
    assert!(
        layout.shows_setup
            && layout.layers.shows(Layer::Zones)
            && !layout.layers.shows(Layer::Grid)
    );
}

#[test]
fn a_press_just_as_a_transition_ends_counts() {
    let mut window = Window::demo();
    window.order(FileCommand::OpenLesson(&built_in::ALL[0]));
    let (context, state) = (egui::Context::default(), &mut window.0.state_mut().state);
    state.workspace.preferences.animates = true;
    state.lessons.go_to_step(&mut state.workspace, 3);
    state.workspace.playback.player.finish_recording();
    let forward = Direction::Forward;
    state.lessons.turn_page(&mut state.workspace, forward);
    assert!(state.lessons.is_in_transition());
    while state.lessons.is_in_transition() {
        state.lessons.advance_transition(&mut state.workspace, &context);
    }
    state.lessons.turn_page(&mut state.workspace, forward);
    assert_eq!(state.lessons.session.as_ref().unwrap().index, 4);
}

#[test]
fn a_changed_run_that_ends_later_is_not_asked_about_a_past_reception() {
    for is_changed in [false, true] {
        let mut window = lesson("Why not just flood?");
        window.turn_page();
        if is_changed {
            window.order(Edit::Move(vec![(2, Point::new(0.9, 0.2))]));
        }
        window.turn_page();
        assert_eq!(window.shows("The run says: Yes"), is_changed);
        assert_eq!(window.shows("Drowned by node 3"), !is_changed);
        assert!(!window.shows("Nothing to hear"));
    }
}

#[test]
fn on_the_way_to_a_step_on_another_network_all_of_that_network_is_in_view() {
    let mut window = lesson("Token elimination");
    window.order(HomeworkCommand::GoToStep(6));
    let state = &mut window.0.state_mut().state;
    state.workspace.preferences.animates = true;
    state.lessons.turn_page(&mut state.workspace, Direction::Forward);
    window.0.step();
    let state = window.app();
    assert!(
        window.state().lessons.is_in_transition() && state.document.scenario().stations.len() == 22
    );
    assert!(state.canvas.shows_all(&state.document.scenario().stations));
}

#[test]
fn a_large_network_s_sandbox_comes_with_its_step_and_follows_an_edit() {
    let recipe = Recipe { shape: Shape::Uniform, nodes: 2_100, seed: 1, rumours: 1 };
    let scenario = recipe.generate(&Overrides::default()).unwrap().scenario;
    let network = crate::scenario::text_of(&scenario);
    let step =
        format!("title: \"A\", text: \"a\", scenario: {network}, sandbox: [5, 9], why: (9, 2)");
    let (mut window, folder) = (Window::demo(), tempfile::tempdir().unwrap());
    let path = folder.path().join("large.ron");
    std::fs::write(&path, format!("Lesson(version: 4, title: \"L\", steps: [({step})])")).unwrap();
    window.order(FileCommand::OpenPath(path));
    let account = window.app().canvas.marks.account.as_ref().unwrap();
    assert_eq!((account.link.sender, account.link.listener), (8, 1));
    let shown = |window: &Window| {
        (
            window.app().shown().sandbox_transmitters(),
            window.app().snapshot().network().node_count(),
        )
    };
    assert_eq!(shown(&window), (Some(vec![5, 9]), 2_100));
    window.order(Edit::Delete(vec![5]));
    assert_eq!(shown(&window), (Some(vec![9]), 2_099));
    window.order(ShellCommand::Undo);
    assert_eq!(shown(&window), (Some(vec![9]), 2_100));
}
