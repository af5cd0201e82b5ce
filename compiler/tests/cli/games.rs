//! The libraries for games, on the programs in `tests/games`, and the game among the examples.

use std::collections::BTreeMap;
use std::fs;
use std::io::Cursor;
use std::path::Path;

use crate::Folder;

const BUILD: &str = "build --dialect forth2012";

/// A copy of `tests/games`.
fn programs() -> Folder {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/games")).unwrap();
    let copy = |folder: Folder, file: fs::DirEntry| {
        let contents = fs::read(file.path()).unwrap();
        folder.and(&file.file_name().to_string_lossy(), contents)
    };
    files.flatten().fold(Folder::with("empty", ""), copy)
}

/// The same, with one of them built as `NAME,ff8`.
fn built(name: &str) -> Folder {
    let folder = programs();
    (folder.run(&format!("{BUILD} {name}.fth -o {name},ff8"))).says(0, &[]);
    folder
}

/// How many pixels of a screenshot have each colour.
fn colours(png: &[u8]) -> BTreeMap<[u8; 3], usize> {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let mut counts = BTreeMap::new();
    for &pixel in pixels.as_chunks().0 {
        *counts.entry(pixel).or_default() += 1;
    }
    counts
}

#[test]
fn drawing_is_exact_at_every_depth_and_edge() {
    built("drawing")
        .run("run drawing,ff8")
        .prints("0 0 0 0 0 0 ");
}

#[test]
fn the_libraries_work_with_either_size_of_cell_and_either_true() {
    let large = [&b"far"[..], &[1; 70_000]].concat();
    let folder = programs().and("large.bin", large);
    let folder =
        (folder.and("include.fth", "INCLUDE lib/game")).and("fload.fth", "FLOAD\" lib/game\"");
    for (dialect, request) in [("armforth", "fload"), ("fig", "include")] {
        let run =
            format!("run --machine a310 --dir . --dialect {dialect} {request}.fth portable.fth");
        (folder.run(&run)).prints("0 Y Y 3 1 -1 5 Y N 14 48 far 4 N Y Y Y 48 N Y ");
    }
}

#[test]
fn a_sixteen_bit_system_saves_the_assets_beyond_its_window() {
    let large = [&b"far"[..], &[1; 70_000]].concat();
    let folder =
        Folder::with("a.fth", "INCLUDE lib/assets  EMBED\" large\" LARGE").and("large", large);
    let typed = ": T LARGE DROP 3 TYPE ;  ' T 5 CREATE-PROG BYE\n";
    (folder.run_typing("run --dialect fig --mode 4 --dir . a.fth", typed)).says(0, &[]);
    folder.run("run !RunImage,ff8").prints("far");
}

#[test]
fn text_palettes_frames_and_keys_work() {
    let ran =
        programs().run("run --dialect forth2012 --machine a310 --script words.script words.fth");
    ran.prints("2 4 0 5 1 1 -1 -1 -1 7 -1 -1 1 88FF 40 1 3 12 0 -1 -1 0 0 100 55 -1 0 0 3 2 19 ");
}

#[test]
#[ignore = "long"]
fn a_picture_keeps_its_colours_and_shape_in_whatever_mode_is_given() {
    let script = "screenshot \"9.png\"\nkey space\nscreenshot \"13.png\"\nkey space\nscreenshot \"deep.png\"";
    let folder = built("fitting").and("look", script);
    for least in ["352x288x8", "640x512x32"] {
        let run = format!("run --least-mode {least} --script look fitting,ff8");
        folder.run(&run).prints("");
        for (file, level) in [("9.png", 0xFF), ("13.png", 0xCC), ("deep.png", 0xCE)] {
            let mut counts = colours(&folder.read(file));
            counts.remove(&[0; 3]);
            let (paper, disc) = (counts[&[0, 0, level]], counts[&[level, level, 0]]);
            let scale = (paper + disc) / (320 * 256);
            assert_eq!(
                (counts.len(), paper + disc, disc),
                (2, 320 * 256 * scale, 5169 * scale),
                "{least} {file}"
            );
        }
    }
}

#[test]
fn colour_and_gcol_give_the_colours_of_the_mode_that_was_asked_for() {
    let script = "pixel at 600 600\npixel at 100 100\nkey space\n".repeat(4);
    let folder = built("colours").and("look", script);
    let expected = [
        "FFFF00", "0000FF", "FF0000", "FFFF00", "FFFFFF", "000000", "CC0000", "337733",
    ];
    let expected = expected.map(|colour| format!("pixel #{colour}\n")).concat();
    for least in ["320x200x1", "320x200x4", "640x480x32"] {
        (folder.run(&format!(
            "run --least-mode {least} --script look colours,ff8"
        )))
        .prints(&expected);
    }
}

