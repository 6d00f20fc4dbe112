//! Where the words, the network, its legend and the cards stand on a slide.

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::card;
use super::page::{BODY, Page, Picture, TITLE_SIZES, TITLE_WIDTH, Tag};
use super::tableau::Tableau;
use super::views::Writer;
use super::words::{self, Paragraph, Role, Words};
use crate::export::figure::Figure;
use crate::export::{system_text, trim};
use crate::scene::shape::{Pen, Sketch};
use crate::scene::{self, typeface};

const GAP: f32 = 18.0;
const WORDS_WIDTH: f32 = 284.0;
const CARDS_WIDTH: f32 = 296.0;
const MOST_CARDS: usize = 2;
/// The first at which the words fit. At the last, what is left goes on to another page.
const WORD_SIZES: [f32; 6] = [20.0, 19.0, 18.0, 17.0, 16.0, 15.0];
/// Of words under the network, and of words that need the last size to keep within it.
const BAND_HEIGHTS: [f32; 2] = [135.0, 190.0];
/// Words move under a network only if that makes it so much larger.
const WORTH_MOVING: f64 = 1.15;
/// Cards that would be smaller than this get the whole height.
const READABLE_CARD: f32 = 1.0;
/// The first at which labels fit inside the nodes.
const NETWORK_SCALES: [f32; 4] = [1.25, 1.1, 1.0, 0.88];

#[derive(Clone, Copy)]
struct Plan {
    words: Rect,
    word_size: f32,
    /// With its legend.
    network: Rect,
    cards: Option<Rect>,
}

/// Of one step.
pub fn pages(tableaux: &[Tableau], place: &str) -> Vec<Page> {
    // A question and its answer share a plan where they can, so that the network stays put.
    let alike = tableaux.chunk_by(|a, b| a.views.is_empty() == b.views.is_empty());
    let lay_out = |group: &[Tableau]| {
        let plan = plan(group);
        let pages: Vec<Page> =
            group.iter().flat_map(|tableau| fill(tableau, plan, group, place)).collect();
        pages
    };
    alike.flat_map(lay_out).collect()
}

/// One line and its size. If that is only the start of the title, the words open with all of it.
fn title(tableau: &Tableau) -> (String, f32, Vec<Paragraph>) {
    let (title, [least, usual]) = (tableau.step.title.replace(char::is_control, " "), TITLE_SIZES);
    let size =
        (usual * TITLE_WIDTH / system_text::set_line(&title, usual, true).width()).min(usual);
    if size >= least {
        return (title, size, tableau.paragraphs.clone());
    }
    let whole = [Paragraph::plain(Role::Question, &title)];
    let paragraphs = [&whole[..], &tableau.paragraphs].concat();
    (typeface::shortened(&title, least, true, TITLE_WIDTH), least, paragraphs)
}

fn plan(group: &[Tableau]) -> Plan {
    let all: Vec<Vec<Paragraph>> = group.iter().map(|tableau| title(tableau).2).collect();
    let height = |size: f32, width: f32| {
        all.iter().map(|words| words::height(words, size, width)).fold(0.0, f32::max)
    };
    let size_within =
        |room: Vec2| WORD_SIZES.into_iter().find(|&size| height(size, room.x) <= room.y);
    let least = WORD_SIZES[WORD_SIZES.len() - 1];
    // With words along the bottom of `area`. False if they do not all fit.
    let under = |area: Rect| {
        let fitting = size_within(vec2(area.width(), BAND_HEIGHTS[0]));
        let word_size = fitting.unwrap_or(least);
        let needed = height(word_size, area.width());
        let words = area.with_min_y(area.bottom() - needed.min(BAND_HEIGHTS[1]));
        let network = area.with_max_y(words.top() - GAP / 2.0);
        (Plan { words, word_size, network, cards: None }, needed <= BAND_HEIGHTS[1])
    };
    let (wide, fits_under) = under(BODY);
    if group[0].views.is_empty() {
        let (words, rest) = BODY.split_left_right_at_x(BODY.left() + WORDS_WIDTH);
        let word_size = size_within(words.size()).unwrap_or(least);
        let beside =
            Plan { words, word_size, network: rest.with_min_x(rest.left() + GAP), cards: None };
        let zoom = |plan: &Plan| group[0].camera(without_legend(group, plan.network)).scale;
        return if fits_under && zoom(&wide) > WORTH_MOVING * zoom(&beside) {
            wide
        } else {
            beside
        };
    }
    let column = BODY.with_min_x(BODY.right() - CARDS_WIDTH);
    let left = BODY.with_max_x(column.left() - GAP);
    let short = column.with_max_y(wide.network.bottom() - GAP / 2.0);
    let is_readable = |tableau: &Tableau| {
        let mut cards =
            tableau.views.chunks(MOST_CARDS).flat_map(|views| cards(tableau, views, short));
        cards.all(|card| card.figure.pixels_per_point >= READABLE_CARD)
    };
    let (narrow, fits_narrow) = under(left);
    match !fits_narrow || group.iter().all(is_readable) {
        true => Plan { network: wide.network.with_max_x(left.right()), cards: Some(short), ..wide },
        false => Plan { cards: Some(column), ..narrow },
    }
}

