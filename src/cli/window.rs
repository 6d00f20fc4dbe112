//! `sinrlab [FILE]`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::flags::Flags;
use super::output;
use crate::scenario::{self, InputError, examples};

#[derive(clap::Args)]
#[group(id = "window")]
pub struct Args {
    /// A scenario (.ron) or a file of positions [default: the opening demo]
    file: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
}

pub fn execute(args: Args) -> Result<ExitCode, InputError> {
    let overrides = args.flags.overrides();
    let loaded = match &args.file {
        Some(path) => scenario::load(path, &overrides)?,
        None => examples::ALL[0].load(&overrides)?,
    };
    output::notices(&loaded.notices);
    open(loaded, args.file).map_err(|cause| {
        InputError::new(format!(
            "cannot open the window: {cause}. To simulate without one, use `sinrlab run FILE`."
        ))
    })?;
    Ok(ExitCode::SUCCESS)
}

#[cfg(feature = "gui")]
use crate::app::open;

#[cfg(not(feature = "gui"))]
fn open(_loaded: scenario::Loaded, _file: Option<PathBuf>) -> Result<(), String> {
    Err("this build has no `gui` feature".to_owned())
}
