//! A sweep as a chart with log axes, and the colours and marks that tell protocols apart.

use std::f32::consts::TAU;

use ecolor::Color32;
use emath::{Align, Pos2, Rect, Vec2, pos2, vec2};

use super::axes::{Axes, decades};
use super::{FIGURE_SIZE, phases};
use crate::lab::Variable;
use crate::lab::sweep::{self, Measure, Row, Series, Sweep};
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::{Theme, typeface};
use crate::sim::protocols::{self, Entry, Feature, SETTINGS, SSF_FLOOD};
use crate::words::{counted, grouped, rounded};

pub const LOWER_BOUND: &str = "Lower bound";
const AXES: Rect = Rect { min: pos2(104.0, 36.0), max: pos2(580.0, 352.0) };

pub fn rank(protocol: &Entry) -> usize {
    protocols::all().iter().position(|&entry| entry == protocol).unwrap_or(protocols::all().len())
}

pub fn colour(protocol: &Entry, theme: &Theme) -> Color32 {
    let colours = [
        theme.tokens[0],
        theme.tokens[4],
        theme.tokens[1],
        theme.tokens[3],
        theme.reception,
        theme.soft_ink,
        theme.tokens[2],
        theme.tokens[5],
        theme.rumour,
        theme.faint_ink,
        theme.ink,
    ];
    colours[rank(protocol) % colours.len()]
}

/// Each protocol has its own mark, so that a figure survives black and white: a polygon's sides, its
/// turn, and the same as a character. The last four are hollow.
#[rustfmt::skip]
const MARKS: [(u8, f32, char); 11] = [
    (3, 0.0, '▲'), (3, 0.5, '▼'), (4, 0.0, '◆'), (4, 0.125, '■'), (12, 0.0, '●'), (3, 0.75, '◀'),
    (3, 0.25, '▶'), (3, 0.0, '△'), (4, 0.0, '◇'), (4, 0.125, '□'), (12, 0.0, '○'),
];
const FILLED_MARKS: usize = 7;

pub fn marked_title(protocol: &Entry) -> String {
    format!("{} {}", MARKS[rank(protocol) % MARKS.len()].2, protocol.title)
}

pub fn mark(sketch: &mut Sketch, protocol: &Entry, at: Pos2, theme: &Theme) {
    let (index, colour) = (rank(protocol) % MARKS.len(), colour(protocol, theme));
    let (sides, turn, _) = MARKS[index];
    let angle = |corner: u8| TAU * (f32::from(corner) / f32::from(sides) + turn - 0.25);
    let corners = (0..sides).map(|corner| at + 5.0 * Vec2::angled(angle(corner)));
    let fill: Color32 = if index < FILLED_MARKS { colour } else { theme.ground };
    sketch.polygon(corners.collect(), fill, Stroke::solid(1.3, colour));
}

/// A log axis has no 0.
pub fn log(value: f64) -> f64 {
    value.max(1.0).log10()
}

/// Where `value` stands along the x axis. That is a log axis but for loss, which starts at 0.
fn across(variable: Variable, value: u64) -> f64 {
    if variable == Variable::Loss { value as f64 / 10.0 } else { log(value as f64) }
}

fn span(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, 0.0), |(low, high), value| (low.min(value), high.max(value)))
}

pub fn fit_in_words(series: &Series) -> Option<String> {
    let formula = series.protocol.bound.strip_prefix('O')?;
    let ours = if series.protocol.has(Feature::Elections) { "; safe c: O(DΔ)" } else { "" };
    Some(format!("{} × {formula}{ours}", rounded(series.constant?)))
}

/// A lesson's sweep, as far as it has come. The runs of one protocol are split into their phases.
pub fn of_a_step(sweep: &Sweep, rows: &[Row], theme: &Theme) -> Sketch {
    let mut sketch: Sketch = match sweep.protocols[..] {
        _ if rows.is_empty() => Sketch::default(),
        [_] => phases::draw(sweep, rows, theme),
        _ => lines(rows, sweep.variable, sweep.measure(), false, theme),
    };
    let state: String = match sweep.runs() - rows.len() {
        0 => sweep.what_is_fixed(),
        left => format!("Playing: {} to go…", counted(left, "run")),
    };
    let style = TextStyle::plain(13.0, theme.soft_ink).aligned(Align::Max);
    sketch.text(pos2(FIGURE_SIZE.x - 14.0, 16.0), state, style);
    sketch
}

