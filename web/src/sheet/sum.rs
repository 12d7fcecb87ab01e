//! Arithmetic on the sums that the problems are made of.

use std::collections::HashMap;

use inducible_model::typeset::system::Sum;
use inducible_model::{Level, Program};

/// A coefficient that cancels to this share of its parts is zero.
const CANCELLED: f64 = 1e-12;

/// What stands in place of some variables.
pub type Substitution = HashMap<usize, Sum>;

pub fn constant(value: f64) -> Sum {
    collect([(Vec::new(), value)])
}

pub fn variable(index: usize) -> Sum {
    linear(&[(index, 1.0)])
}

pub fn linear(terms: &[(usize, f64)]) -> Sum {
    collect(terms.iter().map(|&(index, coefficient)| (vec![index], coefficient)))
}

/// A level's objective as typed, with its prices.
pub fn objective(program: &Program, level: Level) -> Sum {
    let part = program.linear_part(level);
    let products = program.products(level).iter().map(|it| (vec![it.leader, it.follower], it.coefficient));
    collect(linear(&part.terms).into_iter().chain(constant(part.constant)).chain(products))
}

/// `one + factor · other`.
pub fn plus(one: Sum, factor: f64, other: &Sum) -> Sum {
    collect(
        one.into_iter()
            .chain(other.iter().map(|(factors, coefficient)| (factors.clone(), factor * coefficient))),
    )
}

pub fn scaled(sum: &Sum, factor: f64) -> Sum {
    plus(Sum::new(), factor, sum)
}

pub fn substituted(sum: &Sum, substitution: &Substitution) -> Sum {
    let expand = |(factors, &coefficient): (&Vec<usize>, &f64)| {
        factors.iter().fold(constant(coefficient), |product, &index| match substitution.get(&index) {
            Some(other) => times(&product, other),
            None => times(&product, &variable(index)),
        })
    };
    collect(sum.iter().flat_map(expand))
}

pub fn derivative(sum: &Sum, by: usize) -> Sum {
    let terms = sum.iter().filter(|(factors, _)| factors.contains(&by));
    collect(terms.map(|(factors, &coefficient)| {
        (factors.iter().copied().filter(|&it| it != by).collect(), coefficient)
    }))
}

/// The terms in which some variable passes the test.
pub fn terms_with(sum: &Sum, test: impl Fn(usize) -> bool) -> Sum {
    let terms = sum.iter().filter(|(factors, _)| factors.iter().any(|&index| test(index)));
    collect(terms.map(|(factors, &coefficient)| (factors.clone(), coefficient)))
}

/// The terms with a variable, and the constant.
pub fn split(sum: Sum) -> (Sum, f64) {
    (terms_with(&sum, |_| true), sum.get(&Vec::new()).copied().unwrap_or(0.0))
}

fn times(one: &Sum, other: &Sum) -> Sum {
    collect(
        one.iter()
            .flat_map(|(left, a)| other.iter().map(move |(right, b)| ([&left[..], right].concat(), a * b))),
    )
}

fn collect(terms: impl IntoIterator<Item = (Vec<usize>, f64)>) -> Sum {
    let (mut totals, mut sum) = (Sum::new(), Sum::new());
    terms.into_iter().for_each(|(factors, coefficient)| add(&mut totals, factors, coefficient));
    sum.extend(totals.into_iter().filter(|term| term.1 != 0.0));
    sum
}

fn add(sum: &mut Sum, factors: Vec<usize>, coefficient: f64) {
    let total = sum.get(&factors).unwrap_or(&0.0) + coefficient;
    sum.insert(factors, if total.abs() > CANCELLED * coefficient.abs() { total } else { 0.0 });
}
