//! Asks for a round by its number.

use egui::{Key, TextEdit, Ui};

use crate::app::widgets::{self, Command, Commands, Dialog, UiCommand, dialog};
use crate::scenario::typed;
use crate::sim::Round;
use crate::sim::run::simulation::Simulation;
use crate::words::grouped;

pub struct RoundPrompt {
    typed: String,
    /// The run's last round, if that is known.
    last: Option<Round>,
    then: fn(Round) -> Command,
}

impl RoundPrompt {
    pub fn new(latest: &dyn Simulation, then: fn(Round) -> Command) -> Self {
        Self { typed: String::new(), last: latest.is_over().then(|| latest.round()), then }
    }

    fn round(&self) -> Result<Round, String> {
        let number = typed::number(&self.typed, true)
            .ok()
            .filter(|number| *number >= 0.0 && number.fract() == 0.0);
        let round = number.ok_or("A round is a whole number from 0 up.")? as Round;
        match self.last.filter(|&last| round > last) {
            Some(last) => Err(format!("The run ends in round {}.", grouped(last))),
            None => Ok(round),
        }
    }
}

impl Dialog for RoundPrompt {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        ui.set_width(240.0);
        let heading = ui.heading("Go to round");
        let field = ui
            .add(TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY))
            .labelled_by(heading.id);
        ui.horizontal(|ui| {
            if widgets::confirmation(ui, "Go there", "Show that round") {
                match self.round() {
                    Ok(round) => {
                        commands.extend([UiCommand::CloseDialog.into(), (self.then)(round)])
                    }
                    Err(complaint) => commands.push(UiCommand::Complain(complaint).into()),
                }
            }
            dialog::cancel(ui, commands, "Stay here");
        });
        let is_leaving = ui.input(|input| input.key_pressed(Key::Escape));
        if ui.memory(|memory| memory.focused().is_none()) && !is_leaving {
            field.request_focus();
        }
    }
}
