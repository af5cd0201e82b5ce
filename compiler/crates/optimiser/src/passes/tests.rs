//! Checks the arithmetic that passes make, by running it, and that the verifier finds faults.

use armforth_arm::Addr;
use armforth_plain::Xt;

use super::{divide, multiply};
use crate::ir::{BinOp, Callee, ENTRY, End, Function, Inst, Op, Routine, Value, holds, verify};

const WORD: Xt = Xt(Addr(0x8000));

/// A function of one argument that applies an operation to that and a constant.
fn applying(op: Op, constant: u32, results: usize) -> Function {
    let mut function = Function::new(WORD);
    let (param, results) = (function.new_var(), function.new_vars(results));
    function[ENTRY].params.push(param);
    function[ENTRY].insts.push(Inst::new(
        op,
        &[param.into(), constant.into()],
        &results,
        WORD,
    ));
    function[ENTRY].end = End::returning(results.into_iter().map(Value::Var).collect());
    function
}

/// The results of a function that has one block of arithmetic.
fn run(function: &Function, argument: u32) -> Vec<u32> {
    let mut vars = function.per_var(argument);
    let read = |vars: &[u32], values: &[Value]| -> Vec<u32> {
        values
            .iter()
            .map(|value| {
                value
                    .var()
                    .map_or_else(|| value.constant().unwrap(), |var| vars[var])
            })
            .collect()
    };
    for inst in function.insts() {
        let args = read(&vars, &inst.args);
        let results = match inst.op {
            Op::Binary(op) => [op.evaluate(args[0], args[1]); 2],
            Op::Select(cond) => [args[if holds(cond, args[0], args[1]) { 2 } else { 3 }]; 2],
            Op::Call {
                callee: Callee::Routine(_, routine),
                ..
            } => routine.evaluate(&args).unwrap(),
            _ => panic!("`{inst}` is not arithmetic"),
        };
        inst.results
            .iter()
            .zip(results)
            .for_each(|(&var, value)| vars[var] = value);
    }
    read(&vars, &function[ENTRY].end.args)
}

/// Small numbers, those round each power of two, and a scattering of others, of both signs.
fn constants() -> impl Iterator<Item = u32> {
    let near_powers = (7..32).flat_map(|bit| [(1 << bit) - 1, 1 << bit, (1 << bit) + 1]);
    let scattered = (1..60u32).map(|step| step.wrapping_mul(0x9E37_79B9) >> (step % 24));
    (2..=100)
        .chain([1000, 65521])
        .chain(near_powers)
        .chain(scattered)
        .flat_map(|value| [value, value.wrapping_neg()])
}

/// A pass must change a function that applies `op`, and not what it gives.
fn check(op: &Op, results: usize, pass: impl Fn(&mut Function)) {
    let mut changed = 0;
    for constant in constants() {
        let before = applying(op.clone(), constant, results);
        let mut after = before.clone();
        pass(&mut after);
        assert_eq!(verify(&after), Ok(()));
        changed += usize::from(
            after
                .insts()
                .all(|inst| inst.args[..] != before[ENTRY].insts[0].args[..] || inst.op != *op),
        );

        // An estimate of a quotient is worst beside the largest multiples of the divisor.
        let size = (constant as i32).unsigned_abs();
        let multiples = [
            0,
            constant,
            u32::MAX / constant * constant,
            (1 << 31) / size * size,
            1 << 31,
            0x1234_5678,
        ];
        for argument in multiples
            .into_iter()
            .flat_map(|n| [n.wrapping_sub(1), n, n.wrapping_add(1)])
            .flat_map(|n| [n, n.wrapping_neg()])
        {
            assert_eq!(
                run(&after, argument),
                run(&before, argument),
                "{argument} {op} {constant}"
            );
        }
    }
    assert!(changed > constants().count() / 2);
}

#[test]
fn division_by_constants_is_exact() {
    for (signed, has_long_multiply) in [(false, false), (false, true), (true, false), (true, true)]
    {
        let op = Op::call(Callee::Routine(WORD, Routine::Divide { signed }));
        check(&op, 2, |function| {
            divide::divide(function, has_long_multiply)
        });
    }
}

#[test]
fn multiplication_by_constants_is_exact() {
    check(&Op::Binary(BinOp::Mul), 1, |function| {
        multiply::multiply(function, false)
    });
}

#[test]
fn the_verifier_names_each_fault() {
    type Spoil = fn(&mut Function);
    let faults: [(Spoil, &str); 4] = [
        (
            |function| function[ENTRY].params.clear(),
            "b0 uses v0 where it is not defined",
        ),
        (
            |function| function[ENTRY].insts[0].results[0].0 = 0,
            "v0 is defined twice",
        ),
        (
            |function| function[ENTRY].insts[0].args.truncate(1),
            "`v1 = add v0` has the wrong number of operands or results",
        ),
        (
            |function| function[ENTRY].end = End::jump(ENTRY),
            "something jumps to the entry",
        ),
    ];
    for (spoil, fault) in faults {
        let mut function = applying(Op::Binary(BinOp::Add), 1, 1);
        spoil(&mut function);
        assert_eq!(verify(&function), Err(fault.into()));
    }
}
