//! The model as the searches see it: scaled, both levels minimising, every row a form of one matrix.

use inducible_milp::Stop;
use inducible_milp::engine::{
    Bounds, Matrix, Monitor, Row, Scaling, Task, Terms, feasibility_tolerance, merged, negated,
};
use inducible_model::{Level, Objective, Program, Reading};

use crate::problem::objection::Objection;
use crate::tolerance::NEARNESS;

/// With no more leader's variables than this in the follower's rows, cuts name them directly.
const FEW_LINKS: usize = 3;

#[derive(Clone)]
pub struct StandardForm {
    /// Its forms are the model's rows in order, the two objectives, the rows' leader's parts, and
    /// the forms of `ties`.
    pub matrix: Matrix,
    /// The bounds and the rows of both levels, as declared.
    pub declared: Bounds,
    /// A variable's value is its unit times its scaled value.
    pub units: Vec<f64>,
    pub leaders: Vec<usize>,
    pub followers: Vec<usize>,
    /// The leader's variables that the follower's rows mention.
    pub linking: Vec<usize>,
    pub leader_rows: Vec<usize>,
    pub follower_rows: Vec<FollowerRow>,
    /// The hidden variables of prices, as `[product, digit, factor]`.
    pub digit_products: Vec<[usize; 3]>,
    pub leader_cost: usize,
    /// The follower's objective without the leader's terms, which the follower cannot change.
    pub follower_cost: usize,
    /// In the pessimistic reading: one for each side of a coupling row, and last one for the leader's objective.
    pub ties: Vec<Objection>,
    /// The leader's objective is `cost_factor · cost + cost_offset`.
    cost_factor: f64,
    cost_offset: f64,
}

#[derive(Clone)]
pub struct FollowerRow {
    pub quantity: usize,
    /// The follower's terms.
    pub own: Terms,
    /// The leader's terms: variables, or one form that stands for them all.
    pub link: Terms,
}

impl StandardForm {
    pub fn new(program: &Program) -> StandardForm {
        let model = program.model();
        let count = model.variables.len();
        let is_leader = |variable: usize| model.variables[variable].level == Level::Leader;
        let integer: Vec<bool> = model.variables.iter().map(|variable| variable.is_integer()).collect();
        let ends = |variable: &inducible_model::Variable| match variable.is_integer() {
            true => (
                (variable.lower - feasibility_tolerance(0.0)).ceil() + 0.0,
                (variable.upper + feasibility_tolerance(0.0)).floor(),
            ),
            false => (variable.lower, variable.upper),
        };
        let (lower, upper): (Vec<f64>, Vec<f64>) = model.variables.iter().map(ends).unzip();

        let free = |terms: Terms| Row { terms, lower: f64::NEG_INFINITY, upper: f64::INFINITY };
        let cost = |objective: &Objective, keep: &dyn Fn(usize) -> bool| {
            let kept = objective.terms.iter().filter(|term| keep(term.0));
            free(merged(kept.map(|&(variable, value)| (variable, objective.sense.sign() * value)).collect()))
        };
        let mut rows: Vec<Row> = model
            .rows
            .iter()
            .map(|row| Row { terms: merged(row.terms.clone()), lower: row.lower, upper: row.upper })
            .collect();
        rows.extend([
            cost(&model.leader, &|_| true),
            cost(&model.follower, &|variable| !is_leader(variable)),
        ]);
        let scaling = Scaling::new(&integer, &lower, &upper, &rows);
        let cost_divisor = scaling.terms(&rows[model.rows.len()].terms).1;
        let mut rows: Vec<Row> = rows.iter().map(|row| scaling.row(row)).collect();

        let of_level =
            |level: Level| (0..model.rows.len()).filter(move |&row| model.rows[row].level == level);
        let mut linking: Vec<usize> = of_level(Level::Follower)
            .flat_map(|row| &rows[row].terms)
            .map(|term| term.0)
            .filter(|&variable| is_leader(variable))
            .collect();
        tiny_sort::stable::sort(&mut linking);
        linking.dedup();
        let mut follower_rows = Vec::new();
        for row in of_level(Level::Follower) {
            let (mut link, own): (Terms, Terms) = rows[row].terms.iter().partition(|term| is_leader(term.0));
            if link.len() > 1 && linking.len() > FEW_LINKS {
                let size = scaling.size(&link);
                rows.push(free(link.iter().map(|&(variable, value)| (variable, value / size)).collect()));
                link = vec![(count + rows.len() - 1, size)];
            }
            follower_rows.push(FollowerRow { quantity: count + row, own, link });
        }

        let mut ties = Vec::new();
        if program.reading() == Reading::Pessimistic {
            for row in of_level(Level::Leader) {
                let Row { terms, lower, upper } = rows[row].clone();
                let is_coupling = terms.iter().any(|term| !is_leader(term.0));
                for (terms, least) in [(negated(&terms), -upper), (terms, lower)] {
                    if is_coupling && least.is_finite() {
                        ties.push(Objection::Breaks { row: count + row, slack: count + rows.len(), least });
                        rows.push(free(terms));
                    }
                }
            }
            ties.push(Objection::Worse { gain: count + rows.len() });
            rows.push(free(negated(&rows[model.rows.len()].terms)));
        }

        let sides = |bounds: &[f64], side: fn(&Row) -> f64| {
            bounds
                .iter()
                .zip(&scaling.units)
                .map(|(bound, unit)| bound / unit)
                .chain(rows.iter().map(side))
                .collect()
        };
        StandardForm {
            declared: Bounds { lower: sides(&lower, |row| row.lower), upper: sides(&upper, |row| row.upper) },
            matrix: Matrix::new(&integer, rows.into_iter().map(|row| row.terms).collect()),
            units: scaling.units,
            leaders: model.variables_of(Level::Leader).collect(),
            followers: model.variables_of(Level::Follower).collect(),
            linking,
            leader_rows: of_level(Level::Leader).map(|row| count + row).collect(),
            follower_rows,
            digit_products: program.digit_products(),
            ties,
            leader_cost: count + model.rows.len(),
            follower_cost: count + model.rows.len() + 1,
            cost_factor: model.leader.sense.sign() * cost_divisor,
            cost_offset: model.leader.constant,
        }
    }

