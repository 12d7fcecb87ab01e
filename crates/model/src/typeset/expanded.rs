//! A model with every loop written out and every param as its value.

use std::collections::HashMap;

use super::atoms::{Atom, abridged, between, domain, list, number};
use super::layout::{Block, Room, Statement};
use super::names::{self, Name};
use crate::{Level, Model, Objective, Product, Program, Variable, format};

pub(super) struct Expanded<'a> {
    pub model: &'a Model,
    pub room: Room,
    /// One for each visible variable.
    pub names: Vec<Name>,
}

impl<'a> Expanded<'a> {
    pub fn new(program: &'a Program, room: Room) -> Self {
        let visible = &program.model().variables[..program.visible_variables()];
        let names = names::symbols(visible.iter().map(|variable| variable.name.as_str()).collect());
        Expanded { model: program.model(), room, names }
    }

    /// The leader's, and then each follower's.
    pub fn blocks(&self, program: &Program) -> Vec<Block> {
        let of_level = |level| {
            let variables: Vec<_> =
                self.model.variables_of(level).filter(|&at| at < self.names.len()).collect();
            let rows: Vec<_> =
                (0..program.visible_rows()).filter(|&at| self.model.rows[at].level == level).collect();
            self.block(&variables, &rows, program.linear_part(level), program.products(level))
        };
        let mut blocks = vec![of_level(Level::Leader)];
        blocks.extend(program.followers().iter().map(|follower| Block {
            name: Some(follower.name().to_owned()),
            ..self.block(follower.variables(), follower.rows(), follower.linear_part(), follower.products())
        }));
        if blocks.len() == 1 {
            blocks.push(of_level(Level::Follower));
        }
        blocks
    }

    fn block(
        &self,
        variables: &[usize],
        rows: &[usize],
        objective: &Objective,
        products: &[Product],
    ) -> Block {
        let mut constraints = self.room.some_of(rows, "rows", &|&row| {
            let row = &self.model.rows[row];
            (between(row.lower, self.sum(&row.terms), row.upper), row.name.clone())
        });
        let (mut groups, mut places) = (Vec::<Vec<usize>>::new(), HashMap::new());
        for &index in variables {
            let Variable { kind, lower, upper, .. } = self.model.variables[index];
            let place = *places.entry((kind as u8, lower.to_bits(), upper.to_bits())).or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            groups[place].push(index);
        }
        constraints.extend(self.room.some_of(&groups, "lines of bounds", &|group| self.domain(group)));
        Block {
            name: None,
            variables: variables.iter().map(|&index| self.names[index].clone()).collect(),
            sense: objective.sense,
            objective: self.polynomial(products, &objective.terms, objective.constant),
            constraints,
        }
    }

    /// Where some variables with the same kind and bounds lie.
    fn domain(&self, group: &[usize]) -> Statement {
        let names = list(group, self.room.terms, &|&index| vec![Atom::Name(self.names[index].clone())]);
        ([names, vec![Atom::Infix('∈')], domain(&self.model.variables[group[0]])].concat(), None)
    }

    pub fn sum(&self, terms: &[(usize, f64)]) -> Vec<Atom> {
        self.polynomial(&[], terms, 0.0)
    }

    fn polynomial(&self, products: &[Product], terms: &[(usize, f64)], constant: f64) -> Vec<Atom> {
        let products =
            products.iter().map(|product| (product.coefficient, product.leader, Some(product.follower)));
        let terms: Vec<_> =
            products.chain(terms.iter().map(|&(index, coefficient)| (coefficient, index, None))).collect();
        let mut atoms = Vec::new();
        let sign = |atoms: &mut Vec<Atom>, value: f64| match (atoms.is_empty(), value < 0.0) {
            (true, false) => {}
            (true, true) => atoms.push(Atom::Negative),
            (false, negative) => atoms.push(Atom::Infix(if negative { '−' } else { '+' })),
        };
        for term in abridged(&terms, self.room.terms) {
            let Some(&(coefficient, index, times)) = term else {
                atoms.extend([Atom::Infix('+'), Atom::Mark('⋯')]);
                continue;
            };
            sign(&mut atoms, coefficient);
            let (size, name) = (format::number(coefficient.abs()), &self.names[index]);
            if size != "1" {
                let spaced = name.base.chars().count() > 1 || size.contains('e');
                atoms.extend([Atom::Number(size)].into_iter().chain(spaced.then_some(Atom::ThinSpace)));
            }
            atoms.push(Atom::Name(name.clone()));
            atoms.extend(
                times.into_iter().flat_map(|other| [Atom::ThinSpace, Atom::Name(self.names[other].clone())]),
            );
        }
        if constant != 0.0 || atoms.is_empty() {
            sign(&mut atoms, constant);
            atoms.extend(number(constant.abs()));
        }
        atoms
    }
}
