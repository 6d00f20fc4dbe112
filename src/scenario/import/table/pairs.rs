//! Cells that hold a whole position: `[40, 80]`, `(1.5 2 0)`, `52.52, 13.40`, `POINT (10 60)`.

use super::row::{Row, Table, first_repeat};
use crate::scenario::InputError;
use crate::scenario::fields::{Field, names_both_coordinates, names_position};
use crate::scenario::import::numbers::{is_missing, looks_numeric, whole};
use crate::words::excerpt;

const SAMPLE_LINES: usize = 200;

/// The two or three things in the brackets.
pub fn parts(cell: &str) -> Option<Vec<String>> {
    let marks = ["POINT Z", "POINT", "Point"];
    let cell = marks.iter().find_map(|mark| cell.strip_prefix(mark)).unwrap_or(cell).trim_start();
    let inside = cell.strip_prefix(['[', '(', '{'])?.strip_suffix([']', ')', '}'])?.trim();
    // A comma alone may be a decimal one, so it is tried late.
    let split = |mark: &str| {
        let parts = inside.split(mark).map(|part| part.trim().trim_matches('"'));
        let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).take(4).collect();
        let is_bare = |part: &&str| !part.contains(char::is_whitespace) && !part.ends_with(',');
        ((2..=3).contains(&parts.len()) && parts.iter().all(is_bare)).then_some(parts)
    };
    let parts = [";", ", ", " ", ","].into_iter().find_map(split)?;
    Some(parts.into_iter().map(str::to_owned).collect())
}

pub fn pair(cell: &str) -> Option<Vec<String>> {
    // With no brackets, `1,5` is one number and no pair.
    let bare = || {
        let (first, second) = cell.split_once(',').filter(|_| !looks_numeric(cell))?;
        let both = [first.trim(), second.trim()];
        both.into_iter().all(looks_numeric).then(|| both.map(str::to_owned).to_vec())
    };
    let is_coordinate = |part: &String| looks_numeric(part) || is_missing(part);
    parts(cell).filter(|parts| parts.iter().all(is_coordinate)).or_else(bare)
}

pub fn has_pair(row: &Row) -> bool {
    row.cells.iter().any(|cell| pair(cell).is_some())
}

/// How many more brackets `text` opens than it closes.
pub fn left_open(text: &str) -> isize {
    text.matches(['[', '(', '{']).count() as isize - text.matches([']', ')', '}']).count() as isize
}

/// Refuses code that is no plain list. Read as a table with no header, it would lose most nodes.
pub fn refuse_code(table: &Table) -> Result<(), InputError> {
    if table.header.is_some() {
        return Ok(());
    }
    // One stray bracket may be part of a name, as in `1)`.
    let is_cut = |row: &&Row| {
        let depths = || row.cells.iter().map(|cell| left_open(cell));
        depths().any(isize::is_positive) && depths().any(isize::is_negative)
    };
    if let Some(row) = table.rows.iter().find(is_cut) {
        let cause = "the brackets here hold neither a position nor a list that sinrlab reads; write \
                     a plain list, as in `pos = [(0, 0), (1, 5)]`, or CSV with the header `id,x,y`";
        return Err(InputError::at_line(row.line, cause));
    }
    let has_several = |row: &&Row| row.cells.iter().filter_map(|cell| pair(cell)).count() > 1;
    match pair_column(table).and_then(|_| table.rows.iter().find(has_several)) {
        Some(row) => Err(InputError::at_line(
            row.line,
            "the row has several pairs; give each node a row of its own, or add a header that \
             calls one column `position`",
        )),
        None => Ok(()),
    }
}