    pub fn variables(&self) -> usize {
        self.matrix.variables()
    }

    /// The quantities that are the model's rows.
    pub fn rows(&self) -> std::ops::Range<usize> {
        self.variables()..self.leader_cost
    }

    pub fn is_integer(&self, variable: usize) -> bool {
        !self.matrix.has_reals(variable)
    }

    pub fn is_follower(&self, variable: usize) -> bool {
        self.followers.binary_search(&variable).is_ok()
    }

    pub fn integer_followers(&self) -> impl Iterator<Item = usize> + '_ {
        self.followers.iter().copied().filter(|&variable| self.is_integer(variable))
    }

    pub fn has_real_followers(&self) -> bool {
        self.followers.iter().any(|&variable| !self.is_integer(variable))
    }

    pub fn is_follower_row(&self, quantity: usize) -> bool {
        self.follower_rows.binary_search_by_key(&quantity, |row| row.quantity).is_ok()
    }

    /// The leader's rows that hold a follower's variable.
    pub fn coupling_rows(&self) -> impl Iterator<Item = usize> + '_ {
        self.leader_rows
            .iter()
            .copied()
            .filter(|&row| self.matrix.form(row).iter().any(|term| self.is_follower(term.0)))
    }

    /// The objection of a reply that costs the follower less.
    pub fn better(&self) -> Objection {
        Objection::Better { cost: self.follower_cost }
    }

    /// The cost at a given value of the leader's objective.
    pub fn cost(&self, objective: f64) -> f64 {
        (objective - self.cost_offset) / self.cost_factor
    }

    /// The leader's objective at a given cost.
    pub fn objective(&self, cost: f64) -> f64 {
        self.cost_factor * cost + self.cost_offset
    }

    /// How far above an infimum the reported point may lie: just inside what results promise.
    pub fn nearness(&self, cost: f64) -> f64 {
        NEARNESS * (1.0 + self.objective(cost).abs()) / self.cost_factor.abs()
    }

    /// A point of the model, with a value for every quantity.
    pub fn scaled(&self, values: &[f64]) -> Vec<f64> {
        let mut point = values.iter().zip(&self.units).map(|(value, unit)| value / unit).collect();
        self.matrix.evaluate(&mut point);
        point
    }

    /// The size of the numbers that the rows hold, at least one.
    pub fn data_size(&self) -> f64 {
        let side = |row: usize| {
            let least = self.matrix.form(row).iter().map(|term| term.1.abs()).fold(1.0, f64::min).max(0.01);
            [self.declared.lower[row], self.declared.upper[row]].map(|side| side / least)
        };
        // A range that leaves out zero moves the model as a right-hand side does.
        let offsets = (0..self.variables()).map(|variable| self.declared.excess(variable, 0.0).max(0.0));
        self.rows()
            .flat_map(side)
            .chain(offsets)
            .filter(|side| side.is_finite())
            .map(f64::abs)
            .fold(1.0, f64::max)
    }

    /// Lends the task of minimising any terms over the continuous relaxation.
    pub fn relaxation<T>(&self, bounds: &Bounds, costs: &[(usize, f64)], solve: impl FnOnce(Task) -> T) -> T {
        let forms = self.matrix.forms().map(|form| self.matrix.form(form).to_vec()).chain([costs.to_vec()]);
        let matrix = Matrix::new(&vec![false; self.variables()], forms.collect());
        let mut bounds = bounds.clone();
        bounds.lower.push(f64::NEG_INFINITY);
        bounds.upper.push(f64::INFINITY);
        solve(Task::new(&matrix, bounds, matrix.quantities() - 1))
    }

    /// A direction of the recession cone of these bounds along which some terms fall.
    pub fn improving_ray(
        &self,
        bounds: &Bounds,
        costs: &[(usize, f64)],
        monitor: &dyn Monitor,
    ) -> Result<Option<Vec<f64>>, Stop> {
        let is_open = |&(variable, cost): &(usize, f64)| {
            if cost > 0.0 { bounds.lower[variable] } else { bounds.upper[variable] }.is_infinite()
        };
        if !costs.iter().any(is_open) {
            return Ok(None);
        }
        let flatten =
            |sides: &[f64]| sides.iter().map(|&side| if side.is_finite() { 0.0 } else { side }).collect();
        let cone = Bounds { lower: flatten(&bounds.lower), upper: flatten(&bounds.upper) };
        let ending = self.relaxation(&cone, costs, |task| task.explore(monitor));
        match (ending.ray, ending.stop) {
            (None, Some(stop)) => Err(stop),
            (ray, _) => Ok(ray.map(|ray| ray.direction)),
        }
    }
}
