//! One node that runs a script, and the observer that stops the run at the first error.

use std::cell::RefCell;
use std::sync::Arc;

use rhai::{Dynamic, FuncArgs};

use super::errors::{shown, type_of};
use super::message::ScriptMessage;
use super::meter::{BYTES_AN_OPERATION, Meter, bytes_of};
use super::program::Program;
use super::view::View;
use crate::custom::sealed::Sealed;
use crate::custom::{Adapter, Common, Inspection, Node, Now, Reason, Setting};
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::knowledge::{Knowledge, Truth};
use crate::sim::protocols::Sight;
use crate::sim::run::journal::{Breach, Journal, ScriptError};
use crate::sim::run::observer::{Observer, World};
use crate::sim::{Label, NodeIndex, Round};
use crate::words::{grouped, on_one_line};

/// For the state of one node, and for those of all nodes together.
const MOST_STATE_BYTES: [u64; 2] = [64 << 10, 128 << 20];
/// So many operations take about as long as a turn of a built-in protocol.
const OPERATIONS_A_TURN: u64 = 16;
const MOST_SHOWN_LETTERS: usize = 200;

pub static SCRIPT_RUNS: Guarantee =
    Guarantee { name: "script-runs", promise: "The script runs with no error, within its limits." };

/// What the nodes have done in the round that this thread is playing.
#[derive(Default)]
struct RoundNotes {
    /// After the first, no other node is called. Else each would run into the same endless loop.
    error: Option<ScriptError>,
    operations: u64,
    has_tossed: bool,
}

thread_local! {
    /// The observer empties it as each round ends, so nothing passes from one run to another.
    static NOTES: RefCell<RoundNotes> = RefCell::default();
}

fn stop_with(error: ScriptError) {
    NOTES.with_borrow_mut(|notes| _ = notes.error.get_or_insert(error));
}

#[derive(Clone)]
pub struct ScriptNode {
    /// There is none if the script does not compile.
    program: Option<Arc<Program>>,
    label: Label,
    view: View,
    most_state_bytes: u64,
    this: Dynamic,
    meter: Meter,
    next_turn: Option<Round>,
    /// The round of the meter's `printed`.
    printed_in: Round,
}

/// A script chooses its setting as it runs, so its node is its own knowledge: its `View` is the guard.
impl Knowledge for ScriptNode {
    type Common = Common;

    fn common(truth: Truth) -> Common {
        let rounds = |program: Arc<Program>| {
            let common = Common::of(truth, program.sight);
            let last_round = program.rounds(View::new(truth, program.sight, common, None))?;
            Ok(Common { last_round, ..common })
        };
        Program::of(truth.script).and_then(rounds).unwrap_or_else(|error| {
            stop_with(error);
            Common::of(truth, Sight::OwnLabel)
        })
    }

    fn of(truth: Truth, node: NodeIndex) -> Self {
        let (program, label) = (Program::of(truth.script).ok(), truth.network.label(node));
        let sight: Sight = program.as_ref().map_or(Sight::OwnLabel, |program| program.sight);
        let common = Common::of(truth, sight);
        Self {
            program,
            label,
            view: View::new(truth, sight, common, Some(node)),
            most_state_bytes: MOST_STATE_BYTES[0].min(MOST_STATE_BYTES[1] / common.nodes),
            this: Dynamic::UNIT,
            meter: Meter::new(truth.constants.random_seed, label),
            next_turn: None,
            printed_in: 0,
        }
    }
}

impl Setting for ScriptNode {}

impl Sealed for ScriptNode {
    const SIGHT: Sight = Sight::OwnLabel;

    fn shared(truth: Truth) -> Common {
        Self::common(truth)
    }
}

impl ScriptNode {
    /// Calls a function of the script, and has `read` check what it returns. `None` stops the run.
    fn call<T>(
        &mut self,
        function: &str,
        round: Round,
        arguments: impl FuncArgs,
        read: impl FnOnce(Dynamic) -> Result<T, String>,
    ) -> Option<T> {
        let program =
            self.program.as_ref().filter(|_| NOTES.with_borrow(|it| it.error.is_none()))?;
        let earlier: String = std::mem::take(&mut self.meter.printed);
        let is_start: bool = function == "start";
        let this: Option<&mut Dynamic> = (!is_start).then_some(&mut self.this);
        let result = program.call(function, arguments, this, &mut self.meter).and_then(|value| {
            self.meter.state_bytes = bytes_of(if is_start { &value } else { &self.this });
            // Measuring it is work too, even after a call that does nothing.
            self.meter.spent += (self.meter.state_bytes / BYTES_AN_OPERATION) as u64;
            let most: u64 = self.most_state_bytes;
            let read = match self.meter.state_bytes as u64 > most {
                true => Err(format!("the node's state has grown past {} bytes", grouped(most))),
                false => read(value),
            };
            read.map_err(|cause| program.error_in(function, &cause))
        });
        match self.meter.printed.is_empty() {
            true => self.meter.printed = earlier,
            false => self.printed_in = round,
        }
        NOTES.with_borrow_mut(|notes| {
            notes.operations += self.meter.spent_in_call();
            notes.has_tossed |= self.meter.has_tossed;
        });
        result
            .map_err(|error| stop_with(ScriptError { node: Some(self.label), round, ..error }))
            .ok()
    }

