//! Setting the window up as a step says, at once or by playing the run there.

use egui::Context;

use super::state::Lessons;
use super::step_layout::layout_of;
use super::transition::StepTransition;
use crate::app::canvas::Tool;
use crate::app::document::Workspace;
use crate::app::edit::UndoEntry;
use crate::app::platform::shell;
use crate::app::settings::Layout;
use crate::lesson::staging::Staging;
use crate::lesson::{LessonStep, Place, Scene, When};
use crate::scene::Layers;
use crate::scene::panes::Pane;
use crate::sim::Round;
use crate::sim::protocols::Entry;

impl Lessons {
    /// Plays the run to the present scene if that lies after `from`, and otherwise cuts to it.
    pub fn set_out(&mut self, workspace: &mut Workspace, from: Option<Round>) {
        let Some(session) = &self.session else { return };
        // The check of a task finds its moment in the student's network, and goes there.
        let step: &LessonStep = session.step();
        let is_solution: bool =
            step.task.is_some() && *workspace.document.scenario() != *step.scenario;
        let round: Round =
            if is_solution { 0 } else { self.round_of(workspace, step, session.scene()) };
        let Some(session) = &mut self.session else { return };
        session.round = round;
        let from = from.filter(|&from| from < session.round && workspace.preferences.animates);
        session.transition = from.and_then(|from| {
            StepTransition::plan(workspace.playback.player.history(), from, session.round)
        });
        let Some(beat) = session.transition.as_ref().and_then(StepTransition::beat) else {
            return self.arrive(workspace);
        };
        // On the way, all that happens is to be seen.
        let Layout { layers, pane, chart, .. } =
            layout_of(&Staging::of(session.step(), session.scene(), true));
        let pane =
            pane.filter(|pane| matches!(pane, Pane::Code | Pane::Rumours | Pane::Theorem(_)));
        workspace.layout = Layout { layers, pane, chart, ..Layout::default() };
        workspace.canvas.marks.selected.clear();
        // Between two views of one part, what happens on the way is there too.
        if workspace.canvas.framed != session.scene().frame {
            workspace.canvas.fit();
        }
        workspace.playback.show_sandbox(None);
        workspace.playback.player.seek(beat.round);
    }

    /// Once a frame.
    pub fn advance_transition(&mut self, workspace: &mut Workspace, context: &Context) {
        let Some(transition) =
            self.session.as_mut().and_then(|session| session.transition.as_mut())
        else {
            return;
        };
        // The first frame after a pause reports the whole pause.
        transition.go_on(context.input(|input| input.stable_dt).min(0.25));
        match transition.beat() {
            Some(beat) => workspace.playback.player.seek(beat.round),
            None => self.arrive(workspace),
        }
        context.request_repaint();
    }

    /// Before a change to `protocol`, whose rounds mean something else. In a lesson the step's own
    /// gets its moment back, and any other shows what it has built by its end.
    pub fn prepare_for(&self, protocol: &Entry, workspace: &mut Workspace) {
        let (player, layout) = (&mut workspace.playback.player, &mut workspace.layout);
        match self.session.as_ref().filter(|session| session.step().task.is_none()) {
            None => player.forget_round(),
            Some(session) if session.step().scenario.protocol == protocol => {
                layout.layers =
                    Staging::of(session.step(), session.scene(), session.answer.is_some()).layers;
                player.aim_at(session.round);
            }
            Some(_) => {
                layout.layers = Layers::default();
                player.aim_at(Round::MAX);
            }
        }
    }

    /// After a change of constants, which moves every moment of the run.
    pub fn follow_moment(&mut self, workspace: &mut Workspace) {
        let Some(session) = self.session.as_mut().filter(|it| it.step().task.is_none()) else {
            return;
        };
        let player = &mut workspace.playback.player;
        if let Place::Run(when) = &session.scene().place
            && player.setup().protocol == session.step().scenario.protocol
            && let Ok(round) = when.round(player.setup())
        {
            session.round = round;
            player.seek(round);
        }
    }

    pub fn is_in_transition(&self) -> bool {
        self.session.as_ref().is_some_and(|session| session.transition.is_some())
    }

    /// Shows the present scene.
    pub fn arrive(&mut self, workspace: &mut Workspace) {
        let Some(mut session) = self.session.take() else { return };
        (session.transition, workspace.messages.error) = (None, None);
        stage(workspace, session.step(), session.scene(), session.round, session.answer.is_some());
        self.session = Some(session);
    }

    /// The round of one of the step's scenes in the run on show.
    fn round_of(&self, workspace: &Workspace, step: &LessonStep, scene: &Scene) -> Round {
        match &scene.place {
            Place::Run(when) if *workspace.document.scenario() != *step.scenario => {
                when.round(workspace.playback.player.setup()).unwrap_or(0)
            }
            _ => scene.round,
        }
    }

    pub fn toggle_presentation(&mut self, workspace: &mut Workspace, context: &Context) {
        shell::set_fullscreen(context, self.presenting.is_none());
        if self.presenting.is_none() {
            self.try_lesson(workspace);
        }
        let before = self.presenting.take();
        self.presenting = before.is_none().then_some(workspace.layout);
        // A lesson's step keeps the views that its text speaks of.
        if self.session.is_none() {
            let layers = workspace.layout.layers;
            workspace.layout = Layout { layers, ..before.unwrap_or_default() };
        }
        let answered = self.session.as_ref().filter(|session| {
            session.step().task.is_some()
                || (session.lesson.is_homework && session.step().is_exercise())
        });
        if let Some(index) = answered.map(|session| session.index) {
            self.go_to_step(workspace, index);
        }
        // No toolbar is there to show that a click would add or delete.
        workspace.canvas.tool = Tool::Move;
        workspace.canvas.refit();
    }
}

/// `round` is that of `scene` in the run on show.
pub fn stage(
    workspace: &mut Workspace,
    step: &LessonStep,
    scene: &Scene,
    round: Round,
    shows_radio: bool,
) {
    let Workspace { document, playback, canvas, layout, charts, .. } = workspace;
    let staging = Staging::of(step, scene, shows_radio);
    *layout = layout_of(&staging);
    charts.wanted_sweep.clone_from(&staging.sweep);
    document.undo.forget(|entry| matches!(entry, UndoEntry::Transmitters(_)));
    playback.show_sandbox(scene.place.transmitters().as_deref());
    if playback.sandbox.is_none() {
        playback.player.seek(round);
    }
    (canvas.marks.selected, canvas.marks.rumour, canvas.chosen_sender) =
        (staging.selected, staging.rumour, None);
    canvas.keep_selected(playback.snapshot().network().stations());
    canvas.frame(staging.framed);
    // A changed run may end some rounds after the reception.
    let is_past = scene.place == Place::Run(When::End) && *document.scenario() != *step.scenario;
    if let Some(link) = staging.asked.filter(|_| !is_past) {
        canvas.ask_why(link, playback, layout);
    }
}
