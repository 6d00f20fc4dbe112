//! Any text as source for pdflatex. It uses only what every LaTeX has: the first font encoding,
//! and mathematics.

use std::collections::BTreeSet;

const MOST_LETTERS_NAMED: usize = 20;

/// Remembers the letters that it could not write.
#[derive(Default)]
pub struct Escaper {
    unwritable: BTreeSet<char>,
}

impl Escaper {
    pub fn escaped(&mut self, text: &str) -> String {
        text.chars().map(|letter| self.escape(letter)).collect()
    }

    /// `subject` is as in "the figure shows".
    pub fn notice(&self, subject: &str) -> Option<String> {
        let letters: String = self.unwritable.iter().take(MOST_LETTERS_NAMED).collect();
        (!letters.is_empty())
            .then(|| format!("pdflatex cannot set {letters}, so {subject} their Unicode numbers"))
    }

    pub fn escape(&mut self, letter: char) -> String {
        match letter {
            // `\$` would need a font that a small LaTeX has to generate first.
            '$' => "\\char36{}".to_owned(),
            '#' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
            '\\' => "\\textbackslash{}".to_owned(),
            '<' | '>' | '|' => format!("${letter}$"),
            '"' | '^' | '~' => format!("{{\\ttfamily\\mdseries\\char{}}}", u32::from(letter)),
            // Braces keep these from joining into dashes and other ligatures.
            '-' | '`' | '\'' => format!("{{{letter}}}{{}}"),
            ' '..='~' => letter.to_string(),
            '\u{a0}' | '\u{202f}' => "~".to_owned(),
            _ if letter.is_control() || letter.is_whitespace() => " ".to_owned(),
            'À'..='ž' if !"Ð×Þð÷þĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(letter) => {
                letter.to_string()
            }
            _ => symbol(letter).unwrap_or_else(|| {
                self.unwritable.insert(letter);
                format!("[U+{:04X}]", u32::from(letter))
            }),
        }
    }
}

fn symbol(letter: char) -> Option<String> {
    let among =
        |table: &[(char, &'static str)]| table.iter().find(|row| row.0 == letter).map(|row| row.1);
    let script =
        |letters: &str| letters.chars().zip(SCRIPTED.chars()).find(|pair| pair.0 == letter);
    (among(TEXT).map(str::to_owned))
        .or_else(|| among(MATHEMATICS).map(|formula| format!("${formula}$")))
        .or_else(|| script(SUPERSCRIPTS).map(|(_, plain)| format!("$^{plain}$")))
        .or_else(|| script(SUBSCRIPTS).map(|(_, plain)| format!("$_{plain}$")))
}

const SCRIPTED: &str = "0123456789+-=()ni";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢ";

#[rustfmt::skip]
const TEXT: &[(char, &str)] = &[
    ('…', "\\dots{}"), ('“', "``{}"), ('”', "''{}"), ('‘', "`{}"), ('’', "'{}"), ('„', ",,"),
    ('–', "--{}"), ('—', "---{}"), ('¡', "!`{}"), ('¿', "?`{}"), ('\u{ad}', "\\-"), ('ο', "o"),
    ('■', "\\rule{1.1ex}{1.1ex}"),
];

#[rustfmt::skip]
const MATHEMATICS: &[(char, &str)] = &[
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"),
    ('ζ', r"\zeta"), ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"),
    ('λ', r"\lambda"), ('μ', r"\mu"), ('µ', r"\mu"), ('ν', r"\nu"), ('ξ', r"\xi"), ('π', r"\pi"),
    ('ρ', r"\rho"), ('σ', r"\sigma"), ('ς', r"\varsigma"), ('τ', r"\tau"), ('υ', r"\upsilon"),
    ('φ', r"\varphi"), ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"), ('ϵ', r"\epsilon"),
    ('Γ', r"\Gamma"), ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"), ('Ξ', r"\Xi"),
    ('Π', r"\Pi"), ('Σ', r"\Sigma"), ('Φ', r"\Phi"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"),
    ('−', r"-"), ('×', r"\times"), ('÷', r"\div"), ('±', r"\pm"), ('·', r"\cdot"), ('⋅', r"\cdot"),
    ('≤', r"\leq"), ('≥', r"\geq"), ('≠', r"\neq"), ('≈', r"\approx"), ('≡', r"\equiv"),
    ('≪', r"\ll"), ('≫', r"\gg"), ('∝', r"\propto"), ('√', r"\surd"), ('∞', r"\infty"),
    ('∑', r"\Sigma"), ('∏', r"\Pi"), ('∈', r"\in"), ('∉', r"\notin"), ('⊂', r"\subset"),
    ('⊆', r"\subseteq"), ('∪', r"\cup"), ('∩', r"\cap"), ('∅', r"\emptyset"), ('∀', r"\forall"),
    ('∃', r"\exists"), ('¬', r"\neg"), ('∧', r"\wedge"), ('∨', r"\vee"), ('ℓ', r"\ell"),
    ('⌈', r"\lceil"), ('⌉', r"\rceil"), ('⌊', r"\lfloor"), ('⌋', r"\rfloor"), ('⟨', r"\langle"),
    ('⟩', r"\rangle"), ('→', r"\rightarrow"), ('←', r"\leftarrow"), ('↔', r"\leftrightarrow"),
    ('↑', r"\uparrow"), ('↓', r"\downarrow"), ('⇒', r"\Rightarrow"), ('⇔', r"\Leftrightarrow"),
    ('°', r"^\circ"), ('′', r"'"), ('•', r"\bullet"), ('§', r"\mathsection"), ('½', r"\frac12"),
];