/// The chart fills [`super::FIGURE_SIZE`].
pub fn draw(rows: &[Row], variable: Variable, measure: Measure, theme: &Theme) -> Sketch {
    lines(rows, variable, measure, true, theme)
}

/// The plot with its title and its key.
fn lines(
    rows: &[Row],
    variable: Variable,
    measure: Measure,
    has_bounds: bool,
    theme: &Theme,
) -> Sketch {
    let values: Vec<u64> =
        rows.chunk_by(|a, b| a.value == b.value).map(|rows| rows[0].value).collect();
    let plot = Plot { rows, variable, values: &values, measure, has_bounds, area: AXES };
    let (mut sketch, all) = (plot.draw(theme), plot.series());
    sketch.text(pos2(14.0, 16.0), measure.title(), TextStyle::plain(13.0, theme.ink).bold());
    let pitch: f32 = (300.0 / all.len() as f32).min(38.0);
    for (index, series) in all.iter().enumerate() {
        let at: Pos2 = AXES.right_top() + vec2(36.0, 6.0 + pitch * index as f32);
        let (protocol, failed) = (series.protocol, series.failed());
        let failures = if failed > 0 { format!(" ({failed} failed)") } else { String::new() };
        let (name, fit) = (format!("{}{failures}", protocol.title), fit_in_words(series));
        mark(&mut sketch, protocol, at - vec2(11.0, 0.0), theme);
        sketch.text(at, name, TextStyle::plain(15.0, colour(protocol, theme)).bold());
        sketch.text(
            at + vec2(0.0, 15.0),
            fit.unwrap_or_default(),
            TextStyle::plain(11.5, theme.soft_ink),
        );
    }
    let has_fit: bool = all.iter().any(|series| series.constant.is_some());
    let key = [
        rows.iter().any(|row| row.seed > 1).then_some("Solid: median, with least and most"),
        has_fit.then_some("Dashed: the bound, fitted"),
        all.iter().any(|series| series.failed() > 0).then_some("×: a failed run, where it ended"),
    ];
    for (line, text) in key.into_iter().flatten().enumerate() {
        let at: Pos2 = AXES.right_bottom() + vec2(20.0, 16.0 * line as f32);
        sketch.text(at, text, TextStyle::plain(13.0, theme.soft_ink));
    }
    sketch
}

pub struct Plot<'a> {
    pub rows: &'a [Row],
    pub variable: Variable,
    /// With those that have no rows yet.
    pub values: &'a [u64],
    pub measure: Measure,
    /// A class sees only what was measured, and no fitted or lower bounds.
    pub has_bounds: bool,
    /// The labels stand outside it.
    pub area: Rect,
}

