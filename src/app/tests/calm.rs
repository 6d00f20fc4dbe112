//! What is on the screen, and what waits behind a click.

use super::teaching::lesson;
use super::*;
use crate::app::edit::Edit;
use crate::scene::Layer;
use crate::sim::protocols::{BTD, CENTRAL};

fn opening() -> Window {
    let mut window = Window::demo();
    window.0.state_mut().state.invites = true;
    window.settle();
    window
}

#[test]
fn the_opening_panel_leads_three_ways_and_the_keys_work_at_once() {
    for key in [Key::ArrowRight, Key::PageDown] {
        let mut window = opening();
        window.press(key);
        assert!(window.round() > 0 && !window.shows("Start the course"));
    }
    let mut window = opening();
    window.click("Start the course");
    assert!(window.shows("Why not just flood?"));
    let mut window = opening();
    window.click("Watch tokens compete");
    assert!(window.app().playback.player.is_playing());
    let mut window = opening();
    window.click("Build a network");
    assert!(window.app().document.is_blank());
}

#[test]
fn a_typical_screen_has_few_words_and_its_details_stay_as_they_were_left() {
    let mut window = Window::demo();
    let mut counts: Vec<usize> = (0..21)
        .map(|_| {
            (0..5).for_each(|_| window.press(Key::ArrowRight));
            window
                .texts()
                .join(" ")
                .split(' ')
                .filter(|word| word.contains(char::is_alphabetic))
                .count()
        })
        .collect();
    counts.sort_unstable();
    assert!(counts[10] <= 150, "{counts:?}");
    assert!(!window.shows("Why now"));
    window.click("More on this round");
    window.order(RunCommand::Seek(353));
    assert!(window.shows("Why now"));
}

#[test]
fn in_play_the_words_stay_while_the_rounds_go_by() {
    let mut window = Window::demo();
    window.press(Key::Space);
    window.0.run_steps(2);
    let told = |window: &Window| window.app().playback.player.told().unwrap().1;
    let first = told(&window);
    window.0.run_steps(45);
    assert!(window.round() > first && told(&window) == first);
}

#[test]
fn keys_move_the_selected_nodes() {
    let mut window = Window::demo();
    let (before, other) = (window.position(19), window.position(7));
    window.order(CanvasCommand::Select(vec![19]));
    window.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::ArrowUp);
    assert!(window.position(19).y > before.y && window.position(19).x == before.x);
    assert_eq!((window.position(7), window.round()), (other, 0));
}

#[test]
fn another_protocol_in_a_lesson_shows_what_it_builds() {
    let mut window = lesson("Token elimination");
    let round = window.round();
    window.order(Edit::SetProtocol(&CENTRAL));
    assert!(window.now().is_over() && window.app().layout.layers.shows(Layer::Backbone));
    window.order(ShellCommand::Undo);
    assert_eq!(window.round(), round);
    window.order(ShellCommand::Redo);
    window.order(Edit::SetProtocol(&BTD));
    assert_eq!(window.round(), round);
}

#[test]
fn the_view_can_follow_the_action() {
    let mut window = Window::example("long-pipeline");
    let span = |window: &Window| window.node(1).distance(window.node(2));
    let whole = span(&window);
    window.press(Key::ArrowRight);
    window.press_with(Modifiers::SHIFT, Key::F);
    assert!(span(&window) > whole);
    window.press(Key::F);
    assert!((span(&window) - whole).abs() < 1.0);
}
