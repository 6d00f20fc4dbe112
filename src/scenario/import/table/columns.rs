//! Which column of a table holds what.

use super::row::{Row, Table, first_repeat};
use crate::scenario::InputError;
use crate::scenario::fields::{ColumnChoice, Field, GLOBE, PLANE, bare, coordinates_among};
use crate::scenario::import::numbers::{is_missing, looks_numeric, value, whole};
use crate::words::{counted, excerpt, listed};

/// "id, x and y".
pub fn named_in_turn(fields: &[Option<Field>]) -> String {
    listed(&Vec::from_iter(fields.iter().map(|field| field.map_or("something else", Field::name))))
}

/// The flag that chooses `fields`, ready to quote.
pub fn flag(fields: &[Option<Field>]) -> String {
    let used = fields.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    let names = fields[..used].iter().map(|field| field.map_or("-", Field::name));
    format!("`--columns {}`", Vec::from_iter(names).join(","))
}

/// A column with such a heading may also hold kinds, such as `thermometer`, so its values decide.
const WEAK_IDS: [&str; 5] = ["sensor", "station", "device", "stationid", "deviceid"];

fn could_be_ids(rows: &[Row], index: usize) -> bool {
    let is_id = |cell: &str| !cell.is_empty() && (whole(cell).is_some() || !looks_numeric(cell));
    rows.iter().all(|row| is_id(row.cell(index))) && first_repeat(rows, index).is_none()
}

/// One pair of columns may be a rounded copy of the other.
const SAME_DEGREES: f64 = 1e-3;

/// Whether x and y are empty, or only repeat the longitude and latitude, as a GIS exports them.
fn is_plane_redundant(rows: &[Row], fields: &[Option<Field>]) -> bool {
    let column = |field: Field| fields.iter().position(|&held| held == Some(field));
    let [Some(x), Some(y), Some(east), Some(north)] =
        [Field::X, Field::Y, Field::Longitude, Field::Latitude].map(column)
    else {
        return false;
    };
    let repeats = |copy: usize, original: usize| {
        rows.iter().all(|row| match (value(row.cell(copy)), value(row.cell(original))) {
            (Some(copy), Some(original)) => (copy - original).abs() < SAME_DEGREES,
            _ => is_missing(row.cell(copy)),
        })
    };
    (repeats(x, east) && repeats(y, north)) || (repeats(x, north) && repeats(y, east))
}

/// `None` for a column that is not used. Both coordinates are there, and no field is there twice.
pub struct Columns(Vec<Option<Field>>);

impl Columns {
    pub fn new(fields: Vec<Option<Field>>) -> Result<Self, String> {
        let repeated = fields
            .iter()
            .enumerate()
            .find_map(|(index, field)| field.filter(|_| fields[..index].contains(field)));
        match (repeated, coordinates_among(&fields)) {
            (Some(field), _) => Err(format!("two columns could be {}", field.name())),
            (_, None) => {
                Err("found neither x and y nor latitude and longitude among the columns".to_owned())
            }
            _ => Ok(Self(fields)),
        }
    }

