//! A bar for each setting: the rounds until all are informed, on a logarithmic scale.

use ecolor::Color32;
use emath::{Align, Rangef, Rect, pos2};

use crate::lab::standings::{Standing, contenders};
use crate::scene::Theme;
use crate::scene::shape::{Lettering, Pen, Sketch};
use crate::scene::typeface::{self, BODY, SMALL};
use crate::sim::protocols::Entry;
use crate::words::{capitalised, grouped};

pub const TITLE: &str = "Settings compared";
pub const NOTE: &str = "Rounds until all are informed here. Each line is ten times the last. \
                        A hollow bar comes with no promise.";
pub const HIDDEN: &str = "It would give the answer away.";
/// For a name and its figure.
pub const LEAST_WIDTH: f32 = 250.0;
/// A narrower chart has each row's name above its bar, and the remark below.
const LEAST_WIDTH_ABREAST: f32 = 560.0;
const NAME_WIDTH: f32 = 170.0;
const BAR_HEIGHT: f32 = 12.0;
const GAP: f32 = 8.0;

pub struct Standings<'a> {
    /// Those that have been played so far.
    pub played: &'a [Standing],
    pub shown: &'static Entry,
    pub theme: &'a Theme,
}

impl Standings<'_> {
    /// The least and the most that suit a chart so wide.
    pub fn row_heights(width: f32) -> Rangef {
        if width < LEAST_WIDTH_ABREAST { Rangef::new(50.0, 60.0) } else { Rangef::new(18.0, 36.0) }
    }

    fn of(&self, protocol: &Entry) -> Option<&Standing> {
        self.played.iter().find(|standing| standing.protocol == protocol)
    }

    pub fn figure(&self, protocol: &Entry) -> String {
        self.of(protocol).and_then(|standing| standing.informed_at).map(grouped).unwrap_or_default()
    }

    pub fn remark(&self, protocol: &Entry) -> String {
        let Some(Standing { remark, caveat, .. }) = self.of(protocol) else {
            return "Playing…".to_owned();
        };
        capitalised(&match (remark.as_str(), caveat) {
            (_, None) => remark.clone(),
            ("", Some(caveat)) => (*caveat).to_owned(),
            (_, Some(caveat)) => format!("{remark}; {caveat}"),
        })
    }

    pub fn draw(&self, protocol: &Entry, row: Rect) -> Sketch {
        let (theme, mut sketch) = (self.theme, Sketch::default());
        let name = Lettering { bold: protocol == self.shown, ..Lettering::plain(BODY, theme.ink) };
        let (figure, middle) = (self.figure(protocol), row.center().y);
        let remark_at = if row.width() < LEAST_WIDTH_ABREAST {
            sketch.text(pos2(row.left(), middle - 16.0), protocol.title, name);
            let flush_right = Lettering { align: Align::Max, ..name };
            sketch.text(pos2(row.right(), middle - 16.0), figure, flush_right);
            let lane = Rangef::point(middle).expand(BAR_HEIGHT / 2.0);
            self.bar(&mut sketch, protocol, Rect::from_x_y_ranges(row.x_range(), lane));
            pos2(row.left(), middle + 15.0)
        } else {
            sketch.text(row.left_center(), protocol.title, name);
            let widths = contenders().map(|it| typeface::width(&self.figure(it), BODY, true));
            let left: f32 = row.left() + NAME_WIDTH + widths.fold(0.0, f32::max) + GAP;
            sketch.text(pos2(left - GAP, middle), figure, Lettering { align: Align::Max, ..name });
            let lane: Rect = row.with_min_x(left).with_max_x(left + 0.5 * (row.right() - left));
            self.bar(&mut sketch, protocol, lane);
            pos2(lane.right() + GAP, middle)
        };
        let room: f32 = row.right() - remark_at.x;
        let remark: String = typeface::shortened(&self.remark(protocol), SMALL, false, room);
        sketch.text(remark_at, remark, Lettering::plain(SMALL, theme.soft_ink));
        sketch
    }

    fn bar(&self, sketch: &mut Sketch, protocol: &Entry, lane: Rect) {
        let theme: &Theme = self.theme;
        let slowest = self.played.iter().filter_map(|standing| standing.informed_at).max();
        let decades: u32 = slowest.and_then(u64::checked_ilog10).unwrap_or(0) + 1;
        let x_of = |decade: f32| lane.left() + lane.width() * decade / decades as f32;
        for x in (0..=decades).map(|decade| x_of(decade as f32)) {
            sketch.line(pos2(x, lane.top()), pos2(x, lane.bottom()), Pen::solid(1.0, theme.border));
        }
        let Some(Standing { informed_at: Some(round), caveat, .. }) = self.of(protocol) else {
            return;
        };
        let end: f32 = x_of((*round as f32).log10()).max(lane.left() + 2.0);
        let across = Rangef::point(lane.center().y).expand(BAR_HEIGHT / 2.0);
        let colour: Color32 = if protocol == self.shown { theme.accent } else { theme.faint_ink };
        let fill: Color32 = if caveat.is_some() { theme.wash(colour, 0.12) } else { colour };
        let bar = Rect::from_x_y_ranges(lane.left()..=end, across);
        sketch.rect(bar, 1.0, fill, Pen::solid(1.5, colour));
    }
}
