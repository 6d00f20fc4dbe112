//! The keyboard.

use egui::{Context, Event, Key, Modifiers, Popup};

use super::menus;
use crate::app::canvas::EditCommand;
use crate::app::platform::shell::IS_PAGE;
use crate::app::widgets::{Command, Commands};

/// Every command that has a key is in a menu.
pub fn command_for(pressed: Modifiers, key: Key) -> Option<Command> {
    let find = |matches: fn(&Modifiers, Modifiers) -> bool| {
        menus::commands().find(|command| {
            command
                .shortcuts
                .iter()
                .any(|own| own.logical_key == key && matches(&pressed, own.modifiers))
        })
    };
    // Some layouts need Shift to reach a key at all.
    find(Modifiers::matches_exact).or_else(|| find(Modifiers::matches_logically))
}

/// `was_typing` tells of the frame before, since Escape takes the focus away before it is read.
pub fn read(context: &Context, was_typing: bool, commands: &mut Commands) {
    // A control reached with Tab, or a text field, has first call on the keys.
    let is_taken = was_typing || context.egui_wants_keyboard_input();
    // A presenter's remote cannot shut a menu, so its buttons do that too.
    if context.input(|input| input.key_pressed(Key::PageDown) || input.key_pressed(Key::PageUp)) {
        Popup::close_all(context);
    }
    if Popup::is_any_open(context) {
        return;
    }
    context.input_mut(|input| {
        input.events.retain(|event| {
            let command: Option<Command> = match event {
                &Event::Key { key, pressed: true, modifiers, .. } => command_for(modifiers, key)
                    .filter(|_| !is_taken || !edits_text(modifiers, key))
                    .filter(|command| !(IS_PAGE && is_of_the_clipboard(command))),
                // The system turns the clipboard's keys into events of their own.
                Event::Cut if !was_typing => Some(EditCommand::Cut.into()),
                Event::Copy if !was_typing => Some(EditCommand::Copy.into()),
                Event::Paste(text) if !was_typing => {
                    Some(EditCommand::PasteText(text.clone()).into())
                }
                _ => None,
            };
            let is_unused = command.is_none();
            commands.extend(command);
            is_unused
        });
    });
}

/// A browser sends their keys as well as their own events, and each must count once.
fn is_of_the_clipboard(command: &Command) -> bool {
    matches!(command.get(), Some(EditCommand::Cut | EditCommand::Copy | EditCommand::Paste))
}

fn edits_text(modifiers: Modifiers, key: Key) -> bool {
    use Key::{A, ArrowLeft, ArrowRight, C, F1, F2, F5, PageDown, PageUp, V, X, Y, Z};
    if modifiers.command {
        matches!(key, A | C | V | X | Y | Z | ArrowLeft | ArrowRight)
    } else {
        !matches!(key, F1 | F2 | F5 | PageDown | PageUp)
    }
}
