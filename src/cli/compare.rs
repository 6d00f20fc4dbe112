//! `sinrlab compare`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use serde_json::json;

use super::csv_file::{self, GrowingCsv};
use super::experiment::Shared;
use super::flags::{Input, protocol_parser};
use super::given::GivenFlags;
use super::output;
use crate::custom::script::SCRIPT;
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
    let mut entrants: Vec<Entrant> = Vec::new();
    let take = |entrant: Entrant| {
        let shown = (files.iter_mut().try_for_each(|file| file.add(&entrant)))
            .and_then(|()| print_row(row(&entrant)));
        entrants.push(entrant);
        progress::count(entrants.len(), comparison.protocols.len(), "run");
        shown.err().map_or(ControlFlow::Continue(()), ControlFlow::Break)
    };
    block_on(comparison.run(&shared.pool(), take)).map_or(Ok(()), Err)?;
    comparison.sort(&mut entrants);
    let of_script = entrants.iter().find(|entrant| *entrant.protocol == SCRIPT);
    super::flags::check_script(of_script.and_then(|entrant| entrant.refused.as_ref()))?;
    files.into_iter().try_for_each(|file| file.finish(&entrants))?;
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
    let sections = [
        ("rounds by phase", Vec::from_iter(entrants.iter().map(phases))),
        ("promise or luck", promises.collect()),
    ];
    let filled = sections.iter().filter(|section| !section.1.is_empty());
    Vec::from_iter(filled.map(|(title, rows)| format!("{title}\n{}", output::fields(rows))))
        .join("\n\n")
}
