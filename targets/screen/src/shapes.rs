//! Which pixels make up each shape. Lines, polygons and circles have the pixels that RISC OS
//! gives them; the ends of arcs and the edges of ellipses may differ by one.

use std::ops::Range;

use crate::Rect;

pub(crate) type Point = (i32, i32);

/// A shape as rectangles one pixel high, none overlapping.
pub(crate) type Rows = Vec<Rect>;

/// The pixels of a line, both ends included.
pub(crate) fn line(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let (wide, high) = (dx.abs(), dy.abs());
    // Ties fall so that a line has the same pixels from either end.
    let mut error = ((wide.max(high) - i32::from(dy >= dx)) >> 1) - high;
    let next = move |&(mut x, mut y): &Point| {
        if error < 0 {
            y += dy.signum();
            error += wide;
        }
        if error >= 0 {
            x += dx.signum();
            error -= high;
        }
        Some((x, y))
    };
    std::iter::successors(Some(from), next).take(wide.max(high) as usize + 1)
}

/// A filled convex polygon, with every pixel of its edges, as far as it lies within `rows`.
pub(crate) fn polygon(corners: &[Point], rows: Range<i32>) -> Rows {
    let mut spans: Rows = rows
        .clone()
        .map(|y| Rect::new(i32::MAX, y, i32::MIN, y + 1))
        .collect();
    for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let edge = if a.1 <= b.1 { line(a, b) } else { line(b, a) };
        for (x, y) in edge.filter(|point| rows.contains(&point.1)) {
            let span = &mut spans[(y - rows.start) as usize];
            (span.x0, span.x1) = (span.x0.min(x), span.x1.max(x + 1));
        }
    }
    spans
}

/// A circle on a screen whose pixels need not be square.
pub(crate) struct Circle {
    centre: Point,
    /// The width and height of a pixel, the smaller being 1.
    scale: (i64, i64),
    /// The square of the distance to the furthest pixel inside.
    limit: i64,
}

impl Circle {
    pub fn new(centre: Point, edge: Point, (width, height): Point) -> Self {
        let scale = (
            i64::from((width / height).max(1)),
            i64::from((height / width).max(1)),
        );
        let mut circle = Self {
            centre,
            scale,
            limit: 0,
        };
        let (x, y) = circle.offset(edge);
        // The radius is taken as half a pixel longer.
        circle.limit = x * x + y * y + (x * x + y * y).isqrt();
        circle
    }

    pub fn disc(&self, rows: Range<i32>) -> Rows {
        filled(rows, |y| self.span(y))
    }

    pub fn outline(&self, rows: Range<i32>) -> Rows {
        outline(rows, |y| self.span(y))
    }

    /// A test for the sector, or else the segment, that runs anticlockwise from `start` to `end`.
    pub fn part(self, start: Point, end: Point, is_segment: bool) -> impl Fn(Point) -> bool {
        let vector = move |circle: &Self, point| {
            let (x, y) = circle.offset(point);
            (x as f64, y as f64)
        };
        let cross = |a: (f64, f64), b: (f64, f64)| a.0 * b.1 - a.1 * b.0;
        let start = vector(&self, start);
        let end = if end == self.centre {
            (1.0, 0.0)
        } else {
            vector(&self, end)
        };
        let stretch = start.0.hypot(start.1) / end.0.hypot(end.1);
        let chord = (end.0 * stretch - start.0, end.1 * stretch - start.1);
        move |point| {
            let point = vector(&self, point);
            if is_segment {
                return cross(chord, (point.0 - start.0, point.1 - start.1)) <= 0.0;
            }
            let (after_start, before_end) = (cross(start, point) >= 0.0, cross(point, end) >= 0.0);
            let (turn, agree) = (cross(start, end), start.0 * end.0 + start.1 * end.1 > 0.0);
            if turn == 0.0 && agree {
                after_start && before_end && start.0 * point.0 + start.1 * point.1 >= 0.0
            } else if turn >= 0.0 {
                after_start && before_end
            } else {
                after_start || before_end
            }
        }
    }

    fn offset(&self, (x, y): Point) -> (i64, i64) {
        (
            i64::from(x - self.centre.0) * self.scale.0,
            i64::from(y - self.centre.1) * self.scale.1,
        )
    }

    fn span(&self, y: i32) -> Option<Range<i32>> {
        let (_, height) = self.offset((self.centre.0, y));
        let half = ((self.limit - height * height).checked_isqrt()? / self.scale.0) as i32;
        Some(self.centre.0 - half..self.centre.0 + half + 1)
    }
}

/// An ellipse, given its centre, a point as far across as it is wide there, and its top or bottom.
pub(crate) fn ellipse(
    centre: Point,
    side: Point,
    top: Point,
    fill: bool,
    rows: Range<i32>,
) -> Rows {
    let (half_width, half_height) = (f64::from((side.0 - centre.0).abs()), top.1 - centre.1);
    let shear = if half_height == 0 {
        0.0
    } else {
        f64::from(top.0 - centre.0) / f64::from(half_height)
    };
    let span = |y: i32| {
        let height = y - centre.1;
        (height.abs() <= half_height.abs()).then(|| {
            let fraction = f64::from(height) / (f64::from(half_height.abs()) + 0.5);
            let half =
                ((half_width + 0.5) * (1.0 - fraction * fraction).sqrt()).min(half_width) as i32;
            let middle = centre.0 + (shear * f64::from(height)).round() as i32;
            middle - half..middle + half + 1
        })
    };
    if fill {
        filled(rows, span)
    } else {
        outline(rows, span)
    }
}

fn filled(rows: Range<i32>, span: impl Fn(i32) -> Option<Range<i32>>) -> Rows {
    rows.filter_map(|y| span(y).map(|xs| Rect::new(xs.start, y, xs.end, y + 1)))
        .collect()
}

/// The pixels of a filled shape that have a neighbour outside it.
fn outline(rows: Range<i32>, span: impl Fn(i32) -> Option<Range<i32>>) -> Rows {
    let mut edges = Vec::new();
    for row in filled(rows, &span) {
        let inside = span(row.y0 - 1)
            .zip(span(row.y0 + 1))
            .map_or(0..0, |(below, above)| {
                (row.x0 + 1).max(below.start).max(above.start)
                    ..(row.x1 - 1).min(below.end).min(above.end)
            });
        if inside.is_empty() {
            edges.push(row);
        } else {
            edges.extend([
                Rect {
                    x1: inside.start,
                    ..row
                },
                Rect {
                    x0: inside.end,
                    ..row
                },
            ]);
        }
    }
    edges
}
