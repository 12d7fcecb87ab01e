//! What the tightening and each cut take away from the constraint region.

use inducible_model::{Level, Terms};
use inducible_solver::{Cut, Method, Outcome};
use serde::{Deserialize, Serialize};

use super::convex::cell::{Cell, Corner, difference, within, without};
use super::convex::oracle::{Oracle, Trouble};
use super::convex::system::scaled;
use super::parametric::span::Span;
use super::scope::Scope;

/// The tightening is drawn when the follower's integer variables have at most this many joint values.
const MOST_CHOICES: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CutShape {
    /// The follower's best use of the cut's reply, wherever the reply is open to it.
    pub reply: Vec<Span>,
    /// What the master could choose before this cut and cannot after it.
    pub removed: Vec<Cell>,
    /// In the leader's plane, the moves at which the reply is open to the follower.
    pub projection: Option<Cell>,
}

impl Scope<'_> {
    /// The points whose real follower's variables are best for their own integer ones, if that is a restriction
    /// and can be listed.
    pub fn tighten(&self, oracle: &Oracle) -> Result<Option<Vec<Cell>>, Trouble> {
        let model = self.setting.model;
        let matters = |variable: usize| {
            variable < model.visible()
                && model.variables[variable].level == Level::Follower
                && !self.follower.integer[variable]
        };
        let priced = model.typed(Level::Follower).1.iter().map(|product| product.follower);
        let mut chosen = self.cost.iter().map(|term| term.0).chain(priced);
        if !(chosen.any(matters) || (model.is_pessimistic() && model.shown(Level::Follower).any(matters))) {
            return Ok(None);
        }
        let mut reach = self.in_extent(&self.both);
        reach.propagate();
        let integers = self.follower.free_integers(&self.setting.parameters);
        let Some(choices) = reach.choices(&integers, MOST_CHOICES) else { return Ok(None) };
        let mut kept = Vec::new();
        for choice in choices {
            let replies = self.replies(oracle, &self.follower.holding(&choice))?;
            let sheets = if model.is_pessimistic() {
                self.pessimistic(oracle, &replies)?.sheets
            } else {
                self.accepted(&replies)
            };
            for sheet in sheets {
                let cell = oracle.shadow(&sheet.system, &self.plane)?;
                kept.extend(within(cell.as_slice(), &self.strip(&sheet.moves)));
            }
        }
        Ok(Some(kept))
    }

    /// One shape an iteration, until the budget ends. `remaining` is what the first master chooses from.
    /// If `determined`, each place in one of its cells has one value for the follower.
    pub fn cuts(
        &self,
        oracle: &Oracle,
        outcome: &Outcome,
        mut remaining: Vec<Cell>,
        determined: bool,
    ) -> Vec<CutShape> {
        let mut shapes = Vec::new();
        for cut in outcome.iterations.iter().map(|iteration| &iteration.cut) {
            let Some(cut) = cut else {
                shapes.push(CutShape::default());
                continue;
            };
            let Ok((reply, mut kept)) = self.apply(oracle, cut, &remaining, determined) else { break };
            let mut touched = remaining.clone();
            if outcome.method != Method::Original {
                touched = reply.iter().flat_map(|patch| within(&remaining, &self.strip(patch))).collect();
                kept.extend(reply.iter().fold(remaining, |cells, patch| without(cells, &self.strip(patch))));
            }
            shapes.push(CutShape {
                reply: self.spans(&reply),
                removed: difference(touched, &kept),
                projection: None,
            });
            remaining = kept;
        }
        shapes
    }

    /// The patches of the cut's reply, and what the cut leaves over them.
    fn apply(
        &self,
        oracle: &Oracle,
        cut: &Cut,
        remaining: &[Cell],
        determined: bool,
    ) -> Result<(Vec<Cell>, Vec<Cell>), Trouble> {
        oracle.seconds_left()?;
        let replies = self.replies(oracle, &self.follower.holding(&cut.reply))?;
        let (mut kept, pessimistic) = (Vec::new(), self.setting.model.is_pessimistic());
        for patch in &replies.best {
            let inside = within(remaining, &self.strip(patch));
            if determined {
                kept.extend(self.cheaper(&inside, patch, &self.cost, pessimistic));
            } else if !inside.is_empty() {
                for allowed in
                    self.cover(oracle, &self.matching(&self.both, patch, &self.cost, false), &[])?
                {
                    kept.extend(within(&inside, &allowed.sides()));
                }
            }
        }
        if pessimistic && determined {
            // A point that ties with the reply stays if the reply is safe, and does the leader no more harm.
            let harm = scaled(&self.leaders_cost, -1.0);
            for patch in self.pessimistic(oracle, &replies)?.patches {
                let tied = self.cheaper(&within(remaining, &self.strip(&patch)), &patch, &self.cost, false);
                kept.extend(difference(self.cheaper(&tied, &patch, &harm, false), &kept));
            }
        }
        Ok((replies.best, kept))
    }

    /// The parts of the cells whose points cost no more than the patch, or strictly less.
    fn cheaper(&self, cells: &[Cell], patch: &Cell, cost: &Terms, strictly: bool) -> Vec<Cell> {
        let (ceiling, reach) = (self.ceiling(patch, cost), self.follower.reach());
        let excess = |corner: &Corner| ceiling.excess(&corner.point, &reach);
        let part = |cell: &Cell| match strictly {
            true => cell
                .where_positive(&cell.corners.iter().map(|corner| -excess(corner)).collect::<Vec<_>>(), true),
            false => cell.where_not_positive(&excess),
        };
        cells.iter().filter_map(part).collect()
    }

    /// For the leader's plane: one shape an iteration, until the budget ends.
    pub fn projections(&self, oracle: &Oracle, outcome: &Outcome) -> Vec<CutShape> {
        let shape = |cut: &Option<Cut>| {
            oracle.seconds_left().ok()?;
            let shadow = |cut: &Cut| oracle.shadow(&self.follower.holding(&cut.reply), &self.plane);
            Some(CutShape { projection: cut.as_ref().map_or(Ok(None), shadow).ok()?, ..CutShape::default() })
        };
        outcome.iterations.iter().map_while(|iteration| shape(&iteration.cut)).collect()
    }
}
