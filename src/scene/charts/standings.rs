//! A bar for each setting: the rounds until all are informed, on a logarithmic scale.

use ecolor::Color32;
use emath::{Align, Rangef, Rect, pos2};

use crate::lab::standings::{SettingResult, contenders};
use crate::scene::Theme;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::typeface::{self, BODY, SMALL};
use crate::sim::protocols::Entry;
use crate::words::{capitalised, grouped};

pub const NOTE: &str = "Rounds until all are informed here, on a logarithmic scale. \
                        A hollow bar comes with no promise.";
pub const HIDDEN: &str = "It would give the answer away.";
/// The width that a name and its figure need.
pub const LEAST_WIDTH: f32 = 250.0;
/// A narrower chart has each row's name above its bar, and the remark below.
const LEAST_WIDTH_ABREAST: f32 = 560.0;
const NAME_WIDTH: f32 = 170.0;
const BAR_HEIGHT: f32 = 11.0;
pub const AXIS_HEIGHT: f32 = 16.0;
const TICK_ROOM: f32 = 36.0;
const GAP: f32 = 8.0;

pub struct Standings<'a> {
    /// Those that have been played so far.
    pub played: &'a [SettingResult],
    pub shown: &'static Entry,
    pub theme: &'a Theme,
}

impl Standings<'_> {
    /// The least and the greatest row height for a chart of this width.
    pub fn row_heights(width: f32) -> Rangef {
        if width < LEAST_WIDTH_ABREAST { Rangef::new(56.0, 66.0) } else { Rangef::new(18.0, 36.0) }
    }

    fn of(&self, protocol: &Entry) -> Option<&SettingResult> {
        self.played.iter().find(|result| result.protocol == protocol)
    }

    pub fn figure(&self, protocol: &Entry) -> String {
        self.of(protocol).and_then(|result| result.informed_at).map(grouped).unwrap_or_default()
    }

    pub fn remark(&self, protocol: &Entry) -> String {
        let Some(SettingResult { remark, caveat, .. }) = self.of(protocol) else {
            return "Playing…".to_owned();
        };
        capitalised(&match (remark.as_str(), caveat) {
            (_, None) => remark.clone(),
            ("", Some(caveat)) => (*caveat).to_owned(),
            (_, Some(caveat)) => format!("{remark}; {caveat}"),
        })
    }

    /// The powers of ten that the scale spans.
    fn decades(&self) -> u32 {
        let slowest = self.played.iter().filter_map(|result| result.informed_at).max();
        slowest.and_then(u64::checked_ilog10).unwrap_or(0) + 1
    }

    /// The stretch of a row that is for its bar.
    fn lane(&self, row: Rect) -> Rangef {
        if row.width() < LEAST_WIDTH_ABREAST {
            return row.x_range();
        }
        let widest = |width: &dyn Fn(&Entry) -> f32| contenders().map(width).fold(0.0, f32::max);
        let figures: f32 = widest(&|it| typeface::width(&self.figure(it), BODY, true));
        let remarks: f32 = widest(&|it| typeface::width(&self.remark(it), SMALL, false));
        let left: f32 = row.left() + NAME_WIDTH + figures + GAP;
        let room: f32 = row.right() - left;
        Rangef::new(left, left + (room - remarks - 2.0 * GAP).clamp(0.25 * room, 0.55 * room))
    }

    fn x_of(&self, decade: f32, lane: Rangef) -> f32 {
        lane.min + lane.span() * decade / self.decades() as f32
    }

    /// The scale, in a strip above the rows.
    pub fn axis(&self, strip: Rect) -> Sketch {
        let (lane, decades, mut sketch) = (self.lane(strip), self.decades(), Sketch::default());
        let every: usize = (TICK_ROOM * decades as f32 / lane.span()).ceil().max(1.0) as usize;
        let plain = TextStyle::plain(SMALL - 1.0, self.theme.soft_ink);
        for decade in (0..=decades).step_by(every) {
            let align: Align = match decade {
                0 => Align::Min,
                _ if decade == decades => Align::Max,
                _ => Align::Center,
            };
            let at = pos2(self.x_of(decade as f32, lane), strip.center().y);
            sketch.text(at, power_of_ten(decade), plain.aligned(align));
        }
        sketch
    }

    pub fn draw(&self, protocol: &Entry, row: Rect) -> Sketch {
        let (theme, lane, mut sketch) = (self.theme, self.lane(row), Sketch::default());
        let name = TextStyle { bold: protocol == self.shown, ..TextStyle::plain(BODY, theme.ink) };
        let (middle, is_stacked) = (row.center().y, lane == row.x_range());
        let (line, figure_end, remark_at, ticks) = if is_stacked {
            let ticks = Rangef::point(middle).expand(BAR_HEIGHT / 2.0 + 2.0);
            (middle - 16.0, row.right(), pos2(row.left(), middle + 16.0), ticks)
        } else {
            (middle, lane.min - GAP, pos2(lane.max + GAP, middle), row.y_range())
        };
        sketch.text(pos2(row.left(), line), protocol.title, name);
        let flush_right = name.aligned(Align::Max);
        sketch.text(pos2(figure_end, line), self.figure(protocol), flush_right);
        let room: f32 = row.right() - remark_at.x + 0.5;
        let mut remark: String = self.remark(protocol);
        if let Some(SettingResult { remark: own, caveat: Some(_), .. }) = self.of(protocol)
            && typeface::width(&remark, SMALL, false) > room
        {
            remark = capitalised(format!("{own}; no promise").trim_start_matches("; "));
        }
        let remark: String = typeface::shortened(&remark, SMALL, false, room);
        sketch.text(remark_at, remark, TextStyle::plain(SMALL, theme.soft_ink));
        for x in (0..=self.decades()).map(|decade| self.x_of(decade as f32, lane)) {
            sketch.line(pos2(x, ticks.min), pos2(x, ticks.max), Stroke::solid(1.0, theme.link));
        }
        if let Some(SettingResult { informed_at: Some(round), caveat, .. }) = self.of(protocol) {
            let end: f32 = self.x_of((*round as f32).log10(), lane).max(lane.min + 2.0);
            let across = Rangef::point(middle).expand(BAR_HEIGHT / 2.0);
            let colour: Color32 = if name.bold { theme.accent } else { theme.faint_ink };
            let fill: Color32 = if caveat.is_some() { theme.wash(colour, 0.12) } else { colour };
            let bar = Rect::from_x_y_ranges(lane.min..=end, across);
            sketch.rect(bar, 1.0, fill, Stroke::solid(1.5, colour));
        }
        sketch
    }
}

fn power_of_ten(decade: u32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    match decade as usize {
        0..=3 => grouped(10_u32.pow(decade)),
        power @ 4..=9 => format!("10{}", RAISED[power]),
        power => format!("10{}{}", RAISED[power / 10], RAISED[power % 10]),
    }
}
