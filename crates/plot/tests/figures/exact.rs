//! The follower's problem at one move of the leader, by the definition, in exact arithmetic and with none of
//! the code under test. Integer variables are enumerated and real ones eliminated.

pub use dashu_ratio::RBig as Q;
use inducible_model::{Level, Model, Objective, Reading, Sense};

/// An integer variable with more values than this is not enumerated.
const MOST_VALUES: i32 = 300;

/// The number that a double was meant to be: 0.1 is a tenth.
pub fn exact(value: f64) -> Q {
    if value.fract() == 0.0 { Q::try_from(value).ok() } else { Q::simplest_from_f64(value) }.unwrap()
}

pub fn float(value: &Q) -> f64 {
    value.to_f64().value()
}

/// `a · x ≤ b`, over the model's variables and one spare.
#[derive(Clone, Debug)]
struct Half {
    a: Vec<Q>,
    b: Q,
}

/// A closed range. An end that is `None` is infinite.
#[derive(Clone, Debug)]
pub struct Interval(pub [Option<Q>; 2]);

impl Interval {
    pub fn holds(&self, value: &Q) -> bool {
        self.0[0].as_ref().is_none_or(|lower| lower <= value)
            && self.0[1].as_ref().is_none_or(|upper| value <= upper)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Least {
    Endless,
    Value(Q),
    NoPoint,
}

/// An integer variable takes too many values.
#[derive(Debug)]
pub struct TooLarge;

pub struct Judged<'a> {
    /// The follower's best replies.
    pub replies: Set<'a>,
    /// Those that satisfy the leader's rows.
    pub accepted: Set<'a>,
    /// Those that count in the reading.
    pub inducible: Set<'a>,
    pub value: Option<f64>,
    /// Whether, in the pessimistic reading, a best reply breaks a leader's row.
    pub is_ruled_out: bool,
}

/// A mixed-integer set.
#[derive(Clone)]
pub struct Set<'a> {
    model: &'a Model,
    rows: Vec<Half>,
    fixed: Vec<(usize, Q)>,
}

impl<'a> Set<'a> {
    /// Where the follower's rows and the bounds of all variables hold.
    pub fn followers(model: &'a Model) -> Self {
        let mut set = Set { model, rows: Vec::new(), fixed: Vec::new() };
        for (index, variable) in model.variables.iter().enumerate() {
            set.add(&[(index, 1.0)], [variable.lower, variable.upper]);
        }
        set.with_rows_of(Level::Follower)
    }

    pub fn with_rows_of(&self, level: Level) -> Self {
        let mut set = self.clone();
        for row in self.model.rows.iter().filter(|row| row.level == level) {
            set.add(&row.terms, [row.lower, row.upper]);
        }
        set
    }

    /// The part where an objective, turned so that less is better, is at most the limit.
    pub fn as_good_as(&self, objective: &Objective, limit: &Least) -> Self {
        let mut set = self.clone();
        match limit {
            Least::Endless => set.push(self.dense(&[], 1.0), Q::NEG_ONE),
            Least::Value(limit) => {
                set.push(self.dense(&objective.terms, objective.sense.sign()), limit.clone())
            }
            Least::NoPoint => {}
        }
        set
    }

    pub fn fixing(&self, index: usize, value: &Q) -> Self {
        let mut set = self.clone();
        for row in &mut set.rows {
            row.b -= std::mem::take(&mut row.a[index]) * value;
        }
        let is_taken = self.fixed.iter().any(|fixed| fixed.0 == index && fixed.1 != *value);
        if is_taken || (self.model.variables[index].is_integer() && !value.is_int()) {
            set.push(self.dense(&[], 1.0), Q::NEG_ONE);
        }
        set.fixed.push((index, value.clone()));
        set
    }

