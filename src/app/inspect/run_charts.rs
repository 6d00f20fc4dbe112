//! The charts that take whole runs, worked out in the background while they are open.

use std::sync::Arc;

use crate::app::platform::task::{Poll, Reporter, Task};
use crate::explain::pipeline::{self, Front};
use crate::lab::standings::{self, SettingResult};
use crate::scene::charts::Chart;
use crate::sim::run::setup::Setup;

#[derive(Default)]
pub struct RunCharts {
    pipeline: Option<(Arc<Setup>, Task<Vec<Front>>)>,
    standings: Option<(Arc<Setup>, Task<SettingResult>)>,
}

impl RunCharts {
    pub fn poll(&mut self, open: Chart, setup: &Arc<Setup>, poll: &mut Poll) {
        self.pipeline.take_if(|old| open != Chart::Pipeline || !Arc::ptr_eq(&old.0, setup));
        self.standings.take_if(|old| {
            open != Chart::Standings
                || !(Arc::ptr_eq(&old.0, setup) || old.0.equals_but_for_protocol(setup))
        });
        let played = Arc::clone(setup);
        if open == Chart::Pipeline {
            let start =
                || (Arc::clone(setup), Task::of(async move || pipeline::fronts(&played).await));
            self.pipeline.get_or_insert_with(start).1.poll(poll);
        } else if open == Chart::Standings {
            let play = async move |reporter: &Reporter<SettingResult>| {
                standings::play(&played, u64::MAX, |result| reporter.report(result)).await
            };
            let known =
                self.standings.get_or_insert_with(|| (Arc::clone(setup), Task::spawn(play)));
            known.0 = Arc::clone(setup);
            known.1.poll(poll);
        }
    }

    pub fn fronts(&self) -> Option<&[Front]> {
        self.pipeline.as_ref()?.1.results.first().map(Vec::as_slice)
    }

    pub fn standings(&self) -> &[SettingResult] {
        self.standings.as_ref().map_or(&[], |known| &known.1.results)
    }
}
