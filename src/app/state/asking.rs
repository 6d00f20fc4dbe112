//! Giving a step of the manuscript a question or a task, with first drafts from the run.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::State;
use super::authoring::narration;
use super::manuscript::Revision;
use crate::explain::events::Kind;
use crate::explain::snapshot::Snapshot;
use crate::lesson::{
    self, Change, Choice, Fact, Goal, LessonStep, Limits, Place, Question, Scene, Task, Value,
    Wanted, When,
};
use crate::scenario::Scenario;
use crate::scene::Layer;
use crate::sim::{Label, Round};
use crate::words::{capitalised, uncapitalised};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exercise {
    Nothing,
    Question,
    Choices,
    Task,
}

impl Exercise {
    pub const ALL: [Self; 4] = [Self::Nothing, Self::Question, Self::Choices, Self::Task];

    pub fn of(step: &LessonStep) -> Self {
        match &step.question {
            Some(question) if question.fact.is_some() => Self::Question,
            Some(_) => Self::Choices,
            None if step.task.is_some() => Self::Task,
            None => Self::Nothing,
        }
    }

    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Nothing => ("Nothing", "The step only shows and tells"),
            Self::Question => ("Question", "A question that the run answers"),
            Self::Choices => (
                "Choices",
                "A question with choices in your own words, of which you say which is right",
            ),
            Self::Task => ("Task", "The student changes the network until your conditions hold"),
        }
    }
}

/// Where a question is answered, or a task is judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    Same,
    NextMessage,
    NextDeath,
    End,
    OnShow,
}

impl Moment {
    pub const ALL: [Self; 5] =
        [Self::Same, Self::NextMessage, Self::NextDeath, Self::End, Self::OnShow];

    pub fn of(step: &LessonStep) -> Self {
        match deciding_place(step) {
            place if step.question.is_some() && *place == step.scene.place => Self::Same,
            Place::Run(When::Next(when)) if Place::Run(When::clone(when)) == step.scene.place => {
                Self::NextMessage
            }
            Place::Run(When::Event { kind: Kind::TokenDies, node: None, .. }) => Self::NextDeath,
            Place::Run(When::End) => Self::End,
            _ => Self::OnShow,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Same => "In the step's own round",
            Self::NextMessage => "At the next transmission",
            Self::NextDeath => "When a token next dies",
            Self::End => "At the end of the run",
            Self::OnShow => "In the view now on show",
        }
    }
}

pub fn deciding_place(step: &LessonStep) -> &Place {
    &step.question.as_ref().map_or(&step.scene, |question| &question.reveal).place
}

/// What can be asked at the present step's deciding moment.
pub struct Askable {
    scenario: Arc<Scenario>,
    place: Place,
    pub snapshot: Snapshot,
    selected: Option<Vec<Label>>,
    pub facts: Vec<(Fact, Value)>,
}

impl State {
    /// Once a frame.
    pub fn list_askable(&mut self) {
        let selected: Vec<Label> = self.canvas.marks.selected.iter().copied().collect();
        let Some(manuscript) = self.manuscript.as_mut().filter(|_| self.course.is_none()) else {
            return;
        };
        let (known, step) = (manuscript.askable.take(), manuscript.step());
        if !matches!(Exercise::of(step), Exercise::Question | Exercise::Task) {
            return;
        }
        let (scenario, place) = (Arc::clone(&step.scenario), deciding_place(step).clone());
        let known =
            known.filter(|known| Arc::ptr_eq(&known.scenario, &scenario) && known.place == place);
        let mut askable = known.or_else(|| {
            let snapshot = place.snapshot(&step.setup().ok()?).ok()?;
            Some(Askable { scenario, place, snapshot, selected: None, facts: Vec::new() })
        });
        if let Some(stale) =
            askable.as_mut().filter(|known| known.selected.as_ref() != Some(&selected))
        {
            stale.facts = lesson::askable(&stale.snapshot, &selected);
            stale.selected = Some(selected);
        }
        manuscript.askable = askable;
    }

