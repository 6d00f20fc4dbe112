//! `sinrlab [FILE]`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::flags::Flags;
use super::given::GivenFlags;
use super::output;
use crate::lesson::{self, Opened};
use crate::scenario::{InputError, Overrides, examples};

#[derive(clap::Args)]
#[group(id = "window")]
pub struct Args {
    /// A scenario or a lesson (.ron), or a file of positions [default: the opening demo]
    file: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
}

pub fn execute(args: Args, given: &GivenFlags) -> Result<ExitCode, InputError> {
    let overrides = args.flags.overrides();
    let opened = match &args.file {
        Some(path) => lesson::open(path, &overrides)?,
        None => Opened::Scenario(examples::ALL[0].load(&overrides)?),
    };
    match &opened {
        Opened::Scenario(loaded) => output::notices(&loaded.notices),
        Opened::Lesson(_) => given.refuse_for_a_lesson(&[])?,
    }
    open(opened, args.file, overrides).map_err(|cause| {
        InputError::new(format!(
            "cannot open the window: {cause}. To simulate without one, use `sinrlab run FILE`."
        ))
    })?;
    Ok(ExitCode::SUCCESS)
}

pub fn open_demo() -> ExitCode {
    let demo = examples::ALL[0].load(&Overrides::default()).map(Opened::Scenario);
    let opened = demo.is_ok_and(|demo| open(demo, None, Overrides::default()).is_ok());
    if opened { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[cfg(feature = "gui")]
use crate::app::open;

#[cfg(not(feature = "gui"))]
fn open(_opened: Opened, _file: Option<PathBuf>, _: Overrides) -> Result<(), String> {
    Err("this build has no `gui` feature".to_owned())
}
