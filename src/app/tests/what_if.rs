//! Acting on the run.

use super::*;
use crate::app::canvas::{CanvasCommand, EditCommand, Tool};
use crate::app::edit::Edit;
use crate::app::lessons::HomeworkCommand;
use crate::app::playback::RunCommand;
use crate::app::settings::ViewCommand;
use crate::sim::radio::model::{Constant, Constants};
use crate::sim::run::incidents::Incident;

/// At node 5's first check, which is sent only once.
pub fn at_a_check() -> Window {
    let mut window = Window::demo();
    let selectivity = Constant::RoundRobin;
    window.order(Edit::SetConstants(Constants { selectivity, ..Constants::default() }));
    window.order(RunCommand::Seek(374));
    window
}

fn incidents(window: &Window) -> &[Incident] {
    &window.app().document.scenario().incidents
}

#[test]
fn a_click_loses_a_reception_and_the_verdict_tells_what_comes_of_it() {
    let mut window = at_a_check();
    assert!(!window.shows("What if"));
    window.press(Key::I);
    window.click_at(window.node(5).lerp(window.node(3), 0.5));
    assert_eq!(
        (incidents(&window), window.round()),
        (&[Incident::Lose { round: 374, from: 5, to: 3 }][..], 374)
    );
    for words in [
        "With 1 incident",
        "No node ends with every rumour",
        "delivers the smallest token's message",
        "Node 3 missed node 5 in round 374",
        "promises nothing under faults",
    ] {
        assert!(window.shows(words), "{words}");
    }
    window.press(Key::End);
    window.click("The radio first differs in round 374");
    window.order(CanvasCommand::AskWhy { sender: 5, listener: 3 });
    assert!(window.round() == 374 && window.shows("Lost by an incident"));
    window.press_with(Modifiers::COMMAND, Key::Z);
    assert!(incidents(&window).is_empty() && !window.shows("With 1 incident"));
    window.click("What if it were lost?");
    assert_eq!(incidents(&window).len(), 1);
}

#[test]
fn the_outcome_is_repeated_only_while_the_verdict_is_out_of_view() {
    let mut window = at_a_check();
    window.press(Key::I);
    window.click_at(window.node(5).lerp(window.node(3), 0.5));
    window.order(RunCommand::Seek(window.app().playback.player.latest().journal().broken[0].round));
    for (height, times) in [(1400.0, 1), (600.0, 2), (1400.0, 1)] {
        window.0.set_size(vec2(1280.0, height));
        window.settle();
        let told = window.0.query_all_by_label_contains("No node ends with every rumour");
        assert_eq!(told.count(), times, "{height}");
    }
}

#[test]
fn an_outage_starts_at_the_round_on_show_and_follows_its_node() {
    let mut window = at_a_check();
    window.order(CanvasCommand::Select(vec![19]));
    window.press(Key::I);
    window.click("Turn its radio off");
    assert_eq!(incidents(&window), [Incident::RadioOff { node: 19, from: 374, to: 413 }]);
    window.click("Take the incident back");
    window.click("Crash it");
    assert!(window.shows("Node 19 crashes in round 374."));
    window.press(Key::N);
    assert!(window.shows("Node 19, crashed"));
    window.order(Edit::Relabel { from: 19, to: 30 });
    assert_eq!(incidents(&window), [Incident::Crash { node: 30, from: 374 }]);
    window.order(Edit::Delete(vec![30]));
    assert!(incidents(&window).is_empty() && window.shows("also takes away 1 incident"));
}

#[test]
fn the_window_switches_the_model_and_the_printed_rules_and_tells_of_an_idle_incident() {
    let mut window = Window::demo();
    window.order(RunCommand::Seek(367));
    window.order(CanvasCommand::AskWhy { sender: 14, listener: 17 });
    assert!(window.shows("This is far interference"));
    window.order(EditCommand::ToggleGraphModel);
    assert!(window.shows("Received") && window.shows("With the graph model"));

    let mut window = Window::example("unanswered-check");
    window.press(Key::I);
    window.click("The paper's own check rule");
    assert!(window.shows("check as printed") && window.shows("No token but the smallest"));
    window.order(Edit::AddIncidents(vec![Incident::Lose { round: 1, from: 1, to: 2 }]));
    assert!(window.shows("there is no such reception"));
}

#[test]
fn a_loss_that_a_repeat_makes_good_says_so_and_offers_to_lose_the_repeats() {
    let mut window = Window::demo();
    let lost = Incident::Lose { round: 353, from: 5, to: 3 };
    window.order(Edit::AddIncidents(vec![lost]));
    window.order(RunCommand::Seek(353));
    window.press(Key::I);
    assert!(window.shows("heard in another round"));
    window.click("Lose its repeats too");
    assert!(incidents(&window).len() == 3 && window.shows("No node ends with every rumour"));
    assert!(!window.shows("Lose its repeats too"));
    window.order(EditCommand::LoseRepeats(lost));
    assert!(incidents(&window).len() == 3 && window.shows("No repeat of that message"));
    window.order(Edit::AddIncidents(vec![Incident::Lose { round: 10, from: 5, to: 3 }]));
    assert!(window.shows("Lose its repeats too"), "that is another message on the same link");
}

#[test]
fn a_crashed_node_takes_no_later_outage() {
    let mut window = at_a_check();
    window.click_at(window.node(19));
    window.order(EditCommand::Crash);
    window.order(RunCommand::Seek(400));
    window.order(EditCommand::Crash);
    window.order(EditCommand::TurnRadioOff);
    assert_eq!(incidents(&window), [Incident::Crash { node: 19, from: 374 }]);
    assert!(window.shows("already crashed"));
}

