//! A figure as SVG. Text stays text.

use std::io::{self, Write};

use ecolor::Color32;
use emath::{Align, Pos2};

use super::figure::Figure;
use crate::scene::shape::{Shape, Stroke};
use crate::scene::typeface;

pub fn write(figure: &Figure, out: &mut impl Write) -> io::Result<()> {
    let ([width, height], size) = (figure.pixels(), figure.size);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {} {}" font-family="Inter, Helvetica, Arial, sans-serif">"#,
        size.x, size.y
    )?;
    writeln!(out, "<title>{}</title>", escaped(&figure.title))?;
    writeln!(
        out,
        r#"<rect width="{}" height="{}"{}/>"#,
        size.x,
        size.y,
        paint("fill", figure.ground)
    )?;
    for shape in &figure.sketch.shapes {
        writeln!(out, "{}", element(shape))?;
    }
    writeln!(out, "</svg>")
}

fn element(shape: &Shape) -> String {
    let list = |points: &[Pos2]| {
        points
            .iter()
            .map(|at| format!("{:.2},{:.2}", at.x, at.y))
            .collect::<Vec<String>>()
            .join(" ")
    };
    let style =
        |fill: Color32, stroke: Stroke| paint("fill", fill) + stroke_attributes(stroke).as_str();
    match *shape {
        Shape::Line { ends: [from, to], stroke } => {
            format!(
                r#"<line x1="{:.2}" y1="{:.2}" x2="{:.2}" y2="{:.2}"{}/>"#,
                from.x,
                from.y,
                to.x,
                to.y,
                stroke_attributes(stroke)
            )
        }
        Shape::Curve { ref points, stroke } => {
            format!(
                r#"<polyline points="{}"{}/>"#,
                list(points),
                style(Color32::TRANSPARENT, stroke)
            )
        }
        Shape::Polygon { ref corners, fill, stroke } => {
            format!(r#"<polygon points="{}"{}/>"#, list(corners), style(fill, stroke))
        }
        Shape::Circle { centre, radius, fill, stroke } => {
            format!(
                r#"<circle cx="{:.2}" cy="{:.2}" r="{radius:.2}"{}/>"#,
                centre.x,
                centre.y,
                style(fill, stroke)
            )
        }
        Shape::Rect { rect, rounding, fill, stroke } => format!(
            r#"<rect x="{:.2}" y="{:.2}" width="{:.2}" height="{:.2}" rx="{rounding:.2}"{}/>"#,
            rect.left(),
            rect.top(),
            rect.width(),
            rect.height(),
            style(fill, stroke)
        ),
        Shape::Text { at, ref text, style } => {
            let anchor = match style.align {
                Align::Min => "start",
                Align::Center => "middle",
                Align::Max => "end",
            };
            format!(
                r#"<text x="{:.2}" y="{:.2}" font-size="{:.1}" font-weight="{}" text-anchor="{anchor}"{}>{}</text>"#,
                at.x,
                at.y + typeface::BASELINE_DROP * style.size,
                style.size,
                if style.bold { 600 } else { 400 },
                paint("fill", style.colour),
                escaped(text)
            )
        }
    }
}

fn paint(attribute: &str, colour: Color32) -> String {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    let solid = format!(r##" {attribute}="#{red:02x}{green:02x}{blue:02x}""##);
    match alpha {
        0 => format!(r#" {attribute}="none""#),
        u8::MAX => solid,
        _ => format!(r#"{solid} {attribute}-opacity="{:.3}""#, f32::from(alpha) / 255.0),
    }
}

fn stroke_attributes(stroke: Stroke) -> String {
    if stroke.width == 0.0 {
        return String::new();
    }
    let dashes =
        stroke.dash.map(|dash| format!(r#" stroke-dasharray="{dash:.2}""#)).unwrap_or_default();
    format!(r#"{} stroke-width="{:.2}"{dashes}"#, paint("stroke", stroke.colour), stroke.width)
}

/// XML has no way at all to write most control characters.
fn escaped(text: &str) -> String {
    let is_writable =
        |letter: char| !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}');
    let writable: String =
        text.chars().map(|letter| if is_writable(letter) { letter } else { ' ' }).collect();
    quick_xml::escape::escape(writable).into_owned()
}
