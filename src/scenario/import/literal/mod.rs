//! Positions as programs write them: MATLAB's matrices, and Python's tuples, lists and dictionaries.

mod syntax;

use std::collections::HashSet;

use self::syntax::{Assignment, Code, Item};
use super::numbers::{looks_numeric, whole};
use super::table::{Row, Table, pair};
use crate::scenario::InputError;
use crate::scenario::fields::{Field, names_both_coordinates, names_position};
use crate::words::{excerpt, listed};

const RUNS_NO_CODE: &str = "sinrlab runs no code; save the result as CSV";

/// `None` if the text holds no list of positions.
pub fn table(text: &str, notices: &mut Vec<String>) -> Result<Option<Table>, InputError> {
    let Some(code) = syntax::scan(text)? else { return Ok(None) };
    let all = &code.assignments;
    // Those that set one row each, or that stand alone, belong together.
    let lists: Vec<&[Assignment<'_>]> = all
        .chunk_by(|a, b| a.name == b.name && (a.name.is_empty() || a.index.and(b.index).is_some()))
        .collect();
    let vectors: Vec<&Assignment<'_>> =
        all.iter().filter(|one| one.index.is_none() && Field::named(one.name).is_some()).collect();
    let names: Vec<String> = vectors.iter().map(|vector| vector.name.to_owned()).collect();
    if names_both_coordinates(&names) {
        vectors.iter().try_for_each(|vector| check_plain(vector))?;
        let columns = vectors.iter().map(|one| Some((one.name.to_owned(), column(&one.items)?)));
        if let Some(columns) = columns.collect() {
            let table = Table::of_columns(columns)?;
            tell_what_is_read(&code, &vectors, lists.len(), notices);
            return Ok(Some(table));
        }
    }
    let mut matrices: Vec<(&[Assignment<'_>], Matrix)> =
        lists.iter().filter_map(|&list| Some((list, matrix(list)?))).collect();
    let is_named_so = |name: &str| names_position(name) || name.to_lowercase().contains("node");
    let has_many_rows = |matrix: &Matrix| !matches!(matrix, Matrix::Rows(rows) if rows.len() < 2);
    matrices.retain(|(list, matrix)| {
        has_many_rows(matrix) || (lists.len() == 1 && is_named_so(list[0].name))
    });
    let links = matrices.iter().map(|one| &one.0[0]).find(|list| names_links(list.name));
    matrices.retain(|one| !names_links(one.0[0].name));
    if let Some(links) = links.filter(|_| matrices.is_empty()) {
        let cause = format!(
            "{} lists links, and no list has positions; save the positions as CSV",
            excerpt(links.name)
        );
        return Err(InputError::at_line(links.line, cause));
    }
    let names: Vec<String> = matrices.iter().map(|one| excerpt(one.0[0].name)).collect();
    if matrices.len() > 1 {
        matrices.retain(|one| is_named_so(one.0[0].name));
        if matrices.len() != 1 {
            return Err(InputError::new(format!(
                "the positions could be in any of {}; leave only one of them in the file",
                listed(&names)
            )));
        }
    }
    let Some((list, matrix)) = matrices.pop() else { return Ok(None) };
    list.iter().try_for_each(check_plain)?;
    if let Some((line, opener)) = code.opener.filter(|_| list[0].name.is_empty()) {
        // It may hold the first rows itself, scale the rows below, or take them for links.
        let call = opener.rsplit('=').next().unwrap_or_default();
        if call.contains(|letter: char| letter.is_ascii_digit() || "*/".contains(letter))
            || opener.split(|letter: char| !letter.is_alphabetic()).any(names_links)
        {
            let cause = format!("the list is part of {}, and {RUNS_NO_CODE}", excerpt(opener));
            return Err(InputError::at_line(line, cause));
        }
    }
    tell_what_is_read(&code, &[&list[0]], lists.len(), notices);
    Ok(Some(match matrix {
        Matrix::Columns(columns) => Table::of_columns(columns)?,
        Matrix::ById(rows) => {
            let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
            Table::headed(["id", "x", "y", "z"].into_iter().take(width.max(3)), rows)
        }
        Matrix::Rows(rows) if list.len() > 1 && list[0].index.is_some() => {
            indexed(list, rows, notices)?
        }
        Matrix::Rows(rows) if list[0].is_transposed => Table::transposed(&rows)?,
        Matrix::Rows(rows) => match commented_header(text, &rows[0]) {
            Some(header) => Table::new(Some(header), rows),
            None => Table::of_matrix(rows, notices)?,
        },
    }))
}

enum Matrix {
    Rows(Vec<Row>),
    ById(Vec<Row>),
    Columns(Vec<(String, Vec<Row>)>),
}

fn names_links(name: &str) -> bool {
    const WORDS: [&str; 7] =
        ["edge", "link", "adj", "adjacency", "connection", "neighbor", "neighbour"];
    let name = name.to_lowercase().replace(|letter: char| !letter.is_alphabetic(), "");
    let stem = ["list", "index", "matrix"].iter().find_map(|ending| name.strip_suffix(ending));
    WORDS.iter().any(|word| stem.unwrap_or(&name).trim_end_matches('s').ends_with(word))
}

/// `read` is the first assignment of each list that is read, of `lists` in all.
fn tell_what_is_read(
    code: &Code<'_>,
    read: &[&Assignment<'_>],
    lists: usize,
    notices: &mut Vec<String>,
) {
    let named = read.iter().filter(|list| !list.name.is_empty());
    let names: Vec<String> = named.map(|list| excerpt(list.name)).collect();
    let others = if lists > read.len() { ", and ignored the other lists" } else { "" };
    if !names.is_empty() || !others.is_empty() {
        let what = if names.is_empty() { "the list".to_owned() } else { listed(&names) };
        notices.push(format!("read {what} from line {}{others}", read[0].line));
    }
    let change = read.iter().filter_map(|list| *code.changes.get(list.name)?).min();
    if let Some((line, statement)) = change {
        notices.push(format!(
            "ignored line {line}, {}, which changes the positions: {RUNS_NO_CODE}",
            excerpt(statement)
        ));
    }
    if let Some((line, statement)) = code.stray.filter(|&stray| Some(stray) != change) {
        notices
            .push(format!("ignored all but the list, first line {line}: {}", excerpt(statement)));
    }
}

/// `pos[7] = (0, 0)` places node 7, and `pos(:,1) = [0 10 20]` gives each node its x.
fn indexed(
    list: &[Assignment<'_>],
    mut rows: Vec<Row>,
    notices: &mut Vec<String>,
) -> Result<Table, InputError> {
    let key = |one: &Assignment<'_>| {
        let key = one.index?.trim_matches([':', ',', ' ']);
        let is_plain = whole(key).is_some() || key.starts_with(['"', '\'']);
        is_plain.then(|| key.trim_matches(['"', '\'']).to_owned())
    };
    let Some(keys) = list.iter().map(key).collect::<Option<Vec<String>>>() else {
        notices.push("ignored the indices, which are computed".to_owned());
        return Table::of_matrix(rows, notices);
    };
    let mut seen: HashSet<&str> = HashSet::new();
    if let Some((key, row)) = keys.iter().zip(&rows).find(|(key, _)| !seen.insert(key)) {
        let cause = format!("the index {} is set twice; leave only one", excerpt(key));
        return Err(InputError::at_line(row.line, cause));
    }
    let is_column = |one: &Assignment<'_>| one.index.is_some_and(|it| it.trim().starts_with(':'));
    if list.iter().all(is_column) && rows.len() <= rows[0].cells.len() {
        let mut columns: Vec<(String, Row)> = keys.into_iter().zip(rows).collect();
        columns.sort_by_key(|column| whole(&column.0));
        return Table::transposed(&Vec::from_iter(columns.into_iter().map(|column| column.1)));
    }
    // A longer row may start with an id of its own.
    if rows.iter().any(|row| row.cells.len() > 2) {
        notices.push("ignored the indices, since the rows hold more than x and y".to_owned());
        return Table::of_matrix(rows, notices);
    }
    rows.iter_mut().zip(keys).for_each(|(row, key)| row.cells.insert(0, key));
    Ok(Table::headed(["id", "x", "y"].into_iter(), rows))
}

fn check_plain(assignment: &Assignment<'_>) -> Result<(), InputError> {
    assignment.arithmetic.map_or(Ok(()), |arithmetic| {
        let cause =
            format!("the positions are computed with {}, and {RUNS_NO_CODE}", excerpt(arithmetic));
        Err(InputError::at_line(assignment.line, cause))
    })
}

fn matrix(list: &[Assignment<'_>]) -> Option<Matrix> {
    let matrix = match list {
        [one] => matrix_of(unwrapped(&one.items))?,
        _ => Matrix::Rows(list.iter().map(|one| row(one.line, &one.items)).collect::<Option<_>>()?),
    };
    let has_numbers = |row: &Row| {
        row.cells.iter().filter(|cell| looks_numeric(cell)).count() >= 2
            || row.cells.iter().filter_map(|cell| pair(cell)).count() == 1
    };
    match &matrix {
        Matrix::Rows(rows) | Matrix::ById(rows) if !rows.iter().any(has_numbers) => None,
        _ => Some(matrix),
    }
}

fn matrix_of(items: &[Item<'_>]) -> Option<Matrix> {
    let parts: Vec<&Item<'_>> = items.iter().filter(|item| !matches!(item, Item::Break)).collect();
    if parts.iter().any(|item| matches!(item, Item::Colon)) {
        return dictionary(&parts);
    }
    let rows: Option<Vec<Row>> = if matches!(parts.first()?, Item::List { .. }) {
        let of_item = |item: &&Item<'_>| match **item {
            Item::List { line, ref items } => row(line, items),
            Item::Value { line, text } => Some(Row::new(line, vec![text.to_owned()])),
            Item::Colon | Item::Break => None,
        };
        parts.iter().map(of_item).collect()
    } else {
        let lines = items.split(|item| matches!(item, Item::Break)).filter(|row| !row.is_empty());
        lines.map(|items| row(items[0].line()?, items)).collect()
    };
    rows.map(Matrix::Rows)
}

fn dictionary(parts: &[&Item<'_>]) -> Option<Matrix> {
    let mut entries: Vec<(String, usize, &[Item<'_>])> = Vec::new();
    for entry in parts.chunks(3) {
        let [Item::Value { line, text }, Item::Colon, Item::List { items, .. }] = entry else {
            return None;
        };
        entries.push(((*text).to_owned(), *line, items));
    }
    if names_both_coordinates(&Vec::from_iter(entries.iter().map(|entry| entry.0.clone()))) {
        let columns = entries.into_iter().map(|(name, _, items)| Some((name, column(items)?)));
        return columns.collect::<Option<_>>().map(Matrix::Columns);
    }
    let with_id = |(id, line, items): (String, usize, &[Item<'_>])| {
        let mut row = row(line, items).filter(|row| row.cells.len() <= 3)?;
        row.cells.insert(0, id);
        Some(row)
    };
    entries.into_iter().map(with_id).collect::<Option<_>>().map(Matrix::ById)
}

/// Without the brackets of `array([...])`.
fn unwrapped<'a, 'b>(items: &'b [Item<'a>]) -> &'b [Item<'a>] {
    let mut parts = items.iter().filter(|item| !matches!(item, Item::Break));
    match (parts.next(), parts.next()) {
        (Some(Item::List { items, .. }), None) => unwrapped(items),
        _ => items,
    }
}

/// A pair within it, as in `(7, (1, 2))`, stays one cell.
fn row(line: usize, items: &[Item<'_>]) -> Option<Row> {
    let mut cells: Vec<String> = Vec::new();
    for item in unwrapped(items) {
        match item {
            Item::Value { text, .. } => cells.push((*text).to_owned()),
            Item::List { items, .. } => cells.push(match &row(line, items)?.cells[..] {
                [only] => only.clone(),
                several => format!("({})", several.join(", ")),
            }),
            Item::Colon => return None,
            Item::Break => {}
        }
    }
    Some(Row::new(line, cells))
}

fn column(items: &[Item<'_>]) -> Option<Vec<Row>> {
    let values = unwrapped(items).iter().filter(|item| !matches!(item, Item::Break));
    values.map(|item| row(item.line()?, std::slice::from_ref(item))).collect()
}

/// `% id x y`, just above the first row or the line that opens the matrix.
fn commented_header(text: &str, first: &Row) -> Option<Row> {
    let above =
        (1..).zip(text.lines()).take(first.line - 1).filter(|line| !line.1.trim().is_empty());
    let above: Vec<(usize, &str)> = above.collect();
    above.into_iter().rev().take(2).find_map(|(line, content)| {
        let words = content.split_once(['%', '#'])?.1.split([' ', '\t', ',', ';']);
        let cells: Vec<String> = words.filter(|word| !word.is_empty()).map(str::to_owned).collect();
        (names_both_coordinates(&cells) && cells.len() == first.cells.len())
            .then(|| Row::new(line, cells))
    })
}

impl Item<'_> {
    fn line(&self) -> Option<usize> {
        match *self {
            Self::Value { line, .. } | Self::List { line, .. } => Some(line),
            Self::Colon | Self::Break => None,
        }
    }
}
