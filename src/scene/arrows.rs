//! This round's receptions and misses. They lie on top of everything else.

use emath::Pos2;

use super::context::Arrow;
use super::keys::{ArrowKind, Key};
use super::shape::{Pen, Sketch};
use super::{DrawContext, Layer, glyphs, routes};
use crate::ascending::membership;
use crate::sim::NodeIndex;
use crate::sim::node::event::Mishap;
use crate::sim::radio::channel::{Reception, links_from};
use crate::sim::run::moment::Transmission;

const FEW_FAILURES: usize = 12;
/// On a shorter link a cross would show, and an arrow would not.
const LEAST_LENGTH: f32 = 7.0;
const MOST_ARROWS: usize = 5_000;
/// In a dense network one sender's arrows cover each other, so fewer are drawn.
const MOST_ARROWS_IN_A_CROWD: usize = 1_000;
const CROWDED_DEGREE: usize = 300;
/// The most links that one picture examines.
const MOST_LOOKED_AT: usize = 60_000;
/// Finding ways round takes time, and among more arrows or nodes than this it would not help.
const MOST_BENT: usize = 300;
const MOST_OBSTACLES: usize = 60;

/// The arrows that the layers and the frame show.
pub fn plan(ctx: &DrawContext) -> Vec<Arrow> {
    let (air, layers) = (&ctx.moment.air, ctx.look.layers);
    // None would be long enough, and there are too many to bend.
    if ctx.range < LEAST_LENGTH && air.transmissions.len() > MOST_BENT {
        return Vec::new();
    }
    let is_lost = |link: Reception| {
        !ctx.run.disturbance().lost.is_empty()
            && matches!(ctx.run.mishap(link), Some(Mishap::Lost | Mishap::LostAtRandom))
    };
    let kind_of = |link: Reception, is_heard: bool| {
        let addressee = air.sent_by(link.sender).and_then(Transmission::addressee);
        match (addressee.map(|label| label == ctx.network.label(link.listener)), is_heard) {
            (_, false) if is_lost(link) => ArrowKind::Lost,
            (Some(true), true) => ArrowKind::ToAddressee,
            (Some(true), false) => ArrowKind::MissedByAddressee,
            (Some(false), true) => ArrowKind::Overheard,
            (None, true) => ArrowKind::Heard,
            (_, false) => ArrowKind::Missed,
        }
    };
    let mut links: Vec<(ArrowKind, Reception)> = (links_in_view(ctx).into_iter())
        .map(|link| (link, air.receptions.binary_search(&link).is_ok()))
        .filter(|link| layers.shows(if link.1 { Layer::Transmissions } else { Layer::Failures }))
        .map(|(link, is_heard)| (kind_of(link, is_heard), link))
        .collect();
    links.sort_by_key(|link| link.0);
    let is_quick: bool = links.len() * ctx.network.max_degree() <= MOST_LOOKED_AT;
    let are_few: bool = links.len() <= MOST_BENT && (is_quick || !ctx.look.is_on_screen);
    let arrow = |(kind, link): (ArrowKind, Reception)| {
        let ends = [link.sender, link.listener].map(|node| ctx.at[node]);
        let is_addressed = kind >= ArrowKind::MissedByAddressee;
        let route = if are_few && (is_addressed || !ctx.has_dots()) {
            routes::around(ends, ctx.clearance(), &obstacles(ctx, link))
        } else if ends[0].distance(ends[1]) < LEAST_LENGTH {
            return None;
        } else {
            routes::straight(ends, ctx.clearance())
        };
        Some(Arrow { link, kind, route })
    };
    links.into_iter().filter_map(arrow).collect()
}

/// This round's links that may cross the frame, ascending. If there are too many it takes an even
/// sample, which favours receptions over misses and keeps every `sought` link.
fn links_in_view(ctx: &DrawContext) -> Vec<Reception> {
    let (network, air, layers) = (ctx.network, &ctx.moment.air, ctx.look.layers);
    let is_seen = |link: &Reception| ctx.sees_between(link.sender, link.listener);
    let mut senders: Vec<NodeIndex> = ctx.run.transmitters().to_vec();
    senders.retain(|&sender| ctx.look.frame.expand(ctx.range + 1.0).contains(ctx.at[sender]));

    let heard: &[Reception] =
        if layers.shows(Layer::Transmissions) { &air.receptions } else { &[] };
    let heard: Vec<Reception> = heard.iter().copied().filter(is_seen).collect();
    let failing: &[NodeIndex] = if layers.shows(Layer::Failures) { &senders } else { &[] };
    let count: usize = failing.iter().map(|&sender| network.neighbours(sender).len()).sum();
    let stride: usize =
        if ctx.look.is_on_screen { count.div_ceil(MOST_LOOKED_AT).max(1) } else { 1 };
    let missed = failing.iter().flat_map(|&sender| links_from(network, sender)).step_by(stride);
    let mut is_heard = membership(air.receptions.iter().copied());
    let missed: Vec<Reception> = missed.filter(|link| !is_heard(link)).filter(is_seen).collect();

    let is_dense: bool = ctx.look.is_on_screen && network.max_degree() > CROWDED_DEGREE;
    let most: usize = if is_dense { MOST_ARROWS_IN_A_CROWD } else { MOST_ARROWS };
    let most_missed: usize = most.saturating_sub(heard.len()).max(most / 4);
    let is_sample: bool = stride > 1 || heard.len() > most || missed.len() > most_missed;
    let thin = |all: Vec<Reception>, most: usize| {
        let stride: usize = all.len().div_ceil(most).max(1);
        all.into_iter().step_by(stride)
    };
    let mut links: Vec<Reception> = thin(heard, most).chain(thin(missed, most_missed)).collect();
    if is_sample {
        ctx.add_to_legend(Key::Sample);
        links.extend(sought(ctx, &senders[..senders.len().min(most)]).filter(is_seen));
    }
    links.sort();
    links.dedup();
    links
}

