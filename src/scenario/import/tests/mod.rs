mod archives;
mod formats;
mod guessing;
mod headings;

use crate::scenario::files::parse;
use crate::scenario::tests::{mutated, read, refusal};
use crate::scenario::{Loaded, Overrides};
use crate::sim::radio::geometry::Point;

const OLD_COOJA: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<simconf><simulation><title>R &amp; D</title>
<radiomedium>UDGM<transmitting_range>12.5</transmitting_range></radiomedium>
<mote><interface_config>Position<x>0.5</x><y>-2.0</y><z>0.0</z></interface_config><interface_config>ID<id>1</id></interface_config></mote>
<mote><interface_config>ID<id>2</id></interface_config><interface_config>Position<x>10</x><y>3</y></interface_config></mote>
</simulation><plugin><plugin_config><mote>0</mote></plugin_config><x>5</x></plugin></simconf>"#;
const NEW_COOJA: &str = r#"<simconf version="2023090101"><simulation><motetype>
<mote><interface_config><pos x="0.5" y="-2" /></interface_config><interface_config><id>1</id></interface_config></mote>
</motetype><motetype><mote><interface_config><pos y="3" x="1e1"/></interface_config><interface_config><id>2</id></interface_config></mote>
</motetype></simulation></simconf>"#;
const SINALGO: &str = "Number of nodes: 2\nSize 5, 5\n#####----- start of node posiitons -----#####\n0.5, -2.0, 0.0\n10.0, 3.0, 0.0\n";
const SETDEST: &str = "# nodes: 2\n$node_(0) set X_ 0.5\n$node_(0) set Y_ -2\n$node_(0) set Z_ 0\n$node_(1) set X_ 10\n\
    $node_(1) set Y_ 3\n$god_ set-dist 0 1 1\n$ns_ at 2.0 \"$node_(0) setdest 7 7 1\"\n";
const TSPLIB: &str = "NAME : two\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0.5 -2\n2 1.0e1 3\nDEMAND_SECTION\n1 4\nEOF\n";
const JSON: &str = "[{\"ID\": 1, \"x\": 0.5, \"y\": \"-2\", \"tags\": [1]},\n {\"y\": 3, \"id\": \"2\", \"X\": \"10,0\"}]";

/// Each is nodes 1 at (0.5, −2) and 2 at (10, 3).
const SAMPLES: [&str; 14] = [
    OLD_COOJA,
    NEW_COOJA,
    SINALGO,
    SETDEST,
    TSPLIB,
    JSON,
    "{\"site\": \"lab\", \"nodes\": [{\"x\": 0.5, \"y\": -2}, {\"x\": 10, \"y\": 3, \"z\": null}]}",
    "Survey of the lab\n2\n\nid;x;y;z\n;m;m;m\n0;0,5;-2;1\n1;10;3;2,5\nEOF\n",
    "mac,x,y\n14-15-92,0.5,-2\n14-15-93,10,3\n",
    "gate 0.5 -2\nroof 10 3\n",
    "0.5\t-2\t7\n10\t3\t7\n",
    "1 0.5 -2 0.25 # by the door\n2 10 3 0.25\n",
    "label,id,x,y,lat,lon\na,1,0.5,-2,50,8\nb,2,10,3,51,9\n",
    "Scenario(version: 1, nodes: [(id: 1, x: 0.5, y: -2, name: \"a\"), (id: 2, x: 10, y: 3)])",
];

fn nodes(loaded: &Loaded) -> Vec<(u32, Point)> {
    loaded.scenario.stations.iter().map(|station| (station.label, station.position)).collect()
}

fn points(loaded: &Loaded) -> Vec<(f64, f64)> {
    nodes(loaded).into_iter().map(|(_, point)| (point.x, point.y)).collect()
}

#[track_caller]
fn assert_notice(loaded: &Loaded, words: &str) {
    assert!(loaded.notices.iter().any(|notice| notice.contains(words)), "{:?}", loaded.notices);
}

/// What follows each `--columns` that a message offers.
fn offers(message: &str) -> Vec<&str> {
    message.split("`--columns ").skip(1).filter_map(|rest| rest.split('`').next()).collect()
}

fn with_columns(text: &str, columns: &str) -> Result<Loaded, String> {
    let overrides = Overrides { columns: Some(columns.parse()?), ..Overrides::default() };
    parse(text.as_bytes(), "test", &overrides).map_err(|error| error.to_string())
}

#[test]
fn every_format_gives_the_same_network_with_any_line_end() {
    let respelt = SINALGO.replace("posiitons", "positions");
    for sample in SAMPLES.into_iter().chain([respelt.as_str()]) {
        for end in ["\n", "\r\n", "\r"] {
            assert_eq!(
                nodes(&read(&sample.replace('\n', end))),
                [(1, Point::new(0.5, -2.0)), (2, Point::new(10.0, 3.0))],
                "{sample}"
            );
        }
    }
    let cooja = read(OLD_COOJA).scenario;
    assert_eq!((cooja.title.as_str(), cooja.model.range), ("R & D", 12.5));
}

