//! Cooja simulations (`.csc`). The older form gives a position as `<x>` and `<y>`, and the newer as
//! `<pos x y>`. Plugins have `<mote>` elements too, so only those in `<simulation>` count.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::numbers::number;
use super::records::{Record, Records};
use crate::scenario::InputError;
use crate::scenario::draft::Draft;
use crate::scenario::ron_text::LineIndex;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::Parameter;
use crate::words::{counted, excerpt, listed};

const MAX_DEPTH: usize = 32;
const MAX_ELEMENTS: usize = 4_000_000;

pub fn recognises(text: &str) -> bool {
    let start = text.trim_start();
    start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<simconf")
}

#[derive(Default)]
struct Mote {
    record: Record,
    x: Option<f64>,
    y: Option<f64>,
}

#[derive(Default)]
struct Simulation {
    records: Records,
    mote: Option<Mote>,
    listed_links: usize,
    /// The radio's settings that have no place in the SINR model.
    unused: Vec<String>,
}

pub fn read(text: &str) -> Result<Draft, InputError> {
    let (mut reader, mut lines) = (Reader::from_str(text), LineIndex::new(text));
    reader.config_mut().expand_empty_elements = true;
    let mut simulation = Simulation::default();
    // Each open element's name, and where its content starts.
    let (mut open, mut elements): (Vec<(String, usize)>, usize) = Default::default();
    loop {
        let offset = reader.buffer_position() as usize;
        let line = lines.line_at(offset);
        let broken = |cause: &dyn std::fmt::Display| {
            InputError::at_line(line, format!("cannot read this XML: {cause}"))
        };
        match reader.read_event().map_err(|error| broken(&error))? {
            Event::Start(_) if open.len() == MAX_DEPTH => {
                return Err(broken(&format!("it is nested over {MAX_DEPTH} deep")));
            }
            Event::Start(_) if elements == MAX_ELEMENTS => {
                return Err(broken(&format!("it has over {MAX_ELEMENTS} elements")));
            }
            Event::Start(tag) => {
                elements += 1;
                open.push((tag.name().as_ref().to_owned(), reader.buffer_position() as usize));
                if open[0].0 != "simconf" {
                    return Err(InputError::at_line(
                        line,
                        "this XML is no Cooja simulation, which starts with <simconf>",
                    ));
                }
                simulation.start(&path_within(&open), &tag, line)?;
            }
            Event::End(_) => {
                let content =
                    open.last().and_then(|element| text.get(element.1..offset)).unwrap_or_default();
                simulation.end(&path_within(&open), content, line)?;
                open.pop();
            }
            Event::Eof if open.is_empty() => return simulation.into_draft(),
            Event::Eof => return Err(broken(&"the file ends too early")),
            _ => {}
        }
    }
}

/// The names below `<simulation>`; none for an element outside it.
fn path_within(open: &[(String, usize)]) -> Vec<&str> {
    match open {
        [_, simulation, rest @ ..] if simulation.0 == "simulation" => {
            rest.iter().map(|element| element.0.as_str()).collect()
        }
        _ => Vec::new(),
    }
}

impl Simulation {
    fn into_draft(mut self) -> Result<Draft, InputError> {
        self.unused
            .extend((self.listed_links > 0).then(|| counted(self.listed_links, "listed link")));
        if !self.unused.is_empty() {
            self.records.draft.notices.push(format!(
                "ignored the radio's {}: here the range and the SINR model decide who hears whom",
                listed(&self.unused)
            ));
        }
        self.records.into_draft()
    }

    fn start(&mut self, path: &[&str], tag: &BytesStart, line: usize) -> Result<(), InputError> {
        match (path, &mut self.mote) {
            (["mote"] | ["motetype", "mote"], mote) => {
                *mote =
                    Some(Mote { record: Record { line, ..Record::default() }, ..Mote::default() })
            }
            ([.., "interface_config", "pos"], Some(mote)) => {
                for attribute in tag.attributes().with_checks(false).flatten() {
                    mote.set(attribute.key.as_ref(), &attribute.value, line)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, path: &[&str], content: &str, line: usize) -> Result<(), InputError> {
        let draft = &mut self.records.draft;
        match (path, &mut self.mote) {
            (["title"], _) => {
                draft.title = unescape(content).unwrap_or(content.into()).trim().to_owned()
            }
            (["radiomedium", "transmitting_range"], _) => {
                let range = number("the range", content, line)?;
                if range == 0.0 {
                    draft.notices.push(format!("ignored the range of 0 on line {line}"));
                } else {
                    draft.settings.range = Some(range);
                    draft.parameter_lines.insert(Parameter::Range, line);
                }
            }
            (
                [
                    "radiomedium",
                    name @ ("interference_range" | "success_ratio_tx" | "success_ratio_rx"),
                ],
                _,
            ) => {
                let is_lossless = name.starts_with("success") && content.trim().parse() == Ok(1.0);
                let setting = format!("{} {}", name.replace('_', " "), excerpt(content.trim()));
                self.unused.extend((!is_lossless).then_some(setting));
            }
            (["radiomedium", "edge"], _) => self.listed_links += 1,
            ([.., "interface_config", name], Some(mote)) => mote.set(name, content, line)?,
            (["mote"] | ["motetype", "mote"], mote) => {
                let Some(Mote { record, x: Some(x), y: Some(y) }) = mote.take() else {
                    return Err(InputError::at_line(
                        line,
                        "the mote that ends here has no position",
                    ));
                };
                self.records.push(Record { position: Point::new(x, y), ..record })?;
            }
            _ => {}
        }
        Ok(())
    }
}

impl Mote {
    fn set(&mut self, name: &str, value: &str, line: usize) -> Result<(), InputError> {
        match name {
            "x" => self.x = Some(number(name, value, line)?),
            "y" => self.y = Some(number(name, value, line)?),
            "z" => self.record.z = number(name, value, line)?,
            "id" => self.record.id = Some(value.trim().to_owned()),
            _ => {}
        }
        Ok(())
    }
}
