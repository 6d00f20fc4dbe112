//! What a user can ask for. `list` has the commands and `labels` their names, `keys` and `menus`
//! offer them, `switches` says which are on or enabled, and `effects` carries them out.

pub mod effects;
pub mod keys;
mod labels;
mod list;
pub mod menus;
mod switches;

pub use self::list::{
    Command, EditCommand, FileCommand, HomeworkCommand, LabCommand, RunCommand, TeachCommand,
    ViewCommand, WriteCommand,
};
use self::switches::Switches;
use crate::app::state::State;

/// A view's handle on the commands: it can ask about one, and give it.
pub struct Commands {
    switches: Switches,
    given: Vec<Command>,
}

impl Commands {
    pub fn new(state: &State) -> Self {
        Self { switches: Switches::of(state), given: Vec::new() }
    }

    pub fn is_enabled(&self, command: &Command) -> bool {
        self.switches.is_enabled(command)
    }

    pub fn is_on(&self, command: &Command) -> bool {
        self.switches.is_on(command)
    }

    /// Whether any would go past a field that is being typed in.
    pub fn any_from_elsewhere(&self) -> bool {
        self.given.iter().any(|command| !command.is_typed())
    }

    /// It is carried out after the frame.
    pub fn push(&mut self, command: Command) {
        self.given.push(command);
    }

    /// For what was typed into something that the frame's other commands may move or leave.
    pub fn push_first(&mut self, command: Command) {
        self.given.insert(0, command);
    }
}

impl Extend<Command> for Commands {
    fn extend<I: IntoIterator<Item = Command>>(&mut self, commands: I) {
        self.given.extend(commands);
    }
}

impl IntoIterator for Commands {
    type Item = Command;
    type IntoIter = std::vec::IntoIter<Command>;

    fn into_iter(self) -> Self::IntoIter {
        self.given.into_iter()
    }
}
