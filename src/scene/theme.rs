//! Every colour, by name. The hues follow Okabe and Ito's colour-blind-safe set, and nothing
//! depends on colour alone.

use ecolor::Color32;

use crate::sim::Label;

#[derive(Debug, PartialEq, Eq)]
pub struct Theme {
    pub dark: bool,
    pub ground: Color32,
    pub panel: Color32,
    /// Controls and cards on a panel.
    pub raised: Color32,
    pub border: Color32,
    pub ink: Color32,
    pub soft_ink: Color32,
    pub faint_ink: Color32,
    pub accent: Color32,
    pub grid: Color32,
    /// Where the nodes do not know the grid.
    pub quiet_grid: Color32,
    /// A box with a node in it.
    pub occupied: Color32,
    pub link: Color32,
    pub body: Color32,
    /// A transmitter's body; `on_signal` is the text on it.
    pub signal: Color32,
    pub on_signal: Color32,
    pub reception: Color32,
    pub failure: Color32,
    /// Holding every rumour, and success of any kind.
    pub rumour: Color32,
    /// Single rumours take these in turn.
    pub rumours: [Color32; 6],
    pub backbone: Color32,
    pub message_tree: Color32,
    pub candidate: Color32,
    /// The boxes whose turn it is.
    pub turn: Color32,
    pub turn_ink: Color32,
    pub tokens: [Color32; 6],
}

const fn rgb(hex: u32) -> Color32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

impl Theme {
    pub const LIGHT: Self = Self {
        dark: false,
        ground: rgb(0xffffff),
        panel: rgb(0xf6f7f9),
        raised: rgb(0xe8ebf0),
        border: rgb(0xd9dde4),
        ink: rgb(0x1b2230),
        soft_ink: rgb(0x586274),
        faint_ink: rgb(0x8892a3),
        accent: rgb(0x1668c4),
        grid: rgb(0x9aa6ba),
        quiet_grid: rgb(0xe4e8ee),
        occupied: rgb(0xedf0f6),
        link: rgb(0xbcc4d1),
        body: rgb(0xfafbfd),
        signal: rgb(0xffb81f),
        on_signal: rgb(0x1b2230),
        reception: rgb(0xd67700),
        failure: rgb(0xc9261e),
        rumour: rgb(0x008a63),
        rumours: [
            rgb(0x8f35c9),
            rgb(0x0089ad),
            rgb(0xd62f7f),
            rgb(0x738000),
            rgb(0x25379b),
            rgb(0x8c4a1f),
        ],
        backbone: rgb(0x1668c4),
        message_tree: rgb(0xbf4a93),
        candidate: rgb(0x5b3fa8),
        turn: rgb(0x2b9fd0),
        turn_ink: rgb(0x14719a),
        tokens: [
            rgb(0x1668c4),
            rgb(0xbf4a93),
            rgb(0x6b7a12),
            rgb(0x5b3fa8),
            rgb(0x0a8496),
            rgb(0x8a5632),
        ],
    };

    pub const DARK: Self = Self {
        dark: true,
        ground: rgb(0x10141b),
        panel: rgb(0x191e28),
        raised: rgb(0x29303e),
        border: rgb(0x2f3746),
        ink: rgb(0xe9edf4),
        soft_ink: rgb(0xa3adbf),
        faint_ink: rgb(0x717c90),
        accent: rgb(0x62aef7),
        grid: rgb(0x525e76),
        quiet_grid: rgb(0x222936),
        occupied: rgb(0x1d2431),
        link: rgb(0x414b5e),
        body: rgb(0x2a3140),
        signal: rgb(0xffc233),
        on_signal: rgb(0x10141b),
        reception: rgb(0xffc233),
        failure: rgb(0xff6b5e),
        rumour: rgb(0x35cf9f),
        rumours: [
            rgb(0xcb8cff),
            rgb(0x4fd2f2),
            rgb(0xff7fb6),
            rgb(0xc9d64a),
            rgb(0x8c9dff),
            rgb(0xdba070),
        ],
        backbone: rgb(0x62aef7),
        message_tree: rgb(0xee8cc6),
        candidate: rgb(0xa993f5),
        turn: rgb(0x56b4e9),
        turn_ink: rgb(0x7cc6f0),
        tokens: [
            rgb(0x62aef7),
            rgb(0xee8cc6),
            rgb(0xbcd05a),
            rgb(0xa993f5),
            rgb(0x6fdbe8),
            rgb(0xd6a583),
        ],
    };

    /// Behind what is selected, on a panel.
    pub fn selected(&self) -> Color32 {
        self.panel.lerp_to_gamma(self.accent, 0.2)
    }

    /// Behind what happens in this round, on a panel.
    pub fn lit(&self) -> Color32 {
        self.panel.lerp_to_gamma(self.signal, 0.3)
    }

    /// A mark's colour, which fades unless the mark is in use.
    pub fn faded_unless(&self, is_used: bool, colour: Color32) -> Color32 {
        if is_used { colour } else { self.wash(colour, 0.25) }
    }

    /// A reception that changes nothing.
    pub fn overheard(&self) -> Color32 {
        self.reception.gamma_multiply(0.33)
    }

    /// `colour` thinned with the ground, yet opaque.
    pub fn wash(&self, colour: Color32, strength: f32) -> Color32 {
        self.ground.lerp_to_gamma(colour, strength)
    }
}

/// A token's colour follows its issuer's rank among the sources, so it is the same all run long.
pub fn token_colour(sources: &[Label], token: Label, theme: &Theme) -> Color32 {
    theme.tokens[sources.partition_point(|&source| source < token) % theme.tokens.len()]
}
