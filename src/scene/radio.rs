//! This round's transmitters: how far they reach, and what they say.

use emath::{Pos2, Rect, Vec2, vec2};

use super::keys::{Instance, Key};
use super::placer::Placer;
use super::shape::{Sketch, Stroke, TextStyle};
use super::{DrawContext, Theme, glyphs};
use crate::explain::zones::{MOST_ZONES, Zone};
use crate::sim::NodeIndex;
use crate::sim::node::event::EventKind;
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::run::journal::Breach;
use crate::sim::run::moment::Transmission;

const LEAST_RADIUS_FOR_CAPTIONS: f32 = 6.0;
const LEAST_CAPTION_SIZE: f32 = 11.5;
const MOST_CAPTIONS: usize = 40;
const MOST_SILENT_ACTIONS: usize = 8;

type Placing = fn(&mut Placer, Pos2, f32, Vec2) -> Rect;

fn reaches_the_frame(ctx: &DrawContext, sender: NodeIndex) -> bool {
    ctx.look.frame.distance_to_pos(ctx.at[sender]) < ctx.range
}

pub fn ranges(ctx: &DrawContext, sketch: &mut Sketch) {
    for sent in
        ctx.moment.air.transmissions.iter().filter(|sent| reaches_the_frame(ctx, sent.sender))
    {
        range(ctx, ctx.at[sent.sender], ctx.range * ctx.look.motion.radio, sketch);
    }
}

fn range(ctx: &DrawContext, at: Pos2, radius: f32, sketch: &mut Sketch) {
    // Overlapping discs add up, so the more there are, the fainter each.
    let crowd = (ctx.moment.air.transmissions.len() as f32).clamp(1.0, 4.0);
    let signal = ctx.theme.signal;
    let fill = signal.gamma_multiply(0.07 / crowd.sqrt());
    sketch.circle(at, radius, fill, Stroke::solid(1.0, signal.gamma_multiply(0.55)));
}

pub fn zone_limit_stroke(theme: &Theme) -> Stroke {
    Stroke::dashed(1.0, theme.reception.gamma_multiply(0.45))
}

pub fn zone(border: Vec<Pos2>, theme: &Theme, sketch: &mut Sketch) {
    sketch.polygon(border, theme.signal.gamma_multiply(0.2), Stroke::solid(1.5, theme.reception));
}

pub fn zones(ctx: &DrawContext, zones: &[Zone], sketch: &mut Sketch) {
    let (camera, frame, theme) = (ctx.look.camera, ctx.look.frame, ctx.theme);
    for Zone { sender, border } in zones.iter().filter(|zone| reaches_the_frame(ctx, zone.sender)) {
        for way in [Vec2::DOWN, Vec2::UP, Vec2::LEFT, Vec2::RIGHT] {
            ctx.explain(Key::ZoneLimit, Instance::point(ctx.at[*sender] + ctx.range * way));
        }
        for &point in border.iter().step_by(border.len() / 4 + 1) {
            let inside: Pos2 = camera.to_screen(point, frame).lerp(ctx.at[*sender], 0.15);
            ctx.explain(Key::Zone, Instance::point(inside));
        }
        sketch.ring(ctx.at[*sender], ctx.range, zone_limit_stroke(theme));
        zone(border.iter().map(|&point| camera.to_screen(point, frame)).collect(), theme, sketch);
    }
    if zones.len() < ctx.moment.air.transmissions.len() {
        let text = format!("Zones are drawn for at most {MOST_ZONES} transmitters");
        sketch.text(
            frame.center_top() + vec2(0.0, 44.0),
            text,
            TextStyle::centred(12.5, theme.soft_ink),
        );
    }
}

