//! The follower's best replies, and what each reading makes of them.

use inducible_model::Terms;

use super::convex::cell::{Cell, difference};
use super::convex::oracle::{Oracle, Trouble};
use super::convex::system::{Constraint, System, scaled};
use super::scope::Scope;

/// The points of a system over a patch of moves.
pub struct Sheet {
    pub system: System,
    pub moves: Cell,
}

#[derive(Default)]
pub struct Replies {
    /// The patches of the follower's best value.
    pub best: Vec<Cell>,
    /// All best replies.
    pub optimal: Vec<Sheet>,
}

/// The best replies in the pessimistic reading.
#[derive(Default)]
pub struct Worst {
    /// The moves at which a best reply breaks a leader's row, with such a reply.
    pub ruled_out: Vec<Cell>,
    /// At the other moves, the patches of the leader's worst value.
    pub patches: Vec<Cell>,
    /// All best replies with that value.
    pub sheets: Vec<Sheet>,
    /// Whether the best replies get ever worse for the leader, so that none is the worst.
    pub is_endless: bool,
}

impl Scope<'_> {
    /// The best replies among the system's points.
    pub fn replies(&self, oracle: &Oracle, system: &System) -> Result<Replies, Trouble> {
        let best = self.least(oracle, system, &self.cost, &self.all_moves());
        if self.cost.is_empty() {
            let optimal =
                self.all_moves().into_iter().map(|moves| Sheet { system: system.clone(), moves }).collect();
            return Ok(Replies {
                best: if best == Err(Trouble::Dense) { Vec::new() } else { best? },
                optimal,
            });
        }
        let best = best?;
        Ok(Replies { optimal: self.sheets(system, &best, &self.cost), best })
    }

    fn sheets(&self, system: &System, patches: &[Cell], cost: &Terms) -> Vec<Sheet> {
        patches
            .iter()
            .map(|patch| Sheet { system: self.matching(system, patch, cost, true), moves: patch.clone() })
            .collect()
    }

    /// The best replies that satisfy the leader's rows.
    pub fn accepted(&self, replies: &Replies) -> Vec<Sheet> {
        let accepted = |sheet: &Sheet| Sheet {
            system: sheet.system.with_rows(&self.setting.leaders_rows),
            moves: sheet.moves.clone(),
        };
        replies.optimal.iter().map(accepted).collect()
    }

    /// The sheets as seen in the drawn plane.
    pub fn seen(&self, oracle: &Oracle, sheets: &[Sheet]) -> Result<Vec<Cell>, Trouble> {
        let mut cells = Vec::new();
        for sheet in sheets {
            cells.extend(self.cover(oracle, &sheet.system, &self.strip(&sheet.moves))?);
        }
        Ok(cells)
    }

    /// Whether the follower can always do better.
    pub fn has_no_best_reply(&self, oracle: &Oracle) -> Result<bool, Trouble> {
        self.is_endless(oracle, &self.cost, &[])
    }

    fn no_worse_for_the_follower(&self) -> Constraint {
        Constraint { terms: self.cost.clone(), sides: [f64::NEG_INFINITY, 0.0] }
    }

    /// The patches of the leader's value in the optimistic reading; `None` if it can always do better.
    pub fn optimistic(&self, oracle: &Oracle, replies: &Replies) -> Result<Option<Vec<Cell>>, Trouble> {
        let rows = [&self.setting.leaders_rows[..], &[self.no_worse_for_the_follower()]].concat();
        if self.is_endless(oracle, &self.leaders_cost, &rows)? {
            return Ok(None);
        }
        self.least_accepted(oracle, replies, &self.leaders_cost).map(Some)
    }

    /// The patches of the least cost among the accepted replies. With no cost, just the moves that have one.
    pub fn least_accepted(
        &self,
        oracle: &Oracle,
        replies: &Replies,
        cost: &Terms,
    ) -> Result<Vec<Cell>, Trouble> {
        let mut patches = Vec::new();
        for Sheet { system, moves } in self.accepted(replies) {
            patches.extend(self.least(oracle, &system, cost, &[moves])?);
        }
        Ok(patches)
    }

    pub fn pessimistic(&self, oracle: &Oracle, replies: &Replies) -> Result<Worst, Trouble> {
        let harm = scaled(&self.leaders_cost, -1.0);
        let is_endless = self.is_endless(oracle, &harm, &[self.no_worse_for_the_follower()])?;
        let (mut worst, reach) = (Worst { is_endless, ..Worst::default() }, self.follower.reach());
        for sheet in &replies.optimal {
            let mut safe = vec![sheet.moves.clone()];
            for row in self.setting.leaders_rows.iter().flat_map(Constraint::halves) {
                let mut slack = scaled(&row.terms, -1.0);
                slack.retain(|term| {
                    !self.setting.parameters.contains(&term.0) && self.follower.is_free(term.0)
                });
                for patch in self.least(oracle, &sheet.system, &slack, &safe)? {
                    let excess: Vec<f64> =
                        patch.corners.iter().map(|corner| row.excess(&corner.point, &reach)).collect();
                    let broken = patch.where_positive(&excess, true);
                    safe = difference(safe, broken.as_slice());
                    worst.ruled_out.extend(broken);
                }
            }
            if !is_endless {
                let patches = self.least(oracle, &sheet.system, &harm, &safe)?;
                worst.sheets.extend(self.sheets(&sheet.system, &patches, &harm));
                worst.patches.extend(patches);
            }
        }
        Ok(worst)
    }
}
