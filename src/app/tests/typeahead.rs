//! Keys that arrive together in one slow frame.

use super::*;
use crate::app::state::dialog::Dialog;

fn strokes(text: &str, is_letter_first: bool) -> Vec<Event> {
    let stroke = |letter: char| {
        let (name, typed) = match letter {
            '\t' => (Key::Tab, None),
            '\x1b' => (Key::Escape, None),
            '\n' => (Key::Enter, None),
            _ => (Key::from_name(&letter.to_string()).unwrap(), Some(Event::Text(letter.into()))),
        };
        let [down, up] = [true, false].map(|pressed| Some(key(name, pressed, Modifiers::NONE)));
        if is_letter_first { [typed, down, up] } else { [down, typed, up] }
    };
    text.chars().flat_map(stroke).flatten().collect()
}

impl Window {
    fn take_at_once(&mut self, events: Vec<Event>) {
        self.pass_frames(events);
        self.settle();
    }

    /// Through the hook that eframe calls and the harness does not.
    fn pass_frames(&mut self, events: Vec<Event>) {
        self.0.input_mut().events.extend(events);
        for _ in 0..30 {
            let (context, mut input) = (self.0.ctx.clone(), self.0.input_mut().clone());
            eframe::App::raw_input_hook(self.0.state_mut(), &context, &mut input);
            *self.0.input_mut() = input;
            self.0.step();
        }
    }
}

#[test]
fn letters_reach_the_dialog_that_the_first_opens() {
    for is_letter_first in [false, true] {
        let mut window = Window::demo();
        window.take_at_once(strokes("j260\n", is_letter_first));
        assert_eq!(window.round(), 260);
        window.take_at_once(strokes("j15\nj321\n", is_letter_first));
        assert_eq!(window.round(), 321);
    }
}

#[test]
fn letters_stay_on_their_side_of_a_tab() {
    for is_letter_first in [false, true] {
        let mut window = Window::demo();
        window.add_step();
        window.click("Choices");
        window.type_in("The question, in your words", "Who");
        window.take_at_once(strokes("se\tmajor\tminor", is_letter_first));
        let question = window.app().lesson().unwrap().steps[0].question.clone().unwrap();
        assert_eq!(question.text, "Whose");
        assert_eq!([&question.choices[0].words, &question.choices[1].words], ["major", "minor"]);
    }
}

#[test]
fn a_paste_reaches_the_finder_and_not_the_network() {
    let mut window = Window::demo();
    window.take_at_once(vec![key(Key::F, true, Modifiers::COMMAND), Event::Paste("19".into())]);
    assert!(matches!(&window.app().dialog, Some(Dialog::Finder { query }) if query == "19"));
}

#[test]
fn a_held_key_leaves_no_backlog() {
    let mut window = Window::demo();
    let mut events = vec![key(Key::Escape, true, Modifiers::NONE); 100];
    events.push(key(Key::Escape, false, Modifiers::NONE));
    window.take_at_once([events, strokes("j260\n", false)].concat());
    assert_eq!(window.round(), 260);
}

#[test]
fn a_click_behind_enter_is_not_spent_on_the_closing_dialog() {
    let mut window = Window::demo();
    window.add_step();
    let pos = window.0.get_by_label("Replace its view").rect().center();
    let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
    let mut events = strokes("j260\n", true);
    events.push(Event::PointerMoved(pos));
    events.extend([true, false].map(|pressed| Event::PointerButton {
        pos,
        button,
        pressed,
        modifiers,
    }));
    window.take_at_once(events);
    assert_eq!(window.written().steps[0].title, "Stage 1, round 260");
}

#[test]
fn a_name_typed_while_the_answers_are_checked_reaches_the_form() {
    use crate::app::state::chore::{Chore, Doing};
    for (keys, expected) in [("ab", "ab"), ("ab\x1b", "")] {
        let mut window = Window::demo();
        window.choose(&["Lessons", "Homework", "Six tasks"]);
        let (release, released) = std::sync::mpsc::channel::<()>();
        let work = async move || _ = released.recv();
        let slow = Chore::new(Doing::Checking, work, |state, ()| state.show_hand_in_form());
        window.0.state_mut().state.chore = Some(slow);
        window.pass_frames(strokes(keys, false));
        assert_eq!(window.app().chore.is_some(), !expected.is_empty());
        drop(release);
        window.0.state_mut().state.go_on_with_chore(std::time::Duration::from_secs(600));
        window.take_at_once(Vec::new());
        let name = match &window.app().dialog {
            Some(Dialog::HandIn(form)) => &form.student,
            _ => "",
        };
        assert_eq!(name, expected);
    }
}

#[test]
fn clicks_that_wait_for_an_edit_land_where_they_were_made() {
    use crate::app::state::chore::{Chore, Doing};
    let mut window = Window::demo();
    window.press(Key::X);
    let (release, released) = std::sync::mpsc::channel::<()>();
    let slow = Chore::new(Doing::Starting, async move || _ = released.recv(), |_, ()| {});
    window.0.state_mut().state.chore = Some(slow);
    let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
    let click = |pos| {
        let [down, up] =
            [true, false].map(|pressed| Event::PointerButton { pos, button, pressed, modifiers });
        [Event::PointerMoved(pos), down, up]
    };
    let clicks = [window.node(19), window.node(9)].into_iter().flat_map(click);
    window.pass_frames(clicks.chain([Event::PointerMoved(window.node(11))]).collect());
    assert_eq!(window.app().document.scenario().stations.len(), 22);
    assert!(window.shows("Catching up"));
    drop(release);
    window.0.state_mut().state.go_on_with_chore(std::time::Duration::from_secs(600));
    window.take_at_once(Vec::new());
    let is_left = |label| window.app().snapshot().network().index_of(label).is_some();
    assert_eq!([19, 9, 11].map(is_left), [false, false, true]);
    assert!(!window.shows("Catching up"));
}

#[test]
fn commands_wait_for_a_save_or_a_step_which_escape_does_not_give_up() {
    use crate::app::state::chore::{Chore, Doing};
    use crate::app::state::player::{Stride, Way};
    for (doing, fails, expected) in [
        (Doing::Saving, false, 12),
        (Doing::Turning, false, 12),
        (Doing::Saving, true, 10),
        (Doing::Pasting, false, 0),
    ] {
        let mut window = Window::demo();
        let (release, released) = std::sync::mpsc::channel::<()>();
        let slow = Chore::new(
            doing,
            async move || _ = released.recv(),
            move |state, ()| {
                state.player.seek(10);
                state.error = fails.then(|| "No room.".to_owned());
            },
        );
        let (context, app) = (window.0.ctx.clone(), window.0.state_mut());
        app.state.chore = Some(slow);
        let step = Command::from(RunCommand::StepBy(Stride::Round, Way::Forward));
        for command in [step.clone(), step, ViewCommand::Escape.into()] {
            app.carry_out(command, &context);
        }
        assert_eq!(app.state.player.round(), 0);
        drop(release);
        while app.state.chore.is_some() {
            app.look_in_on_chore(&context);
        }
        assert_eq!(app.state.player.round(), expected, "{doing:?}");
    }
}
