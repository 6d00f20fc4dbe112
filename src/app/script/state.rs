//! What goes on behind the editor: the wait for a new script's error, and the search for a break.

use std::sync::Arc;

use super::commands::{go_to_error, try_on};
use crate::app::document::Workspace;
use crate::app::platform::task::{Poll, Task};
use crate::lab::Pool;
use crate::lab::hunt::{Hunt, Search, Tally};
use crate::sim::radio::network::count_rumours;

/// A short hunt, since somebody waits for it.
pub(super) const SEARCH: Search = Search { tries: 300, ..Search::USUAL };
const ENOUGH_BREAKS: u64 = 12;

#[derive(Default)]
pub struct Scripting {
    pub(super) search: Option<(Hunt, Task<Result<Tally, String>>)>,
    /// The script whose run was last looked at for an error.
    checked: Arc<str>,
}

impl Scripting {
    pub(super) fn start_search(&mut self, workspace: &mut Workspace) {
        let (scenario, set) = (workspace.document.scenario(), workspace.document.task_network());
        // A task with one rumour promises the script that there is only one.
        let rumours = set.map_or(u64::MAX, |set| count_rumours(&set.stations)).min(SEARCH.rumours);
        match Hunt::new(Search { rumours, ..SEARCH }, scenario) {
            Ok(hunt) => {
                let hunt = Hunt { enough: ENOUGH_BREAKS, ..hunt };
                let played: Hunt = hunt.clone();
                let task = Task::spawn(async move |reporter| {
                    let pool = Pool { threads: None, cancelled: &|| reporter.is_cancelled() };
                    let tally =
                        played.run(&pool, |tally| reporter.replace(Ok(tally.clone()))).await;
                    reporter.replace(tally);
                });
                self.search = Some((hunt, task));
            }
            Err(cause) => workspace.messages.refuse(&cause),
        }
    }

    /// How many networks the search has tried, if there is one.
    pub(super) fn tried(&self) -> Option<u64> {
        let tally = self.search.as_ref()?.1.results.last().and_then(|tally| tally.as_ref().ok());
        Some(tally.map_or(0, |tally| tally.tried))
    }

    pub fn poll(&mut self, workspace: &mut Workspace, poll: &mut Poll) {
        let player = &workspace.playback.player;
        let script: Arc<str> = Arc::clone(&player.setup().script);
        if script != self.checked && !player.is_recording() {
            self.checked = Arc::clone(&script);
            go_to_error(workspace);
        }
        self.search.take_if(|(hunt, _)| hunt.settings.script != script);
        let Some((hunt, mut task)) = self.search.take_if(|it| !it.1.poll(poll).is_running()) else {
            return;
        };
        match task.take_last() {
            Some(Ok(tally)) => {
                if let Some(find) = &tally.best {
                    let before = Arc::clone(workspace.document.shared());
                    workspace.document.before_finds.get_or_insert(before);
                    try_on(workspace, &find.scenario, find.round);
                }
                workspace.messages.tell(hunt.verdict(&tally));
            }
            Some(Err(cause)) => workspace.messages.refuse(&cause),
            None => {}
        }
    }
}
