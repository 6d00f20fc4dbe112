//! Giving a lesson live.

use super::teaching::{lesson, step};
use super::*;
use crate::app::canvas::{CanvasCommand, EditCommand};
use crate::app::edit::Edit;
use crate::app::lessons::TeachCommand;
use crate::app::playback::RunCommand;
use crate::app::settings::{Direction, ViewCommand};
use crate::app::shell::commands::ShellCommand;
use crate::app::widgets::Command;
use crate::lesson::built_in;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;
use crate::sim::protocols::{LOCAL, SETTINGS};
use crate::sim::run::incidents::Incident;

impl Window {
    /// Ends any transition with a second press.
    pub fn turn_page(&mut self) {
        self.press(Key::PageDown);
        if self.state().lessons.is_in_transition() {
            self.press(Key::PageDown);
        }
    }

    pub(super) fn go_to_step(&mut self, title: &str) {
        for _ in 0..20 {
            if self.state().lessons.session.as_ref().unwrap().step().title == title {
                return;
            }
            self.turn_page();
        }
        panic!("there is no step {title}");
    }

    pub fn texts(&self) -> Vec<String> {
        let shapes = self.0.output().shapes.iter();
        let text = |shape: &egui::Shape| {
            if let egui::Shape::Text(text) = shape {
                Some(text.galley.text().to_owned())
            } else {
                None
            }
        };
        shapes.filter_map(|clipped| text(&clipped.shape)).collect()
    }
}

#[test]
fn page_down_plays_to_the_next_step_briefly_and_tells_what_happens() {
    let mut window = lesson("Token elimination");
    window.go_to_step("Trees meet");
    window.turn_page();
    let from = window.round();
    window.press(Key::PageDown);
    let (mut rounds, mut told) = (vec![from], Vec::new());
    while window.state().lessons.is_in_transition() {
        rounds.push(window.round());
        let headline = window.app().snapshot().story().passages[0].what.clone();
        told.extend(window.shows(&headline).then_some(window.round()));
        assert!(!window.shows("has died too"));
        window.0.step();
    }
    assert!(rounds.is_sorted() && (3.0..7.0).contains(&(rounds.len() as f32 * FRAME_SECONDS)));
    rounds.dedup();
    told.dedup();
    assert!(rounds.len() > 12 && told.len() == 3, "{rounds:?} {told:?}");
    window.settle();
    assert!(window.round() == 648 && window.shows("has died too"));
}

#[test]
fn while_a_question_is_open_no_view_shows_the_future() {
    let mut window = lesson("Token elimination");
    window.go_to_step("Overrun");
    let later = ["All informed", "3,429", "survives", "round 798", "Spreading"];
    let seen = |window: &mut Window| {
        let mut texts: Vec<String> = Vec::new();
        for chart in Chart::ALL {
            window.0.state_mut().state.workspace.layout.chart = chart;
            for _ in ["presenting", "in the window"] {
                window.press(Key::F5);
                window.settle();
                texts.extend(window.texts());
            }
        }
        later.map(|word| texts.iter().any(|text| text.contains(word)))
    };
    assert_eq!(seen(&mut window), [false; 5]);
    assert!(window.app().playback.player.radio_page().iter().all(|column| column.round <= 648));
    // The timeline keeps its scale when the playhead goes back.
    window.order(RunCommand::Seek(400));
    assert_eq!(window.app().playback.player.known().round(), 648);
    window.press(Key::PageDown);
    assert!(window.app().playback.player.horizon().is_some() && !window.shows("The run says"));
    window.press(Key::PageDown);
    assert_eq!(seen(&mut window), [true; 5]);
}

