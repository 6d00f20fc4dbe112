//! Icons, drawn so that they are sharp at any scale and need no font.

use egui::{Color32, Pos2, Rect, vec2};

use crate::scene::shape::{Shape, Sketch, Stroke};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Play,
    Pause,
    ToStart,
    ToEnd,
    Back,
    Forward,
    Up,
    Down,
    Pointer,
    Marquee,
    Plus,
    Minus,
    AddNode,
    DeleteNode,
    Rumour,
    Fit,
    Legend,
    Sliders,
    Close,
    Bin,
}

type Polyline = &'static [(f32, f32)];

impl Icon {
    /// About 16 points wide.
    pub fn sketch(self, centre: Pos2, colour: Color32) -> Sketch {
        let (lines, solids): (&[Polyline], &[Polyline]) = match self {
            Self::Play => (&[], &[&[(-4.5, -7.0), (7.0, 0.0), (-4.5, 7.0)]]),
            Self::Pause => (
                &[],
                &[
                    &[(-5.0, -6.0), (-1.5, -6.0), (-1.5, 6.0), (-5.0, 6.0)],
                    &[(1.5, -6.0), (5.0, -6.0), (5.0, 6.0), (1.5, 6.0)],
                ],
            ),
            Self::ToStart => {
                (&[&[(-5.0, -5.5), (-5.0, 5.5)]], &[&[(5.5, 5.5), (-3.5, 0.0), (5.5, -5.5)]])
            }
            Self::ToEnd => {
                (&[&[(5.0, -5.5), (5.0, 5.5)]], &[&[(-5.5, -5.5), (3.5, 0.0), (-5.5, 5.5)]])
            }
            Self::Back => (&[&[(2.5, -5.5), (-3.0, 0.0), (2.5, 5.5)]], &[]),
            Self::Forward => (&[&[(-2.5, -5.5), (3.0, 0.0), (-2.5, 5.5)]], &[]),
            Self::Up => (&[&[(-5.0, 2.5), (0.0, -2.5), (5.0, 2.5)]], &[]),
            Self::Down => (&[&[(-5.0, -2.5), (0.0, 2.5), (5.0, -2.5)]], &[]),
            Self::Pointer => {
                (&[&[(0.0, 1.0), (3.0, 7.0)]], &[&[(-4.0, -7.0), (5.5, 1.5), (-4.0, 5.5)]])
            }
            Self::Marquee => (&[], &[]),
            Self::Plus => (&[&[(-5.5, 0.0), (5.5, 0.0)], &[(0.0, -5.5), (0.0, 5.5)]], &[]),
            Self::Minus => (&[&[(-5.5, 0.0), (5.5, 0.0)]], &[]),
            Self::AddNode => (&[&[(-3.5, 0.0), (3.5, 0.0)], &[(0.0, -3.5), (0.0, 3.5)]], &[]),
            Self::DeleteNode => (&[&[(-2.8, -2.8), (2.8, 2.8)], &[(-2.8, 2.8), (2.8, -2.8)]], &[]),
            Self::Rumour => (&[], &[&[(0.0, -4.2), (4.2, 0.0), (0.0, 4.2), (-4.2, 0.0)]]),
            Self::Fit => (
                &[
                    &[(-6.0, -2.0), (-6.0, -6.0), (-2.0, -6.0)],
                    &[(2.0, -6.0), (6.0, -6.0), (6.0, -2.0)],
                    &[(6.0, 2.0), (6.0, 6.0), (2.0, 6.0)],
                    &[(-2.0, 6.0), (-6.0, 6.0), (-6.0, 2.0)],
                ],
                &[],
            ),
            Self::Legend => (
                &[&[(-1.0, -4.0), (7.0, -4.0)], &[(-1.0, 4.0), (7.0, 4.0)]],
                &[
                    &[(-7.5, -6.0), (-3.5, -6.0), (-3.5, -2.0), (-7.5, -2.0)],
                    &[(-5.5, 1.2), (-2.7, 4.0), (-5.5, 6.8), (-8.3, 4.0)],
                ],
            ),
            Self::Sliders => (&[&[(-7.0, -4.0), (7.0, -4.0)], &[(-7.0, 4.0), (7.0, 4.0)]], &[]),
            Self::Bin => (
                &[
                    &[(-6.0, -4.0), (6.0, -4.0)],
                    &[(-2.0, -6.5), (2.0, -6.5)],
                    &[(-4.5, -4.0), (-3.5, 6.0), (3.5, 6.0), (4.5, -4.0)],
                ],
                &[],
            ),
            Self::Close => (&[&[(-4.0, -4.0), (4.0, 4.0)], &[(-4.0, 4.0), (4.0, -4.0)]], &[]),
        };
        let place =
            |line: &Polyline| line.iter().map(|&(x, y)| centre + vec2(x, y)).collect::<Vec<Pos2>>();
        let stroke = Stroke::solid(1.7, colour);
        let mut sketch = Sketch::default();
        for points in lines.iter().map(place) {
            sketch.shapes.push(Shape::Curve { points, stroke });
        }
        for corners in solids.iter().map(place) {
            sketch.polygon(corners, colour, Stroke::NONE);
        }
        match self {
            Self::AddNode | Self::DeleteNode | Self::Rumour => {
                sketch.ring(centre, 7.5, Stroke::solid(1.4, colour))
            }
            Self::Marquee => {
                let corners = [(-6.5, -6.5), (6.5, -6.5), (6.5, 6.5), (-6.5, 6.5), (-6.5, -6.5)];
                let points = corners.map(|(x, y)| centre + vec2(x, y)).to_vec();
                sketch
                    .shapes
                    .push(Shape::Curve { points, stroke: Stroke { dash: Some(2.6), ..stroke } });
            }
            Self::Sliders => {
                for knob in [vec2(-2.5, -4.0), vec2(2.5, 4.0)] {
                    sketch.rect(
                        Rect::from_center_size(centre + knob, vec2(4.0, 6.5)),
                        1.0,
                        colour,
                        Stroke::NONE,
                    );
                }
            }
            _ => {}
        }
        sketch
    }
}
