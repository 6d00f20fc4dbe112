//! One listener among the rings of boxes that share a turn, and their interference stacked up.

use ecolor::Color32;
use emath::{Align, Pos2, Rect, Vec2, pos2, vec2};

use crate::explain::theorems::dilution::{Dilution, RINGS, boxes_of_ring, transmitter};
use crate::scene::charts::FIGURE_SIZE;
use crate::scene::panes::Block;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::{Theme, glyphs};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::BOX_SIDE;
use crate::sim::run::setup::Setup;
use crate::words::{apart_from, counted, grouped, rounded};

const PLANE: Rect = Rect { min: pos2(14.0, 34.0), max: pos2(374.0, 394.0) };
const BARS: Rect = Rect { min: pos2(430.0, 50.0), max: pos2(FIGURE_SIZE.x - 14.0, 350.0) };
const RINGS_DRAWN: i32 = 2;
/// The chart reaches at least so many times what the listener can bear.
const LEAST_TOP: f64 = 2.0;
const TEXT_SIZE: f32 = 15.0;

fn percent(share: f64) -> String {
    let near: Option<[String; 2]> =
        apart_from(100.0 * share, 100.0).filter(|_| (share - 1.0).abs() < 0.005);
    near.map_or_else(|| grouped((100.0 * share).round()), |[own, _]| own) + "%"
}

pub(super) fn blocks(setup: &Setup) -> Vec<Block<'static>> {
    let Some(dilution) = Dilution::of(setup) else {
        return vec![Block::Empty("No δ is safe with this radio. Choose one.".to_owned())];
    };
    let verdict = match dilution.drowned_by() {
        Some((rings, sum)) => Block::Check(
            Some(false),
            format!(
                "It misses the sender: with {}, it gets {} of what it can bear.",
                counted(rings, "ring"),
                percent(sum)
            ),
        ),
        None if dilution.bound <= 1.0 => Block::Check(
            Some(true),
            format!(
                "It hears: all rings together bring at most {} of what it can bear.",
                percent(dilution.bound)
            ),
        ),
        None => Block::Check(
            None,
            "It can bear the rings that are summed here, but the sum is still growing.".to_owned(),
        ),
    };
    let scene = "The listener is a full range from its sender. Every other box of that turn transmits from its nearest point.";
    let why = "Ring j has 8j boxes, and their signals fade like j to the power −α. The sum over all rings is finite only if α > 2.";
    let mut blocks = vec![Block::Remark(scene.to_owned()), verdict, Block::Remark(why.to_owned())];
    blocks.extend(
        setup
            .safe
            .dilution
            .map(|safe| Block::Aside(format!("With this radio, the safe δ is {safe}."))),
    );
    blocks
}

fn ring_colour(index: usize, theme: &Theme) -> Color32 {
    theme.wash(theme.candidate, 1.0 - 0.12 * index as f32)
}

/// It fills [`FIGURE_SIZE`].
pub fn figure(setup: &Setup, theme: &Theme) -> Sketch {
    let mut sketch = Sketch::default();
    if let Some(dilution) = Dilution::of(setup) {
        let title = TextStyle::plain(TEXT_SIZE + 1.0, theme.ink).bold();
        sketch.text(
            pos2(PLANE.left(), 16.0),
            format!("The boxes of one turn, with δ = {}", dilution.delta),
            title,
        );
        let alpha: String = rounded(setup.network.model().alpha);
        sketch.text(
            pos2(BARS.left(), 16.0),
            format!("Their interference, with α = {alpha}"),
            title,
        );
        plane(&dilution, theme, &mut sketch);
        bars(&dilution, theme, &mut sketch);
    }
    sketch
}

