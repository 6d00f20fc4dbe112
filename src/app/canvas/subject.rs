//! What the canvas draws, and how.

use crate::app::playback::Shown;
use crate::app::settings::Preferences;
use crate::explain::snapshot::Snapshot;
use crate::scenario::Scenario;
use crate::scene::Layers;
use crate::sim::Label;

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub shown: Shown<'a>,
    pub scenario: &'a Scenario,
    /// The nodes that a lesson points out. They are selected, but not to be moved as one.
    pub highlight: &'a [Label],
    pub layers: Layers,
    pub preferences: &'a Preferences,
    /// With none, as in a presentation, there is no legend either. Marks are named in place if there is room.
    pub has_toolbar: bool,
    pub asks_what_if: bool,
    /// In a race, the run that is drawn under the one on show.
    pub twin: Option<&'a Snapshot>,
}
