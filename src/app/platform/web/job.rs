//! Work that takes turns with the window. Dropping a job cancels it.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::pin::Pin;
use std::rc::{Rc, Weak};
use std::time::Duration;

use wasm_bindgen::closure::Closure;

use super::host;
use crate::app::platform::allowance;
use crate::app::platform::clock::Stopwatch;
use crate::slices;

/// How often the window looks in on unfinished work.
pub const REFRESH: Duration = Duration::from_millis(50);
/// The patience for short work whose result the window needs before it can go on.
pub const AT_ONCE: Duration = Duration::from_millis(4);
/// After so long, the browser has its turn.
const TURN: Duration = Duration::from_millis(6);
const HEADROOM: usize = 32 << 20;

/// `None` once it is done.
type Work = RefCell<Option<Pin<Box<dyn Future<Output = ()>>>>>;

thread_local! {
    /// A turn has been asked for exactly when this is not empty.
    static QUEUE: RefCell<VecDeque<Weak<Work>>> = const { RefCell::new(VecDeque::new()) };
    /// Whether the last work that had a turn is waiting for the browser.
    static IS_RESTING: Cell<bool> = const { Cell::new(false) };
    static DISCARDING: RefCell<Vec<Job<()>>> = const { RefCell::new(Vec::new()) };
}

pub struct Job<T> {
    work: Rc<Work>,
    results: Rc<RefCell<Vec<T>>>,
}

/// The worker's end.
pub struct Reporter<T>(Rc<RefCell<Vec<T>>>);

impl<T> Reporter<T> {
    /// A cancelled job is dropped at once, and so never asks.
    pub fn cancelled(&self) -> impl Fn() -> bool + Sync + use<T> {
        || false
    }

    pub fn report(&self, result: T) {
        self.0.borrow_mut().push(result);
    }
}

impl<T: 'static> Job<T> {
    pub fn spawn(work: impl AsyncFnOnce(&Reporter<T>) + 'static) -> Self {
        let results: Rc<RefCell<Vec<T>>> = Rc::default();
        let reporter = Reporter(Rc::clone(&results));
        let work: Rc<Work> =
            Rc::new(RefCell::new(Some(Box::pin(async move { work(&reporter).await }))));
        QUEUE.with_borrow_mut(|queue| {
            if queue.is_empty() {
                host::soon(Closure::once_into_js(take_turn));
            }
            queue.push_back(Rc::downgrade(&work));
        });
        Self { work, results }
    }

    /// What has been reported since the last call. Works at most `patience` towards the job's end.
    pub fn collect(&mut self, patience: Duration) -> Vec<T> {
        allowance::spend(patience, |time| !time.is_zero() && work_for(time, &self.work));
        self.results.take()
    }

    /// And all that it reported has been collected.
    pub fn is_done(&self) -> bool {
        // What a job drops may discard more, and then that job is at work.
        self.work.try_borrow().is_ok_and(|work| work.is_none()) && self.results.borrow().is_empty()
    }
}

/// Freeing much memory is long work too.
pub fn discard(things: impl IntoIterator + 'static) {
    let job: Job<()> = Job::spawn(async move |_| {
        for thing in things {
            drop(thing);
            slices::pause().await;
        }
    });
    DISCARDING.with_borrow_mut(|jobs| {
        jobs.retain(|job| !job.is_done());
        jobs.push(job);
    });
}

/// Ends the turn, for work that can only wait.
pub(super) async fn rest() {
    IS_RESTING.set(true);
    slices::pause().await;
}

/// Whether any is left.
fn work_for(time: Duration, work: &Work) -> bool {
    let (began, mut work) = (Stopwatch::start(), work.borrow_mut());
    let should_stop = || IS_RESTING.get() || began.elapsed() >= time;
    IS_RESTING.set(false);
    work.take_if(|work| slices::resume(work.as_mut(), should_stop).is_some());
    work.is_some()
}

/// The allocator asks for memory 64 KiB at a time, and the browser is slow over each request. What
/// is taken and freed here it keeps, and the pages cost nothing until they are used.
fn grow_ahead() {
    let mut room: Vec<u8> = Vec::new();
    _ = room.try_reserve_exact(HEADROOM);
    std::hint::black_box(room);
}

fn take_turn() {
    grow_ahead();
    let next: Option<Rc<Work>> = QUEUE.with_borrow(|queue| queue.front()?.upgrade());
    let unfinished: Option<Rc<Work>> = next.filter(|work| work_for(TURN, work));
    QUEUE.with_borrow_mut(|queue| {
        queue.pop_front();
        queue.extend(unfinished.as_ref().map(Rc::downgrade));
        match queue.len() {
            0 => {}
            1 if IS_RESTING.get() => host::later(Closure::once_into_js(take_turn)),
            _ => host::soon(Closure::once_into_js(take_turn)),
        }
    });
}
