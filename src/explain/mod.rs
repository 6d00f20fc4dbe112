//! A run in plain words, for somebody who has not read the paper.

pub mod narration;
