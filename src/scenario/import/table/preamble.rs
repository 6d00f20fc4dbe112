//! Lines of numbers above a table with no header that are no nodes: counts, settings, column numbers.

use super::numbers::{value, whole};
use super::rows::Row;
use crate::words::excerpt;

const MOST_LINES: usize = 5;
const SETTINGS: [&str; 14] = [
    "area",
    "bounds",
    "count",
    "dim",
    "dimension",
    "dimensions",
    "field",
    "grid",
    "nodes",
    "radius",
    "range",
    "size",
    "terrain",
    "width",
];

const HEADER: &str = "a header of numbers";
const COUNT: &str = "a count and settings";

enum Verdict {
    Node,
    /// It stays, since a node could well be written so.
    Perhaps(&'static str),
    NoNode(&'static str),
}

pub fn remove(rows: &mut Vec<Row>, notices: &mut Vec<String>) {
    for _ in 0..MOST_LINES {
        let Some((first, rest)) = rows.split_first() else { return };
        let (line, text) = (first.line, excerpt(&first.cells.join(" ")));
        match judge(first, rest) {
            Verdict::Node => return,
            Verdict::Perhaps(what) => {
                return notices.push(format!(
                    "read line {line}, {text}, as a node; if it is {what}, remove it"
                ));
            }
            Verdict::NoNode(what) => {
                notices.push(format!(
                    "skipped line {line}, {text}, which looks like {what}; if it is a node, put a \
                     header above it"
                ));
                rows.remove(0);
            }
        }
    }
}

/// `3.0` is not: whoever writes that writes every coordinate so.
fn is_bare(cell: &str) -> bool {
    !cell.is_empty() && cell.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit())
}

fn judge(first: &Row, rest: &[Row]) -> Verdict {
    let Some(last) = rest.last() else { return Verdict::Node };
    let width = last.cells.len();
    let more_settings = rest.iter().take_while(|row| row.cells.len() != width).count();
    let body = Body(&rest[more_settings..]);
    let word = first.cell(0).trim_end_matches([':', '=']).to_lowercase();
    if SETTINGS.contains(&word.as_str()) && value(last.cell(0)).is_some() {
        return Verdict::NoNode("settings");
    }
    if first.cells.len() == width {
        return if more_settings > 0 { Verdict::Node } else { judge_as_wide(first, &body) };
    }
    let is_even = body.0.iter().all(|row| row.cells.len() == width);
    let states_count = first.cells.iter().any(|cell| body.is_counted_by(cell));
    let is_plain = first.cells.iter().all(|cell| is_bare(cell));
    let is_settings = if first.cells.len() < width {
        first.cells.iter().any(|cell| is_bare(cell)) || value(first.cell(0)).is_none()
    } else {
        // A node may have a z that the others lack.
        let stands_out = body.is_counted_by(first.cell(0))
            || (is_plain && (states_count || body.has_decimals(width.saturating_sub(1))));
        (stands_out && body.0.len() > 1) || (is_plain && first.cells.len() > width + 1)
    };
    let is_next_id = body.is_continued_by(first.cell(0)) && !body.is_counted_by(first.cell(0));
    match () {
        () if !is_even || !is_settings || is_next_id => Verdict::Node,
        () if states_count => Verdict::NoNode(COUNT),
        () => Verdict::NoNode("settings"),
    }
}

/// A line as wide as the nodes must stand out in its values, or in how they are written.
fn judge_as_wide(first: &Row, body: &Body<'_>) -> Verdict {
    let (count, width) = (body.0.len(), first.cells.len());
    let numbers: Vec<&String> = first.cells.iter().skip_while(|cell| cell.is_empty()).collect();
    let counts_from =
        |start: usize| (start..).zip(&numbers).all(|(at, cell)| **cell == at.to_string());
    if numbers.len() + 1 == width && counts_from(0) && !body.0[0].cell(0).is_empty() {
        return Verdict::NoNode(HEADER);
    }
    if count < 2 || !is_bare(first.cell(0)) {
        return Verdict::Node;
    }
    let ids: Option<Vec<u32>> = body.ids().filter(|_| width > 2);
    let own = whole(first.cell(0)).unwrap_or(u32::MAX);
    let repeats_id = ids.as_ref().is_some_and(|ids| ids.contains(&own));
    let has_ids =
        width > 2 && body.0.iter().all(|row| is_bare(row.cell(0)) || value(row.cell(0)).is_none());
    let coordinates = if ids.is_some() || has_ids { 1..3 } else { 0..2 };
    let is_plain = first.cells.iter().all(|cell| is_bare(cell));
    let is_written_otherwise =
        coordinates.clone().all(|index| is_bare(first.cell(index)) && body.has_decimals(index));
    let is_next_id = ids.is_some() && body.is_continued_by(first.cell(0));
    if counts_from(0) || counts_from(1) {
        let is_tiny = coordinates.clone().all(|index| body.extent(index).1 >= 10.0 * width as f64);
        let is_far = coordinates.clone().all(|index| body.extent(index).0 >= 4.0 * width as f64);
        let is_above_names = body.0.iter().all(|row| value(row.cell(0)).is_none());
        // Small numbers alone prove nothing: a first node often lies near the origin.
        return match own {
            _ if repeats_id || is_above_names => Verdict::NoNode(HEADER),
            _ if is_written_otherwise && is_far && !is_next_id => Verdict::NoNode(HEADER),
            0 if is_written_otherwise || (width > 3 && !is_next_id) => Verdict::NoNode(HEADER),
            0 => Verdict::Perhaps(HEADER),
            _ if is_tiny || is_far || is_written_otherwise => Verdict::Perhaps(HEADER),
            _ => Verdict::Node,
        };
    }
    if body.is_counted_by(first.cell(0)) {
        let (low, high) = body.extent(0);
        let bounds = |index: usize| value(first.cell(index)) >= Some(body.extent(index).1);
        let is_sure = match &ids {
            Some(ids) => {
                repeats_id
                    || (ids.is_sorted() && is_written_otherwise && coordinates.clone().all(bounds))
            }
            None if has_ids => is_written_otherwise && coordinates.clone().all(bounds),
            None => {
                let is_small = count > 2 && low > f64::from(own) && high > 5.0 * count as f64;
                body.has_decimals(0) || (is_plain && is_small)
            }
        };
        let is_in_order = |step: i64| body.ids().is_some() && body.steps_from(own, step);
        return match () {
            () if is_sure => Verdict::NoNode(COUNT),
            () if is_plain && coordinates.clone().all(bounds) => Verdict::Perhaps(COUNT),
            () if !is_plain || is_in_order(-1) || is_in_order(1) => Verdict::Node,
            () => Verdict::Perhaps(COUNT),
        };
    }
    let states_count = first.cells.iter().any(|cell| is_bare(cell) && body.is_counted_by(cell));
    match () {
        () if is_next_id || !is_written_otherwise => Verdict::Node,
        () if states_count && count > 2 => Verdict::NoNode(COUNT),
        () if repeats_id => Verdict::NoNode("settings"),
        () if first.cells.iter().all(|cell| value(cell) > Some(0.0)) => {
            Verdict::Perhaps("settings")
        }
        () => Verdict::Node,
    }
}

/// The rows below the one in question.
struct Body<'a>(&'a [Row]);

