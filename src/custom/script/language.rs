//! The Rhai that scripts are written in: its limits, and its functions. What is not listed here does
//! not exist, so there is no file, clock or sleep, and no arithmetic that differs between computers.

use std::sync::LazyLock;

use rand::RngExt;
use rhai::debugger::{DebuggerCommand, DebuggerEvent};
use rhai::packages::{
    ArithmeticPackage, BasicArrayPackage, BasicIteratorPackage, BasicMapPackage,
    BasicStringPackage, LogicPackage, Package,
};
use rhai::{ASTNode, Array, Dynamic, Engine, EvalAltResult, EvalContext, Expr, OptimizationLevel};

use super::meter::{self, BYTES_AN_OPERATION, STATE_BYTES_AN_OPERATION, bytes_of};
use super::view;
use crate::sim::node::rumours::Rumour;
use crate::sim::schedule::Ssf;

/// In one value, however they are nested.
pub const MOST_ITEMS: usize = 2_000;
pub const MOST_LETTERS: usize = 2_000;
pub const MOST_CALLS_DEEP: usize = 16;
const MOST_BRACKETS_DEEP: usize = 48;
const MOST_VARIABLES: usize = 200;

pub type Outcome<T> = Result<T, Box<EvalAltResult>>;

/// A script can pass it on and compare it for equality, and no function makes, orders or reads one.
#[derive(Clone, Copy, PartialEq)]
pub struct SealedRumour(pub Rumour);

/// A strongly selective family on the labels up to `max_label`, repeated from round 1 on.
#[derive(Clone, Copy)]
pub struct Family {
    ssf: Ssf,
    max_label: i64,
}

pub static ENGINE: LazyLock<Engine> = LazyLock::new(|| {
    let mut engine = Engine::new_raw();
    ArithmeticPackage::new().register_into_engine(&mut engine);
    LogicPackage::new().register_into_engine(&mut engine);
    BasicIteratorPackage::new().register_into_engine(&mut engine);
    BasicStringPackage::new().register_into_engine(&mut engine);
    BasicArrayPackage::new().register_into_engine(&mut engine);
    BasicMapPackage::new().register_into_engine(&mut engine);
    set_limits(&mut engine);
    add_numbers(&mut engine);
    add_families(&mut engine);
    view::register(&mut engine);
    engine
        .register_type_with_name::<SealedRumour>("rumour")
        .register_fn("==", |a: SealedRumour, b: SealedRumour| a == b)
        .register_fn("!=", |a: SealedRumour, b: SealedRumour| a != b)
        .register_fn("+", |text: &str, number: i64| format!("{text}{number}"))
        .register_fn("+", |text: &str, number: f64| format!("{text}{number}"))
        .on_print(meter::print)
        .set_fail_on_invalid_map_property(true);
    engine
});

fn set_limits(engine: &mut Engine) {
    // Curried arguments escape the limits on size, and `**` rounds differently on some computers.
    for word in ["eval", "Fn", "curry", "**", "**="] {
        engine.disable_symbol(word);
    }
    engine
        // The optimiser copies constants with no limit, and a closure's name is a hash.
        .set_optimization_level(OptimizationLevel::None)
        .set_allow_anonymous_fn(false)
        .set_max_array_size(MOST_ITEMS)
        .set_max_map_size(MOST_ITEMS)
        .set_max_string_size(MOST_LETTERS)
        .set_max_call_levels(MOST_CALLS_DEEP)
        .set_max_expr_depths(MOST_BRACKETS_DEEP, MOST_BRACKETS_DEEP)
        .set_max_variables(MOST_VARIABLES)
        .on_progress(|_| (!meter::tick()).then_some(Dynamic::UNIT))
        .on_var(|name, _, context| Ok(look_up(name, &context)))
        .register_fn("pad", |items: &mut Array, length: i64, item: Dynamic| -> Outcome<()> {
            let length: usize = within(length, 0, MOST_ITEMS as i64, "the length")? as usize;
            let bytes: usize = length * bytes_of(&item);
            within(bytes as i64, 0, 1 << 20, "the array's size in bytes")?;
            meter::charge(bytes / BYTES_AN_OPERATION);
            items.resize(length.max(items.len()), item);
            Ok(())
        });
    // Only a debugger is shown each use of `this`, and the line of each step.
    engine.register_debugger(
        |_, debugger| debugger,
        |context, event, node, _, position| {
            if let (ASTNode::Expr(Expr::ThisPtr(_)), Some(this)) = (node, context.this_ptr()) {
                meter::charge(bytes_of(this) / STATE_BYTES_AN_OPERATION);
            }
            match matches!(event, DebuggerEvent::Step) && meter::is_past_a_limit() {
                // Rhai would forget the line of its own `ErrorTooManyOperations`.
                true => Err(EvalAltResult::ErrorRuntime(Dynamic::UNIT, position).into()),
                false => Ok(DebuggerCommand::StepInto),
            }
        },
    );
}

