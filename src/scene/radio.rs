//! This round's transmissions and receptions.

use emath::{Pos2, Rect, vec2};

use super::shape::{Lettering, Pen, Sketch};
use super::{Stage, cue, glyphs};
use crate::explain::zones::{MOST_ZONES, Zone};
use crate::sim::radio::channel::Reception;
use crate::sim::run::moment::Transmission;

const LEAST_RADIUS_FOR_CAPTIONS: f32 = 6.0;
const MOST_CAPTIONS: usize = 40;
const MOST_DEEDS: usize = 8;
const FEW_FAILURES: usize = 12;
const MOST_ARROWS: usize = 5_000;

pub fn ranges(stage: &Stage, sketch: &mut Sketch) {
    let in_view = stage.look.frame.expand(stage.range);
    // Overlapping discs add up, so the more there are, the fainter each.
    let crowd = (stage.moment.air.transmissions.len() as f32).clamp(1.0, 4.0);
    let (fill, edge) = (
        stage.theme.signal.gamma_multiply(0.07 / crowd.sqrt()),
        stage.theme.signal.gamma_multiply(0.4),
    );
    for sent in &stage.moment.air.transmissions {
        if in_view.contains(stage.at[sent.sender]) {
            sketch.circle(
                stage.at[sent.sender],
                stage.range * stage.look.motion.radio,
                fill,
                Pen::solid(1.0, edge),
            );
        }
    }
}

