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

    /// What to say if the transmission changes nothing for those who hear it.
    pub fn if_no_news(self, text: impl Into<String>) -> Self {
        Self { if_no_news: text.into(), ..self }
    }

    /// Whether the node has done just this before. The default step passes over a repeat that
    /// brings nobody any news.
    pub fn repeats(self, is_repeat: bool) -> Self {
        Self { is_repeat, ..self }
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
pub const NOBODY_LEARNS: &str = "Nobody learns anything. The sender cannot know that those who hear it have the rumour already.";
