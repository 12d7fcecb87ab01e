//! The frame of a text: its title, notes and reading, and whose block each statement is in.

use std::collections::HashMap;

use super::state::{Evaluator, Place};
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Symbol, unquote};
use crate::text::syntax::{Kind, Node};
use crate::{Follower, Level, Objective};

impl<'t> Evaluator<'t> {
    pub(super) fn blocks(&mut self) -> Vec<Place<'t>> {
        let mut places = Vec::with_capacity(self.tree.statements.len());
        let (mut follower, mut followers, mut reading) = (None, HashMap::new(), None);
        let (mut header, mut unnamed) = (None, None);
        for (statement, node) in self.tree.roots() {
            let is_sound =
                statement.fault.is_none() && (statement.level.is_some() || !node.kind().needs_block());
            let prose =
                || node.child(Kind::Token(Symbol::Quoted)).map_or(String::new(), |text| unquote(text.text()));
            match node.kind() {
                Kind::Header(_) => {
                    self.doubts_blocks |= !is_sound;
                    header = Some(node);
                    follower = node.child(Kind::Caption).map(|name| {
                        let name = name.text().to_owned();
                        *followers.entry(name.clone()).or_insert_with(|| self.add_follower(name))
                    });
                }
                _ if !is_sound => {}
                Kind::Note => self.program.model.notes.push(prose()),
                Kind::Title if self.program.model.title.replace(prose()).is_some() => {
                    self.refuse_keyword(node, "the model already has a title", "Make this one a note.");
                }
                Kind::Reading(this) if *reading.get_or_insert(this) != this => {
                    self.refuse_keyword(
                        node,
                        "the model already has the other reading",
                        "Keep one of the two lines.",
                    );
                }
                kind if kind.needs_block()
                    && statement.level == Some(Level::Follower)
                    && follower.is_none() =>
                {
                    unnamed = unnamed.or(header);
                }
                _ => {}
            }
            let level = statement.level.unwrap_or(Level::Leader);
            places.push(Place { node, line: statement.line, level, follower, is_sound });
        }
        self.program.reading = reading.unwrap_or_default();
        if let (Some(header), Some(named), false) =
            (unnamed, self.program.followers.first(), self.doubts_blocks)
        {
            let help = format!(
                "Another is called {}. Where there are several, each has a name.",
                excerpt(&named.name)
            );
            self.refuse_keyword(header, "this follower needs a name", &help);
            self.doubts_blocks = true;
        }
        places
    }

    fn add_follower(&mut self, name: String) -> usize {
        let (variables, rows, products) = Default::default();
        self.program.followers.push(Follower {
            name,
            variables,
            rows,
            linear_part: Objective::default(),
            products,
        });
        self.program.followers.len() - 1
    }

    pub(super) fn refuse_keyword(&mut self, statement: Node, message: &str, help: &str) {
        if !self.has_given_up() {
            self.faults.push(
                Fault::new(statement.children().next().unwrap_or(statement).span(), message).help(help),
            );
        }
    }

    /// `the leader`, `the follower` or `follower north`.
    pub(super) fn owner(&self, level: Level, follower: Option<usize>) -> String {
        match follower {
            Some(follower) => format!("follower {}", excerpt(&self.program.followers[follower].name)),
            None => format!("the {}", level.name()),
        }
    }

    /// There is a leader, and whoever decides something has an objective.
    pub(super) fn check_complete(&mut self, places: &[Place]) {
        if self.doubts_blocks || self.has_given_up() {
            return;
        }
        // For each owner: its first header, whether it declares anything, and whether it has an objective.
        let mut owners = vec![(None, false, false); 2 + self.program.followers.len()];
        for place in places {
            let (header, decides, has_objective) = &mut owners[place.owner()];
            match place.node.kind() {
                Kind::Header(_) => *header = header.or(Some(place)),
                Kind::Declaration(_) => *decides = true,
                Kind::Objective(_) => *has_objective = true,
                _ => {}
            }
        }
        if owners[0].0.is_none() {
            let follower = owners.iter().find_map(|owner| owner.0);
            let message =
                if follower.is_some() { "the model has no leader" } else { "there is no model yet" };
            self.faults.push(Fault::new(follower.map_or(0..0, |header| header.node.span()), message).help(
                "Write “leader” on a line of its own, and under it the leader's variables, objective and rows.",
            ));
            return;
        }
        for (header, decides, has_objective) in owners {
            if let Some(header) =
                header.filter(|header| (decides || header.level == Level::Leader) && !has_objective)
            {
                let message = format!("{} has no objective", self.owner(header.level, header.follower));
                self.faults.push(Fault::new(header.node.span(), message).help(
                    "Add a line that starts with minimize or maximize. If any choice will do, write minimize 0.",
                ));
            }
        }
    }
}

impl Place<'_> {
    /// 0 for the leader, 1 for the follower with no name, and then the named ones.
    pub fn owner(&self) -> usize {
        self.follower.map_or(self.level as usize, |follower| 2 + follower)
    }
}
