//! The open network: its file, its edits and its copies, and the workspace that shows it.

pub mod columns;
pub mod commands;
pub mod copies;
pub mod export;
pub mod export_dialog;
pub mod generator;
pub mod notices;
pub mod origin;
pub mod restore;
pub mod setup;
pub mod state;
pub mod table;
pub mod workspace;
