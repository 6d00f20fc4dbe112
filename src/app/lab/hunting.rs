//! A hunt in the background, and the latest news of it.

use super::findings::Findings;
use crate::explain::snapshot::Snapshot;
use crate::lab::hunt::{Find, Hunt, Tally};

/// A hunt makes thousands of tries a second, so past the first few only some are reported.
const NEWS_EVERY: u64 = 20;

pub struct News {
    pub tally: Result<Tally, String>,
    /// Once the hunt is over, its find at the round that matters.
    pub picture: Option<Snapshot>,
}

pub fn start(hunt: Hunt) -> Findings<Hunt, News> {
    let tries = hunt.search.tries as usize;
    Findings::start(hunt, tries, async |hunt, pool, report| {
        let mut breaks: u64 = 0;
        let tally = hunt
            .run(pool, |tally| {
                let has_broken = std::mem::replace(&mut breaks, tally.broke) < tally.broke;
                if has_broken || tally.tried < NEWS_EVERY || tally.tried.is_multiple_of(NEWS_EVERY)
                {
                    report(News { tally: Ok(tally.clone()), picture: None });
                }
            })
            .await;
        let picture = |find: &Find| {
            let setup = find.scenario.setup().ok()?;
            Some(Snapshot::reach(setup.start(), find.round))
        };
        let picture: Option<Snapshot> = match &tally {
            Ok(Tally { best: Some(find), .. }) => picture(find),
            _ => None,
        };
        report(News { picture, tally });
    })
}
