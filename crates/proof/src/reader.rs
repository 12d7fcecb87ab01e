//! Reads a proof's text, line by line and word by word.

use std::fmt;
use std::iter::{Enumerate, Peekable};
use std::str::{Lines, SplitAsciiWhitespace};

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::linear::Affine;
use crate::objection::Objection;
use crate::problem::Problem;

/// Arithmetic on longer numbers could keep the checker busy for a long time.
const LONGEST_NUMBER: usize = 10_000;

/// Why a proof is not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    pub(crate) line: Option<usize>,
    pub(crate) reason: String,
}

impl Rejection {
    /// The line of the proof at which checking failed, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.line.iter().try_for_each(|line| write!(out, "line {line} of the proof: "))?;
        out.write_str(&self.reason)
    }
}

impl std::error::Error for Rejection {}

pub struct Reader<'a> {
    lines: Peekable<Enumerate<Lines<'a>>>,
}

pub struct Line<'a> {
    number: usize,
    pub text: &'a str,
    words: SplitAsciiWhitespace<'a>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Reader<'a> {
        Reader { lines: text.lines().enumerate().peekable() }
    }

    pub fn next(&mut self) -> Result<Line<'a>, Rejection> {
        let ended = || Rejection { line: None, reason: "the proof ends too early".to_owned() };
        let (index, text) = self.lines.next().ok_or_else(ended)?;
        Ok(Line { number: index + 1, text: text.trim_ascii(), words: text.split_ascii_whitespace() })
    }

    /// The rest of the next line, which must start with this word.
    pub fn expect(&mut self, word: &str) -> Result<Line<'a>, Rejection> {
        let mut line = self.next()?;
        if line.word()? == word {
            Ok(line)
        } else {
            Err(line.reject(format!("“{word}” should stand here")))
        }
    }

    /// The rest of the next line, if it starts with this word.
    pub fn accept(&mut self, word: &str) -> Option<Line<'a>> {
        self.lines.peek().filter(|line| line.1.split_ascii_whitespace().next() == Some(word))?;
        self.expect(word).ok()
    }

    pub fn end(mut self) -> Result<(), Rejection> {
        self.next().map_or(Ok(()), |line| Err(line.reject("the proof goes on after its end")))
    }
}

impl<'a> Line<'a> {
    pub fn reject(&self, reason: impl Into<String>) -> Rejection {
        Rejection { line: Some(self.number), reason: reason.into() }
    }

    pub fn word(&mut self) -> Result<&'a str, Rejection> {
        self.words.next().ok_or_else(|| self.reject("the line ends too early"))
    }

    /// Takes the next word, if it is this one.
    pub fn accept(&mut self, word: &str) -> bool {
        self.words.clone().next() == Some(word) && self.words.next().is_some()
    }

    pub fn end(&mut self) -> Result<(), Rejection> {
        self.words.next().map_or(Ok(()), |_| Err(self.reject("the line goes on after its end")))
    }

    /// A whole number below `count`.
    pub fn index(&mut self, count: usize) -> Result<usize, Rejection> {
        let word = self.word()?;
        self.read_index(word, count)
    }

    fn read_index(&self, word: &str, count: usize) -> Result<usize, Rejection> {
        let index = word.parse().ok().filter(|&index| index < count);
        index.ok_or_else(|| self.reject("this names a variable, a row or a cut that does not exist"))
    }

    /// Such as `172` or `-487/2`.
    pub fn number(&mut self) -> Result<RBig, Rejection> {
        let word = self.word()?;
        self.read_number(word)
    }

    fn read_number(&self, word: &str) -> Result<RBig, Rejection> {
        if word.len() > LONGEST_NUMBER {
            return Err(self.reject(format!("a number is longer than {LONGEST_NUMBER} characters")));
        }
        let (numerator, denominator) = word.split_once('/').unwrap_or((word, "1"));
        match (numerator.parse::<IBig>(), denominator.parse::<UBig>()) {
            (Ok(numerator), Ok(denominator)) if !denominator.is_zero() => {
                Ok(RBig::from_parts(numerator, denominator))
            }
            _ => Err(self.reject("a whole number or a fraction should stand here")),
        }
    }

    /// The rest of the line, as so many numbers.
    pub fn numbers(&mut self, count: usize) -> Result<Vec<RBig>, Rejection> {
        let numbers = (0..count).map(|_| self.number()).collect::<Result<_, _>>()?;
        self.end().map(|()| numbers)
    }

    /// The rest of the line, as at most `most` words `index:number`, with each index below `count`.
    pub fn terms(&mut self, count: usize, most: usize) -> Result<Vec<(usize, RBig)>, Rejection> {
        let mut terms = Vec::new();
        while let Some(word) = self.words.next() {
            let (index, number) =
                word.split_once(':').ok_or_else(|| self.reject("a term lacks its colon"))?;
            if terms.len() == most {
                return Err(self.reject("the line has too many terms"));
            }
            terms.push((self.read_index(index, count)?, self.read_number(number)?));
        }
        Ok(terms)
    }

    /// The rest of the line, as a constant and terms.
    pub fn affine(&mut self, variables: usize) -> Result<Affine, Rejection> {
        let constant = self.number()?;
        Ok(Affine::new(self.terms(variables, variables)?, constant))
    }

    pub fn objection(&mut self, problem: &Problem) -> Result<Objection, Rejection> {
        let word = self.word()?;
        let objection = problem.objections().into_iter().find(|objection| objection.to_string() == word);
        objection.ok_or_else(|| self.reject("this objection does not count in the model's reading"))
    }
}