#[test]
fn a_changed_step_is_marked_and_one_key_restores_it() {
    let changes: [(Command, &str); 4] = [
        (Edit::SetProtocol(&LOCAL).into(), "Changed: another protocol"),
        (RunCommand::ToggleSandbox.into(), "Changed: the sandbox is open"),
        (Edit::Move(vec![(3, Point::new(4.0, 4.0))]).into(), "Changed: the network is different"),
        (Edit::SetTitle("Mine".to_owned()).into(), "The words are for the original"),
    ];
    for is_presenting in [false, true] {
        let mut window = lesson("Token elimination");
        window.go_to_step("First half: send");
        if is_presenting {
            window.press(Key::F5);
        }
        let (moment, layout) = (window.app().snapshot().moment.clone(), window.app().layout);
        for (change, mark) in changes.clone() {
            window.order(change);
            assert!(window.shows(mark), "{mark}");
            window.press(Key::L);
            assert_eq!((&window.app().snapshot().moment, window.app().layout), (&moment, layout));
            assert!(!window.shows("Restore"));
        }
    }
}

#[test]
fn whatever_was_changed_page_down_goes_on_with_no_error() {
    for file in built_in::ALL {
        let mut window = lesson(file.title());
        let steps = &window.state().lessons.session.as_ref().unwrap().lesson.clone().steps;
        let pages = steps.len() + steps.iter().filter(|step| step.question.is_some()).count();
        window.0.state_mut().state.workspace.preferences.animates = false;
        for page in 1..pages {
            let first = window.app().document.scenario().stations[0].label;
            let change: Command = match (page + steps.len()) % 3 {
                0 => Edit::SetProtocol(SETTINGS[page % 2]).into(),
                1 => Edit::Delete(vec![first]).into(),
                _ => RunCommand::ToggleSandbox.into(),
            };
            window.order(change);
            window.order(TeachCommand::TurnPage(Direction::Forward));
            assert_eq!(window.app().messages.error, None);
        }
        let session = window.state().lessons.session.as_ref().unwrap();
        assert!(step(&window) + 1 == steps.len() && !session.awaits_answer(), "{}", file.name);
    }
}

#[test]
fn in_a_presentation_the_network_keeps_half_the_screen_and_has_no_legend() {
    for size in [vec2(1366.0, 768.0), vec2(1024.0, 768.0), vec2(1920.0, 1080.0)] {
        let mut window = Window::demo();
        window.0.set_size(size);
        window.order(RunCommand::Seek(353));
        window.press(Key::F5);
        assert!(!window.texts().contains(&"rumour".to_owned()));
        for chart in Chart::ALL.into_iter().skip(1) {
            window.order(ViewCommand::ToggleChart(chart));
            window.order(ViewCommand::TogglePane(Pane::Code));
            // The harness puts a margin round the app.
            let screen = window.0.ctx.content_rect().shrink(8.0);
            let share = window.app().canvas.view().unwrap().frame.area() / screen.area();
            assert!(share >= 0.5, "{chart:?}: {share}");
        }
    }
}

#[test]
fn a_step_frames_its_nodes_and_its_pseudocode_is_as_large_as_its_text() {
    let mut window = lesson("Token elimination");
    window.press(Key::F5);
    window.go_to_step("First half: send");
    let frame = window.app().canvas.view().unwrap().frame;
    assert!([5, 3, 2].iter().all(|&label| frame.contains(window.node(label))));
    let framed = window.app().canvas.view().unwrap().camera;
    window.press(Key::F);
    assert!(window.app().canvas.view().unwrap().camera.scale < framed.scale);
    window.press(Key::L);
    window.press(Key::PageDown);
    assert!(
        window.state().lessons.is_in_transition()
            && window.app().canvas.view().unwrap().camera == framed
    );
    window.press(Key::PageUp);
    window.settle();
    let size_of = |start: &str| {
        window.0.output().shapes.iter().find_map(|clipped| match &clipped.shape {
            egui::Shape::Text(text) if text.galley.text().starts_with(start) => {
                Some(text.galley.job.sections[0].format.font_id.size)
            }
            _ => None,
        })
    };
    let lines = crate::explain::pseudocode::lines(window.app().snapshot(), &[]);
    assert_eq!(size_of(lines[0].text).unwrap(), size_of("Each message").unwrap());
}

