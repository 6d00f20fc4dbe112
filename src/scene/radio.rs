//! This round's transmitters: how far they reach, and what they say.

use emath::{Pos2, Rect, Vec2, vec2};

use super::legend::Key;
use super::room::Room;
use super::shape::{Lettering, Pen, Sketch};
use super::{Stage, Theme, glyphs};
use crate::explain::zones::{MOST_ZONES, Zone};
use crate::sim::NodeIndex;
use crate::sim::node::event::EventKind;
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::run::journal::Breach;
use crate::sim::run::moment::Transmission;

const LEAST_RADIUS_FOR_CAPTIONS: f32 = 6.0;
const LEAST_CAPTION_SIZE: f32 = 11.5;
const MOST_CAPTIONS: usize = 40;
const MOST_DEEDS: usize = 8;

type Placing = fn(&mut Room, &Stage, Pos2, f32, Vec2) -> Rect;

fn reaches_the_frame(stage: &Stage, sender: NodeIndex) -> bool {
    stage.look.frame.distance_to_pos(stage.at[sender]) < stage.range
}

pub fn ranges(stage: &Stage, sketch: &mut Sketch) {
    for sent in
        stage.moment.air.transmissions.iter().filter(|sent| reaches_the_frame(stage, sent.sender))
    {
        stage.explain(Key::Range);
        range(stage, stage.at[sent.sender], stage.range * stage.look.motion.radio, sketch);
    }
}

pub fn range(stage: &Stage, at: Pos2, radius: f32, sketch: &mut Sketch) {
    // Overlapping discs add up, so the more there are, the fainter each.
    let crowd = (stage.moment.air.transmissions.len() as f32).clamp(1.0, 4.0);
    let signal = stage.theme.signal;
    let fill = signal.gamma_multiply(0.07 / crowd.sqrt());
    sketch.circle(at, radius, fill, Pen::solid(1.0, signal.gamma_multiply(0.55)));
}

pub fn zone_limit_pen(theme: &Theme) -> Pen {
    Pen::dashed(1.0, theme.reception.gamma_multiply(0.45))
}

pub fn zone(border: Vec<Pos2>, theme: &Theme, sketch: &mut Sketch) {
    sketch.polygon(border, theme.signal.gamma_multiply(0.2), Pen::solid(1.5, theme.reception));
}

pub fn zones(stage: &Stage, zones: &[Zone], sketch: &mut Sketch) {
    let (camera, frame, theme) = (stage.look.camera, stage.look.frame, stage.theme);
    for Zone { sender, border } in zones.iter().filter(|zone| reaches_the_frame(stage, zone.sender))
    {
        stage.explain(Key::ZoneLimit);
        stage.explain(Key::Zone);
        sketch.ring(stage.at[*sender], stage.range, zone_limit_pen(theme));
        zone(border.iter().map(|&point| camera.to_screen(point, frame)).collect(), theme, sketch);
    }
    if zones.len() < stage.moment.air.transmissions.len() {
        let text = format!("Zones are drawn for at most {MOST_ZONES} transmitters");
        sketch.text(
            frame.center_top() + vec2(0.0, 44.0),
            text,
            Lettering::centred(12.5, theme.soft_ink),
        );
    }
}

/// What each transmitter says and what others do by the clock, in a word or two, on the side where
/// that hides least. A `viewer` has only what it says, and does not know whether it was heard.
pub fn captions(stage: &Stage, viewer: Option<NodeIndex>, sketch: &mut Sketch) {
    let (air, theme) = (&stage.moment.air, stage.theme);
    let is_shown = |node: NodeIndex| stage.sees(node) && viewer.is_none_or(|own| own == node);
    let visible =
        air.transmissions.iter().filter(|sent| is_shown(sent.sender) && !sent.kind.is_empty());
    if stage.radius < LEAST_RADIUS_FOR_CAPTIONS || visible.clone().count() > MOST_CAPTIONS {
        return;
    }
    let said = visible.map(|sent| {
        let text =
            caption(sent, viewer.is_some() || air.listeners_of(sent.sender).next().is_some());
        (sent.sender, text, theme.signal, theme.on_signal, Room::beside as Placing)
    });
    let timed = stage
        .run
        .events()
        .iter()
        .filter(|event| event.sender.is_none() && !event.reason.caption.is_empty());
    let are_few = timed.clone().count() <= MOST_DEEDS;
    let done = timed.filter(|_| are_few && viewer.is_none()).filter_map(|event| {
        let node = stage.network.index_of(event.node?).filter(|&node| stage.sees(node))?;
        let (key, fill) = match event.what {
            EventKind::Incident => (Key::Incident, theme.failure),
            _ => (Key::Deed, theme.ink),
        };
        stage.explain(key);
        Some((
            node,
            format!("{} {}", event.node?, event.reason.caption),
            fill,
            theme.ground,
            Room::near as Placing,
        ))
    });
    // That some are left uninformed shows in their rings.
    let is_new = |breach: &&Breach| {
        breach.round == stage.moment.round && *breach.guarantee.name != *ALL_INFORMED.name
    };
    // Once an incident has changed the run, or on a network in parts, nothing was promised.
    let is_told: bool = viewer.is_none()
        && stage.network.is_connected()
        && stage.run.journal().first_disturbed.is_none();
    let broken = stage.run.journal().broken.iter().filter(is_new).filter(|_| is_told);
    let broken = broken.take(1).filter_map(|breach| {
        let mut nodes = breach.nodes.iter().filter_map(|&label| stage.network.index_of(label));
        let node: NodeIndex = nodes.find(|&node| stage.sees(node))?;
        stage.explain(Key::Breach);
        let text = "A guarantee breaks".to_owned();
        Some((node, text, theme.failure, theme.ground, Room::near as Placing))
    });
    let sizes: [f32; 2] =
        [(0.8 * stage.radius).clamp(LEAST_CAPTION_SIZE, 15.0), LEAST_CAPTION_SIZE];
    for (node, text, fill, ink, place) in said.chain(broken).chain(done) {
        let (at, away, mut room) =
            (stage.at[node], stage.clearance() + 3.0, stage.room.borrow_mut());
        let size: f32 = room.size_that_fits(stage, at, away, &text, &sizes).unwrap_or(sizes[1]);
        let rect = place(&mut room, stage, at, away, glyphs::caption_size(&text, size));
        // From afar it could seem to be another node's.
        if rect.distance_to_pos(at) > away + 0.5 * rect.height() {
            room.tie(rect, at, stage.radius, Pen::solid(1.2, fill), sketch);
        }
        glyphs::caption(sketch, rect, &text, size, fill, ink);
    }
}

fn caption(sent: &Transmission, heard: bool) -> String {
    let what = sent.rumour.map_or_else(|| sent.kind.clone(), |rumour| format!("rumour {rumour}"));
    let whom = sent.addressee().map(|label| format!(" to {label}")).unwrap_or_default();
    let said =
        if sent.reason.caption.is_empty() { what + &whom } else { sent.reason.caption.clone() };
    format!("{said}{}", if heard { "" } else { ", unheard" })
}
