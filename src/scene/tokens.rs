//! The tokens and the trees that they grow.

use std::collections::BTreeMap;

use emath::{Pos2, Rect, vec2};

use super::Stage;
use super::glyphs::{self, Badge};
use super::legend::Key;
use super::shape::{Pen, Sketch};
use crate::sim::node::report::{Report, TokenStatus};
use crate::sim::run::journal::{Death, TokenLife};
use crate::sim::{Label, NodeIndex};

/// A sign shrinks rather than cover a node.
const SIGN_TEXT_SIZES: [f32; 3] = [17.0, 14.0, 11.5];

pub fn tree_pen(stage: &Stage, token: Label, is_alive: bool) -> Pen {
    let (width, colour) =
        ((0.24 * stage.radius).clamp(1.2, 4.5), stage.standing(stage.token_colour(token)));
    if is_alive { Pen::solid(width, colour) } else { Pen::dashed(0.7 * width, colour) }
}

fn is_alive(stage: &Stage, token: Label) -> bool {
    let lives = &stage.run.journal().tokens;
    lives
        .binary_search_by_key(&token, |life| life.token)
        .is_ok_and(|index| lives[index].death.is_none())
}

/// An edge lasts as long as the child remembers it, so a dead token's tree stays until it is overrun.
pub fn trees(stage: &Stage, sketch: &mut Sketch) {
    let mut trees: BTreeMap<Label, Vec<[NodeIndex; 2]>> = BTreeMap::new();
    for child in stage.nodes() {
        if let Report { least_token: Some(token), parent: Some(parent), .. } =
            stage.moment.nodes[child].report
            && let Some(parent) = stage.network.index_of(parent)
        {
            trees.entry(token).or_default().push([parent, child]);
        }
    }
    for (token, edges) in trees {
        let is_alive = is_alive(stage, token);
        let key = Key::TokenTree { is_alive };
        if stage.edges(edges, tree_pen(stage, token, is_alive), key, sketch) {
            stage.explain_token(Some(key), token);
        }
    }
}

/// Those of this very round that are in view.
fn deaths_now<'a>(stage: &'a Stage) -> impl Iterator<Item = (Label, Death, Pos2)> + 'a {
    stage.run.journal().tokens.iter().filter_map(|life| {
        let death: Death = life.death.filter(|death| death.round == stage.moment.round)?;
        let node: NodeIndex = stage.network.index_of(death.at).filter(|&node| stage.sees(node))?;
        Some((life.token, death, stage.at[node]))
    })
}

fn inner_radius_of_burst(stage: &Stage) -> f32 {
    stage.clearance().max(10.0) + 3.0
}

pub fn badges(stage: &Stage, grips: &[NodeIndex], sketch: &mut Sketch) {
    let burst: f32 = glyphs::burst_radius(inner_radius_of_burst(stage));
    for (_, _, at) in deaths_now(stage) {
        stage.room.borrow_mut().take(Rect::from_pos(at).expand(0.72 * burst));
    }
    for &node in grips {
        grip(stage, node, sketch);
    }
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
}

/// The deaths of this very round: a burst round the node, and a sign.
pub fn deaths(stage: &Stage, sketch: &mut Sketch) {
    let (theme, inner) = (stage.theme, inner_radius_of_burst(stage));
    for (token, death, at) in deaths_now(stage) {
        stage.explain(Key::Death);
        glyphs::burst(sketch, at, inner, stage.look.motion.radio, theme);
        let text = match death.beaten_by {
            Some(_) => format!("Token {token} dies"),
            None => format!("Token {token} is lost"),
        };
        let (away, mut room) = (glyphs::burst_radius(inner) + 2.0, stage.room.borrow_mut());
        let fitting = room.size_that_fits(stage, at, away, &text, &SIGN_TEXT_SIZES);
        let size: f32 = fitting.unwrap_or(SIGN_TEXT_SIZES[1]);
        let sign = room.near(stage, at, away, glyphs::caption_size(&text, size));
        // Among close nodes, the sign may stand nearer to another.
        room.tie(sign, at, inner, Pen::solid(2.5, theme.failure), sketch);
        glyphs::caption(sketch, sign, &text, size, theme.failure, theme.ground);
    }
}

/// The token that `node` holds or claims, if any.
pub fn grip(stage: &Stage, node: NodeIndex, sketch: &mut Sketch) {
    match stage.moment.nodes[node].report.token_status {
        Some(TokenStatus::Asked(token)) => {
            badge_beside(stage, stage.at[node], token, Badge::Asked, sketch)
        }
        Some(TokenStatus::Claims(token)) => {
            badge_beside(stage, stage.at[node], token, Badge::Claimed, sketch)
        }
        // It waits for a reply, and cannot know that the token has died.
        Some(TokenStatus::Holds(token)) if !is_alive(stage, token) => {}
        Some(TokenStatus::Holds(token)) => {
            let under_way = stage.look.motion.tokens.iter().find(|moving| moving.0 == token);
            let at = under_way.map_or(stage.at[node], |&(_, from, come)| {
                stage.at[from].lerp(stage.at[node], come)
            });
            badge_beside(stage, at, token, Badge::Held, sketch);
        }
        None => {}
    }
}

/// At the upper right, or a dead token at the left, unless an arrow or a node is in the way there.
fn badge_beside(stage: &Stage, node: Pos2, token: Label, kind: Badge, sketch: &mut Sketch) {
    let height = (1.3 * stage.radius).clamp(16.0, 26.0);
    if !stage.look.frame.contains(node) {
        return;
    }
    let size = glyphs::badge_size(height, token, kind);
    let side = if kind == Badge::Dead { -1.0 } else { 1.0 };
    let (corner, straight) = (0.62 * stage.clearance(), stage.clearance() + height / 2.0);
    let (x, y) = (side * (corner + 0.36 * size.x), corner + 0.42 * height);
    let flank = side * (stage.clearance() + size.x / 2.0);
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
    let at = stage.room.borrow_mut().choose(stage, node, offered.as_flattened()).center();
    stage.explain_token(Some(Key::Token(kind)), token);
    glyphs::badge(sketch, at, height, token, kind, stage.token_colour(token), stage.theme);
}
