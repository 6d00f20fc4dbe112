//! What all the features build their views from.

mod command;
mod controls;
pub mod dialog;
pub mod field;
mod file_prompt;
pub mod glossary_text;
mod icons;
pub mod mesh_batch;
mod messages;
pub mod paint;
pub mod room;
pub mod style;

pub use self::command::{Action, Availability, CTRL, Command, Commands, PLAIN, SHIFT, UiCommand};
pub use self::controls::*;
pub use self::dialog::{Confirm, Dialog};
pub use self::field::Number;
pub use self::file_prompt::{FilePrompt, FileRequest, Purpose};
pub use self::glossary_text::GlossaryText;
pub use self::icons::Icon;
pub use self::messages::{Messages, Screen};
