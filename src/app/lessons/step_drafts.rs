//! First drafts of a step, of its question and of its task.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::exercise_kind::{DecidedAt, Exercise};
use super::step_layout::{layout_of, views_of};
use crate::app::settings::Layout;
use crate::custom::script::TEMPLATES;
use crate::explain::consequence;
use crate::explain::events::Kind;
use crate::explain::snapshot::Snapshot;
use crate::lesson::staging::Staging;
use crate::lesson::{
    Change, Choice, Fact, Goal, LessonStep, Limits, Place, ProtocolTask, Question, Scene, Task,
    Value, Wanted, When,
};
use crate::markup;
use crate::scenario::Scenario;
use crate::scene::Layer;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;
use crate::sim::Round;
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::words::{capitalised, grouped, joined, uncapitalised};

const A_TASK: &str = "A task";
const CHANGE_THE_NETWORK: &str = "Change the network until every condition holds.";

/// What the window shows.
pub struct View {
    pub scenario: Arc<Scenario>,
    pub scene: Scene,
    pub layout: Layout,
}

impl View {
    fn is_of_the_run(&self) -> bool {
        matches!(self.scene.place, Place::Run(_))
    }

    pub fn as_step(&self) -> Result<LessonStep, String> {
        // The panels tell of the run, which a sweep does not show.
        let layout: Layout =
            if self.scene.sweep.is_some() { Layout::default() } else { self.layout };
        let (show, hide) = views_of(layout, self.scene.why.is_some());
        let mut step = LessonStep {
            title: String::new(),
            text: String::new(),
            scenario: Arc::clone(&self.scenario),
            scene: self.scene.clone(),
            show,
            hide,
            question: None,
            task: None,
            comments: Vec::new(),
            original_key: None,
            dilution_was_safe: false,
        };
        step.play()?;
        (step.title, step.text) = narration_of(&step)?;
        Ok(step)
    }
}

/// `old` with another view, and how many of its claims do not hold there. Words that were only
/// drafted are drafted anew.
pub fn retaken(old: LessonStep, view: View) -> Result<(LessonStep, usize), String> {
    let (mut step, (title, text)) = (view.as_step()?, narration_of(&old)?);
    step.title = if old.title == title { step.title } else { old.title.clone() };
    step.text = if old.text == text { step.text } else { old.text.clone() };
    (step.task, step.comments) = (old.task.clone(), old.comments.clone());
    if old.protocol_task().is_some() {
        step = starting_from(step, &old.scenario.script);
    } else if step.task.is_some() && DecidedAt::of(&old) == DecidedAt::End && view.is_of_the_run() {
        (step.scene.place, step.scene.why) = (Place::Run(When::End), None);
    }
    let snapshot: Snapshot = step.scene.play(&step.setup()?)?;
    for (fact, value) in &old.scene.claims {
        if fact.value(&snapshot).is_ok_and(|actual| actual == *value) {
            step.scene.claims.push((*fact, value.clone()));
        }
    }
    let dropped: usize = old.scene.claims.len() - step.scene.claims.len();
    Ok((with_moment(step, &old, None, &view)?, dropped))
}

pub fn with_exercise(
    old: LessonStep,
    exercise: Exercise,
    view: &View,
) -> Result<LessonStep, String> {
    let mut step = LessonStep { question: None, task: None, ..old };
    match exercise {
        Exercise::Nothing => {}
        Exercise::Question => step.question = Some(first_question(&step, view)?),
        Exercise::Choices => {
            step.question = Some(Question {
                text: String::new(),
                fact: None,
                answer: Some(Value::Is(1)),
                choices: [1, 2].map(Value::Is).map(Choice::of).into(),
                reveal: scene_at(DecidedAt::Same, &step, view)?,
                because: String::new(),
            })
        }
        Exercise::Protocol => {
            let (title, text) = narration_of(&step)?;
            if step.title == title || step.title == A_TASK {
                "Write a protocol".clone_into(&mut step.title);
            }
            if step.text == text || step.text == CHANGE_THE_NETWORK {
                "Change the script until it brings every rumour to every node."
                    .clone_into(&mut step.text);
            }
            let (knows, samples, hidden) = (step.setup()?.protocol.sight, Vec::new(), Vec::new());
            step.task =
                Some(ProtocolTask { knows, may_toss: true, rival: None, samples, hidden }.into());
            step = starting_from(step, &TEMPLATES[0].1.into());
        }
        Exercise::Task => {
            let goals = vec![Goal { fact: Fact::Connected, wanted: Wanted::Yes }];
            let limits = Limits { may: vec![Change::Move], ..Limits::default() };
            step.task = Some(Task { goals, limits, protocol: None });
            if view.is_of_the_run() && matches!(step.scene.place, Place::Run(_)) {
                step = judged_at(step, DecidedAt::End, view)?;
            }
        }
    }
    Ok(step)
}

