//! A replacement for the file system where there is none, as in a browser.

use std::io;
use std::path::Path;
use std::sync::OnceLock;

pub trait Disk: Sync {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;
}

/// The platform sets it, before any file is used.
pub static STAND_IN: OnceLock<&dyn Disk> = OnceLock::new();

pub fn stand_in() -> Option<&'static dyn Disk> {
    STAND_IN.get().copied()
}
