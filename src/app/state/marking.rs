//! Hand-ins that are being marked in the window, in the background.

use crate::app::platform::task::{Poll, Task};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::State;
use super::dialog::Dialog;
use crate::homework::{self, HandIn, Marker, Row};
use crate::lab::Pool;
use crate::lesson::Lesson;

pub struct Marking {
    pub lesson: Arc<Lesson>,
    pub files: Vec<PathBuf>,
    /// Of the first files.
    pub rows: Vec<Row>,
    /// The file that they have been written to.
    pub saved: Option<PathBuf>,
    task: Option<Task<Row>>,
}

impl State {
    /// Whether a file that is dropped is to be marked, and not opened.
    pub fn would_mark(&self, file: &Path) -> bool {
        let can_mark: bool = self.lesson().is_some_and(|lesson| !lesson.is_students_copy);
        match self.dialog {
            Some(Dialog::Marks) => true,
            None => can_mark && HandIn::open(file).is_ok(),
            Some(_) => false,
        }
    }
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
            let pool = Pool { threads: None, cancelled: &|| reporter.is_cancelled() };
            if let Ok(marker) = Marker::new(&lesson) {
                marker.mark_all(&files, &pool, |row| reporter.report(row)).await;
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
