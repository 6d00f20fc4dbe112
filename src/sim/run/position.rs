//! How far a run has come, for whoever waits for it.

use super::simulation::Simulation;
use crate::sim::node::phase::{Goal, OPEN};
use crate::words::grouped;

pub fn in_words(run: &dyn Simulation) -> String {
    let (journal, nodes) = (run.journal(), run.setup().network.node_count());
    // The end is known only once the final phase is scheduled.
    let last = journal.phases.last().filter(|phase| phase.kind.goal == Goal::AllInformed);
    let end = last.map(|phase| phase.end).filter(|&end| end < OPEN);
    let of_all = end.map_or(String::new(), |end| format!(" of {}", grouped(end)));
    let informed = match journal.informed_at {
        Some(_) => "all informed".to_owned(),
        None => format!("{} of {} informed", grouped(journal.counts().informed), grouped(nodes)),
    };
    format!("{} in round {}{of_all}, {informed}", run.setup().protocol.name, grouped(run.round()))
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
        assert_eq!(in_words(&*run), "round-robin in round 0 of 12, 1 of 3 informed");
        run.advance_to(5);
        assert_eq!(in_words(&*run), "round-robin in round 5 of 12, all informed");
        assert_eq!(in_words(&*start(&BTD)), "btd in round 0, 1 of 3 informed");
    }
}
