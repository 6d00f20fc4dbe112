//! The hunt for a broken guarantee: awkward networks, each shrunk if one breaks on it.

use std::ops::ControlFlow;

use super::{Find, Hunt, Tally, shrink};
use crate::lab::Pool;
use crate::sim::Round;
use crate::sim::node::guarantee::{ALL_INFORMED, Guarantee};
use crate::sim::radio::network::Station;

pub async fn look(
    hunt: &Hunt,
    pool: &Pool<'_>,
    watch: &mut dyn FnMut(&Tally),
) -> Result<Tally, String> {
    let work = async |task: usize| least_break(hunt, hunt.draw(&mut hunt.rng(task))).await;
    let mut tally = Tally::default();
    let take = |found: Result<Option<Find>, String>| {
        let noted = found.map(|found| note(&mut tally, found));
        watch(&tally);
        match noted.is_err() || tally.broke >= hunt.enough {
            true => ControlFlow::Break(noted),
            false => ControlFlow::Continue(()),
        }
    };
    pool.run(hunt.search.tries as usize, work, take).await.transpose()?;
    Ok(tally)
}

/// If a guarantee breaks on this network, the smallest that it shrinks to.
async fn least_break(hunt: &Hunt, stations: Vec<Station>) -> Result<Option<Find>, String> {
    if first_break(hunt, &stations).await?.is_none() {
        return Ok(None);
    }
    let breaks = async |less: &[Station]| matches!(first_break(hunt, less).await, Ok(Some(_)));
    let least: Vec<Station> = shrink::shrink(stations, &breaks).await;
    let found = first_break(hunt, &least).await?;
    Ok(found.map(|(round, guarantee)| hunt.find(&least, round, Some(guarantee))))
}

async fn first_break(
    hunt: &Hunt,
    stations: &[Station],
) -> Result<Option<(Round, &'static Guarantee)>, String> {
    let Some(run) = hunt.play(stations).await? else { return Ok(None) };
    let first = run.journal().broken.first().map(|it| (it.round, it.guarantee));
    // A node that has crashed lacks its rumours on any network, which is no find.
    Ok(first.filter(|&(_, guarantee)| *guarantee != ALL_INFORMED || !run.left_out().is_empty()))
}

fn note(tally: &mut Tally, found: Option<Find>) {
    tally.tried += 1;
    let Some(find) = found else { return };
    tally.broke += 1;
    // Of two that are as small, the one that is shorter to write down is easier to think about.
    let rank = |find: &Find| {
        let digits = |it: &Station| format!("{}{}{}", it.label, it.position.x, it.position.y).len();
        (find.size(), find.scenario.stations.iter().map(digits).sum::<usize>())
    };
    if tally.best.as_ref().is_none_or(|best| rank(&find) < rank(best)) {
        tally.best = Some(find);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lab::hunt::Search;
    use crate::scenario::Scenario;
    use crate::sim::protocols::ROUND_ROBIN;
    use crate::sim::run::incidents::Incident;
    use crate::sim::tests::stations;
    use crate::task::block_on;

    #[test]
    fn a_crash_is_a_find_only_if_a_survivor_is_left_out() {
        let row = stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0)], &[1]);
        for (node, is_find) in [(2, true), (3, false)] {
            let incidents = vec![Incident::Crash { node, from: 1 }];
            let hunt = Hunt::new(Search::USUAL, &Scenario::blank(&ROUND_ROBIN)).unwrap();
            let hunt = hunt.naming(incidents, None).unwrap();
            assert_eq!(block_on(first_break(&hunt, &row)).unwrap().is_some(), is_find);
        }
    }
}
