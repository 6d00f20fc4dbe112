//! An export as the window asks for it, before the run has been played to its round.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::Arc;

use super::figure::Framing;
use super::tables::Table;
use super::{DEFAULT_FRAMES, Export, Format};
use crate::explain::snapshot::Snapshot;
use crate::explain::why::Account;
use crate::scenario::{InputError, Scenario};
use crate::scene::charts::Chart;
use crate::sim::radio::channel::Reception;
use crate::sim::run::history::History;
use crate::sim::{Label, Round};

/// With any notices.
pub type ExportResult = Result<Vec<String>, InputError>;

#[derive(Clone)]
pub struct ExportRequest {
    pub path: PathBuf,
    pub format: Format,
    pub scenario: Arc<Scenario>,
    pub round: Round,
    /// The transmitters, if the sandbox is shown in place of that round.
    pub sandbox: Option<Vec<Label>>,
    /// It takes the place of the account in the framing's marks.
    pub explained: Option<Reception>,
    pub framing: Framing,
    /// What a still picture shows in place of the network.
    pub chart: Option<Chart>,
    pub table: Table,
    /// For a GIF.
    pub rounds: RangeInclusive<Round>,
}

impl ExportRequest {
    pub async fn run(self, history: History) -> ExportResult {
        let Self {
            path,
            format,
            scenario,
            round,
            sandbox,
            explained,
            mut framing,
            chart,
            table,
            rounds,
        } = self;
        // The others play the run from its start themselves.
        let shows_round: bool =
            format.is_still() || (format, table) == (Format::Csv, Table::Schedule);
        let snapshot: Snapshot = match sandbox.filter(|_| chart.is_none()) {
            Some(labels) => Snapshot::of_sandbox(history.latest().setup(), &labels),
            None => Snapshot::at(&history, if shows_round { round } else { 0 }),
        };
        // An edit must not leave the old run's checkpoints held by a long export.
        drop(history);
        framing.marks.account = explained.map(|link| Account::of(&*snapshot.run, link));
        let most_frames: usize = DEFAULT_FRAMES;
        Export { format, scenario, snapshot, framing, chart, table, rounds, most_frames }
            .save(&path)
            .await
    }
}
