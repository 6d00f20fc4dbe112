//! The selectors of BTD's stage 1. The paper only shows that good ones exist; these are drawn by
//! a fixed hash, and select well but not surely.

use crate::sim::Label;

/// ⌈x·lg N⌉ rounds, in each of which a label transmits with probability 1/x.
///
/// The hash picks one round out of each block of x, so a label's next round is found without
/// trying the silent ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selector {
    index: u64,
    /// x.
    pub contenders: u64,
    pub length: u64,
}

impl Selector {
    /// The first round from `from` on, counted from 0, in which `label` transmits.
    pub fn next_round(&self, label: Label, from: u64) -> Option<u64> {
        let x = self.contenders;
        (from / x..)
            .map(|block| {
                block * x
                    + split_mix(split_mix(split_mix(self.index) ^ block) ^ u64::from(label)) % x
            })
            .find(|&round| round >= from)
            .filter(|&round| round < self.length)
    }
}

/// The selectors for x = ⌈(2/3)^i·n⌉, from i = 0 until x = 1, one after another.
#[derive(Clone, Debug)]
pub struct Selectors(Vec<Selector>);

impl Selectors {
    pub fn new(nodes: u64, max_label: u64) -> Self {
        let mut selectors: Vec<Selector> = Vec::new();
        for i in 0_u32.. {
            let contenders = (u128::from(nodes) << i).div_ceil(3_u128.pow(i)) as u64;
            let length = (contenders as f64 * libm::log2(max_label as f64)).ceil() as u64;
            selectors.push(Selector { index: u64::from(i), contenders, length });
            if contenders <= 1 {
                break;
            }
        }
        Self(selectors)
    }

    pub fn each(&self) -> &[Selector] {
        &self.0
    }

    pub fn length(&self) -> u64 {
        self.0.iter().map(|selector| selector.length).sum()
    }

    /// The first round from `from` on, counted from 0, in which `label` transmits.
    pub fn next_round(&self, label: Label, from: u64) -> Option<u64> {
        let mut start: u64 = 0;
        for selector in &self.0 {
            if from < start + selector.length
                && let Some(round) = selector.next_round(label, from.saturating_sub(start))
            {
                return Some(start + round);
            }
            start += selector.length;
        }
        None
    }
}

/// SplitMix64's step. Traces depend on it, so it must never change.
pub fn split_mix(value: u64) -> u64 {
    let value = value.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let value = (value ^ (value >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let value = (value ^ (value >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    value ^ (value >> 31)
}
