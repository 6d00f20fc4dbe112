//! The network and the cards, each drawn for its place on a slide.

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::card;
use super::content::SlideContent;
use super::page::Picture;
use crate::export::figure::Figure;
use crate::lesson::staging::Panel;

/// The most cards on one page.
pub const MOST_CARDS: usize = 2;
const CARD_GAP: f32 = 8.0;
/// The first is chosen at which the frame is large enough and labels fit inside the nodes.
const NETWORK_SCALES: [f32; 5] = [1.25, 1.1, 1.0, 0.9, 0.8];
/// In a smaller frame, captions would cover the network.
const LEAST_FRAME: Vec2 = vec2(440.0, 270.0);

/// The network's magnification in `area`, and the frame that it is then drawn in.
fn magnified(content: &SlideContent, area: Rect) -> (f32, Rect) {
    let frame = |scale: f32| Rect::from_min_size(Pos2::ZERO, area.size() / scale);
    let most = (area.size() / LEAST_FRAME).min_elem().max(NETWORK_SCALES[NETWORK_SCALES.len() - 1]);
    let suits = |&scale: &f32| scale <= most && content.camera(frame(scale)).is_legible();
    let scale = NETWORK_SCALES.into_iter().find(suits).unwrap_or(most.min(1.0));
    (scale, frame(scale))
}

pub fn network(content: &SlideContent, area: Rect) -> Picture {
    let (theme, (scale, frame)) = (content.subject.theme, magnified(content, area));
    let sketch = content.draw(frame);
    let (size, ground, title) = (frame.size(), theme.ground, String::new());
    Picture {
        corner: area.min,
        figure: Figure { size, pixels_per_point: scale, ground, title, sketch },
    }
}

/// The cards one above the other. The height is shared so that the smaller is as large as it can be.
pub fn cards(content: &SlideContent, panels: &[Panel], area: Rect) -> Vec<Picture> {
    let card = |&panel: &Panel, top: f32, bottom: f32| {
        let size = vec2(area.width(), bottom - top);
        let figure =
            card::fitted(size, content.subject.theme, &|card| content.write_card(panel, card));
        Picture { corner: pos2(area.left(), top), figure }
    };
    let [upper, lower] = panels else {
        return panels.iter().map(|only| card(only, area.top(), area.bottom())).collect();
    };
    let parted = |share: f32| {
        let y = area.top() + share * area.height();
        let first = card(upper, area.top(), y);
        let second = card(lower, first.rect().bottom() + CARD_GAP, area.bottom());
        vec![first, second]
    };
    let least =
        |cards: &[Picture]| cards[0].figure.pixels_per_point.min(cards[1].figure.pixels_per_point);
    let choices = [0.35, 0.65, 0.5].map(parted);
    choices.into_iter().max_by(|a, b| least(a).total_cmp(&least(b))).unwrap_or_default()
}
