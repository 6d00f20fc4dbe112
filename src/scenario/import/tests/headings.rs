//! What the headings of columns and the names of rows say about a table.

use super::{assert_notice, nodes, offers, points, with_columns};
use crate::scenario::Loaded;
use crate::scenario::tests::{read, refusal};

fn labels(loaded: &Loaded) -> Vec<u32> {
    nodes(loaded).iter().map(|node| node.0).collect()
}

#[test]
fn x_and_y_must_share_a_unit() {
    let cause = "x is in `cm`, but y is in `m`; convert them to one unit";
    let mail = "Hi Ann, positions below:\n\n| node | x (cm) | y (m) |\n|---|---|---|\n\
                | 1 | 100 | 2 |\n| 2 | 300 | 2 |\n| 3 | 500 | 3 |\n\nBest, Bob\n";
    assert_eq!(refusal(mail), format!("line 3: {cause}"));
    assert_eq!(refusal("id,x,y\n,cm,m\n1,0,0\n2,1,5"), format!("line 2: {cause}"));
    assert!(with_columns("a [cm],b [m]\n0,0\n1,5", "x,y").unwrap_err().contains(cause));
    for header in ["x (m),y [Metres]", "x (in meters),y (m)", "x (east),y (north)", "x (cm),y"] {
        assert_eq!(points(&read(&format!("{header}\n0,0\n1,5"))), [(0.0, 0.0), (1.0, 5.0)]);
    }
    assert_eq!(points(&read("id x y z\nm m cm\n1 0 0 0\n2 1 5 0")).len(), 2);
}

#[test]
fn a_row_is_a_summary_only_if_its_numbers_are() {
    for text in [
        "Sensor\tEasting (m)\tNorthing (m)\nS01\t0\t0\nS02\t1\t5\nMean\t0.5\t2.5",
        "site,x,y\na,0,0\nb,1,5\nMedian:,0.5,2.5",
        "id,x,y\n1,0,0\n2,1,5\nmin,0,0\nMAX,1,5",
        "id,x,y\n1,0,0\n2,1,5\nTotal,1,",
        "id,x,y\n1,0,0\n\nAverage,0.5,2.5\n2,1,5",
    ] {
        let loaded = read(text);
        assert_eq!(points(&loaded), [(0.0, 0.0), (1.0, 5.0)], "{text}");
        assert_notice(&loaded, ": line 4");
    }
    for text in [
        "id,name,x,y\n1,Ann,0,0\n2,Bob,1,5\n3,Max,2,0",
        "name,x,y\nAnn,0,0\nMax,1,5\nBob,2,0",
        "name,x,y\nAnn,0,0\nBob,1,5\nMax,2,1\nMean,1.0,2.0",
        "name,x,y\nShell,0,0\nEsso,1,5\nTotal,7,2",
        "power,x,y\nmin,0,0\nhalf,1,5\nmax,2,0",
    ] {
        assert_eq!(points(&read(text)).len(), 3, "{text}");
    }
}

#[test]
fn a_node_in_each_column_calls_for_transposing() {
    for text in [
        "x,10,30,50,70\ny,20,25,20,25",
        "id,1,2,3,4\nx,10,30,50,70\ny,20,25,20,25",
        "node,a,b,c\nx,10,30,50\ny,20,25,20",
        "10.5 30.5 50.5 70.5\n20.1 25.1 20.1 25.1",
    ] {
        let cause = refusal(text);
        assert!(cause.contains("must be transposed") && offers(&cause).is_empty(), "{cause}");
    }
    assert_notice(&read("x 0 0\ny 1 5\nz 2 0"), "transpose the table");
}

#[test]
fn an_angle_with_a_compass_point_calls_for_signed_degrees() {
    for cell in ["2°57'58.0\"W", "2.9630 W"] {
        let cause = refusal(&format!("name,lat,lon\nLab,53.4,{cell}\nB,53.5,-2.9"));
        assert!(cause.starts_with("line 2") && cause.contains("signed decimal degrees"), "{cause}");
    }
    assert!(refusal("id,x,y\n1,0,0\n2,5 m,1").ends_with("is not a number"));
}

#[test]
fn ids_under_another_heading_are_taken_or_the_notice_says_how() {
    let under = |heading: &str| format!("{heading},x,y\n17,0,0\n4,1,5\n9,2,0");
    for heading in ["Sensor", "station", "Device ID"] {
        assert_eq!(labels(&read(&under(heading))), [17, 4, 9]);
    }
    for (heading, called) in [("tag", "`tag`"), ("", "column 1")] {
        let loaded = read(&under(heading));
        assert_notice(&loaded, &format!("ignored 1 column: {called}; use `--columns id,x,y`"));
        assert_eq!(labels(&with_columns(&under(heading), "id,x,y").unwrap()), [17, 4, 9]);
    }
    assert_eq!(labels(&read("sensor,node,x,y\n17,5,0,0\n4,6,1,5")), [5, 6]);
    for text in ["sensor,x,y\nheat,0,0\nheat,1,5", "device,x,y\n7,0,0\n,1,5"] {
        assert_eq!(labels(&read(text)), [1, 2], "{text}");
    }
}

#[test]
fn an_unknown_summary_beside_a_known_one_is_no_node() {
    for (rows, line) in [
        ("1,0,0\n2,1,2\n3,3,1\nAverage,1.33,1\nStDev,1.53,1", 6),
        ("1,0,0\n2,1,2\n3,3,1\nStDev,1.53,1\nAverage,1.33,1", 5),
        ("a,0,0\nb,1,2\nc,3,1\nMax,3,2\nStDev,1.53,1", 6),
    ] {
        let error = refusal(&format!("id,x,y\n{rows}"));
        assert!(error.starts_with(&format!("line {line}: `StDev` could be a node or")), "{error}");
    }
}
