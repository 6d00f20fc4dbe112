//! Work that has to end before the next command, such as reading a file or playing a run to find an
//! answer. A page goes on drawing meanwhile, and Escape gives the work up.

use std::mem::Discriminant;
use std::time::Duration;

use super::State;
use super::edit::Edit;
use crate::app::platform::clock::Stopwatch;
use crate::app::platform::job::{self, Job};

/// A notice for a shorter wait would only flicker.
const UNNOTICED: Duration = Duration::from_millis(200);
pub const OPENING: &str = "Opening…";
pub const GENERATING: &str = "Generating…";
pub const STARTING: &str = "Starting the run…";
pub const CHECKING: &str = "Checking your answers…";
pub const SAVING: &str = "Saving…";
pub const PLAYING: &str = "Playing the run…";

type Sequel = Box<dyn FnOnce(&mut State) + Send>;

pub struct Chore {
    pub words: &'static str,
    /// While the pointer is held, the kind of edit that it is for. The next of that kind outdates it.
    pub drag: Option<Discriminant<Edit>>,
    began: Stopwatch,
    job: Job<Sequel>,
}

impl Chore {
    pub fn new<T: Send + 'static>(
        words: &'static str,
        work: impl AsyncFnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut State, T) + Send + 'static,
    ) -> Self {
        let job: Job<Sequel> = Job::spawn(async move |reporter| {
            let result: T = work().await;
            reporter.report(Box::new(move |state: &mut State| then(state, result)) as Sequel);
        });
        Self { words, drag: None, began: Stopwatch::start(), job }
    }

    /// A name is meant for the form that is coming, a view must make its next edit from the edited
    /// scenario, and nobody expects to wait after saving.
    pub fn holds_input(&self) -> bool {
        [CHECKING, SAVING].contains(&self.words) || (self.words == STARTING && self.drag.is_none())
    }

    pub fn is_noticed(&self) -> bool {
        self.began.elapsed() >= UNNOTICED
    }
}

impl State {
    pub fn take_on(&mut self, chore: Chore) {
        (self.chore, self.error) = (Some(chore), None);
        self.go_on_with_chore(job::AT_ONCE);
    }

    /// Takes up its result if that comes within `patience`. Returns whether it has ended.
    pub fn go_on_with_chore(&mut self, patience: Duration) -> bool {
        let Some(mut chore) = self.chore.take() else { return false };
        self.news.take_if(|news| news.starts_with(chore.words));
        match chore.job.collect(patience).pop() {
            Some(sequel) => sequel(self),
            None if chore.job.is_done() => self.refuse("the work has failed"),
            None => {
                if chore.is_noticed() {
                    self.news.get_or_insert_with(|| format!("{} Escape gives up.", chore.words));
                }
                self.chore = Some(chore);
            }
        }
        self.chore.is_none()
    }
}