    pub fn from_header(
        header: &Row,
        table: &Table,
        notices: &mut Vec<String>,
    ) -> Result<Self, String> {
        let mut fields: Vec<Option<Field>> =
            header.cells.iter().map(|cell| Field::named(cell)).collect();
        let is_redundant = is_plane_redundant(&table.rows, &fields);
        let spare: &[Field] = match coordinates_among(&fields) {
            Some(PLANE) if is_redundant => &PLANE,
            Some(PLANE) => &GLOBE,
            _ => &[],
        };
        // Beside a column called `id`, a `label` or `node` column is a name. A second name is not used.
        let plain_id = header.cells.iter().position(|cell| cell.eq_ignore_ascii_case("id"));
        for index in 0..fields.len() {
            if fields[index] == Some(Field::Id)
                && plain_id.is_some()
                && !header.cells[index].eq_ignore_ascii_case("id")
            {
                fields[index] = Some(Field::Name);
            }
            let is_second = fields[..index].contains(&fields[index]);
            fields[index].take_if(|field| {
                spare.contains(field) || (is_second && matches!(field, Field::Name | Field::Time))
            });
        }
        let mut spare_ids = (0..fields.len()).filter(|&index| {
            Field::named(header.cell(index)).is_none() && could_be_ids(&table.rows, index)
        });
        let is_weak_id = |&index: &usize| WEAK_IDS.contains(&bare(header.cell(index)).as_str());
        if !fields.contains(&Some(Field::Id))
            && let Some(index) = spare_ids.clone().find(is_weak_id)
        {
            fields[index] = Some(Field::Id);
        }
        // A time matters only where it tells the rows of one node apart.
        let column = |field: Field| fields.iter().position(|&held| held == Some(field));
        let key = column(Field::Id).or(column(Field::Name));
        let is_timed = fields.contains(&Some(Field::Time));
        if is_timed && key.is_none_or(|index| first_repeat(&table.rows, index).is_none()) {
            fields.iter_mut().for_each(|field| _ = field.take_if(|field| *field == Field::Time));
        }
        let called = |index: usize| match header.cell(index) {
            "" => format!("column {}", index + 1),
            heading => excerpt(heading),
        };
        let is_date_of_times = |index: usize| {
            fields.contains(&Some(Field::Time)) && bare(header.cell(index)) == "date"
        };
        let unused =
            (0..fields.len()).filter(|&index| fields[index].is_none() && !is_date_of_times(index));
        let unused: Vec<String> = unused.map(called).collect();
        if !unused.is_empty() {
            let ids = if fields.contains(&Some(Field::Id)) { None } else { spare_ids.next() };
            let advice = ids.map(|index| {
                let mut with_ids = fields.clone();
                with_ids[index] = Some(Field::Id);
                format!("; use {} if {} has the ids", flag(&with_ids), called(index))
            });
            notices.push(format!(
                "ignored {}: {}{}",
                counted(unused.len(), "column"),
                listed(&unused),
                advice.unwrap_or_default()
            ));
        }
        Self::new(fields)
    }

    pub fn chosen(
        choice: &ColumnChoice,
        header: Option<&Row>,
        width: usize,
    ) -> Result<Self, InputError> {
        let refuse = |cause: String| InputError::new(cause).within("--columns");
        let mut fields: Vec<Option<Field>> = vec![None; width];
        match choice {
            ColumnChoice::InOrder(given) if given.len() > width => {
                return Err(refuse(format!(
                    "it names {}, but the table has {width}",
                    counted(given.len(), "column")
                )));
            }
            ColumnChoice::InOrder(given) => fields[..given.len()].copy_from_slice(given),
            ColumnChoice::ByField(pairs) => {
                for (field, column) in pairs {
                    let by_heading = header.and_then(|header| {
                        header.cells.iter().position(|cell| cell.eq_ignore_ascii_case(column))
                    });
                    let index = by_heading.or_else(|| column.parse::<usize>().ok()?.checked_sub(1));
                    let slot = index.and_then(|index| fields.get_mut(index));
                    if slot
                        .ok_or_else(|| refuse(format!("there is no column {}", excerpt(column))))?
                        .replace(*field)
                        .is_some()
                    {
                        return Err(refuse(format!("column {} is named twice", excerpt(column))));
                    }
                }
            }
        }
        Self::new(fields).map_err(refuse)
    }

    pub fn fields(&self) -> Vec<Option<Field>> {
        self.0.clone()
    }

    /// The one that runs east, then the one that runs north.
    pub fn coordinates(&self) -> [Field; 2] {
        coordinates_among(&self.0).unwrap_or(PLANE)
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
        if row.cells.len() > self.0.len() {
            return Err(format!(
                "the row has {} cells, but the table has {} columns",
                row.cells.len(),
                self.0.len()
            ));
        }
        Ok(())
    }
}
