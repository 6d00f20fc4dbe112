//! Stage 1 of BTD_Traversals: sources thin themselves out until no two neighbours compete.

pub mod checks;
pub mod narration;

use super::message::BtdMessage;
use super::plan::Plan;
use crate::sim::node::prelude::*;

enum Action {
    SaysHello(Competitor),
    GivesUp { smaller: Label },
    IssuesToken,
}

/// A source that has heard no smaller label.
#[derive(Clone, Copy)]
pub struct Competitor(pub Label);

impl Competitor {
    /// It transmits in its rounds of the selectors, and then of the SSF's runs.
    fn next_hello(self, plan: &Plan, after: Round) -> Option<Round> {
        let in_selectors = plan.selectors.next_round(self.0, after).map(|offset| offset + 1);
        in_selectors.or_else(|| plan.stage_one_runs.next_round(self.0, after))
    }

    pub fn next_turn(self, now: &Now<Plan>) -> Round {
        self.next_hello(now.plan, now.round).unwrap_or(now.plan.stage_one_end)
    }

    pub fn say_hello(self, now: &Now<Plan>) -> Option<Sent<BtdMessage>> {
        let is_due = self.next_hello(now.plan, now.round - 1) == Some(now.round);
        is_due.then(|| now.send(BtdMessage::Hello, Action::SaysHello(self)))
    }

    /// A source that hears a smaller label gives up.
    pub fn gives_up(self, now: &Now<Plan>, from: Label) -> bool {
        let gives_up = from < self.0;
        if gives_up {
            now.emit(EventKind::GivesUp, Action::GivesUp { smaller: from });
        }
        gives_up
    }

    /// A source that still competes at the end issues a token.
    pub fn issues_token(self, now: &Now<Plan>) -> bool {
        let is_time = now.round == now.plan.stage_one_end;
        if is_time {
            now.emit(EventKind::TokenIssued, Action::IssuesToken);
        }
        is_time
    }
}
