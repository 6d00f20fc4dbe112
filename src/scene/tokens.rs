//! The tokens and the trees that they grow.

use std::f32::consts::TAU;

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::glyphs::{self, Badge};
use super::shape::{Pen, Sketch};
use super::{Stage, cue};
use crate::sim::node::report::{Grip, Report};
use crate::sim::run::journal::TokenLife;
use crate::sim::{Label, NodeIndex};

const BURST_RAYS: u8 = 12;
const SIGN_TEXT_SIZE: f32 = 17.0;

pub fn tree_pen(radius: f32, colour: ecolor::Color32, alive: bool) -> Pen {
    let width = (0.24 * radius).clamp(1.2, 4.5);
    if alive {
        Pen::solid(width, colour)
    } else {
        Pen::dashed(0.7 * width, colour.gamma_multiply(0.6))
    }
}

fn is_alive(stage: &Stage, token: Label) -> bool {
    let lives = &stage.run.journal().tokens;
    lives
        .binary_search_by_key(&token, |life| life.token)
        .is_ok_and(|index| lives[index].death.is_none())
}

/// An edge lasts as long as the child remembers it, so a dead token's tree stays until it is overrun.
pub fn trees(stage: &Stage, sketch: &mut Sketch) {
    for (child, view) in stage.moment.nodes.iter().enumerate() {
        if let Report { least_token: Some(token), parent: Some(parent), .. } = view.report
            && let Some(parent) = stage.network.index_of(parent)
            && stage.sees_between(child, parent)
        {
            let pen = tree_pen(stage.radius, stage.token_colour(token), is_alive(stage, token));
            sketch.line(stage.at[parent], stage.at[child], pen);
        }
    }
}

pub fn badges(stage: &Stage, sketch: &mut Sketch) {
    // A death stays in view to the end of its phase, as nodes may go on serving the token.
    let journal = stage.run.journal();
    let since = journal.phase_at(stage.moment.round).map_or(0, |phase| phase.start);
    for &TokenLife { token, death, .. } in &journal.tokens {
        if let Some(death) =
            death.filter(|death| since < death.round && death.round < stage.moment.round)
            && let Some(node) = stage.network.index_of(death.at)
        {
            badge_beside(stage, stage.at[node], token, Badge::Dead, sketch);
        }
    }
    for node in stage.network.nodes() {
        grip(stage, node, sketch);
    }
}

/// The deaths of this very round, over everything else: a burst round the node, and a sign.
pub fn deaths(stage: &Stage, sketch: &mut Sketch) {
    let (theme, frame) = (stage.theme, stage.look.frame);
    for &TokenLife { token, death, .. } in &stage.run.journal().tokens {
        let Some(death) = death.filter(|death| death.round == stage.moment.round) else { continue };
        let Some(node) = stage.network.index_of(death.at).filter(|&node| stage.sees(node)) else {
            continue;
        };
        let (at, inner) = (stage.at[node], stage.clearance().max(10.0) + 3.0);
        let outer = inner + (6.0 + 0.5 * inner) * stage.look.motion.radio;
        sketch.ring(at, inner, Pen::solid(4.0, theme.failure));
        for ray in 0..BURST_RAYS {
            let way = Vec2::angled(TAU * f32::from(ray) / f32::from(BURST_RAYS));
            sketch.line(at + (inner + 5.0) * way, at + outer * way, Pen::solid(3.0, theme.failure));
        }
        let text = match death.beaten_by {
            Some(_) => format!("Token {token} dies"),
            None => format!("Token {token} is lost"),
        };
        let size = glyphs::caption_size(&text, SIGN_TEXT_SIZE);
        let away = 1.5 * inner + 8.0 + size.y / 2.0;
        let side = if at.y - away - size.y < frame.top() + cue::HEIGHT { 1.0 } else { -1.0 };
        let x = at.x.min(frame.right() - size.x / 2.0).max(frame.left() + size.x / 2.0);
        let sign = Rect::from_center_size(pos2(x, at.y + side * away), size);
        glyphs::caption(sketch, sign, &text, SIGN_TEXT_SIZE, theme.failure, theme.ground);
    }
}

/// The token that `node` holds or claims, if any.
pub fn grip(stage: &Stage, node: NodeIndex, sketch: &mut Sketch) {
    match stage.moment.nodes[node].report.grip {
        Some(Grip::Asked(token)) => {
            badge_beside(stage, stage.at[node], token, Badge::Asked, sketch)
        }
        Some(Grip::Claims(token)) => {
            badge_beside(stage, stage.at[node], token, Badge::Claimed, sketch)
        }
        // It waits for a reply, and cannot know that the token has died.
        Some(Grip::Holds(token)) if !is_alive(stage, token) => {}
        Some(Grip::Holds(token)) => {
            let under_way = stage.look.motion.tokens.iter().find(|moving| moving.0 == token);
            let at = under_way.map_or(stage.at[node], |&(_, from, come)| {
                stage.at[from].lerp(stage.at[node], come)
            });
            badge_beside(stage, at, token, Badge::Held, sketch);
        }
        None => {}
    }
}

/// A dead token lies to the left, so that the one that beat it can stand to the right.
fn badge_beside(stage: &Stage, node: Pos2, token: Label, kind: Badge, sketch: &mut Sketch) {
    let height = (1.3 * stage.radius).clamp(16.0, 26.0);
    let side = if kind == Badge::Dead { -1.0 } else { 1.0 };
    let at = node + (0.7 * stage.clearance() + 0.34 * height) * vec2(side, -1.0);
    if stage.look.frame.expand(height).contains(at) {
        glyphs::badge(sketch, at, height, token, kind, stage.token_colour(token), stage.theme);
    }
}
