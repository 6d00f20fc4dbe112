//! Writing exports. A job has a thread to itself, and so does the writing there.

use std::path::Path;

use crate::export::order::{Order, Written};
use crate::export::slides;
use crate::lesson::Lesson;
use crate::scene::Theme;
use crate::sim::run::history::History;

pub async fn export(order: Order, history: History) -> Written {
    order.carry_out(history).await
}

pub async fn slides(lesson: &Lesson, path: &Path) -> Written {
    slides::save(lesson, path, &Theme::LIGHT).await
}
