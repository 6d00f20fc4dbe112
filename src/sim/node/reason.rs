//! Why a node did something: the line of pseudocode that it ran, and its own account of it.

/// One line of pseudocode. Its text is also its identity.
pub type Rule = &'static str;

/// Pseudocode: the depth of indentation and the text of each line.
pub type Code = &'static [(u8, Rule)];

/// Why a node acts, from its own point of view. It is asked for only while somebody watches.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reason {
    pub(crate) rule: Rule,
    /// Follows the node's name. Several nodes may share a sentence, so `[one|several]` gives both
    /// forms of a word.
    pub(crate) does: String,
    /// A word or three for the canvas.
    pub(crate) caption: String,
    pub(crate) what_for: String,
    pub(crate) because: String,
    pub(crate) turn: String,
    pub(crate) achieves: String,
    pub(crate) if_no_news: String,
    pub(crate) is_repeat: bool,
    /// Whether only box-mates have a use for the message.
    pub(crate) is_for_box: bool,
}

impl Reason {
    /// `rule` is the line of the phase's pseudocode that applies, word for word.
    pub fn by(rule: &'static str) -> Self {
        Self { rule, ..Self::default() }
    }

    /// What in the node's own state makes it act, in whole sentences.
    pub fn because(self, text: impl Into<String>) -> Self {
        Self { because: text.into(), ..self }
    }

    /// Why it acts in this round and no other.
    pub fn turn(self, text: impl Into<String>) -> Self {
        Self { turn: text.into(), ..self }
    }

    /// The reason to give instead, if the transmission changes nothing for those who hear it.
    pub fn if_no_news(self, text: impl Into<String>) -> Self {
        Self { if_no_news: text.into(), ..self }
    }

    /// Whether the node has done just this before. The default step passes over a repeat that
    /// brings nobody any news.
    pub fn repeats(self, is_repeat: bool) -> Self {
        Self { is_repeat, ..self }
    }

    /// What the protocol needs the action for: what would go wrong without it.
    pub(crate) fn what_for(self, text: impl Into<String>) -> Self {
        Self { what_for: text.into(), ..self }
    }

    /// What it is for, and the rule behind it. A protocol from outside and an incident give only
    /// one reason, which then comes first.
    pub(crate) fn purpose_and_cause(&self) -> (&str, &str) {
        if self.what_for.is_empty() { (&self.because, "") } else { (&self.what_for, &self.because) }
    }

    pub(crate) fn and_because(self, more: &str) -> Self {
        Self { because: format!("{} {more}", self.because), ..self }
    }

    pub(crate) fn for_box(self) -> Self {
        Self { is_for_box: true, ..self }
    }

    pub(crate) fn does(self, text: impl Into<String>) -> Self {
        Self { does: text.into(), ..self }
    }

    pub(crate) fn caption(self, text: impl Into<String>) -> Self {
        Self { caption: text.into(), ..self }
    }

    /// What comes of an action that is no transmission. A transmission's result is in the events
    /// of its listeners.
    pub(crate) fn achieves(self, text: impl Into<String>) -> Self {
        Self { achieves: text.into(), ..self }
    }
}

/// For any message whose only job is to carry a rumour.
pub const NOBODY_LEARNS: &str =
    "Nobody confirms a message, so it cannot know that its listeners have the rumour already.";
