//! Every protocol and baseline on one network.

use std::io::{self, Write};
use std::ops::ControlFlow;

use serde::Serialize;

use super::trial::{self, Trial};
use super::{Pool, promise};
use crate::scenario::Scenario;
use crate::scenario::csv::{self, number, row, text};
use crate::sim::Round;
use crate::sim::protocols::{Entry, Figures};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Entrant {
    pub protocol: &'static Entry,
    #[serde(flatten)]
    pub trial: Trial,
    pub phases: Vec<PhaseLength>,
    /// The round and the number of informed nodes, at each change.
    pub informed: Vec<(Round, usize)>,
    /// Why it could not run at all, such as a model with no safe δ.
    pub refused: Option<String>,
    /// Whether it was sure beforehand to inform everyone.
    pub promised: bool,
    /// Why nothing was promised.
    pub caveat: Option<&'static str>,
    #[serde(skip)]
    pub figures: Figures,
    /// The length of the selective family that it runs.
    #[serde(skip)]
    pub family_length: Option<u64>,
}

impl Entrant {
    /// For a run in which no guarantee broke.
    pub fn promise_in_words(&self) -> &'static str {
        if self.promised { "promised" } else { "happened to work" }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct PhaseLength {
    pub name: &'static str,
    pub rounds: Round,
}

pub async fn run(scenario: &Scenario, pool: &Pool<'_>, mut take: impl FnMut(Entrant)) {
    let entries = scenario.protocols();
    let work = async |task: usize| {
        let protocol = entries[task];
        let mut entrant = Entrant {
            protocol,
            trial: Trial::default(),
            phases: Vec::new(),
            informed: Vec::new(),
            refused: None,
            promised: false,
            caveat: None,
            figures: Figures::default(),
            family_length: None,
        };
        match (Scenario { protocol, ..scenario.clone() }).setup() {
            Err(fault) => entrant.refused = Some(fault.to_string()),
            Ok(setup) => {
                let run = trial::play(&setup, |_| false).await;
                let journal = run.journal();
                entrant.trial = Trial::of(&*run);
                entrant.refused = journal.script_error.as_ref().map(ToString::to_string);
                entrant.caveat = promise::caveat(&setup);
                entrant.promised = entrant.caveat.is_none();
                entrant.figures = Figures::of(&setup);
                entrant.family_length = setup.ssf().map(|ssf| ssf.length());
                entrant.phases.extend(journal.phases.iter().map(|phase| PhaseLength {
                    name: phase.kind.name,
                    rounds: phase.end - phase.start,
                }));
                entrant.informed.extend(
                    journal.samples.iter().map(|sample| (sample.round, sample.counts.informed)),
                );
                entrant.informed.dedup_by_key(|point| point.1);
            }
        }
        entrant
    };
    pool.run(entries.len(), work, |entrant| {
        take(entrant);
        ControlFlow::Continue(())
    })
    .await;
}

/// The fewest rounds in which any protocol could inform everyone on the entrants' network.
pub fn lower_bound(entrants: &[Entrant]) -> Option<Round> {
    entrants.iter().find_map(|entrant| entrant.figures.lower_bound)
}

pub fn write_table(entrants: &[Entrant], out: &mut dyn Write) -> io::Result<()> {
    csv::file(out, |out| table(entrants, out))
}

pub fn write_curves(entrants: &[Entrant], out: &mut dyn Write) -> io::Result<()> {
    csv::file(out, |out| curves(entrants, out))
}

fn table(entrants: &[Entrant], out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "protocol,informed_at,rounds,transmissions,failed_receptions,broken,phases,refused,promised,lower_bound"
    )?;
    entrants.iter().try_for_each(
        |Entrant { protocol, trial, phases, refused, promised, figures, .. }| {
            let phases: Vec<String> =
                phases.iter().map(|phase| format!("{}={}", phase.name, phase.rounds)).collect();
            let (informed_at, refused) =
                (number(trial.informed_at), text(refused.as_deref().unwrap_or_default()));
            row(
                out,
                &[
                    &text(protocol.name),
                    &informed_at,
                    &trial.rounds,
                    &trial.transmissions,
                    &trial.failed_receptions,
                    &trial.broken.join(" "),
                    &phases.join(" "),
                    &refused,
                    promised,
                    &number(figures.lower_bound),
                ],
            )
        },
    )
}

fn curves(entrants: &[Entrant], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "protocol,round,informed")?;
    entrants.iter().try_for_each(|entrant| {
        entrant
            .informed
            .iter()
            .try_for_each(|(round, count)| row(out, &[&text(entrant.protocol.name), round, count]))
    })
}
