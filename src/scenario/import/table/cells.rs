//! Cuts a text into rows of cells at a given separator.
//!
//! Tables also come parted by runs of spaces, with comments and with spaces before a quote, so a
//! CSV library is given only the quoted cells.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::rows::{MAX_COLUMNS, MAX_LINE_BYTES, Row};
use super::{columns, pairs};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Tab,
    Semicolon,
    Comma,
    Bar,
    Spaces,
}

impl Separator {
    fn mark(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Comma => b',',
            Self::Bar => b'|',
            Self::Spaces => b' ',
        }
    }

    fn separates(self, letter: char) -> bool {
        letter == char::from(self.mark()) || (self == Self::Spaces && letter == '\t')
    }
}

/// Gives the rows that are not blank.
pub struct Cutter<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
    /// Whether `(1, 2)` is one cell.
    keeps_pairs: bool,
    unquoter: Reader,
    buffer: Vec<u8>,
}

impl<'a> Cutter<'a> {
    pub fn new(text: &'a str, separator: Separator, keeps_pairs: bool) -> Self {
        let unquoter = ReaderBuilder::new().delimiter(separator.mark()).build();
        Self { rest: text, line: 1, separator, keeps_pairs, unquoter, buffer: Vec::new() }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        taken
    }

    fn length_until(&self, ends: impl Fn(char) -> bool) -> usize {
        self.rest.find(|letter| letter == '\n' || ends(letter)).unwrap_or(self.rest.len())
    }

    fn skip_line(&mut self) {
        self.take(self.length_until(|_| false));
        self.take(self.rest.len().min(1));
    }

    fn skip_padding(&mut self) {
        let separator = self.separator;
        let stops = |letter: char| separator != Separator::Spaces && separator.separates(letter);
        self.take(self.length_until(|letter| !letter.is_whitespace() || stops(letter)));
    }

    fn plain_cell(&mut self) -> &'a str {
        let separator = self.separator;
        self.take(self.length_until(|letter| separator.separates(letter))).trim()
    }

    /// A cell runs over several lines only if its quotes are in order: a stray one must not
    /// swallow the rows below.
    fn quoted_cell(&mut self, may_run_on: bool) -> String {
        let line = self.length_until(|_| false);
        let (cell, length) = self.unquote(line);
        let is_open = length == line && self.rest[..line].matches('"').count() % 2 == 1;
        if is_open && may_run_on {
            let (longer, length) = self.unquote(self.rest.floor_char_boundary(MAX_LINE_BYTES));
            let inside = self.rest[1..length].trim_end().strip_suffix('"');
            if inside.is_some_and(|inside| !inside.replace("\"\"", "").contains('"')) {
                self.take(length);
                return longer;
            }
        }
        self.take(length);
        cell
    }

    /// The first cell within `most` bytes, and its length in the text.
    fn unquote(&mut self, most: usize) -> (String, usize) {
        let mut text = &self.rest[..most];
        // The library knows one separator, and with spaces a tab is another.
        if self.separator == Separator::Spaces
            && let Some(end) = text[1..].find("\"\t")
        {
            text = &text[..end + 2];
        }
        self.buffer.resize(self.buffer.len().max(text.len()), 0);
        self.unquoter.reset();
        let (result, read, written) = self.unquoter.read_field(text.as_bytes(), &mut self.buffer);
        let separator = usize::from(matches!(result, ReadFieldResult::Field { .. }));
        (String::from_utf8_lossy(&self.buffer[..written]).trim().to_owned(), read - separator)
    }

    /// The length of a pair, or of a heading such as `(x, y)`, that is the whole of the next cell.
    fn pair_length(&self) -> Option<usize> {
        if !self.keeps_pairs {
            return None;
        }
        let length = pairs::bracketed_length(self.rest)?;
        let after = self.rest[length..].chars().next();
        after.is_none_or(|next| next.is_whitespace() || ",;|".contains(next)).then_some(length)
    }

    fn add_cell(&mut self, row: &mut Row) {
        let pair = self.pair_length().map(|length| &self.rest[..length]);
        let is_quoted = self.rest.starts_with('"');
        if is_quoted {
            row.starts_quoted |= row.cells.is_empty();
            row.cells.push(self.quoted_cell(!row.is_comment));
        } else if let Some(pair) = pair.filter(|pair| pairs::pair(pair).is_some()) {
            let rest = (self.take(pair.len()), self.plain_cell()).1;
            row.cells.push(format!("{pair}{}", rest.trim_start_matches([',', ';'])));
        } else if let Some(headings) =
            pair.and_then(pairs::parts).filter(|parts| columns::names_both_coordinates(parts))
        {
            self.take(pair.map_or(0, str::len));
            self.plain_cell();
            row.cells.extend(headings);
        } else {
            row.cells.push(self.plain_cell().to_owned());
        }
        row.has_unquoted |= !is_quoted && row.cells.last().is_some_and(|cell| !cell.is_empty());
    }
}

impl Iterator for Cutter<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        while self.rest[..self.length_until(|_| false)].trim_ascii().is_empty() {
            self.rest.chars().next()?;
            self.skip_line();
        }
        let mut row = Row::new(self.line, Vec::new());
        let indent = self.length_until(|letter| !letter.is_whitespace());
        if let Some(mark) =
            ["#", "//", "%"].iter().find(|&mark| self.rest[indent..].starts_with(mark))
        {
            row.is_comment = true;
            self.take(indent + mark.len());
        }
        // One cell past the limit is enough to refuse the row, and empty ones at the end do not count.
        while row.cells.len() <= MAX_COLUMNS || row.cells.pop_if(|last| last.is_empty()).is_some() {
            self.skip_padding();
            if self.separator == Separator::Spaces
                && !row.cells.is_empty()
                && self.rest.starts_with('#')
            {
                break;
            }
            self.add_cell(&mut row);
            if !self.rest.starts_with(|letter| self.separator.separates(letter)) {
                break;
            }
            self.take(1);
        }
        self.skip_line();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {
            row.ends_empty = self.separator != Separator::Spaces;
        }
        Some(row)
    }
}
