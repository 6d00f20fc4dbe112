//! Tables made from lists, whose nodes may run down or across.

use super::row::{MAX_COLUMNS, Row, Table, too_wide};
use crate::scenario::InputError;
use crate::scenario::fields::{Field, names_both_coordinates};
use crate::scenario::import::numbers::{looks_numeric, whole};
use crate::scenario::import::records;
use crate::sim::radio::network::MAX_NODES;
use crate::words::{counted, excerpt};

/// The most numbers in a row that is one node: `id x y z`.
const MAX_NUMBERS: usize = 4;

impl Table {
    pub fn headed<'a>(headings: impl Iterator<Item = &'a str>, rows: Vec<Row>) -> Self {
        let line = rows.first().map_or(1, |row| row.line);
        Self::new(Some(Row::new(line, headings.map(str::to_owned).collect())), rows)
    }

    /// A row for each node, perhaps under a row of headings; or a long row of x and one of y.
    pub fn of_matrix(mut rows: Vec<Row>, notices: &mut Vec<String>) -> Result<Self, InputError> {
        let are_numbers = |row: &Row| row.cells.iter().all(|cell| looks_numeric(cell));
        if let [across, up] = &rows[..]
            && are_numbers(across)
            && are_numbers(up)
        {
            if across.cells.len() > MAX_NUMBERS {
                notices.push("the list has two long rows; read each column as a node".to_owned());
                return Self::transposed(&rows);
            } else if across.cells.len() > 2 {
                notices.push(
                    "read the list's two rows as two nodes; if they are x and y, transpose it"
                        .to_owned(),
                );
            }
        }
        if let Some(row) = rows.iter().find(|row| row.cells.len() > MAX_COLUMNS) {
            return Err(too_wide(row.line));
        }
        let has_header = rows.first().is_some_and(|row| names_both_coordinates(&row.cells));
        Ok(Self::new(has_header.then(|| rows.remove(0)), rows))
    }

    /// As in `x,10,30,50` over `y,20,25,20`.
    pub(super) fn has_rows_headed_as_coordinates(&self) -> bool {
        let starts = self.rows.iter().map(|row| row.cell(0).to_owned());
        self.rows.len() <= Field::ALL.len() && names_both_coordinates(&Vec::from_iter(starts))
    }

    /// Likelier a row of x and one of y than two nodes, unless they start with ids in turn.
    pub(super) fn is_two_long_rows(&self) -> bool {
        let [across, up] = &self.rows[..] else { return false };
        let ids = whole(across.cell(0)).zip(whole(up.cell(0)));
        across.cells.len() >= MAX_NUMBERS
            && across.cells.len() == up.cells.len()
            && across.cells.iter().chain(&up.cells).all(|cell| looks_numeric(cell))
            && ids.is_none_or(|(first, second)| first.checked_add(1) != Some(second))
    }

    pub fn transposed(rows: &[Row]) -> Result<Self, InputError> {
        let column = |(number, row): (usize, &Row)| {
            let cells = row.cells.iter().map(|cell| Row::new(row.line, vec![cell.clone()]));
            (format!("row {number}"), cells.collect())
        };
        let table = Self::of_columns((1..).zip(rows).map(column).collect())?;
        Ok(Self { header: None, ..table })
    }

    /// Each column has a heading, and a row of one cell for each node.
    pub fn of_columns(columns: Vec<(String, Vec<Row>)>) -> Result<Self, InputError> {
        let (mut headings, mut rows): (Vec<String>, Vec<Row>) = Default::default();
        for (heading, cells) in columns {
            let line = cells.first().map_or(1, |cell| cell.line);
            match headings.first() {
                _ if cells.len() > MAX_NODES => return Err(records::too_many(line)),
                _ if headings.len() == MAX_COLUMNS => return Err(too_wide(line)),
                None => rows = cells,
                Some(first) if cells.len() != rows.len() => {
                    let (heading, first) = (excerpt(&heading), excerpt(first));
                    let values = counted(cells.len(), "value");
                    let cause = format!("{heading} has {values}, but {first} has {}", rows.len());
                    return Err(InputError::at_line(line, cause));
                }
                Some(_) => {
                    rows.iter_mut().zip(cells).for_each(|(row, cell)| row.cells.extend(cell.cells))
                }
            }
            headings.push(heading);
        }
        Ok(Self::headed(headings.iter().map(String::as_str), rows))
    }
}
