//! What a presentation shows beside the network, and what gives way to that.

use super::State;
use super::layout::Chart;
use crate::scene::{Layer, Layers};

impl State {
    pub fn presented_chart(&self) -> Option<Chart> {
        Some(self.layout.chart).filter(|&chart| chart != Chart::Progress && self.sandbox.is_none())
    }

    pub fn has_column(&self) -> bool {
        let has_views = self.layout.pane.is_some() || self.presented_chart().is_some();
        self.presenting.is_some() && has_views && !self.document.is_blank()
    }

    /// Those of the layout, with the legend folded away for a column.
    pub fn layers(&self) -> Layers {
        let layers = self.layout.layers;
        layers.with(Layer::Legend, layers.shows(Layer::Legend) && !self.has_column())
    }
}
