//! A student's answers to a lesson, the file that hands them in, and its marking.

mod hand_in;
mod marking;
mod ranking;
mod report;
mod submissions;
#[cfg(test)]
pub mod tests;

pub use self::hand_in::{Entry, Given, HandIn, MAX_NAME_LETTERS};
pub use self::marking::{Mark, Marker, Row, students_copy};
pub use self::ranking::{Ranked, ranking};
pub use self::report::{summary, write_json};
pub use self::submissions::{Submission, files_among, is_somebody_s_work, is_zip};
