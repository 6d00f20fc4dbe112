//! After a key that moves the keyboard elsewhere, keys and clicks wait until it has moved. In a slow
//! frame they arrive together, and would go to the wrong field, run as shortcuts or hit a closing dialog.

use std::collections::VecDeque;

use egui::{Context, Event, Key, Modifiers, RawInput};

use super::commands::keys::KEYS;
use super::commands::{Command, RunCommand, ViewCommand};
use super::state::chore::{Chore, Doing};

/// From a key to the frame in which the next field has the keyboard.
const FRAMES_TO_MOVE: u8 = 2;
/// A dialog spends one more on finding its size.
const FRAMES_TO_OPEN: u8 = 3;

#[derive(Default)]
pub struct Typeahead {
    held: VecDeque<Event>,
    frames_to_wait: u8,
    /// What has waited for a chore goes one deed a frame, as each may start another chore, and egui
    /// knows only the frame's last place of the pointer.
    is_catching_up: bool,
}

impl Typeahead {
    /// For each frame of a chore whose result the input is meant for. What gives it up drops what
    /// waits: Escape, and while a form is coming, a click.
    pub fn await_chore(&mut self, input: &mut RawInput, chore: &Chore) {
        let ends_the_wait = |event: &Event| match event {
            Event::Key { key: Key::Escape, pressed, .. } => *pressed && chore.can_be_given_up(),
            Event::PointerButton { pressed, .. } => *pressed && chore.doing == Doing::Checking,
            _ => false,
        };
        if chore.doing == Doing::Copying {
            // It would bring what was on the clipboard before.
            input.events.retain(|event| !matches!(event, Event::Paste(_)));
        }
        self.is_catching_up = true;
        let Some(end) = input.events.iter().position(ends_the_wait) else {
            return self.frames_to_wait = FRAMES_TO_OPEN + 1;
        };
        self.held.extend(input.events.drain(..end));
        self.held.retain(|event| !is_action(event));
        self.frames_to_wait = 0;
    }

    /// Leaves this frame's share of the events in `input`, and keeps the rest in order.
    pub fn pace(&mut self, input: &mut RawInput, is_typing: bool, context: &Context) {
        // No frame follows then, and eframe brings the same events again.
        if input.viewport().visible() == Some(false) {
            return;
        }
        for event in input.events.drain(..) {
            // A key that is held down repeats faster than it may be let through.
            let may_wait: bool = self.is_catching_up || frames_to_settle(&event, is_typing) > 0;
            if !(may_wait && self.is_repeat(&event)) {
                self.held.push_back(event);
            }
        }
        self.frames_to_wait = self.frames_to_wait.saturating_sub(1);
        let mut has_acted: bool = false;
        while let Some(event) = self.held.front() {
            if self.is_catching_up && is_another_deed(&input.events, event) {
                break;
            }
            if is_action(event) && !is_letter_of(input.events.last(), event) {
                let frames: u8 = frames_to_settle(event, is_typing);
                // egui moves the focus before it reads the frame's text.
                if self.frames_to_wait > 0 || (frames > 0 && has_acted) {
                    break;
                }
                (self.frames_to_wait, has_acted) = (frames, true);
            }
            input.events.extend(self.held.pop_front());
        }
        if self.frames_to_wait > 0 || !self.held.is_empty() {
            context.request_repaint();
        } else {
            self.is_catching_up = false;
        }
    }

    /// Whether keys or clicks are waiting for a chore.
    pub fn has_backlog(&self) -> bool {
        self.is_catching_up && self.held.iter().any(is_action)
    }

    fn is_repeat(&self, event: &Event) -> bool {
        let is_down = self.held.iter().rev().find_map(|held| match (held, event) {
            (Event::Key { key, pressed, .. }, Event::Key { key: again, pressed: true, .. })
                if key == again =>
            {
                Some(*pressed)
            }
            _ => None,
        });
        is_down == Some(true)
    }
}

fn is_action(event: &Event) -> bool {
    use Event::{Copy, Cut, Ime, Paste, Text};
    matches!(
        event,
        Event::Key { pressed: true, .. }
            | Event::PointerButton { pressed: true, .. }
            | Text(_)
            | Ime(_)
            | Paste(_)
            | Cut
            | Copy
    )
}

/// Whether `event` must not share a frame with those `before` it.
fn is_another_deed(before: &[Event], event: &Event) -> bool {
    let is_button = |event: &Event| matches!(event, Event::PointerButton { .. });
    match before.last() {
        Some(last) if is_action(last) || is_button(last) => !is_letter_of(Some(last), event),
        last => last.is_some() && is_button(event),
    }
}

/// The desktop sends a key's letter behind it. A browser may send it first.
fn is_letter_of(before: Option<&Event>, event: &Event) -> bool {
    matches!((before, event), (Some(Event::Key { key, pressed: true, .. }), Event::Text(text))
        if text.eq_ignore_ascii_case(key.name()))
}

/// 0 for all that leaves the keyboard where it is.
fn frames_to_settle(event: &Event, is_typing: bool) -> u8 {
    let &Event::Key { key, pressed: true, modifiers, .. } = event else { return 0 };
    let may_open_a_field = |(chord, bound, command): &(Modifiers, Key, Command)| {
        let is_pressed: bool = *bound == key && modifiers.matches_logically(*chord);
        match command {
            Command::Run(RunCommand::AskForRound) => is_pressed && !is_typing,
            Command::File(_)
            | Command::View(ViewCommand::ShowFinder | ViewCommand::ShowGlossary) => is_pressed,
            _ => false,
        }
    };
    match key {
        Key::Tab | Key::Escape => FRAMES_TO_MOVE,
        _ if key == Key::Enter || KEYS.iter().any(may_open_a_field) => FRAMES_TO_OPEN,
        _ => 0,
    }
}
