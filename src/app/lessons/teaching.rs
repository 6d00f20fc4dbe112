//! Giving a lesson: beginning and ending it, and turning its pages.

use std::sync::Arc;

use super::exercise_kind::deciding_scene;
use super::session::{LessonSession, TaskCheck};
use super::state::Lessons;
use crate::app::canvas::Canvas;
use crate::app::document::{Document, Origin, Workspace};
use crate::app::platform::task::Poll;
use crate::app::settings::Direction;
use crate::lesson::homework::Given;
use crate::lesson::key::key_of;
use crate::lesson::{Lesson, Place, Scene, Value};
use crate::scenario::Scenario;
use crate::sim::Round;
use crate::words::{counted, joined, on_one_line};

const SET_ASIDE: &str = "Your changes are set aside. Undo brings them back.";

impl Lessons {
    pub fn begin_lesson(
        &mut self,
        workspace: &mut Workspace,
        lesson: Lesson,
        origin: Option<Origin>,
    ) {
        let origin = origin.map(|origin| origin.naming(&lesson.files));
        let remarks: Vec<String> = self.stored_work(&lesson);
        let index = self.answers.place_in(&lesson).filter(|_| !remarks.is_empty()).unwrap_or(0);
        self.start_document(workspace, Scenario::clone(&lesson.steps[0].scenario), None);
        self.begin_session(workspace, Arc::new(lesson), origin, index);
        if !remarks.is_empty() {
            workspace.messages.news = Some(joined(&remarks));
        }
    }

    /// Ends the lesson, and forgets all that belonged to the old document but for its run.
    pub fn start_document(
        &mut self,
        workspace: &mut Workspace,
        scenario: Scenario,
        origin: Option<Origin>,
    ) {
        workspace.playback.set_sandbox_open(false, &mut workspace.layout);
        self.end_lesson(workspace);
        (workspace.canvas, workspace.messages.error, workspace.playback.search) =
            (Canvas::default(), None, None);
        if self.draft.is_some() {
            self.set_network_aside(workspace);
            workspace.document.follow_with(scenario, origin);
        } else {
            workspace.document = Document::new(scenario, origin);
        }
    }

    /// Takes up the answers that are stored for a homework, and says whose they are.
    fn stored_work(&mut self, lesson: &Lesson) -> Vec<String> {
        if !lesson.is_homework {
            return Vec::new();
        }
        let owner: String = self.answers.owner(lesson);
        let mended: Vec<String> = self.answers.store_again(lesson, &owner);
        let answers = lesson.exercises().filter_map(|(_, step)| self.answers.given(lesson, step));
        let (count, name) = (answers.count(), on_one_line(&owner, 32));
        let whose: String = if name.is_empty() { "Earlier".into() } else { name + "'s" };
        let steps: String = counted(count, "step");
        let kept =
            format!("{whose} work on {steps} is here. If it is not yours, choose Start afresh.");
        (count > 0).then_some(kept).into_iter().chain(mended).collect()
    }

    pub(super) fn begin_session(
        &mut self,
        workspace: &mut Workspace,
        lesson: Arc<Lesson>,
        origin: Option<Origin>,
        index: usize,
    ) {
        self.session = Some(LessonSession {
            owner: self.answers.owner(&lesson),
            lesson,
            origin,
            index,
            answer: None,
            guess: None,
            check: TaskCheck::default(),
            student: None,
            transition: None,
            round: 0,
            layout_before: workspace.layout,
        });
        self.go_to_step(workspace, index);
    }

    /// Takes up a new edition at the same step, and at the same round if only its words differ.
    pub fn revise_lesson(&mut self, workspace: &mut Workspace, lesson: Lesson, origin: Origin) {
        let Some(session) = &mut self.session else { return };
        let (old, was_at) = (Arc::clone(&session.lesson), session.index);
        let before = &old.steps[was_at];
        let namesakes =
            (0..lesson.steps.len()).filter(|&at| lesson.steps[at].title == before.title);
        let index = namesakes.min_by_key(|at| at.abs_diff(was_at));
        session.index = index.unwrap_or(was_at.min(lesson.steps.len() - 1));
        session.origin = Some(origin.naming(&lesson.files));
        session.lesson = Arc::new(lesson);
        let (after, index) = (session.step(), session.index);
        let is_same_view = after.task == before.task
            && *after.scenario == *workspace.document.scenario()
            && (&after.scene, &after.show, &after.hide, &after.question)
                == (&before.scene, &before.show, &before.hide, &before.question);
        workspace.messages.error = None;
        if !is_same_view {
            self.go_to_step(workspace, index);
        }
    }

    pub fn end_lesson(&mut self, workspace: &mut Workspace) {
        if let Some(session) = self.session.take() {
            workspace.layout = session.layout_before;
            workspace.canvas.marks.selected.clear();
        }
        if workspace.document.is_in_task() {
            workspace.document.take_over(workspace.document.scenario().clone(), None);
        }
    }

    /// Forward ends a transition, or reveals an answer, or else goes on. Returns false with no lesson.
    pub fn turn_page(&mut self, workspace: &mut Workspace, way: Direction) -> bool {
        let Some(session) = &self.session else { return false };
        match way {
            Direction::Forward if session.transition.is_some() => self.arrive(workspace),
            Direction::Forward if session.can_reveal() && !workspace.document.is_blank() => {
                self.answer(workspace, None)
            }
            Direction::Forward if session.is_at_last() && session.is_handed_in() => {
                self.show_hand_in_form(workspace)
            }
            Direction::Forward if session.is_at_last() => {
                workspace.messages.news = Some("That was the lesson's last step.".to_owned())
            }
            Direction::Forward => {
                self.turn_to(workspace, session.index + 1, self.departure(workspace, session))
            }
            // From an answer, back is its question.
            Direction::Back if session.answer.is_some() => {
                self.go_to_step(workspace, session.index)
            }
            Direction::Back => self.go_to_step(workspace, session.index.saturating_sub(1)),
        }
        true
    }

