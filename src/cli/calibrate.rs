//! `sinrlab calibrate`.

use std::path::PathBuf;
use std::process::ExitCode;

use serde_json::json;

use super::experiment::Shared;
use super::flags::Input;
use super::output::{self, UNINFORMED};
use super::progress;
use crate::lab::calibrate::{self, Attempt, Calibration};
use crate::scenario::{self, InputError, Scenario};
use crate::task::block_on;
use crate::words::grouped;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    shared: Shared,
    /// Write the scenario with the constants found
    #[arg(short, long, value_name = "OUT.ron")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

pub fn execute(Args { shared, output: target, input }: Args) -> Result<ExitCode, InputError> {
    shared.csv.iter().try_for_each(|path| input.check_output(path, "--csv"))?;
    target.iter().try_for_each(|path| input.check_output(path, "--output"))?;
    let scenario = input.load()?.scenario;
    let calibration = Calibration::of(&scenario).map_err(InputError::new)?;
    let (mut attempts, progress): (Vec<Attempt>, _) =
        (Vec::new(), progress::of_runs(calibration.pairs.len()));
    block_on(calibration.run(&shared.pool(), |attempt| {
        attempts.push(attempt);
        progress.inc(1);
    }));
    drop(progress);
    let (least, safe) = (attempts.iter().find(|attempt| attempt.holds()), attempts.last());
    let describe = |attempt: Option<&Attempt>| {
        attempt.map_or("none".to_owned(), |found| {
            format!("{}: {} rounds", found.constants_in_words(), grouped(found.trial.rounds))
        })
    };
    output::print(match shared.json {
        true => json!({ "protocol": scenario.protocol, "least": least, "safe": safe, "attempts": attempts }).to_string(),
        false => output::fields(&[("protocol", scenario.protocol.name.to_owned()), ("least", describe(least)), ("safe", describe(safe))]),
    })?;
    shared.csv.iter().try_for_each(|path| {
        output::save_csv(path, |out| calibrate::write_table(&attempts, out))
    })?;
    let Some(least) = least else { return Ok(UNINFORMED.into()) };
    let calibrated = Scenario { constants: least.applied_to(scenario.constants), ..scenario };
    target.iter().try_for_each(|path| scenario::save(&calibrated, path))?;
    Ok(ExitCode::SUCCESS)
}
