//! GeoJSON's points, as a table. A position is longitude, latitude and perhaps a height.

use std::collections::HashSet;
use std::ops::Range;

use serde_json::value::RawValue;

use super::document::{Document, Object};
use crate::scenario::InputError;
use crate::scenario::fields::Field;
use crate::scenario::import::numbers::{value, whole};
use crate::scenario::import::records;
use crate::scenario::import::table::{Row, Table};
use crate::scenario::limits::MAX_TEXT_LETTERS;
use crate::sim::radio::network::MAX_NODES;
use crate::words::{counted, excerpt};

const KINDS: [&str; 9] = [
    "FeatureCollection",
    "Feature",
    "GeometryCollection",
    "Point",
    "MultiPoint",
    "LineString",
    "MultiLineString",
    "Polygon",
    "MultiPolygon",
];
const DEGREE_SYSTEMS: [&str; 3] = ["CRS84", "CRS83", "CRS27"];
/// EPSG's codes in this range are a mix of systems in degrees and in metres.
const MIXED_CODES: Range<u32> = 4_000..20_000;
const PROPERTIES: [Field; 3] = [Field::Id, Field::Name, Field::Rumours];
const MAX_DEPTH: usize = 4;

/// A feature's cells for [`PROPERTIES`].
type Properties = [String; 3];

#[derive(Default)]
struct Points {
    /// The properties, then the position.
    rows: Vec<Row>,
    other_shapes: usize,
}

fn kind(object: &Object<'_>) -> Option<&'static str> {
    let stated = object.get("type")?.get().trim_matches('"');
    KINDS.into_iter().find(|&kind| kind == stated)
}

pub fn recognises(object: &Object<'_>) -> bool {
    kind(object).is_some() && object.get("nodes").is_none()
}

pub fn table<'a>(
    document: &mut Document<'a>,
    shapes: &[&'a RawValue],
    system: Option<&RawValue>,
    notices: &mut Vec<String>,
) -> Result<Table, InputError> {
    let mut points = Points::default();
    for shape in shapes {
        points.add(document, shape, &Properties::default(), 0)?;
    }
    let Points { mut rows, other_shapes } = points;
    if rows.is_empty() {
        return Err(InputError::new("this GeoJSON has no points; export the nodes as points"));
    }
    if other_shapes > 0 {
        notices.push(format!("ignored {} other than points", counted(other_shapes, "shape")));
    }
    let position: [Field; 3] = match system.and_then(|system| plane_system(system, &rows)) {
        Some(name) => {
            notices.push(format!("the coordinates are in {}, so they are x and y", excerpt(&name)));
            [Field::X, Field::Y, Field::Z]
        }
        None => [Field::Longitude, Field::Latitude, Field::Z],
    };
    let mut fields: Vec<Field> = PROPERTIES.into_iter().chain(position).collect();
    let mut ids: HashSet<&str> = HashSet::new();
    let are_ids = rows.iter().all(|row| !row.cell(0).is_empty() && ids.insert(row.cell(0)));
    for index in [5, 2, 1, 0] {
        let is_empty = rows.iter().all(|row| row.cell(index).is_empty());
        if is_empty || (index == 0 && !are_ids) {
            if !is_empty {
                notices.push("ignored id, since not every point has its own".to_owned());
            }
            fields.remove(index);
            for row in rows.iter_mut().filter(|row| index < row.cells.len()) {
                row.cells.remove(index);
            }
        }
    }
    Ok(Table::headed(fields.iter().map(|field| field.name()), rows))
}

/// Older GeoJSON may name a system that is in metres already.
fn plane_system(system: &RawValue, rows: &[Row]) -> Option<String> {
    let system: serde_json::Value =
        Some(system.get()).filter(|text| text.len() < 1_000)?.parse().ok()?;
    let name = system["properties"]["name"].as_str()?;
    let code = name.rsplit([':', '/']).next()?;
    // A system in metres has its origin far from any place that it maps.
    let is_small = |row: &Row| {
        [3, 4].into_iter().all(|index| value(row.cell(index)).is_some_and(|it| it.abs() <= 360.0))
    };
    let is_degrees = DEGREE_SYSTEMS.contains(&code)
        || (code.parse().is_ok_and(|code: u32| MIXED_CODES.contains(&code))
            && rows.iter().any(is_small));
    (!is_degrees).then(|| name.to_owned())
}

impl Points {
    fn add<'a>(
        &mut self,
        document: &mut Document<'a>,
        shape: &'a RawValue,
        properties: &Properties,
        depth: usize,
    ) -> Result<(), InputError> {
        let line = document.line_of(shape);
        let object = document.object(shape)?;
        let member = |name: &str| {
            let missing = || InputError::at_line(line, format!("the GeoJSON has no `{name}` here"));
            object.get(name).ok_or_else(missing)
        };
        match kind(&object) {
            _ if depth > MAX_DEPTH => {
                return Err(InputError::at_line(line, "the GeoJSON is nested too deep"));
            }
            None => return Err(InputError::at_line(line, "the GeoJSON has no known `type` here")),
            Some(kind @ ("FeatureCollection" | "GeometryCollection")) => {
                let list = if kind == "FeatureCollection" { "features" } else { "geometries" };
                for part in document.list(member(list)?)? {
                    self.add(document, part, properties, depth + 1)?;
                }
            }
            Some("Feature") => {
                let properties = read_properties(document, &object)?;
                match object.get("geometry").filter(|geometry| geometry.get() != "null") {
                    Some(geometry) => self.add(document, geometry, &properties, depth + 1)?,
                    None => self.push(Row::new(line, properties.to_vec()))?,
                }
            }
            Some("Point") => self.add_point(document, member("coordinates")?, properties)?,
            Some("MultiPoint") => {
                for point in document.list(member("coordinates")?)? {
                    self.add_point(document, point, properties)?;
                }
            }
            Some(_) => self.other_shapes += 1,
        }
        Ok(())
    }

    fn add_point<'a>(
        &mut self,
        document: &mut Document<'a>,
        position: &'a RawValue,
        properties: &Properties,
    ) -> Result<(), InputError> {
        let (line, mut cells) = (document.line_of(position), properties.to_vec());
        for coordinate in document.list(position)?.into_iter().take(3) {
            cells.push(document.cell(coordinate)?);
        }
        self.push(Row::new(line, cells))
    }

    fn push(&mut self, row: Row) -> Result<(), InputError> {
        if self.rows.len() == MAX_NODES {
            return Err(records::too_many(row.line));
        }
        self.rows.push(row);
        Ok(())
    }
}

