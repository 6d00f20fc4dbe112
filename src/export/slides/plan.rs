//! Shares a slide among the words, the network and the cards. Each arrangement is
//! tried at each size of type, and the one that reads best from afar is kept.

use emath::Rect;

use super::content::SlideContent;
use super::page::BODY;
use super::pictures::{self, MOST_CARDS};
use super::words;

const GAP: f32 = 16.0;
/// At the smallest size, words that are left over go on to another page.
const WORD_SIZES: [f32; 5] = [20.0, 18.0, 17.0, 16.0, 15.0];
const WORDS_WIDTH: f32 = 284.0;
const NARROW_WORDS_WIDTH: f32 = 204.0;
const CARDS_WIDTH: f32 = 280.0;
const NARROW_CARDS_WIDTH: f32 = 250.0;
const SHARED_COLUMN_WIDTH: f32 = 330.0;
/// The limit for words that have something above or below them.
const MOST_WORDS_HEIGHT: f32 = 200.0;
/// A card that is magnified more than this is no easier to read.
const AMPLE_CARD: f32 = 1.1;
/// How much the sizes of the type and of the cards count, where the network's counts 1.
const WORDS_WEIGHT: f32 = 1.3;
const CARDS_WEIGHT: f32 = 1.8;
/// Words stay on the left unless the slide is so much better with them underneath.
const WORTH_MOVING: f32 = 1.12;

#[derive(Clone, Copy)]
pub struct Plan {
    pub words: Rect,
    pub word_size: f32,
    pub network: Rect,
    pub cards: Option<Rect>,
}

struct Planner<'a> {
    group: &'a [SlideContent],
}

/// One plan for slides that all have cards, or all have none.
pub fn of(group: &[SlideContent]) -> Plan {
    let planner = Planner { group };
    let mut plans = WORD_SIZES.into_iter().flat_map(|size| planner.arrangements(size));
    let first = plans.next().expect("there is an arrangement for every size");
    let mut best = (planner.merit(&first) * planner.merit_of_cards(&first), first);
    for plan in plans {
        // Cards take longest to judge, and can only lower the merit.
        let merit = Some(planner.merit(&plan)).filter(|&merit| merit > best.0);
        if let Some(merit) =
            merit.map(|merit| merit * planner.merit_of_cards(&plan)).filter(|&merit| merit > best.0)
        {
            best = (merit, plan);
        }
    }
    best.1
}

fn left_column(area: Rect, width: f32) -> (Rect, Rect) {
    (area.with_max_x(area.left() + width), area.with_min_x(area.left() + width + GAP))
}

fn right_column(area: Rect, width: f32) -> (Rect, Rect) {
    (area.with_min_x(area.right() - width), area.with_max_x(area.right() - width - GAP))
}

impl Planner<'_> {
    fn arrangements(&self, word_size: f32) -> Vec<Plan> {
        let plan = |words: Rect, network: Rect, cards: Option<Rect>| Plan {
            words,
            word_size,
            network,
            cards,
        };
        let height_in =
            |area: Rect| self.words_height(word_size, area.width()).min(MOST_WORDS_HEIGHT);
        let band = |area: Rect| {
            let words = area.with_min_y(area.bottom() - height_in(area));
            (words, area.with_max_y(words.top() - GAP / 3.0))
        };
        let (under_all, above) = band(BODY);
        if self.group[0].panels.is_empty() {
            let (column, rest) = left_column(BODY, WORDS_WIDTH);
            return vec![plan(column, rest, None), plan(under_all, above, None)];
        }
        let words_over_cards = {
            let (column, rest) = left_column(BODY, SHARED_COLUMN_WIDTH);
            let words = column.with_max_y(column.top() + height_in(column));
            plan(words, rest, Some(column.with_min_y(words.bottom() + GAP * 0.75)))
        };
        let three_columns = {
            let (words, rest) = left_column(BODY, NARROW_WORDS_WIDTH);
            let (cards, network) = right_column(rest, NARROW_CARDS_WIDTH);
            plan(words, network, Some(cards))
        };
        let words_under_all = {
            let (cards, network) = right_column(above, CARDS_WIDTH);
            plan(under_all, network, Some(cards))
        };
        let tall_cards = {
            let (cards, rest) = right_column(BODY, CARDS_WIDTH);
            let (words, rest) = band(rest);
            plan(words, rest, Some(cards))
        };
        vec![words_over_cards, three_columns, words_under_all, tall_cards]
    }

    fn words_height(&self, size: f32, width: f32) -> f32 {
        let heights =
            self.group.iter().map(|content| words::height(&content.paragraphs, size, width));
        heights.fold(0.0, f32::max)
    }

    fn merit(&self, plan: &Plan) -> f32 {
        let zoom = |content: &SlideContent| content.zoom(plan.network) / content.zoom(BODY);
        let network = self.group.iter().map(zoom).fold(1.0, f32::min);
        let needed = self.words_height(plan.word_size, plan.words.width());
        // Any plan that holds all the words is better than any that does not.
        let completeness = if needed > plan.words.height() + 0.5 {
            0.01 * plan.words.height() / needed
        } else {
            1.0
        };
        let place = if plan.words.top() == BODY.top() { WORTH_MOVING } else { 1.0 };
        network * (plan.word_size / WORD_SIZES[0]).powf(WORDS_WEIGHT) * completeness * place
    }

    /// At most 1.
    fn merit_of_cards(&self, plan: &Plan) -> f32 {
        let Some(area) = plan.cards else { return 1.0 };
        let cards = self.group.iter().flat_map(|content| {
            content
                .panels
                .chunks(MOST_CARDS)
                .flat_map(move |panels| pictures::cards(content, panels, area))
        });
        let least = cards.map(|card| card.figure.pixels_per_point).fold(AMPLE_CARD, f32::min);
        (least / AMPLE_CARD).powf(CARDS_WEIGHT)
    }
}
