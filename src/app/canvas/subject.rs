//! What the canvas draws, and how.

use egui::Rect;

use crate::app::playback::Shown;
use crate::app::settings::Preferences;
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
    /// For a legend that has been folded away from the picture.
    pub legend_place: Option<Rect>,
    pub preferences: &'a Preferences,
    pub has_toolbar: bool,
    pub asks_what_if: bool,
}