    /// The least value of an objective, turned so that less is better, and without its constant.
    pub fn least(&self, objective: &Objective) -> Result<Least, TooLarge> {
        let cost = self.dense(&objective.terms, objective.sense.sign());
        let ranges = self.convex_parts()?.into_iter().filter_map(|part| part.range(&cost));
        Ok(ranges
            .map(|Interval([lower, _])| lower.map_or(Least::Endless, Least::Value))
            .min()
            .unwrap_or(Least::NoPoint))
    }

    /// What comes of a move, whose options this set holds.
    pub fn judged(&self, reading: Reading) -> Result<Judged<'a>, TooLarge> {
        let mut follower = self.model.follower.clone();
        follower.terms.retain(|term| self.model.variables[term.0].level == Level::Follower);
        let replies = self.as_good_as(&follower, &self.least(&follower)?);
        let accepted = replies.with_rows_of(Level::Leader);
        let leader = &self.model.leader;
        let value = |least: Least, sign: f64| match least {
            Least::Value(value) => Some(sign * float(&value) + leader.constant),
            Least::Endless | Least::NoPoint => None,
        };
        let has_reply = self.model.variables_of(Level::Follower).next().is_some();
        if reading == Reading::Optimistic || !has_reply {
            let value = value(accepted.least(leader)?, leader.sense.sign());
            return Ok(Judged { replies, inducible: accepted.clone(), accepted, value, is_ruled_out: false });
        }
        let mut is_ruled_out = false;
        for row in self.model.rows.iter().filter(|row| row.level == Level::Leader) {
            for (sense, side) in [(Sense::Minimize, row.lower), (Sense::Maximize, row.upper)] {
                let slack = Objective { sense, terms: row.terms.clone(), ..Objective::default() };
                is_ruled_out |=
                    side.is_finite() && replies.least(&slack)? < Least::Value(exact(sense.sign() * side));
            }
        }
        let sense = if leader.sense == Sense::Minimize { Sense::Maximize } else { Sense::Minimize };
        let harm = Objective { sense, ..leader.clone() };
        let worst = if is_ruled_out { Least::Endless } else { replies.least(&harm)? };
        let inducible = replies.as_good_as(&harm, &worst);
        Ok(Judged { replies, accepted, inducible, value: value(worst, sense.sign()), is_ruled_out })
    }

    pub fn is_empty(&self) -> Result<bool, TooLarge> {
        Ok(self.least(&Objective::default())? == Least::NoPoint)
    }

    /// The values that a variable takes. For an integer variable, only the whole ones among them count.
    pub fn values_of(&self, index: usize) -> Result<Vec<Interval>, TooLarge> {
        let unit = self.dense(&[(index, 1.0)], 1.0);
        Ok(self.convex_parts()?.into_iter().filter_map(|part| part.range(&unit)).collect())
    }

    /// The range of a variable when no variable need be whole.
    pub fn relaxed_range(&self, index: usize) -> Option<Interval> {
        self.range(&self.dense(&[(index, 1.0)], 1.0))
    }

    /// Every joint value that the free integer variables take.
    pub fn choices(&self) -> Result<Vec<Vec<(usize, Q)>>, TooLarge> {
        Ok(self.split(false)?.into_iter().map(|part| part.fixed[self.fixed.len()..].to_vec()).collect())
    }

    fn convex_parts(&self) -> Result<Vec<Self>, TooLarge> {
        self.split(true)
    }

    /// If `may_round`, an integer variable that is the last free one gets whole bounds, and is not enumerated.
    fn split(&self, may_round: bool) -> Result<Vec<Self>, TooLarge> {
        let count = self.model.variables.len();
        let free: Vec<usize> =
            (0..count).filter(|index| self.fixed.iter().all(|fixed| fixed.0 != *index)).collect();
        let Some(&index) = free.iter().find(|&&index| self.model.variables[index].is_integer()) else {
            return Ok(vec![self.clone()]);
        };
        let Some(Interval([lower, upper])) = self.relaxed_range(index) else { return Ok(Vec::new()) };
        let lower = lower.map_or(f64::NEG_INFINITY, |lower| float(&lower.ceil().into()));
        let upper = upper.map_or(f64::INFINITY, |upper| float(&upper.floor().into()));
        if may_round && free.len() == 1 {
            let mut set = self.clone();
            set.add(&[(index, 1.0)], [lower, upper]);
            return Ok(vec![set]);
        } else if upper - lower > MOST_VALUES.into() {
            return Err(TooLarge);
        }
        let values =
            (0..=MOST_VALUES).map(|step| lower + f64::from(step)).take_while(|value| *value <= upper);
        let parts = values.map(|value| self.fixing(index, &exact(value)).split(may_round));
        Ok(parts.collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The range of a linear function over the rows, by Fourier–Motzkin elimination of all but the spare variable.
    fn range(&self, function: &[Q]) -> Option<Interval> {
        let spare = self.model.variables.len();
        let mut set = self.clone();
        let mut equation = function.to_vec();
        equation[spare] = Q::NEG_ONE;
        set.push(equation.iter().map(|a| -a).collect(), Q::ZERO);
        set.push(equation, Q::ZERO);
        let mut rows = set.rows;
        for index in (0..spare).filter(|index| self.fixed.iter().all(|fixed| fixed.0 != *index)) {
            rows = eliminate(rows, index);
        }
        if rows.iter().any(|row| row.a[spare].is_zero() && row.b < Q::ZERO) {
            return None;
        }
        let ends = |above: bool| {
            let rows =
                rows.iter().filter(move |row| !row.a[spare].is_zero() && (row.a[spare] > Q::ZERO) == above);
            rows.map(|row| &row.b / &row.a[spare])
        };
        let [lower, upper] = [ends(false).max(), ends(true).min()];
        lower
            .as_ref()
            .zip(upper.as_ref())
            .is_none_or(|(lower, upper)| lower <= upper)
            .then_some(Interval([lower, upper]))
    }

    fn add(&mut self, terms: &[(usize, f64)], [lower, upper]: [f64; 2]) {
        for (sign, side) in [(-1.0, lower), (1.0, upper)].into_iter().filter(|(_, side)| side.is_finite()) {
            self.push(self.dense(terms, sign), exact(sign * side));
        }
    }

    fn push(&mut self, mut a: Vec<Q>, mut b: Q) {
        self.fixed.iter().for_each(|(index, value)| b -= std::mem::take(&mut a[*index]) * value);
        self.rows.push(Half { a, b });
    }

    fn dense(&self, terms: &[(usize, f64)], sign: f64) -> Vec<Q> {
        let mut a = vec![Q::ZERO; self.model.variables.len() + 1];
        terms.iter().for_each(|&(index, value)| a[index] = exact(sign * value));
        a
    }
}

fn eliminate(rows: Vec<Half>, index: usize) -> Vec<Half> {
    let (mut kept, involved): (Vec<_>, Vec<_>) = rows.into_iter().partition(|row| row.a[index].is_zero());
    kept.retain(|row| row.b < Q::ZERO || !row.a.iter().all(Q::is_zero));
    // Of parallel rows only the tightest is paired, which keeps their number down.
    let mut tightest: Vec<Half> = Vec::new();
    for row in involved {
        let size = if row.a[index] < Q::ZERO { -&row.a[index] } else { row.a[index].clone() };
        let row = Half { a: row.a.iter().map(|a| a / &size).collect(), b: row.b / size };
        match tightest.iter_mut().find(|other| other.a == row.a) {
            Some(other) => other.b = row.b.min(other.b.clone()),
            None => tightest.push(row),
        }
    }
    let (above, below): (Vec<_>, Vec<_>) = tightest.into_iter().partition(|row| row.a[index].is_one());
    for (p, q) in above.iter().flat_map(|p| below.iter().map(move |q| (p, q))) {
        kept.push(Half { a: p.a.iter().zip(&q.a).map(|(p, q)| p + q).collect(), b: &p.b + &q.b });
    }
    kept
}
