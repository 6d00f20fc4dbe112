//! A step's views as a layout of the window, and back.

use crate::app::settings::layout::Layout;
use crate::lesson::{LessonStep, View};
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;
use crate::scene::{Layer, Layers};

const PANES: [(View, Pane); 5] = [
    (View::Why, Pane::Why),
    (View::Node, Pane::Node),
    (View::Code, Pane::Code),
    (View::Rumours, Pane::Rumours),
    (View::WhatIf, Pane::WhatIf),
];
const CHARTS: [(View, Chart); 6] = [
    (View::Events, Chart::Events),
    (View::Schedule, Chart::Schedule),
    (View::Lifelines, Chart::Lifelines),
    (View::Radio, Chart::Radio),
    (View::Pipeline, Chart::Pipeline),
    (View::Standings, Chart::Standings),
];
const LAYERS: [(View, Layer); 3] = [
    (View::Zones, Layer::Zones),
    (View::TurnNumbers, Layer::TurnNumbers),
    (View::Disagreements, Layer::Disagreements),
];

pub fn layout_of(step: &LessonStep) -> Layout {
    fn last<T: Copy>(table: &[(View, T)], shown: &[View]) -> Option<T> {
        shown.iter().rev().find_map(|view| Some(table.iter().find(|row| row.0 == *view)?.1))
    }
    let hidden = step.hide.iter().map(|&layer| (layer, false));
    let added = LAYERS.iter().filter(|row| step.show.contains(&row.0)).map(|row| (row.1, true));
    Layout {
        layers: hidden
            .chain(added)
            .fold(Layers::default(), |layers, (layer, shown)| layers.with(layer, shown)),
        shows_setup: false,
        pane: last(&PANES, &step.show),
        chart: last(&CHARTS, &step.show).unwrap_or_default(),
        nodes_eye: step.show.contains(&View::NodesEye),
    }
}

/// What to show and what to hide. A step that explains a reception opens that pane by itself.
pub fn views_of(layout: Layout, explains_reception: bool) -> (Vec<View>, Vec<Layer>) {
    let pane = PANES.iter().filter(|row| Some(row.1) == layout.pane && !explains_reception);
    let chart = CHARTS.iter().filter(|row| row.1 == layout.chart).map(|row| row.0);
    let layers = LAYERS.iter().filter(|row| layout.layers.shows(row.1)).map(|row| row.0);
    let show = pane.map(|row| row.0).chain(chart).chain(layers);
    let is_hidden = |layer: &Layer| Layers::default().shows(*layer) && !layout.layers.shows(*layer);
    (
        show.chain(layout.nodes_eye.then_some(View::NodesEye)).collect(),
        Layer::ALL.into_iter().filter(is_hidden).collect(),
    )
}
