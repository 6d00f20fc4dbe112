//! What the window shows, in a few words, for a screen reader that cannot look into it.

use super::State;
use super::dialog::Dialog;
use crate::lesson::homework;
use crate::markup;
use crate::words::{grouped, joined};

impl State {
    pub fn in_words(&self) -> String {
        let offer = matches!(self.dialog, Some(Dialog::Recover(_)))
            .then(|| "Restore your unsaved work? Enter restores it.".to_owned());
        let marks = self.marking.as_ref().filter(|_| matches!(self.dialog, Some(Dialog::Marks)));
        let marks = marks.map(|marking| homework::summary(&marking.rows));
        let step = self.course.as_ref().map(|course| {
            let step = course.step();
            let unmet = step.task.as_ref().zip(course.check.progress.as_ref());
            let standing = unmet.map(|(task, progress)| match task.unmet(progress) {
                unmet if unmet.is_empty() => "Solved.".to_owned(),
                unmet => format!("Not yet met: {}.", unmet.join("; ")),
            });
            let told =
                [format!("Step {}: {}.", course.index + 1, step.title), markup::plain(&step.text)];
            joined(told.iter().chain(&standing))
        });
        let round = (!self.document.is_blank()).then(|| {
            let headline = self.snapshot().story().headline();
            format!("Round {}. {headline}", grouped(self.player.round()))
        });
        joined([&offer, &marks, &self.error, &self.news, &step, &round].into_iter().flatten())
    }
}
