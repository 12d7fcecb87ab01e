//! How to read the views that a model with more than two variables opens on.

use inducible_model::{Kind, Level, Program};
use inducible_plot::View;
use inducible_solver::{Method, Outcome, Status};

use super::region;
use crate::words::{one_or_several, variables};

/// The sentence for the stage that shows the answer without the method.
pub fn answer(program: &Program, outcome: &Outcome, view: View) -> String {
    let who = one_or_several(program, "the follower", "the followers");
    match view {
        View::FollowerPlane => format!(
            "This is what {who} can choose from at one move of the leader, with the best reply. \
             Slide the move, and watch the reply change."
        ),
        View::LeaderPlane if outcome.status != Status::Infeasible => {
            "Each place is a move of the leader. Moves that get the same reply form one part, \
             and a stronger green is better for the leader."
                .to_owned()
        }
        View::Solution if outcome.values.is_none() => region(program, outcome).replace(", in green", ""),
        View::Solution => {
            let is_binary = |index: usize| program.model().variables[index].kind == Kind::Binary;
            let how = match variables(program, Level::Leader).map(is_binary).max() {
                Some(true) => " Tick or clear one of the leader's boxes to try another move.",
                Some(false) => " Slide one of the leader's variables to try another move.",
                None => "",
            };
            let steps = match outcome.method {
                Method::OneTree => " For steps, choose the paper's method in Settings.",
                _ => "",
            };
            format!("This is the leader's move, with the reply of {who}.{how}{steps}")
        }
        _ => region(program, outcome),
    }
}
