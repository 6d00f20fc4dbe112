//! A run played again with one thing changed, to test whether that thing caused a failure.

use std::sync::{Arc, Mutex, PoisonError};

use super::incidents::Incident;
use super::journal::Breach;
use crate::sim::Label;
use crate::sim::radio::model::AsPrinted;

/// What a rerun has in place of the run's own incidents and rules.
#[derive(Clone, Debug, PartialEq)]
pub struct Rerun {
    pub incidents: Vec<Incident>,
    pub as_printed: AsPrinted,
}

#[derive(Debug)]
pub struct RerunResult {
    /// Ascending, with crashed nodes too.
    pub uninformed: Vec<Label>,
    pub survivors_informed: bool,
    pub broken: Vec<Breach>,
}

/// The results of one setup's reruns, so that none is played twice.
#[derive(Debug, Default)]
pub struct RerunCache(Mutex<Vec<(Rerun, Arc<RerunResult>)>>);

impl RerunCache {
    pub fn get(&self, rerun: &Rerun) -> Option<Arc<RerunResult>> {
        let known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.iter().find(|known| known.0 == *rerun).map(|known| Arc::clone(&known.1))
    }

    #[cfg(test)]
    pub fn count(&self) -> usize {
        self.0.lock().unwrap().len()
    }

    pub fn insert(&self, rerun: Rerun, result: Arc<RerunResult>) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push((rerun, result));
    }
}
