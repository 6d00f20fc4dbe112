//! A simulator for teaching multi-broadcast under the SINR model.
//!
//! Scripts use the `sinrlab` command and its trace; the library offers that command as [`main`].

// Much of the core exists to be looked at, and without the window nothing looks.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod cli;
mod explain;
mod export;
mod lesson;
mod scenario;
mod scene;
mod sim;
mod words;

pub use cli::main;
