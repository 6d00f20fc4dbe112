//! The rounds at which the default step and playback stop, and what they pass over.

use crate::sim::Round;
use crate::sim::node::event::EventKind;
use crate::sim::node::phase::{OPEN, Phase};
use crate::sim::protocols::Feature;
use crate::sim::radio::network::Network;
use crate::sim::run::history::History;
use crate::sim::run::journal::Journal;
use crate::sim::run::simulation::Simulation;
use crate::words::counted;

/// The user is waiting, so a step ends after this much work even if it has found no stop.
const MOST_WORK: u64 = 300_000;
/// In token elimination each node has four handovers of three stops, and a few stops more.
const FRESH_STOPS_A_NODE: u64 = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pace {
    pub skips_padding: bool,
    pub folds_repeats: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stop {
    Ordinary,
    /// Even hurried playback shows it.
    TurningPoint,
    /// Playback lingers on it: a death or a broken guarantee.
    Grave,
}

impl Pace {
    pub const DEFAULT: Self = Self { skips_padding: true, folds_repeats: true };

    /// Whether the round that `run` has just watched is a stop.
    pub fn judge(self, run: &dyn Simulation) -> Option<Stop> {
        let (journal, round, events) = (run.journal(), run.round(), run.events());
        let phase = journal.phase_at(round)?;
        let has = |test: fn(EventKind) -> bool| events.iter().any(|event| test(event.what));
        if has(|what| matches!(what, EventKind::TokenDies { .. }))
            || journal.broken.iter().any(|breach| breach.round == round)
        {
            return Some(Stop::Grave);
        }
        if has(EventKind::is_turning_point) || landmarks(journal, phase).any(|mark| mark == round) {
            return Some(Stop::TurningPoint);
        }
        // Padding is mostly repeats, so whoever asks to see it wants them.
        let folds = self.folds_repeats && !phase.is_padding(round);
        let is_fresh = events
            .iter()
            .any(|event| event.what == EventKind::Transmits && !(folds && event.reason.is_repeat));
        let is_skipped = self.skips_padding && phase.is_padding(round);
        (!is_skipped && (is_fresh || has(EventKind::is_news))).then_some(Stop::Ordinary)
    }

    /// Roughly how many stops `phase` has. What nodes say that is new grows with n and k.
    pub fn stops_in(self, phase: &Phase, network: &Network) -> u64 {
        let most = FRESH_STOPS_A_NODE * (network.node_count() + network.rumour_count()) as u64;
        let useful =
            if self.folds_repeats { phase.useful_rounds.min(most) } else { phase.useful_rounds };
        useful + if self.skips_padding { 0 } else { phase.busy_rounds - phase.useful_rounds }
    }

    /// The phase, if `round` is padding that need not be played to find its stops.
    fn leapable(self, known: &dyn Simulation, round: Round) -> Option<&Phase> {
        let can_leap = self.skips_padding && !known.setup().protocol.has(Feature::OwnTree);
        known
            .journal()
            .phase_at(round)
            .filter(|phase| can_leap && phase.is_padding(round) && phase.end < OPEN)
    }

    /// If padding follows `round`: its first stop, or how far it is known to have none. `known` is
    /// the same run, as far as it has been played.
    pub fn leap(self, known: &dyn Simulation, round: Round) -> Option<Round> {
        let phase = self.leapable(known, round + 1)?;
        landmarks(known.journal(), phase)
            .chain([known.round()])
            .filter(|&mark| mark > round)
            .min()
            .filter(|&mark| mark <= known.round())
    }

    /// The first stop after `round`. `scout` is any simulation of the same run.
    pub fn after(self, history: &History, scout: &mut Box<dyn Simulation>, round: Round) -> Round {
        let known: &dyn Simulation = history.latest();
        let is_stop = |leap: Round| {
            let phase: Option<&Phase> = known.journal().phase_at(leap);
            phase.is_some_and(|phase| landmarks(known.journal(), phase).any(|mark| mark == leap))
        };
        // A leap may end where the recording happens to stand, which is no stop.
        let from: Round = match self.leap(known, round) {
            Some(leap) if is_stop(leap) || known.is_over() => return leap,
            leap => leap.unwrap_or(round),
        };
        history.seek(scout, from);
        let limit = scout.work() + MOST_WORK;
        while scout.watch_next() && self.judge(&**scout).is_none() && scout.work() < limit {}
        scout.round()
    }

    /// The last stop before `round`, or the start.
    pub fn before(self, history: &History, round: Round) -> Round {
        let (known, mut until) = (history.latest(), round.saturating_sub(1));
        let mut work: u64 = 0;
        while until > 0 && work < MOST_WORK {
            if let Some(phase) = self.leapable(known, until) {
                return landmarks(known.journal(), phase)
                    .filter(|&mark| mark <= until)
                    .max()
                    .unwrap_or(0);
            }
            let mut run = history.run_up_to(until);
            let (start, done, mut found) = (run.round(), run.work(), None);
            while run.next_event().is_some_and(|next| next <= until) && run.watch_next() {
                found = self.judge(&*run).map(|_| run.round()).or(found);
            }
            match found {
                Some(stop) => return stop,
                None => (until, work) = (start, work + run.work() - done),
            }
        }
        until
    }
}

/// The stops that the journal knows of. Once a goal is met, its phase has no others.
fn landmarks(journal: &Journal, phase: &Phase) -> impl Iterator<Item = Round> {
    let breaches = journal.broken.iter().map(|breach| breach.round);
    let incidents = journal.incident_log.iter().map(|struck| struck.0);
    breaches.chain(incidents).chain(journal.informed_at).chain(phase.goal_met).chain([phase.end])
}

/// Where a step set out from, to tell afterwards what it passed over.
#[derive(Clone, Copy)]
pub struct Departure {
    round: Round,
    transmissions: u64,
    awake: usize,
}

impl Departure {
    pub fn from(run: &dyn Simulation) -> Self {
        Self {
            round: run.round(),
            transmissions: run.journal().transmissions,
            awake: run.journal().counts().awake,
        }
    }

    /// Says what was passed over by the step at `pace` that has brought `run` to its next stop.
    pub fn passed_over(self, run: &dyn Simulation, pace: Pace) -> Option<String> {
        let (journal, rounds) = (run.journal(), run.round().checked_sub(self.round + 1)?);
        let sent = journal.transmissions - run.transmitters().len() as u64 - self.transmissions;
        let is_padding = journal.phase_at(run.round())?.is_padding(self.round + 1);
        if !(pace.skips_padding && is_padding) {
            let repeats = counted(sent, "repeat");
            return (sent > 0).then(|| {
                format!("Folded on the way here: {repeats} of earlier messages, with no news.")
            });
        }
        let woken_now = run.events().iter().filter(|event| event.what == EventKind::Wakes).count();
        let contents = match (sent, journal.counts().awake - woken_now - self.awake) {
            (0, _) => "all silent".to_owned(),
            (_, 0) => format!("with {}", counted(sent, "transmission")),
            (_, woken) => format!(
                "in which {} woke {}. Untick Run > Skip padding to see them",
                counted(sent, "transmission"),
                counted(woken, "node")
            ),
        };
        (rounds > 0).then(|| {
            format!("Skipped on the way here: {} of padding, {contents}.", counted(rounds, "round"))
        })
    }
}
