//! A RON text without the entries of its lists of nodes. The parser cannot pause, so it is given the
//! outline, and then the entries one by one.

use std::ops::Range;

use super::InputError;
use super::ron_text::{self, is_comment, pieces};

pub struct Outline<'a> {
    pub original: &'a str,
    /// Its lines have the numbers of the original's.
    pub text: String,
    /// What was cut out, in order. An entry that is not plainly one stays, with all that follow it.
    pub entries: Vec<&'a str>,
    /// An offset in `text`, and how much further on the original is from there.
    shifts: Vec<(usize, usize)>,
}

/// What has just been read of `nodes: [(…), `.
#[derive(Clone, Copy)]
enum Seen {
    Nothing,
    Name,
    Colon,
    /// The next entry's cut would start at this offset.
    Gap(usize),
    /// With where the entry starts.
    Inside(usize, usize),
    /// With where it ends too.
    Entry(usize, usize, usize),
}

impl<'a> Outline<'a> {
    /// `original` starts on line `first_line` of its file.
    pub fn of(original: &'a str, first_line: usize) -> Result<Self, InputError> {
        ron_text::check_size(original, first_line)?;
        let mut outline =
            Self { original, text: String::new(), entries: Vec::new(), shifts: Vec::new() };
        let (mut seen, mut copied) = (Seen::Nothing, 0_usize);
        for ((at, piece), count) in pieces(original).zip(1_usize..) {
            seen = match (seen, piece) {
                _ if piece.trim_ascii().is_empty() || is_comment(piece) => seen,
                (Seen::Name, ":") => Seen::Colon,
                (Seen::Colon, "[") => Seen::Gap(at + 1),
                (Seen::Gap(gap), "(") => Seen::Inside(gap, at),
                (Seen::Inside(gap, start), ")") => Seen::Entry(gap, start, at + 1),
                (Seen::Inside(..), "(" | "[" | "]" | "{" | "}" | "'") => Seen::Nothing,
                (Seen::Inside(..), _) => seen,
                (Seen::Entry(gap, start, end), ",") => {
                    outline.text += &original[copied..gap];
                    outline.cut(gap..at + 1, start..end);
                    copied = at + 1;
                    Seen::Gap(copied)
                }
                (_, "nodes") => Seen::Name,
                _ => Seen::Nothing,
            };
        }
        outline.text += &original[copied..];
        Ok(outline)
    }

    fn cut(&mut self, cut: Range<usize>, entry: Range<usize>) {
        self.text.extend(self.original[cut.clone()].matches('\n'));
        self.entries.push(&self.original[entry]);
        self.shifts.push((self.text.len(), cut.end - self.text.len()));
    }

    /// The original of a whole value in `text`.
    pub fn in_full(&self, value: &str) -> &'a str {
        let start: usize = value.as_ptr().addr() - self.text.as_ptr().addr();
        let [start, end] = [start, start + value.len()].map(|offset| {
            let before = &self.shifts[..self.shifts.partition_point(|shift| shift.0 <= offset)];
            offset + before.last().map_or(0, |shift| shift.1)
        });
        &self.original[start..end]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_entries_are_cut_and_lines_and_values_are_found_again() {
        let first = "A(nodes: [ // é (\n(id: 1, name: \"),\"),\n/* (), */ (id: 2) ,(id: 3)])";
        let second = "B(title: \"nodes: [(4),]\", nodes: [(id: 5),\n(id: Some(6)), (id: 7),])";
        let original = format!("[{first}, {second}]");
        let outline = Outline::of(&original, 1).unwrap();
        assert_eq!(outline.entries, ["(id: 1, name: \"),\")", "(id: 2)", "(id: 5)"]);
        let (a, b) = outline.text[1..outline.text.len() - 1].split_once(", ").unwrap();
        assert_eq!(a, "A(nodes: [\n\n(id: 3)])");
        assert_eq!([a, b].map(|value| outline.in_full(value)), [first, second]);
    }
}
