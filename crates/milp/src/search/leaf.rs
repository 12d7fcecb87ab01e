//! A point whose integers are whole: what the callback says of it, and whether its value is reached.

use std::rc::Rc;

use super::{Plan, Search};
use crate::domain::Domain;
use crate::implication::Implication;
use crate::limits::Stop;
use crate::piece::{Optimum, Piece};
use crate::record::Fate;
use crate::task::{Incumbent, Separation, View};
use crate::tolerance::{COMFORT, MARGIN};

impl Search<'_, '_> {
    /// Deals with the integers of a point at which they are whole.
    pub(super) fn settle(&mut self, domain: &Domain, point: &[f64]) -> Result<Plan, Stop> {
        let (matrix, objective) = (self.task.matrix, self.task.objective);
        let mut point = point.to_vec();
        matrix.round_integers(&mut point);
        if !self.relaxation(domain).holds(&point) {
            match Piece::around(&self.relaxation(domain), &point).best_inside()? {
                Some(mended) => point = mended,
                None => return Ok(Plan::Close(Fate::Infeasible)),
            }
        }
        if let Some(implication) = self.consult(domain, &point, true)? {
            return Ok(Plan::Enforce(implication, point));
        }
        let found = if self.is_near_an_edge(domain, &point) {
            let nearness = |limit: &[f64]| (self.task.nearness)(limit[objective]);
            let (point, limit) = match Piece::around(&self.relaxation(domain), &point).optimum(nearness)? {
                Optimum::Reached(point) => (point, None),
                Optimum::Approached { limit, .. }
                    if self.ask(domain, &limit, true)?.violated_cut.is_none() =>
                {
                    (limit, None)
                }
                Optimum::Approached { limit, nearby } => (nearby, Some(limit)),
            };
            if let Some(implication) = self.ask(domain, &point, true)?.violated_cut {
                return Ok(Plan::Enforce(implication, point));
            }
            Incumbent { value: limit.as_ref().unwrap_or(&point)[objective], point, limit }
        } else {
            Incumbent::attained(point, objective)
        };
        self.keep(found);
        Ok(Plan::Close(Fate::Feasible))
    }

    pub(super) fn is_near_an_edge(&self, domain: &Domain, point: &[f64]) -> bool {
        self.relaxation(domain).strict().any(|edge| edge.excess(point) > -COMFORT * edge.margin / MARGIN)
    }

    fn ask(&mut self, domain: &Domain, point: &[f64], whole: bool) -> Result<Separation, Stop> {
        let view = View { point, domain, to_beat: self.cutoff() };
        match &mut self.callback {
            Some(callback) if whole => callback.separate(&view),
            Some(callback) => callback.separate_fractional(&view),
            None => Ok(Separation::default()),
        }
    }

    /// Asks the callback, keeps its offer, and returns the cut that the point violates.
    pub(super) fn consult(
        &mut self,
        domain: &Domain,
        point: &[f64],
        whole: bool,
    ) -> Result<Option<Rc<Implication>>, Stop> {
        let Separation { violated_cut, mut offer } = self.ask(domain, point, whole)?;
        // An offer made a hair from an edge would carry the margin, so ask again further in.
        if offer.is_some()
            && self.is_near_an_edge(domain, point)
            && self
                .relaxation(domain)
                .strict()
                .any(|edge| edge.terms.iter().any(|term| self.task.matrix.has_reals(term.0)))
        {
            let inner = if whole {
                Piece::around(&self.relaxation(domain), point).comfortable().ok().flatten()
            } else {
                None
            };
            offer = inner
                .map(|inner| self.ask(domain, &inner, true))
                .transpose()?
                .and_then(|separation| separation.offer);
        }
        offer.into_iter().for_each(|offer| self.keep(Incumbent::attained(offer, self.task.objective)));
        Ok(violated_cut)
    }

    fn keep(&mut self, found: Incumbent) {
        if found.value <= self.task.cutoff && self.best.as_ref().is_none_or(|best| found.beats(best)) {
            self.best = Some(found);
        }
    }
}
