//! `package` and `inspect`, and running what has been packaged.

use crate::{Folder, HELLO};

const READS_ITS_RESOURCE: &str = ": MAIN OSCLI\" Type <Greeter$Dir>.Note\" ;";

#[test]
fn what_is_packaged_runs_through_its_run_file() {
    let folder = Folder::with("greeter.fth", READS_ITS_RESOURCE).and("Note", "a resource\n");
    for (format, output) in [("app", "!Greeter"), ("zip", "g.zip"), ("riscpkg", "p.zip")] {
        folder
            .run(&format!(
                "package greeter.fth --format {format} -o {output} --resource Note"
            ))
            .prints("");
        for machine in ["a310", "riscpc", "pi"] {
            folder
                .run(&format!("run {output} --machine {machine}"))
                .prints("a resource\n");
        }
    }
}

#[test]
fn the_slot_is_worked_out() {
    let folder = Folder::with(
        "a.fth",
        "CREATE BIG 900000 ALLOT  : MAIN 7 BIG 899999 + C! BIG ? ;",
    );
    folder.run("package a.fth --format app -o !Big").prints("");
    assert!(String::from_utf8_lossy(&folder.read("!Big/!Run,feb")).contains("WimpSlot -min 9"));
    folder.run("run !Big --machine a310").prints("0 ");
}

#[test]
fn packages_are_reproducible() {
    let folder = Folder::with("h.fth", HELLO);
    for format in ["zip", "adf", "riscpkg"] {
        folder
            .run(&format!("package h.fth --format {format} -o one"))
            .prints("");
        folder
            .run(&format!("package h.fth --format {format} -o two"))
            .prints("");
        assert_eq!(folder.read("one"), folder.read("two"));
    }
}

#[test]
fn names_and_contents_that_do_not_fit_are_refused() {
    let folder = Folder::with("h.fth", HELLO).and("Huge", vec![1; 900_000]);
    folder
        .run("package h.fth --format zip -o out --name A|MWipe")
        .says(1, &["A|MWipe"]);
    folder
        .run("package h.fth --format adf -o out --name MuchTooLongAName")
        .says(1, &["MuchTooLongAName"]);
    folder
        .run("package h.fth --format adf -o out --resource Huge")
        .says(1, &["800K"]);
    assert!(!folder.path("out").exists());
}

#[test]
fn inspect_describes_our_images_and_others() {
    // UMULL r0, r1, r2, r3, then SWI OS_Exit, then what would be a CLZ if it were reached.
    let headerless = [0xE081_0392_u32, 0xEF00_0011, 0xE16F_0F10]
        .map(u32::to_le_bytes)
        .concat();
    let folder = Folder::with("h.fth", HELLO).and("other,ff8", headerless);
    folder.run("build h.fth").prints("");
    folder.run("inspect h,ff8 --disassemble").shows(&[
        "mode 5",
        "32-bit safe",
        "Memory needed:",
        "ARM2",
        "swi 0x46",
    ]);
    folder
        .run("inspect other,ff8")
        .shows(&["none", "StrongARM", "umull"]);
}
