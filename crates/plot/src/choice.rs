//! Which views suit a model.

use inducible_model::{Kind, Level, Program};

use crate::View;
use crate::geometry::slice::choices;
use crate::geometry::solid::fits_in_space;
use crate::subject::Subject;
use crate::views::has_solution_picture;

/// A flat model with more variables than this has no solution worth a picture.
const MOST_BARS: usize = 60;

/// Over a plane of moves, a reply that may take this many whole values can take too long to trace to open on.
const MOST_REPLIES: f64 = 200.0;

impl View {
    /// The views worth offering for a program, with the one to open on first. Others may still be drawn.
    pub fn suiting(program: &Program) -> Vec<View> {
        let model = Subject::from(program);
        let [leaders, followers] =
            [Level::Leader, Level::Follower].map(|level| model.shown(level).collect::<Vec<_>>());
        let is_application =
            !model.families().is_empty() && model.visible() > 3 && has_solution_picture(model);
        let mut views = Vec::from_iter(is_application.then_some(View::Solution));
        if !model.is_small() {
            views.push(View::Bounds);
            views.extend(
                (!is_application && (1..=MOST_BARS).contains(&model.visible())).then_some(View::Solution),
            );
            views.extend([View::Region, View::Values, View::Tree]);
            return views;
        }
        // Two moves of one kind are a plane worth opening on; four corners, or a comb, are not.
        let kinds: Vec<Kind> = leaders.iter().map(|&index| model.variables[index].kind).collect();
        let is_even = matches!(kinds[..], [a, b] if a == b && a != Kind::Binary);
        let leaders_plane = leaders.len() >= 2 && !followers.is_empty();
        let followers_plane = followers.len() == 2 && !leaders.is_empty();
        let is_wide = |index: &usize| {
            let variable = &model.variables[*index];
            variable.is_integer()
                && (MOST_REPLIES..f64::INFINITY).contains(&(variable.upper - variable.lower))
        };
        let is_dense = followers.iter().any(is_wide);
        let offers = [
            (View::LeaderPlane, leaders_plane && is_even && !is_dense),
            (View::FollowerPlane, followers_plane && leaders.len() == 1),
            (View::Space, fits_in_space(model) && !is_dense),
            (View::Region, true),
            (View::LeaderPlane, leaders_plane && (!is_even || is_dense)),
            (View::Space, fits_in_space(model) && is_dense),
            (View::FollowerPlane, followers_plane && leaders.len() > 1),
        ];
        views.extend(offers.into_iter().filter(|offer| offer.1).map(|offer| offer.0));
        views.extend((views[0] == View::Region).then_some(View::Iterations));
        views.extend((!leaders.is_empty()).then_some(View::Values));
        views.extend([View::Bounds, View::Tree]);
        views
    }

    /// The variables that can go across and up in this view. Both are empty if the view has no choice of axes.
    pub fn axis_choices(self, program: &Program) -> [Vec<usize>; 2] {
        match self {
            View::Bounds | View::Tree | View::Space | View::Solution => Default::default(),
            _ => choices(program.into(), self),
        }
    }
}

/// [`is_small`](crate::is_small) for a program, whose hidden variables do not count.
pub fn is_small_program(program: &Program) -> bool {
    Subject::from(program).is_small()
}
