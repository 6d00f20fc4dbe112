//! The registry's entry for a protocol from outside.

use super::Node;
use super::adapter::Adapter;
use super::guarantee_checker::GuaranteeChecker;
use super::sealed::Sealed;
use crate::sim::node::family::Job;
use crate::sim::protocols::{Entry, Feature};
use crate::sim::run::engine;

impl<N: Node> Adapter<N> {
    const ENTRY: &'static Entry = &Entry {
        name: N::NAME,
        title: N::TITLE,
        knows: <N::Knowledge as Sealed>::SIGHT.in_words(),
        bound: "unknown",
        growth: None,
        sight: <N::Knowledge as Sealed>::SIGHT,
        features: &[Feature::OwnTree],
        ssf_ids: Some(|setup| u64::from(setup.max_label())),
        jobs: &[Job::Unknown],
        own_guarantees: || N::GUARANTEES.iter().map(|guarantee| &guarantee.promise).collect(),
        start: engine::start::<Self, GuaranteeChecker>,
    };

    /// # Panics
    /// If a guarantee names a phase that there is not.
    pub(crate) fn entry() -> &'static Entry {
        for name in N::GUARANTEES.iter().filter_map(|guarantee| guarantee.after) {
            let is_known = N::PHASES.iter().any(|phase| phase.kind.name == name);
            assert!(
                is_known,
                "a guarantee of `{}` names the phase `{name}`, which it lacks",
                N::NAME
            );
        }
        Self::ENTRY
    }
}
