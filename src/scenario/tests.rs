use clap::ValueEnum;

use super::files::parse;
use super::generate::{Recipe, Shape};
use super::*;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::Constant;
use crate::sim::run::incidents::Incident;
use crate::sim::tests::layouts::{layout, model};
use crate::sim::tests::stations;

pub fn read(text: &str) -> Loaded {
    parse(text.as_bytes(), "test", &Overrides::default()).unwrap()
}

pub fn refusal(text: &str) -> String {
    parse(text.as_bytes(), "test", &Overrides::default()).unwrap_err().to_string()
}

#[test]
fn a_hand_written_scenario_needs_few_words() {
    let Loaded { scenario, notices, .. } = read(
        "// Two nodes.
        Scenario(version: 3, range: 7, selectivity: 3 /* small */, dilution: safe, protocol: btd,
            nodes: [(id: 2, x: 0, y: -1.5, rumours: 2), // the source
                    (id: 5, x: 3, y: 0)])",
    );
    assert_eq!(scenario.stations, stations(&[(2, 0.0, -1.5), (5, 3.0, 0.0)], &[2, 2]));
    assert_eq!(scenario.model, Model { range: 7.0, ..Model::default() });
    assert_eq!(scenario.constants.selectivity, Constant::fixed(3));
    assert_eq!(notices, [""; 0]);
}

#[test]
fn saving_and_reopening_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.ron");
    for seed in 0..40 {
        let scenario = Scenario {
            script: Default::default(),
            title: "\"Quoted\" \\ é\n\u{1}".to_owned(),
            description: "// not a comment".to_owned(),
            protocol: crate::sim::protocols::ALL[seed as usize % crate::sim::protocols::ALL.len()],
            model: model(seed),
            constants: Constants {
                without: ["nothing", "echo", "pipelining"][seed as usize % 3].parse().unwrap(),
                dilution: Constant::fixed(4),
                selectivity: Constant::Safe,
                max_label: Some(2_000_000),
                random_seed: seed,
                random_rounds: std::num::NonZeroU32::new(seed as u32 % 3),
                as_printed: ["", "check", "retire,push"][seed as usize % 3].parse().unwrap(),
            },
            names: layout(seed)
                .iter()
                .zip(["", " a ", "=1,\"2\"\r\n", "\\u{0}\u{0}\u{feff}中😀", "*/ version: 9"])
                .map(|(s, name)| (s.label, name.to_owned()))
                .collect(),
            stations: layout(seed),
            incidents: [
                Incident::RandomLoss { rate: 0.1, seed },
                Incident::Crash { node: layout(seed)[0].label, from: 5 },
                Incident::RadioOff { node: layout(seed)[0].label, from: 2, to: 3 },
            ][..seed as usize % 4]
                .to_vec(),
        };
        save(&scenario, &path).unwrap();
        assert_eq!(load(&path, &Overrides::default()).unwrap().scenario, scenario);
    }
}

