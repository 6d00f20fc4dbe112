//! In a page, all that one frame waits for shares one allowance, so that waits cannot add up.

use std::cell::Cell;
use std::time::Duration;

use super::clock::Stopwatch;
use super::shell::IS_PAGE;

const A_FRAME: Duration = if IS_PAGE { Duration::from_millis(12) } else { Duration::MAX };

thread_local!(static LEFT: Cell<Duration> = const { Cell::new(Duration::MAX) });

/// At the start of a frame.
pub fn renew() {
    LEFT.set(A_FRAME);
}

/// Gives `wait` as much of the `patience` as is left. `Duration::MAX` insists, and is charged too.
pub fn spend<T>(patience: Duration, wait: impl FnOnce(Duration) -> T) -> T {
    let began = Stopwatch::start();
    let result: T =
        wait(if patience == Duration::MAX { patience } else { patience.min(LEFT.get()) });
    LEFT.set(LEFT.get().saturating_sub(began.elapsed()));
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wait_gets_only_what_earlier_ones_have_left_unless_it_insists() {
        let [short, long] = [2, 5].map(Duration::from_millis);
        let granted = |patience| spend(patience, |time| time);
        LEFT.set(short);
        assert_eq!(granted(long), short);
        spend(long, |_| std::thread::sleep(short));
        assert_eq!([long, Duration::MAX].map(granted), [Duration::ZERO, Duration::MAX]);
        renew();
        assert_eq!(granted(long), long);
    }
}
