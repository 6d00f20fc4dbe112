//! Notices when another program changes some files.

use std::ffi::OsString;
use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use egui::Context;
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use crate::scenario::MAX_FILE_BYTES;

/// A file that has changed more lately than this may be only half written.
const QUIET: Duration = Duration::from_millis(200);

pub struct Watch {
    pub paths: Vec<PathBuf>,
    last_change: Arc<Mutex<Option<Instant>>>,
    /// With none, the system has no watch to spare. Saving still notices a change.
    _watcher: Option<RecommendedWatcher>,
}

impl Watch {
    pub fn start(paths: Vec<PathBuf>, context: Context) -> Self {
        // The files may have changed before the watch began.
        let last_change = Arc::new(Mutex::new(Instant::now().checked_sub(QUIET)));
        // Editors replace a file, which would end a watch on the file itself.
        let watched =
            paths.iter().flat_map(|path| [std::path::absolute(path), path.canonicalize()]);
        let watched: Vec<PathBuf> = watched.flatten().collect();
        let names: Vec<OsString> =
            watched.iter().filter_map(|path| Some(path.file_name()?.into())).collect();
        let shared = Arc::clone(&last_change);
        let heed = move |event: notify::Result<notify::Event>| {
            let is_ours = |path: &PathBuf| names.iter().any(|name| path.file_name() == Some(name));
            if event.is_ok_and(|event| !event.kind.is_access() && event.paths.iter().any(is_ours)) {
                *shared.lock().unwrap_or_else(PoisonError::into_inner) = Some(Instant::now());
                context.request_repaint();
            }
        };
        let mut watcher = notify::recommended_watcher(heed).ok();
        for folder in watched.iter().filter_map(|path| path.parent()) {
            _ = watcher.as_mut().map(|watcher| watcher.watch(folder, RecursiveMode::NonRecursive));
        }
        Self { paths, last_change, _watcher: watcher }
    }

    /// Whether the files may have changed since the last call.
    pub fn has_news(&mut self, context: &Context) -> bool {
        let mut last_change = self.last_change.lock().unwrap_or_else(PoisonError::into_inner);
        let has_news = last_change.take_if(|time| time.elapsed() >= QUIET).is_some();
        if last_change.is_some() {
            context.request_repaint_after(QUIET / 2);
        }
        has_news
    }
}

/// Of their contents. `None` if the first is gone, or is a pipe that can be read only once.
pub fn fingerprint(paths: &[PathBuf]) -> Option<u64> {
    let read = |path: &PathBuf| {
        let mut bytes: Vec<u8> = Vec::new();
        let file = path.is_file().then(|| File::open(path))?.ok()?;
        file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).ok().map(|_| bytes)
    };
    let mut hasher = DefaultHasher::new();
    read(paths.first()?)?.hash(&mut hasher);
    paths[1..].iter().for_each(|path| read(path).hash(&mut hasher));
    Some(hasher.finish())
}
