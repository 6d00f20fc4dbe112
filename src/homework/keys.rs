//! The names under which answers are kept and handed in.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use crate::lesson::{LessonStep, Place};
use crate::scenario::{self, Names, Scenario};

/// The hash of no text.
const EMPTY: u64 = 0xcbf2_9ce4_8422_2325;

/// A large network's text is long work, and a key is asked for at every turn of a page.
static HASHES: Mutex<Vec<(Weak<Scenario>, u64)>> = Mutex::new(Vec::new());

/// Names what a step sets, whatever its place in the lesson and the words around it. Stored answers
/// and hand-ins hold these, so they must stay the same from release to release.
pub fn key_of(step: &LessonStep) -> String {
    let place = |place: &Place| match place {
        Place::Run(when) => when.to_string(),
        Place::Sandbox(transmitters) => format!("{transmitters:?}"),
    };
    let mut parts: Vec<String> = Vec::new();
    if let Some(question) = &step.question {
        match question.fact {
            Some(fact) => {
                parts.extend([format!("{:?}", fact.as_written()), place(&question.reveal.place)])
            }
            None => {
                // No run decides it, so its words are its substance.
                parts.extend([place(&step.scene.place), step.text.clone(), question.text.clone()]);
                parts.extend(question.choices.iter().map(|choice| choice.words.clone()));
            }
        }
    }
    if let Some(task) = &step.task {
        let limits = &task.limits;
        parts.push(place(&step.scene.place));
        parts.extend(task.goals.iter().map(|goal| format!("{:?} {:?}", goal.fact, goal.wanted)));
        parts.push(format!("{:?} {:?} {:?}", limits.may, limits.fixed, limits.most_nodes));
    }
    digest_after(hash_of(&step.scenario), &parts)
}

/// Under this name the window keeps an answer. Worded questions may differ in their titles alone.
pub fn name_of_answer(step: &LessonStep) -> String {
    let is_worded = step.question.as_ref().is_some_and(|question| question.fact.is_none());
    if is_worded {
        digest_after(mixed(EMPTY, &key_of(step)), std::slice::from_ref(&step.title))
    } else {
        key_of(step)
    }
}

fn hash_of(scenario: &Arc<Scenario>) -> u64 {
    let hashes = || HASHES.lock().unwrap_or_else(PoisonError::into_inner);
    let weak: Weak<Scenario> = Arc::downgrade(scenario);
    let known: Option<u64> =
        hashes().iter().find(|known| known.0.ptr_eq(&weak)).map(|known| known.1);
    if let Some(hash) = known {
        return hash;
    }
    let text: String = scenario::text_of(&bare(scenario));
    let hash: u64 = mixed(EMPTY, &text);
    hashes().retain(|known| known.0.strong_count() > 0);
    hashes().push((weak, hash));
    hash
}

/// Of the text that has `hash`, with each of `parts` after it on a line of its own.
fn digest_after(hash: u64, parts: &[String]) -> String {
    format!("{:016x}", parts.iter().fold(hash, |hash, part| mixed(mixed(hash, "\n"), part)))
}

/// FNV-1a, since the standard library's hashes may change.
fn mixed(hash: u64, text: &str) -> u64 {
    text.bytes().fold(hash, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}

/// Without the words, which no run depends on.
pub(super) fn bare(scenario: &Scenario) -> Scenario {
    Scenario {
        title: String::new(),
        description: String::new(),
        names: Names::new(),
        ..scenario.clone()
    }
}
