//! Runs numbered tasks on several threads, and hands over their results.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;

use rayon::ThreadPoolBuilder;
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::task::{unless, yield_now};

pub struct Pool<'a> {
    /// By default there is one for each core.
    pub threads: Option<NonZeroUsize>,
    /// The pool's threads ask this at each yield, since nobody else can stop them.
    pub cancelled: &'a (dyn Fn() -> bool + Sync),
}

impl Pool<'_> {
    /// Each result goes to `take` as soon as it and all before it are done, until `take` breaks with
    /// what is then returned. A panic in `work` goes on in the caller.
    pub async fn run<T: Send, B>(
        &self,
        tasks: usize,
        work: impl AsyncFn(usize) -> T + Sync,
        mut take: impl FnMut(T) -> ControlFlow<B>,
    ) -> Option<B> {
        let wanted = self.threads.or_else(|| std::thread::available_parallelism().ok());
        let count: Option<usize> = wanted.map(|count| count.get().min(tasks)).filter(|&n| n > 1);
        let build = |count: usize| ThreadPoolBuilder::new().num_threads(count).build().ok();
        let Some(threads) = count.and_then(build) else {
            // A browser has no threads, so the work shares this one and yields as it goes.
            for task in 0..tasks {
                if let ControlFlow::Break(end) = take(work(task).await) {
                    return Some(end);
                }
                yield_now().await;
            }
            return None;
        };
        let has_enough = AtomicBool::new(false);
        let should_stop = || has_enough.load(Ordering::Relaxed) || (self.cancelled)();
        let (sender, results) = mpsc::channel();
        let end = threads.in_place_scope(|scope| {
            scope.spawn(|_| {
                let tasks = (0..tasks).take_while(|_| !should_stop()).par_bridge().panic_fuse();
                tasks.try_for_each_with(sender, |sender, task| {
                    sender.send((task, unless(should_stop, work(task))?)).ok()
                });
            });
            let end = take_in_order(results, take);
            has_enough.store(true, Ordering::Relaxed);
            end
        });
        // Cancelled work ends at this yield, so that nothing is made of its partial results.
        yield_now().await;
        end.break_value()
    }
}

fn take_in_order<T, B>(
    results: mpsc::Receiver<(usize, T)>,
    mut take: impl FnMut(T) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let (mut early, mut due): (BTreeMap<usize, T>, usize) = (BTreeMap::new(), 0);
    for (task, result) in results {
        early.insert(task, result);
        while let Some(result) = early.remove(&due) {
            due += 1;
            take(result)?;
        }
    }
    ControlFlow::Continue(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::task::block_on;

    #[test]
    fn a_panic_in_one_task_stops_the_others_and_reaches_the_caller() {
        for threads in [1, 3] {
            let panic = std::panic::catch_unwind(|| {
                let pool = Pool { threads: NonZeroUsize::new(threads), cancelled: &|| false };
                let work = async |task: usize| assert!(task != 5, "the sixth task fails");
                block_on(pool.run(usize::MAX, work, ControlFlow::<()>::Continue))
            });
            assert_eq!(panic.unwrap_err().downcast_ref(), Some(&"the sixth task fails"));
        }
    }
}
