//! Lessons: guided steps through real runs, with claims, questions and tasks that the runs decide.

pub mod built_in;
mod fact_words;
mod facts;
mod format;
#[cfg(test)]
mod former_safe_tests;
pub mod homework;
pub mod key;
mod limits;
mod model;
mod notation;
mod protocol_task;
#[cfg(test)]
pub mod protocol_task_tests;
mod question;
mod scene;
pub mod staging;
mod sweep;
mod task;
#[cfg(test)]
mod task_tests;
#[cfg(test)]
mod tests;
mod version_one;
mod warnings;
mod when;
mod writing;
#[cfg(test)]
mod writing_tests;

pub use self::fact_words::Form;
pub use self::facts::{Fact, Value};
#[cfg(test)]
pub use self::format::read;
pub use self::format::{Opened, is_in, open, open_contents};
pub use self::limits::{Change, Limits, MAX_IN_A_TASK};
pub use self::model::{Lesson, LessonStep, MAX_STEPS, NamedNetwork};
pub use self::protocol_task::{MAX_TASK_NETWORKS, Outcome, ProtocolTask, Scorecard};
pub use self::question::{Choice, Question, question_candidates};
pub use self::scene::{Place, Scene, View};
pub use self::sweep::WrittenSweep;
pub use self::task::{Goal, Progress, Task, Wanted};
pub use self::when::{MAX_WORK, When};
