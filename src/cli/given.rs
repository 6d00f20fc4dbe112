//! The flags that the user typed, so that one which would do nothing, or harm, is refused.

use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

use crate::scenario::{AtomicFile, InputError, is_stream, real_path};

pub struct GivenFlags {
    /// Their long names, without the dashes.
    names: Vec<String>,
    /// The files to write, each with its flag. The help calls such a value `OUT`.
    outputs: Vec<(String, PathBuf)>,
    inputs: Vec<PathBuf>,
}

impl GivenFlags {
    pub fn of(command: &Command, matches: &ArgMatches) -> Self {
        if let Some((name, matches)) = matches.subcommand()
            && let Some(command) = command.find_subcommand(name)
        {
            return Self::of(command, matches);
        }
        let is_typed = |id: &str| matches.value_source(id) == Some(ValueSource::CommandLine);
        let mut given = Self { names: Vec::new(), outputs: Vec::new(), inputs: Vec::new() };
        for flag in command.get_arguments().filter(|flag| is_typed(flag.get_id().as_str())) {
            given.names.extend(flag.get_long().map(str::to_owned));
            let id: &str = flag.get_id().as_str();
            let is_called =
                |start: &str| flag.get_value_names().is_some_and(|it| it[0].starts_with(start));
            let is_path: bool = is_called("FILE") || matches.try_get_many::<PathBuf>(id).is_ok();
            for path in
                matches.get_raw(id).filter(|_| is_path).into_iter().flatten().map(PathBuf::from)
            {
                match flag.get_long().filter(|_| is_called("OUT")) {
                    Some(name) => given.outputs.push((format!("--{name}"), path)),
                    // A pattern for the hand-ins may match last time's marks, and `mark` guards the rest.
                    None if is_called("HANDIN") => {}
                    None => given.inputs.push(path),
                }
            }
        }
        given
    }

    pub fn has(&self, flag: &str) -> bool {
        self.names.iter().any(|name| name == flag)
    }

    pub fn writes_to_a_stream(&self) -> bool {
        self.outputs.iter().any(|output| is_stream(&output.1))
    }

    /// Finds out before any work that a result could not be saved, or would replace a file that the
    /// command reads or writes.
    pub fn check_outputs(&self) -> Result<(), InputError> {
        let inputs = self.inputs.iter().filter_map(|path| path.canonicalize().ok());
        let mut taken = Vec::from_iter(inputs.map(|file| (file, "the input file".to_owned())));
        for (flag, path) in &self.outputs {
            if path.as_os_str().to_string_lossy().ends_with(std::path::is_separator) {
                return Err(InputError::new("that names a folder, and not a file").within(flag));
            }
            let file: Option<PathBuf> = real_path(path).ok();
            let rival = taken.iter().find(|other| Some(&other.0) == file.as_ref());
            if let Some((_, what)) = rival.filter(|_| path.is_file() || !is_stream(path)) {
                return Err(InputError::new(format!("that would overwrite {what}")).within(flag));
            }
            if !is_stream(path) {
                AtomicFile::create(path)?;
                taken.extend(file.map(|file| (file, format!("the file of {flag}"))));
            }
        }
        Ok(())
    }

    /// Refuses the first flag for which `is_useless` holds. `what` completes "it does not apply to".
    pub fn refuse(&self, what: &str, is_useless: impl Fn(&str) -> bool) -> Result<(), InputError> {
        self.names.iter().find(|flag| is_useless(flag)).map_or(Ok(()), |flag| {
            Err(InputError::new(format!("it does not apply to {what}")).within(format!("--{flag}")))
        })
    }

    pub fn refuse_for_a_lesson(&self, allowed: &[&str]) -> Result<(), InputError> {
        let what = "a lesson, whose steps set their own networks, moments and views";
        self.refuse(what, |flag| !allowed.contains(&flag))
    }
}
