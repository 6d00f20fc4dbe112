//! The bars of Settings compared, worked out in the background while that chart is open.

use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::job::Job;
use crate::lab::standings::{self, Standing};
use crate::sim::run::setup::Setup;

pub struct Contest {
    setup: Arc<Setup>,
    job: Job<Standing>,
    pub played: Vec<Standing>,
}

impl Contest {
    /// Starts over if more than the protocol has changed since `known` began.
    pub fn update(known: &mut Option<Self>, setup: &Arc<Setup>, patience: Duration) {
        known.take_if(|known| {
            !Arc::ptr_eq(&known.setup, setup) && !known.setup.equals_but_for_protocol(setup)
        });
        let known: &mut Self = known.get_or_insert_with(|| {
            let shown: Arc<Setup> = Arc::clone(setup);
            let job: Job<Standing> = Job::spawn(async move |reporter| {
                standings::play(&shown, u64::MAX, |standing| reporter.report(standing)).await
            });
            Self { setup: Arc::clone(setup), job, played: Vec::new() }
        });
        known.setup = Arc::clone(setup);
        known.played.extend(known.job.collect(patience));
    }

    pub fn is_under_way(&self) -> bool {
        !self.job.is_done()
    }
}
