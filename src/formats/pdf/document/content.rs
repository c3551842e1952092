//! Follows a page's drawing operators, as far as lines and text go.

use std::collections::HashMap;
use std::rc::Rc;

use lopdf::{Dictionary, Object, Stream};

use super::budget::{Budget, NESTING, SAVED_STATES};
use super::file::File;
use super::filters::inflate;
use super::font::Font;
use super::matrix::Matrix;
use super::path::Path;
use super::syntax::{self, Lexer, Token};
use super::text::{Cursor, TextStyle};
use crate::formats::pdf::page::{Bounds, Page, Pen};
use crate::formats::pdf::refusal::Refusal;

/// Only an array of text has more than six operands, and a line of text has far fewer than this.
const MAX_OPERANDS: usize = 1 << 14;
const WHITE: [u8; 3] = [255; 3];

/// What `q` saves.
#[derive(Clone)]
struct State {
    to_mm: Matrix,
    clip: Bounds,
    line_width: f64,
    rgb: [u8; 3],
    text: TextStyle,
}

/// One page's or one form's drawing in progress.
struct Frame<'a> {
    resources: Option<&'a Dictionary>,
    depth: usize,
    state: State,
    saved: Vec<State>,
    path: Path,
    path_clips: bool,
    cursor: Cursor,
}

impl<'a> Frame<'a> {
    fn new(resources: Option<&'a Dictionary>, depth: usize, state: State) -> Self {
        Self {
            resources,
            depth,
            state,
            saved: Vec::new(),
            path: Path::default(),
            path_clips: false,
            cursor: Cursor::at(Matrix::IDENTITY),
        }
    }
}

pub(super) struct Painter<'a> {
    file: &'a File,
    budget: Budget,
    fonts: HashMap<*const Dictionary, Rc<Font>>,
    page: Page,
}

impl<'a> Painter<'a> {
    pub fn new(file: &'a File, budget: Budget) -> Self {
        Self {
            file,
            budget,
            fonts: HashMap::new(),
            page: Page::default(),
        }
    }

    pub fn paint(
        &mut self,
        page: &'a Dictionary,
        resources: Option<&'a Dictionary>,
        to_mm: Matrix,
        paper: Bounds,
    ) -> Result<Page, Refusal> {
        let parts = match (self.file.get(page, "Contents"), page.get(b"Contents")) {
            (Some(Object::Array(parts)), _) => &parts[..],
            (Some(Object::Null), _) | (_, Err(_)) => &[],
            (_, Ok(part)) => std::slice::from_ref(part),
        };
        // An operator may be in another part than its operands.
        let mut content = Vec::new();
        for part in parts {
            let Some(Object::Stream(stream)) = self.file.resolve(part) else {
                return Err(Refusal::Damaged);
            };
            let part = inflate(stream, &mut self.budget.inflated_bytes)?;
            if content.is_empty() {
                content = part;
            } else {
                content.push(b'\n');
                content.extend(part);
            }
        }
        let state = State {
            to_mm,
            clip: paper,
            line_width: 1.0,
            rgb: [0; 3],
            text: TextStyle::default(),
        };
        self.run(&content, Frame::new(resources, 0, state))?;
        Ok(std::mem::take(&mut self.page))
    }

    fn run(&mut self, content: &[u8], mut frame: Frame<'a>) -> Result<(), Refusal> {
        let mut lexer = Lexer { rest: content };
        let (mut operands, mut numbers) = (Vec::new(), Vec::new());
        while let Some(token) = lexer.next() {
            match token {
                Token::Word(b"[" | b"]" | b"<<" | b">>") => {}
                Token::Word(b"ID") => {
                    self.page.has_image = true;
                    lexer.rest = syntax::after_inline_image(lexer.rest);
                }
                Token::Word(operator) => {
                    if !self.draw(operator, &numbers, &mut frame)? {
                        self.write(operator, &numbers, &operands, &mut frame)?;
                    }
                    operands.clear();
                    numbers.clear();
                }
                _ if operands.len() == MAX_OPERANDS => {}
                Token::Number(number) => {
                    numbers.push(number);
                    operands.push(token);
                }
                _ => operands.push(token),
            }
        }
        Ok(())
    }