/// Charges for a variable by its size. Returns it if it is one of the script's constants, which are
/// the call's tag, since Rhai hides them from functions.
fn look_up(name: &str, context: &EvalContext) -> Option<Dynamic> {
    let local: Option<&Dynamic> = context.scope().get(name);
    let constant = || context.tag().as_map_ref().ok()?.get(name).cloned();
    let constant: Option<Dynamic> = local.is_none().then(constant).flatten();
    meter::charge(local.or(constant.as_ref()).map_or(0, bytes_of) / BYTES_AN_OPERATION);
    constant
}

fn add_numbers(engine: &mut Engine) {
    engine
        .register_fn("to_float", |number: i64| number as f64)
        .register_fn("floor", |number: f64| number.floor() as i64)
        .register_fn("sqrt", f64::sqrt)
        .register_fn("sqrt", |number: i64| (number as f64).sqrt())
        .register_fn("lg", |number: i64| i64::from(64 - (number.max(1) - 1).leading_zeros()))
        .register_fn("coin", |chance: f64| meter::toss(|dice| dice.random::<f64>() < chance))
        .register_fn("random", |count: i64| -> Outcome<i64> {
            let count: i64 = within(count, 1, i64::MAX, "the count for `random`")?;
            Ok(meter::toss(|dice| dice.random_range(0..count)))
        });
}

fn add_families(engine: &mut Engine) {
    engine
        .register_type_with_name::<Family>("family")
        .register_fn("family", |max_label: i64, c: i64| -> Outcome<Family> {
            let ids: i64 = within(max_label, 1, u32::MAX.into(), "a family's largest label")?;
            let c: i64 = within(c, 1, i64::MAX, "a family's c")?;
            // It is found by a search for primes.
            meter::charge(ids.isqrt() as usize);
            Ok(Family { ssf: Ssf::new(ids as u64, c as u64), max_label })
        })
        .register_get("length", |family: &mut Family| family.ssf.length() as i64)
        .register_fn("next", Family::next)
        .register_fn("has", |family: Family, label: i64, round: i64| -> Outcome<bool> {
            Ok(family.next(label, round.max(1) - 1)? == round)
        });
}

impl Family {
    fn next(self, label: i64, after: i64) -> Outcome<i64> {
        let id: i64 = within(label, 1, self.max_label, "the label")? - 1;
        let after: i64 = within(after, 0, i64::MAX / 2, "the round")?;
        let set: Option<u64> = self.ssf.next_set_in_runs(id as u64, after as u64, u64::MAX);
        Ok(set.map_or(i64::MAX, |set| set as i64 + 1))
    }
}

fn within(number: i64, least: i64, most: i64, what: &str) -> Outcome<i64> {
    match number {
        _ if number < least => {
            Err(format!("{what} is {number}, and must be at least {least}").into())
        }
        _ if number > most => Err(format!("{what} is {number}, and may be at most {most}").into()),
        _ => Ok(number),
    }
}
