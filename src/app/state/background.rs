//! Takes in what the work in the background has found.

use std::time::Duration;

use egui::Context;

use super::State;
use super::dialog::Dialog;
use super::exporting::Exporting;
use super::layout::Chart;
use super::marking::Marking;
use super::pipeline::Pipeline;
use super::search::{Found, NOT_FOUND, Until};
use super::standings::Contest;
use crate::app::platform::job;
use crate::scene::Layer;
use crate::words::capitalised;

impl State {
    pub fn look_in_on_jobs(&mut self, context: &Context, patience: Duration) {
        if self.layout.chart == Chart::Events {
            self.log.update(
                self.player.history(),
                self.canvas.marks.selected.first().copied(),
                patience,
            );
        } else {
            self.log.close();
        }
        if self.layout.chart == Chart::Pipeline {
            Pipeline::update(&mut self.pipeline, self.player.now().setup(), patience);
        } else {
            self.pipeline = None;
        }
        if self.layout.chart == Chart::Standings {
            Contest::update(&mut self.contest, self.player.now().setup(), patience);
        } else {
            self.contest = None;
        }
        if let Some((until, job)) = &mut self.search {
            if let Some(Found { round, miss }) = job.collect(patience).pop() {
                if *until == Until::ModelsDisagree {
                    self.layout.layers = self.layout.layers.with(Layer::Disagreements, true);
                }
                self.search = None;
                self.player.seek(round);
                // The round's story may well be about something else.
                if let Some((sender, listener)) = miss {
                    self.ask_why(sender, listener);
                }
            } else if job.is_done() {
                self.error = Some(format!("“{}” {NOT_FOUND}", until.title()));
                self.search = None;
            }
        }
        if let Some(Exporting { path, job }) = &mut self.exporting {
            match job.collect(patience).pop() {
                Some(Ok(notices)) => {
                    let remarks: String =
                        notices.iter().map(|notice| format!(" {}.", capitalised(notice))).collect();
                    self.news = Some(format!("Exported {}.{remarks}", path.display()));
                }
                Some(Err(error)) => self.error = Some(format!("{error}.")),
                None => {}
            }
            self.exporting.take_if(|exporting| exporting.job.is_done());
        }
        // Two histories are too much to hold for a view that is shut.
        if !matches!(self.dialog, Some(Dialog::Lab(_))) {
            self.lab.race = None;
        }
        self.check_task(patience);
        self.list_askable(patience);
        self.marking.iter_mut().for_each(|marking| marking.poll(patience));
        if self.lab.poll(patience)
            || self.marking.as_ref().is_some_and(Marking::is_under_way)
            || self.course.as_ref().is_some_and(|course| course.check.is_under_way())
            || self.log.is_listing()
            || self.pipeline.as_ref().is_some_and(|pipeline| pipeline.fronts.is_none())
            || self.contest.as_ref().is_some_and(Contest::is_under_way)
            || self.search.is_some()
            || self.chore.is_some()
            || self.editor().is_some_and(|manuscript| manuscript.listing.is_under_way())
            || self.exporting.is_some()
        {
            context.request_repaint_after(job::REFRESH);
        }
    }
}
