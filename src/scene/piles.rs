//! Nodes that stand on one spot of the picture, where only the top one can be seen.

use std::collections::{BTreeMap, HashMap, HashSet};

use emath::{Pos2, Rect, vec2};

use super::keys::{Instance, Key};
use super::shape::{Sketch, Stroke, TextStyle};
use super::{DrawContext, Theme, glyphs, typeface};
use crate::sim::NodeIndex;

const COUNT_SIZE: f32 = 10.5;
/// Among more dots than this, counts would hide the network.
const MOST_DOTS: usize = 400;

#[derive(Default)]
pub struct Piles {
    /// For each top node, how many are under it.
    under: BTreeMap<NodeIndex, usize>,
    hidden: HashSet<NodeIndex>,
}

impl Piles {
    /// `drawn` runs from the bottom to the top.
    pub fn of(ctx: &DrawContext, drawn: &[NodeIndex]) -> Self {
        let mut piles = Self::default();
        if ctx.visible.is_sample || (ctx.has_dots() && drawn.len() > MOST_DOTS) {
            return piles;
        }
        let cell_of = |at: Pos2| [at.x, at.y].map(|value| (value / ctx.radius).floor() as i32);
        let mut tops: HashMap<[i32; 2], Vec<NodeIndex>> = HashMap::new();
        for &node in drawn.iter().rev() {
            let [i, j] = cell_of(ctx.at[node]);
            let around = (i - 1..=i + 1).flat_map(|i| (j - 1..=j + 1).map(move |j| [i, j]));
            let covers =
                |top: &&NodeIndex| ctx.look.camera.is_one_spot(ctx.at[**top], ctx.at[node]);
            match around.filter_map(|cell| tops.get(&cell)).flatten().find(covers) {
                Some(&top) => {
                    *piles.under.entry(top).or_default() += 1;
                    piles.hidden.insert(node);
                }
                None => tops.entry([i, j]).or_default().push(node),
            }
        }
        piles
    }

    pub fn hides(&self, node: NodeIndex) -> bool {
        self.hidden.contains(&node)
    }

    /// Each count, with the plate that it stands on at the node's lower left.
    pub fn counts<'a>(&'a self, ctx: &'a DrawContext) -> impl Iterator<Item = (String, Rect)> + 'a {
        self.under.iter().map(|(&top, under)| {
            let text = format!("×{}", under + 1);
            let size = vec2(typeface::width(&text, COUNT_SIZE, true) + 7.0, COUNT_SIZE + 4.0);
            let corner = ctx.at[top] + 0.45 * glyphs::outer_radius(ctx.radius) * vec2(-1.0, 1.0);
            (text, Rect::from_min_size(corner - vec2(size.x, 0.0), size))
        })
    }

    pub fn draw_counts(&self, ctx: &DrawContext, sketch: &mut Sketch) {
        for (text, plate) in self.counts(ctx) {
            ctx.explain(Key::Pile, Instance::disc(plate.center(), plate.width() / 2.0));
            ctx.placer.borrow_mut().take(plate);
            count(sketch, plate, &text, ctx.theme);
        }
    }
}

pub fn count(sketch: &mut Sketch, plate: Rect, text: &str, theme: &Theme) {
    sketch.rect(plate, 4.0, theme.ink, Stroke::solid(1.0, theme.ground));
    sketch.text(plate.center(), text, TextStyle::centred(COUNT_SIZE, theme.ground));
}