pub fn zones(stage: &Stage, zones: &[Zone], sketch: &mut Sketch) {
    let (camera, frame, theme) = (stage.look.camera, stage.look.frame, stage.theme);
    for zone in
        zones.iter().filter(|zone| frame.expand(stage.range).contains(stage.at[zone.sender]))
    {
        sketch.ring(
            stage.at[zone.sender],
            stage.range,
            Pen::dashed(1.0, theme.reception.gamma_multiply(0.45)),
        );
        let border = zone.border.iter().map(|&point| camera.to_screen(point, frame)).collect();
        sketch.polygon(border, theme.signal.gamma_multiply(0.2), Pen::solid(1.5, theme.reception));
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

pub fn receptions(stage: &Stage, sketch: &mut Sketch) {
    let visible = stage
        .moment
        .air
        .receptions
        .iter()
        .filter(|link| stage.sees_between(link.sender, link.listener));
    for &link in visible.take(MOST_ARROWS) {
        reception(stage, link, sketch);
    }
}

pub fn reception(stage: &Stage, link: Reception, sketch: &mut Sketch) {
    let Some([from, to]) = ends(stage, link) else { return };
    // The message is for one node if it has an addressee; the others only overhear it.
    let weight = match stage.moment.air.sent_by(link.sender).and_then(Transmission::addressee) {
        Some(label) if label == stage.network.label(link.listener) => 1.9,
        Some(_) => 0.75,
        None => 1.0,
    };
    glyphs::arrow(sketch, from, to, Pen::solid(weight * line_width(stage), stage.theme.reception));
}

pub fn failures(stage: &Stage, sketch: &mut Sketch) {
    let visible = stage.run.failures().into_iter().filter_map(|link| ends(stage, link));
    let failures: Vec<[Pos2; 2]> = visible.take(MOST_ARROWS).collect();
    let weight = if failures.len() > FEW_FAILURES { 0.55 } else { 0.9 };
    for [from, to] in failures {
        glyphs::failure(sketch, from, to, weight * line_width(stage), stage.theme);
    }
}

/// What each transmitter says and what others do by the clock, in a word or two, on the side where
/// that hides least.
pub fn captions(stage: &Stage, sketch: &mut Sketch) {
    let (air, theme) = (&stage.moment.air, stage.theme);
    let visible =
        air.transmissions.iter().filter(|sent| stage.sees(sent.sender) && !sent.kind.is_empty());
    if stage.radius < LEAST_RADIUS_FOR_CAPTIONS || visible.clone().count() > MOST_CAPTIONS {
        return;
    }
    let said = visible.map(|sent| {
        let text = caption(sent, air.listeners_of(sent.sender).next().is_some());
        (sent.sender, text, theme.signal, theme.on_signal)
    });
    let timed = stage
        .run
        .events()
        .iter()
        .filter(|event| event.sender.is_none() && !event.reason.caption.is_empty());
    let are_few = timed.clone().count() <= MOST_DEEDS;
    let done = timed.filter(|_| are_few).filter_map(|event| {
        let node = stage.network.index_of(event.node?).filter(|&node| stage.sees(node))?;
        Some((node, format!("{} {}", event.node?, event.reason.caption), theme.ink, theme.ground))
    });
    let size = (0.72 * stage.radius).clamp(10.5, 14.0);
    let in_view: Vec<Pos2> =
        stage.at.iter().copied().filter(|&at| stage.look.frame.contains(at)).collect();
    let mut placed: Vec<Rect> = Vec::new();
    for (node, text, fill, ink) in said.chain(done) {
        let extent = glyphs::caption_size(&text, size);
        let (from, gap) = (stage.at[node], stage.clearance() + 2.0);
        let has_badge = stage.moment.nodes[node].report.grip.is_some();
        let above = gap + if has_badge { 0.9 * extent.y } else { 0.0 };
        let beside = 1.5 * gap + extent.x / 2.0;
        let offsets = [
            vec2(0.0, gap + extent.y / 2.0),
            vec2(-beside, 0.0),
            vec2(beside, 0.0),
            vec2(0.0, -above - extent.y / 2.0),
        ];
        let spots = offsets.map(|offset| Rect::from_center_size(from + offset, extent));
        let covered = |rect: &Rect| -> usize {
            let is_on_arrow = |&other: &usize| {
                [0.3, 0.5, 0.7]
                    .iter()
                    .any(|&t| rect.expand(4.0).contains(from.lerp(stage.at[other], t)))
            };
            let hidden =
                in_view.iter().filter(|&&at| at != from && rect.expand(stage.radius).contains(at));
            let clipped = 9 * usize::from(
                !stage.look.frame.shrink2(vec2(cue::CLEAR_AT_SIDES, 0.0)).contains_rect(*rect),
            );
            clipped
                + 3 * hidden.count()
                + stage.network.neighbours(node).filter(is_on_arrow).count()
        };
        let free =
            spots.into_iter().filter(|rect| placed.iter().all(|other| !other.intersects(*rect)));
        if let Some(rect) = free.min_by_key(covered) {
            glyphs::caption(sketch, rect, &text, size, fill, ink);
            placed.push(rect);
        }
    }
}

fn caption(sent: &Transmission, heard: bool) -> String {
    let what = sent.rumour.map_or_else(|| sent.kind.clone(), |rumour| format!("rumour {rumour}"));
    let whom = sent.addressee().map(|label| format!(" to {label}")).unwrap_or_default();
    let said =
        if sent.reason.caption.is_empty() { what + &whom } else { sent.reason.caption.clone() };
    format!("{said}{}", if heard { "" } else { ", unheard" })
}

fn line_width(stage: &Stage) -> f32 {
    (0.15 * stage.radius).clamp(1.0, 2.6)
}

/// From rim to rim, and to the right of the link, so that a tree edge and a reply both stay in view.
fn ends(stage: &Stage, Reception { sender, listener }: Reception) -> Option<[Pos2; 2]> {
    let (from, to) = (stage.at[sender], stage.at[listener]);
    let length = from.distance(to);
    if length < 3.0 || !stage.sees_between(sender, listener) {
        return None;
    }
    let way = (to - from) / length;
    let (trim, aside) =
        (stage.clearance().min(0.38 * length) * way, -0.42 * stage.radius * way.rot90());
    let (from, to) = (from + trim + aside, to - trim + aside);
    Some([from, from.lerp(to, stage.look.motion.radio.max(0.1))])
}
