//! What a step shows. The window and the slides both set themselves up from this.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{LessonStep, Scene, View};
use crate::explain::theorems::Theorem;
use crate::explain::why::Account;
use crate::lab::sweep::Sweep;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;
use crate::scene::{Layer, Layers, Marks};
use crate::sim::Label;
use crate::sim::node::rumours::Rumour;
use crate::sim::run::simulation::Simulation;

/// The views that stand beside the network.
pub const PANELS: [(View, Panel); 16] = [
    (View::Why, Panel::Pane(Pane::Why)),
    (View::Node, Panel::Pane(Pane::Node)),
    (View::Code, Panel::Pane(Pane::Code)),
    (View::Rumours, Panel::Pane(Pane::Rumours)),
    (View::WhatIf, Panel::Pane(Pane::WhatIf)),
    (View::Dilution, Panel::Pane(Pane::Theorem(Theorem::Dilution))),
    (View::ClosestPair, Panel::Pane(Pane::Theorem(Theorem::ClosestPair))),
    (View::Pipelining, Panel::Pane(Pane::Theorem(Theorem::Pipelining))),
    (View::SmallestToken, Panel::Pane(Pane::Theorem(Theorem::SmallestToken))),
    (View::InternalNodes, Panel::Pane(Pane::Theorem(Theorem::InternalNodes))),
    (View::Events, Panel::Chart(Chart::Events)),
    (View::Schedule, Panel::Chart(Chart::Schedule)),
    (View::Lifelines, Panel::Chart(Chart::Lifelines)),
    (View::Radio, Panel::Chart(Chart::Radio)),
    (View::Pipeline, Panel::Chart(Chart::Pipeline)),
    (View::Standings, Panel::Chart(Chart::Standings)),
];

/// The views that are layers of the network's picture.
pub const LAYERS: [(View, Layer); 3] = [
    (View::Zones, Layer::Zones),
    (View::TurnNumbers, Layer::TurnNumbers),
    (View::Disagreements, Layer::Disagreements),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Pane(Pane),
    Chart(Chart),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Staging {
    pub layers: Layers,
    /// Each is listed once. One that explains a reception comes first.
    pub panels: Vec<Panel>,
    pub selected: BTreeSet<Label>,
    /// The sender and the listener whose reception is explained.
    pub asked: Option<(Label, Label)>,
    /// The rumour whose holders are pointed out.
    pub rumour: Option<Rumour>,
    /// Whether the network is seen through the eyes of the first selected node, and which that is.
    pub nodes_eye: bool,
    pub viewer: Option<Label>,
    /// The nodes that the camera fits. If there are none, it fits all.
    pub framed: Vec<Label>,
    pub sweep: Option<Arc<Sweep>>,
}

impl Staging {
    /// `scene` is the step's own, or that of its answer. With `shows_radio`, the round's arrows are
    /// drawn even if the step hides them to keep its answer secret.
    pub fn of(step: &LessonStep, scene: &Scene, shows_radio: bool) -> Self {
        let mut layers: Layers =
            step.hide.iter().fold(Layers::default(), |layers, &layer| layers.with(layer, false));
        let added = LAYERS.iter().filter(|row| step.show.contains(&row.0)).map(|row| row.1);
        let radio = [Layer::Transmissions, Layer::Failures].into_iter().filter(|_| shows_radio);
        for layer in added.chain(radio) {
            layers = layers.with(layer, true);
        }
        let mut panels: Vec<Panel> = Vec::new();
        for view in scene.why.map(|_| &View::Why).into_iter().chain(&step.show) {
            let panel = PANELS.iter().find(|row| row.0 == *view).map(|row| row.1);
            panels.extend(panel.filter(|panel| !panels.contains(panel)));
        }
        let selected: BTreeSet<Label> = match scene.why {
            Some((_, listener)) => [listener].into(),
            None => scene.highlight.iter().copied().collect(),
        };
        Self {
            layers,
            panels,
            selected,
            asked: scene.why,
            rumour: scene.follow,
            nodes_eye: step.show.contains(&View::NodesEye),
            viewer: scene.viewer(&step.show),
            framed: scene.frame.clone(),
            sweep: scene.sweep.clone(),
        }
    }

    /// For a run that stands at the scene's round.
    pub fn marks(&self, run: &dyn Simulation) -> Marks {
        let is_explained: bool = self.panels.contains(&Panel::Pane(Pane::Why));
        let listener: Option<&Label> = self.selected.first().filter(|_| is_explained);
        let sender: Option<Label> = self.asked.map(|(sender, _)| sender);
        Marks {
            selected: self.selected.clone(),
            range_of: None,
            account: listener.and_then(|&listener| Account::at(run, listener, sender)),
            viewer: self.viewer,
            rumour: self.rumour,
            theorem: self.panels.iter().rev().find_map(|panel| match panel {
                Panel::Pane(pane) => pane.theorem(),
                Panel::Chart(_) => None,
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lesson::read;

    #[test]
    fn an_explained_reception_comes_first_and_an_answer_shows_the_hidden_radio() {
        let text = r#"Lesson(version: 4, title: "Trial", steps: [(title: "A step", text: "",
            scenario: "four-tokens", at: Round(367), highlight: [5], why: (4, 17),
            show: [Radio, Zones, Why, NodesEye], hide: [Failures, Grid])])"#;
        let step = &read(text, std::path::Path::new("")).unwrap().steps[0];
        let [asked, answered] = [false, true].map(|radio| Staging::of(step, &step.scene, radio));
        assert_eq!(asked.panels, [Panel::Pane(Pane::Why), Panel::Chart(Chart::Radio)]);
        let shown = |staging: &Staging| {
            [Layer::Zones, Layer::Failures, Layer::Grid].map(|layer| staging.layers.shows(layer))
        };
        assert_eq!((shown(&asked), shown(&answered)), ([true, false, false], [true, true, false]));
        let mut run = step.setup().unwrap().start();
        run.watch_to(367);
        let marks: Marks = asked.marks(&*run);
        let link = marks.account.unwrap().link;
        assert_eq!(run.setup().network.labels([link.sender]), [4]);
        assert_eq!((marks.selected, marks.viewer), ([17].into(), Some(17)));
    }
}
