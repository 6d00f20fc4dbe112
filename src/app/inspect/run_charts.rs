//! The charts that take whole runs, worked out in the background while they are open.

use std::sync::Arc;

use crate::app::platform::task::{A_MOMENT, Poll, Reporter, Task};
use crate::app::settings::Layout;
use crate::explain::pipeline::{self, Front};
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::{Evidence, Theorem};
use crate::lab::standings::{self, SettingResult};
use crate::lab::sweep::{Row, Sweep};
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;
use crate::sim::Round;
use crate::sim::run::setup::Setup;

#[derive(Default)]
pub struct RunCharts {
    pipeline: Option<(Arc<Setup>, Task<Vec<Front>>)>,
    standings: Option<(Arc<Setup>, Task<SettingResult>)>,
    evidence: Option<(Arc<Setup>, Theorem, Task<Option<Evidence>>)>,
    /// In a race, the other run at the playhead's round.
    pub twin: Option<Snapshot>,
    /// That of the last step which had one.
    pub wanted_sweep: Option<Arc<Sweep>>,
    pub sweep: Option<(Sweep, Task<Row>)>,
}

impl RunCharts {
    pub fn poll(&mut self, layout: &Layout, setup: &Arc<Setup>, poll: &mut Poll) {
        self.poll_chart(layout.chart, setup, poll);
        self.poll_evidence(layout.pane.and_then(Pane::theorem), setup, poll);
        let wanted =
            self.wanted_sweep.as_ref().filter(|_| layout.shows_sweep).map(|it| it.under(setup));
        self.sweep.take_if(|old| Some(&old.0) != wanted.as_ref());
        if let Some(sweep) = wanted {
            let known: Sweep = sweep.clone();
            let play =
                async move |reporter: &Reporter<Row>| sweep.play(|row| reporter.report(row)).await;
            self.sweep
                .get_or_insert_with(|| (known, Task::spawn(play).wait(A_MOMENT)))
                .1
                .poll(poll);
        }
    }

    fn poll_evidence(&mut self, open: Option<Theorem>, setup: &Arc<Setup>, poll: &mut Poll) {
        if self.evidence.take_if(|old| open != Some(old.1) || !Arc::ptr_eq(&old.0, setup)).is_some()
        {
            self.twin = None;
        }
        if let Some(theorem) = open {
            let played: Arc<Setup> = Arc::clone(setup);
            let task = || Task::of(async move || theorem.evidence(&played).await).wait(A_MOMENT);
            self.evidence.get_or_insert_with(|| (Arc::clone(setup), theorem, task())).2.poll(poll);
        }
    }

    /// Once a frame, after the playhead has moved.
    pub fn keep_pace(&mut self, round: Round) {
        let twin: Option<Snapshot> = self.twin.take();
        let Some(Evidence::Race(race)) = self.evidence() else { return };
        let round: Round = round.min(race.twin.latest().round());
        let mut twin: Snapshot = twin.unwrap_or_else(|| Snapshot::at(&race.twin, round));
        if twin.moment.round != round {
            twin.seek(&race.twin, round);
        }
        self.twin = Some(twin);
    }

    pub fn evidence(&self) -> Option<&Evidence> {
        self.evidence.as_ref()?.2.results.first()?.as_ref()
    }

    fn poll_chart(&mut self, open: Chart, setup: &Arc<Setup>, poll: &mut Poll) {
        self.pipeline.take_if(|old| open != Chart::Pipeline || !Arc::ptr_eq(&old.0, setup));
        self.standings.take_if(|old| {
            open != Chart::Standings
                || !(Arc::ptr_eq(&old.0, setup) || old.0.equals_but_for_protocol(setup))
        });
        let played = Arc::clone(setup);
        if open == Chart::Pipeline {
            let start = || {
                (
                    Arc::clone(setup),
                    Task::of(async move || pipeline::fronts(&mut *played.start()).await),
                )
            };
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
