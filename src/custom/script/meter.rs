//! Counts what a script does. Nothing is timed, so a script stops at the same place on any computer.

use std::cell::RefCell;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rhai::Dynamic;

use crate::sim::Label;

/// In one call, and in all the calls to one node.
pub const OPERATIONS_A_CALL: u64 = 200_000;
pub const OPERATIONS_A_NODE: u64 = 2_000_000;
/// Rhai forgets the line at which it is terminated. So a script that is past a limit gets an error at
/// its next step, and is terminated only so much later.
const GRACE: u64 = 100;
/// Using a large value takes long, so it counts as more operations.
pub const BYTES_AN_OPERATION: usize = 256;
/// Most uses of `this` touch only one of its fields, so it counts for less.
pub const STATE_BYTES_AN_OPERATION: usize = 1024;

/// One node's count, and all else that its calls change besides `this`.
#[derive(Clone)]
pub struct Meter {
    pub spent: u64,
    pub state_bytes: usize,
    pub has_tossed: bool,
    /// By the last call that printed.
    pub printed: String,
    spent_before_call: u64,
    dice: Xoshiro256PlusPlus,
}

thread_local! {
    /// That of the call which is under way. Rhai gives its hooks no other way to reach it.
    static RUNNING: RefCell<Meter> = RefCell::new(Meter::new(0, 0));
}

impl Meter {
    pub fn new(seed: u64, label: Label) -> Self {
        let stream: u64 = Xoshiro256PlusPlus::seed_from_u64(seed).random();
        Self {
            spent: 0,
            state_bytes: 0,
            has_tossed: false,
            printed: String::new(),
            spent_before_call: 0,
            dice: Xoshiro256PlusPlus::seed_from_u64(stream ^ u64::from(label)),
        }
    }

    pub fn during<T>(&mut self, call: impl FnOnce() -> T) -> T {
        self.spent_before_call = self.spent;
        RUNNING.with_borrow_mut(|running| std::mem::swap(running, self));
        let result: T = call();
        RUNNING.with_borrow_mut(|running| std::mem::swap(running, self));
        result
    }

    pub fn spent_in_call(&self) -> u64 {
        self.spent - self.spent_before_call
    }

    /// Operations beyond either limit.
    pub fn excess(&self) -> u64 {
        let of_call: u64 = self.spent_in_call().saturating_sub(OPERATIONS_A_CALL);
        of_call.max(self.spent.saturating_sub(OPERATIONS_A_NODE))
    }
}

/// Counts one operation. Returns whether the script may go on.
pub fn tick() -> bool {
    RUNNING.with_borrow_mut(|meter| {
        meter.spent += 1;
        meter.excess() <= GRACE
    })
}

pub fn charge(operations: usize) {
    RUNNING.with_borrow_mut(|meter| meter.spent += operations as u64);
}

pub fn is_past_a_limit() -> bool {
    RUNNING.with_borrow(|meter| meter.excess() > 0)
}

pub fn toss<T>(draw: impl FnOnce(&mut Xoshiro256PlusPlus) -> T) -> T {
    RUNNING.with_borrow_mut(|meter| {
        meter.has_tossed = true;
        draw(&mut meter.dice)
    })
}

pub fn print(text: &str) {
    charge(text.len());
    RUNNING.with_borrow_mut(|meter| text.clone_into(&mut meter.printed));
}

/// About what a value takes. It is the same on every computer, which `size_of` is not.
pub fn bytes_of(value: &Dynamic) -> usize {
    if let Ok(items) = value.as_array_ref() {
        64 + items.iter().map(bytes_of).sum::<usize>()
    } else if let Ok(fields) = value.as_map_ref() {
        512 + fields.iter().map(|(name, field)| 32 + name.len() + bytes_of(field)).sum::<usize>()
    } else if let Ok(text) = value.as_immutable_string_ref() {
        64 + text.len()
    } else if value.is_variant() {
        64
    } else {
        16
    }
}
