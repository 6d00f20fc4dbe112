//! The positions, and the data behind each chart, as CSV.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::explain::events::{self, Filter};
use crate::explain::snapshot::Snapshot;
use crate::explain::stops::Pace;
use crate::explain::story::Story;
use crate::explain::watcher::Watcher;
use crate::lab::trial;
use crate::scenario::Scenario;
use crate::scenario::csv::{self, number, row, text};
use crate::sim::protocols::constants_in_words;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Station;
use crate::sim::run::journal::{Counts, Sample, TokenLife};
use crate::sim::run::simulation::Simulation;
use crate::task::yield_now;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
pub enum Table {
    /// Each node's position and rumours
    #[default]
    Positions,
    /// Informed nodes, awake nodes and live tokens, at each change
    Progress,
    /// The timeline
    Phases,
    /// Each token's issue and death
    Lifelines,
    /// Every transmission, reception and miss
    Radio,
    /// The columns in which each node may transmit, in the schedule of the round shown
    Schedule,
    /// The event log
    Events,
    /// What happens and why, at each round where the default step stops
    Story,
}

impl Table {
    pub async fn write(
        self,
        scenario: &Scenario,
        snapshot: &Snapshot,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let setup = snapshot.run.setup();
        let (start, whole) = (|| setup.start(), || trial::play(setup, |_| false));
        match self {
            Self::Positions => positions(scenario, out),
            Self::Progress => progress(&*whole().await, out),
            Self::Phases => csv::file_async(out, async |out| phases(&*whole().await, out)).await,
            Self::Lifelines => lifelines(&*whole().await, out),
            Self::Radio => radio(start(), out).await,
            Self::Schedule => schedule(snapshot, out),
            Self::Events => csv::file_async(out, async |out| log(start(), out).await).await,
            Self::Story => csv::file_async(out, async |out| story(start(), out).await).await,
        }
    }
}

pub fn positions(scenario: &Scenario, out: &mut dyn Write) -> io::Result<()> {
    csv::file(out, |out| stations(scenario, out))
}

fn stations(scenario: &Scenario, out: &mut dyn Write) -> io::Result<()> {
    let has_names = !scenario.names.is_empty();
    writeln!(out, "id,x,y,rumours{}", if has_names { ",name" } else { "" })?;
    for &Station { label, position: Point { x, y }, rumours } in &scenario.stations {
        let name = text(scenario.names.get(&label).map_or("", String::as_str));
        let cells: [&dyn std::fmt::Display; 5] =
            [&label, &format!("{x:?}"), &format!("{y:?}"), &rumours, &name];
        row(out, &cells[..4 + usize::from(has_names)])?;
    }
    Ok(())
}

fn progress(run: &dyn Simulation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "round,informed,awake,live_tokens")?;
    run.journal().samples.iter().try_for_each(
        |&Sample { round, counts: Counts { awake, informed, live_tokens } }| {
            row(out, &[&round, &informed, &awake, &live_tokens])
        },
    )
}

fn phases(run: &dyn Simulation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "phase,first_round,last_round,goal_met,busy_rounds,constants")?;
    let mut phases = run.journal().phases.iter();
    phases.try_for_each(|phase| {
        row(
            out,
            &[
                &phase.kind.name,
                &(phase.start + 1),
                &phase.end,
                &number(phase.goal_met),
                &phase.busy_rounds,
                &text(&constants_in_words(phase, run.setup()).unwrap_or_default()),
            ],
        )
    })
}

fn lifelines(run: &dyn Simulation, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "token,issued,died,at_node,beaten_by")?;
    run.journal().tokens.iter().try_for_each(|&TokenLife { token, issued, death }| {
        let (round, at) =
            (number(death.map(|death| death.round)), number(death.map(|death| death.at)));
        row(out, &[&token, &issued, &round, &at, &number(death.and_then(|death| death.beaten_by))])
    })
}

async fn radio(mut run: Box<dyn Simulation>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "round,node,action,sender")?;
    while run.advance() {
        let network = &run.setup().network;
        let sent = run.transmitters().iter().map(|&node| (node, "transmits", node));
        let heard = run.receptions().iter().map(|link| (link.listener, "hears", link.sender));
        for (node, action, sender) in sent
            .chain(heard)
            .chain(run.failures().map(|link| (link.listener, "misses", link.sender)))
        {
            row(out, &[&run.round(), &network.label(node), &action, &network.label(sender)])?;
        }
        yield_now().await;
    }
    Ok(())
}

fn schedule(snapshot: &Snapshot, out: &mut dyn Write) -> io::Result<()> {
    let matrix = snapshot.moment.cue.matrix.ok_or_else(|| {
        io::Error::other(format!("no schedule governs round {}", snapshot.moment.round))
    })?;
    writeln!(out, "node,column,first_round")?;
    for node in snapshot.network().nodes() {
        for column in matrix.pattern.columns_of(snapshot.run.seat(node)) {
            row(
                out,
                &[&snapshot.network().label(node), &(column + 1), &matrix.first_round(column)],
            )?;
        }
    }
    Ok(())
}

async fn log(run: Box<dyn Simulation>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "round,kind,text")?;
    let mut watcher = Watcher::new(run, Filter::ALL);
    while let Some(happened) = watcher.next_round() {
        for (kind, _, told) in events::sentences(&happened) {
            row(out, &[&happened[0].round, &format!("{kind:?}"), &text(&told)])?;
        }
        yield_now().await;
    }
    Ok(())
}

async fn story(mut run: Box<dyn Simulation>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "round,what,because")?;
    let (pace, known) = (Pace::DEFAULT, trial::play(run.setup(), |_| false).await);
    while !run.is_over() {
        match pace.leap(&*known, run.round()) {
            Some(stop) => {
                trial::approach(&mut *run, stop).await;
                run.watch_to(stop);
            }
            None => {
                while run.watch_next() && pace.judge(&*run).is_none() {
                    yield_now().await
                }
            }
        }
        let lead = &Story::of(&*run).passages[0];
        row(out, &[&run.round(), &text(&lead.what), &text(&lead.what_for)])?;
        yield_now().await;
    }
    Ok(())
}