    /// Puts the step back as the lesson has it. An answer that has been shown stays shown.
    pub fn restore_step(&mut self, workspace: &mut Workspace) {
        let Some(session) = &self.session else { return };
        let guess: Option<Option<Value>> =
            session.answer.as_ref().map(|answer| answer.guess.clone());
        self.go_to_step(workspace, session.index);
        if let Some(guess) = guess {
            self.answer(workspace, guess);
            self.arrive(workspace);
        }
    }

    /// The round from which the next step's run plays: where its network was last seen.
    fn departure(&self, workspace: &Workspace, session: &LessonSession) -> Option<Round> {
        let (seen, ahead) = session.lesson.steps.split_at(session.index + 1);
        let scenario = &ahead[0].scenario;
        if *workspace.document.scenario() == **scenario && workspace.playback.sandbox.is_none() {
            return Some(workspace.playback.player.destination());
        }
        let last = seen.iter().rfind(|step| step.scenario == *scenario)?;
        let scene: &Scene = deciding_scene(last);
        matches!(scene.place, Place::Run(_)).then_some(scene.round)
    }

    pub fn go_to_step(&mut self, workspace: &mut Workspace, index: usize) {
        self.turn_to(workspace, index, None);
    }

    /// Plays there from round `from`.
    fn turn_to(&mut self, workspace: &mut Workspace, index: usize, from: Option<Round>) {
        let Some(session) = &mut self.session else { return };
        session.student = None;
        let lesson: Arc<Lesson> = Arc::clone(&session.lesson);
        let step = Some(&lesson.steps[index]).filter(|step| step.is_exercise());
        let given: Option<Given> = step.and_then(|step| match self.shows_own_answers() {
            true => self.answers.given(&lesson, step),
            false => self.answers.in_class.get(&key_of(step)).cloned().map(Given::Network),
        });
        self.enter_step(workspace, index, given, from);
    }

    /// Shows a student's solution of the task at `index`.
    pub fn show_solution(
        &mut self,
        workspace: &mut Workspace,
        index: usize,
        network: Arc<Scenario>,
        student: String,
    ) {
        if let Some(session) = &mut self.session {
            session.student = Some(student);
        }
        self.enter_step(workspace, index, Some(Given::Network(network)), None);
    }

    fn enter_step(
        &mut self,
        workspace: &mut Workspace,
        index: usize,
        given: Option<Given>,
        from: Option<Round>,
    ) {
        let Some(session) = &mut self.session else { return };
        let own: Arc<Scenario> = Arc::clone(&session.lesson.steps[index].scenario);
        let (guess, scenario) = match given {
            Some(Given::Choice(guess)) => (Some(guess), own),
            Some(Given::Network(solution)) => (None, solution),
            None => (None, own),
        };
        (session.index, session.answer, session.check) = (index, None, TaskCheck::default());
        session.guess = guess;
        let (step, lesson) = (session.step().clone(), Arc::clone(&session.lesson));
        self.answers.note_place(&lesson, index);
        self.take_up_network(workspace, Scenario::clone(&scenario));
        if let Some(task) = &step.task {
            let earlier =
                self.answers.undo.get(&key_of(&step)).filter(|_| self.shows_own_answers());
            let was_changed: bool = workspace.document.begin_task(
                task.limits.clone(),
                Arc::clone(&step.scenario),
                earlier,
            );
            // Undo does not reach out of a task, so only the task's own changes can be set aside.
            workspace.messages.news = was_changed.then(|| SET_ASIDE.to_owned());
        }
        // On its way, the run might answer a homework's question.
        self.set_out(workspace, from.filter(|_| !lesson.is_homework && step.task.is_none()));
    }

    pub(super) fn take_up_network(&mut self, workspace: &mut Workspace, scenario: Scenario) {
        // A solution that cannot run is still the student's to see.
        if let Ok(setup) = scenario.setup() {
            workspace.playback.show_sandbox(None);
            workspace.playback.player.start_over(setup);
        }
        if scenario.stations != workspace.document.scenario().stations {
            workspace.canvas.refit();
        }
        self.set_network_aside(workspace);
        workspace.document.take_over(scenario, None);
        workspace.playback.search = None;
        workspace.canvas.hold_still();
    }

    /// Before another network takes its place.
    pub fn set_network_aside(&mut self, workspace: &mut Workspace) {
        if self.is_network_in_lesson(workspace) {
            workspace.document.mark_saved();
        } else if workspace.document.is_unsaved() {
            if self.presenting.is_none() {
                workspace.messages.tell(SET_ASIDE);
            }
            // What a lecturer drags about is not worth a copy.
            if self.draft.is_some() || self.has_own_script(workspace) {
                workspace.keep_aside();
            }
        }
    }

    /// Waits for each of its tasks as `poll` says.
    pub fn poll(&mut self, workspace: &mut Workspace, poll: &mut Poll) {
        self.check_task(workspace, poll);
        self.list_candidates(workspace, poll);
        self.marking.iter_mut().for_each(|marking| marking.poll(poll));
    }
}
