//! Marking a class's hand-ins.

use std::path::PathBuf;
use std::sync::Arc;

use crate::lesson::homework::{Given, HandIn, Marker, Submission};
use crate::lesson::{Change, LessonStep, built_in};
use crate::measure::{at_most, best_of};
use crate::scenario::Scenario;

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
}
