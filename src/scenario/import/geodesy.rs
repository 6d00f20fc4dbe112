//! Latitude and longitude to metres, on the plane that touches the Earth at the nodes' centre.

use crate::sim::radio::geometry::Point;

/// The WGS 84 ellipsoid: metres, and its eccentricity squared.
const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;
/// The cosine of 20°. Further from the centre than that, the plane shortens distances by over 6%.
const LEAST_FLATNESS: f64 = 0.939_7;

type Vector = [f64; 3];

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// Straight up, at a longitude and latitude in degrees.
fn zenith(degrees: Point) -> Vector {
    let ((sin_lon, cos_lon), (sin_lat, cos_lat)) =
        (degrees.x.to_radians().sin_cos(), degrees.y.to_radians().sin_cos());
    [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat]
}

/// From the Earth's centre to the ground under `up`.
fn ground(up: Vector) -> Vector {
    let radius = EQUATORIAL_RADIUS / (1.0 - ECCENTRICITY_SQUARED * up[2] * up[2]).sqrt();
    [radius * up[0], radius * up[1], radius * (1.0 - ECCENTRICITY_SQUARED) * up[2]]
}

/// Each place is a longitude and a latitude. An error has the index of the place at fault.
pub fn project(places: &[Point]) -> Result<Vec<Point>, (usize, String)> {
    for (index, &Point { x, y }) in places.iter().enumerate() {
        if y.abs() > 90.0 || !(-180.0..=360.0).contains(&x) {
            return Err((index, format!("latitude {y} and longitude {x} are no place on Earth")));
        }
    }
    // Summing directions and not degrees keeps the 180th meridian from mattering.
    let sum = places
        .iter()
        .map(|&place| zenith(place))
        .fold([0.0; 3], |sum, up| [0, 1, 2].map(|axis| sum[axis] + up[axis]));
    let (longitude, latitude) =
        (sum[1].atan2(sum[0]).to_degrees(), sum[2].atan2(sum[0].hypot(sum[1])).to_degrees());
    let up = zenith(Point::new(longitude, latitude));
    let (east, north) =
        (zenith(Point::new(longitude + 90.0, 0.0)), zenith(Point::new(longitude, latitude + 90.0)));
    let flatten = |(index, &place): (usize, &Point)| {
        let own = zenith(place);
        if dot(own, up) < LEAST_FLATNESS {
            let cause =
                "the node is over 2,200 km from the others' centre, too far for a flat model";
            return Err((index, cause.to_owned()));
        }
        // To a tenth of a millimetre, which hides the last bits of the trigonometry.
        let along = |axis: Vector| {
            ((dot(ground(own), axis) - dot(ground(up), axis)) * 1e4).round() / 1e4 + 0.0
        };
        Ok(Point::new(along(east), along(north)))
    };
    places.iter().enumerate().map(flatten).collect()
}
