//! Each fact as a question, and as a statement.

use super::Fact;

/// What kind of value a fact has, with the words that state one. `{}` stands for the value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Whether {
        yes: String,
        no: String,
    },
    /// One node or token, or none.
    One {
        some: String,
        none: String,
    },
    /// What the members of a list are called.
    List(String),
    Number(String),
}

impl Fact {
    pub fn question(self) -> String {
        self.words().0
    }

    pub fn form(self) -> Form {
        self.words().1
    }

    fn words(self) -> (String, Form) {
        macro_rules! whether {
            ($question:literal, $yes:literal, $no:literal) => {
                (format!($question), Form::Whether { yes: format!($yes), no: format!($no) })
            };
        }
        macro_rules! one {
            ($question:literal, $some:literal, $none:literal) => {
                (format!($question), Form::One { some: format!($some, "{}"), none: format!($none) })
            };
        }
        macro_rules! list {
            ($question:literal, $members:literal) => {
                (format!($question), Form::List(format!($members)))
            };
        }
        let number = |question: &str, statement: &str| {
            (question.to_owned(), Form::Number(statement.to_owned()))
        };
        match self {
            Self::Hears(a, b) => whether!(
                "Does node {b} hear node {a}?",
                "Node {b} hears node {a}",
                "Node {b} does not hear node {a}"
            ),
            Self::Neighbours(a, b) => whether!(
                "Are nodes {a} and {b} neighbours?",
                "Nodes {a} and {b} are neighbours",
                "Nodes {a} and {b} are not neighbours"
            ),
            Self::SameBox(a, b) => whether!(
                "Are nodes {a} and {b} in one box?",
                "Nodes {a} and {b} are in one box",
                "Nodes {a} and {b} are in different boxes"
            ),
            Self::Holds(a, rumour) => whether!(
                "Does node {a} hold rumour {rumour}?",
                "Node {a} holds rumour {rumour}",
                "Node {a} lacks rumour {rumour}"
            ),
            Self::AnythingBroken => whether!(
                "Has a guarantee broken?",
                "A guarantee has broken",
                "No guarantee has broken"
            ),
            Self::EveryoneInformed => whether!(
                "Is everyone informed?",
                "Everyone is informed",
                "Somebody is left uninformed"
            ),
            Self::Connected => whether!(
                "Is the network connected?",
                "The network is connected",
                "The network is disconnected"
            ),
            Self::SmallerDilutionWorks => whether!(
                "Would a smaller δ keep every guarantee?",
                "A smaller δ would keep every guarantee",
                "No smaller δ would keep every guarantee"
            ),
            Self::SmallerSelectivityWorks => whether!(
                "Would a smaller c keep every guarantee?",
                "A smaller c would keep every guarantee",
                "No smaller c would keep every guarantee"
            ),

            Self::Addressee(a) => one!(
                "Whom does node {a} address?",
                "Node {a} addresses node {}",
                "Node {a} addresses nobody"
            ),
            Self::DiesAt(a) => one!(
                "At which node has token {a} died?",
                "Token {a} has died at node {}",
                "Token {a} has not died"
            ),
            Self::HolderOf(a) => one!(
                "Which node sends token {a}'s next message?",
                "Node {} sends token {a}'s next message",
                "Nobody holds token {a}"
            ),
            Self::LeastToken(a) => one!(
                "Which token does node {a} serve?",
                "Node {a} serves token {}",
                "Node {a} knows no token"
            ),
            Self::Parent(a) => one!(
                "Which node is node {a}'s parent?",
                "Node {a}'s parent is node {}",
                "Node {a} has no parent"
            ),

            Self::Transmitters => list!("Which nodes transmit?", "The nodes that transmit"),
            Self::ListenersOf(a) => {
                list!("Which nodes hear node {a}?", "The nodes that hear node {a}")
            }
            Self::DrownedBy(a, b) => list!(
                "Which nodes drown node {a} at node {b}?",
                "The nodes that drown node {a} at node {b}"
            ),
            Self::LiveTokens => list!("Which tokens are alive?", "The live tokens"),
            Self::DyingTokens => list!("Which tokens die?", "The tokens that die"),
            Self::Children(a) => {
                list!("Which nodes are node {a}'s children?", "Node {a}'s children")
            }
            Self::Roots => list!("Which nodes are roots?", "The roots"),
            Self::Candidates => list!("Which nodes are candidates?", "The candidates"),
            Self::Leaders => list!("Which nodes are leaders?", "The leaders"),
            Self::Backbone => list!("Which nodes are on the backbone?", "The backbone's nodes"),
            Self::KnownNeighbours(a) => {
                list!("Which neighbours does node {a} know?", "The neighbours that node {a} knows")
            }
            Self::RumoursSent => list!("Which rumours are sent?", "The rumours that are sent"),
            Self::Uninformed => list!("Which nodes lack a rumour?", "The nodes that lack a rumour"),

            Self::ClosestPair => list!(
                "Which two sources of one box are closest?",
                "The closest two sources of one box"
            ),
            Self::MostInternal => number(
                "How many internal nodes has the box with the most?",
                "The box with the most has {} internal nodes",
            ),
            Self::CountNodes => number("How many nodes are there?", "The number of nodes is {}"),
            Self::CountRumours => {
                number("How many rumours are there?", "The number of rumours is {}")
            }
            Self::CountAwake => {
                number("How many nodes are awake?", "The number of awake nodes is {}")
            }
            Self::CountInformed => {
                number("How many nodes are informed?", "The number of informed nodes is {}")
            }
            Self::CountBackbone => {
                number("How many nodes are on the backbone?", "The number of backbone nodes is {}")
            }
            Self::CountInternal => {
                number("How many nodes have a child?", "The number of nodes with a child is {}")
            }
            Self::SsfLength => number("How many turns has the SSF?", "The SSF's length is {}"),
            Self::Dilution => number("What is the dilution δ?", "The dilution δ is {}"),
            Self::Diameter => number("What is the diameter D?", "The diameter D is {}"),
            Self::Thread => number("Which thread has the round?", "The round's thread is {}"),
            Self::StepNumber => number("Which step of the phase is it?", "The step's number is {}"),
            Self::InformedAt => number(
                "In which round was everyone informed?",
                "Informing everyone takes {} rounds",
            ),
        }
    }
}
