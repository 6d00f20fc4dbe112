//! The panels around the canvas.

pub mod aptness;
pub mod blank;
pub mod editor;
pub mod lesson;
pub mod menu_bar;
pub mod notices;
pub mod phase;
pub mod presentation;
mod settings;
pub mod setup;
pub mod story;
mod task;
pub mod transport;
pub mod verdict;