/// One page, and more while there are words or cards left.
fn fill(tableau: &Tableau, plan: Plan, group: &[Tableau], place: &str) -> Vec<Page> {
    let (title, title_size, mut rest) = title(tableau);
    let (mut pages, hands) = (Vec::<Page>::new(), Vec::from_iter(tableau.views.chunks(MOST_CARDS)));
    let drawn = network(tableau, plan.network, without_legend(group, plan.network));
    while !rest.is_empty() || pages.len() < hands.len().max(1) {
        let mut pictures = drawn.clone();
        if let Some((views, area)) = hands.get(pages.len()).or(hands.last()).zip(plan.cards) {
            pictures.extend(cards(tableau, views, area));
        }
        pages.push(Page {
            title: title.clone(),
            title_size,
            tag: if pages.is_empty() { tableau.tag } else { Some(Tag::Continued) },
            words: Words::take(&mut rest, plan.words, plan.word_size),
            pictures,
            moment: tableau.moment(),
            place: place.to_owned(),
        });
    }
    pages
}

/// The network's magnification in `area`, and the frame that it is then drawn in.
fn magnified(tableau: &Tableau, area: Rect) -> (f32, Rect) {
    let frame = |scale: f32| Rect::from_min_size(Pos2::ZERO, area.size() / scale);
    let scale = NETWORK_SCALES.into_iter().find(|&scale| tableau.camera(frame(scale)).is_legible());
    let scale = scale.unwrap_or(1.0);
    (scale, frame(scale))
}

/// What the tallest of the group's legends leaves of `area`.
fn without_legend(group: &[Tableau], area: Rect) -> Rect {
    let height = |tableau: &Tableau| {
        let (_, legend) = tableau.draw(magnified(tableau, area).1, [area.width(), area.height()]);
        scene::legend_height(&legend)
    };
    area.with_max_y(
        area.bottom() - group.iter().map(height).fold(0.0, f32::max).min(area.height() / 3.0),
    )
}

/// The network in `inner`, and its legend in the rest of `area`.
fn network(tableau: &Tableau, area: Rect, inner: Rect) -> Vec<Picture> {
    let (theme, strip) = (tableau.subject.theme, area.with_min_y(inner.bottom()));
    let (scale, frame) = magnified(tableau, inner);
    let (sketch, legend) = tableau.draw(frame, strip.size().into());
    let mut sketch = trim::to_frame(sketch, frame);
    sketch.rect(
        frame.shrink(0.5),
        0.0,
        ecolor::Color32::TRANSPARENT,
        Pen::solid(1.0, theme.border),
    );
    let picture = |place: Rect, scale: f32, sketch: Sketch| {
        let (size, ground, title) = (place.size() / scale, theme.ground, String::new());
        Picture {
            corner: place.min,
            figure: Figure { size, pixels_per_point: scale, ground, title, sketch },
        }
    };
    let legend =
        (strip.is_positive() && !legend.shapes.is_empty()).then(|| picture(strip, 1.0, legend));
    [picture(inner, scale, sketch)].into_iter().chain(legend).collect()
}

/// One above the other, in the shares that leave the smallest of them largest.
fn cards(tableau: &Tableau, views: &[Writer], area: Rect) -> Vec<Picture> {
    let card = |write: &Writer, top: f32, bottom: f32| {
        let size = vec2(area.width(), bottom - top);
        let figure =
            card::fitted(size, tableau.subject.theme, &|card| write(&tableau.subject, card));
        Picture { corner: pos2(area.left(), top), figure }
    };
    let [upper, lower] = views else {
        return views.iter().map(|only| card(only, area.top(), area.bottom())).collect();
    };
    let parted = |share: f32| {
        let y = area.top() + share * area.height();
        vec![card(upper, area.top(), y - GAP / 4.0), card(lower, y + GAP / 4.0, area.bottom())]
    };
    let least =
        |cards: &[Picture]| cards[0].figure.pixels_per_point.min(cards[1].figure.pixels_per_point);
    let choices = [0.3, 0.7, 0.4, 0.6, 0.5].map(parted);
    choices.into_iter().max_by(|a, b| least(a).total_cmp(&least(b))).unwrap_or_default()
}
