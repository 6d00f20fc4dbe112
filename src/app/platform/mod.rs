//! What the window asks of the machine or of the browser. `native` and `web` offer the same
//! modules, and nothing outside this folder knows which of them it has.

pub mod allowance;
pub mod clock;
pub mod files;
pub mod live_run;
#[cfg(not(target_family = "wasm"))]
mod native;
pub mod recovery;
pub mod shelf;
pub mod soon;
pub mod store;
#[cfg(target_family = "wasm")]
mod web;

#[cfg(not(target_family = "wasm"))]
use self::native as side;
pub use self::side::{exporter, job, reader, shell, system_dialog, watch, worker};
#[cfg(target_family = "wasm")]
use self::web as side;
