//! `sinrlab info`.

use std::process::ExitCode;

use serde_json::json;

use super::flags::Input;
use super::output;
use crate::scenario::{InputError, Loaded};
use crate::words::{self, grouped, rounded};

#[derive(clap::Args)]
pub struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

pub fn execute(args: Args) -> Result<ExitCode, InputError> {
    let Loaded { setup, scenario, .. } = args.input.load()?;
    let network = &setup.network;
    let sources = network.labels(network.sources());
    let boxes = network.boxes().len();
    let ssf_length = setup.ssf().map(|ssf| ssf.length());
    let safe_dilution = setup.safe.dilution;
    let none = || "none".to_owned();
    output::print(if args.json {
        json!({
            "nodes": network.node_count(),
            "edges": network.link_count(),
            "range": network.model().range,
            "connected": network.is_connected(),
            "components": network.parts().len(),
            "diameter": network.diameter(),
            "max_degree": network.max_degree(),
            "granularity": network.granularity(),
            "boxes": boxes,
            "rumours": network.rumour_count(),
            "sources": sources,
            "names": scenario.names,
            "max_label": setup.max_label(),
            "ssf_length": ssf_length,
            "safe_dilution": safe_dilution,
        })
        .to_string()
    } else {
        let connected = match network.parts().len() {
            1 => "yes".to_owned(),
            parts => format!("no, {} parts", grouped(parts)),
        };
        output::fields(&[
            ("nodes n", grouped(network.node_count())),
            ("links", grouped(network.link_count())),
            ("range r", rounded(network.model().range)),
            ("connected", connected),
            ("diameter D", network.diameter().map_or_else(none, grouped)),
            ("largest degree Δ", grouped(network.max_degree())),
            ("granularity g", network.granularity().map_or_else(none, rounded)),
            ("occupied boxes", grouped(boxes)),
            (
                "rumours k",
                format!("{}, at {}", grouped(network.rumour_count()), words::nodes(&sources)),
            ),
            ("label bound N", grouped(setup.max_label())),
            ("SSF length L", ssf_length.map_or_else(none, grouped)),
            ("safe dilution δ", safe_dilution.map_or_else(none, grouped)),
        ])
    })?;
    Ok(ExitCode::SUCCESS)
}
