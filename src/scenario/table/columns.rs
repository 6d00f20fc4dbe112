//! Which column of a table holds what.

use super::numbers;
use super::rows::Row;
use crate::scenario::InputError;
use crate::words::{counted, excerpt, listed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Id,
    X,
    Y,
    Rumours,
}

impl Field {
    pub fn name(self) -> &'static str {
        match self {
            Self::Id => "id",
            Self::X => "x",
            Self::Y => "y",
            Self::Rumours => "rumours",
        }
    }

    /// Ignores case, punctuation and a unit in brackets: `Node ID`, `x [m]`.
    fn named(heading: &str) -> Option<Self> {
        let name = heading.split(['(', '[']).next().unwrap_or_default();
        let name: String = name.chars().filter(|letter| letter.is_alphanumeric()).collect();
        match name.to_lowercase().as_str() {
            "id" | "label" | "node" | "nodeid" | "mote" | "moteid" => Some(Self::Id),
            "x" | "posx" | "xpos" | "xcoord" | "xm" | "easting" => Some(Self::X),
            "y" | "posy" | "ypos" | "ycoord" | "ym" | "northing" => Some(Self::Y),
            "rumours" | "rumors" | "rumour" | "rumor" => Some(Self::Rumours),
            _ => None,
        }
    }
}

pub fn names_both_coordinates(headings: &[String]) -> bool {
    let names = |field: Field| headings.iter().any(|heading| Field::named(heading) == Some(field));
    names(Field::X) && names(Field::Y)
}

/// `None` for a column that is not used.
pub struct Columns(Vec<Option<Field>>);

impl Columns {
    pub fn from_header(header: &Row, notices: &mut Vec<String>) -> Result<Self, InputError> {
        let fields: Vec<Option<Field>> =
            header.cells.iter().map(|cell| Field::named(cell)).collect();
        let mut unused: Vec<String> = Vec::new();
        for (index, heading) in header.cells.iter().enumerate() {
            match fields[index] {
                Some(field) if fields[..index].contains(&Some(field)) => {
                    let cause = format!("two columns could be {}; rename one", field.name());
                    return Err(InputError::at_line(header.line, cause));
                }
                Some(_) => {}
                None => unused.push(excerpt(heading)),
            }
        }
        if !unused.is_empty() {
            notices.push(format!(
                "ignored {}: {}",
                counted(unused.len(), "column"),
                listed(&unused)
            ));
        }
        Ok(Self(fields))
    }

    pub fn guess(rows: &[Row], notices: &mut Vec<String>) -> Result<Self, InputError> {
        let Some(first) = rows.first() else { return Ok(Self(Vec::new())) };
        let fields = match first.cells.len() {
            2 => vec![Field::X, Field::Y],
            3 if numbers::whole(&first.cells[0]).is_some() => vec![Field::Id, Field::X, Field::Y],
            width => {
                let cause = format!(
                    "cannot tell what these {width} columns are; add a header such as `id,x,y,rumours`"
                );
                return Err(InputError::at_line(first.line, cause));
            }
        };
        let names: Vec<&str> = fields.iter().map(|field| field.name()).collect();
        notices.push(format!("the table has no header; read its columns as {}", listed(&names)));
        Ok(Self(fields.into_iter().map(Some).collect()))
    }

    pub fn has(&self, field: Field) -> bool {
        self.0.contains(&Some(field))
    }

    /// `None` if the table has no such column or the cell is empty.
    pub fn cell<'a>(&self, row: &'a Row, field: Field) -> Option<&'a str> {
        let index = self.0.iter().position(|&held| held == Some(field))?;
        row.cells.get(index).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// A cell too many is often a decimal comma, which has shifted the rest.
    pub fn check_width(&self, row: &Row) -> Result<(), String> {
        let cells = row.cells.iter().take_while(|cell| !cell.starts_with('#')).count();
        if cells > self.0.len() {
            return Err(format!(
                "the row has {cells} cells, but the table has {} columns",
                self.0.len()
            ));
        }
        Ok(())
    }
}
