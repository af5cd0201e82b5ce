//! The RISC OS VDU driver: it takes the bytes that a program prints, and keeps the picture that
//! they make in any of the numbered screen modes.
//!
//! ```
//! use armforth_screen::Screen;
//!
//! let mut screen = Screen::default();
//! screen.write_all(&[22, 0]); // MODE 0
//! screen.write_all(b"Hello");
//! screen.plot(69, 640, 512);
//! assert_eq!(screen.text_cursor(), (5, 0));
//! assert_eq!(screen.point(640, 512), Some((1, 0)));
//! ```
//!
//! Programs give positions in *OS units*, measured from the graphics origin. The calls meant for a
//! window manager take *pixels*, measured from the bottom left of the screen.

mod canvas;
mod colour;
mod font;
mod memory;
mod mode;
mod picture;
mod plot;
mod rect;
mod shapes;
mod text;
mod variables;
mod vdu;

pub use colour::{Layer, Rgb};
pub use mode::Mode;
pub use picture::Picture;
pub use rect::Rect;

use canvas::Canvas;
use colour::Colours;
use font::Font;
use plot::Graphics;
use text::Text;
use vdu::Queue;

/// The VDU driver and its frame buffer, which is not allocated until something is drawn.
#[derive(Clone)]
pub struct Screen {
    mode: Mode,
    canvas: Canvas,
    banks: memory::Banks,
    colours: Colours,
    font: Font,
    text: Text,
    graphics: Graphics,
    queue: Queue,
    mode_changes: u32,
    journal: Option<Vec<Mark>>,
}

/// A graphics operation, noted for whoever wants to know which text is on show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A character was printed at the graphics cursor, at least partly inside the graphics window.
    Character {
        /// The character, in RISC OS Latin-1.
        code: u8,
        /// The pixels of its cell.
        cell: Rect,
    },
    /// These pixels were painted over with one colour.
    Cleared(Rect),
}

impl Default for Screen {
    /// A blank screen in mode 12.
    fn default() -> Self {
        Self::new(Mode::TWELVE)
    }
}

impl Screen {
    /// A blank screen.
    pub fn new(mode: Mode) -> Self {
        Self {
            mode,
            canvas: Canvas::new(mode),
            banks: memory::Banks::new(&Canvas::new(mode)),
            colours: Colours::new(mode),
            font: Font::default(),
            text: Text::new(mode),
            graphics: Graphics::new(mode),
            queue: Queue::default(),
            mode_changes: 0,
            journal: None,
        }
    }

    /// The current mode.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Selects a mode, which clears the screen and resets windows, colours and cursors.
    pub fn set_mode(&mut self, mode: Mode) {
        *self = Self {
            font: std::mem::take(&mut self.font),
            journal: self.journal.take(),
            mode_changes: self.mode_changes.wrapping_add(1),
            ..Self::new(mode)
        };
    }

    /// How many times a mode has been selected.
    pub fn mode_changes(&self) -> u32 {
        self.mode_changes
    }

    /// Starts or stops noting [`Mark`]s, and returns those noted since the last call.
    pub fn keep_marks(&mut self, keep: bool) -> Vec<Mark> {
        std::mem::replace(&mut self.journal, keep.then(Vec::new)).unwrap_or_default()
    }

    /// The colour number of a pixel, or `None` off the screen.
    pub fn pixel(&self, x: i32, y: i32) -> Option<u8> {
        self.canvas.get(x, y)
    }

    /// Sets a block of pixels to a colour number, whatever the graphics window and action.
    pub fn fill_pixels(&mut self, area: Rect, colour: u8) {
        self.canvas.fill(area, colour);
    }

    /// Copies blocks of pixels, all at once, to the places `dx` to their right and `dy` above them.
    pub fn copy_pixels(&mut self, sources: &[Rect], dx: i32, dy: i32) {
        self.canvas.copy(sources, dx, dy, self.mode.pixels());
    }

    fn note(&mut self, mark: Mark) {
        const MOST_MARKS: usize = 1 << 20;
        if let Some(journal) = self
            .journal
            .as_mut()
            .filter(|marks| marks.len() < MOST_MARKS)
        {
            journal.push(mark);
        }
    }
}
