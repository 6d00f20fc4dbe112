use egui::{Color32, Rect, Shape};

use super::*;
use crate::app::widgets::{GlossaryText, style};
use crate::explain::glossary;
use crate::scene::typeface;

const SIZE: f32 = 14.0;

fn meaning(term: &str) -> &'static str {
    &glossary::search(term)[0].meaning
}

fn alone(width: f32, widget: fn() -> GlossaryText<'static>) -> Harness<'static> {
    let builder = Harness::builder().with_context_setup(style::install).with_max_steps(60);
    builder.build_ui(move |ui| {
        ui.set_max_width(width);
        ui.add(widget());
    })
}

fn rest_pointer<State>(harness: &mut Harness<State>, at: Pos2) {
    harness.event(Event::PointerMoved(at));
    harness.run_steps(40);
}

/// Just after `before`, on the first line.
fn after(label: Rect, before: &str) -> Pos2 {
    label.min + vec2(typeface::width(before, SIZE, false) + 4.0, SIZE / 2.0)
}

#[test]
fn every_use_of_a_term_has_a_tooltip_and_other_words_have_none() {
    const TEXT: &str = "A token meets a token in a round.";
    let mut harness = alone(400.0, || GlossaryText::new(TEXT, SIZE));
    let label = harness.get_by_label(TEXT).rect();
    for (before, expected) in [
        ("A ", Some("token")),
        ("A token ", None),
        ("A token meets a ", Some("token")),
        ("A token meets a token in a ", Some("round")),
    ] {
        rest_pointer(&mut harness, after(label, before));
        let told = ["token", "round"]
            .into_iter()
            .find(|term| harness.query_by_label(meaning(term)).is_some());
        assert_eq!(told, expected, "after “{before}”");
    }
}

#[test]
fn only_the_first_use_of_an_uncommon_term_is_underlined() {
    const TEXT: &str = "A round: a token meets a token.";
    let harness = alone(400.0, || GlossaryText::new(TEXT, SIZE));
    let label = harness.get_by_label(TEXT).rect();
    let dots: Vec<f32> = (harness.output().shapes.iter())
        .filter_map(|clipped| match &clipped.shape {
            Shape::Mesh(dots) => Some(dots.vertices.iter().map(|corner| corner.pos.x)),
            _ => None,
        })
        .flatten()
        .collect();
    let word = after(label, "A round: a").x - 2.0..after(label, "A round: a token").x;
    assert!(dots.len() > 5 && dots.iter().all(|x| word.contains(x)), "{dots:?}, {word:?}");
}

#[test]
fn a_term_is_found_after_a_lead_in_and_on_a_later_line() {
    let mut harness = alone(100.0, || {
        GlossaryText::new("δ is fine\nfor a pivotal grid", SIZE).lead_in("Why", Color32::RED)
    });
    let label = harness.get_by_label_contains("Why  δ is fine").rect();
    rest_pointer(&mut harness, label.min + vec2(typeface::width("Why  ", SIZE, true) + 4.0, 7.0));
    assert!(harness.query_by_label(meaning("δ")).is_some());
    harness.event(Event::PointerGone);
    harness.run_steps(5);
    rest_pointer(&mut harness, label.left_bottom() + vec2(4.0, -7.0));
    assert!(harness.query_by_label(meaning("pivotal grid")).is_some());
}

#[test]
fn the_sheet_opens_from_the_menu_and_typing_searches_it() {
    let mut window = Window::demo();
    window.choose(&["Help", "Glossary"]);
    assert!(window.shows(meaning("addressee")) && window.shows(meaning("wave")));
    window.0.event(Event::Text("Smallest_Token".to_owned()));
    window.settle();
    assert!(window.shows(meaning("handover")) && !window.shows(meaning("wave")));
    window.enter("Search the glossary", "zebra");
    assert!(window.shows("No term or meaning"));
    window.press(Key::Escape);
    assert!(window.app().messages.dialog.is_none());
}

#[test]
fn the_sheet_fits_the_window_and_scrolls_to_its_end() {
    for size in [vec2(1280.0, 720.0), vec2(640.0, 360.0)] {
        let mut window = Window::demo();
        window.0.set_size(size);
        window.press(Key::F2);
        let last = &glossary::search("").last().unwrap().meaning;
        window.0.get_by_label(last).scroll_to_me();
        window.0.run_steps(30);
        for label in ["Glossary", "Search the glossary", "Close", last] {
            let rect = window.0.get_by_label(label).rect();
            assert!(Rect::from_min_size(Pos2::ZERO, size).contains_rect(rect), "{label}: {rect}");
        }
    }
}
