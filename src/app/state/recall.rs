//! What views ask of the network and of the rounds around the playhead. It takes long, so it is kept.

use std::cell::{Cell, OnceCell, RefCell};
use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::soon::{self, Soon};
use crate::explain::tape::{self, Column, Memory};
use crate::sim::run::history::History;
use crate::sim::run::setup::Setup;
use crate::sim::{NodeIndex, Round};
use crate::slices::pause;

/// The paper's D, Δ and g.
#[derive(Clone, Copy)]
pub struct Figures {
    pub diameter: Option<u32>,
    pub max_degree: usize,
    pub granularity: Option<f64>,
}

/// Each is empty until it has been worked out.
#[derive(Default)]
pub struct Recall {
    tape: OnceCell<Soon<Vec<Column>>>,
    /// The one that the tape was asked for, which may lie outside its busy rounds.
    tape_round: Cell<Round>,
    memory: RefCell<Option<(NodeIndex, Soon<Arc<Memory>>)>>,
    figures: OnceCell<Soon<Figures>>,
}

impl Recall {
    pub fn tape(&self, history: &History, now: Round) -> &[Column] {
        let begin = || {
            self.tape_round.set(now);
            let (patience, history) = (patience_for(history.latest().setup()), history.clone());
            let work = async move { tape::page(&history, history.at(now).await).await };
            Soon::new(patience, work)
        };
        self.tape.get_or_init(begin).get().map_or(&[], Vec::as_slice)
    }

    pub fn memory(&self, history: &History, now: Round, node: NodeIndex) -> Option<Arc<Memory>> {
        let mut known = self.memory.borrow_mut();
        known.take_if(|known| known.0 != node);
        let begin = || {
            let (patience, history) = (patience_for(history.latest().setup()), history.clone());
            let work = async move { Arc::new(tape::memory(&history, now, node).await) };
            (node, Soon::new(patience, work))
        };
        known.get_or_insert_with(begin).1.get().cloned()
    }

    pub fn figures(&self, setup: &Arc<Setup>) -> Option<Figures> {
        let (patience, setup) = (patience_for(setup), Arc::clone(setup));
        let work = async move {
            let network = &setup.network;
            let diameter: Option<u32> = network.diameter_in_slices().await;
            pause().await;
            let (max_degree, granularity) = (network.max_degree(), network.granularity());
            Figures { diameter, max_degree, granularity }
        };
        self.figures.get_or_init(|| Soon::new(patience, work)).get().copied()
    }

    pub fn take_in(&mut self, now: Round) {
        self.figures.get_mut().into_iter().for_each(|figures| figures.wait(Duration::ZERO));
        if let Some(tape) = self.tape.get_mut().filter(|tape| tape.is_under_way()) {
            tape.wait(Duration::ZERO);
            if self.tape_round.get() != now {
                self.keep_tape_if_at(now);
            }
        }
        self.memory.get_mut().iter_mut().for_each(|memory| memory.1.wait(Duration::ZERO));
    }

    pub fn is_under_way(&self) -> bool {
        self.tape.get().is_some_and(Soon::is_under_way)
            || self.figures.get().is_some_and(Soon::is_under_way)
            || self.memory.borrow().as_ref().is_some_and(|memory| memory.1.is_under_way())
    }

    /// Drops what does not hold for `round`.
    pub fn move_to(&mut self, round: Round) {
        self.memory.take();
        self.keep_tape_if_at(round);
    }

    /// One that is on its way is let come, or in playback none ever would.
    fn keep_tape_if_at(&mut self, round: Round) {
        let is_on_page = |page: &Vec<Column>| {
            page.first().zip(page.last()).is_some_and(|(a, b)| (a.round..=b.round).contains(&round))
        };
        if self.tape.get().and_then(Soon::get).is_some_and(|page| !is_on_page(page)) {
            self.tape.take();
        }
    }
}

fn patience_for(setup: &Setup) -> Duration {
    soon::patience(setup.network.weight())
}
