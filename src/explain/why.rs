//! Why a listener did or did not hear a sender: the signal against everything else.

use crate::sim::node::event::Mishap;
use crate::sim::radio::channel::{self, Disagreement, Reception};
use crate::sim::radio::model::Hearing;
use crate::sim::radio::network::Network;
use crate::sim::radio::sinr::Sinr;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex};
use crate::words::{self, apart_from, rounded};

/// Strengths are in units of the noise.
pub const NOISE: f64 = 1.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Account {
    pub link: Reception,
    pub signal: f64,
    /// Every other transmitter with its strength, strongest first.
    pub interferers: Vec<(NodeIndex, f64)>,
    /// How many of them count: in the graph model, only the listener's neighbours.
    counted: usize,
    /// The most noise and interference that the signal can bear: the signal over β.
    pub limit: f64,
    pub verdict: Verdict,
    /// How SINR and the graph model differ on this reception, if they do.
    pub disagreement: Option<Disagreement>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Received,
    SenderSilent,
    TransmittingItself,
    OutOfRange,
    /// This number of the strongest interferers is enough, with the noise, to drown it.
    Drowned {
        by: usize,
    },
    /// In the graph model, with this number of other neighbours.
    Collided {
        with: usize,
    },
    Prevented(Mishap),
}

pub fn strength(network: &Network, from: NodeIndex, at: NodeIndex) -> f64 {
    let sinr = Sinr::of(network.model());
    sinr.strength(network.position(from), network.position(at)) / sinr.noise
}

/// The transmitter that `listener` had the best chance of hearing.
pub fn loudest(run: &dyn Simulation, listener: NodeIndex) -> Option<NodeIndex> {
    let away = |node: NodeIndex| run.setup().network.distance(node, listener);
    let others = run.transmitters().iter().copied().filter(|&node| node != listener);
    others.min_by(|&a, &b| away(a).total_cmp(&away(b)))
}

/// For a listener that has no [`loudest`] transmitter.
pub fn nothing_to_hear(network: &Network, listener: NodeIndex) -> String {
    format!("No other node transmits, so node {} has nothing to hear.", network.label(listener))
}

/// The links of this round on which SINR and the graph model differ, but for those whose listener
/// is off the air.
pub fn disagreements(run: &dyn Simulation) -> Vec<(Reception, Disagreement)> {
    let mut all = channel::disagreements(&run.setup().network, run.transmitters());
    all.retain(|(link, _)| run.disturbance().outage(link.listener).is_none());
    all
}

impl Account {
    /// What `listener` makes of `sender`, or else of the loudest transmitter.
    pub fn at(run: &dyn Simulation, listener: Label, sender: Option<Label>) -> Option<Self> {
        let network = &run.setup().network;
        let listener: NodeIndex = network.index_of(listener)?;
        let named: Option<NodeIndex> = sender.and_then(|label| network.index_of(label));
        let sender: NodeIndex = named.or_else(|| loudest(run, listener))?;
        (sender != listener).then(|| Self::of(run, Reception { sender, listener }))
    }

    /// The verdict is the channel's own; the figures only explain it.
    pub fn of(run: &dyn Simulation, link: Reception) -> Self {
        let (network, Reception { sender, listener }) = (&run.setup().network, link);
        let others = run.transmitters().iter().filter(|&&node| node != sender && node != listener);
        let mut interferers: Vec<(NodeIndex, f64)> =
            others.map(|&node| (node, strength(network, node, listener))).collect();
        interferers.sort_by(|a, b| b.1.total_cmp(&a.1));
        let signal = strength(network, sender, listener);
        let limit = signal / network.model().beta;
        let transmits = |node: NodeIndex| run.transmitters().binary_search(&node).is_ok();
        let is_near = |node: NodeIndex| network.neighbours(listener).any(|other| other == node);
        let rivals = interferers.iter().take_while(|other| is_near(other.0)).count();
        let verdict = if let Some(mishap) = run.disturbance().outage(sender)
            && run.disturbance().muted.contains(&sender)
            && is_near(sender)
        {
            Verdict::Prevented(mishap)
        } else if !transmits(sender) {
            Verdict::SenderSilent
        } else if transmits(listener) {
            Verdict::TransmittingItself
        } else if run.receptions().binary_search(&link).is_ok() {
            Verdict::Received
        } else if !is_near(sender) {
            Verdict::OutOfRange
        } else if let Some(mishap) = run.mishap(link) {
            Verdict::Prevented(mishap)
        } else if network.model().hearing == Hearing::Graph {
            Verdict::Collided { with: rivals }
        } else {
            let mut total = NOISE;
            let tips_it = |interferer: &(NodeIndex, f64)| {
                total += interferer.1;
                total > limit
            };
            Verdict::Drowned {
                by: interferers
                    .iter()
                    .position(tips_it)
                    .map_or(interferers.len(), |index| index + 1),
            }
        };
        let decodes = || {
            let others = interferers.iter().map(|other| network.position(other.0));
            Sinr::of(network.model()).decodes(
                network.position(sender),
                network.position(listener),
                others,
            )
        };
        let disagreement = match verdict {
            Verdict::Received if rivals > 0 => Some(Disagreement::Capture),
            Verdict::Collided { .. } if decodes() => Some(Disagreement::Capture),
            Verdict::Drowned { .. } if rivals == 0 => Some(Disagreement::FarInterference),
            Verdict::Received if network.model().hearing == Hearing::Graph && !decodes() => {
                Some(Disagreement::FarInterference)
            }
            _ => None,
        };
        let is_graph: bool = network.model().hearing == Hearing::Graph;
        let counted: usize = if is_graph { rivals } else { interferers.len() };
        Self { link, signal, interferers, counted, limit, verdict, disagreement }
    }

