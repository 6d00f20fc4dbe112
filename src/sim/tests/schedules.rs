use crate::sim::schedule::{Selectors, Ssf};

fn subsets(of: u64, size: u32) -> impl Iterator<Item = u64> {
    // Gosper's hack: the next number with as many ones.
    let next = |&set: &u64| {
        let ripple = set + (set & set.wrapping_neg());
        Some(ripple | ((set ^ ripple) >> 2 >> set.trailing_zeros()))
    };
    std::iter::successors(Some((1 << size) - 1), next).take_while(move |set| set >> of == 0)
}

/// The members of `subset` that are alone in some set.
fn selected(sets: &[u64], subset: u64) -> u64 {
    sets.iter()
        .map(|set| set & subset)
        .filter(|met| met.is_power_of_two())
        .fold(0, |all, one| all | one)
}

#[test]
fn every_small_ssf_is_strongly_selective() {
    let mut coded = 0;
    for (c, most_ids) in [(1_u32, 62), (2, 62), (3, 62), (4, 40)] {
        for ids in u64::from(c)..=most_ids {
            let ssf = Ssf::new(ids, u64::from(c));
            coded += usize::from(ssf != Ssf::RoundRobin { ids });
            let members =
                |set| (0..ids).filter(|&id| ssf.contains(set, id)).map(|id| 1 << id).sum();
            let sets: Vec<u64> = (0..ssf.length()).map(members).collect();
            for subset in subsets(ids, c) {
                assert_eq!(selected(&sets, subset), subset, "({ids}, {c})");
            }
        }
    }
    assert!(coded > 150);
}

#[test]
fn ssf_lengths_are_the_known_ones() {
    let length = |ids, c: u32| Ssf::new(ids, u64::from(c)).length();
    assert_eq!([length(100, 3), length(1000, 4), length(10_000, 4)], [25, 77, 110]);
    assert_eq!([length(1, 1), length(12, 3), length(1000, u32::MAX)], [1, 12, 1000]);
    assert_eq!(Ssf::new(1_000_000_000, u64::MAX).length(), 1_000_000_000);
}

#[test]
fn an_id_is_in_the_sets_of_its_polynomial() {
    // 16 is 31 in base 5, so f(x) = 1 + 3x: 1, 4, 2.
    let ssf = Ssf::new(25, 3);
    let next = |from| ssf.next_set_in_runs(16, from, 2);
    let sets: Vec<_> = std::iter::successors(next(0), |set| next(set + 1)).collect();
    assert_eq!(sets, [1, 9, 12, 16, 24, 27]);
}

#[test]
fn selectors_shrink_by_a_third_down_to_one() {
    let shape = |n, max| {
        Vec::from_iter(Selectors::new(n, max).each().iter().map(|s| (s.contenders, s.length)))
    };
    assert_eq!(shape(9, 16), [(9, 36), (6, 24), (4, 16), (3, 12), (2, 8), (2, 8), (1, 4)]);
    assert_eq!(shape(2, 3), [(2, 4), (2, 4), (1, 2)]);
    assert_eq!(shape(1, 1), [(1, 0)]);
}

#[test]
fn selectors_do_as_well_as_chance_promises_over_all_small_subsets() {
    let (mut members, mut alone, mut expected) = (0.0, 0.0, 0.0);
    for selector in Selectors::new(16, 16).each().iter().filter(|selector| selector.contenders > 1)
    {
        let transmits = |label, round| selector.next_round(label, round) == Some(round);
        let senders = |round| {
            (1..=16).filter(|&label| transmits(label, round)).map(|label| 1 << (label - 1)).sum()
        };
        let sets: Vec<u64> = (0..selector.length).map(senders).collect();
        let x = selector.contenders as f64;
        assert_eq!(
            sets.iter().map(|set| set.count_ones()).sum::<u32>(),
            16 * 4,
            "probability 1/{x}"
        );
        let all: Vec<_> = subsets(16, x as u32).collect();
        let found: u32 = all.iter().map(|&subset| selected(&sets, subset).count_ones()).sum();
        let share = f64::from(found) / (all.len() as f64 * x);
        assert!(share >= 0.5, "the paper asks for half; x = {x} selects {share}");
        // A member has lg N = 4 tries, and succeeds in one if the x − 1 others are silent.
        expected += 1.0 - (1.0 - (1.0 - 1.0 / x).powf(x - 1.0)).powi(4);
        (members, alone) = (members + 1.0, alone + share);
    }
    assert!((alone - expected).abs() / members < 0.05);
}
