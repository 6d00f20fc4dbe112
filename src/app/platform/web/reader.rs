//! Reading a file. Most of the parsers cannot pause, so a worker does it.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::host;
use super::worker::{self, Request, Worker};
use crate::lesson::{self, Opened};
use crate::scenario::typed::{self, Clipping, Pasted};
use crate::scenario::{
    ColumnChoice, Contents, InputError, Loaded, Names, Overrides, Preview, Scenario,
};
use crate::sim::protocols;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constants, Model};
use crate::sim::radio::network::Station;
use crate::sim::run::incidents::Incident;
use crate::slices::whole;

/// So much pasted text is read sooner than a worker starts.
const QUICK_BYTES: usize = 20_000;

/// The nodes travel beside it as plain numbers, since reading them from text is the slow part.
#[derive(Serialize, Deserialize)]
struct Findings {
    title: String,
    description: String,
    protocol: String,
    model: Model,
    constants: Constants,
    names: Names,
    incidents: Vec<Incident>,
    notices: Vec<String>,
    preview: Option<Box<Preview>>,
}

/// A lesson is read here, in slices, and so is any file where the browser allows no worker.
pub async fn open(path: &Path, columns: Option<ColumnChoice>) -> Result<Opened, InputError> {
    match in_a_worker(path, &columns).await {
        Some(loaded) => loaded.map(Opened::Scenario),
        None => lesson::open_in_slices(path, &Overrides { columns, ..Overrides::default() }).await,
    }
}

async fn in_a_worker(
    path: &Path,
    columns: &Option<ColumnChoice>,
) -> Option<Result<Loaded, InputError>> {
    let request: String = Request::Read(path.to_owned(), columns.clone()).text();
    let reading = Worker(host::delegate_file(&request, &path.to_string_lossy()));
    let findings: Result<Findings, InputError> = reading.findings().await?;
    let Findings {
        title,
        description,
        protocol,
        model,
        constants,
        names,
        incidents,
        notices,
        preview,
    } = match findings {
        Ok(findings) => findings,
        Err(error) => return Some(Err(error)),
    };
    let stations: Vec<Station> = stations_from(&reading);
    let protocol = protocols::named(&protocol).ok()?;
    let scenario =
        Scenario { title, description, protocol, model, constants, stations, names, incidents };
    Some(Ok(Loaded { setup: scenario.setup_in_slices().await.ok()?, scenario, notices, preview }))
}

pub(super) fn serve(path: &Path, columns: Option<ColumnChoice>) {
    let loaded: Result<Loaded, InputError> = match Contents::of(path) {
        Ok(contents) if lesson::recognises(&contents.text) => return,
        Ok(contents) => whole(contents.load(path, &Overrides { columns, ..Overrides::default() })),
        Err(error) => Err(error),
    };
    let mut nodes: Vec<f64> = Vec::new();
    let findings =
        loaded.map(|Loaded { scenario, notices, preview, .. }| {
            let Scenario {
                title,
                description,
                protocol,
                model,
                constants,
                stations,
                names,
                incidents,
            } = scenario;
            nodes = numbers_of(&stations);
            let protocol: String = protocol.name.to_owned();
            Findings {
                title,
                description,
                protocol,
                model,
                constants,
                names,
                incidents,
                notices,
                preview,
            }
        });
    worker::answer(&findings, nodes);
}

pub async fn nodes(pasted: &str) -> Pasted {
    if pasted.len() > QUICK_BYTES {
        let reading = Worker(host::delegate_bytes(&Request::Paste.text(), pasted.as_bytes()));
        let findings: Option<Result<(Names, Vec<String>), InputError>> = reading.findings().await;
        if let Some(findings) = findings {
            let clipping = |names: Names| Clipping { stations: stations_from(&reading), names };
            return findings.map(|(names, notices)| (clipping(names), notices));
        }
    }
    typed::nodes(pasted).await
}

pub(super) fn serve_paste() {
    let bytes: Vec<u8> = host::bytes(worker::GIVEN).unwrap_or_default();
    let pasted: Pasted = whole(typed::nodes(&String::from_utf8_lossy(&bytes)));
    let nodes: Vec<f64> = pasted.iter().flat_map(|read| numbers_of(&read.0.stations)).collect();
    worker::answer(&pasted.map(|(clipping, notices)| (clipping.names, notices)), nodes);
}

fn numbers_of(stations: &[Station]) -> Vec<f64> {
    let numbers = |&Station { label, position, rumours }: &Station| {
        [label.into(), position.x, position.y, rumours.into()]
    };
    stations.iter().flat_map(numbers).collect()
}

fn stations_from(reading: &Worker) -> Vec<Station> {
    let station = |&[label, x, y, rumours]: &[f64; 4]| Station {
        label: label as _,
        position: Point::new(x, y),
        rumours: rumours as _,
    };
    reading.0.nodes().as_chunks().0.iter().map(station).collect()
}
