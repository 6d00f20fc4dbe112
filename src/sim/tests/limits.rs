use rand::RngExt;

use super::layouts::random;
use super::stations;
use crate::sim::protocols::ROUND_ROBIN;
use crate::sim::radio::error::SetupError;
use crate::sim::radio::model::{Constants, Model};
use crate::sim::radio::network::{MAX_EXACT_COORDINATE, Network, Station};
use crate::sim::run::setup::Setup;

fn row(nodes: u32, pitch: f64, rumours: u32) -> Result<usize, SetupError> {
    let places: Vec<_> = (1..=nodes).map(|label| (label, f64::from(label) * pitch, 0.0)).collect();
    let mut row = stations(&places, &[]);
    row[0].rumours = rumours;
    Setup::new(&row, Model::default(), &ROUND_ROBIN, Constants::default())
        .map(|setup| setup.network.rumour_count())
}

#[test]
fn rumours_that_would_not_fit_the_history_are_refused_and_no_others() {
    assert_eq!(
        row(100_000, 0.9, 10_000).unwrap_err().to_string(),
        "nodes times rumours is 1,000,000,000, and the run would need at least 3,934 MiB of the \
         320 that it may have; use fewer rumours or fewer nodes"
    );
    assert_eq!(row(8_000, 0.9, 10_000), Ok(10_000));
    // The rumours alone would fit, but not beside so many nodes.
    assert!(matches!(row(100_000, 0.9, 800), Err(SetupError::TooMuchToHold { .. })));
    assert_eq!(row(100_000, 1.1, 10_000), Ok(10_000), "with no links they go nowhere");
}

#[test]
fn nodes_typed_one_range_apart_are_neighbours_up_to_the_exact_limit_and_not_far_beyond() {
    let parted = |ranges_out: f64| {
        let mut random = random(1);
        let is_parted = |_: &u32| {
            // In hundredths, as they would be typed.
            let step: i64 = random.random_range(1..200);
            let most = (ranges_out * 5.0 * step as f64) as i64 - 4 * step;
            let [x, y] = [(); 2].map(|()| random.random_range(most / 2..most));
            let (dx, dy) = [(0, 5), (3, 4), (5, 0)][random.random_range(0..3)];
            let typed = |value: i64| format!("{value}e-2").parse::<f64>().unwrap();
            let pair: Vec<Station> = stations(
                &[(1, typed(x), typed(y)), (2, typed(x + dx * step), typed(y + dy * step))],
                &[1],
            );
            let model = Model { range: typed(5 * step), ..Model::default() };
            Network::new(&pair, model).unwrap().link_count() == 0
        };
        (0..20_000).filter(is_parted).count()
    };
    assert_eq!(parted(MAX_EXACT_COORDINATE), 0);
    assert!(parted(20.0 * MAX_EXACT_COORDINATE) > 0);
}

#[test]
fn nodes_and_rumours_together_are_taken_and_refused_as_the_manual_says() {
    for (nodes, rumours, fits) in
        [(8_000, 8_550, true), (100_000, 500, true), (8_200, 10_000, false)]
    {
        let places: Vec<_> =
            (1..=nodes).map(|label| (label, f64::from(label) * 0.9, 0.0)).collect();
        let mut row = stations(&places, &[]);
        // Each source takes room of its own.
        (0..rumours).for_each(|rumour| row[(rumour % nodes) as usize].rumours += 1);
        let network = Network::new(&row, Model::default()).unwrap();
        for protocol in crate::sim::protocols::ALL {
            let setup = Setup::on(network.clone(), protocol, Constants::default(), Vec::new());
            assert_eq!(setup.is_ok(), fits, "{} on {nodes} nodes", protocol.name);
        }
    }
}
