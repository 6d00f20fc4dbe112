//! The views that explain the round on show: the story, the verdict, the panes and the charts.

pub mod charts;
pub mod event_log;
pub mod panes;
pub mod phase;
pub mod run_charts;
pub mod sandbox_bar;
pub mod story;
pub mod verdict;
