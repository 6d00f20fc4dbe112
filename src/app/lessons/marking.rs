//! Hand-ins that are being marked in the window, in the background.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::app::platform::task::{Poll, Task};
use crate::lesson::Lesson;
use crate::lesson::homework::{self, Marker, Row, Submission};
use crate::task::yield_now;

pub struct Marking {
    pub lesson: Arc<Lesson>,
    pub files: Vec<PathBuf>,
    /// Those that are marked so far. A zip has one for each file in it.
    pub rows: Vec<Row>,
    /// The file that they have been written to.
    pub saved: Option<PathBuf>,
    task: Option<Task<Row>>,
}

impl Marking {
    pub fn new(lesson: Arc<Lesson>) -> Result<Self, String> {
        Marker::new(&lesson)?;
        Ok(Self { lesson, files: Vec::new(), rows: Vec::new(), saved: None, task: None })
    }

    /// Marks these too. All are read again, as a student may have sent a file anew.
    pub fn add(&mut self, paths: &[PathBuf], lesson_file: Option<&Path>) {
        let mut new = homework::files_among(paths, lesson_file);
        new.retain(|file| !self.files.contains(file));
        self.files.extend(new);
        let (lesson, files) = (Arc::clone(&self.lesson), self.files.clone());
        self.rows.clear();
        self.task = Some(Task::spawn(async move |reporter| {
            let Ok(marker) = Marker::new(&lesson) else { return };
            for submission in files.iter().flat_map(|file| Submission::all_in(file)) {
                reporter.report(marker.mark_yielding(submission).await);
                yield_now().await;
            }
        }));
    }

    pub fn poll(&mut self, poll: &mut Poll) {
        self.task.iter_mut().for_each(|task| self.rows.append(&mut task.poll(poll).results));
    }

    pub fn is_under_way(&self) -> bool {
        self.task.as_ref().is_some_and(Task::is_running)
    }
}
