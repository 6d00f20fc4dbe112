//! The speed and memory targets: `cargo bench`, or `cargo bench -- channel`, `api`, `runs`,
//! `commands`, `marking`, `drags`, `seeks` or `frames`.

// The parts measured are private to the library, so the benchmark compiles them itself, and uses
// only some of each.
#![allow(dead_code, unused_imports)]

#[cfg(feature = "gui")]
#[path = "../../src/app/mod.rs"]
mod app;
#[path = "../../src/ascending.rs"]
mod ascending;
#[path = "../../src/custom/mod.rs"]
mod custom;
#[path = "../../src/explain/mod.rs"]
mod explain;
#[path = "../../src/export/mod.rs"]
mod export;
#[path = "../../src/lab/mod.rs"]
mod lab;
#[path = "../../src/lesson/mod.rs"]
mod lesson;
#[path = "../../src/markup.rs"]
mod markup;
#[path = "../../src/progress.rs"]
mod progress;
#[path = "../../src/scenario/mod.rs"]
mod scenario;
#[path = "../../src/scene/mod.rs"]
mod scene;
#[path = "../../src/sim/mod.rs"]
mod sim;
#[path = "../../src/task.rs"]
mod task;
#[path = "../../src/words.rs"]
mod words;

mod api;
mod channel;
mod commands;
mod marking;
mod measure;
mod one_in_64;
mod runs;
mod seeks;

#[cfg(feature = "gui")]
mod window;

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_wanted = |group: &str| wanted.is_empty() || wanted.iter().any(|word| word == group);
    if is_wanted("channel") {
        channel::bench();
    }
    if is_wanted("api") {
        api::bench();
    }
    if is_wanted("runs") {
        runs::bench();
    }
    if is_wanted("commands") {
        commands::bench();
    }
    if is_wanted("marking") {
        marking::bench();
    }
    if is_wanted("seeks") {
        seeks::bench();
    }
    #[cfg(feature = "gui")]
    for (group, bench) in
        [("drags", window::drags as fn()), ("seeks", window::seeks), ("frames", window::frames)]
    {
        if is_wanted(group) {
            bench();
        }
    }
}
