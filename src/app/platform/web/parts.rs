//! A long text in the browser's store, which holds the page up for as long as one entry takes.
//!
//! The text goes into one of two sets of parts, and only then does its own entry name that set. So the
//! old text stays until the new one is whole, if there is room for both.

use super::host;
use crate::slices::pause;

const PART_BYTES: usize = 200_000;
/// No text starts with a control character.
const POINTERS: [&str; 2] = ["\u{1}0", "\u{1}1"];

fn names(name: &str, set: usize) -> impl Iterator<Item = String> {
    (0_usize..).map(move |index| format!("{name} {set} {index}"))
}

fn set_named_by(entry: &str) -> Option<usize> {
    POINTERS.iter().position(|&pointer| pointer == entry)
}

fn clear(name: &str, set: usize) {
    let stem: String = format!("{name} {set} ");
    for part in host::kept_names().iter().filter(|part| part.starts_with(&stem)) {
        host::keep(part, None);
    }
}

pub fn read(name: &str) -> Option<String> {
    let entry: String = host::kept(name)?;
    Some(match set_named_by(&entry) {
        Some(set) => names(name, set).map_while(|part| host::kept(&part)).collect(),
        None => entry,
    })
}

pub fn remove(name: &str) {
    host::keep(name, None);
    (0..POINTERS.len()).for_each(|set| clear(name, set));
}

/// False if the store is full.
pub async fn write(name: &str, mut text: &str) -> bool {
    let old: usize = host::kept(name).and_then(|entry| set_named_by(&entry)).unwrap_or(1);
    let new: usize = 1 - old;
    clear(name, new);
    let entry: &str =
        if text.len() <= PART_BYTES { std::mem::take(&mut text) } else { POINTERS[new] };
    for part_name in names(name, new) {
        if text.is_empty() {
            break;
        }
        let (part, rest) = text.split_at(text.floor_char_boundary(PART_BYTES));
        let keep = || host::keep(&part_name, Some(part));
        if !keep() {
            host::keep(name, None);
            clear(name, old);
            if !keep() {
                clear(name, new);
                return false;
            }
        }
        text = rest;
        pause().await;
    }
    let is_kept: bool = host::keep(name, Some(entry));
    clear(name, if is_kept { old } else { new });
    is_kept
}