    pub fn set_exercise(&mut self, exercise: Exercise) -> Result<(), String> {
        let Some(old) = self.present_step().filter(|step| Exercise::of(step) != exercise) else {
            return Ok(());
        };
        let mut step = LessonStep { question: None, task: None, ..old };
        match exercise {
            Exercise::Nothing => {}
            Exercise::Question => {
                let at = |moment: Moment, fact: Fact| {
                    drafted(&step, self.scene_at(moment, &step)?, fact)
                };
                let of_the_round = match &step.scene.place {
                    Place::Sandbox(senders) if !senders.is_empty() => Fact::ListenersOf(senders[0]),
                    _ => Fact::Connected,
                };
                let question = at(Moment::NextDeath, Fact::DyingTokens)
                    .or_else(|_| at(Moment::NextMessage, Fact::Transmitters))
                    .or_else(|_| at(Moment::Same, of_the_round));
                step.question = Some(question?);
            }
            Exercise::Choices => {
                step.question = Some(Question {
                    text: String::new(),
                    fact: None,
                    answer: Some(Value::Is(1)),
                    choices: [1, 2].map(Value::Is).map(Choice::of).into(),
                    reveal: self.scene_at(Moment::Same, &step)?,
                    because: String::new(),
                })
            }
            Exercise::Task => {
                let goals = vec![Goal { fact: Fact::Connected, wanted: Wanted::Yes }];
                step.task = Some(Task {
                    goals,
                    limits: Limits { may: vec![Change::Move], ..Limits::default() },
                });
                if self.sandbox.is_none() && matches!(step.scene.place, Place::Run(_)) {
                    step = self.judged_at(step, Moment::End)?;
                }
            }
        }
        self.replace_step(step)
    }

    pub fn ask_about(&mut self, fact: Fact) -> Result<(), String> {
        let Some(mut step) = self.present_step() else { return Ok(()) };
        let Some(old) = step.question.take() else { return Ok(()) };
        step.question = Some(drafted(&step, old.reveal, fact)?);
        self.replace_step(step)
    }

    pub fn set_moment(&mut self, moment: Moment) -> Result<(), String> {
        let Some(old) = self.present_step() else { return Ok(()) };
        let step = match old.task {
            Some(_) => self.judged_at(old, moment)?,
            None => self.with_moment(old.clone(), &old, Some(moment))?,
        };
        self.replace_step(step)
    }

    /// Unless the window has gone on to another network, which would then be set aside.
    pub fn show_when_judged(&mut self) {
        let is_on_show =
            |step: LessonStep| step.task.is_some() && *step.scenario == *self.document.scenario();
        if self.present_step().is_some_and(is_on_show) {
            self.show_step(None);
        }
    }

    /// A task shows the moment at which it is judged, and its narration goes with that.
    fn judged_at(&self, mut step: LessonStep, moment: Moment) -> Result<LessonStep, String> {
        let told = narration(&step.scene.place.snapshot(&step.setup()?)?, &step.scenario);
        step.scene = Scene { frame: step.scene.frame.clone(), ..self.scene_at(moment, &step)? };
        step.scene.play(&step.setup()?)?;
        if step.title == told.0 {
            "A task".clone_into(&mut step.title);
        }
        if step.text == told.1 {
            "Change the network until every condition holds.".clone_into(&mut step.text);
        }
        Ok(step)
    }

    /// `step` with the question of `old`, answered anew: at `moment`, or else as it was before.
    pub(super) fn with_moment(
        &self,
        step: LessonStep,
        old: &LessonStep,
        moment: Option<Moment>,
    ) -> Result<LessonStep, String> {
        let Some(before) = old.question.clone() else { return Ok(step) };
        let reveal = match (moment, Moment::of(old)) {
            (None, Moment::OnShow) => Scene { claims: Vec::new(), ..before.reveal.clone() },
            (moment, usual) => self.scene_at(moment.unwrap_or(usual), &step)?,
        };
        let Some(fact) = before.fact else {
            reveal.play(&step.setup()?)?;
            return Ok(LessonStep { question: Some(Question { reveal, ..before }), ..step });
        };
        let (old_draft, mut question) =
            (drafted(old, before.reveal.clone(), fact)?, drafted(&step, reveal, fact)?);
        if before.text != old_draft.text {
            question.text = before.text;
        }
        if before.because != old_draft.because {
            question.because = before.because;
        }
        if before.choices.iter().any(|choice| Some(&choice.value) == question.answer.as_ref()) {
            question.choices = before.choices;
        }
        Ok(LessonStep { question: Some(question), ..step })
    }

