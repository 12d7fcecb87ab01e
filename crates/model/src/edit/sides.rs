//! The sides of a row or an objective, as summands that can be rewritten one by one.

use super::params::{Change, param_changes};
use crate::format::product;
use crate::scalar::Scalar;
use crate::text::Document;
use crate::text::eval::{Evaluator, Linear, Sort, reads_from_right};
use crate::text::lexer::Symbol;
use crate::text::print::Printer;
use crate::text::syntax::{Kind, Node};

/// One number of a sum.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Variable(usize),
    Constant,
}

/// What stands between two signs that are outside all brackets.
#[derive(Default)]
struct Summand<'t> {
    /// The signs before it. Like `body`, missing from a summand that is new.
    signs: Vec<Node<'t>>,
    body: Option<Node<'t>>,
    /// Its value, signs included.
    parts: Vec<(Target, Scalar)>,
    /// The params that it names.
    params: Vec<Node<'t>>,
    /// Whether it has a sum or data from a list, which writing it out would lose.
    is_indexed: bool,
    rewritten: bool,
}

impl<'t> Summand<'t> {
    fn part(&self, target: Target) -> Option<&Scalar> {
        self.parts.iter().find(|part| part.0 == target).map(|part| &part.1)
    }

    fn is_only(&self, target: Target) -> bool {
        matches!(self.parts[..], [(only, _)] if only == target)
    }

    fn is_plain(&self) -> bool {
        self.params.is_empty() && !self.is_indexed
    }

    /// The param that it is proportional to, as `2 cap` and `price x` are.
    fn factor(&self) -> Option<Node<'t>> {
        let (&[param], body, false) = (&self.params[..], self.body?, self.is_indexed) else { return None };
        let before = || body.children().take_while(|child| !child.is(param));
        let is_factor = body.kind() == Kind::Product
            && body.children().any(|child| child.is(param))
            && before().all(|child| child.kind() != Kind::Token(Symbol::Divide))
            && body.child(Kind::Group).is_none();
        (body.is(param) || is_factor).then_some(param)
    }
}

pub(super) struct Sides<'t> {
    document: &'t Document<'t>,
    printer: Printer<'t>,
    sides: Vec<Vec<Summand<'t>>>,
    new_params: Vec<(usize, f64)>,
}