/// The script on show may be the teacher's solution, so a task never takes it unasked.
fn starting_from(step: LessonStep, script: &Arc<str>) -> LessonStep {
    let scene = Scene { frame: step.scene.frame.clone(), ..Scene::at(Place::Run(When::Start)) };
    LessonStep { scenario: Arc::new(step.scenario.with_script(script)), scene, ..step }
}

fn first_question(step: &LessonStep, view: &View) -> Result<Question, String> {
    let at = |moment: DecidedAt, fact: Fact| question(step, scene_at(moment, step, view)?, fact);
    for (moment, fact) in
        [(DecidedAt::NextDeath, Fact::DyingTokens), (DecidedAt::NextMessage, Fact::Transmitters)]
    {
        if let found @ Ok(_) = at(moment, fact) {
            return found;
        }
    }
    let of_the_round: Fact = match &step.scene.place {
        Place::Sandbox(senders) if !senders.is_empty() => Fact::ListenersOf(senders[0]),
        _ => Fact::Connected,
    };
    at(DecidedAt::Same, of_the_round)
}

/// A task shows the moment at which it is judged, and its narration goes with that.
pub fn judged_at(
    mut step: LessonStep,
    moment: DecidedAt,
    view: &View,
) -> Result<LessonStep, String> {
    let (title, text) = narration_of(&step)?;
    step.scene = Scene { frame: step.scene.frame.clone(), ..scene_at(moment, &step, view)? };
    step.scene.play(&step.setup()?)?;
    if step.title == title {
        A_TASK.clone_into(&mut step.title);
    }
    if step.text == text {
        CHANGE_THE_NETWORK.clone_into(&mut step.text);
    }
    Ok(step)
}

/// `step` with the question of `old`, answered anew: at `moment`, or else as it was before.
pub fn with_moment(
    step: LessonStep,
    old: &LessonStep,
    moment: Option<DecidedAt>,
    view: &View,
) -> Result<LessonStep, String> {
    let Some(before) = old.question.clone() else { return Ok(step) };
    let reveal: Scene = match (moment, DecidedAt::of(old)) {
        (None, DecidedAt::OnShow) => Scene { claims: Vec::new(), ..before.reveal.clone() },
        (moment, usual) => scene_at(moment.unwrap_or(usual), &step, view)?,
    };
    let Some(fact) = before.fact else {
        reveal.play(&step.setup()?)?;
        return Ok(LessonStep { question: Some(Question { reveal, ..before }), ..step });
    };
    let mut question: Question = with_typed_words(question(&step, reveal, fact)?, old)?;
    if before.choices.iter().any(|choice| Some(&choice.value) == question.answer.as_ref()) {
        question.choices = before.choices;
    }
    Ok(LessonStep { question: Some(question), ..step })
}

/// `new` with the words that the author has typed into the question of `old`.
pub fn with_typed_words(mut new: Question, old: &LessonStep) -> Result<Question, String> {
    let Some(before @ Question { fact: Some(fact), .. }) = &old.question else { return Ok(new) };
    let draft: Question = question(old, before.reveal.clone(), *fact)?;
    if before.text != draft.text {
        new.text.clone_from(&before.text);
    }
    if before.because != draft.because {
        new.because.clone_from(&before.because);
    }
    Ok(new)
}

