//! Takes in what the work in the background has found.

use crate::app::platform::files;
use crate::app::platform::{self, task::Poll};
use std::time::Duration;

use egui::Context;

use super::State;
use super::dialog::Dialog;
use super::exporting::Exporting;
use super::layout::Chart;
use super::search::{Found, NOT_FOUND, Until};
use crate::scene::Layer;
use crate::words::capitalised;

impl State {
    /// Waits at most `patience` for each task.
    pub fn poll_tasks(&mut self, context: &Context, patience: Duration) {
        let poll = &mut Poll { patience, ..Poll::default() };
        self.player.poll(poll);
        if self.layout.chart == Chart::Events && !self.player.is_starting() {
            self.log.poll(self.player.history(), self.canvas.marks.selected.first().copied(), poll);
        } else {
            self.log.close();
        }
        self.charts.poll(self.layout.chart, self.player.setup(), poll);
        if let Some((until, task)) = &mut self.search {
            if let Some(Found { round, miss }) = task.poll(poll).take_last() {
                if *until == Until::ModelsDisagree {
                    self.layout.layers = self.layout.layers.with(Layer::Disagreements, true);
                }
                self.search = None;
                self.player.seek(round);
                // The round's story may well be about something else.
                if let Some((sender, listener)) = miss {
                    self.ask_why(sender, listener);
                }
            } else if !task.is_running() {
                self.error = Some(format!("“{}” {NOT_FOUND}", until.title()));
                self.search = None;
            }
        }
        if let Some(Exporting { path, task }) = &mut self.exporting {
            match task.poll(poll).take_last() {
                Some(Ok(notices)) => {
                    let remarks: String =
                        notices.iter().map(|notice| format!(" {}.", capitalised(notice))).collect();
                    self.news = Some(files::written(path) + &remarks);
                }
                Some(Err(error)) => self.error = Some(format!("{error}.")),
                None => {}
            }
            self.exporting.take_if(|exporting| !exporting.task.is_running());
        }
        // Two histories are too much to hold for a view that is shut.
        if !matches!(self.dialog, Some(Dialog::Lab(_))) {
            self.lab.race = None;
        }
        self.check_task(poll);
        self.list_askable(poll);
        self.marking.iter_mut().for_each(|marking| marking.poll(poll));
        self.lab.poll(poll);
        if let Some(cause) = &poll.failure {
            self.error =
                Some(format!("sinrlab has a fault, and could not finish its work: {cause}."));
        }
        if poll.is_any_running {
            context.request_repaint_after(platform::REFRESH);
        }
    }
}
