use emath::{pos2, vec2};

use super::*;
use crate::scenario::{Overrides, examples};
use crate::scene::shape::Shape;
use crate::scene::{Camera, Layers, Marks, Theme};
use crate::task::{block_on, unless};

const AWKWARD: &str = "=<b>&%_\\ \"q\" 'é' {x}$#^~中";

fn export(format: Format, round: Round) -> Export {
    let mut loaded = examples::ALL[0].load(&Overrides::default()).unwrap();
    loaded.scenario.title = AWKWARD.to_owned();
    loaded.scenario.names.insert(19, "=A1&<\\_\"%".to_owned());
    let framing = Framing {
        size: vec2(960.0, 600.0),
        pixels_per_point: 1.0,
        camera: None,
        layers: Layers::default(),
        theme: &Theme::LIGHT,
        marks: Marks::default(),
        has_caption: true,
    };
    let (snapshot, scenario) =
        (Snapshot::reach(loaded.setup.start(), round), Arc::new(loaded.scenario));
    Export {
        format,
        scenario,
        snapshot,
        framing,
        table: Table::Positions,
        chart: None,
        rounds: 348..=500,
        most_frames: DEFAULT_FRAMES,
    }
}

fn bytes(export: &Export) -> Vec<u8> {
    let mut bytes = Vec::new();
    block_on(export.write(&mut bytes, &mut Vec::new())).unwrap();
    bytes
}

fn string(export: &Export) -> String {
    String::from_utf8(bytes(export)).unwrap()
}

#[test]
fn an_svg_is_well_formed_and_has_every_shape_and_word_of_the_scene() {
    use quick_xml::events::Event;
    let export = export(Format::Svg, 367);
    let svg = string(&export);
    let (mut reader, mut elements, mut texts) = (quick_xml::Reader::from_str(&svg), 0, Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) if tag.name().as_ref() != "svg" => {
                let start = reader.buffer_position() as usize;
                let end = reader.read_to_end(tag.name()).unwrap().end as usize;
                texts.push(quick_xml::escape::unescape(&svg[start..end]).unwrap().into_owned());
            }
            Event::Empty(_) => elements += 1,
            Event::Eof => break,
            _ => {}
        }
    }
    // Besides the shapes there are the title and the ground.
    assert_eq!(
        elements + texts.len(),
        export.framing.figure(&export.scenario, &export.snapshot).sketch.shapes.len() + 2
    );
    for word in [
        AWKWARD,
        "=A1&<\\_\"%",
        "in range, not heard",
        "echoes token 7",
        "Token elimination, round 367",
    ] {
        assert!(texts.iter().any(|text| text == word), "{word}");
    }
}

#[test]
fn tikz_escapes_every_special_character() {
    let tex = string(&export(Format::Tikz, 367));
    let title = r"{=$<$b$>$\&\%\_\textbackslash{} {\ttfamily\mdseries\char34}q{\ttfamily\mdseries\char34} {'}{}é{'}{} \{x\}\char36{}\#";
    assert!(tex.contains(title) && tex.contains("[U+4E2D]") && tex.ends_with("\\end{document}\n"));
}

#[test]
fn a_png_shows_the_transmitters_where_the_scene_has_them() {
    let export = export(Format::Png, 367);
    let image = tiny_skia::Pixmap::decode_png(&bytes(&export)).unwrap();
    assert_eq!((image.width(), image.height()), (960, 600));
    let signal = Theme::LIGHT.signal;
    let bodies = export
        .framing
        .figure(&export.scenario, &export.snapshot)
        .sketch
        .shapes
        .into_iter()
        .filter_map(|shape| match shape {
            Shape::Circle { centre, radius, fill, .. } if fill == signal && radius > 10.0 => {
                image.pixel(centre.x as u32, (centre.y + 0.7 * radius) as u32)
            }
            _ => None,
        });
    assert_eq!(
        Vec::from_iter(bodies.map(|pixel| [pixel.red(), pixel.green(), pixel.blue()])),
        [[signal.r(), signal.g(), signal.b()]; 2]
    );
}

