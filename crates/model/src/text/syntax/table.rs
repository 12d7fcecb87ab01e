//! Cutting a table into lines and cells, as a spreadsheet wrote them or a person lined them up.

use std::borrow::Cow;
use std::ops::Range;

use super::parser::{Parsed, Parser};
use super::tree::{Kind, Separator};
use crate::text::advice;
use crate::text::error::Fault;
use crate::text::lexer::{Lexer, Symbol, Token, is_blank, is_name, line_length, word};

/// Lines of a title, or a spreadsheet's `sep=;`, that may stand above the headings.
const TITLE_LINES: usize = 8;

/// What the headings settle for the rows.
#[derive(Clone, Copy)]
struct Layout {
    separator: Separator,
    columns: usize,
}

impl<'a> Parser<'a, '_> {
    pub fn table(&mut self, keyword: Token) -> Parsed {
        let mut keys = Vec::new();
        let head = self.table_head(&mut keys);
        while !self.at(Symbol::End) && !self.lexer.starts_line() {
            self.take();
        }
        let ended = self.table_lines(&keys);
        head?;
        ended.then_some(()).ok_or_else(|| {
            Fault::new(keyword.span(), "this table is never ended")
                .help("Put a line “end” under its last row.")
        })
    }

    fn table_head(&mut self, keys: &mut Vec<&'a str>) -> Parsed {
        let mark = self.mark();
        self.declared_name()?;
        let opening = self.lexer.token;
        let mut goes_on = self.eat(Symbol::OpenSquare);
        loop {
            if !(goes_on && self.at(Symbol::Name)) {
                return Err(self
                    .fault("a table names its key columns in square brackets")
                    .help("Write it as in table Plants[plant], or table Arcs[tail, head]."));
            }
            keys.push(self.source());
            self.take_as(Kind::Caption);
            goes_on = self.eat(Symbol::Comma);
            if !goes_on {
                break;
            }
        }
        self.close(opening)?;
        self.wrap(mark, Kind::Subject);
        self.eat(Symbol::Colon);
        if self.at(Symbol::End) { Ok(()) } else { Err(advice::unexpected(self.lexer, "the end of the line")) }
    }

    /// Tells whether it found the `end`.
    fn table_lines(&mut self, keys: &[&str]) -> bool {
        let text = self.tree.text;
        let mut last = self.lexer.previous.end;
        let mut position = last + line_length(&text[last..]);
        let headings = start_of_headings(text, position, keys).unwrap_or(position);
        let (mut layout, mut ended) = (None, false);
        while position < text.len() && !ended {
            let line = content(text, position + 1..position + 1 + line_length(&text[position + 1..]));
            position += 1 + line_length(&text[position + 1..]);
            let words = text[line.clone()].trim_end_matches(|c| matches!(c, ',' | ';') || is_blank(c));
            if words.eq_ignore_ascii_case("end") {
                self.leaf(Kind::Word, line.clone(), 0);
                (last, ended) = (line.end, true);
            } else if is_statement(words) {
                break;
            } else if line.start >= headings
                && !words.trim_matches(|c| matches!(c, ',' | ';' | '"' | '`') || is_blank(c)).is_empty()
            {
                last = line.end;
                self.table_line(line, keys, &mut layout);
            }
        }
        let end = Token { symbol: Symbol::End, start: last, end: last };
        self.lexer = Lexer { text, token: end, previous: end, open: 0 };
        ended
    }

    /// The headings come first, and set the separator.
    fn table_line(&mut self, line: Range<usize>, keys: &[&str], layout: &mut Option<Layout>) {
        let text = self.tree.text;
        let has = |separator| split(text, line.clone(), separator).len() > 1;
        let separator = match layout.map(|layout| layout.separator) {
            None => separator_of(text, line.clone()),
            // A row typed by hand, under pasted ones.
            Some(usual) if usual != Separator::None && !has(usual) => Separator::Space,
            Some(usual) => usual,
        };
        let mark = self.mark();
        let mut cells = split(text, line.clone(), separator);
        let columns = layout.map_or(cells.len(), |layout| layout.columns);
        if cells.len() < columns {
            cells = with_empty_cells(text, line, separator, columns).unwrap_or(cells);
        }
        for cell in cells {
            if layout.is_some() {
                self.leaf(Kind::Cell, cell, 0);
                continue;
            }
            let heading = heading_name(&text[cell.clone()]);
            let kind = match () {
                _ if keys.iter().any(|key| key.eq_ignore_ascii_case(&heading)) => Kind::Caption,
                _ if is_name(&heading) => Kind::Declared,
                _ => Kind::Cell,
            };
            let name = self.tree.names.intern(heading.into());
            self.leaf(kind, cell, name);
        }
        self.wrap(mark, Kind::Line(separator));
        layout.get_or_insert(Layout { separator, columns });
    }
}

/// `unit cost (€)` is `unit_cost`.
fn heading_name(cell: &str) -> String {
    let words = cell_text(cell);
    let unit = words.find(['(', '[']).filter(|&at| at > 0 && words.ends_with([')', ']']));
    plain_spelling(&words[..unit.unwrap_or(words.len())]).into_owned()
}

fn separator_of(text: &str, headings: Range<usize>) -> Separator {
    let mut separators =
        [Separator::Semicolon, Separator::Comma, Separator::Tab, Separator::Space].into_iter();
    separators
        .find(|&separator| split(text, headings.clone(), separator).len() > 1)
        .unwrap_or(Separator::None)
}

