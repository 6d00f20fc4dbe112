//! Which of the optional parts of the window are open.

use crate::scene::Layers;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    pub layers: Layers,
    pub shows_setup: bool,
    pub pane: Option<Pane>,
    pub chart: Chart,
    pub nodes_eye: bool,
    /// Otherwise a script that runs is on show.
    pub hides_script: bool,
    /// Whether a step's sweep takes the network's place.
    pub shows_sweep: bool,
}
