//! Expressions, with GNU's operators and their precedence, and the values that they have.

use super::cursor::Cursor;
use super::sections::Position;
use super::symbols::SymbolId;
use super::{Fallible, Program};

/// How deeply brackets and prefix operators may nest.
const MAX_NESTING: usize = 64;

/// An expression in postfix order. Each name is bound to the definition that was in force where
/// the expression was written, or else to the next one.
#[derive(Clone, PartialEq)]
pub(super) struct Expression(pub Vec<Term>);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Term {
    Number(i64),
    Symbol(SymbolId),
    Operator(Operator),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    Or,
    And,
    Xor,
    Add,
    Subtract,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Both,
    Either,
}

/// Each operator with its precedence, longer spellings first. Unlike in C, `&` and `|` bind more
/// tightly than `+`, and shifts as tightly as `*`.
const OPERATORS: [(&str, Operator, u8); 19] = [
    ("<<", Operator::ShiftLeft, 6),
    (">>", Operator::ShiftRight, 6),
    ("==", Operator::Equal, 3),
    ("!=", Operator::NotEqual, 3),
    ("<>", Operator::NotEqual, 3),
    ("<=", Operator::LessOrEqual, 3),
    (">=", Operator::GreaterOrEqual, 3),
    ("&&", Operator::Both, 2),
    ("||", Operator::Either, 1),
    ("*", Operator::Multiply, 6),
    ("/", Operator::Divide, 6),
    ("%", Operator::Remainder, 6),
    ("|", Operator::Or, 5),
    ("&", Operator::And, 5),
    ("^", Operator::Xor, 5),
    ("+", Operator::Add, 4),
    ("-", Operator::Subtract, 4),
    ("<", Operator::Less, 3),
    (">", Operator::Greater, 3),
];

/// A number, or an address that is not known until the program is linked: `plus - minus + offset`.
#[derive(Clone, Copy, Default)]
pub(super) struct Value {
    pub plus: Option<Base>,
    pub minus: Option<Base>,
    pub offset: i64,
    /// The symbol that the expression took `plus` from, and that symbol's own offset.
    pub via: Option<(SymbolId, i64)>,
}

/// An address that is not known yet.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Base {
    /// The start of a fragment, until all the source has been read.
    Fragment(usize),
    /// The start of a section, after that.
    Section(usize),
    /// A symbol that this source does not define.
    External(SymbolId),
}

impl Program {
    /// Reads an expression that must be a number already.
    pub(super) fn constant(&mut self, cursor: &mut Cursor) -> Fallible<i64> {
        let expression = self.expression(cursor)?;
        self.symbols.evaluate(&expression)?.number()
    }

    pub(super) fn expression(&mut self, cursor: &mut Cursor) -> Fallible<Expression> {
        let mut terms = Vec::new();
        self.binary(cursor, 0, 0, &mut terms)?;
        Ok(Expression(terms))
    }

    /// Reads operands joined by operators whose precedence is above `floor`.
    fn binary(
        &mut self,
        cursor: &mut Cursor,
        floor: u8,
        nesting: usize,
        terms: &mut Vec<Term>,
    ) -> Fallible {
        self.primary(cursor, nesting, terms)?;
        while !cursor.at_end()
            && let Some(&(spelling, operator, precedence)) = OPERATORS
                .iter()
                .find(|(spelling, ..)| cursor.sees(spelling))
            && precedence > floor
        {
            cursor.eat(spelling);
            self.binary(cursor, precedence, nesting, terms)?;
            terms.push(Term::Operator(operator));
        }
        Ok(())
    }

    fn primary(&mut self, cursor: &mut Cursor, nesting: usize, terms: &mut Vec<Term>) -> Fallible {
        if nesting > MAX_NESTING {
            return Err(format!(
                "this expression nests more than {MAX_NESTING} deep"
            ));
        }
        let word = cursor.word();
        if !word.is_empty() {
            terms.push(self.term(word)?);
            return Ok(());
        }
        if cursor.eat("(") {
            self.binary(cursor, 0, nesting + 1, terms)?;
            return cursor.expect(")");
        }
        // Each prefix operator is a binary one with a fixed left operand.
        let prefixes = [
            ("-", 0, Operator::Subtract),
            ("+", 0, Operator::Add),
            ("~", -1, Operator::Xor),
            ("!", 0, Operator::Equal),
        ];
        let found = prefixes
            .into_iter()
            .find(|(spelling, ..)| cursor.eat(spelling));
        let (_, left, operator) = found.ok_or_else(|| cursor.expected("an expression"))?;
        terms.push(Term::Number(left));
        self.primary(cursor, nesting + 1, terms)?;
        terms.push(Term::Operator(operator));
        if operator == Operator::Equal {
            terms.extend([Term::Number(1), Term::Operator(Operator::And)]);
        }
        Ok(())
    }

