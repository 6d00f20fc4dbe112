//! The settings that are remembered between runs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::player::Stride;
use crate::app::platform::files;
use crate::scene::Layer;

const VERSION: u32 = 2;
const MOST_RECENT: usize = 8;
pub const SCALES: [u16; 5] = [100, 125, 150, 175, 200];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shade {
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
    pub theme: Shade,
    /// Of the interface, in per cent.
    pub scale: u16,
    pub animates: bool,
    pub snaps: bool,
    pub speed: f32,
    pub stride: Stride,
    pub skips_padding: bool,
    pub shows_setup: bool,
    pub layers: BTreeMap<Layer, bool>,
    /// The newest first.
    pub recent: Vec<PathBuf>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            version: VERSION,
            theme: Shade::default(),
            scale: SCALES[0],
            animates: true,
            snaps: false,
            speed: 1.0,
            stride: Stride::Event,
            skips_padding: true,
            shows_setup: false,
            layers: BTreeMap::new(),
            recent: Vec::new(),
        }
    }
}

impl Preferences {
    /// Version 1 had no `Event`, and its default step was `Transmission`.
    pub fn migrated(self) -> Self {
        let had_default = self.version == 1 && self.stride == Stride::Transmission;
        Self {
            version: VERSION,
            stride: if had_default { Stride::Event } else { self.stride },
            ..self
        }
    }

    /// A settings file may have been edited by hand.
    pub fn within_bounds(self) -> Self {
        let speed = if self.speed.is_finite() { self.speed } else { 1.0 };
        Self { scale: self.scale.clamp(SCALES[0], SCALES[SCALES.len() - 1]), speed, ..self }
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
