//! JSON as a table: a list of objects or of pairs, or an object that holds one or maps ids to them.

mod document;
mod geojson;

use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use self::document::{Document, Object, parse};
use super::table::{self, MAX_COLUMNS, Row, Table};
use crate::scenario::InputError;
use crate::scenario::draft::Draft;
use crate::scenario::fields::{ColumnChoice, Field, names_both_coordinates, names_position};
use crate::scenario::ron_text::LineIndex;
use crate::words::{excerpt, listed};

pub fn is_valid(text: &str) -> bool {
    text.trim_start().starts_with(['[', '{']) && serde_json::from_str::<IgnoredAny>(text).is_ok()
}

/// Whether it was meant as JSON, and should be refused as such. It may stand under a comment.
pub fn resembles(text: &str) -> bool {
    let is_remark = |line: &&str| {
        line.is_empty() || ["//", "#", "```"].iter().any(|mark| line.starts_with(mark))
    };
    let code = text.lines().map(str::trim_start).skip_while(is_remark);
    let mut letters = code.flat_map(str::chars).filter(|letter| !letter.is_whitespace());
    matches!(
        (letters.next(), letters.next()),
        (Some('{'), _) | (Some('['), None | Some('[' | '{' | '"' | ']' | '/'))
    )
}

pub fn read(text: &str, choice: Option<&ColumnChoice>) -> Result<Draft, InputError> {
    let (mut document, mut notices) = (Document(LineIndex::new(text)), Vec::new());
    let whole: &RawValue = parse(text, || 1)?;
    let table = document.table(whole, true, &mut notices)?;
    table::interpret(table, choice, notices)
}

impl<'a> Document<'a> {
    fn table(
        &mut self,
        value: &'a RawValue,
        is_outermost: bool,
        notices: &mut Vec<String>,
    ) -> Result<Table, InputError> {
        if !value.get().starts_with('{') {
            let (line, list) = (self.line_of(value), self.list(value)?);
            return match list.iter().find(|entry| entry.get() != "null") {
                Some(first) if is_list(first) => self.rows_of_lists(&list, notices),
                Some(first) if self.object(first).is_ok_and(|first| is_shape(&first)) => {
                    geojson::table(self, &list, None, notices)
                }
                _ => self.rows_of_objects(line, list.into_iter().map(|node| (None, node))),
            };
        }
        let object = self.object(value)?;
        if geojson::recognises(&object) {
            return geojson::table(self, &[value], object.get("crs"), notices);
        }
        let keys: Vec<String> = object.0.iter().map(|field| field.0.clone()).collect();
        let is_column =
            |field: &(String, &RawValue)| is_list(field.1) && Field::named(&field.0).is_some();
        let headings: Vec<String> =
            object.0.iter().filter(|field| is_column(field)).map(|field| field.0.clone()).collect();
        let has_columns = names_both_coordinates(&headings);
        let positions = keys.iter().position(|key| names_position(key));
        // Beside the positions, `nodes` may be just a count or a list of ids.
        let holder = (keys.iter().position(|key| key.eq_ignore_ascii_case("nodes")))
            .filter(|&index| !is_flat(object.0[index].1) || (positions.is_none() && !has_columns))
            .or(positions);
        let mut tell = |read: &[String]| {
            let others = keys.iter().filter(|key| !read.contains(key));
            let others: Vec<String> = others.map(|key| excerpt(key)).collect();
            if !others.is_empty() {
                let read: Vec<String> = read.iter().map(|key| excerpt(key)).collect();
                notices.push(format!("read {}, and ignored {}", listed(&read), listed(&others)));
            }
        };
        if let Some(index) = holder.filter(|_| is_outermost) {
            tell(&keys[index..=index]);
            return self.table(object.0[index].1, false, notices);
        }
        let line = self.line_of(value);
        if has_columns {
            tell(&headings[..headings.len().min(MAX_COLUMNS)]);
            let mut columns: Vec<(String, Vec<Row>)> = Vec::new();
            for (key, column) in object.0.into_iter().filter(is_column).take(MAX_COLUMNS) {
                let cells = self.list(column)?.into_iter();
                let cells =
                    cells.map(|cell| Ok(Row::new(self.line_of(cell), vec![self.cell(cell)?])));
                columns.push((key, cells.collect::<Result<_, InputError>>()?));
            }
            return Table::of_columns(columns);
        }
        let is_node = |node: &'a RawValue| match parse::<Object<'_>>(node.get(), || 1) {
            Ok(node) => node.has_coordinates() || node.0.iter().any(|own| names_position(&own.0)),
            Err(_) => node.get() == "null" || table::pair(node.get()).is_some(),
        };
        if keys.is_empty() || !object.0.iter().all(|field| is_node(field.1)) {
            return Err(InputError::at_line(
                line,
                "expected a list of nodes, or an object with `nodes` or with a position for each id",
            ));
        }
        self.rows_of_objects(line, object.0.into_iter().map(|(id, node)| (Some(id), node)))
    }

