//! What the window asks of the machine or of the browser. `native` and `web` offer the same
//! modules, and nothing outside this folder knows which of them it has.

pub mod files;
pub mod key_value_store;
#[cfg(not(target_family = "wasm"))]
mod native;
pub mod recovery;
pub mod store;
pub mod task;
#[cfg(target_family = "wasm")]
mod web;

#[cfg(not(target_family = "wasm"))]
use self::native as side;
pub use self::side::runner::REFRESH;
pub use self::side::{shell, system_dialog, watch};
#[cfg(target_family = "wasm")]
use self::web as side;
