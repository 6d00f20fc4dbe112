//! A sweep as a chart with log axes, and the colours and marks that tell protocols apart.

use super::{FIGURE_SIZE, phases};
use crate::lab::sweep::Sweep;
use crate::sim::protocols::{SETTINGS, SSF_FLOOD};
use crate::words::counted;
use ecolor::Color32;
use emath::{Align, Pos2, Rect, Vec2, pos2, remap, vec2};

use crate::lab::Variable;
use crate::lab::sweep::{self, Measure, Row, Series};
use crate::scene::Theme;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::sim::protocols::{self, Entry, Feature};
use crate::words::{grouped, rounded};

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

/// A log axis has no 0.
pub fn log(value: f64) -> f64 {
    value.max(1.0).log10()
}

/// Where `value` stands along the x axis. That is a log axis but for loss, which starts at 0.
pub fn across(variable: Variable, value: u64) -> f64 {
    if variable == Variable::Loss { value as f64 / 10.0 } else { log(value as f64) }
}

/// The least and the greatest logarithm, of the runs and their lower bounds.
pub fn log_span(rows: &[Row], measure: Measure) -> (f64, f64) {
    let lower_bounds = sweep::lower_bounds(rows).into_iter().map(|point| point.1);
    span(rows.iter().map(|row| row.height(measure)).chain(lower_bounds).map(log))
}

pub fn span(values: impl Iterator<Item = f64>) -> (f64, f64) {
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

/// A class sees only what was measured, and no fitted or lower bounds.
fn lines(
    rows: &[Row],
    variable: Variable,
    measure: Measure,
    has_bounds: bool,
    theme: &Theme,
) -> Sketch {
    let mut all: Vec<Series> = sweep::summarise(rows, measure);
    all.iter_mut().for_each(|series| series.constant = series.constant.filter(|_| has_bounds));
    let (left, right) = span(rows.iter().map(|row| across(variable, row.value)));
    let measured = || span(rows.iter().map(|row| log(row.height(measure))));
    let (low, high) = if has_bounds { log_span(rows, measure) } else { measured() };
    let (low, high, margin) =
        (low.min(high).floor(), (high + 0.05).ceil(), 0.04 * (right - left).max(1.0));
    let place = |value: u64, rounds: f64| {
        let x = remap(
            across(variable, value),
            left - margin..=right + margin,
            f64::from(AXES.left())..=f64::from(AXES.right()),
        );
        let y = remap(log(rounds), low..=high, f64::from(AXES.bottom())..=f64::from(AXES.top()));
        AXES.clamp(pos2(x as f32, y as f32))
    };
    let (mut sketch, small) = (Sketch::default(), TextStyle::plain(13.0, theme.soft_ink));
    for decade in low as u32..=high as u32 {
        let y = place(1, 10_f64.powi(decade.cast_signed())).y;
        sketch.line(pos2(AXES.left(), y), pos2(AXES.right(), y), Stroke::solid(1.0, theme.border));
        let text = if decade < 9 { grouped(10_u64.pow(decade)) } else { format!("1e{decade}") };
        sketch.text(pos2(AXES.left() - 8.0, y), text, TextStyle { align: Align::Max, ..small });
    }
    for point in all.iter().take(1).flat_map(|series| &series.points) {
        let x = place(point.value, 1.0).x;
        sketch.line(pos2(x, AXES.top()), pos2(x, AXES.bottom()), Stroke::solid(1.0, theme.border));
        sketch.text(
            pos2(x, AXES.bottom() + 12.0),
            grouped(point.value),
            TextStyle { align: Align::Center, ..small },
        );
    }
    sketch.text(
        pos2(14.0, 16.0),
        measure.title(),
        TextStyle { bold: true, ..TextStyle::plain(13.0, theme.ink) },
    );
    sketch.text(
        pos2(AXES.center().x, AXES.bottom() + 32.0),
        variable.title(),
        TextStyle::centred(13.0, theme.ink),
    );
    let least = Vec::from_iter(
        sweep::lower_bounds(rows)
            .iter()
            .filter(|_| has_bounds)
            .map(|&(value, rounds)| place(value, rounds)),
    );
    least.windows(2).for_each(|pair| sketch.line(pair[0], pair[1], Stroke::solid(1.3, theme.ink)));
    if let Some(&end) = least.last() {
        sketch.text(end - vec2(0.0, 10.0), LOWER_BOUND, TextStyle { align: Align::Max, ..small });
    }
    let pitch: f32 = (300.0 / all.len() as f32).min(38.0);
    for (index, series) in all.iter().enumerate() {
        draw_series(
            &mut sketch,
            series,
            &place,
            pos2(AXES.right() + 20.0, AXES.top() + 6.0 + pitch * index as f32),
            theme,
        );
    }
    if let Some(flood) = all.iter().find(|series| *series.protocol == SSF_FLOOD) {
        let rivals = all.iter().filter(|series| SETTINGS.contains(&series.protocol));
        for at in rivals.filter_map(|series| crossover(series, flood, &place)) {
            sketch.ring(at, 9.0, Stroke::solid(2.0, theme.ink));
            let style = TextStyle::plain(13.0, theme.ink).bold();
            sketch.text(at + vec2(4.0, 24.0), "beats flooding from here on", style);
        }
    }
    for row in rows.iter().filter(|row| row.trial.informed_at.is_none()) {
        sketch.text(
            place(row.value, row.height(measure)),
            "×",
            TextStyle::centred(17.0, theme.failure),
        );
    }
    let has_fit: bool = all.iter().any(|series| series.constant.is_some());
    let key = [
        rows.iter().any(|row| row.seed > 1).then_some("Solid: median, with least and most"),
        has_fit.then_some("Dashed: the bound, fitted"),
        all.iter().any(|series| series.failed() > 0).then_some("×: a failed run, where it ended"),
    ];
    for (line, text) in key.into_iter().flatten().enumerate() {
        sketch.text(pos2(AXES.right() + 20.0, AXES.bottom() + 16.0 * line as f32), text, small);
    }
    sketch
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
    key: Pos2,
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
    // Each protocol has its own polygon, so that the figure survives black and white.
    let (sides, turn) = [
        (3, 0.0),
        (3, 0.5),
        (4, 0.0),
        (4, 0.125),
        (12, 0.0),
        (5, 0.0),
        (3, 0.25),
        (3, 0.75),
        (6, 0.0),
        (5, 0.5),
        (6, 0.25),
    ][rank(series.protocol) % 11];
    for at in medians.into_iter().chain([key + vec2(5.0, 0.0)]) {
        let corner = |index: u8| {
            at + 5.0
                * Vec2::angled(
                    std::f32::consts::TAU * (f32::from(index) / f32::from(sides) + turn - 0.25),
                )
        };
        sketch.polygon((0..sides).map(corner).collect(), colour, Stroke::NONE);
    }
    let failed = series.failed();
    let failures = if failed > 0 { format!(" ({failed} failed)") } else { String::new() };
    sketch.text(
        key + vec2(16.0, 0.0),
        format!("{}{failures}", series.protocol.title),
        TextStyle::plain(15.0, colour).bold(),
    );
    sketch.text(
        key + vec2(16.0, 15.0),
        fit_in_words(series).unwrap_or_default(),
        TextStyle::plain(11.5, theme.soft_ink),
    );
}
