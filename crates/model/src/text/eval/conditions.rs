//! Conditions, and the members of a set that can pass one.

use super::collections::entries;
use super::sets::Set;
use super::state::{Evaluator, Outcome, Value, refuse};
use crate::scalar::Scalar;
use crate::text::error::excerpt;
use crate::text::syntax::{Kind, Node, Relation};

impl<'t> Evaluator<'t> {
    pub(super) fn holds(&mut self, node: Node<'t>) -> Outcome<bool> {
        self.step(1, node)?;
        let negations = || node.all(Kind::Word).count() % 2 == 1;
        match node.kind() {
            Kind::Or | Kind::And => {
                let decisive = node.kind() == Kind::Or;
                let visits = self.visits;
                for operand in node.parts() {
                    let holds = self.holds(operand)?;
                    self.visits = if holds == decisive { visits } else { 1 };
                    if holds == decisive {
                        return Ok(decisive);
                    }
                }
                self.visits = visits;
                Ok(!decisive)
            }
            Kind::Not => {
                self.step(node.children().count(), node)?;
                Ok(self.holds(node.last())? != negations())
            }
            Kind::Group => self.holds(node.first()),
            Kind::Membership => Ok(self.is_member(node.first(), node.last())? != negations()),
            Kind::Comparison => {
                let mut children = node.children();
                let mut left = children.next().unwrap_or(node);
                while let (Some(Kind::Relation(relation)), Some(right)) =
                    (children.next().map(Node::kind), children.next())
                {
                    if !self.compare(left, relation, right)? {
                        return Ok(false);
                    }
                    left = right;
                }
                Ok(true)
            }
            _ => Ok(!self.constant(node, "a condition")?.is_zero()),
        }
    }

    fn is_member(&mut self, member: Node<'t>, node: Node<'t>) -> Outcome<bool> {
        let set = self.set(node)?;
        let (from, mut arity) = (self.key.len(), 0);
        for entry in entries(member) {
            self.step(2, entry)?;
            let element = self.value(entry)?.element();
            self.key.extend(element);
            arity += 1;
        }
        if set.arity() != arity && set.arity() > 0 {
            let message = format!(
                "the members of {} have a length of {}, not {arity}",
                excerpt(node.text()),
                set.arity()
            );
            return refuse(member, &message, "");
        }
        let found = set.position(&self.key[from..]).is_some();
        self.key.truncate(from);
        Ok(found)
    }

    fn compare(&mut self, left: Node<'t>, relation: Relation, right: Node<'t>) -> Outcome<bool> {
        use std::cmp::Ordering::{Equal, Greater, Less};
        let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
        let order = if is_equality && [left.kind(), right.kind()] == [Kind::Tuple; 2] {
            let mut same = left.parts().count() == right.parts().count();
            for (a, b) in left.parts().zip(right.parts()) {
                same &= self.value(a)? == self.value(b)?;
            }
            if same { Equal } else { Less }
        } else {
            match (self.value(left)?, self.value(right)?) {
                (Value::Number(Scalar::Whole(a)), Value::Number(Scalar::Whole(b))) => a.cmp(&b),
                (Value::Number(a), Value::Number(b)) => {
                    self.step(a.weight() + b.weight(), left)?;
                    a.exact().cmp(&b.exact())
                }
                (a, b) if is_equality => {
                    if a == b {
                        Equal
                    } else {
                        Less
                    }
                }
                (a, _) => {
                    let word = if matches!(a, Value::Label(_)) { left } else { right };
                    let message = format!("{} is a word, and words have no order", excerpt(word.text()));
                    return refuse(word, &message, "Compare words with == or !=, or use a set of numbers.");
                }
            }
        };
        Ok(match relation {
            Relation::Equal => order == Equal,
            Relation::Unequal => order != Equal,
            Relation::Less => order == Less,
            Relation::AtMost => order != Greater,
            Relation::Greater => order == Greater,
            Relation::AtLeast => order != Less,
        })
    }

    /// The positions in a set that can pass a condition which starts `j == n` or `(i, n) in Arcs`. Without this,
    /// a network's balance rows would take as long as its nodes times its arcs.
    pub(super) fn shortlist(
        &mut self,
        set: &Set,
        indices: &[Node<'t>],
        condition: Node<'t>,
    ) -> Outcome<Option<Vec<usize>>> {
        let test = if condition.kind() == Kind::And { condition.first() } else { condition };
        let column = |node: Node| {
            indices.iter().rposition(|index| node.kind() == Kind::NAME && index.id() == node.id())
        };
        let is_fixed = |node: Node| !node.any(&mut |node| column(node).is_some());
        if set.count() < 8 {
            return Ok(None);
        }
        let (left, right) = (test.first(), test.last());
        match (test.kind(), set) {
            (Kind::Comparison, Set::Listed(tuples))
                if test
                    .children()
                    .map(Node::kind)
                    .skip(1)
                    .eq([Kind::Relation(Relation::Equal), right.kind()]) =>
            {
                let pairs = [(left, right), (right, left)].into_iter();
                let Some((column, fixed)) =
                    pairs.filter(|pair| is_fixed(pair.1)).find_map(|(a, b)| Some((column(a)?, b)))
                else {
                    return Ok(None);
                };
                Ok(Some(
                    self.value(fixed)?
                        .element()
                        .map_or(Vec::new(), |element| tuples.having(column, element).to_vec()),
                ))
            }
            (Kind::Membership, _)
                if indices.len() == 1
                    && left.kind() == Kind::Tuple
                    && test.child(Kind::Word).is_none()
                    && is_fixed(right) =>
            {
                let own = left.parts().position(|entry| column(entry).is_some());
                let fixed = left.parts().enumerate().find(|(_, entry)| is_fixed(*entry));
                let (Some(own), Some((column, fixed)), Set::Listed(tuples)) = (own, fixed, self.set(right)?)
                else {
                    return Ok(None);
                };
                let (Some(element), true) =
                    (self.value(fixed)?.element(), tuples.arity == left.parts().count())
                else {
                    return Ok(None);
                };
                let matching = tuples.having(column, element);
                self.spend(2 * matching.len(), test)?;
                let mut positions: Vec<_> =
                    matching.iter().filter_map(|&at| set.position(&[tuples.get(at)[own]])).collect();
                tiny_sort::stable::sort(&mut positions);
                positions.dedup();
                Ok(Some(positions))
            }
            _ => Ok(None),
        }
    }
}
