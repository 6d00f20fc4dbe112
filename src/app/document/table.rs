//! A table of positions, with its first rows, for choosing which column is which.

use std::path::{Path, PathBuf};

use crate::scenario::Preview;

#[derive(Clone)]
pub struct Table {
    pub path: PathBuf,
    pub preview: Preview,
    /// Why the file could not be read as it stood.
    pub trouble: Option<String>,
}

impl Table {
    pub fn of(file: Option<&Path>, preview: Option<Box<Preview>>) -> Option<Self> {
        Some(Self { path: file?.to_owned(), preview: *preview?, trouble: None })
    }
}
