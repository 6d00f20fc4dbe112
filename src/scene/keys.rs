//! The entries that a picture's marks have asked for in the legend.

use std::collections::BTreeMap;

use super::legend::Key;
use crate::sim::Label;

/// The legend names two tokens of one colour, and tells if there are more.
const TOKENS_NOTED: usize = 3;

/// For each, the first few tokens that it was wanted for. Thousands of marks ask for the same few
/// entries, so a plain list is quickest.
#[derive(Default)]
pub struct Keys(Vec<(Key, Vec<Label>)>);

impl Keys {
    #[inline]
    pub fn want(&mut self, key: Key, token: Option<Label>) {
        let index: usize = self.0.iter().rposition(|known| known.0 == key).unwrap_or_else(|| {
            self.0.push((key, Vec::new()));
            self.0.len() - 1
        });
        let tokens: &mut Vec<Label> = &mut self.0[index].1;
        if let Some(token) = token
            && tokens.len() < TOKENS_NOTED
            && !tokens.contains(&token)
        {
            tokens.push(token);
        }
    }

    pub fn into_sorted(self) -> BTreeMap<Key, Vec<Label>> {
        self.0.into_iter().collect()
    }
}
