//! ns-2 scripts and `setdest` files. Only the initial positions, `$node_(0) set X_ 1.5`, are read.

use std::collections::{BTreeMap, BTreeSet};

use super::numbers::number;
use super::records::{self, Record, Records};
use crate::scenario::InputError;
use crate::scenario::draft::Draft;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::MAX_NODES;
use crate::words::{counted, excerpt, listed};

const AXES: [&str; 3] = ["X_", "Y_", "Z_"];
/// More than any command of interest has before its value.
const MAX_WORDS: usize = 24;
const HOW_TO_LIST: &str =
    "have the script print each node's number, X_ and Y_ as `id x y`, and open that";

struct Node<'a> {
    variable: &'a str,
    line: usize,
    coordinates: [Option<f64>; 3],
}

enum Command<'a> {
    Create(&'a str),
    Place { variable: &'a str, axis: usize, value: &'a str },
    Move,
}

pub fn recognises(text: &str) -> bool {
    text.contains('$') && commands(text).next().is_some()
}

pub fn read(text: &str) -> Result<Draft, InputError> {
    let mut nodes: BTreeMap<&str, Node<'_>> = BTreeMap::new();
    let (mut created, mut movements): (BTreeSet<&str>, usize) = Default::default();
    let (mut computed, mut looped): (Option<usize>, Option<usize>) = (None, None);
    for (line, command) in commands(text) {
        match command {
            Command::Create(variable) if variable.contains(['$', '[']) => {
                looped = looped.or(Some(line))
            }
            Command::Create(variable) => _ = created.insert(variable),
            Command::Move => movements += 1,
            Command::Place { variable, axis, value } => {
                if variable.contains(['$', '[']) || value.starts_with(['$', '[']) {
                    computed = computed.or((AXES[axis] != "Z_").then_some(line));
                    continue;
                }
                let node = nodes.entry(variable).or_insert(Node {
                    variable,
                    line,
                    coordinates: [None; 3],
                });
                if node.coordinates[axis].replace(number(AXES[axis], value, line)?).is_some() {
                    let cause = format!("node {}'s {} is set twice", node.title(), AXES[axis]);
                    return Err(InputError::at_line(line, cause));
                }
            }
        }
        if nodes.len().max(created.len()) > MAX_NODES {
            return Err(records::too_many(line));
        }
    }
    // A lone sink, or half a position, shows that the network itself is computed.
    let is_listed =
        nodes.len() > 1 && nodes.values().all(|node| !node.coordinates[..2].contains(&None));
    if let Some(line) = computed.filter(|_| !is_listed) {
        let cause = "this ns-2 script computes its positions, and sinrlab runs no Tcl";
        return Err(InputError::at_line(line, format!("{cause}; {HOW_TO_LIST}")));
    }
    if nodes.is_empty() {
        return Err(InputError::new(format!(
            "this ns-2 script sets no node's X_ and Y_; open the scenario file that it loads, or \
             {HOW_TO_LIST}"
        )));
    }
    let mut records = Records::default();
    let unplaced: Vec<String> =
        created.into_iter().filter(|variable| !nodes.contains_key(variable)).map(excerpt).collect();
    let notices = &mut records.draft.notices;
    if !unplaced.is_empty() {
        let count = counted(unplaced.len(), "node");
        notices.push(format!("skipped {count} with no position: {}", listed(&unplaced)));
    }
    notices.extend(computed.map(|line| {
        format!(
            "ignored the computed positions, first line {line}, since sinrlab runs no Tcl; if they \
             are used, {HOW_TO_LIST}"
        )
    }));
    notices.extend(looped.map(|line| {
        let count = counted(nodes.len(), "node");
        format!("line {line} creates nodes in a loop; read only the {count} with a position")
    }));
    if movements > 0 {
        notices.push(records::ignored_movements(movements));
    }
    for record in numbered(nodes.into_values().collect(), notices)? {
        records.push(record)?;
    }
    records.into_draft()
}