#[test]
fn a_bad_scenario_is_refused_with_its_cause_and_line() {
    let with = |field: &str, node: &str| {
        refusal(&format!(
            "Scenario(\n version: 1,\n {field}\n nodes: [\n  (id: 1, x: 0, y: 0, rumours: 1),\n  {node}\n ],\n)"
        ))
    };
    assert_eq!(
        with("alpha: 2,", ""),
        "line 3: path loss α must be greater than 2 and at most 20, but is 2.0"
    );
    assert_eq!(with("", "(id: 1, x: 1, y: 0),"), "line 6: label 1 is used twice, first on line 5");
    for (field, node, start, cause) in [
        ("alhpa: 3,", "", "line 3: ", "alhpa"),
        ("beta: NaN,", "", "line 3: ", "threshold β"),
        ("selectivity: 0,", "", "line 3: ", "`safe` or a whole number"),
        ("dilution: 5000,", "", "line 3: ", "dilution δ"),
        ("protocol: \"bdt\",", "", "line 3: ", "no protocol `bdt`"),
        ("max_label: 1,", "(id: 2, x: 1, y: 0)", "line 3: ", "there is a node 2"),
        ("", "(id: 2, x: 1, y: 0, rumors: 1)", "line 6: ", "rumors"),
        ("", "(id: 2, x: 1)", "line 6: ", "`y`"),
        ("range: 1,", "(id: 2, x: inf, y: 0)", "line 6: ", "finite"),
        ("", "(id: 0, x: 1, y: 0)", "line 6: ", "label 0"),
    ] {
        let message = with(field, node);
        assert!(message.starts_with(start) && message.contains(cause), "{message}");
    }
    assert!(refusal("Scenario(version: 4, news: 1)").contains("newer sinrlab"));
    assert!(
        refusal("Scenario(version: 1, nodes: [(id: 1, x: 0, y: 0, rumours: 0)])")
            .contains("no source")
    );
}

#[test]
fn every_spelling_of_a_table_gives_the_same_nodes() {
    let expected = stations(&[(1, 0.5, -2.0), (7, 1234.25, 3.0)], &[7, 7]);
    let clean = "id,x,y,rumours\n1,0.5,-2,0\n7,1234.25,3,2\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let spellings: [&[u8]; 9] = [
        clean.as_bytes(),
        &utf16,
        "\u{feff}ID;X;Y;Rumours\r\n1;0,5;-2;\r\n;;;\r\n7;1.234,25;3;2\r\n".as_bytes(),
        b"Lab, 2026\n\ny\tRumors\tx [m]\tid\tnote\n-2\t0\t5e-1\t1\tcaf\xe9\n3\t2\t1234.25\t7\n",
        b"# id x y rumours\r  1   0.5  -2 0\r# a remark\r  7 1234.25 3 2",
        b"\"id\",\"x\",\"y\",\"rumours\",note\n1,\"0,5\",-2,0,\"two\nlines\"\n7,\"1 234,25\",3,2,5\" tall\n",
        b"id, x, y, rumours,\n1.0, 0.5, -2, 0,\n7.0, 1234.25, +3, 2.0,\n",
        "id|x|y|rumours\n1|.5|−2|0\n7|1'234.25|3|2\n".as_bytes(),
        b"sep=;\nid;x;y;rumours\n1;0.5;-2;0\n7;1,234.25;3;2\n\x1a",
    ];
    for bytes in spellings {
        let loaded = parse(bytes, "test", &Overrides::default());
        assert_eq!(
            loaded.map(|loaded| loaded.scenario.stations),
            Ok(expected.clone()),
            "{}",
            String::from_utf8_lossy(bytes)
        );
    }
}

#[test]
fn what_a_table_leaves_out_is_assumed_aloud() {
    let Loaded { scenario, notices, .. } = read("0 0\n2 0\n3 0\n4 0\n6 0\n");
    assert_eq!(scenario.model.range, 2.2);
    assert_eq!(
        scenario.stations.iter().map(|s| (s.label, s.rumours)).collect::<Vec<_>>(),
        [(1, 1), (2, 0), (3, 1), (4, 0), (5, 1)]
    );
    assert_eq!(notices.len(), 4);
    assert!(
        notices[0].contains("x and y")
            && notices[2].contains("2.2")
            && notices[3].contains("1, 3 and 5")
    );
}

