//! The open network: its file, its edits and its copies, and the workspace that shows it.

mod columns;
mod commands;
mod copies;
mod export;
mod export_dialog;
mod generator;
pub mod notices;
mod origin;
mod restore;
pub mod setup;
mod state;
mod table;
mod workspace;

pub use self::commands::{Departure, ExportChoice, FileCommand};
pub use self::copies::{Copies, Occasion};
pub use self::export_dialog::ExportDialog;
pub use self::generator::Generator;
pub use self::origin::Origin;
pub use self::restore::RestoreOffer;
pub use self::state::Document;
pub use self::table::Table;
pub use self::workspace::Workspace;
