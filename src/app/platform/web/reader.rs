//! Reading a file. Its parsers cannot pause, so a worker runs the program again, and that reads it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{host, job};
use crate::lesson::{self, Opened};
use crate::scenario::{
    ColumnChoice, Contents, InputError, Loaded, Names, Overrides, Preview, Scenario,
};
use crate::sim::protocols;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constants, Model};
use crate::sim::radio::network::Station;
use crate::sim::run::incidents::Incident;

type Request = (PathBuf, Option<ColumnChoice>);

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

/// Ends the worker when it is dropped.
struct Reading(host::Reading);

impl Drop for Reading {
    fn drop(&mut self) {
        self.0.stop();
    }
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
    let request: String = serde_json::to_string(&(path, columns)).ok()?;
    let reading = Reading(host::read(&path.to_string_lossy(), &request));
    while !reading.0.is_over() {
        job::rest().await;
    }
    let findings: Result<Findings, InputError> =
        serde_json::from_str(&reading.0.findings()?).ok()?;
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
    let station = |&[label, x, y, rumours]: &[f64; 4]| Station {
        label: label as _,
        position: Point::new(x, y),
        rumours: rumours as _,
    };
    let stations: Vec<Station> = reading.0.nodes().as_chunks().0.iter().map(station).collect();
    let protocol = protocols::named(&protocol).ok()?;
    let scenario =
        Scenario { title, description, protocol, model, constants, stations, names, incidents };
    Some(Ok(Loaded { setup: scenario.setup_in_slices().await.ok()?, scenario, notices, preview }))
}

/// In a worker, reads the file that it was started for. False in the page itself.
pub fn serve() -> bool {
    let Some(request) = host::request() else { return false };
    let Ok((path, columns)) = serde_json::from_str::<Request>(&request) else { return true };
    let loaded: Result<Loaded, InputError> = match Contents::of(&path) {
        Ok(contents) if lesson::recognises(&contents.text) => return true,
        Ok(contents) => contents.load(&path, &Overrides { columns, ..Overrides::default() }),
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
            for Station { label, position, rumours } in stations {
                nodes.extend([label.into(), position.x, position.y, rumours.into()]);
            }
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
    if let Ok(findings) = serde_json::to_string(&findings) {
        host::answer(&findings, nodes);
    }
    true
}
