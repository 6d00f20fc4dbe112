//! Work that has to end before the next command, such as reading a file or playing a run to find an
//! answer. A page goes on drawing meanwhile, and Escape gives most of them up.

use std::mem::Discriminant;
use std::time::Duration;

use super::State;
use super::edit::Edit;
use crate::app::platform::clock::Stopwatch;
use crate::app::platform::job::{self, Job};
use crate::app::platform::soon::{self, LARGE};
use crate::slices::whole;

/// A notice for a shorter wait would only flicker.
const UNNOTICED: Duration = Duration::from_millis(200);
const PATIENCE_WITH_FEW: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doing {
    Opening,
    Generating,
    /// The run of an edited network.
    Starting,
    /// That of a lesson's step.
    Turning,
    Checking,
    Saving,
    Copying,
    Pasting,
    Playing,
}

impl Doing {
    pub fn words(self) -> &'static str {
        match self {
            Self::Opening => "Opening…",
            Self::Generating => "Generating…",
            Self::Starting | Self::Turning => "Starting the run…",
            Self::Checking => "Checking your answers…",
            Self::Saving => "Saving…",
            Self::Copying => "Copying…",
            Self::Pasting => "Pasting…",
            Self::Playing => "Playing the run…",
        }
    }
}

type Sequel = Box<dyn FnOnce(&mut State) + Send>;

pub struct Chore {
    pub doing: Doing,
    /// While the pointer is held, the kind of edit that it is for. The next of that kind outdates it.
    pub drag: Option<Discriminant<Edit>>,
    began: Stopwatch,
    job: Job<Sequel>,
}

impl Chore {
    pub fn new<T: Send + 'static>(
        doing: Doing,
        work: impl AsyncFnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut State, T) + Send + 'static,
    ) -> Self {
        let job: Job<Sequel> = Job::spawn(async move |reporter| {
            let result: T = work().await;
            reporter.report(Box::new(move |state: &mut State| then(state, result)) as Sequel);
        });
        Self { doing, drag: None, began: Stopwatch::start(), job }
    }

    /// Whether input waits for it. Otherwise commands are ignored meanwhile.
    pub fn holds_input(&self) -> bool {
        match self.doing {
            // A name is meant for the form that is coming.
            Doing::Checking => true,
            // These are mostly over at once, so the user goes straight on.
            Doing::Turning | Doing::Saving | Doing::Copying | Doing::Pasting => true,
            // A view must make its next edit from the edited scenario.
            Doing::Starting => self.drag.is_none(),
            Doing::Opening | Doing::Generating | Doing::Playing => false,
        }
    }

    /// A step's answers may have changed already, and a save must not be lost to a stray key.
    pub fn can_be_given_up(&self) -> bool {
        !matches!(self.doing, Doing::Turning | Doing::Saving)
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

    /// For work that grows with the `nodes`. A few are done with at once, unless they are crowded.
    pub fn when_done<T: Send + 'static>(
        &mut self,
        doing: Doing,
        nodes: usize,
        work: impl AsyncFnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut State, T) + Send + 'static,
    ) {
        let patience: Duration = match doing {
            _ if nodes >= LARGE => soon::patience(nodes),
            // Safari takes a copy only in the frame of its key.
            Doing::Copying => return then(self, whole(work())),
            _ => job::AT_ONCE.max(PATIENCE_WITH_FEW),
        };
        self.chore = Some(Chore::new(doing, work, then));
        if !self.go_on_with_chore(patience) {
            self.error = None;
        }
    }

    /// Takes up its result if that comes within `patience`. Returns whether it has ended.
    pub fn go_on_with_chore(&mut self, patience: Duration) -> bool {
        let Some(mut chore) = self.chore.take() else { return false };
        self.news.take_if(|news| news.starts_with(chore.doing.words()));
        match chore.job.collect(patience).pop() {
            Some(sequel) => sequel(self),
            None if chore.job.is_done() => self.refuse("the work has failed"),
            None => {
                if chore.is_noticed() {
                    let way_out: &str =
                        if chore.can_be_given_up() { " Escape gives up." } else { "" };
                    self.news.get_or_insert_with(|| format!("{}{way_out}", chore.doing.words()));
                }
                self.chore = Some(chore);
            }
        }
        self.chore.is_none()
    }
}
