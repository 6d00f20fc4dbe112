//! Hops from the source against time, with a line for each rumour. In a pipeline they run abreast.

use egui::accesskit::Role;
use egui::{Align, CursorIcon, Pos2, Rect, Sense, Ui, WidgetInfo, pos2, vec2};

use super::gutter;
use super::timeline::GUTTER;
use crate::app::commands::{Commands, RunCommand};
use crate::app::state::player::Player;
use crate::app::views::{paint, style, widgets};
use crate::explain::pipeline::{Front, MOST_RUMOURS};
use crate::scene::Theme;
use crate::scene::shape::{Lettering, Pen, Sketch};
use crate::sim::Round;
use crate::words::grouped;

const HEAD_RADIUS: f32 = 8.0;
const LEAST_TICK_GAP: f32 = 22.0;
/// In a tall column the lines would be too steep to follow.
const MOST_ASPECT: f32 = 1.15;

/// The rounds in which rumours move, evenly over `rect`, so that a slope is a speed.
struct Axes {
    rect: Rect,
    rounds: [Round; 2],
    hops: usize,
}

impl Axes {
    fn at(&self, round: Round, hops: usize) -> Pos2 {
        let [from, to] = self.rounds;
        let share = (round.clamp(from, to) - from) as f32 / (to - from).max(1) as f32;
        self.rect.lerp_inside(vec2(share, 1.0 - hops as f32 / self.hops as f32))
    }

    fn round_at(&self, x: f32) -> Round {
        let ([from, to], share) = (self.rounds, (x - self.rect.left()) / self.rect.width());
        from + (f64::from(share.clamp(0.0, 1.0)) * (to - from) as f64).round() as Round
    }
}

pub fn show(ui: &mut Ui, player: &Player, fronts: Option<&[Front]>, commands: &mut Commands) {
    let (theme, known) = (style::theme(ui), player.known());
    gutter(ui, GUTTER - 30.0, |ui| {
        widgets::aside(ui, "A line for each rumour: how many hops it has come from its source.");
        if known.setup().network.rumour_count() > MOST_RUMOURS {
            widgets::aside(ui, format!("The first {MOST_RUMOURS} are shown."));
        }
    });
    let Some(fronts) = fronts else { return widgets::note(ui, "Playing the run…") };
    let until = |front: &Front, round: Round| front.arrivals.partition_point(|&at| at <= round);
    let arrivals =
        || fronts.iter().flat_map(|front| &front.arrivals[..until(front, known.round())]);
    let Some((&first, &last)) = arrivals().min().zip(arrivals().max()) else {
        return widgets::note(ui, "No rumour has left its source.");
    };
    let size =
        vec2(ui.available_width(), ui.available_height().min(MOST_ASPECT * ui.available_width()));
    let (whole, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Pipeline chart"));
    let axes = Axes {
        rect: Rect::from_min_max(whole.min + vec2(34.0, 12.0), whole.max - vec2(12.0, 22.0)),
        rounds: [first, last],
        hops: fronts.iter().map(|front| until(front, known.round())).max().unwrap_or(1),
    };
    let mut sketch = frame(&axes, theme);
    let x = axes.at(player.round(), 0).x;
    sketch.line(
        pos2(x, axes.rect.top() - 6.0),
        pos2(x, axes.rect.bottom()),
        Pen::solid(2.0, theme.ink),
    );
    let (mut heads, mut taken) = (Sketch::default(), Vec::<Pos2>::new());
    for (front, &colour) in fronts.iter().zip(theme.tokens.iter().cycle()) {
        let (past, all) = (until(front, player.round()), until(front, known.round()));
        let points: Vec<Pos2> =
            (1..).zip(&front.arrivals[..all]).map(|(hops, &round)| axes.at(round, hops)).collect();
        for (count, pen) in
            [(all, Pen::solid(1.5, theme.wash(colour, 0.45))), (past, Pen::solid(3.0, colour))]
        {
            if count > 1 {
                sketch.path(points[..count].to_vec(), pen);
            }
        }
        if let Some(mut head) = points[..past].last().copied() {
            let way = if head.x > axes.rect.center().x { -1.0 } else { 1.0 };
            while taken.iter().any(|other| other.distance(head) < 1.9 * HEAD_RADIUS) {
                head.x += way;
            }
            taken.push(head);
            heads.circle(head, HEAD_RADIUS, colour, Pen::NONE);
            heads.text(head, front.rumour, Lettering::centred(11.0, theme.ground));
        }
    }
    sketch.shapes.append(&mut heads.shapes);
    paint::sketch(ui.painter(), sketch);
    if let Some(at) = response.on_hover_cursor(CursorIcon::PointingHand).interact_pointer_pos() {
        let (round, earliest) = (axes.round_at(at.x), axes.round_at(at.x - HEAD_RADIUS));
        commands.push(RunCommand::Scrub { round, earliest }.into());
    }
}

fn frame(axes: &Axes, theme: &Theme) -> Sketch {
    let (rect, rounds, mut sketch) = (axes.rect, axes.rounds, Sketch::default());
    let plain = Lettering::plain(style::SMALL, theme.soft_ink);
    let (before, centred) =
        (Lettering { align: Align::Max, ..plain }, Lettering { align: Align::Center, ..plain });
    let every = (axes.hops as f32 * LEAST_TICK_GAP / rect.height()).ceil().max(1.0) as usize;
    for hops in (0..=axes.hops).step_by(every) {
        let y = axes.at(rounds[0], hops).y;
        sketch.line(pos2(rect.left(), y), pos2(rect.right(), y), Pen::solid(1.0, theme.border));
        match hops {
            0 => sketch.text(pos2(rect.left() - 4.0, y), "hops", before),
            _ => sketch.text(pos2(rect.left() - HEAD_RADIUS - 4.0, y), hops, before),
        }
    }
    let y = rect.bottom() + 12.0;
    sketch.text(pos2(rect.left(), y), grouped(rounds[0]), plain);
    sketch.text(pos2(rect.center().x, y), "round", centred);
    sketch.text(pos2(rect.right(), y), grouped(rounds[1]), before);
    sketch
}