#[test]
fn a_bad_table_is_refused_with_its_cause_and_line() {
    assert_eq!(
        refusal("id,x,y\n1,0,0\n\n1,1,0\n"),
        "line 4: label 1 is used twice, first on line 2"
    );
    assert_eq!(refusal("id,x,y\n1,0,0\n2,1,oops\n"), "line 3: y is `oops`, which is not a number");
    assert_eq!(refusal("1 O 0\n2 1 0\n"), "line 1: x is `O`, which is not a number");
    for first in ["", "n/a", "about 21.5", "２１．５"] {
        assert!(refusal(&format!("{first},23\n24.5,20\n19.5,19")).starts_with("line 1: x is "));
    }
    assert_eq!(refusal("x,y\n0,0\nnan,1\n"), "line 3: x is `nan`, which is not a finite number");
    assert_eq!(refusal("1 0 0\n2 1\n3 2 0\n"), "line 2: y is missing");
    assert_eq!(
        refusal("x,y\n0,5,1,5\n"),
        "line 2: the row has 4 cells, but the table has 2 columns"
    );
    assert!(refusal("x\ty\n1,234\t0\n").starts_with("line 2: x is `1,234`, which could have"));
    assert!(refusal("id,x,y,rumours\n1,0,0,0\n").starts_with("there is no source"));
    assert_eq!(refusal("id,x,y\n"), "there are no nodes");
    assert_eq!(refusal(" \n"), "the file is empty");
    assert!(refusal("\u{7f}ELF\u{2}\u{1}\0\0\0").contains("binary"));
    assert!(refusal("x\0,\0y\0").ends_with("save it as UTF-8"));
    assert!(refusal("Dear reader,\nhello.\n").contains("neither a scenario nor a table"));
}

#[test]
fn flags_override_the_file_and_take_the_blame() {
    let with = |settings, sources: &[u32]| {
        parse(
            b"id,x,y,rumours\n1,0,0,5\n2,1,0,0\n",
            "test",
            &Overrides { settings, sources: Some(sources.to_vec()), ..Overrides::default() },
        )
    };
    let loaded = with(Settings { range: Some(3.0), ..Settings::default() }, &[2, 2]).unwrap();
    assert_eq!(loaded.scenario.stations, stations(&[(1, 0.0, 0.0), (2, 1.0, 0.0)], &[2, 2]));
    assert_eq!(loaded.scenario.model.range, 3.0);
    assert_eq!(
        with(Settings::default(), &[9]).unwrap_err().to_string(),
        "--sources: there is no node 9"
    );
    let flat = Settings { alpha: Some(2.0), ..Settings::default() };
    assert!(with(flat, &[1]).unwrap_err().to_string().starts_with("--alpha: path loss α"));
}

#[test]
fn stacked_nodes_are_moved_apart_and_all_kept() {
    let rows: String = (1..=30).map(|label| format!("{label} 0 0\n")).collect();
    let Loaded { scenario, setup, notices, .. } = read(&format!("id x y\n{rows}31 10 0\n"));
    assert_eq!(scenario.stations[0].position, Point::default());
    assert_eq!(scenario.stations[1].position, Point::new(0.011, 0.0));
    assert_eq!(setup.network.node_count(), 31);
    assert!((setup.network.granularity().unwrap() - 1000.0).abs() < 0.01);
    assert!(notices.last().unwrap().starts_with("moved nodes 2, 3,"));
}

#[test]
fn generators_make_connected_networks_that_repeat() {
    for &shape in Shape::value_variants() {
        for nodes in [1, 2, 3, 7, 13, 50, 700] {
            let generate = |seed| {
                Recipe { shape, nodes, seed, rumours: 4 }.generate(&Overrides::default()).unwrap()
            };
            let Loaded { scenario, setup, notices, .. } = generate(3);
            assert!(setup.network.is_connected() && notices.is_empty(), "{shape:?}, {nodes}");
            assert_eq!((setup.network.node_count(), setup.network.rumour_count()), (nodes, 4));
            assert_eq!(scenario, generate(3).scenario);
            if nodes >= 50 {
                assert_ne!(scenario.stations, generate(4).scenario.stations);
                let degree = 2.0 * setup.network.link_count() as f64 / nodes as f64;
                assert!(shape != Shape::Uniform || (10.5..13.5).contains(&degree), "{degree}");
            }
        }
    }
}

