//! The network in the middle of the window: its camera, tools and selection, and what the pointer does there.

mod animation;
pub mod commands;
pub mod edit_commands;
pub mod finder;
mod pointer;
mod scroll;
mod selection;
pub mod state;
pub mod subject;
pub mod toolbar;
pub mod view;
