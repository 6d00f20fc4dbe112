//! Views change nothing themselves. They give commands, which are carried out after the frame.

use std::any::Any;
use std::rc::Rc;

use egui::{Context, Key, KeyboardShortcut, Modifiers};

use super::room;

pub const PLAIN: Modifiers = Modifiers::NONE;
pub const SHIFT: Modifiers = Modifiers::SHIFT;
pub const CTRL: Modifiers = Modifiers::COMMAND;

/// The commands of one feature.
pub trait Action: PartialEq + Sized + 'static {
    /// A command's first row is the one that menus show.
    const KEYS: &[(Modifiers, Key, Self)] = &[];

    /// Its name in menus and on buttons.
    fn label(&self) -> String;
}

/// An action of any feature, so that a widget need not know them all.
#[derive(Clone)]
pub struct Command {
    action: Rc<dyn Any>,
    label: String,
    pub shortcuts: Vec<KeyboardShortcut>,
}

impl<A: Action> From<A> for Command {
    fn from(action: A) -> Self {
        let rows = A::KEYS.iter().filter(|row| row.2 == action);
        let shortcuts = rows.map(|row| KeyboardShortcut::new(row.0, row.1)).collect();
        Self { label: action.label(), shortcuts, action: Rc::new(action) }
    }
}

impl Command {
    /// Its action, if that is of the feature `A`.
    pub fn get<A: Action>(&self) -> Option<&A> {
        self.action.downcast_ref()
    }

    pub fn label(&self) -> String {
        self.label.clone()
    }

    /// Its shortcuts, as this platform writes them.
    pub fn keys(&self, context: &Context) -> impl Iterator<Item = String> {
        self.shortcuts.iter().filter(|_| !room::is_phone(context)).map(|shortcut| {
            let key = shortcut.logical_key;
            let symbol = match key {
                Key::ArrowRight => "→",
                Key::ArrowLeft => "←",
                Key::ArrowUp => "↑",
                Key::ArrowDown => "↓",
                _ => key.symbol_or_name(),
            };
            context.format_shortcut(shortcut).replace(key.name(), symbol)
        })
    }
}

/// Says which commands can be given now, and which are switched on.
pub trait Availability {
    fn is_enabled(&self, command: &Command) -> bool;

    fn is_on(&self, command: &Command) -> bool;
}

/// A view's handle on the commands: it can ask about one, and give it.
pub struct Commands {
    availability: Box<dyn Availability>,
    pub given: Vec<Command>,
}

impl Commands {
    pub fn new(availability: impl Availability + 'static) -> Self {
        Self { availability: Box::new(availability), given: Vec::new() }
    }

    pub fn is_enabled(&self, command: &Command) -> bool {
        self.availability.is_enabled(command)
    }

    pub fn is_on(&self, command: &Command) -> bool {
        self.availability.is_on(command)
    }

    pub fn push(&mut self, command: Command) {
        self.given.push(command);
    }

    /// For what was typed into something that the frame's other commands may move or leave.
    pub fn push_first(&mut self, command: Command) {
        self.given.insert(0, command);
    }

    pub fn extend(&mut self, commands: impl IntoIterator<Item = Command>) {
        self.given.extend(commands);
    }
}

/// What any dialog, field or message can ask for.
#[derive(Clone, Debug, PartialEq)]
pub enum UiCommand {
    CloseDialog,
    /// A field says why it did not take what was typed.
    Complain(String),
    DismissMessage,
}

impl Action for UiCommand {
    fn label(&self) -> String {
        if *self == Self::CloseDialog { "Cancel" } else { "Dismiss" }.to_owned()
    }
}
