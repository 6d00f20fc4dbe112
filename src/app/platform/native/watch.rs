//! Notices when another program changes some files.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use super::job::Job;
use crate::scenario::MAX_FILE_BYTES;
use crate::slices::pause;

const INTERVAL: Duration = Duration::from_millis(200);

pub struct Watch {
    pub paths: Vec<PathBuf>,
    job: Job<()>,
}

impl Watch {
    /// `wake` is called from another thread, so that the window need not keep looking.
    pub fn start(paths: Vec<PathBuf>, wake: impl Fn() + Send + 'static) -> Self {
        let watched = paths.clone();
        let job = Job::spawn(async move |reporter| {
            let (mut before, mut reported) = (stamps(&watched), Vec::new());
            loop {
                std::thread::sleep(INTERVAL);
                let now = stamps(&watched);
                // A file that is still changing is only half written.
                if now == before && now != reported {
                    reported.clone_from(&now);
                    reporter.report(());
                    wake();
                }
                before = now;
                pause().await;
            }
        });
        Self { paths, job }
    }

    /// Whether the files may have changed since the last call, or before the watch began.
    pub fn has_news(&mut self) -> bool {
        !self.job.collect(Duration::ZERO).is_empty()
    }
}

fn stamps(paths: &[PathBuf]) -> Vec<Option<(SystemTime, u64)>> {
    let stamp = |facts: fs::Metadata| Some((facts.modified().ok()?, facts.len()));
    paths.iter().map(|path| stamp(fs::metadata(path).ok()?)).collect()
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