    fn term(&mut self, word: &str) -> Fallible<Term> {
        let local_label = |direction| word.strip_suffix(direction)?.parse().ok();
        Ok(if word == "." {
            Term::Symbol(self.symbols.anonymous(Some(self.sections.here())))
        } else if let Some(number) = local_label('f') {
            Term::Symbol(self.symbols.next_numbered(number))
        } else if let Some(number) = local_label('b') {
            Term::Symbol(self.symbols.last_numbered(number)?)
        } else if word.starts_with(|first: char| first.is_ascii_digit()) {
            Term::Number(number(word).ok_or_else(|| format!("`{word}` is not a number"))?)
        } else if self.symbols.register(word).is_some() {
            return Err(format!(
                "expected an expression, found the register `{word}`"
            ));
        } else {
            Term::Symbol(self.symbols.named(word))
        })
    }
}

fn number(word: &str) -> Option<i64> {
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] => (&word[2..], 2),
        [b'0', ..] => (word, 8),
        _ => (word, 10),
    };
    u64::from_str_radix(digits, radix)
        .ok()
        .map(|value| value as i64)
}

impl Expression {
    /// The value, given that of each symbol. An expression with no terms is zero.
    pub fn evaluate(&self, symbol: impl Fn(SymbolId) -> Fallible<Value>) -> Fallible<Value> {
        let mut stack: Vec<Value> = Vec::new();
        for &term in &self.0 {
            let value = match term {
                Term::Number(number) => number.into(),
                Term::Symbol(id) => symbol(id)?,
                Term::Operator(operator) => {
                    let right = stack.pop().unwrap_or_default();
                    stack.pop().unwrap_or_default().apply(operator, right)?
                }
            };
            stack.push(value);
        }
        Ok(stack.pop().unwrap_or_default())
    }
}

impl From<i64> for Value {
    fn from(offset: i64) -> Value {
        Value {
            offset,
            ..Value::default()
        }
    }
}

impl From<Position> for Value {
    fn from(position: Position) -> Value {
        Value {
            plus: Some(Base::Fragment(position.fragment)),
            ..Value::from(i64::from(position.offset))
        }
    }
}

impl Value {
    pub fn number(self) -> Fallible<i64> {
        match (self.plus, self.minus) {
            (None, None) => Ok(self.offset),
            _ => Err("this must be a number, but it depends on where a label is placed".into()),
        }
    }

    /// The number as 32 bits, signed or not.
    pub fn word(self) -> Fallible<u32> {
        self.truncated(32).map(|bits| bits as u32)
    }

    /// The number, if it or its negation fits in `bits` bits.
    pub fn truncated(self, bits: u32) -> Fallible<i64> {
        match self.number()? {
            number if number.unsigned_abs().unbounded_shr(bits) == 0 => Ok(number),
            // `~0xFFFFFFFF`.
            number if number == -1 << bits => Ok(number),
            number => Err(format!("{number} does not fit in {bits} bits")),
        }
    }

    pub fn apply(self, operator: Operator, right: Value) -> Fallible<Value> {
        use Operator::*;
        let (left, right) = match operator {
            Add => return self.add(right),
            Subtract => return self.subtract(right),
            // Two labels in one section can be compared.
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
                if (self.plus, self.minus) == (right.plus, right.minus) =>
            {
                (self.offset, right.offset)
            }
            _ => (self.number()?, right.number()?),
        };
        let truth = |holds: bool| -i64::from(holds);
        let bits = u32::try_from(right).unwrap_or(u32::MAX);
        Ok(Value::from(match operator {
            Divide | Remainder if right == 0 => return Err("division by zero".into()),
            Add => left.wrapping_add(right),
            Subtract => left.wrapping_sub(right),
            Multiply => left.wrapping_mul(right),
            Divide => left.wrapping_div(right),
            Remainder => left.wrapping_rem(right),
            ShiftLeft => left.unbounded_shl(bits),
            ShiftRight => (left as u64).unbounded_shr(bits) as i64,
            Or => left | right,
            And => left & right,
            Xor => left ^ right,
            Equal => truth(left == right),
            NotEqual => truth(left != right),
            Less => truth(left < right),
            LessOrEqual => truth(left <= right),
            Greater => truth(left > right),
            GreaterOrEqual => truth(left >= right),
            Both => (left != 0 && right != 0).into(),
            Either => (left != 0 || right != 0).into(),
        }))
    }

    pub fn subtract(self, other: Value) -> Fallible<Value> {
        self.add(Value {
            plus: other.minus,
            minus: other.plus,
            offset: other.offset.wrapping_neg(),
            via: None,
        })
    }

    fn add(mut self, mut other: Value) -> Fallible<Value> {
        if self.plus == other.minus {
            (self.plus, self.via, other.minus) = (None, None, None);
        }
        if other.plus == self.minus {
            (other.plus, other.via, self.minus) = (None, None, None);
        }
        if self
            .plus
            .and(other.plus)
            .or(self.minus.and(other.minus))
            .is_some()
        {
            return Err("two addresses cannot be added".into());
        }
        Ok(Value {
            plus: self.plus.or(other.plus),
            minus: self.minus.or(other.minus),
            offset: self.offset.wrapping_add(other.offset),
            via: self.via.or(other.via),
        })
    }
}
