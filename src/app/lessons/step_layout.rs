//! A step's staging as a layout of the window, and a layout as a step's views.

use crate::app::settings::Layout;
use crate::lesson::View;
use crate::lesson::staging::{LAYERS, PANELS, Panel, Staging};
use crate::scene::{Layer, Layers};

/// The window has room for one pane and one chart, so the last of each wins.
pub fn layout_of(staging: &Staging) -> Layout {
    let mut layout = Layout {
        layers: staging.layers,
        nodes_eye: staging.nodes_eye,
        shows_sweep: staging.sweep.is_some(),
        ..Layout::default()
    };
    for panel in &staging.panels {
        match *panel {
            Panel::Pane(pane) => layout.pane = Some(pane),
            Panel::Chart(chart) => layout.chart = chart,
        }
    }
    layout
}

/// What to show and what to hide. A step that explains a reception opens that pane by itself.
pub fn views_of(layout: Layout, explains_reception: bool) -> (Vec<View>, Vec<Layer>) {
    let panels = PANELS.iter().filter(|row| match row.1 {
        Panel::Pane(pane) => layout.pane == Some(pane) && !explains_reception,
        Panel::Chart(chart) => layout.chart == chart,
    });
    let layers = LAYERS.iter().filter(|row| layout.layers.shows(row.1)).map(|row| row.0);
    let show =
        panels.map(|row| row.0).chain(layers).chain(layout.nodes_eye.then_some(View::NodesEye));
    let is_hidden = |layer: &Layer| Layers::default().shows(*layer) && !layout.layers.shows(*layer);
    (show.collect(), Layer::ALL.into_iter().filter(is_hidden).collect())
}
