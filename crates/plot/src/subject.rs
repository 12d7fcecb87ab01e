//! What is drawn: a model, and what its program adds to it.

use std::ops::Deref;

use inducible_model::{Family, Follower, Level, Model, Objective, Product, Program, Reading};

/// Dereferences to the linear model, whose last variables and rows may be hidden helpers for prices.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub linear: &'a Model,
    pub program: Option<&'a Program>,
}

impl<'a> From<&'a Model> for Subject<'a> {
    fn from(linear: &'a Model) -> Self {
        Subject { linear, program: None }
    }
}

impl<'a> From<&'a Program> for Subject<'a> {
    fn from(program: &'a Program) -> Self {
        Subject { linear: program.model(), program: Some(program) }
    }
}

impl Deref for Subject<'_> {
    type Target = Model;

    fn deref(&self) -> &Model {
        self.linear
    }
}

impl<'a> Subject<'a> {
    /// How many variables the user declared.
    pub fn visible(self) -> usize {
        self.program.map_or(self.variables.len(), Program::visible_variables)
    }

    pub fn visible_rows(self) -> usize {
        self.program.map_or(self.rows.len(), Program::visible_rows)
    }

    /// One level's variables, without the hidden ones.
    pub fn shown(self, level: Level) -> impl Iterator<Item = usize> + 'a {
        self.linear.variables_of(level).take_while(move |&index| index < self.visible())
    }

    /// Whether a picture of two variables says much about the model, and is quick to compute.
    pub fn is_small(self) -> bool {
        (1..=6).contains(&self.visible()) && self.visible_rows() <= 200
    }

    /// With no follower to choose anything, the two readings are one.
    pub fn is_pessimistic(self) -> bool {
        self.program.is_some_and(|program| program.reading() == Reading::Pessimistic)
            && self.shown(Level::Follower).next().is_some()
    }

    /// The objective over all variables of the linear model.
    pub fn objective(self, level: Level) -> &'a Objective {
        if level == Level::Leader { &self.linear.leader } else { &self.linear.follower }
    }

    /// The objective as typed: its linear part and its products.
    pub fn typed(self, level: Level) -> (&'a Objective, &'a [Product]) {
        let typed = |program: &'a Program| (program.linear_part(level), program.products(level));
        self.program.map_or((self.objective(level), &[]), typed)
    }

    pub fn families(self) -> &'a [Family] {
        self.program.map_or(&[], Program::families)
    }

    pub fn followers(self) -> &'a [Follower] {
        self.program.map_or(&[], Program::followers)
    }

    /// Then the linear model's follower is their sum, which is nobody's objective.
    pub fn has_several_followers(self) -> bool {
        self.followers().len() > 1
    }
}