/// Gives each number of a pair its own column, unless the table has coordinates besides.
pub fn spread(table: &mut Table, notices: &mut Vec<String>) {
    let Some(index) = pair_column(table) else { return };
    let counts = table.rows.iter().filter_map(|row| Some(pair(row.cell(index))?.len()));
    let count = counts.max().unwrap_or(2);
    if table.header.is_none() {
        table.header = Some(made_up_header(table, index));
        for row in table.rows.iter_mut().filter(|row| index > 0 && !row.cells.is_empty()) {
            row.cells[0] = row.cells[0].trim_end_matches(':').to_owned();
        }
        notices.push("the table has no header; read its pairs as x and y".to_owned());
    }
    if let Some(header) = table.header.as_mut().filter(|it| !names_both_coordinates(&it.cells)) {
        let heading = header.cell(index).to_owned();
        if !names_position(&heading) {
            notices.push(format!("read the pairs in {} as positions", excerpt(&heading)));
        }
        let lower = heading.to_lowercase();
        let names: [&str; 3] = match (lower.find("lat"), lower.find("lon").or(lower.find("lng"))) {
            (Some(north), Some(east)) if north < east => ["latitude", "longitude", "z"],
            (Some(_), Some(_)) => ["longitude", "latitude", "z"],
            _ => ["x", "y", "z"],
        };
        header.cells.splice(index..=index, names.into_iter().take(count).map(str::to_owned));
    }
    for row in table.rows.iter_mut().filter(|row| index < row.cells.len()) {
        let mut cells = pair(row.cell(index)).unwrap_or_else(|| vec![row.cell(index).to_owned()]);
        cells.resize(count, String::new());
        row.cells.splice(index..=index, cells);
    }
}

fn pair_column(table: &Table) -> Option<usize> {
    let sample = &table.rows[..table.rows.len().min(SAMPLE_LINES)];
    let holds = |index: usize, test: &dyn Fn(&str) -> bool| {
        let filled = || sample.iter().map(|row| row.cell(index)).filter(|cell| !is_missing(cell));
        2 * filled().filter(|cell| test(cell)).count() > filled().count()
    };
    let width = table.header.as_ref().map_or(table.width(), |header| header.cells.len());
    let columns: Vec<usize> =
        (0..width).filter(|&index| holds(index, &|cell| pair(cell).is_some())).collect();
    let numeric_below = |end: usize| (0..end).filter(|&at| holds(at, &looks_numeric)).count();
    let Some(header) = &table.header else {
        // A grid's nodes are often called by row and column, with their coordinates after that.
        let is_name = |index: usize| {
            let most = if index == 0 { usize::MAX } else { table.rows.len() };
            let is_count = |part: &String| whole(part).is_some_and(|part| part as usize <= most);
            let varies = |at: usize| sample.iter().any(|row| row.cell(at) != sample[0].cell(at));
            let after = [index + 1, index + 2];
            after.iter().all(|&at| holds(at, &looks_numeric))
                && after.into_iter().any(varies)
                && holds(index, &|cell| pair(cell).is_some_and(|parts| parts.iter().all(is_count)))
        };
        return columns.first().copied().filter(|&at| numeric_below(at) < 2 && !is_name(at));
    };
    let headed = |test: &dyn Fn(&str) -> bool| {
        columns.iter().copied().find(|&index| test(header.cell(index)))
    };
    if names_both_coordinates(&header.cells) {
        // As in `id x y` above `1 (40, 80)`.
        return headed(&|heading| Field::named(heading).is_some_and(Field::is_coordinate));
    }
    headed(&names_position).or(columns.first().copied().filter(|_| columns.len() == 1))
}

/// What comes before the pair is taken for ids, if it differs from row to row, and words after it
/// for names.
fn made_up_header(table: &Table, pair_index: usize) -> Row {
    let mut headings: Vec<String> =
        (1..=table.width()).map(|number| format!("column {number}")).collect();
    headings[pair_index] = "position".to_owned();
    let before = (0..pair_index).find(|&index| first_repeat(&table.rows, index).is_none());
    if let Some(index) = before {
        headings[index] = "id".to_owned();
    }
    let cells = |index: usize| table.rows.iter().map(move |row| row.cell(index));
    let has_words = |&index: &usize| {
        cells(index).any(|cell| cell.starts_with(char::is_alphabetic) && !is_missing(cell))
            && !cells(index).any(looks_numeric)
    };
    if let Some(index) = (pair_index + 1..headings.len()).find(has_words) {
        headings[index] = "name".to_owned();
    }
    Row::new(table.rows[0].line, headings)
}
