//! Prepares the next round to be shown, while the present one stays on show.

use std::time::Duration;

use super::moves::{Move, Scout};
use super::start::ready;
use crate::app::platform::job;
use crate::app::platform::soon::{LARGE, Soon};
use crate::explain::snapshot::Snapshot;
use crate::sim::Round;
use crate::sim::run::history::History;

struct Outcome {
    aim: Round,
    /// Whether the spare has gone to another round than the one on show.
    has_moved: bool,
    spare: Option<Snapshot>,
    scout: Scout,
}

#[derive(Default)]
pub struct Backstage {
    spare: Option<Snapshot>,
    scout: Scout,
    under_way: Option<(Move, Soon<Outcome>)>,
    next: Option<Move>,
}

impl Backstage {
    pub fn is_busy(&self) -> bool {
        self.under_way.is_some() || self.next.is_some()
    }

    /// It outdates one that has not been begun.
    pub fn ask(&mut self, next: Move) {
        self.next = Some(next);
    }

    pub fn cancel(&mut self, is_unwanted: impl Fn(Move) -> bool) {
        if let Some(unwanted) = self.under_way.take_if(|(made, _)| is_unwanted(*made)) {
            // It may hold two copies of the run.
            job::discard(vec![unwanted]);
        }
        self.next.take_if(|next| is_unwanted(*next));
    }

    /// Makes the next move if that takes no longer than `patience`. Returns it, and its aim.
    pub fn go_on(
        &mut self,
        history: &History,
        shown: &mut Snapshot,
        patience: Duration,
    ) -> Option<(Move, Round)> {
        match &mut self.under_way {
            Some((_, work)) => work.wait(Duration::ZERO),
            None => self.begin(history, shown, patience),
        }
        let (made, work) = self.under_way.take_if(|(_, work)| !work.is_under_way())?;
        let Outcome { aim, has_moved, mut spare, scout } = work.into_result()?;
        if let Some(spare) = spare.as_mut().filter(|_| has_moved) {
            std::mem::swap(shown, spare);
        }
        (self.spare, self.scout) = (spare, scout);
        Some((made, aim))
    }

    fn begin(&mut self, history: &History, shown: &Snapshot, patience: Duration) {
        let Some(next) = self.next.take() else { return };
        let (history, from) = (history.clone(), shown.moment.round);
        let (mut spare, mut scout) = (self.spare.take(), std::mem::take(&mut self.scout));
        let is_costly: bool = shown.network().weight() >= LARGE;
        let work = async move {
            let aim: Round = next.landing(from, &mut scout, &history).await;
            let round: Round = aim.min(history.latest().round());
            if round != from {
                let snapshot: Snapshot = match spare {
                    Some(spare) => spare.seek(&history, round).await,
                    None => Snapshot::at(&history, round).await,
                };
                spare = Some(ready(snapshot).await);
            }
            Outcome { aim, has_moved: round != from, spare, scout }
        };
        // Even where the window can wait for one move, it cannot for one in every frame.
        let is_hurried: bool = is_costly && matches!(next, Move::Leap(..));
        let patience: Duration = if is_hurried { Duration::ZERO } else { patience };
        self.under_way = Some((next, Soon::new(patience, work)));
    }
}
