//! The commands that belong to no one feature.

use egui::{Key, Modifiers};

use crate::app::widgets::{Action, CTRL, PLAIN, SHIFT};

#[derive(Clone, Debug, PartialEq)]
pub enum ShellCommand {
    Undo,
    Redo,
    /// Ends whatever is innermost: a drag, a message, a presentation, a selection.
    Escape,
    ShowKeys,
    ShowGlossary,
    ShowMenu,
}

impl Action for ShellCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[
        (CTRL, Key::Z, Self::Undo),
        (CTRL.plus(SHIFT), Key::Z, Self::Redo),
        (CTRL, Key::Y, Self::Redo),
        (PLAIN, Key::Escape, Self::Escape),
        (PLAIN, Key::F1, Self::ShowKeys),
        (PLAIN, Key::F2, Self::ShowGlossary),
    ];

    fn label(&self) -> String {
        String::from(match self {
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::Escape => "Deselect or leave",
            Self::ShowKeys => "Keys and gestures",
            Self::ShowGlossary => "Glossary",
            Self::ShowMenu => "Menu",
        })
    }
}
