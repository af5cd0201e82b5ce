//! Areas of the screen made of several rectangles.

use armforth_screen::Rect;

/// A set of rectangles, none empty and none overlapping.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Region(Vec<Rect>);

impl From<Rect> for Region {
    fn from(rect: Rect) -> Self {
        Self(if rect.is_empty() {
            Vec::new()
        } else {
            vec![rect]
        })
    }
}

impl Region {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The rectangles from the top down, joined wherever two make one.
    pub fn rectangles(&self) -> Vec<Rect> {
        let mut joined: Vec<Rect> = Vec::new();
        for mut rect in self.0.iter().copied() {
            while let Some(at) = joined.iter().position(|&other| share_a_side(rect, other)) {
                let other = joined.swap_remove(at);
                (rect.x0, rect.y0) = (rect.x0.min(other.x0), rect.y0.min(other.y0));
                (rect.x1, rect.y1) = (rect.x1.max(other.x1), rect.y1.max(other.y1));
            }
            joined.push(rect);
        }
        joined.sort_by_key(|rect| (-rect.y1, rect.x0));
        joined
    }

    pub fn add(&mut self, other: &Self) {
        self.remove(other);
        self.0.extend(&other.0);
        self.0 = self.rectangles();
    }

    pub fn remove(&mut self, other: &Self) {
        for &hole in &other.0 {
            self.0 = self.0.iter().flat_map(|&rect| around(rect, hole)).collect();
        }
    }

    pub fn without(mut self, other: &Self) -> Self {
        self.remove(other);
        self
    }

    pub fn within(&self, other: &Self) -> Self {
        let pairs = self
            .0
            .iter()
            .flat_map(|a| other.0.iter().map(|&b| a.intersect(b)));
        Self(pairs.filter(|rect| !rect.is_empty()).collect())
    }

    pub fn shift(&self, dx: i32, dy: i32) -> Self {
        Self(self.0.iter().map(|rect| rect.shift(dx, dy)).collect())
    }
}

fn share_a_side(a: Rect, b: Rect) -> bool {
    let stacked = (a.x0, a.x1) == (b.x0, b.x1) && (a.y1 == b.y0 || b.y1 == a.y0);
    let abreast = (a.y0, a.y1) == (b.y0, b.y1) && (a.x1 == b.x0 || b.x1 == a.x0);
    stacked || abreast
}

/// The parts of `rect` above, beside and below `hole`.
fn around(rect: Rect, hole: Rect) -> impl Iterator<Item = Rect> {
    let hole = hole.intersect(rect);
    let parts = if hole.is_empty() {
        [rect, hole, hole, hole]
    } else {
        [
            Rect {
                y0: hole.y1,
                ..rect
            },
            Rect {
                x0: rect.x0,
                x1: hole.x0,
                ..hole
            },
            Rect {
                x0: hole.x1,
                x1: rect.x1,
                ..hole
            },
            Rect {
                y1: hole.y0,
                ..rect
            },
        ]
    };
    parts.into_iter().filter(|part| !part.is_empty())
}