#[test]
fn a_gif_ends_on_the_picture_of_its_last_round_and_keeps_to_its_frame_limit() {
    let mut export = export(Format::Gif, 500);
    (export.most_frames, export.framing.pixels_per_point) = (12, 0.5);
    let gif = bytes(&export);
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let (mut decoder, mut screen, mut delays) =
        (options.read_info(&gif[..]).unwrap(), vec![0; 480 * 300 * 4], Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        for (shown, new) in
            screen.chunks_mut(4).zip(frame.buffer.chunks(4)).filter(|pixel| pixel.1[3] > 0)
        {
            shown.copy_from_slice(new);
        }
        delays.push(frame.delay);
    }
    // It lingers on both ends, and on the death in round 498.
    assert_eq!((delays.len(), delays.iter().filter(|&&delay| delay > 100).count()), (12, 3));
    let truth =
        raster::paint(&export.framing.figure(&export.scenario, &export.snapshot), None).unwrap();
    let errors = || screen.iter().zip(truth.data()).map(|(a, b)| u32::from(a.abs_diff(*b)));
    assert!(errors().max().unwrap() < 40 && errors().sum::<u32>() < screen.len() as u32 / 2);
}

#[test]
fn however_far_one_zooms_nothing_lies_far_outside_the_figure() {
    let mut export = export(Format::Tikz, 367);
    let frame = emath::Rect::from_min_size(pos2(0.0, 0.0), export.framing.size);
    let mut camera = Camera::fit(export.snapshot.network(), frame, frame);
    let transmitter =
        export.snapshot.network().stations()[export.snapshot.run.transmitters()[0]].position;
    camera.zoom(20_000.0, camera.to_screen(transmitter, frame), frame);
    export.framing.camera = Some(camera);
    let tex = string(&export);
    let numbers = tex
        .split(|letter: char| !letter.is_ascii_digit() && letter != '.')
        .filter_map(|word| word.parse::<f32>().ok());
    assert!(tex.contains("echo") && numbers.fold(0.0, f32::max) < 1400.0);
}

#[test]
fn exported_positions_keep_formulas_as_text_and_read_back_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let (export, path) = (export(Format::Csv, 0), folder.path().join("nodes.csv"));
    block_on(export.save(&path)).unwrap();
    assert!(
        std::fs::read_to_string(&path).unwrap().contains("\n19,2.53,0.86,0,\"'=A1&<\\_\"\"%\"\n")
    );
    let again = scenario::load(&path, &Overrides::default()).unwrap().scenario;
    assert_eq!(
        (&again.stations, &again.names),
        (&export.scenario.stations, &export.scenario.names)
    );
}

#[test]
fn each_table_agrees_with_the_run() {
    let table = |table| string(&Export { table, ..export(Format::Csv, 367) });
    let run = crate::sim::tests::finished(export(Format::Csv, 0).snapshot.run.setup());
    let count = |table: &str, word| table.lines().filter(|line| line.contains(word)).count() as u64;
    let (journal, radio) = (run.journal(), table(Table::Radio));
    assert_eq!(
        [",transmits,", ",hears,", ",misses,"].map(|word| count(&radio, word)),
        [journal.transmissions, journal.receptions, journal.failed_receptions]
    );
    assert!(
        table(Table::Progress).ends_with(&format!("\n{},22,22,1\n", journal.informed_at.unwrap()))
    );
    assert!(table(Table::Phases).contains("\ntoken-elimination,349,2868,,"));
    assert!(table(Table::Lifelines).contains("\n5,348,,,\n7,348,798,20,5\n"));
    assert!(table(Table::Events).contains("\n498,TokenDies,Token 10 dies at node 6.\n"));
    let schedule = table(Table::Schedule);
    assert!(schedule.lines().count() == 1 + 22 * 3 && schedule.contains("\n14,4,367\n"));
}

