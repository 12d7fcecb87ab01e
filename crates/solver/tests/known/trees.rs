//! A master's search tree can be checked by hand: each node's value follows from the labels above it.

use inducible_model::{Kind, Level, Model, Objective};
use inducible_solver::{Method, Settings, TreeNode, parse, solve};

use crate::{load, models, settings};

/// The LP over the model's rows and the labels on the way to a node, solved exactly.
fn visible_value(model: &Model, tree: &[TreeNode], node: &TreeNode) -> Option<f64> {
    let mut relaxation = Model { follower: Objective::default(), ..model.clone() };
    relaxation.rows.iter_mut().for_each(|row| row.level = Level::Leader);
    for variable in &mut relaxation.variables {
        (variable.level, variable.kind) = (Level::Leader, Kind::Real);
    }
    let path = std::iter::successors(Some(node), |node| node.parent.map(|parent| &tree[parent]));
    let labels: Vec<&str> = path.flat_map(|node| node.branch.split(", ")).collect();
    let rows = labels.join("\n").replace('<', "≤").replace('>', "≥");
    let text = relaxation.to_string().replacen("leader\n", &format!("leader\n{rows}\n"), 1);
    solve(&parse(&text).unwrap(), &Settings::default()).objective
}

#[test]
fn each_node_has_the_value_of_its_visible_path() {
    let classroom = std::fs::read_to_string(models().join("classroom.jsonl")).unwrap();
    let classroom = classroom.lines().step_by(6).map(|line| {
        parse(serde_json::from_str::<serde_json::Value>(line).unwrap()["model"].as_str().unwrap()).unwrap()
    });
    let toys = ["moore-bard-1990-ex1", "yue-2019-toy2"].map(|name| load(&format!("literature/{name}.blp")));
    let mut nodes = 0;
    for model in toys.into_iter().chain(classroom) {
        for step in solve(&model, &settings(Method::Paper, true)).iterations {
            for node in &step.tree {
                let (shown, visible) = (node.bound, visible_value(&model, &step.tree, node));
                let is_near = |(a, b): (f64, f64)| (a - b).abs() <= 1e-4 * (1.0 + b.abs());
                assert!(
                    shown.is_none() || shown.zip(visible).is_some_and(is_near),
                    "{model}{node:?}: {visible:?}"
                );
                nodes += 1;
            }
        }
    }
    assert!(nodes > 200, "{nodes}");
}
