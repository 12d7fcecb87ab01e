//! Interdiction: the leader's binary variables only switch the follower's items off, and the follower can
//! always drop an item. Any reply, less the items that are switched off, is then feasible at every move, so
//! its cut needs no condition.

use inducible_milp::engine::{Bounds, HalfSpace, Implication, Terms, merged};

use crate::problem::standard_form::{FollowerRow, StandardForm};
use crate::tolerance::SHORT_SUM;

/// The leader's variable `switch` forces `item` to zero when it has the value `off`.
struct Block {
    item: usize,
    switch: usize,
    off: f64,
    /// The most that the item can be otherwise.
    most: f64,
}

pub struct Interdiction<'a> {
    form: &'a StandardForm,
    blocks: Vec<Block>,
    /// The cost of each of the follower's variables.
    costs: Vec<f64>,
    /// The follower's rows that hold no leader's variable.
    packing: Vec<bool>,
}

impl<'a> Interdiction<'a> {
    /// `None` unless the model has this structure for all moves within `moves`.
    pub fn detect(form: &'a StandardForm, moves: &Bounds) -> Option<Interdiction<'a>> {
        let declared = &form.declared;
        let linked = form.follower_rows.iter().filter(|row| !row.link.is_empty() && !row.own.is_empty());
        let blocks = linked.map(|row| block(form, moves, row)).collect::<Option<Vec<Block>>>()?;
        let mut packing = vec![false; form.matrix.quantities()];
        form.follower_rows.iter().for_each(|row| packing[row.quantity] = row.link.is_empty());
        let can_be_dropped = |block: &Block| {
            let minds = |&(row, value): &(usize, f64)| {
                packing[row]
                    && if value > 0.0 { declared.lower[row] } else { declared.upper[row] }.is_finite()
            };
            declared.lower[block.item] == 0.0 && !form.matrix.column(block.item).iter().any(minds)
        };
        let mut costs = vec![0.0; form.variables()];
        form.matrix.form(form.follower_cost).iter().for_each(|&(variable, cost)| costs[variable] = cost);
        (!blocks.is_empty() && blocks.iter().all(can_be_dropped)).then_some(Interdiction {
            form,
            blocks,
            costs,
            packing,
        })
    }

    /// A cut of `reply` that `point` breaks. Filling the reply up with switched-off items makes its cut
    /// stronger, unless two switches are off for one item and both are charged for it.
    pub fn violated_cut(&self, point: &[f64], reply: &[f64]) -> Option<Implication> {
        let mut full = reply.to_vec();
        let mut items: Vec<usize> = self.blocks.iter().map(|block| block.item).collect();
        tiny_sort::stable::sort_by(&mut items, |&a, &b| self.costs[a].total_cmp(&self.costs[b]));
        self.fill(&mut full, &items);
        let mut cuts = [&full, reply].into_iter().map(|reply| self.cut_of(reply));
        cuts.find(|cut| cut.consequence_fails(&self.form.matrix, point))
    }

    /// Raises each item in turn as far as the rows let it go with every switch on.
    fn fill(&self, reply: &mut [f64], items: &[usize]) {
        let (form, declared) = (self.form, &self.form.declared);
        for &item in items.iter().filter(|&&item| self.costs[item] < 0.0) {
            let rows = || form.matrix.column(item).iter().filter(|term| self.packing[term.0]);
            let by_rows = rows().map(|&(row, value)| {
                (if value > 0.0 { declared.upper[row] } else { declared.lower[row] } - reply[row]) / value
            });
            let by_blocks =
                self.blocks.iter().filter(|block| block.item == item).map(|block| block.most - reply[item]);
            let room = by_rows.chain(by_blocks).fold(declared.upper[item] - reply[item], f64::min).max(0.0);
            let rise = if form.is_integer(item) { (room + SHORT_SUM).floor() } else { room };
            reply[item] += rise;
            rows().for_each(|&(row, value)| reply[row] += value * rise);
        }
    }

    fn cut_of(&self, reply: &[f64]) -> Implication {
        let form = self.form;
        let mut upper: f64 =
            form.followers.iter().map(|&variable| self.costs[variable] * reply[variable]).sum();
        let mut terms: Terms = vec![(form.follower_cost, 1.0)];
        for block in &self.blocks {
            // Switching the item off costs the follower at most what it brought.
            let loss = (-self.costs[block.item] * reply[block.item]).max(0.0);
            terms.push((block.switch, if block.off == 1.0 { -loss } else { loss }));
            upper += loss * (1.0 - block.off);
        }
        Implication {
            conditions: Vec::new(),
            consequence: Some(HalfSpace::new(&form.matrix, merged(terms), upper)),
        }
    }
}

fn block(form: &StandardForm, moves: &Bounds, row: &FollowerRow) -> Option<Block> {
    let (&[(item, own)], &[(switch, link)]) = (row.own.as_slice(), row.link.as_slice()) else { return None };
    let (lower, upper) = (form.declared.lower[row.quantity], form.declared.upper[row.quantity]);
    let (side, other) = if own > 0.0 { (upper, lower) } else { (lower, upper) };
    let is_binary = switch < form.variables()
        && form.is_integer(switch)
        && moves.lower[switch] >= 0.0
        && moves.upper[switch] <= 1.0;
    let most_at = |value: f64| (side - link * value) / own;
    let off = [0.0, 1.0].into_iter().find(|&value| most_at(value) == 0.0)?;
    (is_binary && other.is_infinite() && most_at(1.0 - off) > 0.0).then(|| Block {
        item,
        switch,
        off,
        most: most_at(1.0 - off),
    })
}
