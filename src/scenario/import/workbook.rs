//! The first sheet of an Excel workbook (`.xlsx`), as a text with a line for each of its rows.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;
use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use csv::{QuoteStyle, WriterBuilder};
use quick_xml::events::Event;
use zip::ZipArchive;

use super::foreign::{SAVE_AS_TABLE, refusal};
use super::numbers::looks_numeric;
use super::packed::{UNPACK, too_large};
use super::table::{DATE_MARK, MAX_COLUMNS, MAX_LINE_BYTES, MAX_ROWS, too_wide};
use crate::scenario::InputError;
use crate::scenario::fields::Field;
use crate::scenario::limits::MAX_FILE_BYTES;
use crate::words::{counted, excerpt, grouped};

const MAX_PARTS: usize = 10_000;
const MAX_TAGS: usize = 6_000_000;
const MAX_STYLE_TAGS: usize = 200_000;
/// Stands for a formula that a script wrote and no spreadsheet has worked out.
pub const UNCOMPUTED: &str = "formula with no value";

/// Each row's filled cells by their columns, both counted from 0.
type Cells = BTreeMap<u32, Vec<(u32, String)>>;

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Tabs part the cells.
pub fn first_sheet(bytes: &[u8], notices: &mut Vec<String>) -> Result<String, InputError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_kind(&mut archive)?;
    check_parts(&mut archive, notices)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = book.sheets_metadata();
    let first = sheets
        .iter()
        .find(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let name = first.ok_or_else(|| InputError::new("the workbook has no sheet"))?.name.clone();
    if sheets.len() > 1 {
        let others = counted(sheets.len() - 1, "other sheet");
        notices.push(format!("read the sheet {}, and ignored {others}", excerpt(&name)));
    }
    text(&cells(&mut book, &name)?, &name)
}

fn damaged(cause: impl Display) -> InputError {
    InputError::new(format!("this workbook or zip archive is damaged: {cause}"))
}

fn check_kind(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<(), InputError> {
    if archive.len() > MAX_PARTS {
        return Err(InputError::new(format!("the archive has over {} parts", grouped(MAX_PARTS))));
    }
    let names: Vec<String> = (0..archive.len())
        .filter_map(|index| Some(lower_name(archive.by_index_raw(index).ok()?.name_raw())))
        .collect();
    let has = |ending: &str| names.iter().any(|name| name.ends_with(ending));
    Err(match () {
        () if has("workbook.xml") => return Ok(()),
        () if has("workbook.bin") => refusal("a binary Excel workbook (.xlsb)", SAVE_AS_TABLE),
        () if has("content.xml") => refusal("an OpenDocument file (.ods)", SAVE_AS_TABLE),
        () if has(".iwa") => refusal("a Numbers workbook", SAVE_AS_TABLE),
        () if has(".kml") => refusal("packed KML (.kmz)", "convert its points to GeoJSON or CSV"),
        () => refusal("a zip archive", UNPACK),
    })
}

fn lower_name(name: &[u8]) -> String {
    String::from_utf8_lossy(name).to_ascii_lowercase()
}

/// The library trusts a workbook, and an archive may lie about its sizes, so each part is measured.
/// Nor does the library tell of hidden rows.
fn check_parts(
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    notices: &mut Vec<String>,
) -> Result<(), InputError> {
    let (mut room, mut tags): (u64, usize) = (MAX_FILE_BYTES, 0);
    let (mut bytes, mut hides_rows): (Vec<u8>, bool) = Default::default();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let is_styles = lower_name(part.name_raw()).ends_with("styles.xml");
        bytes.clear();
        part.take(room + 1).read_to_end(&mut bytes).map_err(damaged)?;
        room = room.checked_sub(bytes.len() as u64).ok_or_else(too_large)?;
        tags += bytes.iter().filter(|&&byte| byte == b'<').count();
        if tags > MAX_TAGS || (is_styles && are_vast_styles(&bytes)) {
            return Err(InputError::new(
                "the workbook has too many cells, texts or styles; save the sheet as CSV",
            ));
        }
        hides_rows |= has_hidden_row(&bytes);
    }
    if hides_rows {
        let notice = "the workbook has hidden or filtered rows, which are read like any other; delete those that are no nodes";
        notices.push(notice.to_owned());
    }
    Ok(())
}

fn has_hidden_row(part: &[u8]) -> bool {
    let mut reader = quick_xml::Reader::from_reader(part);
    let mut events = std::iter::from_fn(|| reader.read_event().ok().filter(|it| *it != Event::Eof));
    events.any(|event| match event {
        Event::Start(tag) if tag.local_name().as_ref() == "row" => {
            let hidden = tag.try_get_attribute("hidden").ok().flatten();
            hidden.is_some_and(|hidden| ["1", "true"].contains(&&*hidden.value))
        }
        _ => false,
    })
}