impl<'t> Sides<'t> {
    pub fn read(document: &'t Document<'t>, sides: &[Node<'t>]) -> Option<Self> {
        let mut evaluator = Evaluator::new(&document.tree, document.scope.clone());
        let sides =
            sides.iter().map(|&side| summands(document, &mut evaluator, side)).collect::<Option<_>>()?;
        Some(Sides {
            document,
            printer: Printer::new(&document.program.model),
            sides,
            new_params: Vec::new(),
        })
    }

    /// Whether the variables of one comparison are read off its right side, as in `3 <= x`.
    pub fn reads_from_right(&self, link: usize) -> bool {
        let has_variables =
            |side: usize| self.sides[side].iter().any(|summand| !summand.is_only(Target::Constant));
        reads_from_right([has_variables(link), has_variables(link + 1)], link == 0 && self.sides.len() == 3)
    }

    /// Whether the param is named in one place only, apart from its own declaration.
    fn is_used_once(&self, param: Node) -> bool {
        self.document.tree.nodes().filter(|node| node.kind() == Kind::NAME && node.id() == param.id()).count()
            == 1
    }

    /// Makes `target` come to `value` in side `main` minus side `other`, by changing one of the `open`
    /// sides. The first of these takes a new summand, if one is needed.
    pub fn set(&mut self, target: Target, value: f64, main: usize, other: Option<usize>, open: &[usize]) {
        let signed = |side: usize, scalar: &Scalar| if side == main { scalar.clone() } else { -scalar };
        let (side, position) = self.choose(target, open).unwrap_or_else(|| {
            let side = &mut self.sides[open[0]];
            // A lone 0 only held the place.
            if let [only] = &mut side[..] {
                only.rewritten |= only.is_plain() && only.parts.iter().all(|part| part.1.is_zero());
            }
            side.push(Summand { parts: vec![(target, Scalar::ZERO)], ..Summand::default() });
            (open[0], side.len() - 1)
        });
        let mut needed = Scalar::from_value(value);
        for counted in [main].into_iter().chain(other) {
            let others =
                self.sides[counted].iter().enumerate().filter(|&(at, _)| (counted, at) != (side, position));
            let parts = others.filter_map(|(_, summand)| summand.part(target));
            needed = parts.fold(needed, |needed, part| &needed + &-&signed(counted, part));
        }
        let needed = signed(side, &needed);
        let summand = &mut self.sides[side][position];
        let scope = &self.document.scope;
        let param =
            summand.factor().and_then(|name| Some((scope.sort(name.id())?, scope.number(name.id())?)));
        match (param, summand.part(target)) {
            (Some((Sort::Param(param), value)), Some(was)) => {
                self.new_params.retain(|&(other, _)| other != param);
                self.new_params.push((param, (value * &(&needed / was)).value()));
            }
            _ => {
                summand
                    .parts
                    .iter_mut()
                    .filter(|part| part.0 == target)
                    .for_each(|part| part.1 = needed.clone());
                summand.rewritten = true;
            }
        }
    }

    /// The summand to change: a plain one, else one whose param serves nothing else, else a bracket.
    fn choose(&self, target: Target, open: &[usize]) -> Option<(usize, usize)> {
        let rank = |summand: &Summand| {
            let part = summand.part(target)?;
            match (summand.is_only(target), summand.factor()) {
                (true, _) if summand.is_plain() => Some(0),
                (true, Some(param)) if !part.is_zero() && self.is_used_once(param) => Some(1),
                _ => (summand.is_plain() && target != Target::Constant).then_some(2),
            }
        };
        let places =
            open.iter().flat_map(|&side| (0..self.sides[side].len()).map(move |position| (side, position)));
        let ranked = places
            .filter_map(|(side, position)| Some((rank(&self.sides[side][position])?, (side, position))));
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, place)| place)
    }

    pub fn changes(&self) -> Option<Vec<Change>> {
        let mut changes = Vec::new();
        for side in &self.sides {
            self.write_side(side, &mut changes)?;
        }
        for &(param, value) in &self.new_params {
            changes.extend(param_changes(self.document, &self.printer, param, value)?);
        }
        Some(changes)
    }

    fn write_side(&self, side: &[Summand], changes: &mut Vec<Change>) -> Option<()> {
        let text = self.document.tree.text;
        let start = side[0].signs.first().or(side[0].body.as_ref())?.span().start;
        let whole = start..side.iter().rev().find_map(|summand| summand.body)?.span().end;
        let minus = if text[whole.clone()].contains('−') { "−" } else { "-" };
        // Taking out a summand that has vanished could take a line break and a comment with it.
        let keeps_zeros = text[whole.clone()].contains(['\n', '\r']);
        let (mut end, mut is_first) = (start, true);
        for summand in side {
            let from = end;
            let body = summand.body.map_or(from, |body| body.span().start);
            end = summand.body.map_or(from, |body| body.span().end);
            let mut parts: Vec<_> = summand.parts.iter().filter(|part| !part.1.is_zero()).collect();
            if parts.is_empty() && keeps_zeros && body < end {
                parts.extend(summand.parts.first());
            }
            let (negative, written) = if !summand.rewritten {
                let minuses =
                    summand.signs.iter().filter(|sign| sign.kind() == Kind::Token(Symbol::Minus)).count();
                (minuses % 2 == 1, None)
            } else if let Some((_, first)) = parts.first() {
                (first.value() < 0.0, Some(self.write_parts(summand, &parts, minus)))
            } else {
                changes.push((from..end, String::new()));
                continue;
            };
            let sign = if negative { minus } else { "+" };
            if is_first && (written.is_some() || from > start) && !text[from..body].contains(['\n', '\r']) {
                changes.push((from..body, if negative { minus } else { "" }.to_owned()));
            } else if written.is_some() {
                match summand.signs.split_last() {
                    Some((last, extra)) => {
                        changes.extend(extra.iter().map(|sign| (sign.span(), String::new())));
                        changes.push((last.span(), sign.to_owned()));
                    }
                    None => changes.push((from..from, format!(" {sign} "))),
                }
            }
            changes.extend(written.map(|written| (body..end, written)));
            is_first = false;
        }
        if is_first {
            changes.push((end..end, "0".to_owned()));
        }
        Some(())
    }

    /// Without the first part's sign, and with `2*x` or `2 x` as the user wrote it.
    fn write_parts(&self, summand: &Summand, parts: &[&(Target, Scalar)], minus: &str) -> String {
        let text = self.document.tree.text;
        let product_of = summand
            .body
            .filter(|body| body.kind() == Kind::Product && body.child(Kind::Token(Symbol::Divide)).is_none());
        let joint = match product_of.map_or(Vec::new(), |body| body.parts().collect())[..] {
            [number, name] if (number.kind(), name.kind()) == (Kind::Token(Symbol::Number), Kind::NAME) => {
                Some(&text[number.span().end..name.span().start])
            }
            _ => None,
        };
        let joint = joint
            .filter(|_| product_of.is_some_and(|body| !body.children().any(|child| child.kind().is_sign())));
        let joint = joint.unwrap_or_default();
        let mut written = String::new();
        for &&(target, ref scalar) in parts {
            let value = scalar.value();
            if !written.is_empty() {
                written.extend([" ", if value < 0.0 { minus } else { "+" }, " "]);
            }
            let number = self.printer.number(value.abs());
            written += &match target {
                Target::Constant => number,
                Target::Variable(index) => {
                    let name = &self.document.program.model.variables[index].name;
                    if joint.is_empty() || number == "1" {
                        product(&number, name)
                    } else {
                        number + joint + name
                    }
                }
            };
        }
        written
    }
}

fn summands<'t>(
    document: &Document,
    evaluator: &mut Evaluator<'t>,
    side: Node<'t>,
) -> Option<Vec<Summand<'t>>> {
    let children: Vec<_> = if side.kind() == Kind::Terms { side.children().collect() } else { vec![side] };
    let mut summands = Vec::new();
    for nodes in children.split_inclusive(|child| !child.kind().is_sign()) {
        let (&body, signs) = nodes.split_last()?;
        let mut summand = Summand { signs: signs.to_vec(), body: Some(body), ..Summand::default() };
        body.any(&mut |node| {
            let sort = (node.kind() == Kind::NAME).then(|| document.scope.sort(node.id())).flatten();
            summand.is_indexed |= node.kind() == Kind::Sum || sort == Some(Sort::IndexedParam);
            summand.params.extend(matches!(sort, Some(Sort::Param(_))).then_some(node));
            false
        });
        let is_negated =
            signs.iter().filter(|sign| sign.kind() == Kind::Token(Symbol::Minus)).count() % 2 == 1;
        let linear = Linear::sum(&[(&evaluator.linear(body).ok()?, is_negated)]);
        let terms = linear.single_terms().into_iter();
        summand.parts =
            terms.map(|(variable, coefficient)| (Target::Variable(variable), coefficient)).collect();
        if summand.parts.is_empty() || !linear.constant.is_zero() {
            summand.parts.push((Target::Constant, linear.constant));
        }
        summands.push(summand);
    }
    Some(summands)
}