#[test]
fn a_network_that_hides_a_setting_s_idea_says_so_and_offers_its_example() {
    let mut window = Window::demo();
    assert!(!window.shows("Open “"));
    window.click("Centralized");
    assert!(window.shows("all are leaders"));
    window.click("Open “A long pipeline”");
    assert!(window.app().document.title() == "A long pipeline" && !window.shows("Open “"));
    window.click("Neighbours' coordinates");
    assert!(!window.shows("Open “"));
}

#[test]
fn a_reason_is_withheld_once_a_change_alters_the_answer() {
    let mut window = lesson("The backbone and pipelining");
    window.go_to_step("A pipeline");
    window.order(Edit::AddRumours(vec![19], 1));
    window.turn_page();
    assert!(window.shows("The run says: 16") && !window.shows("About D + k"));
    window.order(Edit::AddRumours(vec![19], 1));
    assert!(window.shows("Before the change, the run said: 16") && !window.shows("The run says"));
}

#[test]
fn a_sandbox_s_answer_is_outdated_by_other_transmitters_or_another_model() {
    let mut window = lesson("SINR and capture");
    window.go_to_step("A distant voice");
    window.turn_page();
    window.order(RunCommand::ToggleTransmitter(5));
    assert!(window.shows("Changed: other nodes transmit") && window.shows("Before the change"));
    window.order(RunCommand::ToggleTransmitter(5));
    assert!(window.shows("The run says: No."));
    window.order(EditCommand::ToggleGraphModel);
    assert!(window.shows("Changed: the radio model is different"));
}

#[test]
fn undoing_the_change_that_an_answer_was_given_for_brings_the_lesson_s_own_answer() {
    let mut window = lesson("The backbone and pipelining");
    window.go_to_step("A pipeline");
    window.order(Edit::AddRumours(vec![19], 1));
    window.turn_page();
    assert!(window.shows("The run says: 16"));
    window.order(ShellCommand::Undo);
    assert!(window.shows("The run says") && window.shows("About D + k"));
    assert!(!window.shows("The run says: 16") && !window.shows("Restore"));
}

#[test]
fn undo_and_redo_take_a_sandbox_s_clicks_and_its_edits_in_their_order() {
    let mut window = Window::demo();
    window.press(Key::B);
    let start = window.position(3);
    window.click_at(window.node(5));
    window.order(Edit::Move(vec![(3, Point::new(4.0, 4.0))]));
    window.click_at(window.node(6));
    let shown = |window: &Window| {
        (window.app().shown().sandbox_transmitters().unwrap(), window.position(3) == start)
    };
    let states = [(vec![], true), (vec![5], true), (vec![5], false), (vec![5, 6], false)];
    for state in states.iter().rev().skip(1) {
        window.press_with(Modifiers::COMMAND, Key::Z);
        assert_eq!(&shown(&window), state);
    }
    for state in &states[1..] {
        window.order(ShellCommand::Redo);
        assert_eq!(&shown(&window), state);
    }
}

#[test]
fn of_the_nodes_that_a_step_points_out_a_drag_moves_only_one() {
    let steps = built_in::ALL.iter().flat_map(|file| {
        let steps = built_in::load(file).unwrap().steps.into_iter();
        steps.map(move |step| (file.title(), step))
    });
    let (title, step) = { steps }.find(|(_, step)| step.scene.highlight.len() > 1).unwrap();
    let mut window = lesson(title);
    window.go_to_step(&step.title);
    let [dragged, other] = [0, 1].map(|index| step.scene.highlight[index]);
    let before = [dragged, other].map(|label| window.position(label));
    window.drag(window.node(dragged), window.node(dragged) + vec2(0.0, 20.0));
    assert!(window.position(dragged) != before[0] && window.position(other) == before[1]);
}