/// Each style gets its own copy of a font's name and a number's format, however long those are.
fn are_vast_styles(bytes: &[u8]) -> bool {
    let mut reader = quick_xml::Reader::from_reader(bytes);
    let (mut tags, mut longest): (usize, usize) = (0, 0);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                // The first is long with its namespaces, and is not copied.
                longest = if tags == 0 { 0 } else { longest.max(tag.len()) };
                tags += 1;
            }
            Ok(Event::Eof) => return false,
            Err(_) => return bytes.len() > MAX_LINE_BYTES,
            Ok(_) => {}
        }
        if tags > MAX_STYLE_TAGS || tags as u64 * longest as u64 > MAX_FILE_BYTES {
            return true;
        }
    }
}

/// One at a time, since a whole range would take memory for every empty cell within it.
fn cells(book: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Result<Cells, InputError> {
    let mut reader = book.worksheet_cells_reader(sheet).map_err(damaged)?;
    let (mut rows, mut size): (Cells, u64) = Default::default();
    let mut three_decimals: BTreeSet<(u32, u32)> = BTreeSet::new();
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let (row, column) = cell.pos;
        let text = match cell.value {
            DataRef::Empty if cell.formula.is_some() => UNCOMPUTED.to_owned(),
            _ => spelt(&cell.value),
        };
        size += text.len() as u64;
        if size > MAX_FILE_BYTES {
            return Err(too_large());
        } else if text.trim().is_empty() {
            continue;
        } else if row as usize >= MAX_ROWS {
            let cause = format!("the sheet has over {} rows", grouped(MAX_ROWS));
            return Err(InputError::at_line(row as usize + 1, cause));
        }
        let cells = rows.entry(row).or_default();
        if cells.len() == MAX_COLUMNS {
            return Err(too_wide(row as usize + 1));
        }
        let has_three = text.split_once('.').is_some_and(|halves| halves.1.len() == 3);
        if has_three && matches!(cell.value, DataRef::Float(_)) {
            three_decimals.insert(cell.pos);
        }
        cells.push((column, text));
    }
    pad_decimals(&mut rows, &three_decimals);
    Ok(rows)
}

/// Beside a text such as `1,5`, the point of the number 1.234 would be taken for a thousands mark.
fn pad_decimals(rows: &mut Cells, three_decimals: &BTreeSet<(u32, u32)>) {
    let all = || rows.values().flatten();
    if !all().any(|(_, text)| text.contains(',') && looks_numeric(text)) {
        return;
    }
    let names = all().filter(|cell| matches!(Field::named(&cell.1), Some(Field::Id | Field::Name)));
    let names: BTreeSet<u32> = names.map(|cell| cell.0).collect();
    for (&row, cells) in rows {
        for (column, text) in cells {
            if three_decimals.contains(&(row, *column)) && !names.contains(column) {
                text.push('0');
            }
        }
    }
}

fn spelt(value: &DataRef<'_>) -> String {
    let one_line = |text: &str| text.replace(|letter: char| letter.is_control(), " ");
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            one_line(text)
        }
        DataRef::SharedString(text) => one_line(text),
        DataRef::Bool(truth) => truth.to_string(),
        // Excel makes a date of `1.5`, and its number is then no coordinate.
        DataRef::DateTime(date) => format!("{DATE_MARK}{}", date.as_f64()),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

fn text(rows: &Cells, sheet: &str) -> Result<String, InputError> {
    let left = rows.values().flatten().map(|cell| cell.0).min().ok_or_else(|| {
        InputError::new(format!(
            "the first sheet, {}, is empty; move the sheet of positions to the front",
            excerpt(sheet)
        ))
    })?;
    // One column holds lines of text. With more, quotes keep a name such as `#A` from being a comment.
    let is_one_column = rows.values().flatten().all(|cell| cell.0 == left);
    let mut text = (WriterBuilder::new().delimiter(b'\t').flexible(true))
        .quote_style(if is_one_column { QuoteStyle::Never } else { QuoteStyle::Always })
        .from_writer(Vec::new());
    for row in 0..=rows.keys().last().copied().unwrap_or(0) {
        let mut placed: Vec<&str> = vec![" "];
        for (column, cell) in rows.get(&row).into_iter().flatten() {
            let index = (column - left) as usize;
            if index >= MAX_COLUMNS {
                return Err(too_wide(row as usize + 1));
            }
            placed.resize(placed.len().max(index + 1), "");
            placed[index] = cell;
        }
        text.write_record(placed).map_err(damaged)?;
    }
    String::from_utf8(text.into_inner().map_err(damaged)?).map_err(damaged)
}