impl Plot<'_> {
    fn series(&self) -> Vec<Series> {
        let mut all: Vec<Series> = sweep::summarise(self.rows, self.measure);
        all.iter_mut().for_each(|one| one.constant = one.constant.filter(|_| self.has_bounds));
        all
    }

    fn lower_bounds(&self) -> Vec<(u64, f64)> {
        if self.has_bounds { sweep::lower_bounds(self.rows) } else { Vec::new() }
    }

    fn axes(&self) -> Axes {
        let (left, right) = span(self.values.iter().map(|&value| across(self.variable, value)));
        let heights = self.rows.iter().map(|row| row.height(self.measure));
        let (low, high) = span(heights.chain(self.lower_bounds().iter().map(|it| it.1)).map(log));
        let margin: f64 = 0.04 * (right - left).max(1.0);
        let (x, y) =
            ([left - margin, right + margin], [low.min(high).floor(), (high + 0.05).ceil()]);
        Axes { area: self.area, x, y }
    }

    /// Where a value and a number of rounds stand.
    pub fn placer(&self) -> impl Fn(u64, f64) -> Pos2 {
        let axes: Axes = self.axes();
        move |value: u64, rounds: f64| axes.at(across(self.variable, value), log(rounds))
    }

    pub fn draw(&self, theme: &Theme) -> Sketch {
        let (all, axes, place) = (self.series(), self.axes(), self.placer());
        let ticks = self.values.iter().map(|&value| (across(self.variable, value), grouped(value)));
        let mut sketch: Sketch =
            axes.draw(self.variable.title(), ticks.collect(), decades(axes.y), theme);
        let least: Vec<Pos2> = self.lower_bounds().iter().map(|it| place(it.0, it.1)).collect();
        least
            .windows(2)
            .for_each(|pair| sketch.line(pair[0], pair[1], Stroke::solid(1.3, theme.ink)));
        if let Some(&end) = least.last() {
            let style = TextStyle::plain(13.0, theme.soft_ink).aligned(Align::Max);
            sketch.text(end - vec2(0.0, 10.0), LOWER_BOUND, style);
        }
        all.iter().for_each(|series| draw_series(&mut sketch, series, &place, theme));
        if let Some(flood) = all.iter().find(|series| *series.protocol == SSF_FLOOD) {
            let rivals = all.iter().filter(|series| SETTINGS.contains(&series.protocol));
            for series in rivals {
                let Some(at) = crossover(series, flood, &place) else { continue };
                let colour = colour(series.protocol, theme);
                sketch.ring(at, 9.0, Stroke::solid(2.0, colour));
                let text: String = format!("{} overtakes flooding", series.protocol.title);
                let style = TextStyle::plain(13.0, colour).bold();
                // It stays clear of the legend, which is on the right.
                let left: f32 = at.x.min(self.area.right() - typeface::width(&text, 13.0, true));
                sketch.text(pos2(left, at.y + 24.0), text, style);
            }
        }

        for row in self.rows.iter().filter(|row| row.trial.informed_at.is_none()) {
            let at: Pos2 = place(row.value, row.height(self.measure));
            sketch.text(at, "×", TextStyle::centred(17.0, theme.failure));
        }
        sketch
    }
}

/// Where the line of `series` goes under that of `flood` for good.
fn crossover(series: &Series, flood: &Series, place: &impl Fn(u64, f64) -> Pos2) -> Option<Pos2> {
    let both = series.points.iter().zip(&flood.points).filter_map(|(own, other)| {
        let at: Pos2 = place(own.value, own.median?);
        Some((at, at.y - place(other.value, other.median?).y))
    });
    let both: Vec<(Pos2, f32)> = both.collect();
    let last_behind: usize = both.iter().rposition(|&(_, lead)| lead <= 0.0)?;
    let ((from, lag), &(to, lead)) = (both[last_behind], both.get(last_behind + 1)?);
    Some(from.lerp(to, lag / (lag - lead)))
}

fn draw_series(
    sketch: &mut Sketch,
    series: &Series,
    place: &impl Fn(u64, f64) -> Pos2,
    theme: &Theme,
) {
    let colour = colour(series.protocol, theme);
    let through = |height: &dyn Fn(&sweep::Summary) -> Option<f64>| -> Vec<Pos2> {
        series.points.iter().filter_map(|point| Some(place(point.value, height(point)?))).collect()
    };
    let medians = through(&|point| point.median);
    for (points, stroke) in [
        (through(&|point| series.fitted(point)), Stroke::dashed(1.3, colour)),
        (medians.clone(), Stroke::solid(2.0, colour)),
    ] {
        points.windows(2).for_each(|pair| sketch.line(pair[0], pair[1], stroke));
    }
    for (least, most) in through(&|point| point.least).into_iter().zip(through(&|point| point.most))
    {
        sketch.line(least, most, Stroke::solid(1.3, colour));
    }
    medians.into_iter().for_each(|at| mark(sketch, series.protocol, at, theme));
}
