//! What the window has to tell the user or to ask of them.

use std::any::Any;
use std::path::PathBuf;

use super::command::Action;
use super::dialog::Dialog;
use super::file_prompt::{FileRequest, Purpose};
use crate::words::capitalised;

/// A dialog that shows a feature's own state. Any other dialog lies over it.
#[derive(Clone, Copy, PartialEq)]
pub enum Screen {
    Lab,
    Marks,
}

#[derive(Default)]
pub struct Messages {
    pub screen: Option<Screen>,
    /// Shown above the canvas until it is dismissed or outdated.
    pub error: Option<String>,
    /// Shown there until the next command.
    pub news: Option<String>,
    /// Why a field of the open dialog did not take what was typed.
    pub complaint: Option<String>,
    pub dialog: Option<Box<dyn Dialog>>,
    /// It is asked once the present command has been carried out.
    pub file_request: Option<FileRequest>,
}

impl Messages {
    pub fn tell(&mut self, news: impl Into<String>) {
        self.news = Some(news.into());
    }

    pub fn refuse(&mut self, cause: &str) {
        (self.error, self.news) =
            (Some(format!("Nothing was changed. {}.", capitalised(cause))), None);
    }

    /// Tells of a failure, or takes back that of an earlier try. Returns whether it worked.
    pub fn report(&mut self, result: Result<(), impl std::fmt::Display>) -> bool {
        self.error = result.err().map(|error| format!("{error}."));
        self.error.is_none()
    }

    pub fn open(&mut self, dialog: impl Dialog) {
        self.dialog = Some(Box::new(dialog));
    }

    /// The open dialog, if it is a `D`.
    pub fn dialog<D: Dialog>(&mut self) -> Option<&mut D> {
        (self.dialog.as_deref_mut()? as &mut dyn Any).downcast_mut()
    }

    /// Asks where to write `name`. The answer becomes the command that `then` makes of it.
    pub fn ask_where<A: Action>(
        &mut self,
        title: &'static str,
        name: String,
        extensions: &[&'static str],
        then: impl Fn(PathBuf) -> A + 'static,
    ) {
        let purpose = Purpose::Write { name, extensions: extensions.to_vec() };
        self.file_request = Some(FileRequest::new(title, purpose, then));
    }
}