    fn scene_at(&self, moment: Moment, step: &LessonStep) -> Result<Scene, String> {
        let when = match (moment, &step.scene.place) {
            (Moment::Same, _) => return Ok(Scene { claims: Vec::new(), ..step.scene.clone() }),
            (Moment::OnShow, _) if *self.document.scenario() == *step.scenario => {
                return Ok(self.scene_on_show());
            }
            (Moment::OnShow, _) => return Err("the network on show is not the step's".to_owned()),
            (Moment::End, _) => When::End,
            (_, Place::Sandbox(_)) => return Err("the sandbox has no next round".to_owned()),
            (Moment::NextMessage, Place::Run(when)) => When::Next(Box::new(when.clone())),
            (Moment::NextDeath, place) => {
                let snapshot = place.snapshot(&step.setup()?)?;
                let lives = &snapshot.run.journal().tokens;
                let past: BTreeSet<Round> =
                    lives.iter().filter_map(|life| Some(life.death?.round)).collect();
                When::Event {
                    kind: Kind::TokenDies,
                    nth: Some(past.len() + 1),
                    node: None,
                    phase: None,
                }
            }
        };
        let is_relative = moment != Moment::End;
        match when.round(&step.setup()?) {
            Err(_) if is_relative => Err("that does not happen after the step's round".to_owned()),
            _ => Ok(Scene::at(Place::Run(when))),
        }
    }

    fn present_step(&self) -> Option<LessonStep> {
        self.editor().map(|manuscript| manuscript.step().clone())
    }

    pub(super) fn replace_step(&mut self, step: LessonStep) -> Result<(), String> {
        let step: LessonStep = keeping_its_answer(step)?;
        let Some(manuscript) = &mut self.manuscript else { return Ok(()) };
        let asked = |step: &LessonStep| {
            step.question.as_ref().and_then(|question| question.fact.zip(question.answer.clone()))
        };
        let (before, after) = (asked(manuscript.step()), asked(&step));
        manuscript.revise(Revision::Replace(Box::new(step)), None)?;
        if let Some((before, after)) = before.zip(after).filter(|(a, b)| a.0 == b.0 && a != b) {
            self.news =
                Some(format!("The run's answer was “{}”, and is now “{}”.", before.1, after.1));
        }
        Ok(())
    }
}

/// A question about the step's own round must not be answered by its arrows or its drafted text.
fn keeping_its_answer(mut step: LessonStep) -> Result<LessonStep, String> {
    use Fact::{Addressee, DrownedBy, Hears, ListenersOf, RumoursSent, Transmitters};
    let asked = step.question.as_ref().filter(|_| Moment::of(&step) == Moment::Same);
    let Some(fact) = asked.map(|question| question.fact) else { return Ok(step) };
    if step.text == narration(&step.scene.place.snapshot(&step.setup()?)?, &step.scenario).1 {
        step.text = match &step.scene.place {
            Place::Sandbox(_) => format!("Think of what happens {}.", step.scene.place.in_words()),
            Place::Run(_) => "Think of what happens in this round.".to_owned(),
        };
    }
    if matches!(
        fact,
        Some(
            Hears(..) | ListenersOf(_) | DrownedBy(..) | Transmitters | Addressee(_) | RumoursSent
        )
    ) {
        let radio = [Layer::Transmissions, Layer::Failures];
        step.hide.retain(|layer| !radio.contains(layer));
        step.hide.extend(radio);
    }
    Ok(step)
}

fn drafted(step: &LessonStep, reveal: Scene, fact: Fact) -> Result<Question, String> {
    let snapshot = reveal.play(&step.setup()?)?;
    let answer = fact.value(&snapshot)?;
    let asked = uncapitalised(&fact.question());
    let text = match (&reveal.place, fact) {
        (place, _) if *place == step.scene.place => fact.question(),
        (Place::Run(When::Event { kind: Kind::TokenDies, .. }), Fact::DyingTokens) => {
            "Which token dies next?".to_owned()
        }
        (Place::Run(When::Event { kind: Kind::TokenDies, .. }), _) => {
            format!("{}, {asked}", Moment::NextDeath.title())
        }
        (place, _) => format!("{}, {asked}", capitalised(&place.in_words())),
    };
    let (choices, because) =
        (fact.choices(&answer, &snapshot), narration(&snapshot, &step.scenario).1);
    Ok(Question { text, fact: Some(fact), answer: Some(answer), choices, reveal, because })
}
