//! A task that asks for a protocol: the student's script must inform everyone on several networks.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{MAX_IN_A_TASK, MAX_WORK};
use crate::custom::script;
use crate::explain::consequence;
use crate::lab::hunt::{Hunt, Search};
use crate::lab::trial;
use crate::scenario::Scenario;
use crate::sim::Round;
use crate::sim::protocols::{Entry, ROUND_ROBIN, Sight};
use crate::sim::radio::model::Constants;
use crate::sim::radio::network::count_rumours;
use crate::sim::run::simulation::Simulation;
use crate::words::{counted, grouped, uncapitalised};

/// Samples and hidden ones together.
pub const MAX_TASK_NETWORKS: usize = 50;
/// On one network, so that a script which never gets there holds up no class.
const MAX_SCRIPT_WORK: u64 = 1_000_000;

#[derive(Clone, Debug, PartialEq)]
pub struct ProtocolTask {
    /// The most that a node may know.
    pub knows: Sight,
    pub may_toss: bool,
    /// The script must take fewer rounds than this protocol, over all the networks together.
    pub rival: Option<&'static Entry>,
    /// Besides the step's own network.
    pub samples: Vec<Arc<Scenario>>,
    /// The students' copy has none.
    pub hidden: Vec<Arc<Scenario>>,
}

/// How a protocol fares on one network.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    /// After which everyone is informed, or else the last that was played.
    pub round: Round,
    pub failure: Option<String>,
}

/// One outcome for each network of the task.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scorecard(pub Vec<Outcome>);

impl Scorecard {
    pub fn solved(&self) -> usize {
        self.0.iter().filter(|outcome| outcome.failure.is_none()).count()
    }

    /// On the networks that it solves.
    pub fn rounds(&self) -> Round {
        let solved = self.0.iter().filter(|outcome| outcome.failure.is_none());
        solved.map(|outcome| outcome.round).sum()
    }

    /// Less is better: more networks solved, and then fewer rounds.
    pub fn order(&self) -> (usize, Round) {
        (self.0.len() - self.solved(), self.rounds())
    }

    pub fn first_failure(&self) -> Option<(usize, &str)> {
        self.0.iter().enumerate().find_map(|(index, it)| Some((index, it.failure.as_deref()?)))
    }
}

impl ProtocolTask {
    /// `own` is the step's.
    pub fn networks<'a>(&'a self, own: &'a Scenario) -> impl Iterator<Item = &'a Scenario> {
        [own].into_iter().chain(self.samples.iter().chain(&self.hidden).map(|it| &**it))
    }

    pub(super) fn check(&self, own: &Scenario) -> Result<(), String> {
        let is_large = |network: &Scenario| network.stations.len() > MAX_IN_A_TASK;
        if self.samples.len() + self.hidden.len() > MAX_TASK_NETWORKS {
            Err(format!("a task has at most {MAX_TASK_NETWORKS} networks besides the step's"))
        } else if self.networks(own).any(is_large) {
            Err(format!("a task's networks have at most {MAX_IN_A_TASK} nodes"))
        } else {
            Ok(())
        }
    }

    /// `scenario` as a sample or a hidden network. Its script may be the teacher's solution.
    pub fn bare(scenario: &Scenario) -> Arc<Scenario> {
        Arc::new(Scenario { protocol: &ROUND_ROBIN, script: Arc::default(), ..scenario.clone() })
    }

    /// Adds the fullest of a hunt's awkward networks, with the radio and the N of `own` and at most its n and k.
    pub fn hide_more(&mut self, own: &Scenario, count: usize, seed: u64) -> Result<(), String> {
        let setup = own.setup().map_err(|fault| fault.to_string())?;
        let (nodes, rumours) = (own.stations.len() as u64, setup.network.rumour_count() as u64);
        let mut like: Scenario = Scenario::clone(&Self::bare(own));
        like.constants.max_label = Some(setup.max_label());
        let hunt = Hunt::new(Search { nodes, rumours, seed, ..Search::USUAL }, &like)?;
        let is_fair = |it: &Scenario| it.setup().is_ok_and(|setup| setup.network.is_connected());
        let mut fair =
            Vec::from_iter((0..10 * count).map(|task| hunt.network(task)).filter(is_fair));
        // Nearly any script gets through a small one.
        fair.sort_by_key(|it| Reverse(it.stations.len() as u64 * count_rumours(&it.stations)));
        for network in fair.into_iter().take(count) {
            let title: String = format!("Hidden, {}", counted(network.stations.len(), "node"));
            self.hidden.push(Arc::new(Scenario { title, ..network }));
        }
        Ok(())
    }

