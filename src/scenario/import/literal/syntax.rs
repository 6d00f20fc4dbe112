//! The bracketed lists in a piece of MATLAB or Python, with the names that they are assigned to.

use std::collections::HashMap;

use crate::scenario::InputError;
use crate::scenario::fields::names_both_coordinates;
use crate::scenario::import::numbers::looks_numeric;
use crate::scenario::import::records;
use crate::scenario::import::table::{MAX_COLUMNS, left_open};
use crate::sim::radio::network::MAX_NODES;
use crate::words::excerpt;

const MAX_DEPTH: usize = 8;
const MAX_ITEMS: usize = 12 * MAX_NODES;
/// Calls that only wrap their numbers.
const WRAPPERS: [&str; 9] =
    ["array", "asarray", "matrix", "float64", "float32", "int64", "int32", "Point", "Vector"];
/// Python's methods that change a list or a dictionary.
const CHANGERS: [&str; 8] =
    ["append", "extend", "insert", "pop", "remove", "reverse", "sort", "update"];

pub enum Item<'a> {
    Value {
        line: usize,
        text: &'a str,
    },
    List {
        line: usize,
        items: Vec<Item<'a>>,
    },
    Colon,
    /// A semicolon or a line's end.
    Break,
}

pub struct Assignment<'a> {
    pub line: usize,
    /// Empty for a list that stands alone.
    pub name: &'a str,
    /// The `3,:` of `pos(3,:) = [1 2]`.
    pub index: Option<&'a str>,
    pub is_transposed: bool,
    /// What follows it, as in `[1 2] * 10`.
    pub arithmetic: Option<&'a str>,
    pub items: Vec<Item<'a>>,
}

struct Scanner<'a> {
    rest: &'a str,
    line: usize,
    items: usize,
}

/// With its line.
pub type Statement<'a> = (usize, &'a str);

#[derive(Default)]
pub struct Code<'a> {
    pub assignments: Vec<Assignment<'a>>,
    /// The first other statement with a digit in it.
    pub stray: Option<Statement<'a>>,
    /// For each list's name, the first later statement that changes it.
    pub changes: HashMap<&'a str, Option<Statement<'a>>>,
    /// The statement within whose brackets the first list with no name stands.
    pub opener: Option<Statement<'a>>,
}

/// `None` if there are rows of numbers outside any list, as in a table.
pub fn scan(text: &str) -> Result<Option<Code<'_>>, InputError> {
    let (mut scanner, mut code) = (Scanner { rest: text, line: 1, items: 0 }, Code::default());
    let mut open: Option<Statement<'_>> = None;
    while scanner.skip_gaps() {
        let (line, start) = (scanner.line, scanner.rest);
        if start.starts_with(|letter: char| letter.is_ascii_digit() || "-.".contains(letter)) {
            return Ok(None);
        }
        let assignment = match scanner.assignment() {
            Err(_) if scanner.rest.is_empty() && is_title(start) => return Ok(None),
            other => other?,
        };
        if let Some(assignment) = assignment {
            if assignment.name.is_empty() {
                if is_named_pair(&assignment.items, scanner.rest) {
                    return Ok(None);
                }
                code.opener = code.opener.or(open);
            } else {
                code.changes.entry(assignment.name).or_default();
            }
            code.assignments.push(assignment);
            continue;
        }
        scanner.take_until(|letter| "\n;%#".contains(letter));
        let statement = &start[..start.len() - scanner.rest.len()];
        match left_open(statement) {
            0 => {}
            depth => open = (depth > 0).then_some((line, statement)),
        }
        for name in changed_names(statement) {
            if let Some(change) = code.changes.get_mut(name) {
                change.get_or_insert((line, statement));
            }
        }
        if statement.contains(|letter: char| letter.is_ascii_digit()) {
            let cells = statement.split([' ', '\t', ',', '|', '"']).take(MAX_COLUMNS);
            let is_code = statement.contains(['=', '(']) || statement.starts_with("axis ");
            if !is_code && cells.filter(|cell| looks_numeric(cell)).count() >= 2 {
                return Ok(None);
            }
            code.stray.get_or_insert((line, statement));
        }
    }
    Ok(Some(code))
}

