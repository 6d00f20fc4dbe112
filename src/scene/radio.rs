//! This round's transmissions and receptions.

use emath::{Pos2, Rect, vec2};

use super::shape::{Pen, Sketch};
use super::{Stage, glyphs};
use crate::sim::channel::Reception;
use crate::sim::moment::Transmission;

const LEAST_RADIUS_FOR_CAPTIONS: f32 = 6.0;
const MOST_CAPTIONS: usize = 40;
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
            sketch.circle(stage.at[sent.sender], stage.range, fill, Pen::solid(1.0, edge));
        }
    }
}

pub fn receptions(stage: &Stage, sketch: &mut Sketch) {
    let air = &stage.moment.air;
    let visible = air.receptions.iter().filter_map(|&link| Some((link, ends(stage, link)?)));
    for (link, [from, to]) in visible.take(MOST_ARROWS) {
        // The message is for one node if it has an addressee; the others only overhear it.
        let addressee = air.sent_by(link.sender).and_then(Transmission::addressee);
        let weight = match addressee {
            Some(label) if label == stage.network.label(link.listener) => 1.9,
            Some(_) => 0.75,
            None => 1.0,
        };
        glyphs::arrow(
            sketch,
            from,
            to,
            Pen::solid(weight * line_width(stage), stage.theme.reception),
        );
    }
}

pub fn failures(stage: &Stage, sketch: &mut Sketch) {
    let visible = stage.moment.air.failures(stage.network).filter_map(|link| ends(stage, link));
    let failures: Vec<[Pos2; 2]> = visible.take(MOST_ARROWS).collect();
    let weight = if failures.len() > FEW_FAILURES { 0.55 } else { 0.9 };
    for [from, to] in failures {
        glyphs::failure(sketch, from, to, weight * line_width(stage), stage.theme);
    }
}

/// What each transmitter says, in a word or two, on the side where that hides least.
pub fn captions(stage: &Stage, sketch: &mut Sketch) {
    let air = &stage.moment.air;
    let visible: Vec<&Transmission> =
        air.transmissions.iter().filter(|sent| stage.sees(sent.sender)).collect();
    if stage.radius < LEAST_RADIUS_FOR_CAPTIONS || visible.len() > MOST_CAPTIONS {
        return;
    }
    let size = (0.72 * stage.radius).clamp(10.5, 14.0);
    let mut placed: Vec<Rect> = Vec::new();
    for sent in visible {
        let text = caption(sent, air.listeners_of(sent.sender).next().is_some());
        let extent = glyphs::caption_size(&text, size);
        let (from, gap) = (stage.at[sent.sender], stage.clearance() + 2.0);
        let has_badge = stage.moment.nodes[sent.sender].report.grip.is_some();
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
            let cost = |other: usize| {
                let to = stage.at[other];
                let on_arrow =
                    [0.3, 0.5, 0.7].iter().any(|&t| rect.expand(4.0).contains(from.lerp(to, t)));
                usize::from(on_arrow) + 3 * usize::from(rect.expand(stage.radius).contains(to))
            };
            let clipped = 9 * usize::from(!stage.look.frame.contains_rect(*rect));
            clipped + stage.network.neighbours(sent.sender).map(cost).sum::<usize>()
        };
        let free =
            spots.into_iter().filter(|rect| placed.iter().all(|other| !other.intersects(*rect)));
        if let Some(rect) = free.min_by_key(covered) {
            glyphs::caption(sketch, rect, &text, size, stage.theme.signal, stage.theme.on_signal);
            placed.push(rect);
        }
    }
}

fn caption(sent: &Transmission, heard: bool) -> String {
    let what = sent.rumour.map_or_else(|| sent.kind.clone(), |rumour| format!("rumour {rumour}"));
    let whom = sent.addressee().map(|label| format!(" → {label}")).unwrap_or_default();
    format!("{what}{whom}{}", if heard { "" } else { ", unheard" })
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
    Some([from + trim + aside, to - trim + aside])
}
