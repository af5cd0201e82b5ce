//! `--link`. Crosscheck does the same with objects from gcc.

use armforth_arm::{Architecture, Assembler};

use crate::Folder;

const COUNTER: &str = "
        .global weigh, calls, quotient
weigh:  ldr     r12, =calls             @ a + 2b + 4c + 8d + 16e + 32f, counting its calls
        add     r0, r0, r1, lsl #1
        add     r0, r0, r2, lsl #2
        add     r0, r0, r3, lsl #3
        ldmia   sp, {r1, r2}
        add     r0, r0, r1, lsl #4
        add     r0, r0, r2, lsl #5
        ldr     r1, [r12]
        add     r1, r1, #1
        str     r1, [r12]
        mov     pc, lr
quotient:
        b       __aeabi_idiv
        .ltorg
        .bss
calls:  .space  4
";

fn object(source: &str) -> Vec<u8> {
    Assembler::new(Architecture::V6)
        .object("test.s", source)
        .unwrap()
        .to_elf()
        .unwrap()
}

#[test]
fn functions_are_called_by_the_c_convention_at_build_time_and_later() {
    let source =
        "6 1 C-FUNCTION WEIGH weigh  2 1 C-FUNCTION QUOTIENT quotient  C-ADDRESS CALLS calls
        1 0 0 0 0 1 WEIGH CONSTANT EARLY
        : MAIN  EARLY .  CALLS ?  1 2 3 4 5 6 WEIGH .  CALLS ?  -17 5 QUOTIENT . ;";
    let folder = Folder::with("a.fth", source).and("c.o", object(COUNTER));
    for flags in ["-O0 --machine a310", "-O2 --machine riscpc", "-Os"] {
        folder
            .run(&format!("run a.fth --link c.o {flags}"))
            .prints("33 1 321 2 -3 ");
    }
}

#[test]
fn missing_and_repeated_symbols_are_named() {
    let folder = Folder::with("a.fth", "0 0 C-FUNCTION F nonesuch")
        .and("c.o", object(COUNTER))
        .and("needy.o", object("bl add"));
    folder
        .run("build a.fth --link c.o")
        .says(1, &["a.fth:1:18", "`nonesuch`"]);
    folder
        .run("build a.fth --link needy.o")
        .says(1, &["needy.o", "`add`"]);
    folder
        .run("build a.fth --link c.o --link c.o")
        .says(1, &["is defined in c.o too"]);
}

#[test]
fn an_instruction_that_the_target_lacks_is_refused() {
    let wide = object(".global wide\nwide: umull r2, r3, r0, r1\nmov r0, r3\nmov pc, lr");
    let folder =
        Folder::with("a.fth", "2 1 C-FUNCTION WIDE wide  : MAIN -1 8 WIDE . ;").and("w.o", wide);
    folder
        .run("build a.fth --link w.o")
        .says(1, &["w.o", ".text+0x0", "umull", "--target riscpc"]);
    folder
        .run("build a.fth --link w.o --target riscpc")
        .prints("");
    folder.run("run a,ff8 --machine riscpc").prints("7 ");
    folder.run("inspect a,ff8").shows(&["StrongARM"]);
}

#[test]
fn a_truncated_object_is_refused() {
    let whole = object(COUNTER);
    let folder = Folder::with("a.fth", ": MAIN ;").and("c.o", &whole[..whole.len() / 2]);
    folder.run("build a.fth --link c.o").says(1, &["c.o"]);
}
