//! What views ask of the network and of the rounds around the playhead. It takes long, so it is kept.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use crate::app::platform::task::{A_MOMENT, Poll, Task};
use crate::explain::recent::{self, Column, NodeHistory};
use crate::sim::run::history::History;
use crate::sim::run::setup::Setup;
use crate::sim::{NodeIndex, Round};

/// The paper's D, Δ and g.
#[derive(Clone, Copy)]
pub struct Figures {
    pub diameter: Option<u32>,
    pub max_degree: usize,
    pub granularity: Option<f64>,
}

/// Each is worked out when it is first asked for.
#[derive(Default)]
pub struct QueryCache {
    page: OnceCell<Vec<Column>>,
    memory: RefCell<Option<(NodeIndex, Rc<NodeHistory>)>>,
    figures: OnceCell<Task<Figures>>,
}

impl QueryCache {
    pub fn radio_page(&self, history: &History, now: Round) -> &[Column] {
        self.page.get_or_init(|| recent::radio_page(history, history.at(now)))
    }

    pub fn memory(&self, history: &History, now: Round, node: NodeIndex) -> Rc<NodeHistory> {
        let mut known = self.memory.borrow_mut();
        known.take_if(|known| known.0 != node);
        let recall = || (node, Rc::new(recent::node_history(history, now, node)));
        Rc::clone(&known.get_or_insert_with(recall).1)
    }

    /// The diameter of a large network takes seconds.
    pub fn figures(&self, setup: &Arc<Setup>) -> Option<Figures> {
        let setup = Arc::clone(setup);
        let measure = move || {
            let network = &setup.network;
            let (max_degree, granularity) = (network.max_degree(), network.granularity());
            Figures { diameter: network.diameter(), max_degree, granularity }
        };
        self.figures.get_or_init(|| Task::in_turn(measure).wait(A_MOMENT)).results.first().copied()
    }

    pub fn poll(&mut self, poll: &mut Poll) {
        self.figures.get_mut().map(|figures| figures.poll(poll));
    }

    /// Drops what does not hold for `round`.
    pub fn move_to(&mut self, round: Round) {
        self.memory.take();
        let is_on_page = |page: &Vec<Column>| {
            page.first().zip(page.last()).is_some_and(|(a, b)| (a.round..=b.round).contains(&round))
        };
        if !self.page.get().is_some_and(is_on_page) {
            self.page.take();
        }
    }
}
