pub mod editor;
pub mod hand_in;
pub mod lesson;
pub mod marks;
pub mod presentation;
mod ranking;
mod task;
