//! Writing a lesson: making a step of what the window shows, and showing a step again.

use std::sync::Arc;

use super::draft::{LessonDraft, Revision};
use super::staging::stage;
use super::state::Lessons;
use super::step_drafts::{self, View};
use crate::app::document::{Origin, Workspace};
use crate::app::edit::UndoEntry;
use crate::lesson::{Lesson, LessonStep, Place, Scene, When};
use crate::scenario::Scenario;
use crate::sim::Label;
use crate::words::counted;

impl Lessons {
    pub fn add_step(&mut self, workspace: &mut Workspace) {
        if let Err(cause) =
            self.view(workspace).as_step().and_then(|step| self.take_in(workspace, step))
        {
            workspace.messages.refuse(&cause);
        }
    }

    fn take_in(&mut self, workspace: &mut Workspace, step: LessonStep) -> Result<(), String> {
        let was_giving: bool = self.session.is_some();
        self.open_editor(workspace);
        match &mut self.draft {
            Some(draft) => draft.revise(
                Revision::AddAfter(Box::new(step)),
                None,
                &mut workspace.document.undo,
            )?,
            None => {
                // The editor takes a part of the canvas's room.
                workspace.canvas.frame(step.scene.frame.clone());
                let title = step.scenario.title.clone();
                let lesson = Lesson { title, steps: vec![step], ..Lesson::default() };
                self.draft = Some(LessonDraft::new(lesson, workspace.layout));
            }
        }
        if was_giving {
            self.show_step(workspace, None);
        }
        Ok(())
    }

    /// On the lesson that is being given, at its present step.
    pub fn open_editor(&mut self, workspace: &mut Workspace) {
        let Some(session) = &self.session else { return };
        let index = session.index;
        if self.draft.is_none() {
            let mut draft = LessonDraft::new(session.lesson.for_editing(), session.layout_before);
            draft.mark_saved(session.origin.clone());
            self.draft = Some(draft);
        }
        self.end_lesson(workspace);
        self.draft.iter_mut().for_each(|draft| draft.turn_to(index));
    }

    /// Whether it has been saved or not.
    pub fn close_editor(&mut self, workspace: &mut Workspace) {
        self.end_lesson(workspace);
        if self.is_network_in_saved_lesson(workspace) {
            workspace.document.mark_saved();
        }
        if let Some(draft) = self.draft.take() {
            workspace.layout = draft.layout_before;
            workspace.document.undo.forget(|entry| matches!(entry, UndoEntry::Lesson(_)));
        }
    }

    fn is_network_in_saved_lesson(&self, workspace: &Workspace) -> bool {
        !self.draft.as_ref().is_some_and(LessonDraft::is_unsaved)
            && self.is_network_in_lesson(workspace)
    }

    /// Whether the network on show has changes that no file holds, not even the lesson's.
    pub fn has_stray_network(&self, workspace: &Workspace) -> bool {
        workspace.document.is_unsaved() && !self.is_network_in_saved_lesson(workspace)
    }

    /// For a lesson that was recovered.
    pub fn resume_writing(&mut self, workspace: &mut Workspace, lesson: Lesson) {
        self.close_editor(workspace);
        self.draft = Some(LessonDraft::new(lesson.for_editing(), workspace.layout));
        self.show_step(workspace, None);
    }

    pub fn reload_draft(&mut self, workspace: &mut Workspace, lesson: &Lesson, origin: Origin) {
        let (edition, origin) = (lesson.for_editing(), origin.naming(&lesson.files));
        self.open_editor(workspace);
        if let Some(draft) = &mut self.draft {
            draft.take_over(edition, origin, &mut workspace.document.undo);
        }
        self.show_step(workspace, None);
    }

    pub fn try_lesson(&mut self, workspace: &mut Workspace) {
        if let Some(draft) = self.editor() {
            self.begin_session(workspace, Arc::clone(draft.lesson()), None, draft.index());
        }
    }

    /// Whether the network is one that only the lesson needs to keep.
    pub fn is_network_in_lesson(&self, workspace: &Workspace) -> bool {
        let holds = |draft: &LessonDraft| draft.holds(workspace.document.scenario());
        workspace.document.own_file().is_none() && self.draft.as_ref().is_some_and(holds)
    }

    /// Turns the editor to that step, or stays at the present one, and sets the window as it says.
    pub fn show_step(&mut self, workspace: &mut Workspace, index: Option<usize>) {
        let Some(draft) = &mut self.draft else { return };
        index.inspect(|&index| draft.turn_to(index));
        let (step, shows_setup) = (draft.step().clone(), workspace.layout.shows_setup);

        if *step.scenario != *workspace.document.scenario() {
            self.take_up_network(workspace, Scenario::clone(&step.scenario));
        }
        stage(workspace, &step, &step.scene, step.scene.round, false);
        workspace.layout.shows_setup = shows_setup;
        // Beside the lesson's editor, it would leave the network little room.
        workspace.layout.hides_script = true;
    }

    /// The present step takes the view on show.
    pub fn retake_view(&mut self, workspace: &mut Workspace) {
        let Some(dropped) = self.redraft(workspace, step_drafts::retaken) else { return };
        let remark = format!(" {} did not hold here, and went.", counted(dropped, "claim"));
        let news =
            workspace.messages.news.get_or_insert_with(|| "The step now has this view.".to_owned());
        news.extend((dropped > 0).then_some(remark));
    }

    pub(super) fn view(&self, workspace: &Workspace) -> View {
        let scenario: Arc<Scenario> = Arc::clone(workspace.document.shared());

        View { scenario, scene: self.scene_on_show(workspace), layout: workspace.layout }
    }

    fn scene_on_show(&self, workspace: &Workspace) -> Scene {
        let (marks, network) = (&workspace.canvas.marks, workspace.snapshot().network());
        let place =
            match (workspace.shown().sandbox_transmitters(), workspace.playback.player.round()) {
                (Some(transmitters), _) => Place::Sandbox(transmitters),
                (None, 0) => Place::Run(When::Start),
                (None, _) if workspace.playback.player.now().is_over() => Place::Run(When::End),
                (None, round) => Place::Run(When::Round(round)),
            };
        let link = marks.account.as_ref().map(|account| account.link);
        Scene {
            highlight: marks.selected.iter().copied().collect(),
            why: link.map(|link| (network.label(link.sender), network.label(link.listener))),
            follow: marks.rumour.filter(|&rumour| (rumour as usize) < network.rumour_count()),
            frame: self.framed_nodes(workspace),
            sweep: workspace.charts.wanted_sweep.clone().filter(|_| workspace.layout.shows_sweep),
            ..Scene::at(place)
        }
    }

    /// A step frames nodes and not a part of the plane, so that it suits any window and any slide.
    fn framed_nodes(&self, workspace: &Workspace) -> Vec<Label> {
        let stations = &workspace.document.scenario().stations;
        let is_fitted = workspace.canvas.view().is_none_or(|view| view.fitted_to.is_some());
        let seen = stations.iter().filter(|&&station| match is_fitted {
            true => workspace.canvas.framed.contains(&station.label),
            false => workspace.canvas.shows_all(&[station]),
        });
        let labels: Vec<Label> = seen.map(|station| station.label).collect();
        if labels.len() == stations.len() { Vec::new() } else { labels }
    }
}
