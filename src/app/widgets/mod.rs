//! What all the features build their views from.

pub mod command;
mod controls;
pub mod dialog;
pub mod field;
pub mod file_prompt;
pub mod glossary_text;
pub mod icons;
pub mod mesh_batch;
pub mod messages;
pub mod paint;
pub mod room;
pub mod style;

pub use self::controls::*;
