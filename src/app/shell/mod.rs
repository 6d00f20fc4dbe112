//! Ties the features into one window: menus, keys and layout, and the commands that concern several.

mod arrangement;
mod blank;
pub mod commands;
mod files;
pub mod frame;
mod glossary;
mod key_sheet;
mod keys;
pub mod launch;
mod memory;
mod menu_bar;
pub mod menus;
mod open;
mod panel;
mod reload;
mod routing;
mod save;
mod screen_reader;
mod share;
pub mod state;
mod story_panel;
mod switches;
mod theorem;
mod typeahead;
mod window;
