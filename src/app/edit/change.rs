//! The changes that can be made to a scenario.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::paste::paste;
use crate::app::widgets::Action;
use crate::scenario::spacing::Spots;
use crate::scenario::typed::Clipping;
use crate::scenario::{Scenario, former_safe};
use crate::sim::Label;
use crate::sim::protocols::Entry;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constants, Model};
use crate::sim::radio::network::Station;
use crate::sim::run::incidents::Incident;
use crate::words::counted;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Move(Vec<(Label, Point)>),
    Add(Point),
    Paste(Clipping),
    Delete(Vec<Label>),
    /// A negative count takes rumours away.
    AddRumours(Vec<Label>, i32),
    Relabel {
        from: Label,
        to: Label,
    },
    /// Takes over the nodes, the range and the title.
    ReplaceNetwork(Box<Scenario>),
    ReplaceAll(Box<Scenario>),
    /// The same piece of work, with other labels or as its task began, so it keeps its file.
    Rework(Box<Scenario>),
    SetTitle(String),
    SetDescription(String),
    SetModel(Model),
    SetConstants(Constants),
    /// Makes the constants safe that an old file's `safe` has fixed.
    RenewConstants,
    SetProtocol(&'static Entry),
    /// Also makes it the protocol.
    SetScript(Arc<str>),
    AddIncidents(Vec<Incident>),
    /// Replaces or removes the one at that place in the list, or adds one just past its end.
    SetIncident(usize, Option<Incident>),
}

impl Edit {
    pub fn nodes_brought(&self) -> &[Station] {
        match self {
            Self::Paste(clipping) => &clipping.stations,
            Self::ReplaceNetwork(other) | Self::ReplaceAll(other) | Self::Rework(other) => {
                &other.stations
            }
            _ => &[],
        }
    }

    /// The result may be invalid; the caller checks it. Returns what it did unasked.
    pub fn apply(&self, scenario: &mut Scenario) -> Vec<String> {
        let mut remarks: Vec<String> = Vec::new();
        let (stations, range) = (&mut scenario.stations, scenario.model.range);
        match self {
            Self::Move(moves) => remarks.extend(move_nodes(stations, moves, range)),
            Self::Add(wanted) => {
                let used: HashSet<Label> = stations.iter().map(|station| station.label).collect();
                let label = (1..).find(|label| !used.contains(label)).unwrap_or(Label::MAX);
                let position = Spots::new(stations.iter(), range).claim_near(*wanted);
                stations.push(Station { label, position, rumours: 0 });
            }
            Self::Paste(clipping) => remarks = paste(clipping, scenario),
            Self::Delete(labels) => {
                let doomed: HashSet<&Label> = labels.iter().collect();
                stations.retain(|station| !doomed.contains(&station.label));
                scenario.names.retain(|label, _| !doomed.contains(label));
                let is_doomed = |incident: &mut Incident| {
                    incident.labels().iter().any(|label| doomed.contains(label))
                };
                let gone = scenario.incidents.extract_if(.., is_doomed).count();
                remarks.extend(
                    (gone > 0)
                        .then(|| format!("That also takes away {}.", counted(gone, "incident"))),
                );
            }
            Self::AddRumours(labels, count) => {
                let chosen: HashSet<&Label> = labels.iter().collect();
                for station in stations.iter_mut().filter(|station| chosen.contains(&station.label))
                {
                    station.rumours = station.rumours.saturating_add_signed(*count);
                }
            }
            &Self::Relabel { from, to } => {
                stations
                    .iter_mut()
                    .filter(|station| station.label == from)
                    .for_each(|station| station.label = to);
                let name = scenario.names.remove(&from);
                scenario.names.extend(name.map(|name| (to, name)));
                let named = scenario.incidents.iter_mut().flat_map(Incident::labels_mut);
                named.filter(|label| **label == from).for_each(|label| *label = to);
            }
            Self::ReplaceNetwork(other) => {
                let model = Model { range: other.model.range, ..scenario.model };
                let constants = Constants { max_label: None, ..scenario.constants };
                *scenario = Scenario {
                    protocol: scenario.protocol,
                    script: scenario.script.clone(),
                    model,
                    constants,
                    ..Scenario::clone(other)
                };
            }
            Self::ReplaceAll(other) | Self::Rework(other) => scenario.clone_from(other),
            Self::SetTitle(title) => scenario.title.clone_from(title),
            Self::SetDescription(text) => scenario.description.clone_from(text),
            Self::SetModel(model) => scenario.model = *model,
            Self::SetConstants(constants) => scenario.constants = *constants,
            Self::RenewConstants => {
                scenario.constants = former_safe::renewed(scenario.constants, &scenario.model)
            }
            Self::SetProtocol(protocol) => scenario.protocol = protocol,
            Self::SetScript(script) => *scenario = scenario.with_script(script),
            Self::AddIncidents(incidents) => {
                let is_new = |incident: &&Incident| !scenario.incidents.contains(incident);
                let new: Vec<Incident> = incidents.iter().filter(is_new).copied().collect();
                scenario.incidents.extend(new);
            }
            &Self::SetIncident(index, incident) => {
                let count = scenario.incidents.len();
                scenario.incidents.splice(index.min(count)..(index + 1).min(count), incident);
            }
        }
        if matches!(self, Self::Add(_) | Self::Paste(_) | Self::Delete(_)) {
            remarks.extend(keep_a_source(&mut scenario.stations));
        }
        if matches!(self, Self::Add(_) | Self::Paste(_) | Self::Relabel { .. }) {
            let labels = scenario.stations.iter().map(|station| station.label);
            let most = &mut scenario.constants.max_label;
            *most = most.map(|most| labels.fold(most, Label::max));
        }
        remarks
    }
}

fn keep_a_source(stations: &mut [Station]) -> Option<String> {
    if stations.iter().any(|station| station.rumours > 0) {
        return None;
    }
    let heir = stations.iter_mut().min_by_key(|station| station.label)?;
    heir.rumours = 1;
    Some(format!("Node {} starts with a rumour, since a run needs one.", heir.label))
}

/// A node that would land on another one lands beside it.
fn move_nodes(stations: &mut [Station], moves: &[(Label, Point)], range: f64) -> Option<String> {
    let targets: HashMap<Label, Point> = moves.iter().copied().collect();
    let staying = stations.iter().filter(|station| !targets.contains_key(&station.label));
    let mut spots = Spots::new(staying, range);
    let mut nudged: Option<Label> = None;
    for station in stations {
        if let Some(&wanted) = targets.get(&station.label) {
            station.position = spots.claim_near(wanted);
            nudged = nudged.or((station.position != wanted).then_some(station.label));
        }
    }
    nudged.map(|label| format!("That place is taken, so node {label} stands just beside it."))
}

impl Action for Edit {
    fn label(&self) -> String {
        String::from(match self {
            Self::SetProtocol(entry) => entry.title,
            Self::SetIncident(_, None) => "Take the incident back",
            _ => "Apply",
        })
    }
}
