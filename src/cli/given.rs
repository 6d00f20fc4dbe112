//! The flags that the user typed, so that one which would do nothing is refused and not ignored.

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

use crate::scenario::InputError;

/// Their long names, without the dashes.
pub struct GivenFlags(Vec<String>);

impl GivenFlags {
    pub fn of(command: &Command, matches: &ArgMatches) -> Self {
        if let Some((name, matches)) = matches.subcommand()
            && let Some(command) = command.find_subcommand(name)
        {
            return Self::of(command, matches);
        }
        let is_typed = |id: &str| matches.value_source(id) == Some(ValueSource::CommandLine);
        let typed = command.get_arguments().filter(|flag| is_typed(flag.get_id().as_str()));
        Self(typed.filter_map(|flag| Some(flag.get_long()?.to_owned())).collect())
    }

    /// Refuses the first flag for which `is_useless` holds. `what` completes "it does not apply to".
    pub fn refuse(&self, what: &str, is_useless: impl Fn(&str) -> bool) -> Result<(), InputError> {
        self.0.iter().find(|flag| is_useless(flag)).map_or(Ok(()), |flag| {
            Err(InputError::new(format!("it does not apply to {what}")).within(format!("--{flag}")))
        })
    }

    pub fn refuse_for_a_lesson(&self, allowed: &[&str]) -> Result<(), InputError> {
        let what = "a lesson, whose steps set their own networks, moments and views";
        self.refuse(what, |flag| !allowed.contains(&flag))
    }
}
