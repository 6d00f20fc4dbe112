//! How the user has set the window up.

mod commands;
mod layout;
mod preferences;
mod step_size;

pub use self::commands::ViewCommand;
pub use self::layout::Layout;
pub use self::preferences::{LEAST_WINDOW_SIZE, Preferences, SCALES, ThemeChoice, WindowShape};
pub use self::step_size::{Direction, StepSize};