#[test]
fn a_cancelled_export_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace.jsonl");
    std::fs::write(&path, "old").unwrap();
    let pauses = std::cell::Cell::new(0);
    let cancelled = || pauses.replace(pauses.get() + 1) > 50;
    assert!(unless(cancelled, export(Format::Trace, 0).save(&path)).is_none());
    // A still is drawn without a pause, and a table of text is held back until its end.
    assert!(unless(|| true, export(Format::Svg, 0).save(&path)).is_none());
    let events = Export { table: Table::Events, ..export(Format::Csv, 0) };
    assert!(unless(|| true, events.write(&mut io::sink(), &mut Vec::new())).is_none());
    assert_eq!(
        (std::fs::read_to_string(&path).unwrap(), folder.path().read_dir().unwrap().count()),
        ("old".to_owned(), 1)
    );
}

#[test]
fn csv_gets_a_byte_order_mark_only_for_other_than_ascii() {
    let folder = tempfile::tempdir().unwrap();
    let (mut export, path) = (export(Format::Csv, 367), folder.path().join("nodes.csv"));
    for &table in <Table as clap::ValueEnum>::value_variants() {
        export.table = table;
        let text = string(&export);
        assert_eq!(
            text.starts_with('\u{feff}'),
            !text.replace('\u{feff}', "").is_ascii(),
            "{table:?}"
        );
    }
    export.table = Table::Positions;
    let name = "Zürich, \"中\"\n(1, 2)";
    Arc::make_mut(&mut export.scenario).names.insert(20, name.to_owned());
    block_on(export.save(&path)).unwrap();
    assert!(std::fs::read(&path).unwrap().starts_with(b"\xef\xbb\xbfid,x,y,rumours,name\n"));
    assert_eq!(scenario::load(&path, &Overrides::default()).unwrap().scenario.names[&20], name);
}

#[test]
fn a_figure_beyond_the_memory_of_pdflatex_gets_a_notice() {
    let folder = tempfile::tempdir().unwrap();
    let warns = |nodes: usize| {
        let shape = scenario::generate::Shape::Uniform;
        let recipe = scenario::generate::Recipe { shape, nodes, seed: 1, rumours: 3 };
        let scenario = recipe.generate(&Overrides::default()).unwrap().scenario;
        let mut export = export(Format::Tikz, 0);
        export.snapshot = Snapshot::reach(scenario.setup().unwrap().start(), 0);
        export.scenario = Arc::new(scenario);
        let notices = block_on(export.save(&folder.path().join("large.tex"))).unwrap();
        notices.iter().any(|notice| notice.contains("more than pdflatex has memory for"))
    };
    // As pdflatex finds them.
    assert_eq!([4_000, 11_000, 12_000, 13_000].map(warns), [false, false, true, true]);

    // It is the shapes that count, however few the nodes.
    let small = export(Format::Tikz, 367);
    let mut figure = small.framing.figure(&small.scenario, &small.snapshot);
    let stroke = crate::scene::shape::Stroke::NONE;
    let lines = (0..80_000).map(|_| Shape::Line { ends: [pos2(0.0, 0.0), pos2(9.0, 9.0)], stroke });
    figure.sketch.shapes.extend(lines);
    let mut notices: Vec<String> = Vec::new();
    tikz::write(&figure, &mut io::sink(), &mut notices).unwrap();
    assert!(notices[0].contains("more than pdflatex has memory for"));
}

#[test]
fn links_that_are_painted_once_look_as_they_do_when_painted_in_place() {
    let mut overrides = Overrides::default();
    overrides.settings.range = Some(1.0);
    let recipe = scenario::generate::Recipe {
        shape: scenario::generate::Shape::Uniform,
        nodes: 90,
        seed: 1,
        rumours: 3,
    };
    let mut scenario: Scenario = recipe.generate(&overrides).unwrap().scenario;
    scenario.model.range = 2.5;
    let (framing, setup) = (export(Format::Gif, 0).framing, scenario.setup().unwrap());
    let [first, later] =
        [0, 2_000].map(|round| framing.figure(&scenario, &Snapshot::reach(setup.start(), round)));
    let layer = raster::LineLayer::of(&first).unwrap();
    let [plain, layered] = [None, Some(&layer)].map(|layer| raster::paint(&later, layer).unwrap());
    let worst = plain.data().iter().zip(layered.data()).map(|(a, b)| a.abs_diff(*b)).max().unwrap();
    assert!((1..16).contains(&worst), "{worst}");
}
