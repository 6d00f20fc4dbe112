//! This round's receptions and misses. They lie on top of everything else.

use emath::{Pos2, Rect};

use super::context::Arrow;
use super::keys::{ArrowKind, Instance, Key};
use super::shape::{Sketch, Stroke};
use super::{DrawContext, Layer, glyphs, routes};
use crate::ascending::membership;
use crate::sim::NodeIndex;
use crate::sim::node::event::Mishap;
use crate::sim::node::rumours::Rumour;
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
        let sent: Option<&Transmission> = air.sent_by(link.sender);
        let addressee = sent.and_then(Transmission::addressee);
        let matters = || sent.is_some_and(|sent| ctx.outcome.matters(sent, link.listener));
        match (addressee.map(|label| label == ctx.network.label(link.listener)), is_heard) {
            (_, false) if is_lost(link) => ArrowKind::Lost,
            (Some(true), true) => ArrowKind::ToAddressee,
            (Some(true), false) => ArrowKind::MissedByAddressee,
            (_, true) if matters() => ArrowKind::Heard,
            (_, true) => ArrowKind::Overheard,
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
        let cargo = are_few.then(|| cargo(ctx, link, kind, &route)).flatten();
        Some(Arrow { link, kind, route, cargo })
    };
    links.into_iter().filter_map(arrow).collect()
}

fn cargo_size(ctx: &DrawContext) -> f32 {
    (0.6 * ctx.radius).clamp(glyphs::LEAST_NUMBERED_DIAMOND, 13.0)
}

/// The rumour that an arrow delivers. It rests as near the head as it can without covering a node.
fn cargo(
    ctx: &DrawContext,
    link: Reception,
    kind: ArrowKind,
    route: &[Pos2],
) -> Option<(Rumour, f32)> {
    let is_delivery: bool = matches!(kind, ArrowKind::Heard | ArrowKind::ToAddressee);
    (is_delivery && !ctx.has_dots() && ctx.look.layers.shows(Layer::Rumours)).then_some(())?;
    let (rumour, size) = (ctx.moment.air.sent_by(link.sender)?.rumour?, cargo_size(ctx));
    let head: f32 = glyphs::head_length(thickness(kind) * line_width(ctx));
    let furthest: f32 = routes::length(route) - head - 0.8 * size;
    let mut placer = ctx.placer.borrow_mut();
    let is_clear = |&along: &f32| {
        along > 0.0 && placer.is_off_nodes(routes::point_at(route, along), ctx.radius + 0.6 * size)
    };
    let along: f32 =
        [1.0, 0.8, 0.6, 0.4].map(|share| share * furthest).into_iter().find(is_clear)?;
    placer.take(Rect::from_pos(routes::point_at(route, along)).expand(0.7 * size));
    Some((rumour, along))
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
    let (come, mut rumours) = (ctx.look.motion.radio.max(0.1), Sketch::default());
    for Arrow { kind, route, cargo, .. } in arrows {
        let thinning =
            if *kind == ArrowKind::Missed && failures > FEW_FAILURES { 0.6 } else { 1.0 };
        if !matches!(kind, ArrowKind::Heard | ArrowKind::ToAddressee) {
            ctx.explain(Key::Arrow(*kind), Instance::point(routes::middle(route)));
        }
        let travelled: Vec<Pos2> = routes::start(route, come * routes::length(route));
        one(ctx, *kind, &travelled, thinning * line_width(ctx), sketch);
        if let Some((rumour, along)) = *cargo {
            let (at, colour) = (routes::point_at(route, come * along), ctx.rumour_colour(rumour));
            glyphs::diamond(&mut rumours, at, cargo_size(ctx), rumour, colour, ctx.theme);
        }
    }
    sketch.shapes.append(&mut rumours.shapes);
}

pub fn one(ctx: &DrawContext, kind: ArrowKind, route: &[Pos2], width: f32, sketch: &mut Sketch) {
    let theme = ctx.theme;
    if kind >= ArrowKind::MissedByAddressee {
        // A rim sets it off from any arrow that it crosses.
        let shaft = routes::start(route, 0.8 * routes::length(route));
        sketch.path(shaft, Stroke::solid(1.9 * width + 2.5, theme.ground));
    }
    let width: f32 = thickness(kind) * width;
    match kind {
        ArrowKind::Missed | ArrowKind::MissedByAddressee => {
            glyphs::failure(sketch, route, width, theme)
        }
        ArrowKind::Lost => glyphs::loss(sketch, route, width, theme),
        ArrowKind::Overheard => {
            glyphs::arrow(sketch, route, Stroke::solid(width, theme.overheard()))
        }
        ArrowKind::Heard | ArrowKind::ToAddressee => {
            glyphs::arrow(sketch, route, Stroke::solid(width, theme.reception))
        }
    }
}

fn thickness(kind: ArrowKind) -> f32 {
    match kind {
        ArrowKind::Overheard => 0.65,
        ArrowKind::Missed => 0.9,
        ArrowKind::Heard => 1.15,
        ArrowKind::Lost => 1.4,
        ArrowKind::MissedByAddressee => 1.6,
        ArrowKind::ToAddressee => 1.9,
    }
}

fn line_width(ctx: &DrawContext) -> f32 {
    (0.17 * ctx.radius).clamp(1.0, 2.8)
}
