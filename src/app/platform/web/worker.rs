//! Work that cannot pause. A worker runs the program again, and that does it.

use std::path::PathBuf;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{exporter, host, job, reader};
use crate::scenario::ColumnChoice;

/// A worker has one file, whatever name it asks for.
pub(super) const GIVEN: &str = "given.ron";

#[derive(Serialize, Deserialize)]
pub(super) enum Request {
    Read(PathBuf, Option<ColumnChoice>),
    /// Of the text that it is given.
    Paste,
    /// Of the scenario that it is given.
    Export(exporter::Particulars),
    /// Of the lesson that it is given.
    Slides(PathBuf),
}

/// Dropping it ends the worker.
pub(super) struct Worker(pub host::Errand);

impl Drop for Worker {
    fn drop(&mut self) {
        self.0.stop();
    }
}

impl Request {
    pub fn text(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

impl Worker {
    /// `None` where the browser allows no worker, and if it has crashed or declined.
    pub async fn findings<T: DeserializeOwned>(&self) -> Option<T> {
        while !self.0.is_over() {
            job::rest().await;
        }
        serde_json::from_str(&self.0.findings()?).ok()
    }
}

pub(super) fn answer(findings: &impl Serialize, nodes: Vec<f64>) {
    if let Ok(findings) = serde_json::to_string(findings) {
        host::answer(&findings, nodes);
    }
}

/// In a worker, does what it was started for. False in the page itself.
pub fn serve() -> bool {
    let Some(request) = host::request() else { return false };
    match serde_json::from_str(&request) {
        Ok(Request::Read(path, columns)) => reader::serve(&path, columns),
        Ok(Request::Paste) => reader::serve_paste(),
        Ok(Request::Export(particulars)) => exporter::serve_export(particulars),
        Ok(Request::Slides(path)) => exporter::serve_slides(&path),
        Err(_) => {}
    }
    true
}
