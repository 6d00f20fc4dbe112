//! The closest pair, lit in its crowd, and the rounds in which each of the two says hello.

use emath::{Align, Rect, pos2, vec2};

use super::caption;
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::Evidence;
use crate::explain::theorems::closest_pair::{FirstPairing, closest_pair};
use crate::scene::Theme;
use crate::scene::context::DrawContext;
use crate::scene::panes::{Block, check_mark};
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::sim::radio::network::Network;
use crate::sim::{NodeIndex, Round};
use crate::words::{counted, grouped};

const MOST_COLUMNS: usize = 5;
const ROW_LINES: f32 = 1.6;

pub fn blocks<'a>(
    snapshot: &'a Snapshot,
    evidence: Option<&'a Evidence>,
    horizon: Round,
    theme: &'a Theme,
) -> Vec<Block<'a>> {
    let network: &Network = snapshot.network();
    let Some(Evidence::Pairing(pairing)) = evidence else {
        let why = match closest_pair(network) {
            Some(_) => "Playing the first pairing step…",
            None => "Put two sources into one box to see their closest pair.",
        };
        return vec![Block::Empty(why.to_owned())];
    };
    let labels = pairing.pair.map(|node| network.label(node));
    let claim = "With a large enough constant c, the two closest sources that share a box hear each other, however many others speak.";
    // It would answer an open question.
    let mut blocks =
        Vec::from_iter((horizon == Round::MAX).then(|| Block::Remark(claim.to_owned())));
    let is_over: bool = pairing.rounds.iter().all(|hellos| hellos.round <= horizon);
    for (side, [sender, listener]) in [labels, [labels[1], labels[0]]].into_iter().enumerate() {
        blocks.push(match pairing.heard_in(side).filter(|&round| round <= horizon) {
            Some(round) => Block::Check(
                Some(true),
                format!("Node {listener} hears node {sender} in round {}.", grouped(round)),
            ),
            None if is_over => {
                Block::Check(Some(false), format!("Node {listener} never hears node {sender}."))
            }
            None => Block::Check(None, format!("Does node {listener} hear node {sender}?")),
        });
    }
    let tries = move |area: Rect, size: f32| tries(pairing, network, horizon, area, size, theme);
    blocks.push(Block::Figure(4.0 * ROW_LINES, Box::new(tries)));
    if pairing.rounds.len() > MOST_COLUMNS {
        blocks.push(Block::Aside(format!(
            "And {}.",
            counted(pairing.rounds.len() - MOST_COLUMNS, "later round")
        )));
    }
    blocks
}

/// A column for each round in which one of the two says hello, with how many others do.
fn tries(
    pairing: &FirstPairing,
    network: &Network,
    horizon: Round,
    area: Rect,
    size: f32,
    theme: &Theme,
) -> Sketch {
    let (mut sketch, columns) = (Sketch::default(), pairing.rounds.len().clamp(1, MOST_COLUMNS));
    let (pitch, left) = (ROW_LINES * size, area.left() + 4.4 * size);
    let width: f32 = (area.right() - left) / columns as f32;
    let y = |row: u8| area.top() + pitch * (f32::from(row) + 0.5);
    let [a, b] = pairing.pair.map(|node| format!("Node {}", network.label(node)));
    let soft = TextStyle::plain(0.9 * size, theme.soft_ink);
    for (row, name) in (0..).zip(["Round", &a, &b, "Others"]) {
        sketch.text(pos2(area.left(), y(row)), name, soft);
    }
    for (column, hellos) in (0..columns).zip(&pairing.rounds) {
        let (x, round) = (left + width * (column as f32 + 0.5), grouped(hellos.round));
        let fitting = TextStyle {
            size: soft.size.min(1.5 * width / round.len() as f32),
            ..soft.aligned(Align::Center)
        };
        sketch.text(pos2(x, y(0)), round, fitting);
        let speaks = |node: &NodeIndex| hellos.transmitters.binary_search(node).is_ok();
        for (side, _) in (0..).zip(&pairing.pair).filter(|(_, node)| speaks(node)) {
            let is_heard =
                (hellos.round <= horizon).then_some(hellos.gets_through[usize::from(side)]);
            let ((mark, colour), at) = (check_mark(is_heard, theme), pos2(x, y(1 + side)));
            let cell = Rect::from_center_size(at, vec2(width.min(3.0 * size), pitch)).shrink(1.5);
            sketch.rect(cell, 3.0, theme.wash(colour, 0.2), Stroke::NONE);
            sketch.text(at, mark, TextStyle::centred(size, colour));
        }
        let others = hellos.transmitters.iter().filter(|node| !pairing.pair.contains(node)).count();
        if hellos.round <= horizon {
            sketch.text(pos2(x, y(3)), others, soft.aligned(Align::Center));
        }
    }
    sketch
}

pub fn draw(ctx: &DrawContext, under: &mut Sketch, over: &mut Sketch) {
    let Some([a, b]) = closest_pair(ctx.network).map(|pair| pair.map(|node| ctx.at[node])) else {
        return;
    };
    let (colour, reach) = (ctx.theme.wash(ctx.theme.accent, 0.3), 1.5 * ctx.clearance());
    under.line(a, b, Stroke::solid(2.0 * reach, colour));
    [a, b].into_iter().for_each(|end| under.circle(end, reach, colour, Stroke::NONE));
    caption(ctx, a.lerp(b, 0.5), "the closest pair", ctx.theme.accent, over);
}
