//! How far a long command has got. It shows only on a terminal, and is wiped when dropped.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::sim::node::phase::{Goal, OPEN};
use crate::sim::run::simulation::Simulation;
use crate::words::grouped;

/// A run that is over sooner shows nothing.
const QUIET_START: Duration = Duration::from_millis(250);
/// A round can take less time than reading the clock does.
const WORK_BETWEEN_UPDATES: u64 = 20_000;

fn line(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates here are valid");
    ProgressBar::no_length().with_style(style)
}

/// Counts an experiment's finished runs.
pub fn of_runs(total: usize) -> ProgressBar {
    let bar = line("{bar:30} {human_pos} of {human_len} runs done");
    bar.set_length(total as u64);
    bar
}

pub fn of_trace() -> ProgressBar {
    line("{bytes} of trace written")
}

/// Gives a function to call after each round of one run.
pub fn of_rounds() -> impl FnMut(&dyn Simulation) {
    let (line, mut next_update) = (line("{msg}"), 0_u64);
    move |run: &dyn Simulation| {
        if run.work() >= next_update {
            next_update = run.work() + WORK_BETWEEN_UPDATES;
            if line.elapsed() >= QUIET_START {
                line.set_message(describe(run));
            }
        }
    }
}

fn describe(run: &dyn Simulation) -> String {
    let (journal, nodes) = (run.journal(), run.setup().network.node_count());
    // The end is known only once the final phase is scheduled.
    let last = journal.phases.last().filter(|phase| phase.kind.goal == Goal::AllInformed);
    let end = last.map(|phase| phase.end).filter(|&end| end < OPEN);
    let of_all = end.map_or(String::new(), |end| format!(" of {}", grouped(end)));
    let informed = match journal.informed_at {
        Some(_) => "all informed".to_owned(),
        None => format!("{} of {} informed", grouped(journal.counts().informed), grouped(nodes)),
    };
    format!("round {}{of_all}, {informed}", grouped(run.round()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sim::protocols::{BTD, Entry, ROUND_ROBIN};
    use crate::sim::tests::{safe_setup, stations};

    fn start(protocol: &'static Entry) -> Box<dyn Simulation> {
        safe_setup(&stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0)], &[1]), protocol)
            .start()
    }

    #[test]
    fn it_names_the_round_the_end_if_that_is_known_and_the_informed() {
        let mut run = start(&ROUND_ROBIN);
        assert_eq!(describe(&*run), "round 0 of 12, 1 of 3 informed");
        run.advance_to(5);
        assert_eq!(describe(&*run), "round 5 of 12, all informed");
        assert_eq!(describe(&*start(&BTD)), "round 0, 1 of 3 informed");
    }
}
