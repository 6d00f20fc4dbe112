//! The ending of a file's name, which says what the file holds.

use std::path::{Path, PathBuf};

const MAX_LETTERS: usize = 5;

pub fn has_extension(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

/// Not all that follows a dot is an ending: `alpha-2.5` and `run.v2` have none.
pub fn extension_of(path: &Path) -> Option<&str> {
    path.extension()?.to_str().filter(|ending| {
        (1..=MAX_LETTERS).contains(&ending.len())
            && ending.bytes().all(|byte| byte.is_ascii_alphabetic())
    })
}

/// Adds `ending` to a name that has none.
pub fn with_an_ending(path: PathBuf, ending: &str) -> PathBuf {
    match (extension_of(&path), path.extension()) {
        (Some(_), _) => path,
        (None, Some(after_dot)) if after_dot.is_empty() => path.with_extension(ending),
        (None, _) => path.with_added_extension(ending),
    }
}
