//! The look of an entry in the event log.

use ecolor::Color32;

use crate::explain::log::LogEntry;
use crate::scene::Theme;
use crate::scene::shape::TextStyle;
use crate::sim::Round;

/// Trouble stands out, and what comes after round `now` is faint.
pub fn style(entry: &LogEntry, now: Round, size: f32, theme: &Theme) -> TextStyle {
    let colour: Color32 = match (entry.is_trouble(), entry.round > now) {
        (true, _) => theme.failure,
        (_, true) => theme.soft_ink,
        _ => theme.ink,
    };
    TextStyle { bold: entry.is_major(), ..TextStyle::plain(size, colour) }
}

/// The entries of round `now` are lit.
pub fn fill(entry: &LogEntry, now: Round, theme: &Theme) -> Option<Color32> {
    (entry.round == now).then(|| theme.lit())
}