#[test]
fn a_quote_in_a_comment_changes_no_row() {
    for text in [
        "id x y\n1 0.5 0.5 # lab\n2 1.5 0.7 # \"\n3 2.5 0.1 # \"\n4 3 3",
        "# antennas \"tall\n1 0.5 0.5\n2 1.5 0.7\n# and short\"\n3 2.5 0.1\n4 3 3",
        "# the \"north field\n1 0.5 0.5\n2 1.5 0.7\n3 2.5 0.1\n4 3 3\n",
        "id,x,y\n1,0.5,0.5\n// north,\"east\n2,1.5,0.7\n  % \"\n3,2.5,0.1\n4,3,3",
        "#\"y\",\"x\"\n0.5,0.5\n0.7,1.5\n0.1,2.5\n3,3",
    ] {
        assert_eq!(points(&read(text)), [(0.5, 0.5), (1.5, 0.7), (2.5, 0.1), (3.0, 3.0)], "{text}");
    }
    for (text, name) in [
        ("# 19\" rack\nid, name, x, y\n1, \"Gate\", 0.5, 0.5", "Gate"),
        ("id, name, x, y\n2, 19\" rack, 0, 0\n1, \"Gate\", 0.5, 0.5", "Gate"),
        ("id x y name\n1 1.9 0.7 \"#3\" # spare", "#3"),
    ] {
        assert_eq!(read(text).scenario.names[&1], name, "{text}");
    }
}

#[test]
fn stray_text_above_a_scenario_is_named_as_the_cause() {
    for stray in ["Week 3\n", "# Ann's \"copy\n", "```ron\n"] {
        let error = refusal(&format!("{stray}{}", SAMPLES[13]));
        assert!(error.starts_with("line 2: there is text before `Scenario(`"), "{error}");
    }
}

#[test]
fn nothing_is_dropped_or_assumed_without_a_notice() {
    for (text, notice) in [
        (SETDEST, "ignored 1 movement"),
        (SETDEST, "each label is its id plus 1"),
        (JSON, "ignored 1 column: `tags`"),
        (SAMPLES[6], "ignored `site`"),
        (SAMPLES[7], "ignored z, which runs from 1 to 2.5"),
        (SAMPLES[7], "skipped 4 lines beside the 2 rows, first line 1: `Survey of the lab`"),
        (SAMPLES[9], "ids such as `gate` are no labels"),
        (SAMPLES[10], "read its columns as x, y and z"),
        (SAMPLES[12], "ignored 2 columns: `lat` and `lon`"),
        ("id,x,y\n1,0,0\n#N/A,5,5\n3,1,0\n", "skipped 1 line beside the 2 rows, first line 3"),
        ("x,y\n0,0\n#DIV/0!,5\n1,0\n", "skipped 1 line beside the 2 rows, first line 3"),
        ("sink (0, 0)\n(1, 2)\n(3, 4)\n", "ignored all but the list, first line 1"),
        ("x;y\n1,250;0\n2;0\n", "read `1,250` as 1.25"),
    ] {
        let notices = read(text).notices;
        assert!(notices.iter().any(|given| given.contains(notice)), "{notice}: {notices:?}");
    }
    assert_eq!(
        Vec::from_iter(read(SAMPLES[8]).scenario.names),
        [(1, "14-15-92".to_owned()), (2, "14-15-93".to_owned())]
    );
    assert_eq!(
        nodes(&read("id,x,y\n70,0,0\n3,1,0\n")).iter().map(|node| node.0).collect::<Vec<_>>(),
        [70, 3]
    );
}

#[test]
fn latitude_and_longitude_become_metres() {
    // On WGS 84 at 45°, a degree is 111,131.8 m to the north and 78,846.8 m to the east.
    for text in [
        "Lat,Lng\n45,7\n45.001,7\n45,7.001\n",
        "longitude;latitude\n179,9995;45\n179,9995;45,001\n-179,9995;45\n",
    ] {
        let [a, b, c] = nodes(&read(text))[..] else { panic!("three nodes") };
        assert!(
            (b.1.y - a.1.y - 111.132).abs() < 0.01 && (c.1.x - a.1.x - 78.847).abs() < 0.01,
            "{a:?} {b:?} {c:?}"
        );
    }
    // TSPLIB writes half a degree as 0.30.
    let geo =
        nodes(&read("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 44.45 7.00\n2 45.15 7.00\n"));
    assert!((geo[1].1.y - geo[0].1.y - 55_566.0).abs() < 5.0);
}

