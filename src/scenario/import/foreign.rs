//! Text formats that are not read, but known well enough to say what to do.

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::scenario::InputError;

const OPENING_LINES: usize = 200;

pub const SAVE_AS_TABLE: &str = "save it as .xlsx or CSV";
const FROM_GRAPH: &str =
    "export the nodes with their positions as CSV with the header `id,x,y`, from Gephi or NetworkX";
const FROM_MAP: &str =
    "convert its points to GeoJSON, or to CSV with the header `name,latitude,longitude`";
const FROM_NETANIM: &str =
    "copy each <node>'s id, locX and locY into a CSV with the header `id,x,y`";
const FROM_OMNET: &str =
    "copy each host's initialX and initialY, without units, into a CSV with the header `id,x,y`";
const FROM_JBOTSIM: &str = "print each node's id, x and y into a CSV with the header `id,x,y`";

pub fn refusal(what: &str, advice: &str) -> InputError {
    InputError::new(format!("this is {what}, which sinrlab does not read; {advice}"))
}

pub fn check(text: &str) -> Result<(), InputError> {
    let known = if text.trim_start().starts_with('<') { xml(text) } else { plain(text) };
    known.map_or(Ok(()), |(what, advice)| Err(refusal(what, advice)))
}

fn xml(text: &str) -> Option<(&'static str, &'static str)> {
    let mut reader = Reader::from_str(text);
    let root = loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => break tag,
            Event::Eof => return None,
            _ => {}
        }
    };
    Some(match root.local_name().as_ref().to_ascii_lowercase().as_str() {
        "graphml" => ("a GraphML file", FROM_GRAPH),
        "gexf" => ("a GEXF file", FROM_GRAPH),
        "kml" => ("a KML file", FROM_MAP),
        "gpx" => ("a GPX file", FROM_MAP),
        "osm" => ("an OpenStreetMap file", FROM_MAP),
        "anim" => ("a NetAnim trace", FROM_NETANIM),
        "jbotsim" => ("a JBotSim topology", FROM_JBOTSIM),
        "workbook" => ("an Excel 2003 XML workbook", SAVE_AS_TABLE),
        "html" => (
            "a web page",
            "download the file itself, or save its table as CSV. A page that sinrlab saved opens in a browser",
        ),
        _ if root.contains("opengis.net/gml") => ("a geographic GML file", FROM_MAP),
        _ => return None,
    })
}

fn plain(text: &str) -> Option<(&'static str, &'static str)> {
    let is_code =
        |line: &&str| !line.is_empty() && !line.starts_with('#') && !line.starts_with("//");
    let lines: Vec<&str> =
        text.lines().map(str::trim).filter(is_code).take(OPENING_LINES).collect();
    let any = |test: &dyn Fn(&str) -> bool| lines.iter().any(|line| test(line));
    let opens = |word: &str, bracket: char| {
        (0..lines.len().min(5)).any(|index| {
            let Some(rest) = lines[index].strip_prefix(word) else { return false };
            let next = if rest.is_empty() { lines.get(index + 1) } else { Some(&rest) };
            next.is_some_and(|next| next.trim_start().starts_with(bracket))
        })
    };
    let first = *lines.first()?;
    let is_section = first == "[General]" || first.starts_with("[Config ");
    let sets_module = |line: &str| {
        let key = line.split_once('=').map_or("", |halves| halves.0.trim());
        (key.starts_with("*.") || key.starts_with("**.") || key.contains(".mobility."))
            && !key.contains([',', ' ', '\t'])
    };
    let is_dot = ["graph ", "digraph ", "strict "].iter().any(|word| first.starts_with(word));
    let is_entry = |line: &str| line.starts_with("- ") || line == "-" || line == "---";
    let is_yaml =
        lines.iter().all(|line| is_entry(line) || line.ends_with(':') || line.contains(": "))
            && any(&|line| is_entry(line) || line.starts_with("x: "))
            && !first.starts_with(['{', '[']);
    Some(match () {
        () if opens("graph", '[') && !first.ends_with('{') => ("a GML file", FROM_GRAPH),
        () if is_dot && first.contains('{') => ("a Graphviz DOT file", FROM_GRAPH),
        () if (is_section && any(&|line| line.contains('='))) || any(&sets_module) => {
            ("an OMNeT++ configuration", FROM_OMNET)
        }
        () if any(&|line| line == "submodules:") => (
            "an OMNeT++ network (.ned)",
            "copy each submodule's position into a CSV with the header `id,x,y`",
        ),
        () if first.starts_with("cR ") && lines.get(1)?.starts_with("sR ") => {
            ("a JBotSim topology", FROM_JBOTSIM)
        }
        () if is_yaml => ("YAML", "save the nodes as JSON, or as CSV with the header `id,x,y`"),
        () => return None,
    })
}
