//! What a step, or its answer, puts on show: the same moment, marks and views as in the window.

use std::sync::Arc;

use emath::Rect;

use super::card::Card;
use super::page::{TITLE_SIZES, TITLE_WIDTH, Tag};
use super::subject::{Played, Subject};
use super::words::{self, Paragraph, Role};
use super::{charts, panes};
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::{Evidence, Theorem};
use crate::export::{clip, system_text};
use crate::lesson::staging::{Panel, Staging};
use crate::lesson::{LessonStep, Place, Question, When};
use crate::scene::charts::{FIGURE_SIZE, sweep};
use crate::scene::panes::Pane;
use crate::scene::shape::{Sketch, Stroke};
use crate::scene::{self, Camera, Layer, Look, Motion, Theme, theorems, typeface};
use crate::sim::Round;
use crate::sim::run::setup::Setup;
use crate::words::grouped;

pub struct SlideContent {
    /// It takes one line. If it had to be cut short, the first paragraph has all of it.
    pub title: String,
    pub title_size: f32,
    pub tag: Option<Tag>,
    pub paragraphs: Vec<Paragraph>,
    pub panels: Vec<Panel>,
    pub subject: Subject,
    staging: Staging,
    /// What takes the network's place, in [`FIGURE_SIZE`].
    figure: Option<Sketch>,
    /// The run under it in a race.
    twin: Option<Snapshot>,
}

impl SlideContent {
    /// The step's own slide, or else that of the `answered` question's answer.
    pub async fn of(
        step: &LessonStep,
        answered: Option<&Question>,
        setup: &Arc<Setup>,
        theme: &'static Theme,
    ) -> Result<Self, String> {
        let scene = answered.map_or(&step.scene, |question| &question.reveal);
        let staging = Staging::of(step, scene, answered.is_some());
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
        let mut subject = Subject {
            marks: staging.marks(&*snapshot.run),
            snapshot,
            scenario: Arc::clone(&step.scenario),
            is_sandbox: matches!(scene.place, Place::Sandbox(_)),
            hides_future: tag == Some(Tag::Question),
            theme,
            played: Played::default(),
        };
        let mut panels: Vec<Panel> = staging.panels.clone();
        panels.retain(|panel| match panel {
            Panel::Pane(Pane::Why | Pane::Node) => !subject.marks.selected.is_empty(),
            // Its figure says it all, and needs the room.
            Panel::Pane(Pane::Theorem(Theorem::Dilution)) => false,
            Panel::Pane(_) => true,
            Panel::Chart(_) => !subject.is_sandbox,
        });
        for &panel in &panels {
            subject.play_for(panel).await;
        }
        let title_size: f32 = fitting.clamp(least, usual);
        let figure: Option<Sketch> = match &staging.sweep {
            Some(sweep) => {
                let (sweep, mut rows) = (sweep.under(setup), Vec::new());
                sweep.play(|row| rows.push(row)).await;
                Some(sweep::of_a_step(&sweep, &rows, theme))
            }
            None => (subject.marks.theorem == Some(Theorem::Dilution))
                .then(|| theorems::dilution::figure(setup, theme)),
        };
        let twin: Option<Snapshot> = match &subject.played.evidence {
            Some(Evidence::Race(race)) => Some(Snapshot::at(&race.twin, subject.now())),
            _ => None,
        };
        Ok(Self { title, title_size, tag, paragraphs, panels, subject, staging, figure, twin })
    }

    pub fn shows_a_run(&self) -> bool {
        !self.subject.is_sandbox && self.figure.is_none()
    }

    pub fn write_card(&self, panel: Panel, card: &mut Card) {
        match panel {
            Panel::Pane(pane) => panes::write(pane, &self.subject, card),
            Panel::Chart(chart) => charts::write(chart, &self.subject, card),
        }
    }

    pub fn moment(&self) -> String {
        let run = &self.subject.snapshot.run;
        let when: String = match (run.journal().phase_at(run.round()), run.round()) {
            _ if self.figure.is_some() => return String::new(),
            _ if self.subject.is_sandbox => return "Sandbox".to_owned(),
            (_, 0) => "Before the first round".to_owned(),
            (Some(phase), round) => format!("{}, round {}", phase.kind.title, grouped(round)),
            (None, round) => format!("Round {}", grouped(round)),
        };
        format!("{} · {when}", run.setup().protocol.title)
    }

    /// The part of `frame` that the step's own run has.
    fn own_part(&self, frame: Rect) -> Rect {
        if self.twin.is_some() { frame.with_max_y(frame.center().y) } else { frame }
    }

    /// Nobody adds nodes to a slide, so even a tiny network fills the frame.
    pub fn camera(&self, frame: Rect) -> Camera {
        let (network, frame) = (self.subject.snapshot.network(), self.own_part(frame));
        let area = scene::free_area(self.staging.layers.with(Layer::Legend, false), frame);
        let (framed, all) = (&self.staging.framed, network.labels(network.nodes()));
        Camera::fit_part(network, if framed.is_empty() { &all } else { framed }, frame, area)
    }

    /// How large the picture comes out in `frame`, in any unit.
    pub fn zoom(&self, frame: Rect) -> f32 {
        match self.figure {
            Some(_) => (frame.size() / FIGURE_SIZE).min_elem(),
            None => self.camera(frame).scale as f32,
        }
    }

    pub fn draw(&self, frame: Rect) -> Sketch {
        if let Some(figure) = &self.figure {
            return figure.clone().fitted(FIGURE_SIZE, frame);
        }
        let Subject { snapshot, marks, scenario, theme, .. } = &self.subject;
        let look = Look {
            frame: self.own_part(frame),
            camera: self.camera(frame),
            layers: self.staging.layers.with(Layer::Legend, false),
            theme,
            marks,
            motion: &Motion::STILL,
            names: &scenario.names,
            is_on_screen: false,
            names_marks: self.staging.layers.shows(Layer::Legend) && self.twin.is_none(),
        };
        let mut sketch = clip::to_frame(scene::draw(snapshot, look), look.frame);
        if let Some(twin) = &self.twin {
            let frame: Rect = frame.with_min_y(frame.center().y);
            sketch
                .shapes
                .extend(clip::to_frame(scene::draw(twin, Look { frame, ..look }), frame).shapes);
            sketch.line(frame.left_top(), frame.right_top(), Stroke::solid(1.5, theme.soft_ink));
        }
        sketch
    }
}