fn read_properties<'a>(
    document: &mut Document<'a>,
    feature: &Object<'a>,
) -> Result<Properties, InputError> {
    let stated = feature.get("properties").filter(|stated| stated.get().starts_with('{'));
    let stated = stated.map(|stated| document.object(stated)).transpose()?.unwrap_or_default();
    let spelt_like = |field: Field| {
        let is_other_spelling =
            |key: &str| !key.eq_ignore_ascii_case(field.name()) && Field::named(key) == Some(field);
        stated.0.iter().find(|own| is_other_spelling(&own.0)).map(|own| own.1)
    };
    let property =
        |field: Field| stated.get(field.name()).or(spelt_like(field)).or(feature.get(field.name()));
    let mut values = PROPERTIES.map(property);
    // As in a table, a `label` in words is a name if there is an `id` too.
    let label =
        spelt_like(Field::Id).filter(|label| whole(label.get().trim_matches('"')).is_none());
    if let (Some(id), Some(_)) = (stated.get("id").or(feature.get("id")), label) {
        (values[0], values[1]) = (Some(id), values[1].or(label));
    }
    let mut cells = Properties::default();
    for (cell, value) in cells.iter_mut().zip(values) {
        if let Some(value) = value {
            // Each of a feature's points gets a copy, so it must not be vast.
            *cell = document.cell(value)?.chars().take(MAX_TEXT_LETTERS + 1).collect();
        }
    }
    Ok(cells)
}
