//! Runs and pictures as files.

pub mod trace;
