//! The trace: JSON Lines with a header, a line for each round with a transmission, and a summary.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::lab::Until;
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::channel::Reception;
use crate::sim::radio::model::Hearing;
use crate::sim::run::entry::Feature;
use crate::sim::run::incidents::Incident;
use crate::sim::run::journal::Breach;
use crate::sim::run::moment::Transmission;
use crate::sim::run::outcome::{Cause, Shortfall, our_rule_to_blame, shortfalls};
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex, Round};
use crate::task;

const VERSION: u32 = 1;

/// Plays `run`, which stands at round 0, and writes its trace as it goes.
pub async fn write(run: &mut dyn Simulation, until: Until, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", header(run))?;
    while !until.is_met(run) && run.advance() {
        if let Some(line) = round(run) {
            writeln!(out, "{}", serde_json::to_string(&line)?)?;
        }
        task::yield_now().await;
    }
    writeln!(out, "{}", summary(run))?;
    out.flush()
}

fn header(run: &dyn Simulation) -> Value {
    let setup = run.setup();
    let model = setup.network.model();
    let node = |node: NodeIndex| {
        let station = setup.network.stations()[node];
        json!({
            "id": station.label,
            "x": station.position.x,
            "y": station.position.y,
            "rumours": run.rumours(node).own(),
        })
    };
    let mut header = json!({
        "type": "header",
        "version": VERSION,
        "protocol": setup.protocol.name,
        "alpha": model.alpha,
        "beta": model.beta,
        "epsilon": model.epsilon,
        "range": model.range,
        "dilution": number_or_word(setup.constants.dilution),
        "selectivity": number_or_word(setup.constants.selectivity),
        "max_label": setup.max_label(),
        "nodes": Value::from_iter(setup.network.nodes().map(node)),
    });
    let outage = |incident: &Incident| match *incident {
        Incident::Crash { node, from } => Some(json!({ "node": node, "from": from, "to": null })),
        Incident::RadioOff { node, from, to } => {
            Some(json!({ "node": node, "from": from, "to": to }))
        }
        Incident::Lose { .. } | Incident::RandomLoss { .. } => None,
    };
    if model.hearing == Hearing::Graph {
        header["reception"] = "graph".into();
    }
    if setup.protocol.has(Feature::Chance) || setup.constants.random_seed != 0 {
        header["random_seed"] = setup.constants.random_seed.into();
    }
    if setup.protocol.has(Feature::Script) {
        header["script"] = (*setup.script).into();
    }
    if let Some(rounds) = setup.constants.random_rounds {
        header["random_rounds"] = rounds.get().into();
    }
    for incident in &setup.incidents {
        if let Incident::RandomLoss { rate, seed } = *incident {
            (header["loss"], header["loss_seed"]) = (rate.into(), seed.into());
        }
    }
    if let Some(part) = setup.lacks() {
        header["without"] = part.into();
    }
    add_if_any(&mut header, "as_printed", setup.constants.as_printed.names());
    add_if_any(&mut header, "crashes", setup.incidents.iter().filter_map(outage));
    header
}

/// A constant as its flag takes it.
fn number_or_word(constant: impl ToString) -> Value {
    let text = constant.to_string();
    text.parse::<u64>().map_or_else(|_| text.into(), Value::from)
}

fn add_if_any<T: Into<Value>>(line: &mut Value, field: &str, items: impl IntoIterator<Item = T>) {
    let items: Vec<Value> = items.into_iter().map(Into::into).collect();
    if !items.is_empty() {
        line[field] = items.into();
    }
}

/// Nearly all of a trace, and so not built as a `Value`, which would be copied twice.
#[derive(Serialize)]
#[serde(tag = "type", rename = "round")]
pub struct RoundLine {
    round: Round,
    phase: Option<&'static str>,
    tx: Vec<Sent>,
    rx: Vec<[Label; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lost: Vec<[Label; 2]>,
}

#[derive(Serialize)]
struct Sent {
    from: Label,
    kind: String,
    rumour: Option<Rumour>,
    body: Map<String, Value>,
}

/// The line of the round at which `run` stands, unless that round was silent.
pub fn round(run: &dyn Simulation) -> Option<RoundLine> {
    let network = &run.setup().network;
    let sent = |Transmission { sender, kind, rumour, body, .. }: Transmission| Sent {
        from: network.label(sender),
        kind,
        rumour,
        body,
    };
    let ends = |link: &Reception| [network.label(link.sender), network.label(link.listener)];
    run.is_busy().then(|| RoundLine {
        round: run.round(),
        phase: run.journal().phase_at(run.round()).map(|phase| phase.kind.name),
        tx: run.transmissions().map(sent).collect(),
        rx: run.receptions().iter().map(ends).collect(),
        lost: run.disturbance().lost.iter().map(ends).collect(),
    })
}

pub fn summary(run: &dyn Simulation) -> Value {
    let journal = run.journal();
    let breach = |Breach { guarantee, round, nodes, .. }: &Breach| json!({ "name": guarantee.name, "round": round, "nodes": nodes });
    let our_rule = our_rule_to_blame(run);
    let shortfall = |Shortfall { nodes, cause }: Shortfall| {
        let mut group = json!({ "nodes": nodes, "cause": cause.to_string() });
        if let Some(rule) = our_rule.filter(|_| cause != Cause::Crashed) {
            group["informed_as_printed"] = rule.into();
        }
        group
    };
    let mut summary = json!({
        "type": "summary",
        "protocol": run.setup().protocol.name,
        "informed_at": journal.informed_at,
        "rounds": run.round(),
        "transmissions": journal.transmissions,
        "receptions": journal.receptions,
        "failed_receptions": journal.failed_receptions,
        "broken": Value::from_iter(journal.broken.iter().map(breach)),
        "uninformed": Value::from_iter(shortfalls(run).into_iter().map(shortfall)),
        "tree": journal.tree.as_deref(),
        "backbone": journal.backbone.as_deref(),
    });
    if !run.setup().incidents.is_empty() {
        summary["first_disturbed"] = journal.first_disturbed.into();
        summary["crashed"] = run.crashed().into();
        summary["survivors_informed"] = run.are_survivors_informed().into();
    }
    summary
}
