//! `sinrlab generate`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::flags::Flags;
use super::given::GivenFlags;
use super::output;
use crate::export::tables;
use crate::scenario::generate::{Recipe, Shape};
use crate::scenario::{self, InputError};

#[derive(clap::Args)]
pub struct Args {
    shape: Shape,
    /// How many nodes
    #[arg(long, value_name = "N")]
    nodes: usize,
    /// The same seed gives the same network
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// How many rumours, dealt to nodes far apart
    #[arg(long, value_name = "K", default_value_t = 3, conflicts_with = "sources")]
    rumours: usize,
    /// The scenario to write; a name that ends in .csv gets only the nodes
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    flags: Flags,
}

pub fn execute(args: Args, given: &GivenFlags) -> Result<ExitCode, InputError> {
    let Args { shape, nodes, seed, rumours, output: path, flags } = args;
    given.refuse("a generated network", |flag| flag == "columns")?;
    let is_table = scenario::has_extension(&path, "csv");
    let shapes_nodes =
        |flag: &str| ["nodes", "seed", "rumours", "output", "range", "sources"].contains(&flag);
    given.refuse("a .csv, which holds only the nodes", |flag| is_table && !shapes_nodes(flag))?;
    let loaded = Recipe { shape, nodes, seed, rumours }.generate(&flags.overrides())?;
    output::notices(&loaded.notices);
    if is_table {
        scenario::write_with(&path, |out| tables::positions(&loaded.scenario, out))?;
    } else {
        if let Some(ending) =
            scenario::extension_of(&path).filter(|_| !scenario::has_extension(&path, "ron"))
        {
            output::notices(&[format!(
                "wrote a scenario in RON, although the name ends in .{ending}"
            )]);
        }
        scenario::save(&loaded.scenario, &path)?;
    }
    Ok(ExitCode::SUCCESS)
}
