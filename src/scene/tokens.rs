//! The tokens and the trees that they grow.

use std::collections::BTreeMap;

use emath::{Pos2, Rect, vec2};

use super::DrawContext;
use super::glyphs::{self, Badge};
use super::keys::{Instance, Key};
use super::shape::{Sketch, Stroke};
use crate::sim::node::report::{Report, TokenStatus};
use crate::sim::run::journal::{Death, TokenLife};
use crate::sim::{Label, NodeIndex};

/// A sign shrinks rather than cover a node.
const SIGN_TEXT_SIZES: [f32; 3] = [17.0, 14.0, 11.5];

pub fn tree_stroke(ctx: &DrawContext, token: Label, is_alive: bool) -> Stroke {
    let (width, colour) =
        ((0.24 * ctx.radius).clamp(1.2, 4.5), ctx.dimmed(ctx.token_colour(token)));
    if is_alive { Stroke::solid(width, colour) } else { Stroke::dashed(0.7 * width, colour) }
}

fn is_alive(ctx: &DrawContext, token: Label) -> bool {
    let lives = &ctx.run.journal().tokens;
    lives
        .binary_search_by_key(&token, |life| life.token)
        .is_ok_and(|index| lives[index].death.is_none())
}

/// An edge lasts as long as the child remembers it, so a dead token's tree stays until it is overrun.
pub fn trees(ctx: &DrawContext, sketch: &mut Sketch) {
    let mut trees: BTreeMap<Label, Vec<[NodeIndex; 2]>> = BTreeMap::new();
    for child in ctx.nodes() {
        if let Report { least_token: Some(token), parent: Some(parent), .. } =
            ctx.moment.nodes[child].report
            && let Some(parent) = ctx.network.index_of(parent)
        {
            trees.entry(token).or_default().push([parent, child]);
        }
    }
    for (token, edges) in trees {
        let is_alive = is_alive(ctx, token);
        let key = (!is_alive).then_some((Key::DeadTree, token));
        ctx.edges(edges, tree_stroke(ctx, token, is_alive), key, sketch);
    }
}

/// The deaths of this round that are in view.
fn deaths_now<'a>(ctx: &'a DrawContext) -> impl Iterator<Item = (Label, Death, Pos2)> + 'a {
    ctx.run.journal().tokens.iter().filter_map(|life| {
        let death: Death = life.death.filter(|death| death.round == ctx.moment.round)?;
        let node: NodeIndex = ctx.network.index_of(death.at).filter(|&node| ctx.sees(node))?;
        Some((life.token, death, ctx.at[node]))
    })
}

fn inner_radius_of_burst(ctx: &DrawContext) -> f32 {
    ctx.clearance().max(10.0) + 3.0
}

pub fn badges(ctx: &DrawContext, grips: &[NodeIndex], sketch: &mut Sketch) {
    let burst: f32 = glyphs::burst_radius(inner_radius_of_burst(ctx));
    for (_, _, at) in deaths_now(ctx) {
        ctx.placer.borrow_mut().take(Rect::from_pos(at).expand(0.72 * burst));
    }
    for &node in grips.iter().filter(|_| ctx.emphasis.token && ctx.whole_handover.is_none()) {
        grip(ctx, node, sketch);
    }
    // A death stays in view to the end of its phase, as nodes may go on serving the token.
    let journal = ctx.run.journal();
    let since = journal.phase_at(ctx.moment.round).map_or(0, |phase| phase.start);
    for &TokenLife { token, death, .. } in &journal.tokens {
        if let Some(death) =
            death.filter(|death| since < death.round && death.round < ctx.moment.round)
            && let Some(node) = ctx.network.index_of(death.at)
        {
            badge_beside(ctx, ctx.at[node], token, Badge::Dead, sketch);
        }
    }
}