    /// Those of the `interferers` that the network's model knows as such.
    pub fn in_the_way(&self) -> &[(NodeIndex, f64)] {
        &self.interferers[..self.counted]
    }

    pub fn noise_and_interference(&self) -> f64 {
        NOISE + self.interferers.iter().map(|interferer| interferer.1).sum::<f64>()
    }

    pub fn sinr(&self) -> f64 {
        self.signal / self.noise_and_interference()
    }

    /// Whether it is the SINR that decides.
    pub fn has_figures(&self, network: &Network) -> bool {
        matches!(self.verdict, Verdict::Received | Verdict::OutOfRange | Verdict::Drowned { .. })
            && network.model().hearing == Hearing::Sinr
    }

    /// In words, and then in figures.
    pub fn formula(&self) -> [String; 2] {
        let [signal, noise, interference, sinr] =
            [self.signal, NOISE, self.noise_and_interference() - NOISE, self.sinr()].map(rounded);
        [
            "SINR = signal ÷ (noise + interference)".to_owned(),
            format!("= {signal} ÷ ({noise} + {interference}) = {sinr}"),
        ]
    }

    /// The interferers that are to blame.
    pub fn culprits(&self) -> impl Iterator<Item = NodeIndex> + '_ {
        let count = match self.verdict {
            Verdict::Drowned { by: count } | Verdict::Collided { with: count } => count,
            _ => 0,
        };
        self.interferers[..count].iter().map(|interferer| interferer.0)
    }

    /// What the model that is not in use would say, if that is different.
    pub fn other_model(&self) -> Option<&'static str> {
        Some(match (self.disagreement?, self.verdict == Verdict::Received) {
            (Disagreement::Capture, true) => {
                "This is capture. In the graph model it would be a collision, as another neighbour transmits."
            }
            (Disagreement::Capture, false) => {
                "Under SINR it would be heard all the same, by capture."
            }
            (Disagreement::FarInterference, false) => {
                "This is far interference. In the graph model it would be heard, as no other neighbour transmits."
            }
            (Disagreement::FarInterference, true) => {
                "Under SINR, interference from beyond its range would drown it."
            }
        })
    }

    pub fn headline(&self, network: &Network) -> String {
        match self.verdict {
            Verdict::Received => "Received".to_owned(),
            Verdict::SenderSilent => "Nothing to hear".to_owned(),
            Verdict::TransmittingItself => "Transmitting itself".to_owned(),
            Verdict::OutOfRange => "Out of range".to_owned(),
            Verdict::Prevented(Mishap::Crashed(node)) => format!("Node {node} has crashed"),
            Verdict::Prevented(Mishap::RadioOff(node)) => format!("Node {node}'s radio is off"),
            Verdict::Prevented(Mishap::Lost) => "Lost by an incident".to_owned(),
            Verdict::Prevented(Mishap::LostAtRandom) => "Lost at random".to_owned(),
            Verdict::Collided { .. } => {
                format!("Collides with {}", words::nodes(&network.labels(self.culprits())))
            }
            Verdict::Drowned { .. } => {
                format!("Drowned by {}", words::nodes(&network.labels(self.culprits())))
            }
        }
    }

    pub fn tell(&self, network: &Network) -> String {
        let [sender, listener] =
            [self.link.sender, self.link.listener].map(|node| network.label(node));
        let (sinr, beta) = (rounded(self.sinr()), rounded(network.model().beta));
        match self.verdict {
            Verdict::Received if network.model().hearing == Hearing::Graph => format!(
                "Node {listener} hears node {sender}, as no other neighbour of its transmits."
            ),
            Verdict::Collided { .. } => format!(
                "Node {listener} misses node {sender}: in the graph model, it hears only a neighbour that transmits alone."
            ),
            Verdict::Prevented(Mishap::Lost | Mishap::LostAtRandom) => format!(
                "The radio would have let node {listener} hear node {sender}, but an incident takes that reception away."
            ),
            Verdict::Prevented(_) => format!(
                "Node {listener} cannot hear node {sender}: an incident has taken one of them off the air."
            ),
            Verdict::Received => {
                format!(
                    "Node {listener} hears node {sender}: the SINR is {sinr}, and β = {beta} is enough."
                )
            }
            Verdict::SenderSilent => format!("Node {sender} does not transmit in this round."),
            Verdict::TransmittingItself => {
                let is_near =
                    network.neighbours(self.link.listener).any(|it| it == self.link.sender);
                let anyway: &str = if is_near { "" } else { " They are out of range in any case." };
                format!(
                    "Node {listener} cannot hear node {sender} while it transmits itself.{anyway}"
                )
            }
            Verdict::OutOfRange => {
                let away = network.distance(self.link.sender, self.link.listener);
                let away = apart_from(away, 1.0)
                    .map_or("just over one range".to_owned(), |[away, _]| format!("{away} ranges"));
                format!(
                    "Node {listener} is {away} from node {sender}, too far to decode it, whatever the SINR."
                )
            }
            Verdict::Drowned { .. } => {
                let figures = match apart_from(self.sinr(), network.model().beta) {
                    Some([sinr, beta]) => format!("{sinr}, below β = {beta}"),
                    None => format!("just below β = {beta}"),
                };
                format!("Node {listener} misses node {sender}: the SINR is {figures}.")
            }
        }
    }
}
