//! Sets and params, each evaluated after those that it uses.

use std::ops::Range;
use std::sync::Arc;

use super::sets::Tuples;
use super::state::{Binding, Evaluator, Meaning, Outcome, Place, Sort, Stop, Value, refuse};
use crate::text::error::{Fault, excerpt};
use crate::text::syntax::{Kind, Node};

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Untouched,
    Waiting,
    Done,
}

impl<'t> Evaluator<'t> {
    pub(super) fn data(&mut self, places: &[Place<'t>]) {
        let mut progress = vec![Progress::Untouched; places.len()];
        let is_data = |place: &Place| place.is_sound && matches!(place.node.kind(), Kind::Set | Kind::Param);
        // A stack of its own, as a chain of params can be longer than calls can nest.
        let mut stack: Vec<_> =
            (0..places.len()).rev().filter(|&position| is_data(&places[position])).collect();
        while let Some(&position) = stack.last() {
            let (place, is_again) = (places[position], progress[position] == Progress::Waiting);
            if progress[position] == Progress::Done {
                stack.pop();
                continue;
            }
            progress[position] = Progress::Waiting;
            let outcome = self.attempt(place, &mut |this| {
                this.spend(if is_again { place.node.span().len() } else { 0 }, place.node)?;
                this.define(place.node)
            });
            match outcome {
                Err(Stop::Needs(other)) if progress[other] == Progress::Untouched => {
                    stack.push(other);
                    continue;
                }
                Err(Stop::Needs(other)) => {
                    let [name, needed] = [place, places[other]].map(|place| place.node.first().first());
                    let through = if other == position {
                        String::new()
                    } else {
                        format!(", through {}", excerpt(needed.name()))
                    };
                    self.faults.push(
                        Fault::new(
                            name.span(),
                            format!("{} is defined by itself{through}", excerpt(name.name())),
                        )
                        .help("Give it a value that does not depend on it."),
                    );
                    self.break_declared(place.node);
                }
                Err(_) => self.break_declared(place.node),
                Ok(()) => {}
            }
            progress[position] = Progress::Done;
        }
    }

    fn define(&mut self, statement: Node<'t>) -> Outcome {
        let subject = statement.first();
        let (name, value) = (subject.first(), statement.parts().nth(1).unwrap_or(statement));
        self.scope.entries[name.id()].meaning = match self.scope.sort(name.id()) {
            Some(Sort::Set) => Meaning::Set(self.set(value)?),
            Some(Sort::Param(index)) => self.scalar_param(index, statement, value)?,
            _ => self.indexed_param(statement, value)?,
        };
        Ok(())
    }

    fn scalar_param(&mut self, index: usize, statement: Node<'t>, value: Node<'t>) -> Outcome<Meaning> {
        let name = excerpt(statement.first().text());
        if let Some(extra) = statement.child(Kind::Array).or(statement.child(Kind::Loops)) {
            let help = format!(
                "Give it one, as in param {name}[Items] = [3, 1, 4], or param {name}[i] = 2i for i in Items."
            );
            return refuse(extra, &format!("{name} has no index, so it is one number"), &help);
        }
        let number = self.constant(value, "a param")?;
        self.program.model.params[index].value = number.value();
        if let Some(interval) = statement.child(Kind::Interval) {
            let [lower, upper] = self.interval(interval)?.map(|end| end.value());
            if !(lower.is_finite() && upper.is_finite()) {
                return Err(Fault::new(brackets(interval), "a slider needs two finite ends")
                    .help("For no slider, leave the range out.")
                    .into());
            }
            if !(lower..=upper).contains(&number.value()) {
                return refuse(
                    value,
                    &format!("the value of {name} is outside its range"),
                    "Change the value, or widen the range.",
                );
            }
            self.program.model.params[index].range = Some((lower, upper));
        }
        Ok(Meaning::Number(number))
    }

    fn indexed_param(&mut self, statement: Node<'t>, value: Node<'t>) -> Outcome<Meaning> {
        if let Some(interval) = statement.child(Kind::Interval) {
            return refuse(
                interval,
                "only a param with no index has a slider",
                "Leave the range out, or multiply by a param that has one.",
            );
        }
        let (subject, is_array) = (statement.first(), value.kind() == Kind::Array);
        let (mut keys, mut values, mut ends) = (Tuples::default(), Vec::new(), Vec::new());
        self.each_member(Some(subject), statement.child(Kind::Loops), &mut |this| {
            if keys.count() == 0 {
                let starts_entry = |column| {
                    this.sources.get(column).is_none_or(|source: &Option<_>| {
                        source.is_none_or(|binding: Binding| binding.column.unwrap_or(0) == 0)
                    })
                };
                ends = (1..=this.key.len()).filter(|&column| starts_entry(column)).collect();
            }
            this.add_key(&mut keys, subject)?;
            if !is_array {
                values.push(Value::Number(this.constant(value, "a param")?));
            }
            Ok(())
        })?;
        if is_array {
            self.fill(&mut values, value, &Shape { subject, keys: &keys, ends: &ends }, 0..keys.count(), 0)?;
        }
        Ok(Meaning::Values(Arc::new(keys), Arc::new(values)))
    }

    /// Adds the member that a declaration's loops have come to.
    pub(super) fn add_key(&mut self, keys: &mut Tuples, subject: Node) -> Outcome {
        self.make_room(keys.count().max(self.visits - 1), subject)?;
        if (keys.count() == 0 || keys.arity == self.key.len()) && keys.insert(&self.key) {
            return Ok(());
        }
        let name = excerpt(&self.scope.labels.indexed(subject.first().name(), &self.key));
        refuse(subject, &format!("{name} is declared twice"), "Put each index of the loops in its brackets.")
    }

    /// Reads the values of these keys, which agree in their first `depth` entries.
    fn fill(
        &mut self,
        values: &mut Vec<Value>,
        array: Node<'t>,
        shape: &Shape,
        keys: Range<usize>,
        depth: usize,
    ) -> Outcome {
        let is_last = depth + 1 >= shape.ends.len();
        let start = |position| &shape.keys.get(position)[..shape.ends[depth]];
        let mut firsts: Vec<_> =
            keys.clone().filter(|&at| at == keys.start || start(at) != start(at - 1)).collect();
        let set = shape.subject.parts().nth(depth + 1).map_or(String::new(), |entry| excerpt(entry.text()));
        if let Some(item) =
            array.parts().find(|item| (item.kind() == Kind::Array) == is_last).filter(|_| !keys.is_empty())
        {
            let (name, sets) = (excerpt(shape.subject.first().name()), shape.ends.len());
            let message = format!(
                "{name} runs over {sets} {}, so {} belongs here",
                if sets == 1 { "set" } else { "sets" },
                if is_last { "a number" } else { "a list" }
            );
            return refuse(
                item,
                &message,
                "Over one set write [3, 1, 4], and over two a list for each member of the first: [[9, 6], [4, 7]].",
            );
        }
        let count = array.parts().count();
        if count != firsts.len() {
            let message =
                format!("this list has a length of {count}, but {set} has {} members", firsts.len());
            return refuse(array, &message, "Give one entry for each member, in the set's order.");
        }
        firsts.push(keys.end);
        for (item, span) in array.parts().zip(firsts.windows(2)) {
            if is_last {
                values.push(Value::Number(self.constant(item, "a param")?));
            } else {
                self.fill(values, item, shape, span[0]..span[1], depth + 1)?;
            }
        }
        Ok(())
    }
}

/// What an array must fit.
struct Shape<'s> {
    subject: Node<'s>,
    keys: &'s Tuples,
    /// For each set in the subject's brackets, the column of the keys at which it ends.
    ends: &'s [usize],
}

/// Of an `Interval`: its bytes without the `in`.
pub(super) fn brackets(interval: Node) -> Range<usize> {
    interval.children().nth(1).unwrap_or(interval).span().start..interval.span().end
}