/// A burst under each node at which a token dies in this very round.
pub fn bursts(ctx: &DrawContext, sketch: &mut Sketch) {
    for (_, _, at) in deaths_now(ctx) {
        glyphs::burst(sketch, at, inner_radius_of_burst(ctx), ctx.look.motion.radio, ctx.theme);
    }
}

/// A sign for each of the bursts.
pub fn deaths(ctx: &DrawContext, sketch: &mut Sketch) {
    let (theme, inner) = (ctx.theme, inner_radius_of_burst(ctx));
    for (token, death, at) in deaths_now(ctx) {
        let text = match death.beaten_by {
            Some(_) => format!("Token {token} dies"),
            None => format!("Token {token} is lost"),
        };
        let (away, mut placer) = (glyphs::burst_radius(inner) + 2.0, ctx.placer.borrow_mut());
        let fitting = placer.size_that_fits(at, away, &text, &SIGN_TEXT_SIZES);
        let size: f32 = fitting.unwrap_or(SIGN_TEXT_SIZES[1]);
        let sign = placer.near(at, away, glyphs::caption_size(&text, size));
        // Among close nodes, the sign may stand nearer to another.
        placer.tie(sign, at, inner, Stroke::solid(2.5, theme.failure), sketch);
        glyphs::caption(sketch, sign, &text, size, theme.failure, theme.ground);
    }
}

/// The token that `node` holds or is offered, if any.
pub fn grip(ctx: &DrawContext, node: NodeIndex, sketch: &mut Sketch) {
    match ctx.moment.nodes[node].report.token_status {
        Some(TokenStatus::Asked(token)) => {
            badge_beside(ctx, ctx.at[node], token, Badge::Asked, sketch)
        }
        Some(TokenStatus::Claims(token)) => {
            badge_beside(ctx, ctx.at[node], token, Badge::Claimed, sketch)
        }
        // It waits for a reply, and cannot know that the token has died.
        Some(TokenStatus::Holds(token)) if !is_alive(ctx, token) => {}
        Some(TokenStatus::Holds(token)) => {
            let under_way = ctx.look.motion.tokens.iter().find(|moving| moving.0 == token);
            let at = under_way
                .map_or(ctx.at[node], |&(_, from, come)| ctx.at[from].lerp(ctx.at[node], come));
            badge_beside(ctx, at, token, Badge::Held, sketch);
        }
        None => {}
    }
}

/// At the upper right, or a dead token at the left, unless an arrow or a node is in the way there.
pub fn badge_beside(ctx: &DrawContext, node: Pos2, token: Label, kind: Badge, sketch: &mut Sketch) {
    let height = (1.3 * ctx.radius).clamp(16.0, 26.0);
    if !ctx.look.frame.contains(node) {
        return;
    }
    let size = glyphs::badge_size(height, token, kind);
    let side = if kind == Badge::Dead { -1.0 } else { 1.0 };
    let (corner, straight) = (0.62 * ctx.clearance(), ctx.clearance() + height / 2.0);
    let (x, y) = (side * (corner + 0.36 * size.x), corner + 0.42 * height);
    let flank = side * (ctx.clearance() + size.x / 2.0);
    let offsets = [
        (x, -y),
        (0.0, -straight),
        (flank, 0.0),
        (x, y),
        (-x, -y),
        (-x, y),
        (0.0, straight),
        (-flank, 0.0),
    ];
    // Its points may overlap a little.
    let ring = |out: f32| {
        offsets.map(|(x, y)| Rect::from_center_size(node + out * vec2(x, y), 0.8 * size))
    };
    // Further out, there is room between a sender's arrows.
    let offered: [[Rect; 8]; 3] = [1.0, 1.5, 2.0].map(ring);
    let at = ctx.placer.borrow_mut().choose(node, offered.as_flattened()).center();
    ctx.explain(Key::Token(kind), Instance::disc(at, size.y / 2.0).of(token));
    glyphs::badge(sketch, at, height, token, kind, ctx.token_colour(token), ctx.theme);
}
