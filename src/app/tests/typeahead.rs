//! Keys that arrive together in one slow frame.

use super::*;
use crate::app::canvas::finder::Finder;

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
        let question = window.state().lessons.lesson().unwrap().steps[0].question.clone().unwrap();
        assert_eq!(question.text, "Whose");
        assert_eq!([&question.choices[0].words, &question.choices[1].words], ["major", "minor"]);
    }
}

#[test]
fn a_paste_reaches_the_finder_and_not_the_network() {
    let mut window = Window::demo();
    window.take_at_once(vec![key(Key::F, true, Modifiers::COMMAND), Event::Paste("19".into())]);
    assert_eq!(window.dialog::<Finder>().query, "19");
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
