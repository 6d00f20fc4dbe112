//! In place of a legend: each mark's name, once, beside an instance of it.

use emath::{Align, Align2, Rect, vec2};

use super::keys::{Instance, Key};
use super::shape::{Shape, Sketch, Stroke, TextStyle};
use super::{DrawContext, legend, typeface};

const TEXT_SIZE: f32 = 12.5;

/// The room that each text among `shapes` takes.
pub fn texts(shapes: &[Shape]) -> Vec<Rect> {
    let room = |shape: &Shape| {
        let Shape::Text { at, text, style } = shape else { return None };
        let size = vec2(typeface::width(text, style.size, style.bold), style.size);
        Some(Align2([style.align, Align::Center]).anchor_size(*at, size))
    };
    shapes.iter().filter_map(room).collect()
}

/// A name is left out rather than cover any of the `texts`.
pub fn draw(ctx: &DrawContext, mut texts: Vec<Rect>, sketch: &mut Sketch) {
    let (theme, mut placer) = (ctx.theme, ctx.placer.borrow_mut());
    let mut plates = Sketch::default();
    // This round's marks come last in a legend, and get their places first.
    for (key, instances) in legend::entries(ctx).into_iter().rev() {
        let name = |instance: &Instance| legend::name(ctx, key, instance.number);
        let size = |instance: &Instance| {
            vec2(typeface::width(&name(instance), TEXT_SIZE, false) + 10.0, 1.45 * TEXT_SIZE)
        };
        let Some((instance, plate)) = placer.callout(&instances, size, &texts) else { continue };
        texts.push(plate);
        // A remark on the whole picture points at nothing.
        if key != Key::Sample {
            placer.tie(
                plate,
                instance.at,
                instance.radius,
                Stroke::solid(1.0, theme.soft_ink),
                sketch,
            );
        }
        plates.rect(plate, 4.0, theme.ground, Stroke::solid(1.0, theme.border));
        let style = TextStyle { bold: false, ..TextStyle::centred(TEXT_SIZE, theme.soft_ink) };
        plates.text(plate.center(), name(&instance), style);
    }
    sketch.shapes.append(&mut plates.shapes);
}