#[test]
fn an_ambiguous_table_names_the_cause_and_columns_settle_it() {
    for (text, cause, columns) in [
        ("40 7 0\n12 9 0\n", "could start with x and y, or id, x and y", "x,y,z"),
        ("1 40 7 2\n2 12 9 0\n", "id, x, y and z, or id, x, y and rumours", "id,x,y"),
        ("3 3 40 7 9\n4 4 12 9 9\n", "5 columns could start with", "-,-,x,y"),
        ("north,east\n7,40\n9,12\n", "found neither x and y", "x=east,y=1"),
        ("x,y,X\n0,7,40\n0,9,12\n", "two columns could be x", "_,y,x"),
        (r#"[{"e": 40, "n": 7}, {"n": 9, "e": 12}]"#, "found neither x and y", "x=e,y=n"),
    ] {
        let error = parse(text.as_bytes(), "test", &Overrides::default()).unwrap_err();
        assert!(
            error.cause.contains(cause)
                && error.cause.contains("--columns")
                && error.preview.is_some(),
            "{error}"
        );
        assert_eq!(
            nodes(&with_columns(text, columns).unwrap()),
            [(1, Point::new(40.0, 7.0)), (2, Point::new(12.0, 9.0))]
        );
    }
    assert_eq!(
        with_columns("1 2\n3 4\n", "x=1,y=3").unwrap_err(),
        "--columns: there is no column `3`"
    );
    assert!(
        with_columns("1 2\n3 4\n", "x,why").unwrap_err().starts_with("`why` is none of id, name")
    );
}

#[test]
fn a_damaged_file_is_refused_with_its_line() {
    for (text, start) in [
        (OLD_COOJA.replace("<y>3</y>", ""), "line 5: the mote that ends here has no position"),
        (OLD_COOJA.replace("12.5", "-1"), "line 3: range r must be"),
        (
            OLD_COOJA[..OLD_COOJA.len() - 10].to_owned(),
            "line 6: cannot read this XML: the file ends too early",
        ),
        ("<?xml version=\"1.0\"?>\n<svg/>".to_owned(), "line 2: this XML is no Cooja simulation"),
        (SINALGO.replace("10.0, 3.0, 0.0\n", ""), "line 1: the file states 2 nodes, but lists 1"),
        (SETDEST.replace("Y_ 3", "Y_ inf"), "line 6: Y_ is `inf`, which is not a finite number"),
        (SETDEST.replace("(1) set Y_", "(1) set Z_"), "line 5: node 1 needs both X_ and Y_"),
        (TSPLIB.replace("2 1.0e1 3\n", ""), "line 2: DIMENSION does not match the 1 nodes"),
        (JSON.replace("\"y\": 3,", ""), "line 2: y is missing"),
        (JSON.replace("\"y\": 3,", "\"y\" 3,"), "line 2: cannot read this JSON"),
        (JSON.replace("\"y\": 3,", "\"y\": 3, \"Y\": 4,"), "line 2: the node has `Y` twice"),
        (
            "id,x,y\na,0,0\nb,1,0\na,2,0\n".to_owned(),
            "line 4: the id `a` is used twice, first on line 2",
        ),
        (
            "x,y,note\n1,2,\"open\n3,4,\"fine\"\n".to_owned(),
            "line 2: a cell here starts with a quote",
        ),
        ("lat,lon\n120,45\n".to_owned(), "line 2: latitude 120 and longitude 45 are no place"),
        ("lat,lon\n0,0\n0,90\n".to_owned(), "line 2: the node is over 2,200 km"),
        ("x,y\n0,0\n1e300,0\n".to_owned(), "line 3: node 2 has no usable position"),
    ] {
        assert!(refusal(&text).starts_with(start), "{}", refusal(&text));
    }
}

#[test]
fn each_limit_is_stated_when_it_is_passed() {
    let rows =
        |count: usize, row: &dyn Fn(usize) -> String| (0..count).map(row).collect::<String>();
    for (text, limit) in [
        (rows(100_001, &|i| format!("{i} 0\n")), "over 100,000 nodes"),
        (format!("[{}{{}}]", "{},".repeat(100_000)), "over 100,000 nodes"),
        (format!("Scenario(version: 1, nodes: [{}])", "(),".repeat(100_001)), "over 100,000 nodes"),
        ("x,y,rumours\n0,0,10001\n".to_owned(), "the limit is 10000"),
        (format!("x,y\n0,0\n{}1,0\n", "1,".repeat(70)), "over 64 columns"),
        (format!("Scenario(version: 1, nodes: {}", "[".repeat(9_999)), "nested over 16 deep"),
        (format!("<simconf>{}", "<a>".repeat(9_999)), "nested over 32 deep"),
        (
            format!("Scenario(version: 1, title: \"{}\", nodes: [])", "a".repeat(2_001)),
            "over 2000 characters",
        ),
        ("[".repeat(100_000), "cannot read this JSON"),
    ] {
        assert!(refusal(&text).contains(limit), "{limit}: {}", refusal(&text));
    }
}

#[test]
fn a_mutated_file_gives_an_error_or_a_network_that_runs() {
    let v1 = include_str!("../../../../tests/fixtures/scenario-v1.ron").replace("local", "btd");
    for sample in
        SAMPLES.into_iter().chain([v1.as_str(), "lat,lon,rumours\n45.1,7,1\n45.2,7.1,0\n"])
    {
        let mut networks = 0;
        for seed in 0..1500 {
            if let Ok(loaded) =
                parse(&mutated(sample.as_bytes(), seed), "test", &Overrides::default())
            {
                loaded.setup.start().advance_to(200);
                networks += 1;
            }
        }
        assert!((10..1490).contains(&networks), "{networks} of: {sample}");
    }
}
