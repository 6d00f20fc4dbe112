//! The binary as scripts use it.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

struct Shell(TempDir);

struct Answer {
    status: i32,
    out: String,
    err: String,
}

impl Shell {
    fn new() -> Self {
        let shell = Self(TempDir::new().unwrap());
        shell.write("line.csv", "id,x,y,rumours\n1,0,0,0\n2,1,0,1\n5,2,0,0\n9,3,0,2\n");
        shell
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sinrlab"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
        command
    }

    fn run(&self, line: &str) -> Answer {
        let output = self.command(line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Answer {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn json(&self, line: &str) -> Value {
        let answer = self.run(line);
        assert_eq!(answer.status, 0, "{}", answer.err);
        serde_json::from_str(&answer.out).unwrap()
    }
}

#[test]
fn info_describes_the_network() {
    let info = Shell::new().json("info line.csv --json --range 2");
    let expected = json!({"nodes": 4, "edges": 5, "range": 2.0, "connected": true, "diameter": 2, "max_degree": 3, "rumours": 3});
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&info[key], value, "{key}");
    }
}

#[test]
fn run_writes_a_trace_that_repeats_and_ends_in_the_summary() {
    let shell = Shell::new();
    let summary = shell.json("run line.csv --json --trace a.jsonl");
    assert!(
        shell.run("run line.csv --trace b.jsonl").err.starts_with("notice: no range was given")
    );
    assert_eq!(shell.read("a.jsonl"), shell.read("b.jsonl"));
    let lines: Vec<Value> =
        shell.read("a.jsonl").lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(lines[0]["nodes"][3], json!({"id": 9, "x": 3.0, "y": 0.0, "rumours": [1, 2]}));
    let check = lines.iter().find(|line| line["phase"] == "token-elimination").unwrap();
    assert_eq!(
        check["tx"],
        json!([{"from": 2, "kind": "check", "rumour": null, "body": {"token": 2, "to": 1}}])
    );
    assert_eq!(check["rx"], json!([[2, 1], [2, 5]]));
    assert_eq!(lines.last(), Some(&summary));
    assert_eq!(
        (&summary["tree"], &summary["backbone"]),
        (&json!([[2, 1], [2, 5], [5, 9]]), &Value::Null)
    );
}

#[test]
fn a_run_is_judged_by_its_survivors_and_our_own_rule_is_named() {
    let shell = Shell::new();
    let run = |flags: &str| shell.run(&format!("run line.csv --sources 2 --crash 1@1 {flags}"));
    let summary = |flags: &str| run(&format!("--json {flags}")).out.parse::<Value>().unwrap();
    assert!(run("").out.contains("The cause is our own check rule"));
    let (ours, printed) = (summary(""), summary("--as-printed check"));
    assert_eq!(ours["uninformed"][0]["informed_as_printed"], "check");
    assert_eq!([&ours["survivors_informed"], &printed["survivors_informed"]], [false, true]);
    assert_eq!((&printed["crashed"], &printed["informed_at"]), (&json!([1]), &Value::Null));
    let answer = run("--as-printed check");
    assert!(answer.status == 1 && answer.out.contains("3 of the 3 alive"), "{}", answer.out);
}

#[test]
fn until_informed_stops_in_that_round() {
    let shell = Shell::new();
    let (whole, early) =
        (shell.json("run line.csv --json"), shell.json("run line.csv --json --until informed"));
    assert_eq!(
        (&early["rounds"], &early["informed_at"]),
        (&whole["informed_at"], &whole["informed_at"])
    );
    assert!(whole["rounds"].as_u64() > early["rounds"].as_u64());
}

#[test]
fn a_run_that_leaves_somebody_out_says_who_and_why() {
    let answer = Shell::new().run("run line.csv --range 0.5 --sources 2");
    assert_eq!(answer.status, 1);
    assert!(answer.out.contains("nodes 1, 5 and 9: the network is disconnected"), "{}", answer.out);
}

#[test]
fn generate_writes_what_the_other_commands_read() {
    let shell = Shell::new();
    for (shape, file) in [("uniform", "u.ron"), ("line", "l.ron"), ("ring", "r.csv")] {
        assert_eq!(shell.run(&format!("generate {shape} --nodes 40 --seed 7 -o {file}")).status, 0);
        let info = shell.json(&format!("info {file} --json"));
        assert_eq!((&info["nodes"], &info["connected"]), (&json!(40), &json!(true)));
        assert!(shell.json(&format!("run {file} --json"))["informed_at"].is_u64());
    }
    assert_eq!(shell.json("info l.ron --json")["diameter"], 39);
}

#[test]
fn render_writes_each_format_with_no_display() {
    let shell = Shell::new();
    let formats: [(&str, &[u8]); 6] = [
        ("svg", b"<?xml"),
        ("png", b"\x89PNG"),
        ("tex", b"\\IfFileExists"),
        ("gif", b"GIF89a"),
        ("csv", b"id,x,y,rumours\n1,"),
        ("jsonl", b"{\"type\":\"header\""),
    ];
    for (ending, start) in formats {
        let flags = match ending {
            "csv" | "jsonl" => "",
            "gif" => "--round 150 --frames 5 --size 320x200",
            _ => "--round 150 --size 320x200",
        };
        assert_eq!(shell.run(&format!("render line.csv {flags} -o out.{ending}")).status, 0);
        assert!(
            fs::read(shell.0.path().join(format!("out.{ending}"))).unwrap().starts_with(start),
            "{ending}"
        );
    }
    assert!(shell.read("out.svg").contains(", round 150<"));
    shell.run("run line.csv --trace run.jsonl");
    assert_eq!(shell.read("out.jsonl"), shell.read("run.jsonl"));
}

#[test]
fn render_draws_a_chart_only_as_a_still_picture() {
    let shell = Shell::new();
    assert_eq!(shell.run("render line.csv --chart progress -o out.svg").status, 0);
    assert!(shell.read("out.svg").contains("Informed"));
    for flags in ["-o out.gif", "-o out.csv", "--hide grid -o out.svg"] {
        let answer = shell.run(&format!("render line.csv --chart progress {flags}"));
        assert!(answer.status == 2 && answer.err.contains("--chart"), "{}", answer.err);
    }
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    let shell = Shell::new();
    shell.write("twice.csv", "id,x,y\n1,0,0\n1,1,0\n");
    shell.write("quiet.csv", "id,x,y,rumours\n1,0,0,0\n");
    for (line, cause) in [
        ("run absent.ron", "absent.ron: cannot read the file"),
        ("info .", "cannot read the file"),
        ("run line.csv --alpha 2", "--alpha: path loss α must be greater than 2"),
        ("info line.csv --range -1", "--range: range r"),
        ("run line.csv --max-label 3", "--max-label: "),
        ("run line.csv --selectivity 0", "`safe` or a whole number"),
        ("run line.csv --protocol flood", "round-robin"),
        ("run line.csv --trace no/such.jsonl", "the folder does not exist"),
        ("run line.csv --trace line.csv", "would overwrite the input"),
        ("run twice.csv", "twice.csv, line 3: label 1 is used twice"),
        ("twice.csv", "twice.csv, line 3"),
        ("run quiet.csv", "no source"),
        ("render line.csv -o out.bmp", "must end in one of .svg"),
        ("render line.csv -o line.csv", "would overwrite the input"),
        ("render line.csv -o out.png --size 9000x100", "from 64 to 8192"),
        ("render line.csv -o out.png --phase push", "no phase `push`"),
        ("render line.csv -o no/such.svg", "no/such.svg: cannot save"),
        ("info line.csv --columns id,x,-", "--columns: found neither x and y"),
        ("render line.csv -o out.png --table story", "--table: it does not apply to a .png file"),
        ("render line.csv -o out.svg --frames 5", "--frames: it does not apply"),
        ("render line.csv -o out.csv --round 5", "--round: it does not apply to this table"),
        ("render line.csv -o out.jsonl --theme light", "--theme: it does not apply"),
        ("generate line --nodes 3 -o x.ron --columns x,y", "--columns: it does not apply"),
        ("generate line --nodes 3 -o x.csv --alpha 4", "--alpha: it does not apply"),
        (
            "compare line.csv --csv a.csv --curves ./a.csv",
            "--curves: that would overwrite the file of --csv",
        ),
        ("calibrate line.csv --csv a -o a", "--output: that would overwrite the file of --csv"),
        ("sweep --vary n --plot a.svg --csv a.svg", "would overwrite the file of --plot"),
        ("generate uniform --nodes 0 -o no/such.ron", "the folder does not exist"),
        ("mark missing.ron line.csv --csv no/such.csv", "the folder does not exist"),
        ("calibrate line.csv -o new/", "--output: that names a folder"),
        ("sweep --vary n --nodes 9", "--nodes: it does not apply"),
        ("sweep --vary k --rumours 9", "--rumours: it does not apply"),
        ("sweep --vary N --max-label 99", "--max-label: it does not apply"),
        ("sweep --vary n --plot no/such.svg", "the folder does not exist"),
        ("generate line --nodes 0 -o x.ron", "no nodes"),
    ] {
        let Answer { status, out, err } = shell.run(line);
        assert!(status == 2 && out.is_empty() && err.contains(cause), "{line}: {status}, {err}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_the_error_points_to_run() {
    let answer = Shell::new().run("");
    assert_eq!(answer.status, 2);
    assert!(answer.err.contains("`sinrlab run"), "{}", answer.err);
    assert_eq!(answer.err.contains("no display"), cfg!(feature = "gui"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let shell = Shell::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status =
        shell.command("run line.csv").stdout(writer).stderr(Stdio::null()).status().unwrap();
    assert_eq!(status.code(), Some(0));
}

#[test]
fn compare_agrees_with_run_for_every_protocol() {
    let shell = Shell::new();
    let compared = shell.json("compare line.csv --json --csv table.csv --curves curves.csv");
    let entrants = compared["protocols"].as_array().unwrap();
    assert_eq!((entrants.len(), shell.read("table.csv").lines().count()), (10, 11));
    for entrant in entrants {
        let name = entrant["protocol"].as_str().unwrap();
        let answer = shell.run(&format!("run line.csv --json --protocol {name}"));
        let alone: Value = serde_json::from_str(&answer.out).unwrap();
        for key in ["informed_at", "rounds", "transmissions"] {
            assert_eq!(entrant[key], alone[key], "{name} {key}");
        }
        let all_informed = format!("{name},{},4\n", alone["informed_at"]);
        assert_eq!(shell.read("curves.csv").contains(&all_informed), name != "naive-flood");
        assert_eq!(entrant["promised"], !["random", "naive-flood", "decay"].contains(&name));
    }
}

#[test]
fn a_sweep_writes_the_same_rows_on_any_number_of_threads() {
    let shell = Shell::new();
    let sweep = "sweep --vary D --values 2,5 --seeds 3 --protocols btd,central,random --json";
    let one = shell.json(&format!("{sweep} --threads 1 --csv one.csv --plot plot.svg"));
    assert_eq!(one, shell.json(&format!("{sweep} --threads 5 --csv five.csv")));
    assert_eq!(shell.read("one.csv"), shell.read("five.csv"));
    assert_eq!(
        (shell.read("one.csv").lines().count(), &one["rows"][17]["diameter"]),
        (19, &json!(5))
    );
    assert!(shell.read("plot.svg").contains("Diameter D"));
    let refusal = shell.run("sweep --vary g --values 2");
    assert!(refusal.status == 2 && refusal.err.contains("Granularity g must be from 3"));
}

#[test]
fn calibrate_writes_a_scenario_that_keeps_every_guarantee() {
    let shell = Shell::new();
    let found = shell.json("calibrate line.csv --protocol central --json -o least.ron");
    let run = shell.json("run least.ron --json");
    assert_eq!((&run["rounds"], &run["broken"]), (&found["least"]["rounds"], &json!([])));
    assert!(run["rounds"].as_u64().unwrap() < found["safe"]["rounds"].as_u64().unwrap());
}

#[test]
fn an_experiments_csv_is_marked_for_excel_only_in_a_file_with_other_than_ascii() {
    let shell = Shell::new();
    // Some protocols then refuse to start, for a reason that has a δ in it.
    for command in ["compare line.csv", "sweep --vary n --values 5 --seeds 1"] {
        shell.write("plain.csv", "");
        shell.write("greek.csv", "");
        shell.run(&format!("{command} --csv plain.csv"));
        assert!(shell.read("plain.csv").starts_with("protocol,"));
        shell.run(&format!("{command} --alpha 2.01 --epsilon 1e-9 --csv greek.csv"));
        let greek = shell.read("greek.csv");
        assert!(greek.starts_with("\u{feff}protocol,") && greek.contains('δ'), "{greek}");
        if cfg!(unix) {
            let piped =
                shell.run(&format!("{command} --alpha 2.01 --epsilon 1e-9 --csv /dev/stdout")).out;
            assert!(piped.contains(&greek[3..]) && !piped.contains('\u{feff}'));
        }
    }
}

#[test]
fn render_tells_of_a_figure_too_large_for_pdflatex() {
    let shell = Shell::new();
    shell.run("generate uniform --nodes 13000 -o large.ron");
    let answer = shell.run("render large.ron --round 0 -o large.tex");
    assert!(answer.status == 0 && answer.err.contains("more than pdflatex has memory for"));
}

/// Starts a command, and ends it as soon as it has made a file with `least_lines` lines.
#[cfg(unix)]
fn interrupt(shell: &Shell, line: &str, least_lines: usize) {
    use std::os::unix::process::ExitStatusExt;
    let before = shell.files();
    let has_begun = |name: &String| {
        let bytes = fs::read(shell.0.path().join(name)).unwrap_or_default();
        !before.contains(name)
            && !bytes.is_empty()
            && bytes.split(|&it| it == b'\n').count() > least_lines
    };
    let mut child = shell.command(line).spawn().unwrap();
    while !shell.files().iter().any(has_begun) {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    // Ctrl+C takes the same path, but a test run in the background would inherit it as ignored.
    let kill = format!("kill -TERM {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().signal(), Some(15));
}

#[cfg(unix)]
#[test]
fn an_interrupted_write_leaves_the_old_file_and_no_other() {
    let shell = Shell::new();
    assert_eq!(shell.run("generate uniform --nodes 40 -o small.ron").status, 0);
    assert_eq!(shell.run("generate uniform --nodes 3000 -o big.ron").status, 0);
    for (command, file) in
        [("render small.ron -o", "out.gif"), ("run big.ron --trace", "out.jsonl")]
    {
        shell.write(file, "old");
        let before = shell.files();
        interrupt(&shell, &format!("{command} {file}"), 0);
        assert_eq!((shell.files(), shell.read(file).as_str()), (before, "old"));
    }
}

#[cfg(unix)]
#[test]
fn an_interrupted_comparison_keeps_the_rows_of_those_that_had_finished() {
    let shell = Shell::new();
    assert_eq!(shell.run("generate uniform --nodes 3000 -o big.ron").status, 0);
    interrupt(&shell, "compare big.ron --protocols own-coordinates,round-robin --csv a.csv", 2);
    let table: String = shell.read("a.csv");
    assert!(table.lines().count() == 2 && table.contains("\nround-robin,"), "{table}");
}

#[test]
fn compare_runs_the_protocols_that_are_named_as_far_as_it_is_asked_to() {
    let shell = Shell::new();
    let line = "compare line.csv --protocols btd,central,btd --until informed";
    let compared = shell.json(&format!("{line} --json"));
    let entrants = compared["protocols"].as_array().unwrap();
    assert_eq!(Vec::from_iter(entrants.iter().map(|it| &it["protocol"])), ["central", "btd"]);
    assert!(entrants.iter().all(|it| it["rounds"] == it["informed_at"]));
    assert!(shell.run(line).out.lines().next().unwrap().contains("stopped at"));
}

#[cfg(unix)]
#[test]
fn an_interrupted_sweep_keeps_the_old_file_and_its_own_rows() {
    let shell = Shell::new();
    let long = "sweep --vary n --values 5,2000 --protocols btd --seeds 50 --threads 1 --csv";
    shell.write("old.csv", "old");
    for (target, rows) in [("old.csv", "old.csv.partial"), ("new.csv", "new.csv")] {
        interrupt(&shell, &format!("{long} {target}"), 2);
        assert!(shell.read(rows).lines().nth(1).unwrap().starts_with("btd,5,"));
    }
    assert_eq!(shell.read("old.csv"), "old");
    shell.run("sweep --vary n --values 5 --protocols btd --seeds 1 --csv old.csv");
    assert_eq!(shell.read("old.csv").lines().count(), 2);
    assert_eq!(shell.files(), ["line.csv", "new.csv", "old.csv"]);
}

#[test]
fn a_traces_header_has_the_constants_and_the_seeds() {
    let shell = Shell::new();
    let stated = |flags: &str| -> Value {
        shell.run(&format!("run line.csv --trace t.jsonl {flags}"));
        let header: Value = shell.read("t.jsonl").lines().next().unwrap().parse().unwrap();
        let fields = ["dilution", "selectivity", "max_label", "random_seed", "loss", "loss_seed"];
        fields.map(|field| header[field].clone()).into()
    };
    assert_eq!(stated(""), json!(["safe", "safe", 9, null, null, null]));
    assert_eq!(stated("--protocol random"), json!(["safe", "safe", 9, 0, null, null]));
    let all =
        "--dilution 4 --selectivity 3 --max-label 20 --random-seed 7 --loss 0.25 --loss-seed 5";
    assert_eq!(stated(&format!("--protocol random {all}")), json!([4, 3, 20, 7, 0.25, 5]));
}

#[test]
fn incidents_and_other_models_are_in_the_trace_only_when_they_are_used() {
    let shell = Shell::new();
    let trace = |flags: &str| -> (Answer, Vec<Value>) {
        let answer =
            shell.run(&format!("run line.csv --protocol round-robin --trace t.jsonl {flags}"));
        (
            answer,
            shell.read("t.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect(),
        )
    };
    let (answer, lines) = trace(
        "--lose 2:2:5 --lose 3:1:9 --crash 9@40 --crash 1@5-6 --reception graph --as-printed check",
    );
    assert_eq!(
        lines[0]["crashes"],
        json!([{"node": 9, "from": 40, "to": null}, {"node": 1, "from": 5, "to": 6}])
    );
    assert_eq!(
        (&lines[0]["reception"], &lines[0]["as_printed"]),
        (&json!("graph"), &json!(["check"]))
    );
    assert_eq!((&lines[1]["rx"], &lines[1]["lost"]), (&json!([[2, 1]]), &json!([[2, 5]])));
    assert!(answer.status == 1 && answer.out.contains("from round 2; the paper promises nothing"));
    assert!(
        answer.err.contains("to node 9 is lost in round 3: there is no such reception"),
        "{}",
        answer.err
    );
    trace("--loss 0");
    assert!(
        ["crashes", "\"reception\"", "as_printed", "lost", "disturbed"]
            .iter()
            .all(|word| !shell.read("t.jsonl").contains(word))
    );
    for (flags, words) in [
        ("--crash 7@3", "--crash: it cannot be that node 7 crashes in round 3: there is no node 7"),
        ("--crash 7", "as in 6@500"),
        ("--lose 1:2", "as in 353:5:3"),
        ("--loss 1.5", "--loss: it cannot be that 150%"),
        ("--as-printed gather", "expected `retire`"),
    ] {
        let answer = shell.run(&format!("run line.csv {flags}"));
        assert!(answer.status == 2 && answer.err.contains(words), "{flags}: {}", answer.err);
    }
}

#[test]
fn mark_gives_every_file_a_row_in_a_table_a_csv_and_json() {
    let shell = Shell::new();
    shell.write("lesson.ron", include_str!("fixtures/lesson-v4.ron"));
    fs::create_dir(shell.0.path().join("in")).unwrap();
    shell.write("in/a.ron", include_str!("fixtures/hand-in-v1.ron"));
    shell.write("in/b.ron", "HandIn(");
    for _ in 0..2 {
        let answer = shell.run("mark lesson.ron in absent.ron --csv in/marks.csv");
        assert_eq!((answer.status, answer.out.lines().count()), (0, 4), "{}", answer.err);
        assert!(answer.out.contains("2/3") && answer.err.contains("2 files could not be marked"));
    }
    assert!(
        shell
            .read("in/marks.csv")
            .contains("Student Ä,in/a.ron,2,3,1,0,1,Step 2: chose “Its place”.")
    );
    let marks: Value =
        serde_json::from_str(&shell.run("mark lesson.ron in/a.ron in/b.ron --json").out).unwrap();
    assert_eq!(marks["hand_ins"][0]["marks"][2], json!({"step": 3, "points": 1, "reason": null}));
    assert!(marks["hand_ins"][1]["score"].is_null() && marks["hand_ins"][1]["refused"].is_string());
    let mut zip = zip::ZipWriter::new(fs::File::create(shell.0.path().join("all.zip")).unwrap());
    for name in ["in/b.ron", "in/a.ron"] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut zip, shell.read(name).as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    let answer = shell.run("mark lesson.ron all.zip");
    assert!(
        answer.out.contains("2/3") && answer.out.contains("all.zip/in/b.ron"),
        "{}",
        answer.out
    );
    for (line, cause) in [
        ("mark lesson.ron all.zip --csv all.zip", "would overwrite"),
        ("mark line.csv in", "not a lesson"),
        ("mark in/a.ron lesson.ron", "this is a hand-in"),
        ("mark lesson.ron in --csv in/a.ron", "would overwrite"),
    ] {
        let answer = shell.run(line);
        assert!(answer.status == 2 && answer.err.contains(cause), "{line}: {}", answer.err);
    }
}

#[test]
fn a_script_runs_in_every_command_and_its_error_is_bad_input() {
    let (shell, script) = (Shell::new(), include_str!("../examples/round_robin.rhai"));
    shell.write("good.rhai", script);
    shell.write("bad.rhai", &script.replace("this.sent - 1", "this.sent"));
    shell.run("run line.csv --protocol round-robin --trace own.jsonl");
    shell.run("run line.csv --script good.rhai --trace script.jsonl");
    let radio = |name: &str| {
        let lines =
            Vec::from_iter(shell.read(name).lines().map(|line| line.parse::<Value>().unwrap()));
        Vec::from_iter(
            lines.iter().map(|line| json!([line["round"], line["tx"][0]["rumour"], line["rx"]])),
        )
    };
    assert_eq!(radio("own.jsonl"), radio("script.jsonl"));
    for command in [
        "run line.csv",
        "compare line.csv",
        "render line.csv -o out.svg",
        "sweep --vary n --values 4 --seeds 1 --protocols decay",
        "hunt --nodes 3 --tries 5",
    ] {
        let [good, bad] =
            ["good", "bad"].map(|name| shell.run(&format!("{command} --script {name}.rhai")));
        assert_eq!((good.status, bad.status), (0, 2), "{command}: {}", good.err);
        assert!(
            bad.err.contains("the script: line 10, node ") && bad.err.contains(", round "),
            "{}",
            bad.err
        );
    }
    assert!(shell.run("compare line.csv --script good.rhai").out.contains("\nscript "));
    assert!(shell.run("run line.csv --script none.rhai").err.contains("no such file"));
}
