//! What a step, or its answer, puts on show: the same moment, marks and views as in the window.

use std::sync::Arc;

use emath::{Pos2, Rect, Vec2};

use super::page::{TITLE_SIZES, TITLE_WIDTH, Tag};
use super::views::{self, Subject, Writer};
use super::words::{self, Paragraph, Role};
use crate::explain::snapshot::Snapshot;
use crate::explain::why::{self, Account};
use crate::export::system_text;
use crate::lesson::{LessonStep, Place, Question, Scene, View, When};
use crate::scene::shape::Sketch;
use crate::scene::{self, Camera, Layer, Layers, Look, Marks, Motion, Theme, typeface};
use crate::sim::Round;
use crate::sim::radio::channel::Reception;
use crate::sim::run::setup::Setup;
use crate::words::grouped;

pub struct SlideContent<'a> {
    /// One line. If that is only the start of the title, the paragraphs open with all of it.
    pub title: String,
    pub title_size: f32,
    pub tag: Option<Tag>,
    pub paragraphs: Vec<Paragraph>,
    /// The panes and charts.
    pub views: Vec<Writer>,
    pub subject: Subject,
    scene: &'a Scene,
    layers: Layers,
}

impl<'a> SlideContent<'a> {
    /// With `answered`, that question's answer.
    pub fn of(
        step: &'a LessonStep,
        answered: Option<&'a Question>,
        setup: &Arc<Setup>,
        theme: &'static Theme,
    ) -> Result<Self, String> {
        let scene = answered.map_or(&step.scene, |question| &question.reveal);
        let snapshot = scene.place.snapshot(setup)?;
        let (tag, mut paragraphs) = match (answered, &step.question, &step.task) {
            (Some(question), ..) => (Some(Tag::Answer), words::of_answer(question)),
            (_, Some(_), _) => (Some(Tag::Question), words::of_step(step)),
            (.., task) => (task.as_ref().map(|_| Tag::Task), words::of_step(step)),
        };
        let (mut title, [least, usual]) = (step.title.replace(char::is_control, " "), TITLE_SIZES);
        // A drafted title names the question's phase and round, which need not be the answer's.
        if let (Some(_), Place::Run(When::Round(asked))) = (answered, &step.scene.place)
            && let Some(rest) = title.strip_suffix(&format!(", round {}", grouped(asked)))
        {
            let journal = snapshot.run.journal();
            let phase_at = |round: Round| journal.phase_at(round).map(|phase| phase.kind.title);
            let answered_in = phase_at(snapshot.run.round());
            title =
                answered_in.filter(|_| phase_at(*asked) == Some(rest)).unwrap_or(rest).to_owned();
        }
        let fitting = usual * TITLE_WIDTH / system_text::set_line(&title, usual, true).width();
        if fitting < least {
            paragraphs.insert(0, Paragraph::plain(Role::Question, &title));
            title = typeface::shortened(&title, least, true, TITLE_WIDTH);
        }
        let mut shown: Vec<View> = Vec::from_iter(scene.why.map(|_| View::Why));
        for view in &step.show {
            shown.extend((!shown.contains(view)).then_some(view));
        }
        let subject = Subject {
            marks: marks(scene, &shown, &snapshot),
            snapshot,
            scenario: Arc::clone(&step.scenario),
            is_sandbox: matches!(scene.place, Place::Sandbox(_)),
            hides_future: tag == Some(Tag::Question),
            theme,
        };
        let mut views: Vec<Writer> = Vec::new();
        for view in shown {
            views.extend(views::writer(view, &subject));
        }
        Ok(Self {
            title,
            title_size: fitting.clamp(least, usual),
            tag,
            paragraphs,
            views,
            subject,
            scene,
            layers: layers(step, answered.is_some()),
        })
    }

    pub fn moment(&self) -> String {
        let run = &self.subject.snapshot.run;
        let when: String = match (run.journal().phase_at(run.round()), run.round()) {
            _ if self.subject.is_sandbox => return "Sandbox".to_owned(),
            (_, 0) => "Before the first round".to_owned(),
            (Some(phase), round) => format!("{}, round {}", phase.kind.title, grouped(round)),
            (None, round) => format!("Round {}", grouped(round)),
        };
        format!("{} · {when}", run.setup().protocol.title)
    }

    pub fn camera(&self, frame: Rect) -> Camera {
        let area = scene::free_area(self.layers.with(Layer::Legend, false), frame);
        Camera::fit_part(self.subject.snapshot.network(), &self.scene.frame, frame, area)
    }

    /// The network, and its legend for a strip of this size.
    pub fn draw(&self, frame: Rect, strip: Vec2) -> (Sketch, Sketch) {
        let Subject { snapshot, marks, scenario, theme, .. } = &self.subject;
        let look = Look {
            frame,
            camera: self.camera(frame),
            layers: self.layers.with(Layer::Legend, false),
            theme,
            marks,
            motion: &Motion::STILL,
            names: &scenario.names,
            is_on_screen: false,
        };
        let strip = Rect::from_min_size(Pos2::ZERO, strip);
        scene::draw_apart(snapshot, look, self.layers.shows(Layer::Legend).then_some(strip))
    }
}

fn layers(step: &LessonStep, is_answer: bool) -> Layers {
    let added = step.show.iter().filter_map(|view| match view {
        View::Zones => Some(Layer::Zones),
        View::TurnNumbers => Some(Layer::TurnNumbers),
        View::Disagreements => Some(Layer::Disagreements),
        _ => None,
    });
    // These may have been hidden so as not to give the answer away.
    let radio = [Layer::Transmissions, Layer::Failures].into_iter().filter(|_| is_answer);
    let left = step.hide.iter().fold(Layers::default(), |layers, &layer| layers.with(layer, false));
    added.chain(radio).fold(left, |layers, layer| layers.with(layer, true))
}

fn marks(scene: &Scene, shown: &[View], snapshot: &Snapshot) -> Marks {
    let (run, network) = (&*snapshot.run, snapshot.network());
    let selected = match scene.why {
        Some((_, listener)) => [listener].into(),
        None => scene.highlight.iter().copied().collect(),
    };
    let mut marks = Marks { selected, rumour: scene.follow, ..Marks::default() };
    let first = marks.selected.first().copied();
    let account = || {
        let listener = network.index_of(first?)?;
        let named = scene.why.and_then(|(sender, _)| network.index_of(sender));
        let sender = named.or_else(|| why::loudest(run, listener))?;
        (sender != listener).then(|| Account::of(run, Reception { sender, listener }))
    };
    marks.account = shown.contains(&View::Why).then(account).flatten();
    marks.viewer = scene.viewer(shown);
    marks
}
