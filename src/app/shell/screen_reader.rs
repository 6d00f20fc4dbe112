//! What the window shows, in a few words, for a screen reader that cannot look into it.

use super::state::State;
use crate::app::document::RestoreOffer;
use crate::app::widgets::Screen;
use crate::lesson::homework;
use crate::markup;
use crate::words::{grouped, joined};

impl State {
    pub fn in_words(&mut self) -> String {
        let offer = self
            .workspace
            .messages
            .dialog::<RestoreOffer>()
            .is_some()
            .then(|| "Restore your unsaved work? Enter restores it.".to_owned());
        let marks = self
            .lessons
            .marking
            .as_ref()
            .filter(|_| self.workspace.messages.screen == Some(Screen::Marks));
        let marks = marks.map(|marking| homework::summary(&marking.rows));
        let step = self.lessons.session.as_ref().map(|session| {
            let step = session.step();
            let unmet = step.task.as_ref().zip(session.check.progress.as_ref());
            let standing = unmet.map(|(task, progress)| match task.unmet(progress) {
                unmet if unmet.is_empty() => "Solved.".to_owned(),
                unmet => format!("Not yet met: {}.", unmet.join("; ")),
            });
            let told =
                [format!("Step {}: {}.", session.index + 1, step.title), markup::plain(&step.text)];
            joined(told.iter().chain(&standing))
        });
        let round = (!self.workspace.document.is_blank()).then(|| {
            let headline = self.workspace.snapshot().story().headline();
            format!("Round {}. {headline}", grouped(self.workspace.playback.player.round()))
        });
        let error = self.workspace.playback.player.now().journal().script_error.as_ref();
        let script = error.map(|error| format!("In the script, {error}."));
        joined(
            [
                &offer,
                &marks,
                &self.workspace.messages.error,
                &self.workspace.messages.news,
                &step,
                &round,
                &script,
            ]
            .into_iter()
            .flatten(),
        )
    }
}