impl Body<'_> {
    fn is_counted_by(&self, cell: &str) -> bool {
        whole(cell).is_some_and(|count| count as usize == self.0.len())
    }

    /// All but the odd round number.
    fn has_decimals(&self, index: usize) -> bool {
        let bare = self.0.iter().filter(|row| is_bare(row.cell(index))).count();
        10 * bare < self.0.len() && value(self.0[0].cell(index)).is_some()
    }

    fn extent(&self, index: usize) -> (f64, f64) {
        let values = self.0.iter().filter_map(|row| value(row.cell(index)));
        values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
    }

    /// The first column, if it is consecutive whole numbers in any order.
    fn ids(&self) -> Option<Vec<u32>> {
        let ids: Vec<u32> = self.0.iter().map(|row| whole(row.cell(0))).collect::<Option<_>>()?;
        let mut sorted = ids.clone();
        sorted.sort_unstable();
        sorted.windows(2).all(|two| two[1] - two[0] == 1).then_some(ids)
    }

    /// Whether `cell` is the id just before or after the others.
    fn is_continued_by(&self, cell: &str) -> bool {
        let (low, high) = self.extent(0);
        self.ids().is_some() && value(cell).is_some_and(|id| id == low - 1.0 || id == high + 1.0)
    }

    fn steps_from(&self, id: u32, step: i64) -> bool {
        whole(self.0[0].cell(0)).is_some_and(|next| i64::from(next) == i64::from(id) + step)
    }
}