#[test]
fn every_file_in_scenarios_is_built_in_and_needs_no_assumption() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/scenarios")).unwrap();
    assert_eq!(folder.count(), examples::ALL.len());
    for example in examples::ALL {
        let Loaded { scenario, notices, .. } = example.load(&Overrides::default()).unwrap();
        assert!(notices.is_empty() && !scenario.description.is_empty());
        assert_eq!(scenario.title, example.title());
    }
}

/// A few random cuts, copies and substitutions.
pub fn mutated(original: &[u8], seed: u64) -> Vec<u8> {
    use rand::RngExt;
    const PIECES: [&str; 24] = [
        "",
        "\n",
        "\r",
        ",",
        ";",
        "\"",
        "(",
        ")",
        "[",
        "]",
        "{",
        "<",
        "</",
        "-",
        "0",
        "9",
        ".",
        "1e999",
        "NaN",
        "99999999999",
        "1e-320",
        "é",
        "\\",
        "#",
    ];
    let (mut bytes, mut random) = (original.to_vec(), crate::sim::tests::layouts::random(seed));
    for _ in 0..random.random_range(1..4) {
        let from = random.random_range(0..=bytes.len());
        let to = bytes.len().min(from + [0, 1, 1, 3, 40][random.random_range(0..5)]);
        let piece = match random.random_range(0..10) {
            0 => bytes[from..to].repeat(3),
            1 => vec![random.random()],
            _ => PIECES[random.random_range(0..PIECES.len())].into(),
        };
        bytes.splice(from..to, piece);
    }
    bytes
}

#[test]
fn the_version_1_scenario_opens_whole() {
    let scenario = read(include_str!("../../tests/fixtures/scenario-v1.ron")).scenario;
    let constants = Constants {
        dilution: Constant::fixed(9),
        selectivity: Constant::RoundRobin,
        max_label: Some(50),
        random_seed: 7,
        random_rounds: std::num::NonZeroU32::new(500),
        ..Constants::default()
    };
    assert_eq!(
        scenario,
        Scenario {
            script: Default::default(),
            title: "Version 1".to_owned(),
            description: "Every field that version 1 has.".to_owned(),
            protocol: &crate::sim::protocols::LOCAL,
            model: Model { alpha: 3.5, beta: 1.25, epsilon: 0.4, range: 10.0, ..Model::default() },
            constants,
            stations: stations(&[(4, -3.0, 0.5), (9, 6.0, 0.5), (20, 12.5, 7.0)], &[4, 4, 20]),
            names: [(9, "the \"gate\"".to_owned())].into(),
            incidents: Vec::new(),
        }
    );
}

#[test]
fn the_version_2_scenario_opens_whole() {
    let text = include_str!("../../tests/fixtures/scenario-v2.ron");
    let scenario = read(text).scenario;
    let incidents = [
        Incident::Lose { round: 1, from: 1, to: 2 },
        Incident::Crash { node: 3, from: 7 },
        Incident::RadioOff { node: 2, from: 2, to: 4 },
        Incident::RandomLoss { rate: 0.25, seed: 9 },
    ];
    assert_eq!((scenario.protocol.name, &scenario.incidents[..]), ("naive-flood", &incidents[..]));
    assert_eq!(scenario.constants.as_printed.names(), ["retire", "check", "push"]);
    assert_eq!(scenario.model.hearing, crate::sim::radio::model::Hearing::Graph);
    let saved = comments::carried_over(text, &ron_format::write(&scenario));
    assert!(
        saved.contains("// The first hop.\n        Lose(") && saved.contains("7), // for good\n"),
        "{saved}"
    );
    assert_eq!(read(&saved).scenario, scenario);

    let error = parse(text.replace("node: 3", "node: 8").as_bytes(), "", &Overrides::default())
        .unwrap_err();
    assert!(error.line == Some(12) && error.cause.ends_with("there is no node 8"), "{error}");
}
