//! Lines of numbers above a table with no header that are no nodes: counts, settings, column numbers.

use super::pairs;
use super::row::Row;
use crate::scenario::import::numbers::{looks_numeric, value, whole};
use crate::words::excerpt;

const MAX_LINES: usize = 5;

pub fn remove(rows: &mut Vec<Row>, notices: &mut Vec<String>) {
    for _ in 0..MAX_LINES {
        let [first, below @ ..] = &rows[..] else { return };
        let (line, text) = (first.line, excerpt(&first.cells.join(" ")));
        match judge(first, below) {
            Verdict::Node => return,
            Verdict::Doubtful => {
                return notices.push(format!(
                    "read line {line}, {text}, as a node; if it is a count, settings or column \
                     numbers, remove it"
                ));
            }
            Verdict::NoNode => {
                notices.push(format!(
                    "skipped line {line}, {text}, which looks like a count, settings or column \
                     numbers; if it is a node, put a header above it"
                ));
                rows.remove(0);
            }
        }
    }
}

enum Verdict {
    Node,
    /// It stays, since a node could well be written so.
    Doubtful,
    NoNode,
}

/// `3.0` is not: whoever writes that writes every coordinate so.
fn is_integer(cell: &str) -> bool {
    cell.parse::<i64>().is_ok()
}

fn judge(first: &Row, below: &[Row]) -> Verdict {
    let Some(last) = below.last().filter(|_| !pairs::has_pair(first)) else { return Verdict::Node };
    let width = last.cells.len();
    // More lines of settings may follow this one.
    let nodes = &below[below.iter().take_while(|row| row.cells.len() != width).count()..];
    let starts = || nodes.iter().map(|row| whole(row.cell(0)));
    let has_ids = width > 2 && starts().all(|id| id.is_some());
    let own_id = whole(first.cell(0)).filter(|_| has_ids);
    let repeats_id = own_id.is_some() && starts().any(|id| id == own_id);
    let is_adjacent = |id: Option<u32>| id.zip(own_id).is_some_and(|(a, b)| a.abs_diff(b) == 1);
    let is_next_id = !repeats_id && starts().any(is_adjacent);
    let is_count = |cell: &str| is_integer(cell) && whole(cell) == Some(nodes.len() as u32);
    let are_integers = first.cells.iter().all(|cell| is_integer(cell) || !looks_numeric(cell));
    let starts_otherwise =
        nodes.iter().all(|row| looks_numeric(row.cell(0)) != looks_numeric(first.cell(0)));
    let has_decimals = |at: usize| nodes.iter().all(|row| row.cell(at).contains(['.', ',']));
    let is_named_setting = starts_otherwise && is_setting_name(first.cell(0));
    if first.cells.len() != width {
        let is_settings = if first.cells.len() < width {
            starts_otherwise || (are_integers && !is_next_id)
        } else {
            // A node may have a name or a z that the others lack.
            first.cells.iter().all(|cell| is_integer(cell))
                && !is_next_id
                && (0..width).any(has_decimals)
        };
        let is_even = nodes.iter().all(|row| row.cells.len() == width);
        let is_skipped = is_settings
            || is_named_setting
            || (is_count(first.cell(0)) && !is_next_id && nodes.len() > 1);
        return if is_even && is_skipped { Verdict::NoNode } else { Verdict::Node };
    }
    let numbers = || first.cells.iter().skip_while(|cell| cell.is_empty());
    let counts_from = |start: usize| (start..).zip(numbers()).all(|(at, it)| *it == at.to_string());
    // Integers stand out above a column that has none.
    let stands_out = nodes.len() > 1
        && is_integer(first.cell(0))
        && (has_decimals(0) || (are_integers && (1..width).any(has_decimals)));
    let states_count = nodes.len() > 1 && !is_next_id && first.cells.iter().any(|it| is_count(it));
    if counts_from(0) && (stands_out || starts_otherwise || repeats_id)
        || (repeats_id && (counts_from(1) || is_count(first.cell(0))))
        || (stands_out && is_count(first.cell(0)) && !is_next_id)
        || is_named_setting
    {
        Verdict::NoNode
    } else if counts_from(0)
        || (!is_next_id && (counts_from(1) || (are_integers && states_count)))
        || (stands_out
            && are_integers
            && !has_ids
            && first.cells.iter().all(|cell| value(cell) > Some(0.0)))
    {
        Verdict::Doubtful
    } else {
        Verdict::Node
    }
}

fn is_setting_name(cell: &str) -> bool {
    const NAMES: &str = "area bounds count dim dimension dimensions field grid nodes radius range size terrain width";
    NAMES.split(' ').any(|name| cell.trim_end_matches([':', '=']).eq_ignore_ascii_case(name))
}
