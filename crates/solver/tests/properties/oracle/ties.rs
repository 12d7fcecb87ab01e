//! What the pessimistic reading adds: a reply that is as good for the follower also beats a point, if it
//! costs the leader more or breaks a leader's row.

use inducible_model::Level;

use super::polyhedron::{Half, Q, eliminate, fix, tightest};
use super::{Oracle, Span};

impl Oracle<'_> {
    /// For each integer reply and each way to harm the leader, the points that it beats.
    pub(super) fn tied_sets(&self, replies: &[Span]) -> Vec<Vec<Half>> {
        // The variables are those of the point, and then a copy of each for the other reply.
        let size = self.spare + 1;
        let at_other = |row: &Half| {
            let mut a = [row.a.clone(), vec![Q::ZERO; size]].concat();
            self.model.variables_of(Level::Follower).for_each(|index| a.swap(index, size + index));
            Half { a, ..row.clone() }
        };
        let no_rise = |cost: &[Q]| {
            let mut row = at_other(&Half::weak(cost.to_vec(), Q::ZERO));
            row.a.iter_mut().zip(cost).for_each(|(a, cost)| *a -= cost);
            row
        };
        let feasible = [self.bounds(Level::Follower), self.rows(Level::Follower)].concat();
        let tied: Vec<Half> = feasible.iter().map(at_other).chain([no_rise(&self.follower_cost)]).collect();
        let leader_rows = self.rows(Level::Leader);
        let harmless = leader_rows.iter().map(at_other).chain([no_rise(&self.leader_cost)]);

        let reals = self.model.variables_of(Level::Follower);
        let reals: Vec<usize> = reals.filter(|&index| !self.model.variables[index].is_integer()).collect();
        let without_reals = |harmless: Half| {
            let rows = [tied.clone(), vec![harmless.opposite()]].concat();
            reals.iter().fold(rows, |rows, index| eliminate(&rows, size + index))
        };
        let mut sets: Vec<Vec<Half>> = harmless.map(without_reals).collect();
        for span in replies {
            let choices = sets.iter().flat_map(|set| span.values.clone().map(move |value| (set, value)));
            sets = choices.filter_map(|(set, value)| fix(set, size + span.index, &value.into())).collect();
        }
        sets.iter_mut().flatten().for_each(|row| row.a.truncate(size));
        sets.into_iter().map(tightest).collect()
    }
}