/// The emulator stops a program that ends with a voice still installed.
#[test]
fn every_ending_puts_the_machine_back() {
    let folder = built("endings").and("escape", "wait 20\nkey escape\nwait 20");
    (folder.run(&format!("{BUILD} --keep-mode state.fth -o state,ff8"))).says(0, &[]);
    let run = |rest: &str| folder.run(&format!("run --machine a310 --dir . {rest}"));
    let state = run("state,ff8").stdout;
    run("endings,ff8 -- other").prints(&state);

    for (ending, status, printed) in [
        ("return", 0, ""),
        ("bye", 0, ""),
        ("x", 0, ""),
        ("throw", 1, "Thrown"),
        ("escape", 1, "Escape"),
    ] {
        let script = if ending == "escape" {
            "--script escape "
        } else {
            ""
        };
        let ran = run(&format!(
            "{script}--screenshot after.png endings,ff8 -- {ending}"
        ));
        assert!(
            ran.status == Some(status) && ran.stdout.contains(printed),
            "{ran:?}"
        );
        let has_text = colours(&folder.read("after.png")).contains_key(&[0xFF; 3]);
        assert_eq!(has_text, !printed.is_empty(), "{ending}");
    }
}

#[test]
fn notes_and_samples_have_their_pitch_and_length() {
    const TENTH: usize = 4410;
    let folder = built("notes");
    for machine in ["a310", "pi"] {
        (folder.run(&format!(
            "run --machine {machine} --audio out.wav notes,ff8"
        )))
        .prints("");
        let wav = folder.read("out.wav");
        let is_negative: Vec<bool> = wav[44..].chunks(4).map(|frame| frame[1] >= 0x80).collect();
        let cycles = |tenth: &[bool]| {
            tenth
                .windows(2)
                .filter(|pair| pair == &[true, false])
                .count()
        };
        let heard: Vec<usize> = is_negative.chunks(TENTH).map(cycles).collect();
        for (tenth, expected) in [
            (1, 44),
            (4, 44),
            (6, 0),
            (9, 0),
            (11, 88),
            (14, 88),
            (16, 50),
        ] {
            assert!(heard[tenth].abs_diff(expected) <= 1, "{machine}: {heard:?}");
        }
    }
}

#[test]
fn a_bad_asset_is_an_error_that_names_it() {
    let folder = programs();
    let png = folder.read("small.png");
    let folder = folder.and("huge.bin", vec![0; 24 << 20]);
    for (source, report) in [
        ("SAMPLE\" small.png\" x", "small.png: it is a PNG"),
        ("EMBED\" huge.bin\" x", "huge.bin: it takes 24576K"),
    ] {
        fs::write(folder.path("a.fth"), format!("INCLUDE lib/assets {source}")).unwrap();
        (folder.run("check --dialect forth2012 a.fth")).says(1, &["a.fth:1:", report]);
    }
    let folder = folder.and(
        "a.fth",
        "INCLUDE lib/assets SPRITE\" small.png\" x : MAIN ;",
    );
    (folder.run(&format!("{BUILD} a.fth -o small.png"))).says(1, &["small.png"]);
    assert_eq!(folder.read("small.png"), png);
}

#[test]
#[ignore = "long"]
fn skerries_can_be_won_without_missing_a_frame() {
    /// More than can be had without the bomber and the bonus for surviving.
    const WINNING_SCORE: u32 = 11_000;
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/skerries");
    let folder = Folder::with(
        "win",
        fs::read(project.join("tests/support/win.script")).unwrap(),
    );
    let build = format!("build -o {}", folder.path("game,ff8").display());
    crate::Ran::of(crate::start(&project, &build), "").says(0, &[]);
    (folder.run("run --machine a310 --dir . --stats --script win game,ff8"))
        .says(0, &[" missed 0\n"]);
    let score = u32::from_le_bytes(folder.read("Score,ffd").try_into().unwrap());
    assert!(score >= WINNING_SCORE, "{score}");
}

#[test]
fn a_scripts_wait_lasts_as_many_frames_however_heavy_they_are() {
    let source = "VARIABLE SUM
: FRAME  200000 0 DO  I SUM +!  SUM @ 3 RSHIFT SUM !  LOOP  19 SYS OS_Byte { r0 -- } ;
: MAIN  BEGIN  FRAME 42 EMIT  AGAIN ;";
    let folder = Folder::with("a.fth", source).and("a.script", "wait 20");
    let frames = folder
        .run("run a.fth --dialect forth2012 --script a.script")
        .stdout
        .len();
    assert!((9..=11).contains(&frames), "{frames}");
}
