//! The hunt for a slow run: awkward networks first, and then small changes to the slowest of them.

use std::f64::consts::TAU;
use std::ops::ControlFlow;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use super::awkward::Limits;
use super::layouts::{self, pick};
use super::{Hunt, Tally, shrink};
use crate::lab::Pool;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Station;
use crate::sim::{Label, Round};

/// The number of changes tried on one network. It is fixed, so that threads do not matter.
const BATCH: usize = 16;

enum Outcome {
    InformedAt(Round),
    Broke,
    Disconnected,
}

pub async fn look(
    hunt: &Hunt,
    pool: &Pool<'_>,
    watch: &mut dyn FnMut(&Tally),
) -> Result<Tally, String> {
    let (tries, limits): (usize, Limits) = (hunt.search.tries as usize, hunt.limits());
    let mut tally = Tally::default();
    let mut slowest: Option<(Round, Vec<Station>)> = None;
    while (tally.tried as usize) < tries {
        let done: usize = tally.tried as usize;
        let batch: usize = if done == 0 { tries.div_ceil(2) } else { BATCH.min(tries - done) };
        let parent: Option<Vec<Station>> = slowest.as_ref().map(|slowest| slowest.1.clone());
        let work = async |task: usize| {
            let rng: &mut ChaCha8Rng = &mut hunt.rng(done + task);
            let stations: Vec<Station> = match &parent {
                Some(parent) => changed(parent.clone(), limits, rng),
                None => hunt.draw(rng),
            };
            (outcome(hunt, &stations).await, stations)
        };
        let take = |(outcome, stations): (Result<Outcome, String>, Vec<Station>)| {
            tally.tried += 1;
            match outcome {
                // A tie is taken too, so that the search can cross level ground.
                Ok(Outcome::InformedAt(round))
                    if slowest.as_ref().is_none_or(|it| round >= it.0) =>
                {
                    tally.best = Some(hunt.find(&stations, round, None));
                    slowest = Some((round, stations));
                }
                Ok(Outcome::Broke) => tally.broke += 1,
                Ok(_) => {}
                Err(cause) => return ControlFlow::Break(cause),
            }
            watch(&tally);
            ControlFlow::Continue(())
        };
        if let Some(cause) = pool.run(batch, work, take).await {
            return Err(cause);
        }
    }
    if let Some((round, stations)) = slowest {
        let is_as_slow = async |plainer: &[Station]| matches!(outcome(hunt, plainer).await, Ok(Outcome::InformedAt(at)) if at == round);
        tally.best =
            Some(hunt.find(&shrink::round_coordinates(stations, &is_as_slow).await, round, None));
    }
    Ok(tally)
}

async fn outcome(hunt: &Hunt, stations: &[Station]) -> Result<Outcome, String> {
    let Some(run) = hunt.play(stations).await? else {
        return Ok(Outcome::Disconnected);
    };
    let informed_at = run.journal().informed_at.filter(|_| run.journal().broken.is_empty());
    Ok(informed_at.map_or(Outcome::Broke, Outcome::InformedAt))
}

/// With one node relabelled, moved or added, or one rumour moved or added.
fn changed(mut stations: Vec<Station>, limits: Limits, rng: &mut ChaCha8Rng) -> Vec<Station> {
    let [node, other]: [usize; 2] = [(); 2].map(|()| rng.random_range(0..stations.len()));
    let label: Label = rng.random_range(1..=limits.max_label.unwrap_or(limits.nodes as Label));
    let owner: Option<usize> = stations.iter().position(|station| station.label == label);
    let positions: Vec<Point> = stations.iter().map(|station| station.position).collect();
    let length: f64 = pick(&[0.05, 0.5, 0.9, 0.99], rng);
    let position: Point = layouts::step(positions[other], length, rng.random_range(0.0..TAU));
    match (rng.random_range(0..4), owner) {
        (0, _) => {
            let sources: Vec<usize> =
                (0..stations.len()).filter(|&node| stations[node].rumours > 0).collect();
            if stations.iter().map(|station| station.rumours).sum::<u32>() >= limits.rumours {
                stations[pick(&sources, rng)].rumours -= 1;
            }
            stations[node].rumours += 1;
        }
        (1 | 2, None) if stations.len() < limits.nodes && layouts::joins(position, &positions) => {
            stations.push(Station { label, position, rumours: 0 });
        }
        (1, _) if layouts::joins(position, &positions) => stations[node].position = position,
        (_, owner) => {
            let old: Label = stations[node].label;
            stations[owner.unwrap_or(node)].label = old;
            stations[node].label = label;
        }
    }
    stations
}
