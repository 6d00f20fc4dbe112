//! `sinrlab compare`.

use super::given::GivenFlags;
use crate::custom::script::SCRIPT;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Arc, mpsc};
use std::time::Instant;

use serde_json::json;

use super::csv_file::{self, GrowingCsv};
use super::experiment::Shared;
use super::flags::{Input, protocol_parser};
use super::output;
use super::progress::QUIET_START;
use crate::lab::compare::{self, Comparison, Entrant};
use crate::lab::{Until, winner};
use crate::progress;
use crate::scenario::{InputError, is_stream};
use crate::sim::protocols::Entry;
use crate::task::block_on;
use crate::words::grouped;

/// The rows are printed before all are known. This holds ten digits.
const NUMBER_WIDTH: usize = 13;

#[derive(clap::Args)]
pub struct Args {
    /// Which to run [default: all]
    #[arg(long, value_delimiter = ',', value_parser = protocol_parser())]
    protocols: Vec<&'static Entry>,
    /// Where each run stops
    #[arg(long, value_enum, default_value_t)]
    until: Until,
    #[command(flatten)]
    shared: Shared,
    /// Write the informed curves as CSV
    #[arg(long, value_name = "OUT.csv")]
    curves: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

pub fn execute(args: Args, given: &GivenFlags) -> Result<ExitCode, InputError> {
    let Args { protocols: named, until, shared, curves, input } = args;
    let scenario = Arc::new(input.load()?.scenario);
    let mut protocols: Vec<&'static Entry> = scenario.protocols();
    let is_named = |it: &&Entry| named.contains(it) || (**it == SCRIPT && given.has("script"));
    protocols.retain(|protocol| named.is_empty() || is_named(protocol));
    let comparison = Comparison { scenario, protocols, until };
    // A stream may be standard output, so it waits for its turn.
    let (mut files, mut streams) = (Vec::new(), Vec::new());
    for (path, columns) in [(&shared.csv, compare::TABLE), (&curves, compare::CURVES)] {
        match path {
            Some(path) if is_stream(path) => streams.push((path, columns)),
            Some(path) => files.push(GrowingCsv::begin(path, columns)?),
            None => {}
        }
    }
    let print_row = |row: [String; 6]| match shared.json {
        true => Ok(()),
        false => output::print(output::line(&row, widths(&comparison))),
    };
    let rounds: &str = if until == Until::End { "schedule" } else { "stopped at" };
    print_row(
        ["protocol", "all informed", rounds, "transmissions", "failed", "broken"]
            .map(str::to_owned),
    )?;
    let entrants: Vec<Entrant> = run(&comparison, &shared, |entrant| {
        files.iter_mut().try_for_each(|file| file.add(entrant))?;
        print_row(row(entrant))
    })?;
    files.into_iter().try_for_each(|file| file.finish(&entrants))?;
    let of_script = entrants.iter().find(|entrant| *entrant.protocol == SCRIPT);
    super::flags::check_script(of_script.and_then(|entrant| entrant.refused.as_ref()))?;
    let (lower_bound, why) = (compare::lower_bound(&entrants), winner::explain(&entrants));
    if let Some(rounds) = lower_bound {
        print_row(["lower bound", &grouped(rounds), "", "", "", ""].map(str::to_owned))?;
    }
    output::print(match shared.json {
        true => json!({ "protocols": entrants, "lower_bound": lower_bound, "why": why.join(" ") })
            .to_string(),
        false => format!("\n{}\n\n{}", details(&entrants), why.join("\n")),
    })?;
    for (path, columns) in streams {
        csv_file::save(path, |out| columns.write(&entrants, out))?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Shows each entrant as it finishes. Those of the first second are held back and put in order, so
/// that a quick comparison always reads the same.
fn run(
    comparison: &Comparison,
    shared: &Shared,
    mut show: impl FnMut(&Entrant) -> Result<(), InputError>,
) -> Result<Vec<Entrant>, InputError> {
    let ((sender, finished), began) = (mpsc::channel(), Instant::now());
    std::thread::scope(|scope| {
        scope.spawn(move || block_on(comparison.run(&shared.pool(), |it| _ = sender.send(it))));
        let soon = || finished.recv_timeout(QUIET_START.saturating_sub(began.elapsed())).ok();
        let (mut early, mut all) = (Vec::from_iter(std::iter::from_fn(soon)), Vec::new());
        comparison.sort(&mut early);
        for entrant in early.into_iter().chain(&finished) {
            show(&entrant)?;
            all.push(entrant);
            progress::count(all.len(), comparison.protocols.len(), "run");
        }
        comparison.sort(&mut all);
        Ok(all)
    })
}

fn widths(comparison: &Comparison) -> [usize; 6] {
    let names = comparison.protocols.iter().map(|protocol| protocol.name.chars().count());
    let name: usize = names.fold("lower bound".len(), usize::max);
    [name, NUMBER_WIDTH, NUMBER_WIDTH, NUMBER_WIDTH, NUMBER_WIDTH, 0]
}

fn row(Entrant { protocol, trial, refused, .. }: &Entrant) -> [String; 6] {
    let otherwise = if trial.survivors_informed { "all survivors" } else { "never" };
    let informed = trial.informed_at.map_or(otherwise.to_owned(), grouped);
    let [rounds, sent, failed] =
        [trial.rounds, trial.transmissions, trial.failed_receptions].map(grouped);
    let broken = refused.clone().unwrap_or(trial.broken.join(", "));
    [protocol.name.to_owned(), informed, rounds, sent, failed, broken]
}

fn details(entrants: &[Entrant]) -> String {
    let phases = |entrant: &Entrant| {
        let lengths = entrant.phases.iter().map(|it| format!("{} {}", it.name, grouped(it.rounds)));
        (entrant.protocol.name, lengths.collect::<Vec<String>>().join("; "))
    };
    let succeeded = entrants.iter().filter(|it| it.refused.is_none() && it.trial.broken.is_empty());
    let promises = succeeded.map(|it| (it.protocol.title, it.promise_in_words().to_owned()));
    format!(
        "rounds by phase\n{}\n\npromise or luck\n{}",
        output::fields(&Vec::from_iter(entrants.iter().map(phases))),
        output::fields(&Vec::from_iter(promises)),
    )
}