/// The links to the addressees of these `senders`, those to the selected node, and those that an
/// incident takes away.
fn sought<'a>(
    ctx: &'a DrawContext,
    senders: &'a [NodeIndex],
) -> impl Iterator<Item = Reception> + 'a {
    let (network, air) = (ctx.network, &ctx.moment.air);
    let addressed = senders.iter().filter_map(move |&sender| {
        let listener: NodeIndex = network.index_of(air.sent_by(sender)?.addressee()?)?;
        links_from(network, sender).find(|link| link.listener == listener)
    });
    let marks = ctx.look.marks;
    let selected = marks.viewer.or(marks.selected.first().copied());
    let incoming =
        selected.and_then(|label| network.index_of(label)).into_iter().flat_map(move |listener| {
            let near = network.neighbours(listener).filter(|&node| air.sent_by(node).is_some());
            near.map(move |sender| Reception { sender, listener })
        });
    let lost = ctx.run.disturbance().lost.iter().copied().take(MOST_ARROWS_IN_A_CROWD);
    addressed.chain(incoming).chain(lost)
}

/// The nodes near the link, but for those that overlap its ends and so cannot be avoided.
fn obstacles(ctx: &DrawContext, Reception { sender, listener }: Reception) -> Vec<Pos2> {
    let (ends, clearance) = ([ctx.at[sender], ctx.at[listener]], ctx.clearance());
    let only_of_listener = |&node: &usize| ctx.network.distance(sender, node) > 1.0;
    let near = (ctx.network.neighbours(sender))
        .chain(ctx.network.neighbours(listener).filter(only_of_listener))
        .map(|node| ctx.at[node])
        .filter(|&at| routes::distance(&ends, at) < 5.0 * clearance)
        .filter(|&at| ends.iter().all(|end| end.distance(at) > clearance));
    let near: Vec<Pos2> = near.take(MOST_OBSTACLES + 1).collect();
    if near.len() > MOST_OBSTACLES { Vec::new() } else { near }
}

pub fn draw<'a>(ctx: &DrawContext, arrows: impl Iterator<Item = &'a Arrow>, sketch: &mut Sketch) {
    let failures = ctx.arrows.iter().filter(|arrow| arrow.kind == ArrowKind::Missed).count();
    for Arrow { kind, route, .. } in arrows {
        let travelled = routes::length(route) * ctx.look.motion.radio.max(0.1);
        let thinning =
            if *kind == ArrowKind::Missed && failures > FEW_FAILURES { 0.6 } else { 1.0 };
        ctx.add_to_legend(Key::Arrow(*kind));
        one(ctx, *kind, &routes::start(route, travelled), thinning * line_width(ctx), sketch);
    }
}

pub fn one(ctx: &DrawContext, kind: ArrowKind, route: &[Pos2], width: f32, sketch: &mut Sketch) {
    let theme = ctx.theme;
    if kind >= ArrowKind::MissedByAddressee {
        // A rim sets it off from any arrow that it crosses.
        let shaft = routes::start(route, 0.8 * routes::length(route));
        sketch.path(shaft, Pen::solid(1.9 * width + 2.5, theme.ground));
    }
    match kind {
        ArrowKind::Missed => glyphs::failure(sketch, route, 0.9 * width, theme),
        ArrowKind::MissedByAddressee => glyphs::failure(sketch, route, 1.6 * width, theme),
        ArrowKind::Lost => glyphs::loss(sketch, route, 1.4 * width, theme),
        ArrowKind::Overheard => {
            glyphs::arrow(sketch, route, Pen::solid(0.75 * width, theme.reception))
        }
        ArrowKind::Heard => glyphs::arrow(sketch, route, Pen::solid(width, theme.reception)),
        ArrowKind::ToAddressee => {
            glyphs::arrow(sketch, route, Pen::solid(1.9 * width, theme.reception))
        }
    }
}

fn line_width(ctx: &DrawContext) -> f32 {
    (0.17 * ctx.radius).clamp(1.0, 2.8)
}
