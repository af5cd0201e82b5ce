//! The graphics demonstration and the file tool.

use armforth::{Input, Machine};
use armforth_tests::transcript;

use super::Disc;

fn example(name: &str) -> Input {
    Input::File(format!("{}/../examples/{name}.fth", env!("CARGO_MANIFEST_DIR")).into())
}

#[test]
#[ignore = "long"]
fn graphics_paints_the_same_landscape_on_every_machine() {
    let disc = Disc::new();
    let image = disc.build(example("graphics"));
    let pictures = Machine::ALL.map(|machine| {
        let mut run = disc.runner("");
        run.machine = machine;
        run.screenshot = true;
        let outcome = run.run(&image);
        assert_eq!((outcome.status, outcome.problem), (0, None));
        outcome.screenshot.expect("a picture")
    });
    let looked_at = include_bytes!("../../docs/pictures/graphics.png");
    assert!(pictures.iter().all(|picture| picture == looked_at));
}

#[test]
fn search_prints_matching_lines_and_says_how_it_went() {
    let disc = Disc::new();
    let image = disc.build(example("search"));
    disc.write(
        "poem",
        "The owl and the cat\r\nwent to sea\nin a pea-green boat",
    );
    disc.write("long", format!("{}a boat\n", "x".repeat(3000)));
    for (arguments, expected, status) in [
        (
            "ea poem",
            "poem:2: went to sea\npoem:3: in a pea-green boat\n",
            0,
        ),
        ("\"the cat\" poem long", "poem:1: The owl and the cat\n", 0),
        (
            "\"a boat\" long",
            &format!("long:1: {}a boat\n", "x".repeat(3000)),
            0,
        ),
        ("dog poem", "", 1),
        (
            "sea absent poem",
            "Cannot open absent\npoem:2: went to sea\n",
            2,
        ),
        ("sea", "Syntax: Search <text> <file>...\n", 2),
    ] {
        let outcome = disc.runner(arguments).run(&image);
        assert_eq!(
            (transcript(&outcome).as_str(), outcome.status),
            (expected, status)
        );
    }
}