/// Captions for what transmitters say, and for what other nodes do without a message. A `viewer`
/// sees only its own caption, and does not know whether it was heard.
pub fn captions(ctx: &DrawContext, viewer: Option<NodeIndex>, sketch: &mut Sketch) {
    let (air, theme) = (&ctx.moment.air, ctx.theme);
    let is_shown = |node: NodeIndex| ctx.sees(node) && viewer.is_none_or(|own| own == node);
    let visible =
        air.transmissions.iter().filter(|sent| is_shown(sent.sender) && !sent.kind.is_empty());
    if ctx.radius < LEAST_RADIUS_FOR_CAPTIONS || visible.clone().count() > MOST_CAPTIONS {
        return;
    }
    let said = visible.map(|sent| {
        let text =
            caption(sent, viewer.is_some() || air.listeners_of(sent.sender).next().is_some());
        let (fill, ink) = match sent.rumour {
            Some(rumour) => (ctx.rumour_colour(rumour), theme.ground),
            None => (theme.signal, theme.on_signal),
        };
        (sent.sender, text, fill, ink, Placer::beside as Placing)
    });
    let pairs = ctx.outcome.paired.iter().filter(|pair| viewer.is_none() && ctx.sees(pair[0]));
    let paired = pairs.take(MOST_SILENT_ACTIONS).map(|&pair| {
        let [first, second] = pair.map(|node| ctx.network.label(node));
        // The sender has a caption already.
        let listener: NodeIndex = pair[usize::from(air.sent_by(pair[0]).is_some())];
        let text: String = format!("{first} and {second} pair");
        (listener, text, theme.message_tree, theme.ground, Placer::near as Placing)
    });
    let timed = ctx
        .run
        .events()
        .iter()
        .filter(|event| event.sender.is_none() && !event.reason.caption.is_empty());
    let are_few = timed.clone().count() <= MOST_SILENT_ACTIONS;
    let done = timed.filter(|_| are_few && viewer.is_none()).filter_map(|event| {
        let node = ctx.network.index_of(event.node?).filter(|&node| ctx.sees(node))?;
        let fill = if event.what == EventKind::Incident { theme.failure } else { theme.ink };
        Some((
            node,
            format!("{} {}", event.node?, event.reason.caption),
            fill,
            theme.ground,
            Placer::near as Placing,
        ))
    });
    // Uninformed nodes need no caption, since their rings show it.
    let is_new = |breach: &&Breach| {
        breach.round == ctx.moment.round && *breach.guarantee.name != *ALL_INFORMED.name
    };
    // Once an incident has changed the run, or on a network in parts, nothing was promised.
    let is_told: bool = viewer.is_none()
        && ctx.network.is_connected()
        && ctx.run.journal().first_disturbed.is_none();
    let broken = ctx.run.journal().broken.iter().filter(is_new).filter(|_| is_told);
    let broken = broken.take(1).filter_map(|breach| {
        let mut nodes = breach.nodes.iter().filter_map(|&label| ctx.network.index_of(label));
        let node: NodeIndex = nodes.find(|&node| ctx.sees(node))?;
        let has_stopped: bool = ctx.run.journal().script_error.is_some();
        let text = if has_stopped { "Its script fails" } else { "A guarantee breaks" }.to_owned();
        Some((node, text, theme.failure, theme.ground, Placer::near as Placing))
    });
    let sizes: [f32; 2] = [(0.8 * ctx.radius).clamp(LEAST_CAPTION_SIZE, 15.0), LEAST_CAPTION_SIZE];
    for (node, text, fill, ink, place) in said.chain(broken).chain(paired).chain(done) {
        let (at, away, mut placer) = (ctx.at[node], ctx.clearance() + 3.0, ctx.placer.borrow_mut());
        let size: f32 = placer.size_that_fits(at, away, &text, &sizes).unwrap_or(sizes[1]);
        let rect = place(&mut placer, at, away, glyphs::caption_size(&text, size));
        // From afar it could seem to be another node's.
        if rect.distance_to_pos(at) > away + 0.5 * rect.height() {
            placer.tie(rect, at, ctx.radius, Stroke::solid(1.2, fill), sketch);
        }
        glyphs::caption(sketch, rect, &text, size, fill, ink);
    }
}

fn caption(sent: &Transmission, heard: bool) -> String {
    let what = sent.rumour.map_or_else(|| sent.kind.clone(), |rumour| format!("rumour {rumour}"));
    let whom = sent.addressee().map(|label| format!(" to {label}")).unwrap_or_default();
    let said = if sent.reason.caption.is_empty() {
        what + whom.as_str()
    } else {
        sent.reason.caption.clone()
    };
    format!("{said}{}", if heard { "" } else { ", unheard" })
}
