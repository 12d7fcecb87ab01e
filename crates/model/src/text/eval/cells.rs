//! The numbers in a table's cells, with the points and commas of any country.

use crate::scalar::Scalar;
use crate::text::error::excerpt;
use crate::text::lexer::{is_blank, number_length};
use crate::text::syntax::Separator;

/// Which marks the table is known to use for decimals. That settles what `1,250` means.
#[derive(Clone, Copy, Default)]
pub(super) struct Decimals {
    point: bool,
    comma: bool,
    /// In a pasted table whose decimals all have one mark: the other.
    thousands: Option<char>,
}

/// Why a cell is not read, and what to do.
pub(super) type Refusal = (String, String);

impl Decimals {
    pub fn of_table(cells: impl Iterator<Item = impl AsRef<str>>, separator: Separator) -> Decimals {
        let mut seen = Decimals::default();
        for cell in cells {
            match decimal_mark(unsigned(cell.as_ref()).1) {
                Mark::Certain('.') => seen.point = true,
                Mark::Certain(_) => seen.comma = true,
                _ => {}
            }
        }
        if separator != Separator::Space && seen.point != seen.comma {
            seen.thousands = Some(if seen.point { ',' } else { '.' });
        }
        // Spreadsheets write semicolons where the comma is taken for decimals.
        Decimals { comma: seen.comma || (separator == Separator::Semicolon && !seen.point), ..seen }
    }

    /// Whether a cell such as `1,250` is read as a whole number because of the other cells.
    pub fn has_thousands(self, cell: &str) -> bool {
        matches!(decimal_mark(unsigned(cell).1), Mark::OrThousands(mark) if self.thousands == Some(mark))
    }

    pub fn read(self, cell: &str) -> Result<Scalar, Refusal> {
        let (negative, digits) = unsigned(cell);
        let shown = || excerpt(cell);
        let mark = match decimal_mark(digits) {
            Mark::None => None,
            Mark::Certain(mark) => Some(mark),
            Mark::OrThousands(mark) if self.thousands == Some(mark) => None,
            Mark::OrThousands('.') if self.point || !self.comma => Some('.'),
            Mark::OrThousands(',') if self.comma && !self.point => Some(','),
            Mark::OrThousands(mark) => {
                let name = if mark == ',' { "a decimal comma" } else { "a decimal point" };
                let [thousands, decimals] = [digits.replace(mark, ""), format!("{digits}0")];
                return Err((
                    format!("{} is ambiguous: it could have {name}, or a thousands separator", shown()),
                    format!(
                        "Write {thousands} for thousands, or {} for decimals.",
                        decimals.replace(',', ".")
                    ),
                ));
            }
        };
        let (whole, decimals) = mark.and_then(|mark| digits.split_once(mark)).unwrap_or((digits, ""));
        let mut groups = whole.split(is_grouping);
        let is_grouped = !whole.contains(is_grouping)
            || (groups.next().is_some_and(|first| (1..=3).contains(&first.len()))
                && groups.all(|group| group.len() == 3));
        let literal = whole.replace(is_grouping, "") + if mark.is_some() { "." } else { "" } + decimals;
        if !(is_grouped
            && literal.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit())
            && number_length(&literal) == literal.len())
        {
            let help = match () {
                _ if cell.ends_with('%') => "Write a percentage as a decimal: 0.05 for 5%.",
                _ if cell.starts_with('(') || (cell.ends_with('-') && cell.contains(char::is_numeric)) => {
                    "Write a negative number with a minus before it."
                }
                _ => "Write it with digits, as in 12 or -0.5, and with no unit.",
            };
            return self
                .fraction(cell)
                .ok_or_else(|| (format!("“{}” is not a number", shown()), help.to_owned()));
        }
        let number = Scalar::from_literal(&literal);
        Ok(if negative { -&number } else { number })
    }

    /// `1/3`
    fn fraction(self, cell: &str) -> Option<Scalar> {
        let (above, below) = cell.split_once('/').filter(|(_, below)| !below.contains('/'))?;
        Some(&self.read(above).ok()? / &self.read(below).ok().filter(|below| !below.is_zero())?)
    }
}

/// Whether it has a minus, and the rest.
fn unsigned(cell: &str) -> (bool, &str) {
    match cell.strip_prefix(['-', '−', '–']) {
        Some(digits) => (true, digits),
        None => (false, cell.strip_prefix('+').unwrap_or(cell)),
    }
}

fn is_grouping(c: char) -> bool {
    // With a plain space, `4 250` is more likely two cells.
    matches!(c, '.' | ',' | '\'' | '’') || (is_blank(c) && !c.is_ascii())
}

enum Mark {
    None,
    Certain(char),
    /// As in `1,250`.
    OrThousands(char),
}

fn decimal_mark(digits: &str) -> Mark {
    let is_number = digits.contains(|c: char| c.is_ascii_digit())
        && !digits.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E'));
    let Some(at) = digits.rfind(['.', ',']).filter(|_| is_number) else { return Mark::None };
    let (before, mark, after) = (&digits[..at], char::from(digits.as_bytes()[at]), &digits[at + 1..]);
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if before.contains(mark) {
        Mark::None
    } else if (1..=3).contains(&before.len())
        && is_digits(before)
        && !before.starts_with('0')
        && after.len() == 3
        && is_digits(after)
    {
        Mark::OrThousands(mark)
    } else {
        Mark::Certain(mark)
    }
}
