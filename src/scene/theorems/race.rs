//! A run with pipelining and one without, on one clock.

use emath::{Rect, vec2};

use super::headline;
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::Evidence;
use crate::explain::theorems::race::Race;
use crate::scene::Theme;
use crate::scene::charts::pipeline::{self, Axes};
use crate::scene::context::DrawContext;
use crate::scene::panes::Block;
use crate::scene::shape::Sketch;
use crate::sim::Round;
use crate::words::grouped;

const NAMES: [&str; 2] = ["With pipelining", "Without pipelining"];
const CHART_LINES: f32 = 9.0;

pub fn blocks<'a>(
    snapshot: &'a Snapshot,
    evidence: Option<&'a Evidence>,
    horizon: Round,
    theme: &'a Theme,
) -> Vec<Block<'a>> {
    let Some(Evidence::Race(Race { lanes, .. })) = evidence else {
        return vec![Block::Empty("Playing both runs…".to_owned())];
    };
    let (network, mut blocks) = (snapshot.network(), Vec::new());
    // In the order of the two pictures.
    let upper = usize::from(snapshot.run.setup().lacks().is_some());
    for (lane, name) in [upper, 1 - upper].map(|index| (&lanes[index], NAMES[index])) {
        blocks.push(Block::Sentence(match lane.informed_at {
            Some(round) if round <= horizon => format!("{name}: done in round {}.", grouped(round)),
            None if horizon == Round::MAX => format!("{name}: somebody is left out."),
            _ => format!("{name}:"),
        }));
        let chart = move |area: Rect, _: f32| {
            let both = lanes.iter().flat_map(|lane| &lane.fronts);
            let axes = Axes::of(both, horizon, area.shrink2(vec2(2.0, 0.0)));
            axes.map_or_else(Sketch::default, |axes| {
                pipeline::draw(&axes, &lane.fronts, snapshot.moment.round, theme)
            })
        };
        blocks.push(Block::Figure(CHART_LINES, Box::new(chart)));
    }
    if lanes[0].informed_at == lanes[1].informed_at
        && lanes[0].informed_at.is_some_and(|round| round <= horizon)
    {
        let tie = "It takes several rumours and a long way for pipelining to gain.";
        blocks.push(Block::Remark(tie.to_owned()));
    }
    blocks.extend(pipeline::notes(network).into_iter().map(Block::Aside));
    blocks
}

pub fn draw(ctx: &DrawContext, over: &mut Sketch) {
    let (informed, nodes) = (ctx.run.journal().counts().informed, ctx.network.node_count());
    let name: &str = NAMES[usize::from(ctx.run.setup().lacks().is_some())];
    let fill = if informed == nodes { ctx.theme.rumour } else { ctx.theme.soft_ink };
    headline(
        ctx,
        &format!("{name}: {} of {} informed", grouped(informed), grouped(nodes)),
        fill,
        over,
    );
}
