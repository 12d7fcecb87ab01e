//! Solves each problem as it is written, with a binary for each either-or, and compares it with the solver's trace.

use inducible_model::typeset::system::{Statement, Sum, System};
use inducible_model::{Kind, Level, Model, Objective, Program, Row, Terms, Variable, read};
use inducible_plot::{Phase, steps};
use inducible_solver::{Method, Proving, Settings, solve, solve_program};

use super::problems;
use super::sum::{plus, split};
use crate::lessons;

/// Larger than any slack or multiplier of these models.
const BIG: f64 = 1000.0;
/// The paper's margin for a move outside a projection.
const MARGIN: f64 = 1e-3;

fn linear(sum: &Sum) -> (Terms, f64) {
    let (terms, constant) = split(sum.clone());
    assert!(terms.keys().all(|factors| factors.len() == 1));
    (terms.into_iter().map(|(factors, coefficient)| (factors[0], coefficient)).collect(), constant)
}

struct Milp(Model);

impl Milp {
    fn binary(&mut self) -> usize {
        let name = format!("b{}", self.0.variables.len());
        self.0.variables.push(Variable {
            name,
            level: Level::Leader,
            kind: Kind::Binary,
            lower: 0.0,
            upper: 1.0,
            line: None,
        });
        self.0.variables.len() - 1
    }

    /// `sign · sum ≤ most`, unless one of the binaries is off its value.
    fn at_most(&mut self, sign: f64, sum: &Sum, mut most: f64, when: &[(usize, bool)]) {
        let (mut terms, constant) = linear(&plus(Sum::new(), sign, sum));
        for &(binary, value) in when {
            terms.push((binary, if value { BIG } else { -BIG }));
            most += if value { BIG } else { 0.0 };
        }
        let row = Row {
            name: None,
            level: Level::Leader,
            terms,
            lower: f64::NEG_INFINITY,
            upper: most - constant,
            line: None,
        };
        self.0.rows.extend(most.is_finite().then_some(row));
    }

    fn add(&mut self, statement: &Statement, when: &[(usize, bool)]) {
        match statement {
            Statement::Objective(sense, sum) => {
                let (terms, constant) = linear(sum);
                self.0.leader = Objective { sense: *sense, terms, constant, line: None };
            }
            Statement::Between(lower, sum, upper, _) => {
                self.at_most(-1.0, sum, -lower, when);
                self.at_most(1.0, sum, *upper, when);
            }
            Statement::Compare(left, relation, right) => {
                for (sign, _) in [(1.0, '≥'), (-1.0, '≤')].into_iter().filter(|(_, lifts)| lifts != relation)
                {
                    self.at_most(sign, &plus(left.clone(), -1.0, right), 0.0, when);
                }
            }
            Statement::Complementary(one, other) => {
                let binary = self.binary();
                for (sum, value) in [(one, true), (other, false)] {
                    self.at_most(-1.0, sum, 0.0, when);
                    self.at_most(1.0, sum, 0.0, &[when, &[(binary, value)]].concat());
                }
            }
            Statement::IfZero(sum, demands) => {
                let binary = self.binary();
                self.at_most(-1.0, sum, -MARGIN, &[(binary, false)]);
                demands.iter().for_each(|demand| self.add(demand, &[(binary, true)]));
            }
            Statement::Domain(_) | Statement::Heading(..) | Statement::Remark(_) => {}
        }
    }
}

fn optimum(system: &System) -> Option<f64> {
    let own = |(index, variable): (usize, &Variable)| {
        let (lower, upper) = (variable.lower.max(-BIG), variable.upper.min(BIG));
        Variable { name: format!("v{index}"), level: Level::Leader, lower, upper, ..variable.clone() }
    };
    let mut milp = Milp(Model {
        variables: system.variables().iter().enumerate().map(own).collect(),
        ..Model::default()
    });
    system.statements.iter().for_each(|statement| milp.add(statement, &[]));
    let mut settings = Settings::default();
    (settings.method, settings.proving) = (Method::OneTree, Proving::Deferred);
    solve(&milp.0, &settings).objective
}