fn plane(&Dilution { delta, sender, listener, .. }: &Dilution, theme: &Theme, sketch: &mut Sketch) {
    let across: u32 = 2 * RINGS_DRAWN as u32 * delta + 3;
    let side: f32 = PLANE.width() / across as f32;
    let range: f32 = side / BOX_SIDE as f32;
    let at = |point: Point| {
        PLANE.center() + range * vec2(point.x as f32, -point.y as f32) + vec2(-side, side) / 2.0
    };
    let square = |place: [i32; 2]| {
        let centre: Pos2 =
            PLANE.center() + side * delta as f32 * vec2(place[0] as f32, -place[1] as f32);
        Rect::from_center_size(centre, Vec2::splat(side))
    };
    for offset in (0..=across).filter(|_| side > 4.0).map(|line| side * line as f32) {
        let stroke = Stroke::solid(0.7, theme.border);
        sketch.line(
            PLANE.left_top() + vec2(offset, 0.0),
            PLANE.left_bottom() + vec2(offset, 0.0),
            stroke,
        );
        sketch.line(
            PLANE.left_top() + vec2(0.0, offset),
            PLANE.right_top() + vec2(0.0, offset),
            stroke,
        );
    }
    for (index, ring) in (1..=RINGS_DRAWN).enumerate() {
        let (colour, outline) = (
            ring_colour(index, theme),
            Rect::from_two_pos(square([-ring; 2]).center(), square([ring; 2]).center()),
        );
        sketch.rect(
            outline,
            0.0,
            Color32::TRANSPARENT,
            Stroke::solid(1.5, theme.wash(colour, 0.45)),
        );
        for place in boxes_of_ring(ring) {
            sketch.rect(square(place), 0.0, theme.wash(colour, 0.3), Stroke::solid(1.0, colour));
            sketch.circle(at(transmitter(place, delta, listener)), 3.5, colour, Stroke::NONE);
        }
        let name = format!("ring {ring}");
        let middle: Pos2 = square([-1, ring]).center().lerp(square([0, ring]).center(), 0.5);
        let plate = Rect::from_center_size(
            middle + vec2(0.0, side / 2.0 + 11.0),
            glyphs::caption_size(&name, 13.0),
        );
        glyphs::caption(sketch, plate, &name, 13.0, theme.ground, colour);
    }
    sketch.rect(
        square([0, 0]),
        0.0,
        theme.wash(theme.signal, 0.35),
        Stroke::solid(1.0, theme.reception),
    );
    sketch.ring(at(sender), range, Stroke::dashed(1.2, theme.reception));
    sketch.circle(at(sender), 4.5, theme.reception, Stroke::NONE);
    sketch.circle(at(listener), 4.5, theme.ground, Stroke::solid(2.0, theme.ink));
    let name = |colour: Color32| TextStyle::centred(13.0, colour);
    sketch.text(at(sender) + vec2(8.0, -range - 9.0), "sender", name(theme.reception));
    sketch.text(at(listener) + vec2(-6.0, range.min(20.0) + 8.0), "listener", name(theme.ink));
}

/// A column for each number of rings, and a last one for them all.
fn bars(dilution: &Dilution, theme: &Theme, sketch: &mut Sketch) {
    let pitch: f32 = BARS.width() / (RINGS.len() + 1) as f32;
    let y =
        |share: f64| BARS.bottom() - BARS.height() * (share / dilution.bound.max(LEAST_TOP)) as f32;
    let sums = Vec::from_iter(dilution.sums.into_iter().chain([dilution.bound]));
    let (soft, mut figures) =
        (TextStyle::plain(TEXT_SIZE, theme.soft_ink).aligned(Align::Center), Sketch::default());
    for (column, &sum) in sums.iter().enumerate() {
        let x: f32 = BARS.left() + pitch * (column as f32 + 0.5);
        for (part, &up_to) in sums[..=column].iter().enumerate() {
            let below: f64 = if part == 0 { 0.0 } else { sums[part - 1] };
            let bar = Rect::from_x_y_ranges(x - 0.4 * pitch..=x + 0.4 * pitch, y(up_to)..=y(below));
            sketch.rect(bar, 0.0, ring_colour(part, theme), Stroke::solid(0.6, theme.ground));
        }
        let (name, most) =
            RINGS.get(column).map_or(("all".to_owned(), "≤"), |rings| (rings.to_string(), ""));
        sketch.text(pos2(x, BARS.bottom() + 14.0), name, soft);
        let text = if sum < 10.0 {
            format!("{most}{}", percent(sum))
        } else {
            format!("{most}{}×", rounded(sum.round()))
        };
        let plate = Rect::from_center_size(pos2(x, y(sum) - 10.0), vec2(pitch - 2.0, 16.0));
        glyphs::caption(
            &mut figures,
            plate,
            &text,
            13.0,
            theme.ground,
            if sum > 1.0 { theme.failure } else { theme.ink },
        );
    }
    sketch.text(pos2(BARS.center().x, BARS.bottom() + 36.0), "Rings that transmit", soft);
    sketch.line(
        pos2(BARS.left() - 46.0, y(1.0)),
        pos2(BARS.right(), y(1.0)),
        Stroke::solid(2.0, theme.failure),
    );
    for (line, words) in [(0.0, "it can"), (1.0, "bear")] {
        sketch.text(
            pos2(BARS.left() - 46.0, y(1.0) - 26.0 + 15.0 * line),
            words,
            TextStyle::plain(13.0, theme.failure).bold(),
        );
    }
    sketch.shapes.extend(figures.shapes);
}
