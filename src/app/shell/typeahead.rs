//! After a key that moves the keyboard elsewhere, keys and clicks wait until it has moved. In a slow
//! frame they arrive together, and would go to the wrong field, run as shortcuts or hit a closing dialog.

use std::collections::VecDeque;

use egui::{Context, Event, Key, RawInput};

use super::commands::ShellCommand;
use super::keys;
use crate::app::canvas::CanvasCommand;
use crate::app::document::FileCommand;
use crate::app::playback::RunCommand;
use crate::app::widgets::Command;

/// From a key to the frame in which the next field has the keyboard.
const FRAMES_TO_MOVE: u8 = 2;
/// A dialog spends one more on finding its size.
const FRAMES_TO_OPEN: u8 = 3;

#[derive(Default)]
pub struct Typeahead {
    held: VecDeque<Event>,
    frames_to_wait: u8,
}

impl Typeahead {
    /// Leaves this frame's share of the events in `input`, and keeps the rest in order.
    pub fn pace(&mut self, input: &mut RawInput, is_typing: bool, context: &Context) {
        // No frame follows then, and eframe brings the same events again.
        if input.viewport().visible() == Some(false) {
            return;
        }
        for event in input.events.drain(..) {
            // A key that is held down repeats faster than it may be let through.
            let may_wait: bool = frames_to_settle(&event, is_typing) > 0;
            if !(may_wait && self.is_repeat(&event)) {
                self.held.push_back(event);
            }
        }
        self.frames_to_wait = self.frames_to_wait.saturating_sub(1);
        let mut has_acted: bool = false;
        while let Some(event) = self.held.front() {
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
        }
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

/// The desktop sends a key's letter behind it. A browser may send it first.
fn is_letter_of(before: Option<&Event>, event: &Event) -> bool {
    matches!((before, event), (Some(Event::Key { key, pressed: true, .. }), Event::Text(text))
        if text.eq_ignore_ascii_case(key.name()))
}

/// 0 for all that leaves the keyboard where it is.
fn frames_to_settle(event: &Event, is_typing: bool) -> u8 {
    let &Event::Key { key, pressed: true, modifiers, .. } = event else { return 0 };
    let may_open_a_field = |command: Command| {
        command.get::<FileCommand>().is_some()
            || command.get() == Some(&CanvasCommand::ShowFinder)
            || command.get() == Some(&ShellCommand::ShowGlossary)
            || (command.get() == Some(&RunCommand::AskForRound) && !is_typing)
    };
    match key {
        Key::Tab | Key::Escape => FRAMES_TO_MOVE,
        _ if key == Key::Enter
            || keys::command_for(modifiers, key).is_some_and(may_open_a_field) =>
        {
            FRAMES_TO_OPEN
        }
        _ => 0,
    }
}
