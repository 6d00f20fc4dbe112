//! The internal nodes of the BTD tree, counted box by box.

use emath::{Align, Align2, Rect, Vec2, pos2, vec2};

use super::{CAPTION_SIZE, light_box};
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::internal_nodes::by_box;
use crate::scene::context::DrawContext;
use crate::scene::panes::Block;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::{Theme, glyphs};
use crate::sim::protocols::MOST_INTERNAL_NODES_A_BOX as LIMIT;
use crate::words::counted;

const LEAST_COUNTED_SIDE: f32 = 30.0;
const LEAST_WORDED_SIDE: f32 = 100.0;

pub fn blocks<'a>(snapshot: &'a Snapshot, theme: &'a Theme) -> Vec<Block<'a>> {
    let claim = format!(
        "However crowded a box, at most {LIMIT} of its nodes have a child in the BTD tree."
    );
    let Some(fullest) = by_box(snapshot).into_iter().next() else {
        return vec![Block::Remark(claim), Block::Empty("The tree has no edge yet.".to_owned())];
    };
    let (most, all) = (fullest.len(), snapshot.network().box_mates(fullest[0]).len());
    let gauge = move |area: Rect, size: f32| {
        let (mut sketch, pitch) = (Sketch::default(), area.width() / LIMIT as f32);
        for place in 0..LIMIT {
            let cell = Rect::from_min_size(
                area.min + vec2(pitch * place as f32, 0.2 * size),
                vec2(pitch - 1.5, 1.3 * size),
            );
            sketch.rect(
                cell,
                1.0,
                if place < most { theme.accent } else { theme.raised },
                Stroke::NONE,
            );
        }
        let (y, style) = (area.top() + 2.2 * size, TextStyle::plain(0.9 * size, theme.soft_ink));
        sketch.text(pos2(area.left(), y), format!("here: {most}"), style);
        sketch.text(
            pos2(area.right(), y),
            format!("the lemma: {LIMIT}"),
            style.aligned(Align::Max),
        );
        sketch
    };
    let finding =
        format!("No box has more than {most}. The box that is lit has {}.", counted(all, "node"));
    vec![
        Block::Remark(claim),
        Block::Check(Some(most <= LIMIT), finding),
        Block::Figure(3.0, Box::new(gauge)),
    ]
}

/// Each box's count stands in one of its corners.
pub fn draw(ctx: &DrawContext, snapshot: &Snapshot, under: &mut Sketch, over: &mut Sketch) {
    for (rank, mates) in by_box(snapshot).into_iter().enumerate() {
        let colour = if rank == 0 { ctx.theme.accent } else { ctx.theme.faint_ink };
        let square: Rect = light_box(ctx, mates[0], colour, under);
        if square.size().min_elem() < LEAST_COUNTED_SIDE {
            continue;
        }
        let text = format!(
            "{}{}",
            mates.len(),
            if rank == 0 && square.width() > LEAST_WORDED_SIDE { " internal" } else { "" }
        );
        let size: Vec2 = glyphs::caption_size(&text, CAPTION_SIZE);
        let corners =
            [Align2::LEFT_TOP, Align2::RIGHT_TOP, Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM];
        let places = corners.map(|corner| corner.align_size_within_rect(size, square.shrink(2.0)));
        let plate: Rect = ctx.placer.borrow_mut().choose(square.center(), &places);
        glyphs::caption(over, plate, &text, CAPTION_SIZE, colour, ctx.theme.ground);
    }
}
