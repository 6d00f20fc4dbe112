//! `sinrlab calibrate`.

use std::path::PathBuf;
use std::process::ExitCode;

use serde_json::json;

use super::csv_file;
use super::experiment::Shared;
use super::flags::Input;
use super::output::{self, UNINFORMED};
use crate::lab::calibrate::{self, Attempt, Calibration};
use crate::progress;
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
    let scenario = input.load()?.scenario;
    let calibration = Calibration::of(&scenario).map_err(InputError::new)?;
    let mut attempts: Vec<Attempt> = Vec::new();
    progress::count(0, calibration.attempts(), "run");
    block_on(calibration.run(&shared.pool(), |attempt| {
        attempts.push(attempt);
        progress::count(attempts.len(), calibration.attempts(), "run");
    }));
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
    if let Some(path) = &shared.csv {
        csv_file::save(path, |out| calibrate::TABLE.write(&attempts, out))?;
    }
    let Some(least) = least else { return Ok(UNINFORMED.into()) };
    let calibrated = Scenario { constants: least.applied_to(scenario.constants), ..scenario };
    target.iter().try_for_each(|path| scenario::save(&calibrated, path))?;
    Ok(ExitCode::SUCCESS)
}
