//! The settings that are remembered between runs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use egui::{Vec2, vec2};
use serde::{Deserialize, Serialize};

use super::step_size::StepSize;
use crate::app::platform::files;
use crate::app::platform::store::Stored;
use crate::scene::Layer;

const VERSION: u32 = 3;
const MOST_RECENT: usize = 8;
pub const SCALES: [u16; 7] = [80, 90, USUAL_SCALE, 125, 150, 175, 200];
pub const USUAL_SCALE: u16 = 100;
pub const LEAST_WINDOW_SIZE: Vec2 = vec2(800.0, 500.0);
/// In points of the interface: with less room its parts would cover each other.
const LEAST_LAYOUT: Vec2 = vec2(640.0, 340.0);

/// In the system's points, which the interface's scale does not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "Window")]
pub struct WindowShape {
    pub width: u16,
    pub height: u16,
    pub is_maximized: bool,
}

impl Default for WindowShape {
    fn default() -> Self {
        Self { width: 1280, height: 720, is_maximized: false }
    }
}

impl WindowShape {
    pub fn size(self) -> Vec2 {
        vec2(self.width.into(), self.height.into()).max(LEAST_WINDOW_SIZE)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ThemeChoice {
    Light,
    Dark,
    #[default]
    System,
}

/// A missing field takes its default and an unknown one is passed over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename = "Settings")]
pub struct Preferences {
    version: u32,
    pub theme: ThemeChoice,
    /// Of the interface, in per cent.
    pub scale: u16,
    pub animates: bool,
    pub snaps: bool,
    pub speed: f32,
    pub stride: StepSize,
    pub skips_padding: bool,
    pub shows_setup: bool,
    /// Whether the details of the round are unfolded.
    pub shows_details: bool,
    pub window: Option<WindowShape>,
    pub layers: BTreeMap<Layer, bool>,
    /// The newest first.
    pub recent: Vec<PathBuf>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            version: VERSION,
            theme: ThemeChoice::default(),
            scale: USUAL_SCALE,
            animates: true,
            snaps: false,
            speed: 1.0,
            stride: StepSize::Event,
            skips_padding: true,
            shows_setup: false,
            shows_details: false,
            window: None,
            layers: BTreeMap::new(),
            recent: Vec::new(),
        }
    }
}

impl Stored for Preferences {
    const VERSION: u32 = VERSION;

    fn made_usable(self) -> Self {
        // Version 1 had no `Event`, and its default step was `Transmission`.
        let had_default = self.version == 1 && self.stride == StepSize::Transmission;
        Self {
            version: VERSION,
            stride: if had_default { StepSize::Event } else { self.stride },
            scale: self.scale.clamp(SCALES[0], SCALES[SCALES.len() - 1]),
            speed: if self.speed.is_finite() { self.speed } else { 1.0 },
            ..self
        }
    }

    fn with_changes(self, before: &Self, after: &Self) -> Self {
        macro_rules! newest {
            ($field:ident) => {
                if after.$field == before.$field { self.$field } else { after.$field }
            };
        }
        let layer = |layer: Layer| {
            let is_changed = after.layers.get(&layer) != before.layers.get(&layer);
            Some((layer, *if is_changed { after } else { &self }.layers.get(&layer)?))
        };
        Self {
            version: VERSION,
            theme: newest!(theme),
            scale: newest!(scale),
            animates: newest!(animates),
            snaps: newest!(snaps),
            speed: newest!(speed),
            stride: newest!(stride),
            skips_padding: newest!(skips_padding),
            shows_setup: newest!(shows_setup),
            shows_details: newest!(shows_details),
            window: newest!(window),
            layers: Layer::ALL.into_iter().filter_map(layer).collect(),
            recent: merge_recent(&self.recent, &before.recent, &after.recent),
        }
    }
}

/// What this window has opened goes first, and what it has found to be gone drops out.
fn merge_recent(shared: &[PathBuf], before: &[PathBuf], after: &[PathBuf]) -> Vec<PathBuf> {
    let opened = after.first().filter(|&newest| before.first() != Some(newest));
    let is_gone =
        |path: &PathBuf| before.contains(path) && !after.contains(path) && !files::exists(path);
    let others = shared.iter().filter(|&path| Some(path) != opened && !is_gone(path));
    opened.into_iter().chain(others).take(MOST_RECENT).cloned().collect()
}

impl Preferences {
    /// The chosen scale, or the largest at which the interface fits a window of this size.
    pub fn scale_within(&self, window: Vec2) -> u16 {
        let most = (100.0 * (window / LEAST_LAYOUT).min_elem()).round() as u16;
        let fitting = SCALES.into_iter().rfind(|&scale| scale <= most);
        if self.scale <= most { self.scale } else { fitting.unwrap_or(SCALES[0]) }
    }

    /// RON cannot hold a path that is not Unicode.
    pub fn note_recent(&mut self, path: &Path) {
        if let Some(path) = files::locate(path).filter(|path| path.to_str().is_some()) {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }
}
