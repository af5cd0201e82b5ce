//! The tutorial's programs and commands, in order, in one folder.

use crate::Folder;

#[test]
fn the_tutorial_works() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/tutorial.md");
    let tutorial = std::fs::read_to_string(path).unwrap();
    let mut folder = Folder::with("unused", "");
    let pieces: Vec<&str> = tutorial.split("```").collect();
    for [prose, block] in pieces.as_chunks::<2>().0 {
        if let Some(source) = block.strip_prefix("forth\n") {
            folder = folder.and(
                prose
                    .split('`')
                    .rfind(|name| name.ends_with(".fth"))
                    .unwrap(),
                source,
            );
        }
        for command in block
            .lines()
            .filter_map(|line| line.strip_prefix("armforth "))
        {
            let command = command
                .split(['#', '<'])
                .next()
                .unwrap()
                .replace(" --window", "")
                .replace('\'', "");
            let ran = folder.run(command.trim());
            assert!(
                ran.status == Some(0) && !ran.stderr.contains("warning"),
                "{command}: {ran:?}"
            );
        }
    }
    assert_eq!(folder.read("counter.adf").len(), 800 * 1024);
}
