//! Dresses egui in the scene's typeface and colours.

use std::sync::Arc;

use egui::epaint::text::VariationCoords;
use egui::{
    Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, FontTweak, Stroke, Style,
    TextStyle, Ui, vec2,
};

use crate::app::platform::shell::IS_PAGE;
pub use crate::scene::typeface::{BODY, SMALL};
use crate::scene::{Theme, typeface};

pub const LARGE: f32 = 15.0;
pub const HEADING: f32 = 17.0;
pub const CONTROL_HEIGHT: f32 = 22.0;
pub const ROUNDING: u8 = 6;

const BOLD: &str = "bold";
const ITALIC: &str = "italic";
const BOLD_ITALIC: &str = "bold italic";

pub fn font(size: f32, bold: bool) -> FontId {
    FontId::new(size, if bold { FontFamily::Name(BOLD.into()) } else { FontFamily::Proportional })
}

pub fn italic(size: f32, bold: bool) -> FontId {
    FontId::new(size, FontFamily::Name(if bold { BOLD_ITALIC } else { ITALIC }.into()))
}

pub fn theme_of(theme: egui::Theme) -> &'static Theme {
    if theme == egui::Theme::Dark { &Theme::DARK } else { &Theme::LIGHT }
}

/// The colours in force.
pub fn theme(ui: &Ui) -> &'static Theme {
    theme_of(ui.ctx().theme())
}

pub fn install(context: &Context) {
    context.set_fonts(fonts());
    context.options_mut(|options| {
        options.fallback_theme = egui::Theme::Light;
        // The interface size is a remembered setting.
        options.zoom_with_keyboard = false;
        // A drag is no click, and must take the keyboard from a field too.
        options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses;
    });
    for theme in [egui::Theme::Light, egui::Theme::Dark] {
        context.style_mut_of(theme, |style| dress(style, theme_of(theme)));
    }
}

/// Once a frame. A page's first frames draw the story's letters ahead, one style each, or the first
/// step of a run would have to draw them all.
pub fn warm_up(context: &Context) {
    const SIZES: [f32; 5] = [SMALL, SMALL + 0.5, BODY - 0.5, LARGE, HEADING];
    const LETTERS: &str = "abcdefghiklmnoprstuvwy 0123456789,.";
    let Some(turn) = (context.cumulative_frame_nr() as usize).checked_sub(2) else { return };
    if let Some(&size) = SIZES.get(turn / 2).filter(|_| IS_PAGE) {
        // Each letter is drawn anew for each quarter of a pixel at which it can stand.
        let (text, id) = (LETTERS.repeat(6), font(size, turn % 2 == 1));
        context.fonts_mut(|fonts| fonts.layout_no_wrap(text, id, egui::Color32::BLACK));
        context.request_repaint();
    }
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    for (name, file, weight, id) in [
        ("regular", typeface::FONT, typeface::REGULAR_WEIGHT, font(BODY, false)),
        (BOLD, typeface::FONT, typeface::BOLD_WEIGHT, font(BODY, true)),
        (ITALIC, typeface::ITALIC_FONT, typeface::REGULAR_WEIGHT, italic(BODY, false)),
        (BOLD_ITALIC, typeface::ITALIC_FONT, typeface::BOLD_WEIGHT, italic(BODY, true)),
    ] {
        // The font has no hints of its own, and making them up is too slow for a page.
        let hinting: Option<bool> = Some(!IS_PAGE);
        let coords = VariationCoords::new([(b"wght", weight)]);
        let tweak = FontTweak { coords, hinting, ..FontTweak::default() };
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(file).tweak(tweak)));
        let faces = std::iter::once(name.to_owned()).chain(fallbacks.clone());
        fonts.families.insert(id.family, faces.collect());
    }
    fonts
}

fn dress(style: &mut Style, theme: &Theme) {
    style.text_styles.extend([
        (TextStyle::Small, font(SMALL, false)),
        (TextStyle::Body, font(BODY, false)),
        (TextStyle::Button, font(BODY, false)),
        (TextStyle::Heading, font(HEADING, true)),
    ]);
    style.spacing.item_spacing = vec2(8.0, 6.0);
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.interact_size = vec2(44.0, CONTROL_HEIGHT);
    style.spacing.extra_text_line_spacing = 2.0;
    style.spacing.scroll.kinetic.rubber_band = false;
    style.spacing.tooltip_width = 320.0;
    style.interaction.selectable_labels = false;

    let visuals = &mut style.visuals;
    visuals.panel_fill = theme.panel;
    visuals.window_fill = theme.panel;
    visuals.window_stroke = Stroke::new(1.0, theme.border);
    visuals.window_corner_radius = CornerRadius::same(10);
    visuals.extreme_bg_color = theme.ground;
    visuals.faint_bg_color = theme.panel.lerp_to_gamma(theme.raised, 0.5);
    visuals.weak_text_color = Some(theme.soft_ink);
    visuals.hyperlink_color = theme.accent;
    visuals.error_fg_color = theme.failure;
    visuals.selection.bg_fill = theme.selected();
    visuals.selection.stroke = Stroke::new(1.0, theme.accent);
    visuals.indent_has_left_vline = false;
    let hovered = theme.raised.lerp_to_gamma(theme.ink, 0.08);
    let widgets = &mut visuals.widgets;
    for (widget, fill, edge) in [
        (&mut widgets.noninteractive, theme.panel, theme.border),
        (&mut widgets.inactive, theme.raised, theme.border),
        (&mut widgets.hovered, hovered, theme.border),
        (&mut widgets.active, hovered, theme.accent),
        (&mut widgets.open, hovered, theme.border),
    ] {
        (widget.bg_fill, widget.weak_bg_fill) = (fill, fill);
        widget.bg_stroke = Stroke::new(1.0, edge);
        widget.fg_stroke.color = theme.ink;
        widget.corner_radius = CornerRadius::same(ROUNDING - 1);
        widget.expansion = 0.0;
    }
}
