//! What if a message were lost, a node died, or the radio or the rules were different?

use egui::{Align, Label, Layout, Sense, Ui};

use crate::app::canvas::{CanvasCommand, EditCommand};
use crate::app::edit::Edit;
use crate::app::playback::{RunCommand, Shown, Until};
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Commands, GlossaryText, Icon, Number, style};
use crate::explain::snapshot::Snapshot;
use crate::explain::why::Account;
use crate::scenario::Scenario;
use crate::scene::Layer;
use crate::sim::Round;
use crate::sim::radio::channel::Disagreement;
use crate::sim::radio::model::{Constants, Without};
use crate::sim::run::incidents::Incident;
use crate::words::{capitalised, grouped, rounded};

pub fn show(ui: &mut Ui, shown: Shown, scenario: &Scenario, commands: &mut Commands) {
    ui.label(widgets::bold("What if…", style::LARGE));
    if !shown.is_sandbox() {
        ui.label("Click an arrow to lose it, or select a node and:");
        outages(ui, commands);
    }
    ui.horizontal_wrapped(|ui| models(ui, commands));
    if commands.is_on(&ViewCommand::ToggleLayer(Layer::Disagreements).into()) {
        disagreements(ui, shown.snapshot(), commands);
        if !shown.is_sandbox() {
            let (tip, next) = ("The next round in which they disagree", Until::ModelsDisagree);
            widgets::button(ui, commands, "Next disagreement", tip, RunCommand::Until(next));
        }
    }
    if !shown.is_sandbox() {
        let has_repeats = shown.player.now().setup().ssf().is_some_and(|ssf| ssf.sets_an_id() > 1);
        let is_loss =
            |incident: &Incident| has_repeats && matches!(incident, Incident::Lose { .. });
        let last_loss: Option<usize> = (scenario.incidents.iter().rposition(is_loss))
            .filter(|&last| !ends_with_a_repeat(&scenario.incidents[..=last], shown));
        for (index, &incident) in scenario.incidents.iter().enumerate() {
            ui.push_id(index, |ui| listed(ui, index, incident, commands));
            if last_loss == Some(index) {
                let tip = "With a small c, a message is sent in several rounds";
                widgets::command_button(ui, commands, tip, EditCommand::LoseRepeats(incident));
            }
        }
        random_loss(ui, scenario, commands);
        printed_rules(ui, scenario, commands);
    }
}

/// Whether the last two are losses on one link, within one protocol step.
fn ends_with_a_repeat(incidents: &[Incident], shown: Shown) -> bool {
    let place = |incident: &Incident| {
        let Incident::Lose { round, from, to } = *incident else { return None };
        Some((from, to, shown.player.now().journal().step_at(round)?.start))
    };
    matches!(incidents, [.., before, last] if place(last).is_some() && place(before) == place(last))
}

/// For the selected nodes.
pub fn outages(ui: &mut Ui, commands: &mut Commands) {
    ui.add_enabled_ui(commands.is_enabled(&EditCommand::Crash.into()), |ui| {
        ui.horizontal_wrapped(|ui| {
            let tip = "It neither sends nor hears from this round on";
            widgets::button(ui, commands, "Crash it", tip, EditCommand::Crash);
            let tip = "From this round to the end of the protocol's step; What if has the end";
            widgets::button(ui, commands, "Turn its radio off", tip, EditCommand::TurnRadioOff);
        });
    });
}

pub fn models(ui: &mut Ui, commands: &mut Commands) {
    let tip = "In place of SINR: a listener hears when exactly one of its neighbours transmits";
    widgets::checkbox(ui, commands, tip, EditCommand::ToggleGraphModel);
    let layer = Layer::Disagreements;
    widgets::checkbox(ui, commands, layer.words().1, ViewCommand::ToggleLayer(layer));
}

