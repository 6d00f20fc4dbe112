//! The command line. Results go to standard output; notices and errors to standard error.

mod calibrate;
mod compare;
mod csv_file;
mod experiment;
mod flags;
mod generate;
mod given;
mod hunt;
mod info;
mod mark;
mod output;
mod progress;
mod render;
mod run;
mod sweep;
mod window;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use self::given::GivenFlags;
use crate::scenario::InputError;

/// Simulates multi-broadcast under the SINR model. With no command, opens the window.
#[derive(Parser)]
#[command(name = "sinrlab", version, args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Exit status: 0 done, 1 a run left somebody uninformed, 2 bad input or usage."
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: window::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Run a protocol without a window
    Run(run::Args),
    /// Describe a network
    Info(info::Args),
    /// Write a connected network
    Generate(generate::Args),
    /// Draw a figure or export a table, with no display
    Render(render::Args),
    /// Run the protocols on one network
    Compare(compare::Args),
    /// Vary n, k, D, Δ, g, N or the rate of loss over seeded networks, beside the paper's bounds
    Sweep(sweep::Args),
    /// Find the least δ and c that keep every guarantee
    Calibrate(calibrate::Args),
    /// Search awkward networks for a broken guarantee, or for the slowest run
    Hunt(hunt::Args),
    /// Mark students' hand-ins by replaying them against a lesson
    Mark(mark::Args),
}

/// Runs the `sinrlab` command with this process's arguments.
pub fn main() -> ExitCode {
    // The web page has no arguments. Returning here leaves the commands out of its download.
    #[cfg(feature = "gui")]
    if crate::app::IS_PAGE {
        return window::open_demo();
    }
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let given = GivenFlags::of(&Cli::command(), &matches);
    let result: Result<ExitCode, InputError> = match cli.command {
        None => window::execute(cli.window, &given),
        // A stream may lead to the terminal that the progress would be on.
        Some(command) if given.writes_to_a_stream() => execute(command, &given),
        Some(command) => progress::shown_during(|| execute(command, &given)),
    };
    result.unwrap_or_else(|error| {
        output::remark("error", error);
        ExitCode::from(output::BAD_INPUT)
    })
}

fn execute(command: Command, given: &GivenFlags) -> Result<ExitCode, InputError> {
    given.check_outputs()?;
    match command {
        Command::Run(args) => run::execute(args),
        Command::Info(args) => info::execute(args),
        Command::Generate(args) => generate::execute(args, given),
        Command::Render(args) => render::execute(args, given),
        Command::Compare(args) => compare::execute(args, given),
        Command::Sweep(args) => sweep::execute(args, given),
        Command::Calibrate(args) => calibrate::execute(args),
        Command::Hunt(args) => hunt::execute(args, given),
        Command::Mark(args) => mark::execute(args),
    }
}
