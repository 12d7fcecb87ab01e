//! Running loops.

use super::state::{Binding, Evaluator, Outcome, STORING, Sort, refuse};
use crate::limits;
use crate::text::advice;
use crate::text::error::excerpt;
use crate::text::syntax::{Kind, Node};

/// What to do on each pass.
pub(super) type Body<'b, 't> = &'b mut dyn FnMut(&mut Evaluator<'t>) -> Outcome;

impl<'t> Evaluator<'t> {
    /// Runs a `Loops` node.
    pub(super) fn each(&mut self, loops: Node<'t>, body: Body<'_, 't>) -> Outcome {
        let clauses: Vec<_> = loops.parts().collect();
        self.step(2 + clauses.len(), loops)?;
        self.run(&clauses, body)
    }

    /// Runs the loops of a `Subject` or a `Label`, with those of its statement. The body finds each member's
    /// indices in `self.key`.
    pub(super) fn each_member(
        &mut self,
        subject: Option<Node<'t>>,
        loops: Option<Node<'t>>,
        body: Body<'_, 't>,
    ) -> Outcome {
        let entries: Vec<_> = subject.iter().flat_map(|subject| subject.parts().skip(1)).collect();
        let trailing: Vec<_> = loops.iter().flat_map(|loops| loops.parts()).collect();
        let indices =
            loops.iter().flat_map(|loops| loops.all(Kind::For)).flat_map(|clause| clause.all(Kind::Index));
        let indices: Vec<_> = indices.map(Node::id).take(limits::BRACKETS).collect();
        let is_loop = |entry: &Node| match entry.kind() {
            Kind::NAME => self.scope.sort(entry.id()) == Some(Sort::Set) && !indices.contains(&entry.id()),
            kind => matches!(kind, Kind::For | Kind::Range | Kind::Braces),
        };
        let own: Vec<_> = entries.iter().copied().filter(is_loop).collect();
        let are_loops: Vec<_> = entries.iter().map(is_loop).collect();
        let is_declaration = subject.is_some_and(|subject| subject.kind() == Kind::Subject);
        let is_filter = trailing.first().is_some_and(|clause| clause.kind() == Kind::If);
        let clauses = if is_filter { [own, trailing] } else { [trailing, own] }.concat();
        self.run(&clauses, &mut |this| {
            this.key.clear();
            this.sources.clear();
            for (&entry, &is_loop) in entries.iter().zip(&are_loops) {
                if is_loop {
                    let set = if entry.kind() == Kind::For { entry.last() } else { entry };
                    for binding in this.bindings.iter().filter(|binding| binding.set.is(set)) {
                        this.key.push(binding.element);
                        this.sources.push(Some(*binding));
                    }
                } else {
                    // In `real x[3]`, one variable is surely not what was meant.
                    if is_declaration && !this.uses_index(entry) {
                        this.set(entry)?;
                    }
                    let element = this.element(entry)?;
                    this.key.push(element);
                    this.sources.push(this.binding(entry).copied().filter(|_| entry.kind() == Kind::NAME));
                }
                this.step(STORING, entry)?;
            }
            body(this)
        })
    }

    fn uses_index(&self, node: Node) -> bool {
        node.any(&mut |node| node.kind() == Kind::NAME && self.binding(node).is_some())
    }

    /// A clause is a `For`, an `If`, or a set that is run over with no index.
    fn run(&mut self, clauses: &[Node<'t>], body: Body<'_, 't>) -> Outcome {
        let Some((&clause, rest)) = clauses.split_first() else { return body(self) };
        if self.depth >= limits::BRACKETS {
            return self.past_limit(advice::too_many(clause.span(), "levels of loops", limits::BRACKETS));
        }
        let visits = self.visits;
        self.depth += 1;
        if clause.kind() != Kind::If {
            self.run_for(clause, rest, body)?;
        } else if self.holds(clause.first())? {
            self.visits = 1;
            self.run(rest, body)?;
        }
        self.depth -= 1;
        self.visits = visits;
        Ok(())
    }

    fn run_for(&mut self, clause: Node<'t>, rest: &[Node<'t>], body: Body<'_, 't>) -> Outcome {
        let (node, indices) = match clause.kind() {
            Kind::For => (clause.last(), clause.all(Kind::Index).collect()),
            _ => (clause, Vec::new()),
        };
        let set = self.set(node)?;
        let arity = set.arity();
        self.step(2 + arity, node)?;
        if !indices.is_empty() && arity > 0 && indices.len() != arity {
            let example = ["for i", "for (i, j)", "for (i, j, k)"][arity.min(3) - 1];
            let entries = if arity == 1 { "one entry".to_owned() } else { format!("{arity} entries") };
            let message = format!(
                "each member of {} has {entries}, but the loop names {}",
                excerpt(node.text()),
                indices.len()
            );
            return refuse(
                clause,
                &message,
                &format!("Name each entry, as in {example} in {}.", excerpt(node.text())),
            );
        }
        if arity > 1 {
            self.warn_of_slice(&indices, &set, node)?;
        }
        let condition = rest.first().filter(|next| next.kind() == Kind::If).map(|next| next.first());
        let shortlist = condition
            .and_then(|condition| self.shortlist(&set, &indices, condition).transpose())
            .transpose()?;
        let count = shortlist.as_ref().map_or(set.count(), Vec::len);
        // A loop that is sure to pass the limit is refused before it starts.
        let varies = shortlist.is_some() || self.uses_index(node);
        self.visits = count.saturating_mul(if varies { 1 } else { self.visits });
        let from = self.bindings.len();
        for pass in 0..count {
            self.pass(clause)?;
            self.spend(arity, clause)?;
            let position = shortlist.as_ref().map_or(pass, |positions| positions[pass]);
            for column in 0..arity {
                let (index, element) = (indices.get(column).copied(), set.element(position, column));
                self.bindings.push(Binding {
                    index,
                    element,
                    set: node,
                    position,
                    column: (arity > 1).then_some(column),
                });
            }
            self.run(rest, body)?;
            self.bindings.truncate(from);
        }
        Ok(())
    }
}
