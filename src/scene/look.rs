//! How a round is to be drawn, and how the frame is shared out.

use std::collections::BTreeSet;

use emath::{Rect, Vec2, vec2};

use super::{Camera, Layer, Layers, Theme};
use crate::explain::theorems::Theorem;
use crate::explain::why::Account;
use crate::scenario::Names;
use crate::sim::node::rumours::Rumour;
use crate::sim::{Label, NodeIndex};

/// Captions keep this far from the frame's sides, where the window's toolbar may be.
pub const CLEAR_AT_SIDES: f32 = 50.0;
pub const LEGEND_ROW_HEIGHT: f32 = 22.0;
pub const LEGEND_PADDING: Vec2 = vec2(12.0, 5.0);
/// The length of a busy round's legend, if it were all on one row.
const USUAL_LEGEND_LENGTH: f32 = 1_000.0;
/// The height of the strip along the top that says whose turn it is.
const CAPTION_HEIGHT: f32 = 26.0;

#[derive(Clone, Copy)]
pub struct Look<'a> {
    /// The whole picture, legend included.
    pub frame: Rect,
    pub camera: Camera,
    pub layers: Layers,
    pub theme: &'a Theme,
    pub marks: &'a Marks,
    pub motion: &'a Motion,
    pub names: &'a Names,
    /// A screen shows only a sample of a very large network. A file can be enlarged, so it has all.
    pub is_on_screen: bool,
    /// Whether marks are named where they stand. Then there is no legend, whatever the layers say.
    pub names_marks: bool,
}

/// What the viewer has pointed at.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub selected: BTreeSet<Label>,
    /// The node whose range is outlined.
    pub range_of: Option<Label>,
    /// The reception that is being explained.
    pub account: Option<Account>,
    /// The node through whose eyes the network is seen.
    pub viewer: Option<Label>,
    /// The rumour whose holders are pointed out.
    pub rumour: Option<Rumour>,
    /// The result whose pane is open.
    pub theorem: Option<Theorem>,
}

/// The progress of the animation into this round. It shows nothing that the run did not do.
#[derive(Clone, Debug, PartialEq)]
pub struct Motion {
    /// From 0 to 1: how far the transmissions have travelled.
    pub radio: f32,
    /// The tokens that are still on their way: each with the node that it left, and how far it has come.
    pub tokens: Vec<(Label, NodeIndex, f32)>,
}

impl Motion {
    pub const STILL: Self = Self { radio: 1.0, tokens: Vec::new() };
}

/// The height kept for the legend. It is fixed, so that the network stays put as entries change.
pub fn legend_room(frame: Rect) -> f32 {
    let rows: f32 = (USUAL_LEGEND_LENGTH / frame.width()).ceil().clamp(1.0, 5.0);
    rows * LEGEND_ROW_HEIGHT + 2.0 * LEGEND_PADDING.y
}

/// The part of the frame that the legend and the caption leave for the network.
pub fn free_area(layers: Layers, frame: Rect) -> Rect {
    let legend = if layers.shows(Layer::Legend) { legend_room(frame) } else { 0.0 };
    let has_caption = layers.shows(Layer::Turn);
    let caption = if has_caption { CAPTION_HEIGHT / 2.0 } else { 0.0 };
    frame.with_max_y(frame.max.y - legend).with_min_y(frame.min.y + caption)
}
