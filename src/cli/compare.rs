//! `sinrlab compare`.

use std::path::PathBuf;
use std::process::ExitCode;

use serde_json::json;

use super::experiment::Shared;
use super::flags::Input;
use super::output;
use super::progress;
use crate::custom::script::SCRIPT;
use crate::lab::compare::{self, Entrant};
use crate::lab::winner;
use crate::scenario::InputError;
use crate::task::block_on;
use crate::words::grouped;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    shared: Shared,
    /// Write the informed curves as CSV
    #[arg(long, value_name = "OUT.csv")]
    curves: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

pub fn execute(Args { shared, curves, input }: Args) -> Result<ExitCode, InputError> {
    shared.csv.iter().try_for_each(|path| input.check_output(path, "--csv"))?;
    curves.iter().try_for_each(|path| input.check_output(path, "--curves"))?;
    let scenario = input.load()?.scenario;
    let (mut entrants, progress): (Vec<Entrant>, _) =
        (Vec::new(), progress::of_runs(scenario.protocols().len()));
    block_on(compare::run(&scenario, &shared.pool(), |entrant| {
        entrants.push(entrant);
        progress.inc(1);
    }));
    drop(progress);
    output::print(if shared.json {
        let (lower_bound, why) = (compare::lower_bound(&entrants), winner::explain(&entrants));
        json!({ "protocols": entrants, "lower_bound": lower_bound, "why": why.join(" ") })
            .to_string()
    } else {
        report(&entrants)
    })?;
    shared
        .csv
        .iter()
        .try_for_each(|path| output::save_csv(path, |out| compare::write_table(&entrants, out)))?;
    curves
        .iter()
        .try_for_each(|path| output::save_csv(path, |out| compare::write_curves(&entrants, out)))?;
    let of_script = entrants.iter().find(|entrant| *entrant.protocol == SCRIPT);
    super::flags::check_script(of_script.and_then(|entrant| entrant.refused.as_ref()))?;
    Ok(ExitCode::SUCCESS)
}

fn report(entrants: &[Entrant]) -> String {
    let line = |entrant: &Entrant| {
        let Entrant { protocol, trial, refused, .. } = entrant;
        let otherwise = if trial.survivors_informed { "all survivors" } else { "never" };
        let informed = trial.informed_at.map_or(otherwise.to_owned(), grouped);
        let [rounds, sent, failed] =
            [trial.rounds, trial.transmissions, trial.failed_receptions].map(grouped);
        [
            protocol.name.to_owned(),
            informed,
            rounds,
            sent,
            failed,
            refused.clone().unwrap_or(trial.broken.join(", ")),
        ]
    };
    let least = compare::lower_bound(entrants)
        .map(|rounds| ["lower bound", &grouped(rounds), "", "", "", ""].map(str::to_owned));
    let table = output::table(
        ["protocol", "all informed", "schedule", "transmissions", "failed", "broken"],
        entrants.iter().map(line).chain(least),
    );
    let phases = |entrant: &Entrant| {
        let lengths: Vec<String> = entrant
            .phases
            .iter()
            .map(|phase| format!("{} {}", phase.name, grouped(phase.rounds)))
            .collect();
        (entrant.protocol.name, lengths.join("; "))
    };
    let succeeded = entrants
        .iter()
        .filter(|entrant| entrant.refused.is_none() && entrant.trial.broken.is_empty());
    let standings: Vec<(&str, String)> = succeeded
        .map(|entrant| (entrant.protocol.title, entrant.promise_in_words().to_owned()))
        .collect();
    format!(
        "{table}\n\nrounds by phase\n{}\n\npromise or luck\n{}\n\n{}",
        output::fields(&entrants.iter().map(phases).collect::<Vec<_>>()),
        output::fields(&standings),
        winner::explain(entrants).join("\n")
    )
}