fn assert_near(found: Option<f64>, expected: Option<f64>, system: &System) {
    let agree = found.zip(expected).map_or(found == expected, |(one, other)| (one - other).abs() < 0.05);
    assert!(agree, "{found:?} for {expected:?} in {}", system.title);
}

fn lesson(id: &str) -> Program {
    read(lessons::text(id).unwrap()).unwrap()
}

fn solved(program: &Program, method: Method, tightening: bool) -> inducible_solver::Outcome {
    let mut settings = Settings::default();
    (settings.method, settings.tightening) = (method, tightening);
    solve_program(program, &settings)
}

#[test]
fn the_masters_have_the_bounds_that_the_paper_reports() {
    let tables = [
        ("moore-bard", [-42.0, -26.0, -22.0]),
        ("projection", [-22.0, -21.0, -20.0]),
        ("mixed-integer", [-245.911, -245.222, -243.5]),
    ];
    for (id, bounds) in tables {
        let (program, outcome) = (lesson(id), solved(&lesson(id), Method::Paper, true));
        let masters = steps(&outcome).into_iter().filter(|step| step.phase == Phase::Master);
        for (step, bound) in masters.zip(bounds) {
            let system = problems::at(&program, &outcome, step).unwrap();
            assert_near(optimum(&system), Some(bound), &system);
        }
    }
}

#[test]
fn each_problem_has_the_value_of_its_step() {
    let mut compared = 0;
    let ids = [
        "moore-bard",
        "projection",
        "real-follower",
        "bilevel-lp",
        "coupling-rows",
        "ties",
        "seller",
        "two-followers",
    ];
    for (id, method, tightening) in ids
        .into_iter()
        .flat_map(|id| [(id, Method::Paper, true), (id, Method::Paper, false), (id, Method::Original, true)])
    {
        let program = lesson(id);
        let (model, outcome) = (program.model(), solved(&program, method, tightening));
        for step in steps(&outcome) {
            let iteration = &outcome.iterations[step.iteration];
            let expected = match step.phase {
                _ if iteration.probe.is_some() => continue,
                Phase::Master if program.products(Level::Leader).is_empty() => iteration.bound,
                Phase::Follower => iteration.reply.as_ref().map(|reply| model.follower.value(reply)),
                Phase::Check => iteration.checked.as_ref().map(|point| model.leader.value(point)),
                _ => continue,
            };
            let system = problems::at(&program, &outcome, step).unwrap();
            println!("{id}, {method:?}, {tightening}");
            assert_near(optimum(&system), expected, &system);
            compared += 1;
        }
    }
    assert!(compared > 100);
}

#[test]
fn the_kkt_form_has_the_bilevel_optimum() {
    let mut feasible = 0;
    for seed in 0..60 {
        let mut random = fastrand::Rng::with_seed(seed);
        let [leader, follower, coupling, range, last] = [(); 5].map(|()| {
            let [x, y, z] = [(); 3].map(|()| random.i32(-4..=4));
            format!("{x}x + {y}y + {z}z").replace("+ -", "- ")
        });
        let (sense, relation) = (["min", "max"][seed as usize % 2], ["<=", ">=", "="][seed as usize % 3]);
        let text = format!(
            "leader\nreal x in [0, 5]\nmin {leader}\n{coupling} <= 9\n\
             follower\nreal y in [1, 4]\nreal z free\n{sense} {follower}\n-3 <= z <= 3\n-6 <= {range} <= 8\n{last} {relation} 2\n"
        );
        let program = read(&text).unwrap();
        assert!(problems::has_single_level_form(&program));
        let (system, expected) =
            (problems::single_level(&program), solved(&program, Method::Auto, true).objective);
        println!("{text}");
        assert_near(optimum(&system), expected, &system);
        feasible += usize::from(expected.is_some());
    }
    assert!(feasible > 30);
    assert!(!problems::has_single_level_form(&lesson("moore-bard")));
}
