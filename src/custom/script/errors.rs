//! Rhai's errors in plain words.

use rhai::{Dynamic, EvalAltResult, ParseErrorType};

use super::language::{ENGINE, MOST_CALLS_DEEP, MOST_ITEMS, MOST_LETTERS};
use super::meter::{Meter, OPERATIONS_A_CALL, OPERATIONS_A_NODE};
use crate::sim::run::journal::ScriptError;
use crate::words::{grouped, on_one_line, uncapitalised};

/// A cause may quote the script.
const MOST_CAUSE_LETTERS: usize = 300;

/// It has no node or round yet.
pub fn at_line(line: Option<usize>, cause: &str) -> ScriptError {
    ScriptError { line, node: None, round: 0, cause: on_one_line(cause, MOST_CAUSE_LETTERS) }
}

pub fn explain(error: &EvalAltResult, meter: &Meter) -> ScriptError {
    use EvalAltResult::*;
    let inner: &EvalAltResult = error.unwrap_inner();
    let cause: String = match inner {
        _ if meter.spent > OPERATIONS_A_NODE => format!(
            "the node has used up its {} operations; shorten `rounds`, or skip the silent ones with `next_turn`",
            grouped(OPERATIONS_A_NODE)
        ),
        _ if meter.excess() > 0 => format!(
            "one call takes over {} operations; a loop may never end",
            grouped(OPERATIONS_A_CALL)
        ),
        ErrorStackOverflow(_) => format!("functions call each other over {MOST_CALLS_DEEP} deep"),
        ErrorDataTooLarge(..) => format!(
            "a value has grown past {} items, or {} letters",
            grouped(MOST_ITEMS),
            grouped(MOST_LETTERS)
        ),
        ErrorVariableNotFound(name, _) => format!(
            "there is no `{name}` here; a function sees only its parameters, `this` and constants"
        ),
        ErrorPropertyNotFound(name, _) => format!(
            "there is no field `{name}`; check its spelling, and that `start` or the sender sets it"
        ),
        ErrorUnboundThis(_) => {
            "there is no `this` here; `start` returns it, and `this.f()` hands it to `f`".to_owned()
        }
        ErrorFunctionNotFound(call, _) if call.contains("rumour") => {
            format!("there is no `{call}`; a rumour can only be kept, sent and compared with ==")
        }
        ErrorFunctionNotFound(call, _) => format!("there is no `{}`", without_jargon(call)),
        ErrorArrayBounds(length, index, _) => {
            format!("there is no item {index} in a list of {length}; the first is item 0")
        }
        ErrorMismatchDataType(wanted, found, _) => {
            without_jargon(&format!("this must be of type {wanted}, and is of type {found}"))
        }
        ErrorRuntime(value, _) if value.is_string() => value.to_string(),
        ErrorRuntime(value, _) => format!("it throws {}", shown(value)),
        ErrorParsing(ParseErrorType::ExprTooDeep, _) => "this is nested too deep".to_owned(),
        ErrorParsing(kind, _) => uncapitalised(&kind.to_string()),
        other => {
            let told: String = other.to_string();
            without_jargon(&uncapitalised(told.split(" (line ").next().unwrap_or_default()))
        }
    };
    at_line(inner.position().line().or(error.position().line()), &cause)
}

fn without_jargon(text: &str) -> String {
    let text: String = text.replace("&str | ImmutableString | String", "string");
    text.replace("i64", "integer").replace("f64", "float")
}

pub fn type_of(value: &Dynamic) -> String {
    match value.is_unit() {
        true => "nothing".to_owned(),
        false => {
            format!("a value of type {}", without_jargon(ENGINE.map_type_name(value.type_name())))
        }
    }
}

/// For the user, who may know a rumour's number.
pub fn shown(value: &Dynamic) -> String {
    if let Some(rumour) = value.read_lock::<super::language::SealedRumour>() {
        format!("rumour {}", rumour.0)
    } else if let Ok(items) = value.as_array_ref() {
        format!("[{}]", Vec::from_iter(items.iter().map(shown)).join(", "))
    } else if let Ok(fields) = value.as_map_ref() {
        let fields = fields.iter().map(|(name, field)| format!("{name}: {}", shown(field)));
        format!("#{{{}}}", Vec::from_iter(fields).join(", "))
    } else if value.is_variant() {
        ENGINE.map_type_name(value.type_name()).to_owned()
    } else {
        format!("{value:?}")
    }
}
