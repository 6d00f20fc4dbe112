//! What is drawn. A view is handed only what it reads, and changes things by giving commands.

mod arrangement;
mod canvas;
pub mod charts;
mod crowd;
mod dialogs;
mod field;
pub mod glossed;
mod icons;
mod lab;
mod paint;
mod panels;
pub mod panes;
mod room;
pub mod style;
mod widgets;

pub use self::arrangement::show;
