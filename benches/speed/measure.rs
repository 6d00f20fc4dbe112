use std::time::Instant;

use crate::scenario::generate::{Recipe, Shape};
use crate::scenario::{Loaded, Overrides};
use crate::sim::protocols::Entry;

/// Uniform, of mean degree 12, with eight rumours and safe constants.
pub fn uniform(nodes: usize, protocol: &'static Entry, alpha: f64) -> Loaded {
    let mut overrides = Overrides::default();
    (overrides.settings.protocol, overrides.settings.alpha) = (Some(protocol), Some(alpha));
    Recipe { shape: Shape::Uniform, nodes, seed: 1, rumours: 8 }
        .generate(&overrides)
        .expect("a valid recipe")
}

pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let began = Instant::now();
    std::hint::black_box(work());
    began.elapsed().as_secs_f64()
}

/// The least of several timings, since other work on the machine only ever adds to one.
pub fn best_of<T>(repeats: usize, mut work: impl FnMut() -> T) -> f64 {
    (0..repeats).map(|_| seconds(&mut work)).fold(f64::INFINITY, f64::min)
}

/// The process's peak memory since the last call, in MiB. Only Linux says.
pub fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .trim()
        .strip_suffix(" kB")?
        .parse()
        .ok()?;
    // SAFETY: it only hands back what was freed, which would count towards the next peak.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::malloc_trim(0);
    }
    std::fs::write("/proc/self/clear_refs", "5").ok()?;
    Some(kibibytes / 1024.0)
}

pub fn at_most(what: &str, measured: f64, target: f64, unit: &str) {
    report(what, measured, &format!("at most {target}"), unit, measured <= target);
}

pub fn at_least(what: &str, measured: f64, target: f64, unit: &str) {
    report(what, measured, &format!("at least {target}"), unit, measured >= target);
}

fn report(what: &str, measured: f64, target: &str, unit: &str, is_met: bool) {
    println!(
        "{what:66} {measured:9.2} {unit:4} {target:13} {}",
        if is_met { "met" } else { "MISSED" }
    );
}
