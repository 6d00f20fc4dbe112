//! The network in the middle of the window: its camera, tools and selection, and what the pointer does there.

mod animation;
mod commands;
mod edit_commands;
pub mod finder;
mod pointer;
mod scroll;
mod selection;
pub mod state;
mod subject;
pub mod toolbar;
pub mod view;

pub use self::commands::CanvasCommand;
pub use self::edit_commands::EditCommand;
pub use self::state::{Canvas, Tool};
pub use self::subject::Subject;
