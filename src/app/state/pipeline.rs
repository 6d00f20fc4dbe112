//! The pipeline chart's lines, worked out in the background while the chart is open.

use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::job::Job;
use crate::explain::pipeline::{self, Front};
use crate::sim::run::setup::Setup;

pub struct Pipeline {
    setup: Arc<Setup>,
    job: Job<Vec<Front>>,
    pub fronts: Option<Vec<Front>>,
}

impl Pipeline {
    /// Starts over if `known` is of another run.
    pub fn update(known: &mut Option<Self>, setup: &Arc<Setup>, patience: Duration) {
        known.take_if(|known| !Arc::ptr_eq(&known.setup, setup));
        let known = known.get_or_insert_with(|| {
            let played = Arc::clone(setup);
            let job =
                Job::spawn(async move |reporter| reporter.report(pipeline::fronts(&played).await));
            Self { setup: Arc::clone(setup), job, fronts: None }
        });
        if let Some(fronts) = known.job.collect(patience).pop() {
            known.fronts = Some(fronts);
        }
    }
}
