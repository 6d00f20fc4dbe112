//! Marking a class's hand-ins.

use std::path::PathBuf;
use std::sync::Arc;

use crate::custom::script::TEMPLATES;
use crate::lesson::homework::{Given, HandIn, Marker, Submission};
use crate::lesson::{Change, LessonStep, built_in};
use crate::measure::{at_most, best_of};
use crate::scenario::generate::{Recipe, Shape};
use crate::scenario::{Overrides, Scenario};

const STUDENTS: usize = 200;

pub fn bench() {
    let lesson = built_in::load(&built_in::HOMEWORK[0]).expect("a valid lesson");
    let folder = tempfile::tempdir().expect("a temporary folder");
    let write = |student: usize| {
        let attempt = |step: &LessonStep| {
            let (limits, mut network) =
                (&step.task.as_ref()?.limits, Scenario::clone(&step.scenario));
            let free =
                network.stations.iter_mut().filter(|node| !limits.fixed.contains(&node.label));
            for node in free.filter(|_| limits.allows(Change::Move)) {
                node.position.y += 1e-4 * student as f64;
            }
            Some(Given::Network(Arc::new(network)))
        };
        let path = folder.path().join(format!("{student}.ron"));
        HandIn::new(&lesson, "", attempt).save(&path).expect("a writable file");
        path
    };
    let files: Vec<PathBuf> = (0..STUDENTS).map(write).collect();
    let marker = Marker::new(&lesson).expect("a homework");
    let submissions = || files.iter().flat_map(|file| Submission::all_in(file));
    let seconds = best_of(3, || assert!(submissions().all(|one| marker.mark(one).marks.is_ok())));
    at_most(&format!("marking {STUDENTS} hand-ins of the built-in homework"), seconds, 10.0, "s");
    scripts();
}

/// Round robin with no `next_turn`, so that every node is called in every round.
fn scripts() {
    let mut lesson = built_in::load(&built_in::HOMEWORK[1]).expect("a valid lesson");
    lesson.steps.truncate(1);
    let network = |seed: u64| {
        let shape =
            [Shape::Uniform, Shape::Line, Shape::Lattice, Shape::Clusters][seed as usize % 4];
        let loaded = Recipe { shape, nodes: 30, seed, rumours: 4 }.generate(&Overrides::default());
        Arc::new(loaded.expect("a network").scenario)
    };
    let step = &mut lesson.steps[0];
    step.scenario = Arc::new(network(0).with_script(&TEMPLATES[0].1.into()));
    let task = step.task.as_mut().and_then(|task| task.protocol.as_mut()).expect("a protocol task");
    (task.samples, task.hidden) = (Vec::new(), (1..20).map(network).collect());
    let marker = Marker::new(&lesson).expect("a homework");
    let is_right = |student: usize| {
        let script: Arc<str> = format!("{}// {student}", TEMPLATES[1].1).into();
        let given =
            |step: &LessonStep| Some(Given::Network(Arc::new(step.scenario.with_script(&script))));
        let submission =
            Submission { file: PathBuf::new(), hand_in: Ok(HandIn::new(&lesson, "", given)) };
        marker.mark(submission).score() == Some(1)
    };
    let seconds = best_of(1, || assert!((0..60).all(is_right)));
    at_most("marking 60 scripts on 20 networks of 30 nodes, on one core", seconds, 60.0, "s");
}
