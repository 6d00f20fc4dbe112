//! The bracketed lists in a piece of MATLAB or Python, with the names that they are assigned to.

use crate::scenario::InputError;
use crate::scenario::import::records;
use crate::scenario::import::table::MAX_COLUMNS;
use crate::scenario::import::table::numbers::looks_numeric;
use crate::sim::radio::network::MAX_NODES;
use crate::words::excerpt;

const MAX_DEPTH: usize = 8;
const MAX_ITEMS: usize = 12 * MAX_NODES;
/// Calls that only wrap their numbers.
const WRAPPERS: [&str; 9] =
    ["array", "asarray", "matrix", "float64", "float32", "int64", "int32", "Point", "Vector"];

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
    /// As in `pos(3,:) = [1 2]`.
    pub is_indexed: bool,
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

#[derive(Default)]
pub struct Code<'a> {
    pub assignments: Vec<Assignment<'a>>,
    /// The first other statement with a digit in it, and its line.
    pub stray: Option<(usize, &'a str)>,
}

/// `None` if there are rows of numbers outside any list, as in a table.
pub fn scan(text: &str) -> Result<Option<Code<'_>>, InputError> {
    let (mut scanner, mut code) = (Scanner { rest: text, line: 1, items: 0 }, Code::default());
    while scanner.skip_gaps() {
        let (line, start) = (scanner.line, scanner.rest);
        if start.starts_with(|letter: char| letter.is_ascii_digit() || "-.".contains(letter)) {
            return Ok(None);
        }
        if let Some(assignment) = scanner.assignment()? {
            code.assignments.push(assignment);
            continue;
        }
        scanner.take_until(|letter| "\n;%#".contains(letter));
        let statement = &start[..start.len() - scanner.rest.len()];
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
        let (mut name, mut is_indexed) = ("", false);
        self.skip_wrapper();
        if !self.rest.starts_with(['[', '(', '{']) {
            name = self.take_until(|letter| !is_in_name(letter));
            let between = self.take_until(|letter| "=\n;%#".contains(letter)).trim();
            is_indexed = between.starts_with(['(', '[', '{']);
            if name.is_empty() || !self.rest.starts_with('=') || !(is_indexed || between.is_empty())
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
        Ok(Some(Assignment {
            line,
            name,
            is_indexed,
            is_transposed: mark.is_some(),
            arithmetic,
            items,
        }))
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
