//! A narrow screen that is held upright.

use super::*;
use crate::lesson::built_in;

const SIZE: egui::Vec2 = vec2(390.0, 760.0);

fn phone() -> Window {
    let mut window = Window::demo();
    window.0.set_size(SIZE);
    window.settle();
    window
}

fn assert_fits(window: &Window) {
    for node in window.0.query_all_by(|node| node.label().is_some() || node.value().is_some()) {
        let (rect, screen) = (node.rect(), window.0.ctx.content_rect());
        assert!(rect.left() >= -0.5 && rect.right() <= screen.right() + 0.5, "{node:?} at {rect}");
    }
}

#[test]
fn the_network_is_above_the_words_and_can_be_dragged() {
    let mut window = phone();
    let canvas = window.app().canvas.view().unwrap().frame;
    assert!(canvas.width() > 0.9 * window.0.ctx.content_rect().width());
    assert!(window.0.get_by_label_contains("Drag a node").rect().top() > canvas.bottom());
    assert!(window.0.get_by_label("Menu").rect().height() * window.0.ctx.zoom_factor() >= 39.5);
    assert!(!window.shows("Space"));
    window.drag(window.node(19), window.node(19) + vec2(0.0, 12.0));
    assert!(window.app().document.is_unsaved());
}

#[test]
fn every_step_of_the_first_lesson_and_the_menu_fit() {
    let mut window = phone();
    window.order(FileCommand::OpenLesson(&built_in::ALL[0]));
    for _ in 0..12 {
        assert_fits(&window);
        window.turn_page();
    }
    window.click("Menu");
    window.click("File");
    assert_fits(&window);
}
