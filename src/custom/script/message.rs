//! A script's message: a map in the script, and of a fixed size on the air.

use rhai::{Dynamic, Map};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::errors::type_of;
use super::language::SealedRumour;
use crate::custom::guarantee_checker::MOST_VALUES;
use crate::custom::{Message, Rumour};
use crate::words::excerpt;

const MOST_LETTERS: usize = 24;

/// Padded with zeros.
#[derive(Clone, Copy)]
struct Word([u8; MOST_LETTERS]);

#[derive(Clone, Copy, serde::Serialize)]
#[serde(untagged)]
enum Number {
    Whole(i64),
    Real(f64),
    Flag(bool),
}

#[derive(Clone, Copy)]
pub struct ScriptMessage {
    kind: Word,
    rumour: Option<Rumour>,
    numbers: [Option<(Word, Number)>; MOST_VALUES],
}

impl Word {
    fn new(text: &str) -> Result<Self, String> {
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_ ".contains(&byte);
        if !(1..=MOST_LETTERS).contains(&text.len()) || !text.bytes().all(is_plain) {
            return Err(format!(
                "a message's kind and names have 1 to {MOST_LETTERS} plain letters or digits, unlike {}",
                excerpt(text)
            ));
        }
        Ok(Self(std::array::from_fn(|at| text.as_bytes().get(at).copied().unwrap_or(0))))
    }

    fn text(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default().trim_end_matches('\0')
    }
}

impl Number {
    fn new(name: &str, value: &Dynamic) -> Result<Self, String> {
        let real: Option<f64> = value.as_float().ok().filter(|real| real.is_finite());
        let number = value.as_int().map(Self::Whole).or(value.as_bool().map(Self::Flag));
        number.ok().or(real.map(Self::Real)).ok_or_else(|| {
            let found: String = type_of(value);
            format!("besides its fields `kind` and `rumour`, a message holds only numbers, but `{name}` is {found}")
        })
    }
}

impl ScriptMessage {
    /// Reads what `transmit` has returned.
    pub fn new(value: Dynamic) -> Result<Self, String> {
        let mut fields: Map = value.try_cast_result().map_err(|other| {
            let example: &str = "#{ kind: \"hello\" }";
            format!("`transmit` gives {}, not a message such as {example}", type_of(&other))
        })?;
        let kind = fields.remove("kind").and_then(|kind| kind.into_immutable_string().ok());
        let kind: Word = Word::new(&kind.ok_or("a message needs a `kind`, in quotes")?)?;
        let rumour = fields.remove("rumour").filter(|rumour| !rumour.is_unit());
        let rumour = rumour.map(Dynamic::try_cast_result::<SealedRumour>).transpose();
        let rumour: Option<SealedRumour> = rumour.map_err(|other| {
            format!("`rumour` must be one of those in `now.held`, and is {}", type_of(&other))
        })?;
        if fields.len() > MOST_VALUES {
            return Err(format!("a message holds {MOST_VALUES} numbers, not {}", fields.len()));
        }
        let mut numbers = [None; MOST_VALUES];
        for (place, (name, value)) in numbers.iter_mut().zip(&fields) {
            *place = Some((Word::new(name)?, Number::new(name, value)?));
        }
        Ok(Self { kind, rumour: rumour.map(|sealed| sealed.0), numbers })
    }

    /// For `receive`. It always has a `rumour`, which may be nothing.
    pub fn to_map(self) -> Map {
        let rumour =
            self.rumour.map_or(Dynamic::UNIT, |rumour| Dynamic::from(SealedRumour(rumour)));
        let mut fields =
            Map::from([("kind".into(), self.kind.text().into()), ("rumour".into(), rumour)]);
        for (name, number) in self.numbers.iter().flatten() {
            let value: Dynamic = match *number {
                Number::Whole(whole) => whole.into(),
                Number::Real(real) => real.into(),
                Number::Flag(flag) => flag.into(),
            };
            fields.insert(name.text().into(), value);
        }
        fields
    }
}

impl Serialize for ScriptMessage {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("kind", self.kind.text())?;
        for (name, number) in self.numbers.iter().flatten() {
            map.serialize_entry(name.text(), number)?;
        }
        map.end()
    }
}

impl Message for ScriptMessage {
    fn rumour(&self) -> Option<Rumour> {
        self.rumour
    }
}