/// The first of each kind in this round.
fn disagreements(ui: &mut Ui, snapshot: &Snapshot, commands: &mut Commands) {
    let (run, network, all) = (&*snapshot.run, snapshot.network(), snapshot.disagreements());
    if all.is_empty() {
        let why: &str = match run.transmitters().len() {
            0 | 1 => "They can differ only if several nodes transmit.",
            _ => "Each node in range of a sender fares the same in both.",
        };
        widgets::aside(ui, format!("They agree in this round. {why}"));
    }
    for kind in [Disagreement::Capture, Disagreement::FarInterference] {
        let Some(&(link, _)) = all.iter().find(|one| one.1 == kind) else { continue };
        let account = Account::of(run, link);
        let text =
            format!("{} {}", account.tell(network), account.other_model().unwrap_or_default());
        ui.add(GlossaryText::new(&text, style::SMALL));
        let [sender, listener] = [link.sender, link.listener].map(|node| network.label(node));
        let more = ui.link(
            egui::RichText::new(format!("See what node {listener} hears")).size(style::SMALL),
        );
        commands.extend(more.clicked().then(|| CanvasCommand::AskWhy { sender, listener }.into()));
    }
}

fn listed(ui: &mut Ui, index: usize, incident: Incident, commands: &mut Commands) {
    let Some(round) = incident.round() else { return };
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::icon_button(ui, commands, Icon::Close, "", Edit::SetIncident(index, None));
            ui.with_layout(Layout::top_down(Align::Min), |ui| {
                let text = egui::RichText::new(capitalised(&incident.to_string()) + ".");
                let label =
                    Label::new(text.color(style::theme(ui).accent)).wrap().sense(Sense::CLICK);
                if ui.add(label).on_hover_text("Go to that round").clicked() {
                    commands.push(RunCommand::Seek(round).into());
                }
            });
        });
    });
    if let Incident::RadioOff { node, from, mut to } = incident {
        let field = Number::new("Off up to round", "The last round with no radio", &mut to);
        if field.range(from..=Round::MAX).speed(0.5).format(grouped).show(ui, commands).changed() {
            commands
                .push(Edit::SetIncident(index, Some(Incident::RadioOff { node, from, to })).into());
        }
    }
}

fn random_loss(ui: &mut Ui, scenario: &Scenario, commands: &mut Commands) {
    let found =
        scenario.incidents.iter().enumerate().find_map(|(index, incident)| match *incident {
            Incident::RandomLoss { rate, seed } => Some((index, 100.0 * rate, seed)),
            _ => None,
        });
    let (index, mut percent, mut seed) = found.unwrap_or((scenario.incidents.len(), 0.0, 0));
    let field =
        Number::new("Random loss, %", "The chance that any one reception is lost", &mut percent);
    let mut has_changed = field.range(0.0..=100.0).format(rounded).show(ui, commands).changed();
    if found.is_some() {
        let field =
            Number::new("Seed of the losses", "The same seed gives the same losses", &mut seed);
        has_changed |= field.show(ui, commands).changed();
    }
    if has_changed {
        let loss = (percent > 0.0).then_some(Incident::RandomLoss { rate: percent / 100.0, seed });
        commands.push(Edit::SetIncident(index, loss).into());
    }
}

fn printed_rules(ui: &mut Ui, scenario: &Scenario, commands: &mut Commands) {
    let (possible, mut rules) = (scenario.protocol.printed_rules(), scenario.constants.as_printed);
    // A rule that is on stays in view, so that it can be turned off under any protocol.
    let mut offer = |applies: bool, rule: &mut bool, name: &str, tip: &str| {
        if applies || *rule {
            ui.checkbox(rule, format!("The paper's own {name} rule")).on_hover_text(tip);
        }
    };
    let tip = "A source retires on hearing any smaller label, which may never have heard it";
    offer(possible.retire, &mut rules.retire, "retire", tip);
    let tip = "A check that gets no reply is skipped, and its token goes on";
    offer(possible.check, &mut rules.check, "check", tip);
    let tip = "D + 2k iterations, in which a node may pass on at once what it has just heard";
    offer(possible.push, &mut rules.push, "Push", tip);
    let mut constants = Constants { as_printed: rules, ..scenario.constants };
    if constants
        .without
        .name()
        .is_some_and(|part| ui.button(format!("Put the {part} back")).clicked())
    {
        constants.without = Without::Nothing;
    }
    commands
        .extend((constants != scenario.constants).then(|| Edit::SetConstants(constants).into()));
}
