//! Starts the app.

use std::path::PathBuf;

use super::frame::App;
use crate::app::document::Origin;
use crate::app::platform::shell;
use crate::app::settings::LEAST_WINDOW_SIZE;
use crate::app::widgets::style;
use crate::export::share::SharePayload;
use crate::lesson::Opened;
use crate::scenario::{Overrides, examples};

/// Fails with the reason why no window could open.
pub fn open(opened: Opened, file: Option<PathBuf>, overrides: Overrides) -> Result<(), String> {
    shell::prepare()?;
    let is_plain_start =
        file.is_none() && overrides.settings.protocol.is_none() && shell::parcel().is_none();
    let origin = file.map(|file| Origin::new(file, overrides));
    let mut app = App::start(opened, origin, shell::parcel().as_deref(), shell::memory_folder())?;
    app.state.system_dialogs = true;
    app.state.invites = is_plain_start;
    let size = app.state.workspace.preferences.window.unwrap_or_default().size();
    let create = |context: &eframe::CreationContext| {
        style::install(&context.egui_ctx);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    shell::run(size, LEAST_WINDOW_SIZE, Box::new(create))
}

impl App {
    /// On what the page's `parcel` holds, or else on `opened`.
    pub fn start(
        opened: Opened,
        mut origin: Option<Origin>,
        parcel: Option<&str>,
        memory: Option<PathBuf>,
    ) -> Result<Self, String> {
        let ((opened, round), refusal) = match parcel.map(SharePayload::open) {
            Some(Ok(found)) => (found, None),
            Some(Err(error)) => ((opened, 0), Some(format!("Nothing was opened. {error}."))),
            None => ((opened, 0), None),
        };
        let (mut app, lesson) = match opened {
            Opened::Scenario(loaded) => (Self::new(loaded, origin.take()), None),
            Opened::Lesson(lesson) => {
                let demo = examples::ALL[0].load(&Overrides::default());
                (Self::new(demo.map_err(|error| error.to_string())?, None), Some(lesson))
            }
        };
        if let Some(folder) = memory {
            app.state.remember_in(folder);
        }
        match lesson {
            Some(lesson) => {
                origin
                    .iter()
                    .for_each(|origin| app.state.workspace.preferences.note_recent(origin.path()));
                app.state.lessons.begin_lesson(&mut app.state.workspace, lesson, origin);
            }
            None => app.state.workspace.playback.player.seek(round),
        }
        app.state.workspace.messages.error = refusal.or(app.state.workspace.messages.error.take());
        Ok(app)
    }
}
