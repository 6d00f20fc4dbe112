//! Starting, stopping and saving experiments.

use egui::Context;

use super::file;
use crate::app::commands::LabCommand;
use crate::app::state::State;
use crate::app::state::dialog::Dialog;
use crate::app::state::file_prompt::Purpose;
use crate::app::state::lab::findings::Findings;
use crate::app::state::lab::{Experiment, Sheet};

pub fn carry_out(state: &mut State, command: LabCommand, context: &Context) {
    let (lab, scenario) = (&mut state.lab, state.document.shared());
    match command {
        LabCommand::Show(experiment) => {
            lab.comparison.take_if(|found| found.subject != *scenario);
            lab.calibration.take_if(|found| found.subject != *scenario);
            let is_due = match experiment {
                Experiment::Compare => lab.comparison.is_none(),
                Experiment::Sweep => false,
                Experiment::Calibrate => lab.calibration.is_none(),
            };
            lab.trouble = is_due.then(|| lab.start(experiment, scenario).err()).flatten();
            (state.dialog, state.error) = (Some(Dialog::Lab(experiment)), None);
            state.player.pause();
        }
        LabCommand::Start(experiment) => lab.trouble = lab.start(experiment, scenario).err(),
        LabCommand::Stop(Experiment::Compare) => lab.comparison.iter_mut().for_each(Findings::stop),
        LabCommand::Stop(Experiment::Sweep) => lab.sweep.iter_mut().for_each(Findings::stop),
        LabCommand::Stop(Experiment::Calibrate) => {
            lab.calibration.iter_mut().for_each(Findings::stop)
        }
        LabCommand::Save(sheet) => {
            let name = match sheet {
                Sheet::Results(experiment) => experiment.words().0.to_lowercase(),
                Sheet::InformedCurves => "informed".to_owned(),
            };
            file::ask_for_path(state, Purpose::Results(sheet), format!("{name}.csv"), context);
        }
        LabCommand::Leave(edit) => {
            state.dialog = None;
            super::carry_out(state, edit.into(), context);
        }
    }
}