/// A bracket that is never closed is a table's title, and no list cut short, if words or a header follow.
fn is_title(text: &str) -> bool {
    let inside = text.split_once(['[', '(', '{']).map_or("", |halves| halves.1);
    let mut lines = inside.lines().take(5).filter_map(|line| line.split(['%', '#']).next());
    let first = lines.next().unwrap_or_default();
    let is_header = |line: &str| {
        let words = line.split([' ', '\t', ',', ';', '|']).take(MAX_COLUMNS);
        names_both_coordinates(&Vec::from_iter(words.map(str::to_owned)))
    };
    let has_words = first.contains(|letter: char| letter.is_alphabetic() && !"eE".contains(letter));
    (has_words && !first.contains(['[', '(', '{'])) || lines.any(is_header)
}

/// `(10, 20) sink` is a table's row.
fn is_named_pair(items: &[Item<'_>], rest: &str) -> bool {
    let starts_word = |letter: char| letter.is_alphabetic() || letter == '"';
    (2..=3).contains(&items.len())
        && items.iter().all(|item| matches!(item, Item::Value { .. }))
        && rest.trim_start_matches([',', ';', ' ', '\t']).starts_with(starts_word)
        && rest.chars().find(|&letter| "\n[({".contains(letter)).is_none_or(|end| end == '\n')
}

/// The names outside brackets before the last `=`, and the one that `pos.append(…)` starts with.
fn changed_names(statement: &str) -> Vec<&str> {
    let (mut names, mut assigned, mut depth): (Vec<&str>, usize, isize) = Default::default();
    let is_test = ["if ", "while ", "assert "].iter().any(|word| statement.starts_with(word))
        && !statement.contains(" = ");
    for piece in statement.split_inclusive(|letter| !is_in_name(letter)).take(MAX_COLUMNS) {
        let name = piece.trim_end_matches(|letter| !is_in_name(letter));
        if depth <= 0 {
            let call = name.rsplit_once('.').filter(|call| CHANGERS.contains(&call.1));
            names.push(call.map_or(name, |call| call.0));
            if call.is_some() || (piece.ends_with('=') && !is_test) {
                assigned = names.len();
            }
        }
        depth += left_open(piece);
    }
    names.truncate(assigned);
    names
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_' || letter == '.'
}

impl<'a> Scanner<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        taken
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(ends).unwrap_or(self.rest.len()))
    }

    fn skip_spaces(&mut self) {
        self.take_until(|letter| letter == '\n' || !letter.is_whitespace());
    }

    fn skip_comment(&mut self) -> bool {
        let is_comment = self.rest.starts_with(['%', '#']) || self.rest.starts_with("//");
        if self.rest.starts_with("%{\n") {
            self.take(self.rest.find("%}").unwrap_or(self.rest.len()));
        }
        is_comment && !self.take_until(|letter| letter == '\n').is_empty()
    }

    /// Whether anything is left.
    fn skip_gaps(&mut self) -> bool {
        loop {
            self.take_until(|letter| !letter.is_whitespace() && letter != ';' && letter != ',');
            if !self.skip_comment() {
                return !self.rest.is_empty();
            }
        }
    }

    fn skip_wrapper(&mut self) {
        let length = self.rest.find(|letter| !is_in_name(letter)).unwrap_or(0);
        let name = self.rest[..length].rsplit('.').next().unwrap_or_default();
        if WRAPPERS.contains(&name) && self.rest[length..].starts_with('(') {
            self.take(length);
        }
    }

    fn assignment(&mut self) -> Result<Option<Assignment<'a>>, InputError> {
        let (mut name, mut index) = ("", None);
        self.skip_wrapper();
        if !self.rest.starts_with(['[', '(', '{']) {
            name = self.take_until(|letter| !is_in_name(letter));
            let between = self.take_until(|letter| "=\n;%#".contains(letter)).trim();
            index = between.strip_prefix(['(', '[', '{']);
            index = index.map(|index| index.trim_end_matches([')', ']', '}']));
            if name.is_empty()
                || !self.rest.starts_with('=')
                || !(index.is_some() || between.is_empty())
            {
                return Ok(None);
            }
            self.take(1);
            self.skip_spaces();
            if self.rest.starts_with("...") {
                self.take_until(|letter| letter == '\n');
                self.take_until(|letter| !letter.is_whitespace());
            }
            self.skip_wrapper();
            if !self.rest.starts_with(['[', '(', '{']) {
                return Ok(None);
            }
        }
        let (line, items) = (self.line, self.list(1)?);
        let mark = ["'", ".'", ".T"].into_iter().find(|mark| self.rest.starts_with(mark));
        self.take(mark.map_or(0, str::len));
        self.skip_spaces();
        let arithmetic = (self.rest.starts_with(['*', '/', '+', '-', '.', '^'])
            && !self.rest.starts_with("//"))
        .then(|| self.take_until(|letter| letter == '\n' || letter == ';'));
        Ok(Some(Assignment { line, name, index, is_transposed: mark.is_some(), arithmetic, items }))
    }

    /// Starts at an opening bracket.
    fn list(&mut self, depth: usize) -> Result<Vec<Item<'a>>, InputError> {
        let (first_line, opening) = (self.line, self.take(1));
        let refuse = |cause: &str| Err(InputError::at_line(first_line, cause));
        if depth > MAX_DEPTH {
            return refuse(&format!("brackets are nested over {MAX_DEPTH} deep"));
        }
        let mut items: Vec<Item<'a>> = Vec::new();
        loop {
            self.take_until(|letter| letter == '\n' || !(letter.is_whitespace() || letter == ','));
            self.skip_comment();
            self.skip_wrapper();
            self.items += 1;
            let line = self.line;
            match self.rest.chars().next() {
                _ if self.items > MAX_ITEMS => return Err(records::too_many(line)),
                None => {
                    return refuse(&format!("the bracket {} is never closed", excerpt(opening)));
                }
                Some(']' | ')' | '}') => {
                    self.take(1);
                    return Ok(items);
                }
                Some('[' | '(' | '{') => {
                    items.push(Item::List { line, items: self.list(depth + 1)? })
                }
                Some(mark @ (';' | '\n' | ':')) => {
                    self.take(1);
                    items.push(if mark == ':' { Item::Colon } else { Item::Break });
                }
                Some(quote @ ('"' | '\'')) => {
                    self.take(1);
                    let text = self.take_until(|letter| letter == quote || letter == '\n');
                    self.take(usize::from(self.rest.starts_with(quote)));
                    items.push(Item::Value { line, text });
                }
                // MATLAB's mark that the row goes on. After a list, it is NumPy's for rows left out.
                Some(_) if self.rest.starts_with("...") && !ends_in_list(&items) => {
                    self.take_until(|letter| letter == '\n');
                    self.take(self.rest.len().min(1));
                }
                Some(_) => {
                    let length = self
                        .rest
                        .find(|letter: char| {
                            letter.is_whitespace() || ",;:[](){}%#".contains(letter)
                        })
                        .unwrap_or(self.rest.len());
                    let continued =
                        self.rest[..length].strip_suffix("...").filter(|it| !it.is_empty());
                    let text = self.take(continued.map_or(length, str::len));
                    items.extend(
                        (!text.starts_with("dtype=")).then_some(Item::Value { line, text }),
                    );
                }
            }
        }
    }
}

fn ends_in_list(items: &[Item<'_>]) -> bool {
    items.iter().rev().take(2).any(|item| matches!(item, Item::List { .. }))
}