    fn now(&mut self, now: &Now) -> View {
        let known = self.view.moment.take().filter(|(_, held)| held.len() == now.held.len());
        self.view.moment =
            Some((now.round, known.map_or_else(|| now.held.into(), |known| known.1)));
        self.view.clone()
    }

    /// It follows each call at once, so that the first error is the same whether anybody watches.
    fn ask_for_turn(&mut self, now: &Now) {
        if self.program.as_ref().is_some_and(|program| !program.has_next_turn) {
            return self.next_turn = Some(now.round + 1);
        }
        let read = |turn: Dynamic| match turn.as_int() {
            Ok(turn) if turn > now.round as i64 => Ok(Some(turn as Round)),
            Ok(turn) => Err(format!("`next_turn` gives round {turn}, which is not a later one")),
            Err(_) if turn.is_unit() => Ok(None),
            Err(_) => Err(format!("`next_turn` must give a round, not {}", type_of(&turn))),
        };
        let view: View = self.now(now);
        self.next_turn = self.call("next_turn", now.round, (view,), read).flatten();
    }
}

impl Node for ScriptNode {
    const NAME: &str = "script";
    const TITLE: &str = "Script";
    const IDEA: &str = "Each node runs its own copy of the script.";

    type Knowledge = Self;
    type Message = ScriptMessage;

    fn new(mut node: Self) -> Self {
        node.this = node.call("start", 0, (node.view.clone(),), Ok).unwrap_or_default();
        node
    }

    fn rounds(common: &Common) -> Round {
        common.last_round
    }

    fn next_turn(&self, _now: &Now) -> Option<Round> {
        self.next_turn
    }

    fn transmit(&mut self, now: &Now) -> Option<ScriptMessage> {
        let read = |sent: Dynamic| (!sent.is_unit()).then(|| ScriptMessage::new(sent)).transpose();
        let view: View = self.now(now);
        let message = self.call("transmit", now.round, (view,), read).flatten();
        self.ask_for_turn(now);
        message
    }

    fn receive(&mut self, now: &Now, from: Label, message: ScriptMessage) {
        if self.program.as_ref().is_some_and(|program| program.has_receive) {
            let arguments = (self.now(now), i64::from(from), message.to_map());
            self.call("receive", now.round, arguments, Ok);
        }
        self.ask_for_turn(now);
    }

    fn conclude(&mut self, now: &Now) {
        if now.round == 0 {
            self.ask_for_turn(now);
        }
    }

    fn reason_for(&self, now: &Now, _message: &ScriptMessage) -> Reason {
        let printed: &str = if self.printed_in == now.round { &self.meter.printed } else { "" };
        Reason::default().because(on_one_line(printed, MOST_SHOWN_LETTERS))
    }

    fn show_variables(&self, _now: &Now, inspection: &mut Inspection) {
        let mut show = |name: &str, value: &str| {
            let row = (on_one_line(name, 24), on_one_line(value, MOST_SHOWN_LETTERS));
            inspection.variables.push(row)
        };
        match self.this.as_map_ref() {
            Ok(fields) => fields.iter().for_each(|(name, value)| show(name, &shown(value))),
            Err(_) => show("this", &shown(&self.this)),
        }
        if !self.meter.printed.is_empty() {
            show(
                "printed",
                &format!("{} (round {})", self.meter.printed, grouped(self.printed_in)),
            );
        }
    }

    fn heap_bytes(&self) -> usize {
        self.meter.state_bytes + self.meter.printed.len()
    }
}

#[derive(Clone, Default)]
pub struct ErrorWatcher {
    operations: u64,
}

impl Observer<Adapter<ScriptNode>> for ErrorWatcher {
    fn after_round(&mut self, world: &World<Adapter<ScriptNode>>, journal: &mut Journal) {
        let notes: RoundNotes = NOTES.take();
        self.operations += notes.operations;
        journal.has_tossed |= notes.has_tossed;
        if let Some(error) = notes.error {
            let (round, nodes) = (world.round, Vec::from_iter(error.node));
            journal.broken.push(Breach { guarantee: &SCRIPT_RUNS, round, nodes, cause: None });
            journal.script_error = Some(Box::new(error));
        }
    }

    fn extra_work(&self) -> u64 {
        self.operations / OPERATIONS_A_TURN
    }
}
