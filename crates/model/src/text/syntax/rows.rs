//! The grammar of rows and objectives, with their names and numbers.

use super::parser::{Parsed, Parser};
use super::tree::Kind;
use crate::text::advice;
use crate::text::error::Fault;
use crate::text::lexer::{Comparison, Keyword, Lexer, Symbol, Token, is_blank};

impl Parser<'_, '_> {
    pub fn row(&mut self) -> Parsed {
        if self.eat(Symbol::Keyword(Keyword::SubjectTo)) {
            self.eat(Symbol::Colon);
        } else if self.lexer.at_word("st")
            && starts_side(self.lexer.peek())
            && !self.is_declared(self.lexer.token)
        {
            self.take_as(Kind::Word);
        }
        self.row_number();
        self.bracketed_label();
        self.label()?;
        self.chain()?;
        self.trailing_loops()?;
        self.finish()
    }

    fn row_number(&mut self) {
        let Some((value, mut after)) = leading_number(self.lexer) else { return };
        let (start, last) = (self.lexer.token.start, after.previous);
        self.leading_numbers.push((start, value));
        // In `1) x`, `(1) 2x` and `(1) top: x`, the number can be no factor.
        let is_certain = (self.at(Symbol::Number) && last.symbol == Symbol::Close)
            || after.advance().symbol == Symbol::Number
            || after.token.symbol == Symbol::Colon;
        if is_certain || self.context.numbered.binary_search(&start).is_ok() {
            self.take_caption(last.end, Kind::Number);
        }
    }

    /// `(c1)`, or a paper's `(2a)`, where that names nothing else.
    fn bracketed_label(&mut self) {
        let mut ahead = self.lexer;
        if !ahead.eat(Symbol::Open) {
            return;
        }
        let is_number = ahead.eat(Symbol::Number);
        let touches = ahead.touches_previous();
        let name = ahead.advance();
        let is_label = name.symbol == Symbol::Name
            && (touches || !is_number)
            && ahead.eat(Symbol::Close)
            && (starts_side(ahead.token) || ahead.token.symbol == Symbol::Colon)
            // A loop's index is not declared either.
            && ahead.rest().all(|token| ahead.source(token) != ahead.source(name))
            && !self.is_declared(name);
        if is_label {
            ahead.eat(Symbol::Colon);
            self.take_caption(ahead.previous.end, if is_number { Kind::Number } else { Kind::Label });
        }
    }

    fn take_caption(&mut self, end: usize, kind: Kind) {
        let mark = self.mark();
        while self.lexer.token.end <= end && !self.at(Symbol::End) {
            let is_word = matches!(self.symbol(), Symbol::Name | Symbol::Number);
            self.take_as(if is_word { Kind::Caption } else { Kind::Token(self.symbol()) });
        }
        self.wrap(mark, kind);
    }

    /// `top:` or `load[i]:`.
    fn label(&mut self) -> Parsed {
        let mut ahead = self.lexer;
        if !ahead.eat(Symbol::Name) {
            return Ok(());
        }
        let is_indexed = ahead.eat(Symbol::OpenSquare);
        while ahead.open > 0 && !matches!(ahead.advance().symbol, Symbol::End | Symbol::Compare(_)) {}
        if ahead.token.symbol == Symbol::Colon {
            let mark = self.mark();
            self.take_as(Kind::Caption);
            if is_indexed {
                self.indices(Self::entry)?;
            }
            self.eat(Symbol::Colon);
            self.wrap(mark, Kind::Label);
        }
        Ok(())
    }

    fn chain(&mut self) -> Parsed {
        let (mark, whole) = (self.mark(), self.lexer);
        self.side()?;
        let is_reference = |parser: &Self| {
            parser.pending.last().is_some_and(|node| matches!(node.kind, Kind::NAME | Kind::Indexed))
        };
        let mut is_list = false;
        while is_reference(self) && self.at(Symbol::Comma) && self.lexer.peek().symbol == Symbol::Name {
            self.take();
            self.reference()?;
            is_list = true;
        }
        self.wrap_several(mark, Kind::List);
        let mut comparisons = Vec::new();
        while let Symbol::Compare(comparison) = self.symbol() {
            advice::check_gams_comparison(self.lexer)?;
            match comparisons[..] {
                [] => {}
                [first] if first == comparison && first != Comparison::Equal && !is_list => {}
                [_] if !is_list => {
                    return Err(self
                        .fault("the two comparisons of a row must both be <= or both be >=")
                        .help("Write two rows, or a range such as 0 <= x + y <= 4."));
                }
                [_] => {
                    return Err(self.fault("a list of variables has one comparison").help("Write two rows."));
                }
                _ => return Err(self.fault("a row has at most two comparisons").help("Write two rows.")),
            }
            comparisons.push(comparison);
            self.take();
            self.side()?;
        }
        if comparisons.is_empty() {
            return Err(advice::missing_comparison(whole, self.lexer));
        }
        self.wrap(mark, Kind::Chain);
        Ok(())
    }

