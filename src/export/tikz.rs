//! A figure as a LaTeX document with one TikZ picture, for pdflatex.

use std::io::{self, Write};

use ecolor::Color32;
use emath::{Align, Pos2};

use super::figure::Figure;
use super::latex::Escaper;
use crate::scene::shape::{Shape, Stroke};
use crate::scene::typeface;
use crate::words::counted;

/// Big points to one of the figure's points, which makes a 960-point figure 17 cm wide.
const SCALE: f32 = 0.5;
/// Like shapes share a path, up to this many, so that a large network fits in TeX's memory.
const MOST_IN_A_PATH: usize = 100;

/// pdflatex holds a whole picture in its 5 million words of memory, and has this many to spare.
pub const SPARE_WORDS: usize = 4_250_000;
const WORDS_FOR_A_PATH: usize = 130;

const PREAMBLE: &str = r"\IfFileExists{standalone.cls}{\documentclass{standalone}}{\documentclass{article}
\usepackage[papersize={WIDTHbp,HEIGHTbp},margin=0pt]{geometry}\pagestyle{empty}\topskip0pt\parindent0pt}
\usepackage{fix-cm}
\usepackage{tikz}
\begin{document}%";

pub fn write(figure: &Figure, out: &mut impl Write, notices: &mut Vec<String>) -> io::Result<()> {
    let page = figure.size * SCALE;
    writeln!(
        out,
        "{}",
        PREAMBLE
            .replace("WIDTH", &format!("{:.0}", page.x + 1.0))
            .replace("HEIGHT", &format!("{:.0}", page.y + 1.0))
    )?;
    let mut escaper = Escaper::default();
    let words = picture(figure, SCALE, &mut escaper, out)?;
    if words > SPARE_WORDS {
        notices.push(format!(
            "the figure has {}, which may be more than pdflatex has memory for; compile it \
             with lualatex, hide some layers, or export PDF, SVG or PNG",
            counted(figure.sketch.shapes.len(), "shape")
        ));
    }
    notices.extend(escaper.notice("the figure shows"));
    writeln!(out, "\\end{{document}}")
}

/// `scale` is in big points. Returns the words of TeX's memory that it takes.
pub fn picture(
    figure: &Figure,
    scale: f32,
    escaper: &mut Escaper,
    out: &mut impl Write,
) -> io::Result<usize> {
    writeln!(out, "\\begin{{tikzpicture}}[x={scale}bp, y=-{scale}bp, inner sep=0pt]")?;
    let (corner, ground) = (point(figure.size.to_pos2()), paint("fill", figure.ground));
    writeln!(out, "\\clip (0,0) rectangle {corner};\n\\path[{ground}] (0,0) rectangle {corner};")?;
    let paths: Vec<(String, String)> =
        figure.sketch.shapes.iter().map(|shape| path(shape, scale, escaper)).collect();
    // Overlaps within one path would not add up their opacity, nor hide each other's outlines.
    let can_share = |a: &(String, String), b: &(String, String)| {
        a.0 == b.0 && !(a.0.contains("fill") && (a.0.contains("draw") || a.0.contains("opacity")))
    };
    let mut words: usize = figure.sketch.shapes.iter().map(words_for).sum();
    for alike in paths.chunk_by(can_share).flat_map(|alike| alike.chunks(MOST_IN_A_PATH)) {
        words += WORDS_FOR_A_PATH;
        let outlines: Vec<&str> = alike.iter().map(|path| path.1.as_str()).collect();
        writeln!(out, "\\path[{}] {};", alike[0].0, outlines.join("\n  "))?;
    }
    writeln!(out, "\\end{{tikzpicture}}%")?;
    Ok(words)
}

/// Measured by filling TeX Live 2022's memory with one kind of shape at a time. Near the
/// limit, the sum is up to 6% too high.
fn words_for(shape: &Shape) -> usize {
    const POINT: usize = 31;
    match shape {
        Shape::Line { .. } => 2 * POINT,
        Shape::Curve { points, .. } | Shape::Polygon { corners: points, .. } => {
            points.len() * POINT
        }
        Shape::Rect { rounding, .. } if *rounding <= 0.0 => 6 * POINT,
        Shape::Circle { .. } | Shape::Rect { .. } => 375,
        Shape::Text { text, .. } => 335 + text.len(),
    }
}

/// The options and the outline.
fn path(shape: &Shape, scale: f32, escaper: &mut Escaper) -> (String, String) {
    let options = |fill: Color32, stroke: Stroke| options(fill, stroke, scale);
    let joined =
        |points: &[Pos2]| points.iter().map(|&at| point(at)).collect::<Vec<String>>().join(" -- ");
    match *shape {
        Shape::Line { ends, stroke } => (options(Color32::TRANSPARENT, stroke), joined(&ends)),
        Shape::Curve { ref points, stroke } => {
            (options(Color32::TRANSPARENT, stroke), joined(points))
        }
        Shape::Polygon { ref corners, fill, stroke } => {
            (options(fill, stroke), joined(corners) + " -- cycle")
        }
        Shape::Circle { centre, radius, fill, stroke } => (
            options(fill, stroke),
            format!("{} circle[radius={:.2}bp]", point(centre), radius * scale),
        ),
        Shape::Rect { rect, rounding, fill, stroke } => {
            let corners = if rounding > 0.0 {
                format!(", rounded corners={:.2}bp", rounding * scale)
            } else {
                String::new()
            };
            (
                options(fill, stroke) + corners.as_str(),
                format!("{} rectangle {}", point(rect.min), point(rect.max)),
            )
        }
        Shape::Text { at, ref text, style } => {
            let anchor = match style.align {
                Align::Min => "base west",
                Align::Center => "base",
                Align::Max => "base east",
            };
            let (size, series) = (style.size * scale, if style.bold { "\\bfseries" } else { "" });
            let font =
                format!("font=\\sffamily{series}\\fontsize{{{size:.1}}}{{{size:.1}}}\\selectfont");
            let baseline = point(at + emath::vec2(0.0, typeface::BASELINE_DROP * style.size));
            (
                format!("{}, {font}", paint("text", style.colour)),
                format!("{baseline} node[anchor={anchor}] {{{}}}", escaper.escaped(text)),
            )
        }
    }
}

fn point(at: Pos2) -> String {
    format!("({:.1},{:.1})", at.x, at.y)
}

fn options(fill: Color32, stroke: Stroke, scale: f32) -> String {
    let mut options: Vec<String> = Vec::from_iter((fill.a() > 0).then(|| paint("fill", fill)));
    if stroke.width > 0.0 {
        options.extend([
            paint("draw", stroke.colour),
            format!("line width={:.2}bp", stroke.width * scale),
        ]);
        options.extend(
            stroke.dash.map(|dash| format!("dash pattern=on {0:.2}bp off {0:.2}bp", dash * scale)),
        );
    }
    options.join(", ")
}

fn paint(key: &str, colour: Color32) -> String {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    let opacity = if alpha < u8::MAX {
        format!(", {key} opacity={:.3}", f32::from(alpha) / 255.0)
    } else {
        String::new()
    };
    format!("{key}={{rgb,255:red,{red};green,{green};blue,{blue}}}{opacity}")
}