    /// Follows `operator` if it is about lines, and says whether it is.
    fn draw(
        &mut self,
        operator: &[u8],
        numbers: &[f64],
        frame: &mut Frame<'a>,
    ) -> Result<bool, Refusal> {
        let (state, path, budget) = (&mut frame.state, &mut frame.path, &mut self.budget);
        let to_mm = state.to_mm;
        let at = |x, y| to_mm.point(x, y);
        match (operator, numbers) {
            (b"l", &[x, y]) => path.line_to(at(x, y), budget)?,
            (b"m", &[x, y]) => path.move_to(at(x, y), budget)?,
            (b"c", &[a, b, c, d, x, y]) => path.curve_to([at(a, b), at(c, d), at(x, y)], budget)?,
            (b"v", &[c, d, x, y]) => path.curve_to([path.current(), at(c, d), at(x, y)], budget)?,
            (b"y", &[a, b, x, y]) => path.curve_to([at(a, b), at(x, y), at(x, y)], budget)?,
            (b"h", _) => path.close(budget)?,
            (b"re", &[x, y, width, height]) => {
                path.move_to(at(x, y), budget)?;
                for (dx, dy) in [(width, 0.0), (width, height), (0.0, height), (0.0, 0.0)] {
                    path.line_to(at(x + dx, y + dy), budget)?;
                }
            }
            (b"W" | b"W*", _) => frame.path_clips = true,
            (b"S" | b"s" | b"B" | b"B*" | b"b" | b"b*" | b"f" | b"f*" | b"F" | b"n", _) => {
                if matches!(operator[0], b's' | b'b') {
                    path.close(budget)?;
                }
                if matches!(operator[0], b'S' | b's' | b'B' | b'b') && state.rgb != WHITE {
                    let pen = Pen {
                        width_um: (state.line_width * to_mm.magnification() * 1e3).round() as u16,
                        rgb: state.rgb,
                    };
                    path.stroke(pen, state.clip, &mut self.page.strokes, budget)?;
                }
                if std::mem::take(&mut frame.path_clips) {
                    state.clip = state.clip.shared_with(path.bounds());
                }
                path.clear();
            }
            (b"q", _) => {
                frame.saved.push(state.clone());
                SAVED_STATES.check(frame.saved.len())?;
            }
            (b"Q", _) => *state = frame.saved.pop().unwrap_or_else(|| state.clone()),
            (b"cm", &[a, b, c, d, e, f]) => state.to_mm = Matrix([a, b, c, d, e, f]).then(to_mm),
            (b"w", &[width]) => state.line_width = width,
            (b"G" | b"RG" | b"K", _) => state.rgb = rgb(numbers),
            // One number may be a tint, of which 1 is the darkest, so it is never taken as white.
            (b"SC" | b"SCN", &[shade]) => state.rgb = rgb(&[shade.min(0.99)]),
            (b"SC" | b"SCN", _) => state.rgb = rgb(numbers),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Follows `operator` if it is about text or forms.
    fn write(
        &mut self,
        operator: &[u8],
        numbers: &[f64],
        operands: &[Token<'_>],
        frame: &mut Frame<'a>,
    ) -> Result<(), Refusal> {
        let (style, cursor) = (&mut frame.state.text, &mut frame.cursor);
        match (operator, numbers) {
            (b"BT", _) => *cursor = Cursor::at(Matrix::IDENTITY),
            (b"Tm", &[a, b, c, d, e, f]) => *cursor = Cursor::at(Matrix([a, b, c, d, e, f])),
            (b"Td", &[x, y]) => cursor.start_line(x, y),
            (b"TD", &[x, y]) => {
                style.leading = -y;
                cursor.start_line(x, y);
            }
            (b"T*" | b"'" | b"\"", _) => {
                if let &[word, letter] = numbers {
                    (style.word_spacing, style.letter_spacing) = (word, letter);
                }
                cursor.start_line(0.0, -style.leading);
                self.show(&operands[operands.len().saturating_sub(1)..], frame)?;
            }
            (b"Tj" | b"TJ", _) => self.show(operands, frame)?,
            (b"TL", &[leading]) => style.leading = leading,
            (b"Tc", &[spacing]) => style.letter_spacing = spacing,
            (b"Tw", &[spacing]) => style.word_spacing = spacing,
            (b"Tz", &[percent]) => style.stretch = percent / 100.0,
            (b"Tf", &[size]) => {
                let font = self.resource(frame.resources, "Font", operands);
                (style.font, style.size) = (Some(self.font(font)?), size);
            }
            (b"Do", _) => match self.resource(frame.resources, "XObject", operands) {
                Some(Object::Stream(form)) if self.file.name(&form.dict, "Subtype") == b"Form" => {
                    self.draw_form(form, frame)?;
                }
                _ => self.page.has_image = true,
            },
            _ => {}
        }
        Ok(())
    }

    fn show(&mut self, operands: &[Token<'_>], frame: &mut Frame<'a>) -> Result<(), Refusal> {
        let (State { text, to_mm, .. }, cursor) = (&frame.state, &mut frame.cursor);
        let (letters, allowance) = (&mut self.page.letters, &mut self.budget.letters);
        for &operand in operands {
            match operand {
                Token::String(escaped) => {
                    cursor.show(&syntax::string(escaped), text, *to_mm, letters, allowance)?;
                }
                Token::Number(back) => cursor.advance(-back / 1000.0 * text.size, text),
                _ => {}
            }
        }
        Ok(())
    }

    /// The resource of this `kind` that the first operand names.
    fn resource(
        &self,
        resources: Option<&'a Dictionary>,
        kind: &str,
        operands: &[Token<'_>],
    ) -> Option<&'a Object> {
        let [Token::Name(name), ..] = operands else {
            return None;
        };
        (self.file).get(self.file.dictionary(resources?, kind)?, syntax::name(name))
    }

    /// A font that is missing is read as plain Latin text, as viewers show it.
    fn font(&mut self, font: Option<&'a Object>) -> Result<Rc<Font>, Refusal> {
        let font = font.and_then(|font| font.as_dict().ok());
        let address = font.map_or(std::ptr::null(), std::ptr::from_ref);
        if let Some(known) = self.fonts.get(&address) {
            return Ok(known.clone());
        }
        let loaded = Font::load(
            self.file,
            font.unwrap_or(&Dictionary::new()),
            &mut self.budget,
        )?;
        Ok(self.fonts.entry(address).or_insert(loaded.into()).clone())
    }

    fn draw_form(&mut self, form: &'a Stream, outer: &Frame<'a>) -> Result<(), Refusal> {
        NESTING.check(outer.depth + 1)?;
        let mut state = outer.state.clone();
        if let Some(matrix) = self.file.numbers(&form.dict, "Matrix") {
            state.to_mm = Matrix(matrix).then(state.to_mm);
        }
        if let Some(corners) = self.file.numbers(&form.dict, "BBox") {
            state.clip = state.clip.shared_with(state.to_mm.bounds(corners));
        }
        let resources = (self.file.dictionary(&form.dict, "Resources")).or(outer.resources);
        let content = inflate(form, &mut self.budget.inflated_bytes)?;
        self.run(&content, Frame::new(resources, outer.depth + 1, state))
    }
}

fn rgb(components: &[f64]) -> [u8; 3] {
    let shares = match *components {
        [grey] => [grey; 3],
        [red, green, blue] => [red, green, blue],
        [cyan, magenta, yellow, black] => [cyan, magenta, yellow].map(|ink| 1.0 - ink - black),
        _ => [0.0; 3],
    };
    shares.map(|share| (share * 255.0) as u8)
}
