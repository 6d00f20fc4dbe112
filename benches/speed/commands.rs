//! What a user waits for on the command line, from the start of the program and on every core.

use std::f64::consts::TAU;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::measure::{at_least, at_most, best_of, seconds};
use crate::scenario::{self, Overrides};

fn start(folder: &Path, line: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sinrlab"));
    command.args(line.split(' ')).current_dir(folder).stdout(Stdio::piped()).stderr(Stdio::null());
    command.spawn().expect("the program is built")
}

fn time(folder: &Path, line: &str) -> f64 {
    seconds(|| assert!(start(folder, line).wait_with_output().expect("it runs").status.success()))
}

/// `place` makes a position of a share of the nodes and two random numbers, all from 0 to 1.
fn write_positions(file: &Path, nodes: u32, place: impl Fn(f64, [f64; 2]) -> [f64; 2]) {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let line = |node: u32| {
        let [x, y] = place(f64::from(node) / f64::from(nodes), random.random());
        format!("{x},{y}\n")
    };
    let text: String = ["x,y\n".to_owned()].into_iter().chain((0..nodes).map(line)).collect();
    std::fs::write(file, text).expect("a writable file");
}

pub fn bench() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let folder: &Path = folder.path();
    for nodes in [300, 3_000] {
        time(folder, &format!("generate uniform --nodes {nodes} --rumours 8 -o {nodes}.ron"));
    }

    let mut comparing: Child = start(folder, "compare 3000.ron");
    let lines = BufReader::new(comparing.stdout.take().expect("it is piped")).lines();
    let first_rows: f64 = seconds(|| lines.take(1 + 7).count());
    comparing.kill().and_then(|()| comparing.wait()).expect("it is ours");
    at_most("compare, 3,000 nodes, until seven rows are printed", first_rows, 2.0, "s");

    let calibrating: f64 = time(folder, "calibrate 300.ron --protocol own-coordinates");
    at_most("calibrate, own-coordinates, 300 nodes", calibrating, 10.0, "s");

    write_positions(&folder.join("dense.csv"), 300, |_, lots| lots.map(|lot| 2.5 * lot));
    let animating: f64 = time(folder, "render dense.csv --range 1 -o dense.gif");
    at_most("a GIF of 200 frames, 300 nodes of mean degree 100", animating, 4.0, "s");

    let (running, drawing) =
        (time(folder, "run 3000.ron"), time(folder, "render 3000.ron -o last.svg"));
    at_most("a figure of the last round, 3,000 nodes, over the run", drawing / running, 1.75, "×");

    thick_ring(&folder.join("ring.csv"));
}

/// Nearly every node is as far out as any other, so no bound spares it a search.
fn thick_ring(file: &Path) {
    const NODES: u32 = 30_000;
    write_positions(file, NODES, |share, [lot, _]| {
        [(TAU * share).cos(), (TAU * share).sin()].map(|axis| axis * (300.0 + 2.0 * lot))
    });
    let mut overrides = Overrides::default();
    overrides.settings.range = Some(1.0);
    let network = &scenario::load(file, &overrides).expect("a valid file").setup.network;
    let plain: f64 = f64::from(NODES) * best_of(20, || network.hops_from(0));
    let taken: f64 = seconds(|| network.diameter().expect("it is connected"));
    let what =
        format!("the diameter of a thick ring in {taken:.2} s, over a search from each node");
    at_least(&what, plain / taken, 8.0, "×");
}
