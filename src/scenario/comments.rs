//! Carries a hand-written scenario's comments over to the text that replaces it.
//!
//! A comment belongs to the field or the node that it stands above, beside or within. If that is
//! gone, the comment moves down to the next one that is still there.

use std::borrow::Cow;

use foldhash::{HashMap, HashMapExt, HashSet};

use super::ron_text::{is_comment, pieces};
use crate::sim::Label;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Item<'a> {
    Opening,
    Field(&'a str),
    Node(Label),
    /// By its place in the list.
    Incident(usize),
    /// The end of the list in this field.
    EndOf(&'a str),
    Closing,
    /// Below everything.
    Foot,
}

#[derive(Debug)]
struct Entry<'a> {
    item: Item<'a>,
    above: Vec<Cow<'a, str>>,
    beside: Vec<Cow<'a, str>>,
}

/// `new` has one item on each line, as [`super::ron_format::write`] makes it.
pub fn carried_over(old: &str, new: &str) -> String {
    let items: Vec<Item> = entries(new).into_iter().map(|entry| entry.item).collect();
    let present: HashSet<Item> = items.iter().copied().collect();
    let mut kept: HashMap<Item, Entry> = HashMap::with_capacity(items.len());
    let mut orphans: Vec<Cow<str>> = Vec::new();
    for Entry { item, above, beside } in entries(old) {
        let is_kept = present.contains(&item) && !kept.contains_key(&item);
        if let Item::Node(label) = item
            && !is_kept
            && above.len() + beside.len() > 0
        {
            // Without this line, the comments would seem to be about the next node.
            orphans.push(format!("// Of the former node {label}:").into());
        }
        orphans.extend(above);
        if is_kept {
            kept.insert(item, Entry { item, above: std::mem::take(&mut orphans), beside });
        } else {
            orphans.extend(beside);
        }
    }
    let mut text = String::new();
    for (line, item) in new.lines().chain([""]).zip(&items) {
        let entry = kept.remove(item);
        let (above, beside) = entry.map(|entry| (entry.above, entry.beside)).unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        let deeper = if matches!(item, Item::EndOf(_) | Item::Closing) { "    " } else { "" };
        for comment in above {
            text += &format!("{indent}{deeper}{comment}\n");
        }
        text += line;
        for (index, comment) in beside.iter().enumerate() {
            // Whatever followed a line comment on its line would become part of it.
            let must_break = index > 0 && beside[index - 1].starts_with("//");
            text +=
                &if must_break { format!("\n{indent}{comment}") } else { format!(" {comment}") };
        }
        text += if *item == Item::Foot { "" } else { "\n" };
    }
    text
}

/// The items in order, from `Opening` to `Foot`, each with its comments.
fn entries(text: &str) -> Vec<Entry<'_>> {
    let mut entries: Vec<Entry> = Vec::new();
    let mut above: Vec<Cow<str>> = Vec::new();
    let (mut depth, mut line_has_code) = (0_usize, false);
    let (mut word, mut key): (&str, &str) = ("", "");
    let (mut field, mut incidents) = ("", 0_usize..);
    for (_, piece) in pieces(text) {
        let mut begins: Option<Item> = None;
        match piece {
            _ if is_comment(piece) => {
                match entries.last_mut().filter(|_| line_has_code || depth > 2) {
                    Some(entry) => entry.beside.push(piece.trim_end().into()),
                    None => above.push(piece.trim_end().into()),
                }
                continue;
            }
            _ if piece.trim().is_empty() => {
                line_has_code &= piece != "\n";
                continue;
            }
            "(" | "[" => {
                begins = match (piece, depth) {
                    ("(", 0) => Some(Item::Opening),
                    ("(", 2) if field == "nodes" => Some(Item::Node(0)),
                    ("(", 2) => incidents.next().map(Item::Incident),
                    _ => None,
                };
                depth += 1;
            }
            ")" | "]" => {
                depth = depth.saturating_sub(1);
                begins = match (piece, depth) {
                    // The other lists take one line.
                    ("]", 1) if matches!(field, "nodes" | "incidents") => Some(Item::EndOf(field)),
                    (")", 0) => Some(Item::Closing),
                    _ => None,
                };
            }
            ":" if depth == 1 => (field, key, begins) = (word, word, Some(Item::Field(word))),
            ":" => key = word,
            _ => word = piece,
        }
        if let (3, "id", Ok(label), Some(entry)) = (depth, key, piece.parse(), entries.last_mut()) {
            entry.item = Item::Node(label);
        }
        line_has_code = true;
        entries.extend(begins.map(|item| Entry {
            item,
            above: std::mem::take(&mut above),
            beside: Vec::new(),
        }));
    }
    entries.push(Entry { item: Item::Foot, above, beside: Vec::new() });
    entries
}
