//! Opening the script, and trying it on other networks.

use std::sync::Arc;

use super::state::Scripting;
use crate::app::document::Workspace;
use crate::app::edit::Edit;
use crate::app::widgets::{Action, Command};
use crate::custom::script::{SCRIPT, TEMPLATES};
use crate::scenario::Scenario;
use crate::sim::Round;

#[derive(Clone, Debug, PartialEq)]
pub enum ScriptCommand {
    /// Runs the scenario's script, or a first one, and shows it.
    Write,
    Hide,
    GoToError,
    FindBreak,
    StopSearch,
    /// Runs the script on that network, and shows this round.
    TryOn(Arc<Scenario>, Round),
    /// To the network from before the finds.
    GoBack,
}

impl Action for ScriptCommand {
    fn label(&self) -> String {
        String::from(match self {
            Self::Write => "Write a protocol",
            Self::Hide => "Hide the script",
            Self::GoToError | Self::TryOn(..) => "Go there",
            Self::FindBreak => "Find a network that breaks it",
            Self::StopSearch => "Stop",
            Self::GoBack => "Back to my network",
        })
    }
}

impl ScriptCommand {
    /// Returns a command that is to follow.
    pub fn apply(self, scripting: &mut Scripting, workspace: &mut Workspace) -> Option<Command> {
        match self {
            Self::Write => {
                workspace.playback.set_sandbox_open(false, &mut workspace.layout);
                workspace.layout.hides_script = false;
                return Some(match workspace.document.scenario().script.is_empty() {
                    true => Edit::SetScript(TEMPLATES[0].1.into()).into(),
                    false => Edit::SetProtocol(&SCRIPT).into(),
                });
            }
            Self::Hide => workspace.layout.hides_script = true,
            Self::GoToError => go_to_error(workspace),
            Self::FindBreak => scripting.start_search(workspace),
            Self::StopSearch => scripting.search = None,
            Self::TryOn(network, round) => try_on(workspace, &network, round),
            Self::GoBack => {
                let network: Arc<Scenario> = workspace.document.before_finds.take()?;
                try_on(workspace, &network, 0);
            }
        }
        None
    }
}

pub fn go_to_error(workspace: &mut Workspace) {
    if let Some(error) = workspace.playback.player.latest().journal().script_error.clone() {
        workspace.playback.player.seek(error.round);
        workspace.canvas.marks.selected = error.node.into_iter().collect();
    }
}

pub fn try_on(workspace: &mut Workspace, network: &Scenario, round: Round) {
    let scenario: Scenario = network.with_script(&workspace.document.scenario().script);
    workspace.playback.set_sandbox_open(false, &mut workspace.layout);
    workspace.document.undo.gesture = None;
    if let Err(cause) = workspace.edit(&Edit::Rework(Box::new(scenario))) {
        return workspace.messages.refuse(&cause);
    }
    workspace.canvas.marks.selected.clear();
    workspace.canvas.fit();
    workspace.playback.player.seek(round);
}