#[test]
fn a_presentation_names_its_protocol_and_says_how_to_use_the_sandbox() {
    let mut window = lesson("Token elimination");
    window.press(Key::F5);
    assert!(window.shows("Labels only (BTD)"));
    window.press(Key::B);
    assert!(window.shows("Click a node to make it transmit"));
    window.click("Leave (B)");
    assert!(window.app().playback.sandbox.is_none());
}

#[test]
fn a_cramped_canvas_keeps_its_legend_and_its_zoom_behind_buttons() {
    let mut window = Window::demo();
    window.0.set_size(vec2(910.0, 512.0));
    window.press(Key::S);
    assert!(
        !window.texts().contains(&"asleep".to_owned())
            && window.shows(&Command::from(CanvasCommand::Fit).label())
    );
    window.click("Legend");
    assert!(window.texts().contains(&"asleep".to_owned()));
}

#[test]
fn a_question_about_one_node_is_answered_for_that_node_and_again_after_a_change() {
    let mut window = lesson("Why not just flood?");
    window.go_to_step("A diamond");
    window.turn_page();
    assert!(window.shows("The run says: No") && !window.shows("And now?"));
    window.order(Edit::Move(vec![(3, Point::new(0.7, -3.0))]));
    window.click("And now?");
    let state = &mut window.0.state_mut().state;
    state.lessons.arrive(&mut state.workspace);
    window.settle();
    assert!(window.shows("The run says: Yes") && !window.shows("And now?"));
}

#[test]
fn a_presentation_switches_its_protocol_and_gives_the_code_s_place_in_the_paper() {
    let mut window = Window::demo();
    window.press(Key::F5);
    window.click("Labels only (BTD)");
    window.choose(&["Own coordinates"]);
    assert_eq!(window.now().setup().protocol.name, "own-coordinates");
    window.press(Key::C);
    assert!(window.shows("in the paper: Section"));
}

#[test]
fn a_step_seen_through_a_node_s_eyes_is_marked_when_that_view_is_lost() {
    let mut window = lesson("Token elimination");
    for selected in [vec![], vec![21]] {
        assert!(!window.shows("Changed"));
        window.order(CanvasCommand::Select(selected));
        assert!(window.shows("Changed: this is another view"));
        window.press(Key::L);
    }
    assert!(!window.shows("Changed") && window.app().canvas.marks.viewer == Some(5));
}

#[test]
fn a_schedule_that_does_not_fit_says_so() {
    let mut window = lesson("Selective families and the closest pair");
    window.press(Key::F5);
    assert!(window.shows("of 22") && !window.shows("at a time"));
    window.go_to_step("The saving");
    assert!(window.shows("of 110, shown "));
}

#[test]
fn a_broken_guarantee_is_marked_in_the_picture_and_a_further_incident_is_called_one() {
    let mut window = lesson("Break it");
    assert!(!window.texts().contains(&"A guarantee breaks".to_owned()));
    window.press(Key::I);
    window.click("Lose its repeats too");
    assert!(!window.shows("Lose its repeats too"));
    window.order(RunCommand::Seek(10));
    assert!(window.shows("Changed: the incidents are different"));
    window.press(Key::F5);
    assert!(window.shows("Changed: the incidents are different") && window.shows("Round 10"));
    let menus = [window.now().setup().protocol.title, "Protocol", "…"];
    assert!(window.texts().iter().any(|text| menus.contains(&text.as_str())));
    window.press(Key::F5);
    window.go_to_step("A listener dies");
    assert!(!window.texts().contains(&"A guarantee breaks".to_owned()));
    window.go_to_step("Breaking the paper");
    assert!(window.texts().contains(&"A guarantee breaks".to_owned()));
    let round = window.round();
    window.order(Edit::AddIncidents(vec![Incident::Crash { node: 1, from: round + 100 }]));
    window.order(RunCommand::Seek(round));
    assert!(window.texts().contains(&"A guarantee breaks".to_owned()), "before the crash");
}
