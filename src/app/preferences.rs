//! The settings that are remembered between runs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::player::Stride;
use crate::scenario::{self, Contents, InputError, ron_text};
use crate::scene::Layer;

const VERSION: u32 = 1;
const FILE_NAME: &str = "settings.ron";
const MOST_RECENT: usize = 8;
pub const SCALES: [u16; 5] = [100, 125, 150, 175, 200];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shade {
    Light,
    Dark,
    #[default]
    System,
}

/// A missing field takes its default and an unknown one is passed over, so versions can share a file.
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
            stride: Stride::Transmission,
            skips_padding: true,
            shows_setup: false,
            layers: BTreeMap::new(),
            recent: Vec::new(),
        }
    }
}

impl Preferences {
    /// RON cannot hold a path that is not Unicode.
    pub fn note_recent(&mut self, path: &Path) {
        if let Some(path) =
            std::path::absolute(path).ok().filter(|path| path.to_str().is_some() && path.is_file())
        {
            self.recent.retain(|known| *known != path);
            self.recent.insert(0, path);
            self.recent.truncate(MOST_RECENT);
        }
    }
}

/// Keeps the settings file in step with the preferences.
#[derive(Default)]
pub struct Store {
    /// With none, nothing is remembered.
    folder: Option<PathBuf>,
    written: Preferences,
}

impl Store {
    /// An unreadable file is set aside and not overwritten, and the error says so.
    pub fn open(folder: PathBuf) -> (Self, Preferences, Option<String>) {
        let path = folder.join(FILE_NAME);
        let (preferences, complaint) = match path.exists().then(|| read(&path)) {
            None => (Preferences::default(), None),
            Some(Ok(preferences)) => (preferences, None),
            Some(Err(error)) => {
                let kept = std::fs::rename(&path, path.with_extension("ron.old")).is_ok();
                let aside = if kept { " The file was kept as settings.ron.old." } else { "" };
                (Preferences::default(), Some(format!("The settings were reset. {error}.{aside}")))
            }
        };
        (Self { folder: Some(folder), written: preferences.clone() }, preferences, complaint)
    }

    pub fn keep(&mut self, preferences: &Preferences) -> Result<(), InputError> {
        let Some(folder) = self.folder.as_ref().filter(|_| *preferences != self.written) else {
            return Ok(());
        };
        self.written.clone_from(preferences);
        let style = ron::ser::PrettyConfig::default().struct_names(true);
        let text = ron::ser::to_string_pretty(preferences, style).map_err(InputError::new)?;
        // If the folder cannot be made, writing the file says why.
        let _ = std::fs::create_dir_all(folder);
        scenario::write_file(&folder.join(FILE_NAME), text.as_bytes())
    }
}

fn read(path: &Path) -> Result<Preferences, InputError> {
    let read: Preferences = ron_text::parse(&Contents::of(path)?.text, 1)
        .map_err(|error| error.within(path.display()))?;
    let speed = if read.speed.is_finite() { read.speed } else { 1.0 };
    Ok(Preferences { scale: read.scale.clamp(SCALES[0], SCALES[SCALES.len() - 1]), speed, ..read })
}
