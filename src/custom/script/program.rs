//! A script that has been compiled, and the calls to its functions.

use std::cell::RefCell;
use std::sync::Arc;

use rhai::{AST, CallFnOptions, Dynamic, FuncArgs, Map, Scope};

use super::MAX_SCRIPT_LETTERS;
use super::errors::{self, type_of};
use super::language::ENGINE;
use super::meter::{self, BYTES_AN_OPERATION, Meter, bytes_of};
use super::view::View;
use crate::sim::Round;
use crate::sim::protocols::Sight;
use crate::sim::run::journal::ScriptError;
use crate::words::grouped;

/// Each with its parameters, and whether a script must have it.
const FUNCTIONS: [(&str, &[&str], bool); 6] = [
    ("knows", &[], true),
    ("rounds", &["all"], true),
    ("start", &["me"], true),
    ("transmit", &["now"], true),
    ("receive", &["now", "from", "message"], false),
    ("next_turn", &["now"], false),
];
const MOST_ROUNDS: i64 = 1_000_000_000_000_000;

pub struct Program {
    text: String,
    ast: AST,
    /// A map of those outside any function, or nothing.
    constants: Dynamic,
    constant_bytes: usize,
    pub sight: Sight,
    pub has_receive: bool,
    pub has_next_turn: bool,
}

type Compiled = Result<Arc<Program>, ScriptError>;

impl Program {
    /// Every node of every run asks for it, so the last is remembered.
    pub fn of(text: &str) -> Compiled {
        thread_local!(static LAST: RefCell<Option<(String, Compiled)>> = const { RefCell::new(None) });
        LAST.with_borrow_mut(|last| {
            last.take_if(|last| last.0 != text);
            last.get_or_insert_with(|| (text.to_owned(), Self::compile(text))).1.clone()
        })
    }

    fn compile(text: &str) -> Compiled {
        if text.chars().count() > MAX_SCRIPT_LETTERS {
            let cause = format!("a script has at most {} characters", grouped(MAX_SCRIPT_LETTERS));
            return Err(errors::at_line(None, &cause));
        }
        let (mut meter, mut scope) = (Meter::new(0, 0), Scope::new());
        let ast = meter.during(|| {
            let ast: AST = ENGINE.compile(text)?;
            ENGINE.run_ast_with_scope(&mut scope, &ast).map(|()| ast)
        });
        let ast: AST = ast.map_err(|error| errors::explain(&error, &meter))?;
        let constants: Map =
            scope.into_iter().map(|(name, value, _)| (name.into(), value)).collect();
        let constants: Dynamic =
            if constants.is_empty() { Dynamic::UNIT } else { constants.into() };
        let has = |name: &str| ast.iter_functions().any(|function| function.name == name);
        let mut program = Self {
            text: text.to_owned(),
            constant_bytes: bytes_of(&constants),
            constants,
            sight: Sight::OwnLabel,
            has_receive: has("receive"),
            has_next_turn: has("next_turn"),
            ast,
        };
        program.check_functions()?;
        let knows: Dynamic = program.call("knows", (), None, &mut meter)?;
        program.sight =
            knows.to_string().parse().map_err(|cause: String| program.error_in("knows", &cause))?;
        refuse_coins(&meter).map(|()| Arc::new(program))
    }

    fn check_functions(&self) -> Result<(), ScriptError> {
        for (name, parameters, is_needed) in FUNCTIONS {
            let header: String = format!("`fn {name}({})`", parameters.join(", "));
            let own = self.ast.iter_functions().filter(|function| function.name == name);
            let counts: Vec<usize> = own.map(|function| function.params.len()).collect();
            if (is_needed || !counts.is_empty()) && !counts.contains(&parameters.len()) {
                return Err(self.error_in(name, &format!("the script needs {header}")));
            }
        }
        // A misspelt `receive` would be ignored in silence.
        let unused = self.ast.iter_functions().filter(|it| self.text.matches(it.name).count() == 1);
        match unused.filter(|it| it.params == FUNCTIONS[4].1).map(|it| it.name).min() {
            Some(name) if !self.has_receive => {
                Err(self.error_in(name, &format!("nothing calls `{name}`; is it `receive`?")))
            }
            _ => Ok(()),
        }
    }

    /// For what is wrong with a function as a whole, or with what it returns.
    pub fn error_in(&self, function: &str, cause: &str) -> ScriptError {
        let header: String = format!("fn {function}");
        let line: Option<usize> = self.text.lines().position(|line| line.contains(&header));
        errors::at_line(line.map(|index| index + 1), cause)
    }

    pub fn call(
        &self,
        function: &str,
        arguments: impl FuncArgs,
        this: Option<&mut Dynamic>,
        meter: &mut Meter,
    ) -> Result<Dynamic, ScriptError> {
        let mut options = CallFnOptions::new().eval_ast(false);
        (options.this_ptr, options.tag) = (this, Some(self.constants.clone()));
        let result = meter.during(|| {
            meter::charge(self.constant_bytes / BYTES_AN_OPERATION);
            ENGINE.call_fn_with_options(options, &mut Scope::new(), &self.ast, function, arguments)
        });
        result.map_err(|error| match errors::explain(&error, meter) {
            ScriptError { line: None, cause, .. } => self.error_in(function, &cause),
            placed => placed,
        })
    }

    pub fn rounds(&self, all: View) -> Result<Round, ScriptError> {
        let mut meter = Meter::new(0, 0);
        let rounds: Dynamic = self.call("rounds", (all,), None, &mut meter)?;
        refuse_coins(&meter)?;
        let found: String = match rounds.as_int() {
            Ok(rounds @ 0..=MOST_ROUNDS) => return Ok(rounds as Round),
            Ok(rounds) => rounds.to_string(),
            Err(_) => type_of(&rounds),
        };
        let cause = format!("`rounds` must be a whole number from 0 to 10^15, and is {found}");
        Err(self.error_in("rounds", &cause))
    }
}

/// For a `meter` that is no node's, and so has no seed.
fn refuse_coins(meter: &Meter) -> Result<(), ScriptError> {
    let cause: &str = "only a node can toss a coin, and not a constant, `knows` or `rounds`";
    if meter.has_tossed { Err(errors::at_line(None, cause)) } else { Ok(()) }
}
