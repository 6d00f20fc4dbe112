//! A simulator for teaching multi-broadcast under the SINR model.
//!
//! Scripts use the `sinrlab` command and its trace. The library offers that command as [`main`],
//! and as [`main_with`] for a program that brings a [`custom`] protocol.

// Much of the core exists to be looked at, and without the window nothing looks.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod ascending;
mod cli;
pub mod custom;
mod explain;
mod export;
mod lab;
mod lesson;
#[cfg(test)]
mod limits_tests;
mod markup;
mod progress;
mod scenario;
mod scene;
mod sim;
mod task;
mod words;

pub use cli::main;

/// As [`main`], with protocol `N` beside the built-in ones. It is the default protocol.
///
/// # Panics
/// If its name is taken, a guarantee names a phase that it lacks, or a protocol has been added
/// before.
pub fn main_with<N: custom::Node>() -> std::process::ExitCode {
    sim::protocols::add(custom::Adapter::<N>::entry());
    main()
}
