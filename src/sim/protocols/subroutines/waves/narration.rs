//! The waves in words.

use super::{Announcer, Waves};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::announce::narration::{NAMED, NOTE_MATE, RECEIVER, SENDER};
use crate::sim::protocols::subroutines::election::narration::{
    ELECTED, GO_ON, SPEAK_FIRST, STOP, WITHDRAW,
};
use crate::sim::protocols::subroutines::pairing::narration::{HELLO, NOTE_NEAREST, PAIR, PICK};
use crate::sim::protocols::subroutines::tournament::narration::{CONTEST, NOTE_RIVAL};
use crate::sim::protocols::subroutines::wake::narration::JOIN_WAVE;
use crate::sim::protocols::subroutines::{announce, backbone};

static WAVES: PhaseKind = PhaseKind {
    name: "waves",
    title: "Backbone waves",
    purpose: "A node may not see its box-mates' neighbours, so it cannot tell who reaches \
              the next box. Each box elects its senders, which wake the next boxes.",
    routine: false,
    goal: backbone::narration::COMPLETE,
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS],
    code: &[
        (0, "for each direction with a neighbour:"),
        (1, HELLO),
        (2, NOTE_NEAREST),
        (1, PICK),
        (2, PAIR),
        (2, GO_ON),
        (2, STOP),
        (1, "tournaments, last to stop first:"),
        (2, CONTEST),
        (2, NOTE_RIVAL),
        (2, ELECTED),
        (2, WITHDRAW),
        (1, SENDER),
        (0, NAMED),
        (1, RECEIVER),
        (0, NOTE_MATE),
        (0, JOIN_WAVE),
    ],
    paper: "Section 4.1, Local-Leader-Elect",
    departure: "The paper elects with Gen-Inter-Box-Broadcast, which it cites but does not give. Here \
                pairing steps and then tournaments do that job, in the same O(lg² n) rounds.",
};

static WAVES_BY_RANK: PhaseKind = PhaseKind {
    code: &[
        (0, "for each direction with a neighbour:"),
        (1, WITHDRAW),
        (1, SPEAK_FIRST),
        (1, SENDER),
        (0, NAMED),
        (1, RECEIVER),
        (0, NOTE_MATE),
        (0, JOIN_WAVE),
    ],
    departure: "The paper elects with Gen-Inter-Box-Broadcast, which it cites but does not give. Here \
                candidates speak by rank, so the waves take O(DΔ) rounds, not the paper's O(D lg² n).",
    ..WAVES
};

impl Describe for Waves {
    fn phase(&self) -> PlannedPhase {
        let waves = Steps::filling(self.slots, "wave", Direction::COUNT * self.part_slots());
        let kind = if self.plan.is_by_rank() { &WAVES_BY_RANK } else { &WAVES };
        PlannedPhase::of(kind, waves).under(self.plan.family)
    }

    fn cue(&self, round: Round) -> Cue {
        let part = self.slots.slot_at(round).unwrap_or(0) / self.part_slots();
        let (election, direction) = (self.election_slots(part), Direction::numbered(part));
        if round > election.end() {
            return Announcer::cue(election.then(announce::SLOTS), direction, round);
        }
        let cue = self.plan.cue(election, round);
        let activity = format!("Electing senders to the {direction}. {}", cue.activity);
        let with_no_candidate = "No node is a candidate just now. Each wave allows for an election \
 in all 20 directions, needed or not.";
        Cue { activity, direction: Some(direction), with_no_candidate, ..cue }
    }

    fn uses_trees(&self) -> bool {
        false
    }

    fn report(&self, now: &Now, report: &mut Report) {
        report.is_candidate =
            self.election.as_ref().is_some_and(|election| election.slots.start < now.round);
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        if let Some(election) = &self.election {
            election.inspect(inspection);
        }
    }
}
