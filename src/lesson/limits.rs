//! What a task lets a student change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::scenario::{Scenario, former_safe};
use crate::sim::Label;
use crate::sim::radio::model::{Constant, Constants, Model};
use crate::sim::radio::network::{Station, count_rumours};
use crate::words::{self, counted};

/// The most nodes, the most rumours and the most incidents. It keeps a task quick to check, whoever wrote the answer.
pub const MAX_IN_A_TASK: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Change {
    Move,
    Add,
    Delete,
    Rumours,
    Labels,
    Dilution,
    Selectivity,
    /// The range, α, β, ε and the reception model.
    Radio,
    Incidents,
}

impl Change {
    pub const ALL: [Self; 9] = [
        Self::Move,
        Self::Add,
        Self::Delete,
        Self::Rumours,
        Self::Labels,
        Self::Dilution,
        Self::Selectivity,
        Self::Radio,
        Self::Incidents,
    ];

    /// What a student may do, and how.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Move => ("move nodes", "Drag a node to move it."),
            Self::Add => ("add nodes", "Double-click to add a node."),
            Self::Delete => ("delete nodes", "Delete removes the selected node."),
            Self::Rumours => {
                ("choose the sources", "G gives the selected node a rumour, and Shift+G takes one.")
            }
            Self::Labels => {
                ("relabel nodes", "To type a label, click the node and open “Label and position”.")
            }
            Self::Dilution => ("set δ", ""),
            Self::Selectivity => ("set c", ""),
            Self::Radio => ("change the radio", "S opens the radio's parameters."),
            Self::Incidents => {
                ("add incidents", "I opens the pane that loses messages and crashes nodes.")
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    /// Ascending.
    pub may: Vec<Change>,
    /// These nodes stay just as they are.
    pub fixed: Vec<Label>,
    pub most_nodes: Option<usize>,
    /// The task's δ stands for the `safe` of a lesson before version 5, so it follows the radio.
    pub dilution_was_safe: bool,
    /// The answer is a script, so the network is only there to try it on.
    pub is_free: bool,
}

impl Limits {
    /// Deleting a node and adding one is as good as moving it.
    pub fn allows(&self, change: Change) -> bool {
        let may = |change: Change| self.may.contains(&change);
        may(change) || (change == Change::Move && may(Change::Add) && may(Change::Delete))
    }

    pub fn sentence(&self) -> String {
        let allowed = Change::ALL.into_iter().filter(|&change| self.allows(change));
        let actions: Vec<&str> = allowed.map(|change| change.words().0).collect();
        if actions.is_empty() {
            return "You may change nothing.".to_owned();
        }
        let mut text = format!("You may {}", words::listed(&actions));
        text.extend(
            self.most_nodes.map(|most| format!(", with at most {}", counted(most, "node"))),
        );
        if !self.fixed.is_empty() {
            let all = words::listed_within(&self.fixed, MAX_IN_A_TASK);
            text += &words::agreeing(
                &format!(". Node[|s] {all} stay[s|] as [it is|they are]"),
                self.fixed.len(),
            );
        }
        text + "."
    }

    /// A cheap check, made before any work is done on the nodes.
    pub fn check_size(&self, stations: &[Station]) -> Result<(), String> {
        let most = self.most_nodes.unwrap_or(MAX_IN_A_TASK).min(MAX_IN_A_TASK);
        let rumours: u64 = count_rumours(stations);
        if stations.len() > most {
            Err(format!("the task allows at most {}", counted(most, "node")))
        } else if rumours > MAX_IN_A_TASK as u64 {
            Err(format!("a task has at most {MAX_IN_A_TASK} rumours"))
        } else {
            Ok(())
        }
    }

    /// The δ that `scenario` has once its radio is changed to `model`.
    pub fn dilution_under(&self, scenario: &Scenario, model: &Model) -> Constant {
        let dilution: Constant = scenario.constants.dilution;
        let follows: bool = self.dilution_was_safe
            && *model != scenario.model
            && dilution == former_safe::dilution(&scenario.model);
        if follows { former_safe::dilution(model) } else { dilution }
    }

