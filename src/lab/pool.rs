//! Runs numbered tasks on several threads, and hands over their results in order.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc;

use crate::task::{self, yield_now};

pub struct Pool<'a> {
    /// With none, one for each core.
    pub threads: Option<NonZeroUsize>,
    /// Whoever runs the work looks at this at each pause. The pool's threads must do so themselves.
    pub cancelled: &'a (dyn Fn() -> bool + Sync),
}

impl Pool<'_> {
    /// Each result goes to `take` as soon as it and all before it are done, until `take` breaks.
    pub async fn run<T: Send>(
        &self,
        tasks: usize,
        work: impl AsyncFn(usize) -> T + Sync,
        mut take: impl FnMut(T) -> ControlFlow<()>,
    ) {
        let threads = self
            .threads
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get);
        if threads > 1 {
            self.run_on(threads, tasks, work, take);
            // If it was cancelled, nothing may be made of the results that did come.
            return yield_now().await;
        }
        // A browser has no thread to start.
        for task in 0..tasks {
            if take(work(task).await).is_break() {
                return;
            }
            yield_now().await;
        }
    }

    fn run_on<T: Send>(
        &self,
        threads: usize,
        tasks: usize,
        work: impl AsyncFn(usize) -> T + Sync,
        mut take: impl FnMut(T) -> ControlFlow<()>,
    ) {
        let (next, has_enough) = (AtomicUsize::new(0), AtomicBool::new(false));
        let should_stop = || has_enough.load(Ordering::Relaxed) || (self.cancelled)();
        std::thread::scope(|scope| {
            let (sender, results) = mpsc::channel();
            for sender in std::iter::repeat_n(sender, threads.min(tasks)) {
                let (next, work, should_stop) = (&next, &work, &should_stop);
                scope.spawn(move || {
                    let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                    for task in claims.take_while(|&task| task < tasks && !should_stop()) {
                        // The receiver goes only when no more results are wanted.
                        let _ = task::unless(should_stop, work(task))
                            .map(|result| sender.send((task, result)));
                    }
                });
            }
            let (mut early, mut due): (BTreeMap<usize, T>, usize) = (BTreeMap::new(), 0);
            let _ = results.into_iter().try_for_each(|(task, result)| {
                early.insert(task, result);
                while let Some(result) = early.remove(&due) {
                    due += 1;
                    take(result)?;
                }
                ControlFlow::Continue(())
            });
            has_enough.store(true, Ordering::Relaxed);
        });
    }
}