/// The largest family, such as `n0`, `n1`…, keeps its numbers. Others come after it, with names.
fn numbered(
    mut nodes: Vec<Node<'_>>,
    notices: &mut Vec<String>,
) -> Result<Vec<Record>, InputError> {
    let mut sizes: BTreeMap<&str, usize> = BTreeMap::new();
    for (family, _) in nodes.iter().filter_map(Node::family_and_number) {
        *sizes.entry(family).or_default() += 1;
    }
    let largest = sizes.into_iter().max_by_key(|&(family, size)| (family == "node_(", size));
    let own_number = |node: &Node<'_>| {
        let (family, number) = node.family_and_number()?;
        (family == largest?.0).then_some(u64::from(number))
    };
    nodes.sort_by_key(|node| (own_number(node).unwrap_or(u64::MAX), node.line));
    let mut last: u64 = nodes.iter().filter_map(own_number).max().unwrap_or(0);
    let others = nodes.iter().filter(|node| own_number(node).is_none());
    let others: Vec<String> = others.map(|node| excerpt(node.variable)).collect();
    if !others.is_empty() {
        notices.push(format!("gave the next free labels to {}", listed(&others)));
    }
    let record = |node: &Node<'_>| {
        let [Some(x), Some(y), z] = node.coordinates else {
            let cause = format!("node {} needs both X_ and Y_", node.title());
            return Err(InputError::at_line(node.line, cause));
        };
        let own = own_number(node);
        last += u64::from(own.is_none());
        Ok(Record {
            line: node.line,
            id: Some(own.unwrap_or(last).to_string()),
            name: own.is_none().then(|| node.variable.to_owned()),
            position: Point::new(x, y),
            z: z.unwrap_or(0.0),
            rumours: 0,
        })
    };
    nodes.iter().map(record).collect()
}

impl<'a> Node<'a> {
    /// `node_(12)` is 12 of `node_(`, and `n3` is 3 of `n`.
    fn family_and_number(&self) -> Option<(&'a str, u32)> {
        let stem = self.variable.trim_end_matches([')', '_']);
        let family = stem.trim_end_matches(|letter: char| letter.is_ascii_digit());
        Some((family, stem[family.len()..].parse().ok()?))
    }

    fn title(&self) -> String {
        match self.family_and_number() {
            Some(("node_(", number)) => number.to_string(),
            _ => excerpt(self.variable),
        }
    }
}

fn commands(text: &str) -> impl Iterator<Item = (usize, Command<'_>)> {
    (1..).zip(text.lines()).filter(|(_, content)| content.contains('$')).flat_map(
        |(line, content)| {
            let mut is_quoted = false;
            let ends = move |letter: char| {
                is_quoted ^= letter == '"';
                letter == ';' && !is_quoted
            };
            let code = content.split(ends).take_while(|part| !part.trim_start().starts_with('#'));
            code.filter_map(move |part| Some((line, command(part)?)))
        },
    )
}

fn command(text: &str) -> Option<Command<'_>> {
    if !text.contains("set") {
        return None;
    }
    let words: Vec<&str> = text.split_whitespace().take(MAX_WORDS).collect();
    let axis = |word: &str| AXES.iter().position(|&axis| axis == word);
    match words[..] {
        ["set", variable, simulator, verb, ..]
            if simulator.starts_with("[$") && verb.trim_end_matches(']') == "node" =>
        {
            Some(Command::Create(variable))
        }
        [simulator, "at", ..] if simulator.starts_with('$') => {
            words.iter().any(|&word| word == "setdest" || word == "X_").then_some(Command::Move)
        }
        ["puts", ..] => None,
        _ => {
            let at = words.windows(2).position(|two| two[0] == "set" && axis(two[1]).is_some())?;
            // What is quoted is only text, and an index may hold spaces: `$n([expr $i + 1])`.
            let before =
                words[..at].iter().all(|word| !word.contains('"')).then(|| &words[..at])?;
            let owner = before.last()?.trim_start_matches('{');
            let variable = match owner.strip_prefix('$') {
                Some(variable) => variable.trim_matches(['{', '}']),
                None if owner.ends_with([')', ']']) => "[",
                None => return None,
            };
            let value = words.get(at + 2).map_or("", |value| value.trim_matches(['"', '{', '}']));
            // With no value, as in `[$n set X_ ]`, it only asks.
            let axis = axis(words[at + 1]).filter(|_| !value.starts_with(']'))?;
            Some(Command::Place { variable, axis, value })
        }
    }
}