    /// Whether `changed` can be made from the task's `own` scenario.
    pub fn check(&self, own: &Scenario, changed: &Scenario) -> Result<(), String> {
        self.check_size(&changed.stations)?;
        if changed.is_blank() {
            return Err("a task needs at least one node".to_owned());
        }
        if changed.incidents.len() > MAX_IN_A_TASK {
            return Err(format!("a task has at most {MAX_IN_A_TASK} incidents"));
        }
        if self.is_free {
            return Ok(());
        }
        for &label in &self.fixed {
            let [before, after] = [own, changed]
                .map(|scenario| scenario.stations.iter().find(|station| station.label == label));
            if before.is_none() {
                return Err(format!("there is no node {label}"));
            } else if before != after {
                return Err(format!("in this task node {label} stays as it is"));
            }
        }
        let (before, after) = (own.constants, changed.constants);
        let (dilution, selectivity) = (after.dilution, after.selectivity);
        // N grows with the labels, and no more than they need.
        let labels = changed.stations.iter().map(|station| station.label);
        let largest = before.max_label.map(|most| labels.fold(most, Label::max));
        let max_label = after.max_label.clamp(before.max_label, largest);
        let is_same_protocol = changed.protocol == own.protocol
            && (!own.runs_script() || changed.script == own.script)
            && after == Constants { dilution, selectivity, max_label, ..before };
        if !is_same_protocol {
            return Err("the task does not let you change the protocol or its rules".to_owned());
        }
        let settings = [
            (Change::Dilution, self.dilution_under(own, &changed.model) != dilution),
            (Change::Selectivity, before.selectivity != selectivity),
            (Change::Radio, own.model != changed.model),
            (Change::Incidents, own.incidents != changed.incidents),
        ];
        let made = settings.into_iter().filter(|setting| setting.1).map(|setting| setting.0);
        let mut made = made.chain(self.changes_to_nodes(&own.stations, &changed.stations));
        match made.find(|&change| !self.allows(change)) {
            Some(change) => Err(format!("the task does not let you {}", change.words().0)),
            None => Ok(()),
        }
    }

    /// The fewest changes that lead from one set of nodes to the other.
    fn changes_to_nodes(&self, before: &[Station], after: &[Station]) -> Vec<Change> {
        let (olds, news) = (self.identified(before), self.identified(after));
        let mut made: Vec<Change> = Vec::new();
        for (identity, old) in &olds {
            let Some(new) = news.get(identity) else {
                made.push(Change::Delete);
                continue;
            };
            made.extend((new.position != old.position).then_some(Change::Move));
            made.extend((new.rumours != old.rumours).then_some(Change::Rumours));
        }
        for (_, new) in news.iter().filter(|(identity, _)| !olds.contains_key(*identity)) {
            made.push(Change::Add);
            made.extend((new.rumours > 0).then_some(Change::Rumours));
        }
        // What looks like one node gone and another come is better told as what it was.
        if olds.len() == news.len() && made.contains(&Change::Add) && !self.allows(Change::Add) {
            made.insert(0, if self.allows(Change::Labels) { Change::Move } else { Change::Labels });
        }
        made
    }

    /// A node is known by its label, or else by its place, or else only by its rumours.
    fn identified<'a>(&self, stations: &'a [Station]) -> BTreeMap<[u64; 2], &'a Station> {
        let mut ranked: Vec<&Station> = stations.iter().collect();
        ranked.sort_by_key(|station| std::cmp::Reverse(station.rumours));
        let identity = |rank: usize, station: &Station| match self.allows(Change::Labels) {
            false => [station.label.into(), 0],
            true if self.allows(Change::Move) => [rank as u64, 0],
            true => [station.position.x.to_bits(), station.position.y.to_bits()],
        };
        ranked
            .into_iter()
            .enumerate()
            .map(|(rank, station)| (identity(rank, station), station))
            .collect()
    }
}
