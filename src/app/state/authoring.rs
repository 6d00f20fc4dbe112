//! Writing a lesson: making a step of what the window shows, and showing a step again.

use std::sync::Arc;

use super::State;
use super::drafting::{self, View};
use super::manuscript::{Manuscript, Revision};
use super::origin::Origin;
use crate::lesson::{Lesson, LessonStep, Place, Scene, When};
use crate::scenario::Scenario;
use crate::sim::Label;
use crate::words::counted;

impl State {
    /// The editor gives way while its lesson is being tried.
    pub fn editor(&self) -> Option<&Manuscript> {
        self.manuscript.as_ref().filter(|_| self.course.is_none())
    }

    /// The one that is being given or written.
    pub fn lesson(&self) -> Option<&Arc<Lesson>> {
        let given = self.course.as_ref().map(|course| &course.lesson);
        given.or(self.manuscript.as_ref().map(Manuscript::lesson))
    }

    pub fn add_step(&mut self) {
        if let Err(cause) = self.view().as_step().and_then(|step| self.take_in(step)) {
            self.refuse(&cause);
        }
    }

    fn take_in(&mut self, step: LessonStep) -> Result<(), String> {
        let was_giving: bool = self.course.is_some();
        self.open_editor();
        match &mut self.manuscript {
            Some(manuscript) => manuscript.revise(Revision::AddAfter(Box::new(step)), None)?,
            None => {
                // The editor takes a part of the canvas's room.
                self.canvas.frame(step.scene.frame.clone());
                let title = step.scenario.title.clone();
                let lesson = Lesson { title, steps: vec![step], ..Lesson::default() };
                self.manuscript = Some(Manuscript::new(lesson, self.layout));
            }
        }
        if was_giving {
            self.show_step(None);
        }
        Ok(())
    }

    /// On the lesson that is being given, at its present step.
    pub fn open_editor(&mut self) {
        let Some(course) = &self.course else { return };
        let index = course.index;
        if self.manuscript.is_none() {
            let mut manuscript = Manuscript::new(course.lesson.for_editing(), course.layout_before);
            manuscript.mark_saved(course.origin.clone());
            self.manuscript = Some(manuscript);
        }
        self.end_lesson();
        self.manuscript.iter_mut().for_each(|manuscript| manuscript.turn_to(index));
    }

    /// Whether it has been saved or not.
    pub fn close_editor(&mut self) {
        self.end_lesson();
        if self.is_network_in_saved_lesson() {
            self.document.mark_saved();
        }
        if let Some(manuscript) = self.manuscript.take() {
            self.layout = manuscript.layout_before;
        }
    }

    fn is_network_in_saved_lesson(&self) -> bool {
        !self.is_unsaved() && self.is_network_in_lesson()
    }

    /// Whether the network on show has changes that no file holds, not even the lesson's.
    pub fn has_stray_network(&self) -> bool {
        self.document.is_unsaved() && !self.is_network_in_saved_lesson()
    }

    /// For a lesson that was recovered.
    pub fn resume_writing(&mut self, lesson: Lesson) -> Result<(), String> {
        self.end_lesson();
        self.manuscript = Some(Manuscript::new(lesson.for_editing(), self.layout));
        self.show_step(None);
        Ok(())
    }

    pub fn reload_manuscript(&mut self, lesson: &Lesson, origin: Origin) -> Result<(), String> {
        let (edition, origin) = (lesson.for_editing(), origin.naming(&lesson.files));
        self.open_editor();
        if let Some(manuscript) = &mut self.manuscript {
            manuscript.take_over(edition, origin);
        }
        self.show_step(None);
        Ok(())
    }

    pub fn try_lesson(&mut self) {
        if let Some(manuscript) = self.editor() {
            self.begin_course(Arc::clone(manuscript.lesson()), None, manuscript.index());
        }
    }

    /// Whether the network is one that only the lesson needs to keep.
    pub fn is_network_in_lesson(&self) -> bool {
        let holds = |manuscript: &Manuscript| manuscript.holds(self.document.scenario());
        self.document.own_file().is_none() && self.manuscript.as_ref().is_some_and(holds)
    }

    /// Turns the editor to that step, or stays at the present one, and sets the window as it says.
    pub fn show_step(&mut self, index: Option<usize>) {
        let Some(manuscript) = &mut self.manuscript else { return };
        index.inspect(|&index| manuscript.turn_to(index));
        let (step, shows_setup) = (manuscript.step().clone(), self.layout.shows_setup);

        if *step.scenario != *self.document.scenario() {
            self.take_up_network(Scenario::clone(&step.scenario));
        }
        self.stage(&step, &step.scene, step.scene.round);
        self.layout.shows_setup = shows_setup;
    }

    /// The present step takes the view on show.
    pub fn retake_view(&mut self) {
        let Some(dropped) = self.redraft(drafting::retaken) else { return };
        let remark = format!(" {} did not hold here, and went.", counted(dropped, "claim"));
        let news = self.news.get_or_insert_with(|| "The step now has this view.".to_owned());
        news.extend((dropped > 0).then_some(remark));
    }

    pub(super) fn view(&self) -> View {
        let scenario: Arc<Scenario> = Arc::clone(self.document.shared());

        View { scenario, scene: self.scene_on_show(), layout: self.layout }
    }

    fn scene_on_show(&self) -> Scene {
        let (marks, network) = (&self.canvas.marks, self.snapshot().network());
        let place = match (self.shown().sandbox_transmitters(), self.player.round()) {
            (Some(transmitters), _) => Place::Sandbox(transmitters),
            (None, 0) => Place::Run(When::Start),
            (None, _) if self.player.now().is_over() => Place::Run(When::End),
            (None, round) => Place::Run(When::Round(round)),
        };
        let link = marks.account.as_ref().map(|account| account.link);
        Scene {
            highlight: marks.selected.iter().copied().collect(),
            why: link.map(|link| (network.label(link.sender), network.label(link.listener))),
            follow: marks.rumour.filter(|&rumour| (rumour as usize) < network.rumour_count()),
            frame: self.framed_nodes(),
            ..Scene::at(place)
        }
    }

    /// A step frames nodes and not a part of the plane, so that it suits any window and any slide.
    fn framed_nodes(&self) -> Vec<Label> {
        let stations = &self.document.scenario().stations;
        let is_fitted = self.canvas.view().is_none_or(|view| view.fitted_to.is_some());
        let seen = stations.iter().filter(|&&station| match is_fitted {
            true => self.canvas.framed.contains(&station.label),
            false => self.canvas.shows_all(&[station]),
        });
        let labels: Vec<Label> = seen.map(|station| station.label).collect();
        if labels.len() == stations.len() { Vec::new() } else { labels }
    }
}
