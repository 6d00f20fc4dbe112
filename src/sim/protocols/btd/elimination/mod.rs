//! Stage 2 of BTD_Traversals: each token grows a tree (`construct`), one message for each run of
//! Smallest_Token (`smallest_token`), until only the smallest is left.

pub mod census;
pub mod checks;
pub mod construct;
pub mod narration;
pub mod smallest_token;