fn scene_at(moment: DecidedAt, step: &LessonStep, view: &View) -> Result<Scene, String> {
    let when: When = match (moment, &step.scene.place) {
        (DecidedAt::Same, _) => return Ok(Scene { claims: Vec::new(), ..step.scene.clone() }),
        (DecidedAt::OnShow, _) if view.scenario == step.scenario => return Ok(view.scene.clone()),
        (DecidedAt::OnShow, _) => return Err("the network on show is not the step's".to_owned()),
        (DecidedAt::End, _) => When::End,
        (_, Place::Sandbox(_)) => return Err("the sandbox has no next round".to_owned()),
        (DecidedAt::NextMessage, Place::Run(when)) => When::Next(Box::new(when.clone())),
        (DecidedAt::NextDeath, place) => {
            let snapshot: Snapshot = place.snapshot(&step.setup()?)?;
            let lives = &snapshot.run.journal().tokens;
            let past: BTreeSet<Round> =
                lives.iter().filter_map(|life| Some(life.death?.round)).collect();
            let nth: Option<usize> = Some(past.len() + 1);
            When::Event { kind: Kind::TokenDies, nth, node: None, phase: None }
        }
    };
    if moment != DecidedAt::End && when.round(&step.setup()?).is_err() {
        return Err("that does not happen after the step's round".to_owned());
    }
    Ok(Scene::at(Place::Run(when)))
}

/// A question about the step's own round must not be answered by its arrows or its drafted text.
pub fn keeping_its_answer(mut step: LessonStep) -> Result<LessonStep, String> {
    use Fact::{Addressee, DrownedBy, Hears, ListenersOf, RumoursSent, Transmitters};
    let asked = step.question.as_ref().filter(|_| DecidedAt::of(&step) == DecidedAt::Same);
    let Some(fact) = asked.map(|question| question.fact) else { return Ok(step) };
    if step.text == narration_of(&step)?.1 {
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

pub fn question(step: &LessonStep, reveal: Scene, fact: Fact) -> Result<Question, String> {
    let snapshot: Snapshot = reveal.play(&step.setup()?)?;
    let answer: Value = fact.value(&snapshot)?;
    let asked: String = uncapitalised(&fact.question());
    let text: String = match (&reveal.place, fact) {
        (place, _) if *place == step.scene.place => fact.question(),
        (Place::Run(When::Event { kind: Kind::TokenDies, .. }), Fact::DyingTokens) => {
            "Which token dies next?".to_owned()
        }
        (Place::Run(When::Event { kind: Kind::TokenDies, .. }), _) => {
            format!("{}, {asked}", DecidedAt::NextDeath.title())
        }
        (place, _) => format!("{}, {asked}", capitalised(&place.in_words())),
    };
    let (choices, because) = (
        fact.choices(&answer, &snapshot),
        narration(&snapshot, &step.scenario, Chart::default()).1,
    );
    Ok(Question { text, fact: Some(fact), answer: Some(answer), choices, reveal, because })
}

fn narration_of(step: &LessonStep) -> Result<(String, String), String> {
    if let Some(sweep) = &step.scene.sweep {
        let varied: &str = sweep.variable.title();
        return Ok((
            "A sweep".to_owned(),
            format!("How do the rounds grow? Varied here: {varied}."),
        ));
    }
    let layout: Layout = layout_of(&Staging::of(step, &step.scene, false));
    if let Some(theorem) = layout.pane.and_then(Pane::theorem) {
        return Ok((theorem.title().to_owned(), theorem.gist().to_owned()));
    }
    Ok(narration(&step.scene.place.snapshot(&step.setup()?)?, &step.scenario, layout.chart))
}

/// The first draft of a step's title and text.
fn narration(snapshot: &Snapshot, scenario: &Scenario, chart: Chart) -> (String, String) {
    let (run, lead) = (&snapshot.run, &snapshot.story().passages[0]);
    // The panel has it on a line of its own, where it needs no subject.
    let heard: String = lead.heard.replacen("Heard by", "The message is heard by", 1);
    let told = joined([&lead.what, &heard, &lead.what_for]);
    let (title, text) = match run.journal().phase_at(run.round()) {
        _ if *run.setup().protocol == NO_PROTOCOL => ("Who hears whom".to_owned(), told),
        _ if chart == Chart::Standings => (
            chart.title().to_owned(),
            "The same network, with other knowledge: how soon is everyone informed?".to_owned(),
        ),
        _ if run.is_over() => {
            ("The end of the run".to_owned(), consequence::outcome(&**run).unwrap_or(told))
        }
        Some(phase) => (format!("{}, round {}", phase.kind.title, grouped(run.round())), told),
        None => ("The network".to_owned(), joined([scenario.fitting_description(), &told])),
    };
    (title, markup::escaped(&text))
}