#[test]
fn the_pane_says_how_the_models_disagree_in_this_round() {
    let mut window = Window::demo();
    window.order(CanvasCommand::UseTool(Tool::Add));
    window.press(Key::I);
    assert_eq!(window.app().canvas.tool, Tool::Move);
    window.click("Where the models disagree");
    assert!(window.shows("They agree in this round"));
    window.order(RunCommand::Seek(367));
    assert!(window.shows("Node 17 misses node 14") && window.shows("This is far interference"));
    window.click("See what node 17 hears");
    assert!(window.shows("Drowned by"));
}

#[test]
fn a_lost_message_is_not_drawn_as_one_that_the_radio_drowned() {
    use crate::scene::shape::Shape;
    let mut window = at_a_check();
    window.order(Edit::AddIncidents(vec![Incident::Lose { round: 374, from: 5, to: 3 }]));
    let (app, frame) = (window.app(), egui::Rect::from_min_size(Pos2::ZERO, vec2(900.0, 600.0)));
    let look = crate::scene::Look {
        frame,
        camera: crate::scene::Camera::fit(app.snapshot().network(), frame, frame),
        layers: app.layout.layers,
        theme: window.theme(),
        marks: &app.canvas.marks,
        motion: &crate::scene::Motion::STILL,
        names: &Default::default(),
        is_on_screen: true,
        names_marks: false,
    };
    let sketch = crate::scene::draw(app.snapshot(), look);
    let says = |words: &str| {
        sketch.shapes.iter().any(|shape| matches!(shape, Shape::Text { text, .. } if text == words))
    };
    assert!(says("lost by an incident") && !says("addressee misses"));
}

#[test]
fn next_disagreement_visits_exactly_the_rounds_in_which_the_models_differ() {
    let mut window = Window::demo();
    let (mut run, mut expected) = (window.now().fork(), Vec::new());
    while expected.len() < 3 && run.advance() {
        expected
            .extend((!crate::explain::why::disagreements(&*run).is_empty()).then(|| run.round()));
    }
    window.press(Key::I);
    window.click("Where the models disagree");
    let visited = [(); 3].map(|()| {
        window.click("Next disagreement");
        window.round()
    });
    assert_eq!(visited[..], expected);
}

#[test]
fn in_a_short_window_the_verdict_leaves_the_controls_in_reach() {
    let mut window = at_a_check();
    window.order(Edit::AddIncidents(vec![Incident::Lose { round: 374, from: 5, to: 3 }]));
    window.press(Key::I);
    window.order(ViewCommand::SetScale(125));
    let outcomes = window.0.get_all_by_label("No node ends with every rumour.");
    let pinned = outcomes.map(|label| label.rect().top()).fold(f32::MAX, f32::min);
    assert!(window.0.get_by_label("Take the incident back").rect().bottom() < pinned);
    assert!(window.shows("Node 3 missed node 5 in round 374"));
}

#[test]
fn compare_tells_of_the_incidents_that_every_run_has() {
    let mut window = Window::demo();
    window.order(Edit::AddIncidents(vec![Incident::Crash { node: 3, from: 5 }]));
    window.press_with(Modifiers::COMMAND, Key::L);
    assert!(window.shows("With 1 incident, for every protocol"));
}

#[test]
fn a_narrow_lesson_s_pane_holds_all_its_tabs() {
    let mut window = super::teaching::lesson("Break it");
    window.order(HomeworkCommand::GoToStep(7));
    window.order(ViewCommand::SetScale(125));
    let (canvas, zoom) = (window.app().canvas.view().unwrap().frame, window.0.ctx.zoom_factor());
    let [first, last] = ["Why?", "If"].map(|tab| window.0.get_by_label(tab).rect());
    assert!(
        first.left() > canvas.right() + 10.0 && last.right() < 1280.0 / zoom - 10.0,
        "{first:?} {last:?} {canvas:?}"
    );
}

#[test]
fn a_short_window_also_pins_a_disconnection_and_a_breach_with_no_incident() {
    let mut window = Window::demo();
    window.press(Key::I);
    window.order(ViewCommand::SetScale(125));
    assert!(!window.shows("Scroll down for more."));
    let selectivity = "1".parse().unwrap();
    window.order(Edit::SetConstants(Constants { selectivity, ..Constants::default() }));
    assert!(window.shows("A guarantee breaks in round") && window.shows("Scroll down for more."));
    window.order(Edit::Move(vec![(5, crate::sim::radio::geometry::Point::new(1e3, 1e3))]));
    assert_eq!(window.0.get_all_by_label("The network is disconnected").count(), 2);
}

#[test]
fn a_loss_gets_its_verdict_on_a_network_in_parts_too() {
    let mut window = Window::example("two-islands");
    while window.now().receptions().is_empty() {
        window.press(Key::ArrowRight);
    }
    let (link, network) = (window.now().receptions()[0], &window.now().setup().network);
    let (round, from, to) =
        (window.round(), network.label(link.sender), network.label(link.listener));
    window.press(Key::I);
    window.order(Edit::AddIncidents(vec![Incident::Lose { round, from, to }]));
    assert!(window.shows("The network is disconnected"));
    assert!(window.shows(&format!("The radio first differs in round {round}")));
}
