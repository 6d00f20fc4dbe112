//! A phase's pseudocode, and the lines of it that a node last ran.

use crate::sim::Round;

/// One line's text, which is also its identity.
pub type Rule = &'static str;

/// Each line after its depth of indentation.
pub type Code = &'static [(u8, Rule)];

/// The rules that a node applied in the last round in which it applied any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Applied {
    pub round: Round,
    rules: [Option<Rule>; 2],
}

impl Applied {
    pub fn note(&mut self, round: Round, rule: Rule) {
        match self.rules {
            [Some(_), _] if self.round == round => self.rules[1] = Some(rule),
            _ => *self = Self { round, rules: [Some(rule), None] },
        }
    }

    pub fn rules(&self) -> impl Iterator<Item = Rule> {
        self.rules.into_iter().flatten()
    }
}
