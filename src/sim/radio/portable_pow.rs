//! Comparisons of powers that come out the same on every platform.

/// As a share of what is compared: far more than two platforms' sums of powers can differ by.
const CLOSE: f64 = 1e-9;

pub type Pow = fn(f64, f64) -> f64;

/// Whether `margin`, a difference of two amounts of about `size`, is at least 0.
///
/// The platform's `powf` is quicker, but its last bit differs between platforms. So `libm` decides
/// whenever the margin is close to 0.
#[inline]
pub fn is_enough(size: f64, margin: impl Fn(Pow) -> f64) -> bool {
    let quick = margin(quick_pow);
    (if quick.abs() > CLOSE * size { quick } else { margin(libm::pow) }) >= 0.0
}

/// The least whole number that is not below `amount`. `libm` decides whenever that is a close call.
pub fn rounded_up(amount: impl Fn(Pow) -> f64) -> u64 {
    let quick = amount(quick_pow);
    let is_close = (quick - quick.round()).abs() <= CLOSE * quick;
    (if is_close { amount(libm::pow) } else { quick }).ceil() as u64
}

/// The usual α = 3 needs only a root.
fn quick_pow(base: f64, exponent: f64) -> f64 {
    if exponent == 1.5 { base * base.sqrt() } else { base.powf(exponent) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tie_is_decided_by_libm_whatever_the_platform_makes_of_it() {
        for base in (1..2_000).map(|step| f64::from(step) / 777.0) {
            for exponent in [1.35, 1.5] {
                let power = libm::pow(base, exponent);
                assert!(is_enough(power, |pow| pow(base, exponent) - power));
                assert!(!is_enough(power, |pow| pow(base, exponent) - power.next_up()));
            }
        }
    }
}
