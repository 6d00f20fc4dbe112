//! `sinrlab run`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::flags::Input;
use super::output::{self, UNINFORMED};
use crate::explain::consequence::our_fault;
use crate::export::trace;
use crate::lab::Until;
use crate::scenario::{self, InputError};
use crate::sim::run::outcome::{Cause, idle_incidents, shortfalls};
use crate::sim::run::simulation::Simulation;
use crate::task::block_on;
use crate::words::{self, grouped};

#[derive(clap::Args)]
pub struct Args {
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    /// Write every transmission and reception as JSON Lines
    #[arg(long, value_name = "OUT.jsonl")]
    trace: Option<PathBuf>,
    /// When to stop
    #[arg(long, value_enum, default_value_t)]
    until: Until,
    #[command(flatten)]
    input: Input,
}

pub fn execute(args: Args) -> Result<ExitCode, InputError> {
    let mut run = args.input.load()?.setup.start();
    if let Some(path) = &args.trace {
        scenario::write_with(path, |out| block_on(trace::write(&mut *run, args.until, out)))?;
    }
    // If the trace's reader stopped early, the run still goes to its end.
    while !args.until.is_met(&*run) && run.advance() {}
    let summary = if args.json { trace::summary(&*run).to_string() } else { report(&*run) };
    if run.is_over() {
        output::notices(&idle_incidents(&*run));
    }
    output::print(summary)?;
    super::flags::check_script(run.journal().script_error.as_ref())?;
    Ok(if run.journal().informed_at.is_some() { ExitCode::SUCCESS } else { UNINFORMED.into() })
}

fn report(run: &dyn Simulation) -> String {
    let (setup, journal) = (run.setup(), run.journal());
    let nodes = grouped(setup.network.node_count());
    let crashed = run.crashed();
    let alive = setup.network.node_count() - crashed.len();
    let informed = match journal.informed_at {
        Some(0) => format!("all {nodes}, from the start"),
        Some(round) => format!("all {nodes}, after round {}", grouped(round)),
        None if crashed.is_empty() => format!("{} of {nodes}", grouped(journal.counts().informed)),
        None => {
            format!("{} of the {} alive", grouped(alive - run.left_out().len()), grouped(alive))
        }
    };
    let failed = grouped(journal.failed_receptions);
    let mut rows: Vec<(&str, String)> = vec![
        ("protocol", setup.protocol.name.to_owned()),
        ("informed", informed),
        ("rounds", grouped(run.round())),
        ("transmissions", grouped(journal.transmissions)),
        ("receptions", format!("{} ({failed} more failed in range)", grouped(journal.receptions))),
    ];
    if !setup.incidents.is_empty() {
        let first = journal
            .first_disturbed
            .map_or("never".to_owned(), |round| format!("from round {}", grouped(round)));
        rows.push(("disturbed", format!("{first}; the paper promises nothing under faults")));
    }
    if !crashed.is_empty() {
        rows.push(("crashed", words::nodes(&crashed)));
    }
    if journal.broken.is_empty() {
        rows.push(("guarantees", "none broke".to_owned()));
    }
    for breach in &journal.broken {
        let (name, round) = (breach.guarantee.name, grouped(breach.round));
        rows.push((
            "broken",
            format!("{name} in round {round}, at {}", words::nodes(&breach.nodes)),
        ));
    }
    for shortfall in shortfalls(run).iter().filter(|shortfall| shortfall.cause != Cause::Crashed) {
        rows.push((
            "not reached",
            format!("{}: {}", words::nodes(&shortfall.nodes), shortfall.cause),
        ));
    }
    rows.extend(our_fault(run).map(|sentence| ("departure", sentence)));
    output::fields(&rows)
}
