//! Writing exports. Neither a scene nor a PDF can pause, so a worker makes all but a small picture
//! in another format.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::host;
use super::worker::{self, GIVEN, Request, Worker};
use crate::export::figure::Framing;
use crate::export::order::{Order, Written};
use crate::export::tables::Table;
use crate::export::{Format, slides};
use crate::lesson::{self, Lesson, Opened};
use crate::scenario::{self, InputError, Overrides};
use crate::scene::{Camera, Layers, Marks, Theme};
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::channel::Reception;
use crate::sim::run::history::History;
use crate::sim::{Label, Round};
use crate::slices::whole;

/// Up to so many nodes a picture is quick, and a worker would first have to play the run again.
const FEW_NODES: usize = 1_000;

/// An order without its scenario, as plain data.
#[derive(Serialize, Deserialize)]
pub(super) struct Particulars {
    path: PathBuf,
    format: Format,
    table: Table,
    rounds: RangeInclusive<Round>,
    round: Round,
    sandbox: Option<Vec<Label>>,
    explained: Option<Reception>,
    size: [f32; 2],
    pixels_per_point: f32,
    camera: Option<Camera>,
    layers: Layers,
    is_dark: bool,
    has_caption: bool,
    selected: BTreeSet<Label>,
    range_of: Option<Label>,
    viewer: Option<Label>,
    rumour: Option<Rumour>,
}

impl Particulars {
    fn of(order: Order) -> Self {
        let Order { path, format, table, rounds, round, sandbox, explained, framing, scenario: _ } =
            order;
        let Framing { size, pixels_per_point, camera, layers, theme, marks, has_caption } = framing;
        let Marks { selected, range_of, viewer, rumour, account: _ } = marks;
        let (size, is_dark) = (size.into(), theme.ground == Theme::DARK.ground);
        Self {
            path,
            format,
            table,
            rounds,
            round,
            sandbox,
            explained,
            size,
            pixels_per_point,
            camera,
            layers,
            is_dark,
            has_caption,
            selected,
            range_of,
            viewer,
            rumour,
        }
    }
}

pub async fn export(order: Order, history: History) -> Written {
    if !order.format.is_still()
        || order.format == Format::Pdf
        || order.scenario.stations.len() > FEW_NODES
    {
        let request = Request::Export(Particulars::of(order.clone()));
        let text: String = scenario::text_in_slices(&order.scenario).await;
        if let Some(written) = delegate(&request, text, &order.path).await {
            return written;
        }
    }
    order.carry_out(history).await
}

pub async fn slides(lesson: &Lesson, path: &Path) -> Written {
    if let Ok(text) = lesson.text_on_its_own().await
        && let Some(written) = delegate(&Request::Slides(path.to_owned()), text, path).await
    {
        return written;
    }
    slides::save(lesson, path, &Theme::LIGHT).await
}

/// `None` where the browser allows no worker.
async fn delegate(request: &Request, given: String, path: &Path) -> Option<Written> {
    let worker = Worker(host::delegate_bytes(&request.text(), given.as_bytes()));
    let written: Option<Written> = worker.findings().await;
    // The same work would take the page down with it.
    let crash = || InputError::new("the export failed, most likely for want of memory");
    written.or_else(|| worker.0.has_crashed().then(|| Err(crash().within(path.display()))))
}

pub(super) fn serve_export(it: Particulars) {
    let write = || {
        let loaded = scenario::load(Path::new(GIVEN), &Overrides::default())?;
        let Particulars { selected, range_of, viewer, rumour, .. } = it;
        let Particulars { pixels_per_point, camera, layers, has_caption, .. } = it;
        let Particulars { path, format, table, rounds, round, sandbox, explained, .. } = it;
        let marks = Marks { selected, range_of, viewer, rumour, account: None };
        let (size, theme) = (it.size.into(), if it.is_dark { &Theme::DARK } else { &Theme::LIGHT });
        let framing = Framing { size, pixels_per_point, camera, layers, theme, marks, has_caption };
        let scenario = Arc::new(loaded.scenario);
        let order =
            Order { path, format, table, rounds, round, sandbox, explained, framing, scenario };
        whole(order.carry_out(History::beginning_with(loaded.setup.start())))
    };
    worker::answer(&write(), Vec::new());
}

pub(super) fn serve_slides(path: &Path) {
    let written: Written = match lesson::open(Path::new(GIVEN), &Overrides::default()) {
        Ok(Opened::Lesson(lesson)) => whole(slides::save(&lesson, path, &Theme::LIGHT)),
        // The page then tries for itself, and can name the step at fault.
        _ => return,
    };
    worker::answer(&written, Vec::new());
}
