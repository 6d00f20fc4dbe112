//! What a table's column can hold, the headings that say so, and a user's own choice of columns.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::words::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Field {
    Id,
    Name,
    X,
    Y,
    Z,
    Latitude,
    Longitude,
    Rumours,
    /// Of the rows with one id, or else one name, the earliest counts.
    Time,
}

impl Field {
    pub const ALL: [Self; 9] = [
        Self::Id,
        Self::Name,
        Self::X,
        Self::Y,
        Self::Z,
        Self::Latitude,
        Self::Longitude,
        Self::Rumours,
        Self::Time,
    ];

    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::Id => &["id", "label", "node", "nodeid", "mote", "moteid", "sensorid", "nodeno"],
            Self::Name => {
                &["name", "nodename", "mac", "hostname", "host", "eui64", "networkaddress"]
            }
            Self::X => {
                &["x", "posx", "xpos", "xcoord", "xcoordinate", "xposition", "xm", "easting"]
            }
            Self::Y => {
                &["y", "posy", "ypos", "ycoord", "ycoordinate", "yposition", "ym", "northing"]
            }
            Self::Z => &["z", "posz", "zpos", "zcoord", "zcoordinate", "zposition", "zm"],
            Self::Latitude => &["latitude", "lat"],
            Self::Longitude => &["longitude", "lon", "lng", "long"],
            Self::Rumours => &["rumours", "rumors", "rumour", "rumor"],
            Self::Time => &["time", "t", "times", "timestamp"],
        }
    }

    /// Ignores case, punctuation and a unit in brackets: `Node ID`, `x [m]`.
    pub fn named(heading: &str) -> Option<Self> {
        let name = bare(heading);
        Self::ALL.into_iter().find(|field| field.spellings().contains(&name.as_str()))
    }

    /// What a heading such as `north` or `gps_lat` suggests, though too weakly to go by unasked.
    pub(super) fn hinted(heading: &str) -> Option<Self> {
        let heading = heading.to_lowercase();
        heading.split(|letter: char| !letter.is_alphabetic()).find_map(|word| match word {
            "east" | "e" => Some(Self::X),
            "north" | "n" => Some(Self::Y),
            _ => Self::named(word).filter(|field| field.is_coordinate()),
        })
    }

    pub fn is_coordinate(self) -> bool {
        matches!(self, Self::X | Self::Y | Self::Z) || self.is_degrees()
    }

    pub(super) fn is_degrees(self) -> bool {
        GLOBE.contains(&self)
    }
}

/// A heading in lower case, without its unit and punctuation.
pub fn bare(heading: &str) -> String {
    let name = heading.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(|letter| letter.is_alphanumeric()).collect::<String>().to_lowercase()
}

/// Whether it is a name for a whole position, or for a list of them.
pub fn names_position(heading: &str) -> bool {
    const NAMES: [&str; 16] = [
        "pos",
        "position",
        "coord",
        "coordinate",
        "loc",
        "location",
        "point",
        "xy",
        "xyz",
        "geometry",
        "wkt",
        "latlon",
        "latlng",
        "latlong",
        "lonlat",
        "lnglat",
    ];
    let name = bare(heading);
    NAMES.iter().any(|&known| name == known || name.strip_suffix('s') == Some(known))
}

pub const PLANE: [Field; 2] = [Field::X, Field::Y];
pub const GLOBE: [Field; 2] = [Field::Longitude, Field::Latitude];

pub fn coordinates_among(fields: &[Option<Field>]) -> Option<[Field; 2]> {
    [PLANE, GLOBE].into_iter().find(|pair| pair.iter().all(|&field| fields.contains(&Some(field))))
}

pub fn names_both_coordinates(headings: &[String]) -> bool {
    coordinates_among(&headings.iter().map(|heading| Field::named(heading)).collect::<Vec<_>>())
        .is_some()
}

/// What a user says that the columns are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnChoice {
    /// `id,-,x,y`: each column in turn. Any further ones are not used.
    InOrder(Vec<Option<Field>>),
    /// `x=3,y=north`: a column for each field, by its number or its heading.
    ByField(Vec<(Field, String)>),
}

impl FromStr for ColumnChoice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let field = |name: &str| {
            Field::named(name).ok_or_else(|| {
                format!(
                    "{} is none of {} and - (not used)",
                    excerpt(name),
                    Field::ALL.map(Field::name).join(", ")
                )
            })
        };
        let parts = text.split(',').map(str::trim);
        if text.contains('=') {
            let pair = |part: &str| {
                let (name, column) = part
                    .split_once('=')
                    .ok_or_else(|| format!("expected FIELD=COLUMN, found {}", excerpt(part)))?;
                Ok((field(name)?, column.trim().to_owned()))
            };
            parts.map(pair).collect::<Result<_, String>>().map(Self::ByField)
        } else {
            let column = |name: &str| {
                if ["-", "_", "", "skip"].contains(&name) {
                    Ok(None)
                } else {
                    field(name).map(Some)
                }
            };
            parts.map(column).collect::<Result<_, String>>().map(Self::InOrder)
        }
    }
}

/// The start of a table, from which a user can say what its columns are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preview {
    /// The header first, if there is one.
    pub rows: Vec<Vec<String>>,
    /// For each column, what it was or might be taken for.
    pub fields: Vec<Option<Field>>,
}