/// The headings are the line that names every key. A title may do so too, as in `Costs by plant`, so one with
/// as many cells as the line below it is preferred.
fn start_of_headings(text: &str, mut position: usize, keys: &[&str]) -> Option<usize> {
    let mut lines = Vec::new();
    while position < text.len() && lines.len() <= TITLE_LINES {
        let end = position + 1 + line_length(&text[position + 1..]);
        let line = content(text, position + 1..end);
        if text[line.clone()].eq_ignore_ascii_case("end") || is_statement(&text[line.clone()]) {
            break;
        }
        lines.extend(Some(line).filter(|line| !line.is_empty()));
        position = end;
    }
    let candidates = lines.iter().enumerate().filter_map(|(at, line)| {
        let separator = separator_of(text, line.clone());
        let cells = split(text, line.clone(), separator);
        let has =
            |key: &&str| cells.iter().any(|cell| heading_name(&text[cell.clone()]).eq_ignore_ascii_case(key));
        let misfits =
            lines.get(at + 1).is_none_or(|below| split(text, below.clone(), separator).len() != cells.len());
        keys.iter().all(has).then_some((misfits, line.start))
    });
    candidates.min().map(|(_, start)| start)
}

/// A line without its comment and the blanks at its ends.
fn content(text: &str, line: Range<usize>) -> Range<usize> {
    let (mut quoted, mut after_blank) = (false, true);
    let comment = text[line.clone()].find(|c| {
        let starts = c == '#' && after_blank && !quoted;
        quoted ^= c == '"';
        after_blank = is_blank(c);
        starts
    });
    trimmed(text, line.start..comment.map_or(line.end, |at| line.start + at))
}

fn trimmed(text: &str, span: Range<usize>) -> Range<usize> {
    let end = span.start + text[span.clone()].trim_end_matches(is_blank).len();
    end - text[span.start..end].trim_start_matches(is_blank).len()..end
}

/// Whether the table's `end` is missing above this line.
fn is_statement(line: &str) -> bool {
    let first = word(line);
    let is = |keyword: &str| first.eq_ignore_ascii_case(keyword);
    ((is("leader") || is("follower")) && first == line)
        || ((is("param") || is("set")) && line.contains('='))
        || (is("table") && line.ends_with(']'))
}

/// The cells of a line. Blanks only line cells up, so between them there are no empty ones; nor are there at the end.
fn split(text: &str, line: Range<usize>, separator: Separator) -> Vec<Range<usize>> {
    let mut cells = cut(text, line, separator);
    if matches!(separator, Separator::Tab | Separator::Space) {
        cells.retain(|cell| !cell.is_empty());
    }
    while cells.len() > 1 && cells.last().is_some_and(|cell| matches!(&text[cell.clone()], "" | "\"\"")) {
        cells.pop();
    }
    cells
}

/// A row that [`split`] finds too short, if it has a separator for each column, as a spreadsheet's row does.
fn with_empty_cells(
    text: &str,
    line: Range<usize>,
    separator: Separator,
    columns: usize,
) -> Option<Vec<Range<usize>>> {
    let tabs = text[line.end..].bytes().take_while(|&byte| byte == b'\t').count();
    let mut cells = cut(text, line.start..line.end + tabs, separator);
    let fits = match separator {
        Separator::Comma | Separator::Semicolon => cells.len() >= columns,
        Separator::Tab => cells.len() == columns,
        _ => false,
    };
    cells.truncate(columns);
    fits.then_some(cells)
}

/// At every separator outside quotation marks.
fn cut(text: &str, line: Range<usize>, separator: Separator) -> Vec<Range<usize>> {
    let mut cells = Vec::new();
    let (mut start, mut is_fresh, mut quoted, mut previous) = (line.start, true, false, ' ');
    let mut is_quotation = false;
    for (at, c) in text[line.clone()].char_indices().map(|(at, c)| (line.start + at, c)) {
        let separates = match separator {
            Separator::Semicolon => c == ';',
            Separator::Comma => c == ',',
            Separator::Tab => c == '\t',
            // A no-break space after a digit may part thousands.
            Separator::Space if !c.is_ascii() && previous.is_ascii_digit() => {
                c.is_whitespace()
                    && !text[at + c.len_utf8()..].starts_with(|next: char| next.is_ascii_digit())
            }
            Separator::Space => c.is_whitespace(),
            Separator::None => false,
        };
        if separates && !quoted {
            cells.push(trimmed(text, start..at));
            (start, is_fresh, is_quotation) = (at + c.len_utf8(), true, false);
        } else if !is_blank(c) {
            is_quotation |= is_fresh && is_quote(c);
            quoted ^= is_quotation && is_quote(c);
            is_fresh = false;
        }
        previous = c;
    }
    cells.push(trimmed(text, start..line.end));
    cells
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„')
}

/// What a cell says, without its quotation marks. Inside them, two stand for one.
pub(crate) fn cell_text(cell: &str) -> Cow<'_, str> {
    match cell.strip_prefix(is_quote).and_then(|rest| rest.strip_suffix(is_quote)) {
        Some(inside) => inside.trim_matches(is_blank).replace("\"\"", "\"").into(),
        None => cell.into(),
    }
}

/// Words as part of a name, with `_` for what would cut `x[a,b]` apart: `New York` is `New_York`.
pub(crate) fn plain_spelling(words: &str) -> Cow<'_, str> {
    let cuts = |c: char| is_blank(c) || c.is_control() || matches!(c, ',' | '[' | ']');
    if !words.contains(cuts) {
        return words.into();
    }
    words.split(cuts).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_").into()
}
