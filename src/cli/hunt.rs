//! `sinrlab hunt`.

use std::path::PathBuf;
use std::process::ExitCode;

use serde_json::{Value, json};

use super::experiment::Threads;
use super::flags::Flags;
use super::given::GivenFlags;
use super::output::{self, UNINFORMED};
use crate::lab::hunt::{Find, Hunt, Objective, Search, Tally};
use crate::progress;
use crate::scenario::{self, InputError, Overrides, Scenario};
use crate::sim::protocols::BTD;
use crate::sim::radio::network::Station;
use crate::task::block_on;

#[derive(clap::Args)]
#[command(after_help = "Exit status: 0 no guarantee broke, 1 one did, 2 bad input or usage. \
    With --slowest: 0, or 1 if no run informed everyone.")]
pub struct Args {
    /// The most nodes in a network
    #[arg(long, value_name = "N", default_value_t = Search::USUAL.nodes)]
    nodes: u64,
    /// The most rumours in a network
    #[arg(long, value_name = "K", default_value_t = Search::USUAL.rumours)]
    rumours: u64,
    /// How many networks to try
    #[arg(long, value_name = "T", default_value_t = Search::USUAL.tries)]
    tries: u64,
    /// Another seed tries other networks
    #[arg(long, value_name = "S", default_value_t = Search::USUAL.seed)]
    seed: u64,
    /// Look instead for the network and labels on which informing everyone takes longest
    #[arg(long)]
    slowest: bool,
    /// Write what is found as a scenario, with its settings
    #[arg(short, long, value_name = "OUT.ron")]
    output: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    flags: Flags,
}

pub fn execute(args: Args, given: &GivenFlags) -> Result<ExitCode, InputError> {
    let Args { nodes, rumours, tries, seed, .. } = args;
    let objective = if args.slowest { Objective::Slowest } else { Objective::Break };
    let search = Search { objective, nodes, rumours, tries, seed };
    let overrides = args.flags.overrides();
    given.refuse("a hunt, which reads no table", |flag| flag == "columns")?;
    let like = settings(&overrides);
    let (asked, possible) = (like.constants.as_printed, like.protocol.printed_rules().names());
    for rule in asked.names().into_iter().filter(|rule| !possible.contains(rule)) {
        output::remark(
            "notice",
            format!(
                "{} has no rule `{rule}`, so --as-printed changes nothing there",
                like.protocol.name
            ),
        );
    }
    let hunt = Hunt::new(search, &like)
        .and_then(|hunt| hunt.naming(like.incidents, overrides.sources))
        .map_err(InputError::new)?;
    let count = |tally: &Tally| progress::count(tally.tried as usize, tries as usize, "network");
    let tally: Tally = block_on(hunt.run(&args.threads.pool(), count)).map_err(InputError::new)?;
    output::print(if args.json {
        summary(&hunt, &tally).to_string()
    } else {
        report(&hunt, &tally)
    })?;
    if let (Some(find), Some(path)) = (&tally.best, &args.output) {
        scenario::save(&find.scenario, path)?;
    }
    tally.best.iter().try_for_each(|find| super::flags::check_script_in(&find.scenario))?;
    let is_bad: bool = tally.best.is_some() != args.slowest;
    Ok(if is_bad { UNINFORMED.into() } else { ExitCode::SUCCESS })
}

fn settings(overrides: &Overrides) -> Scenario {
    let settings = overrides.settings;
    Scenario {
        model: settings.model(settings.range.unwrap_or(1.0)),
        constants: settings.constants(),
        incidents: overrides.incidents_over(&[]),
        script: overrides.script.clone().unwrap_or_default(),
        ..Scenario::blank(settings.protocol.unwrap_or(&BTD))
    }
}

fn summary(hunt: &Hunt, tally: &Tally) -> Value {
    let found = |find: &Find| {
        let (nodes, rumours) = find.size();
        let broken: Option<&str> = find.broken.map(|guarantee| guarantee.name);
        json!({ "nodes": nodes, "rumours": rumours, "round": find.round, "broken": broken })
    };
    json!({
        "protocol": hunt.settings.protocol,
        "tried": tally.tried,
        "broke": tally.broke,
        "found": tally.best.as_ref().map(found),
    })
}

fn report(hunt: &Hunt, tally: &Tally) -> String {
    let verdict: String = hunt.verdict(tally);
    let Some(find) = &tally.best else { return verdict };
    let line = |&Station { label, position, rumours }: &Station| {
        [label.to_string(), position.x.to_string(), position.y.to_string(), rumours.to_string()]
    };
    let table: String =
        output::table(["node", "x", "y", "rumours"], find.scenario.stations.iter().map(line));
    let breach: String = find.breach_in_words().map(|told| told + "\n").unwrap_or_default();
    format!("{verdict}\n{breach}\n{table}")
}
