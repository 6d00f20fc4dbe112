//! One protocol's sweep, with a bar for each value that is split into the run's phases.

use emath::{Align, Rect, pos2, vec2};

use crate::lab::sweep::{Row, Sweep};
use crate::scene::Theme;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::sim::node::phase::PhaseKind;
use crate::sim::protocols::{Entry, Sight};
use crate::words::grouped;

const BARS: Rect = Rect { min: pos2(70.0, 72.0), max: pos2(470.0, 392.0) };
const KEY_LEFT: f32 = 580.0;
const TEXT_SIZE: f32 = 15.0;

/// The phase's term in the paper's bound, with the statement that gives it.
fn term(phase: &PhaseKind, protocol: &Entry) -> &'static str {
    let is_alone: bool = protocol.sight == Sight::OwnPosition;
    match phase.name {
        _ if phase.paper.is_empty() => "",
        "collect" if is_alone => "k lg N",
        "collect" => "k lg Δ, by Proposition 3",
        "tournament" => "lg g, by Proposition 6",
        "gather" => "k, by Proposition 4",
        "push" if is_alone => "n + k, by Proposition 5",
        "push" => "D + k, by Proposition 5",
        "waves" => "D lg² n, by Proposition 8",
        "threads" => "n lg N, by Proposition 10",
        "roll-call" => "n, by Proposition 11",
        "wake" | "announcements" => "a constant",
        "stage-1" | "token-elimination" => "n lg n, by Lemma 4",
        "spreading" => "(n + k) lg n, by Theorem 1",
        "pulling-walk" => "n + k",
        _ => "n",
    }
}

/// Of several seeds, each bar is the median run's. The scale is linear.
pub fn draw(sweep: &Sweep, rows: &[Row], theme: &Theme) -> Sketch {
    fn median(rows: &[Row]) -> &Row {
        let mut sorted: Vec<&Row> = rows.iter().collect();
        sorted.sort_by_key(|row| row.trial.rounds);
        sorted[sorted.len() / 2]
    }
    let shown: Vec<&Row> = rows.chunk_by(|a, b| a.value == b.value).map(median).collect();
    let mut kinds: Vec<&PhaseKind> = Vec::new();
    for &(kind, _) in shown.iter().rev().flat_map(|row| &row.phases) {
        kinds.extend((!kinds.contains(&kind)).then_some(kind));
    }
    let colour = |kind: &PhaseKind| {
        let rank: usize = kinds.iter().position(|&known| known == kind).unwrap_or(0);
        theme.tokens.get(rank).copied().unwrap_or(theme.reception)
    };
    let (mut sketch, protocol) = (Sketch::default(), shown[0].protocol);
    let (plain, soft) =
        (TextStyle::plain(TEXT_SIZE, theme.ink), TextStyle::plain(13.0, theme.soft_ink));
    sketch.text(pos2(14.0, 16.0), format!("{}: {}", protocol.title, protocol.bound), plain.bold());
    let measure: String = crate::words::uncapitalised(sweep.measure().title());
    sketch.text(pos2(14.0, 54.0), format!("{}, and the {measure}", sweep.variable.title()), soft);
    let longest: f32 = shown.iter().map(|row| row.trial.rounds).max().unwrap_or(0).max(1) as f32;
    let pitch: f32 = (BARS.height() / sweep.values.len() as f32).min(80.0);
    for (index, row) in shown.iter().enumerate() {
        let mut at = BARS.min + vec2(0.0, pitch * (index as f32 + 0.5));
        sketch.text(at - vec2(10.0, 0.0), grouped(row.value), plain.bold().aligned(Align::Max));
        for &(kind, rounds) in &row.phases {
            let size = vec2(BARS.width() * rounds as f32 / longest, 0.7 * pitch);
            sketch.rect(
                Rect::from_min_size(at - vec2(0.0, size.y / 2.0), size),
                0.0,
                colour(kind),
                Stroke::NONE,
            );
            at.x += size.x;
        }
        let (total, ink) = match row.trial.informed_at {
            Some(_) => (grouped(row.trial.rounds), theme.ink),
            None => ("fails".to_owned(), theme.failure),
        };
        sketch.text(at + vec2(8.0, 0.0), total, TextStyle::plain(TEXT_SIZE, ink));
    }
    let last: &Row = shown[shown.len() - 1];
    sketch.text(pos2(KEY_LEFT, 54.0), "Share of the last bar, and the paper's bound", soft);
    for (index, &kind) in kinds.iter().enumerate() {
        let at = pos2(KEY_LEFT, BARS.top() + 14.0 + 45.0 * index as f32);
        sketch.rect(
            Rect::from_center_size(at + vec2(7.0, 0.0), vec2(14.0, 14.0)),
            2.0,
            colour(kind),
            Stroke::NONE,
        );
        let rounds = last.phases.iter().find(|phase| phase.0 == kind).map_or(0, |phase| phase.1);
        let share: f64 = 100.0 * rounds as f64 / last.trial.rounds.max(1) as f64;
        let share: String =
            if rounds > 0 && share < 1.0 { "under 1".to_owned() } else { format!("{share:.0}") };
        sketch.text(at + vec2(22.0, 0.0), format!("{}: {share}%", kind.title), plain.bold());
        sketch.text(at + vec2(22.0, 18.0), term(kind, protocol), soft);
    }
    sketch
}