    fn rows_of_lists(
        &mut self,
        lists: &[&'a RawValue],
        notices: &mut Vec<String>,
    ) -> Result<Table, InputError> {
        let mut rows: Vec<Row> = Vec::new();
        for &list in lists {
            let line = self.line_of(list);
            let cells = if list.get() == "null" { Vec::new() } else { self.list(list)? };
            if cells.len() > MAX_COLUMNS && lists.len() > 2 {
                return Err(table::too_wide(line));
            }
            let cells = cells.into_iter().map(|cell| self.cell(cell));
            rows.push(Row::new(line, cells.collect::<Result<_, _>>()?));
        }
        Table::of_matrix(rows, notices)
    }

    /// A node may come with the id that it stands under.
    fn rows_of_objects(
        &mut self,
        first_line: usize,
        nodes: impl Iterator<Item = (Option<String>, &'a RawValue)>,
    ) -> Result<Table, InputError> {
        let (mut keys, mut rows): (Vec<String>, Vec<Row>) = Default::default();
        for (id, node) in nodes {
            let line = self.line_of(node);
            let mut fields: Vec<(String, String)> = Vec::new();
            if id.is_some() && !node.get().starts_with('{') {
                fields.push(("position".to_owned(), self.cell(node)?));
            } else if node.get() != "null" {
                for (key, value) in self.flat_object(node)?.0 {
                    fields.push((key, self.cell(value)?));
                }
            }
            if let Some(id) =
                id.filter(|_| !fields.iter().any(|own| own.0.eq_ignore_ascii_case("id")))
            {
                fields.insert(0, ("id".to_owned(), id));
            }
            rows.push(row(line, fields, &mut keys)?);
        }
        Ok(Table::new((!rows.is_empty()).then(|| Row::new(first_line, keys)), rows))
    }

    /// Lifts the fields of `"position": {"x": 1, "y": 2}` into a node that has no coordinates.
    fn flat_object(&mut self, node: &'a RawValue) -> Result<Object<'a>, InputError> {
        let mut object = self.object(node)?;
        let holds_position = |field: &(String, &RawValue)| {
            field.1.get().starts_with('{') && names_position(&field.0)
        };
        if let Some(index) = object.0.iter().position(holds_position)
            && !object.has_coordinates()
        {
            let inner = self.object(object.0.remove(index).1)?;
            let is_new = |field: &(String, &RawValue)| {
                names_position(&field.0) || Field::named(&field.0).is_some_and(Field::is_coordinate)
            };
            object.0.extend(inner.0.into_iter().filter(is_new));
        }
        Ok(object)
    }
}

fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

fn is_flat(value: &RawValue) -> bool {
    !value.get().bytes().skip(1).any(|byte| b"[{".contains(&byte))
}

fn is_shape(object: &Object<'_>) -> bool {
    geojson::recognises(object) && !object.has_coordinates()
}

/// Puts each field in its key's column, and adds the keys that are new.
fn row(
    line: usize,
    fields: Vec<(String, String)>,
    keys: &mut Vec<String>,
) -> Result<Row, InputError> {
    let mut cells: Vec<Option<String>> = Vec::new();
    for (key, cell) in fields {
        let column =
            keys.iter().position(|known| known.eq_ignore_ascii_case(&key)).unwrap_or(keys.len());
        if column == MAX_COLUMNS {
            return Err(InputError::at_line(
                line,
                format!("the nodes have over {MAX_COLUMNS} different fields"),
            ));
        }
        cells.resize(cells.len().max(column + 1), None);
        if cells[column].replace(cell).is_some() {
            return Err(InputError::at_line(line, format!("the node has {} twice", excerpt(&key))));
        }
        keys.extend((column == keys.len()).then_some(key));
    }
    Ok(Row::new(line, cells.into_iter().map(Option::unwrap_or_default).collect()))
}