    pub fn sentence(&self) -> String {
        let coin: &str = if self.may_toss { "may" } else { "may not" };
        let (knows, name) = (uncapitalised(self.knows.in_words()), self.knows.name());
        format!("A node {knows} (“{name}”), and {coin} toss coins.")
    }

    pub fn goals(&self) -> Vec<String> {
        let race = |rival: &Entry| {
            format!("It solves more networks than “{}”, or takes fewer rounds in all", rival.title)
        };
        let everyone: String = "Everyone is informed on all the task's networks".to_owned();
        [everyone].into_iter().chain(self.rival.map(race)).collect()
    }

    /// For each of the goals, what stands in its way. `None` once it is met.
    pub fn shortfalls(&self, own: &Scorecard, rival: &Scorecard) -> Vec<Option<String>> {
        let failure: Option<String> = own.first_failure().map(|(index, cause)| {
            format!("{} of {}; on network {}, {cause}", own.solved(), own.0.len(), index + 1)
        });
        let race: Option<String> = match failure {
            Some(_) => Some(String::new()),
            None if own.order() < rival.order() => None,
            None => Some(format!("{} against {}", grouped(own.rounds()), grouped(rival.rounds()))),
        };
        [failure].into_iter().chain(self.rival.map(|_| race)).collect()
    }

    /// Plays `protocol` on each network. A built-in one ignores `script` and the task's rules, and
    /// has safe constants.
    pub async fn score(
        &self,
        own: &Scenario,
        protocol: &'static Entry,
        script: &Arc<str>,
    ) -> Scorecard {
        let mut card = Scorecard::default();
        for network in self.networks(own) {
            let mut scenario = Scenario { protocol, script: Arc::clone(script), ..network.clone() };
            if !scenario.runs_script() {
                let Constants { max_label, random_seed, .. } = network.constants;
                scenario.constants = Constants { max_label, random_seed, ..Constants::default() };
            }
            let outcome = self.play(&scenario).await;
            card.0.push(outcome.unwrap_or_else(|cause| Outcome { round: 0, failure: Some(cause) }));
        }
        card
    }

    /// Empty if there is no rival.
    pub async fn score_rival(&self, own: &Scenario) -> Scorecard {
        match self.rival {
            Some(rival) => self.score(own, rival, &Arc::default()).await,
            None => Scorecard::default(),
        }
    }

    async fn play(&self, scenario: &Scenario) -> Result<Outcome, String> {
        let setup = scenario.setup().map_err(|fault| fault.to_string())?;
        let (is_script, sight) = (*setup.protocol == script::SCRIPT, setup.protocol.sight);
        if is_script && !self.knows.includes(sight) {
            let (wanted, allowed) = (sight.name(), self.knows.name());
            return Err(format!("it asks to know “{wanted}”, and the task allows “{allowed}”"));
        }
        let most_work: u64 = if is_script { MAX_SCRIPT_WORK } else { MAX_WORK };
        let is_settled = |run: &dyn Simulation| {
            // Nobody waits for a node that has crashed.
            let is_done = run.journal().informed_at.is_some()
                || (!setup.incidents.is_empty() && run.are_survivors_informed());
            is_done || run.work() > most_work
        };
        let run: Box<dyn Simulation> = trial::play(&setup, is_settled).await;
        let journal = run.journal();
        let failure: Option<String> = match &journal.script_error {
            Some(error) => Some(error.to_string()),
            None if journal.has_tossed && !self.may_toss => Some("it tosses a coin".to_owned()),
            None if run.are_survivors_informed() => None,
            None => Some(match consequence::outcome(&*run) {
                Some(outcome) => uncapitalised(outcome.trim_end_matches('.')),
                None => format!(
                    "it is given up after {}; `next_turn` makes silence free",
                    counted(run.round(), "round")
                ),
            }),
        };
        Ok(Outcome { round: run.round(), failure })
    }
}