    pub fn objective(&mut self, keyword: Token) -> Parsed {
        if self.source().starts_with('_')
            && self.lexer.previous.end == keyword.end
            && self.lexer.touches_previous()
        {
            return Err(advice::subscripted_objective(keyword.start..self.lexer.token.end));
        }
        self.objective_label();
        if self.symbol().ends_statement() {
            return Err(Fault::new(keyword.span(), "the objective is missing")
                .help("Write it on this line, as in minimize x + 2y."));
        }
        self.terms()?;
        if let Symbol::Compare(_) = self.symbol() {
            let is_named =
                self.source() == "=" && self.pending.last().is_some_and(|node| node.kind == Kind::NAME);
            return Err(self.fault("an objective has no comparison").help(match is_named {
                true => "Its value needs no variable. Write the expression alone, as in maximize 3x + 2y.",
                false => "Put each row on a line of its own. A line that ends in an operator runs on into the next.",
            }));
        }
        if self.at_loop() {
            return Err(self
                .fault("a level has one objective, so it has no loop")
                .help("Add its terms up, as in sum(cost[i] x[i] for i in Items)."));
        }
        Ok(())
    }

    /// `cost:`, `F =` or `F(x, y) =`.
    fn objective_label(&mut self) {
        let mut ahead = self.lexer;
        if !ahead.eat(Symbol::Name) {
            return;
        }
        if ahead.eat(Symbol::Open) {
            while ahead.eat(Symbol::Name) || ahead.eat(Symbol::Comma) {}
            ahead.eat(Symbol::Close);
        }
        let is_label = ahead.open == 0
            && (ahead.eat(Symbol::Colon)
                || (ahead.eat(Symbol::Compare(Comparison::Equal)) && !self.is_declared(self.lexer.token)));
        if is_label {
            self.take_caption(ahead.previous.end, Kind::Label);
        }
    }
}

fn starts_side(token: Token) -> bool {
    token.symbol.is_sign() || matches!(token.symbol, Symbol::Name | Symbol::Number | Symbol::Open)
}

/// The value of `(2)`, `2)` or `2.` at the start of a row, and a cursor after it.
fn leading_number(mut lexer: Lexer) -> Option<(u32, Lexer)> {
    let opens = lexer.eat(Symbol::Open);
    let number = Some(lexer.advance()).filter(|token| token.symbol == Symbol::Number)?;
    let digits = match lexer.source(number).strip_suffix('.') {
        Some(digits) if !opens && lexer.text[number.end..].starts_with(is_blank) => digits,
        _ if lexer.eat(Symbol::Close) => lexer.source(number),
        _ => return None,
    };
    Some((digits.parse().ok()?, lexer)).filter(|_| starts_side(lexer.token))
}

/// A cursor after a factor that looks like a row's number: those of [`leading_number`], a book's `(2.1)`, and `2.x`.
pub(crate) fn numberlike_factor(mut lexer: Lexer) -> Option<Lexer> {
    if let Some((_, after)) = leading_number(lexer) {
        return Some(after);
    }
    let opens = lexer.eat(Symbol::Open);
    let number = Some(lexer.advance()).filter(|token| token.symbol == Symbol::Number)?;
    let (section, place) = lexer.source(number).split_once('.')?;
    let is_count = |digits: &str| digits.parse::<u8>().is_ok() && !digits.starts_with('0');
    let fits = match opens {
        true => is_count(place) && lexer.eat(Symbol::Close) && starts_side(lexer.token),
        false => place.is_empty() && lexer.token.symbol == Symbol::Name,
    };
    (fits && is_count(section)).then_some(lexer)
}

/// Of the rows that start with a number, those that count up. The count may start again, as in a new block.
pub(super) fn counting_up(numbers: &[(usize, u32)]) -> Vec<usize> {
    let runs = || numbers.chunk_by(|before, after| before.1 < after.1);
    // A row may have been deleted, so there can be gaps; but `(3) x` and `(10) y` are no count.
    let counts =
        |run: &[(usize, u32)]| run.windows(2).any(|pair| pair[0].1 == 1 || pair[0].1 + 1 == pair[1].1);
    let any_counts = runs().any(counts);
    let numbered = runs().filter(|run| counts(run) || (any_counts && run[0].1 == 1));
    numbered.flatten().map(|&(start, _)| start).collect()
}
