//! The views that explain the round on show: the story, the verdict, the panes and the charts.

pub mod charts;
mod event_log;
pub mod panes;
pub mod phase;
mod run_charts;
pub mod sandbox_bar;
pub mod story;
pub mod verdict;

pub use self::event_log::{EventLog, LogCommand};
pub use self::run_charts::RunCharts;
