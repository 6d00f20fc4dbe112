//! A run explained, for somebody who has not read the paper.

pub mod backbone;
pub mod consequence;
pub mod events;
pub mod glossary;
pub mod inspector;
pub mod log;
pub mod pipeline;
pub mod pseudocode;
pub mod recent;
pub mod scenario_hint;
pub mod snapshot;
pub mod stops;
pub mod story;
#[cfg(test)]
mod tests;
pub mod theorems;
pub mod watcher;
pub mod why;
pub mod zones;
