//! The branch and bound of one master: as a tree where that fits, and else as an indented outline.

use inducible_model::Level;
use inducible_solver::{Fate, Outcome, TreeNode};

use crate::figure::glyph::{Form, Glyph};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Anchor, Mark, Pen, Shape, Text};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::words::{self, short};
use crate::subject::Subject;
use crate::vector::{Xy, add};
use crate::{Figure, Layer, Undrawable};

const MOST_NODES: usize = 120;
const MOST_COORDINATES: usize = 4;
/// Of the conditions on one branch.
const MOST_LINES: usize = 6;
const LINE_HEIGHT: f64 = 15.0;

fn look(fate: Fate) -> (Layer, &'static str, Glyph) {
    match fate {
        Fate::BranchedOnInteger => {
            (Layer::SplitOnInteger, "split on an integer", Glyph::solid(Form::Circle, 6.0, Ink::Follower))
        }
        Fate::BranchedOnCut => {
            (Layer::SplitOnCut, "split on a cut", Glyph::solid(Form::Diamond, 7.5, Ink::Removed))
        }
        Fate::Feasible => {
            (Layer::FeasibleNode, "satisfies the master", Glyph::solid(Form::Square, 5.6, Ink::Inducible))
        }
        Fate::Infeasible => {
            (Layer::InfeasibleNode, "holds no point", Glyph::outline(Form::Cross, 4.6, Ink::Muted))
        }
        Fate::Pruned => {
            (Layer::PrunedNode, "cannot beat the best", Glyph::hollow(Form::Circle, 5.2, Ink::Muted))
        }
    }
}

struct Tree<'a> {
    model: Subject<'a>,
    nodes: &'a [TreeNode],
    /// Parents before children, and each subtree in one run.
    order: Vec<usize>,
    depths: Vec<f64>,
}

pub fn tree(mut canvas: Canvas, model: Subject, outcome: &Outcome) -> Result<Figure, Undrawable> {
    let iteration = canvas.options.step.map_or(outcome.iterations.len() - 1, |step| step.iteration);
    let record = &outcome.iterations[iteration];
    let nodes = &record.tree[..record.tree.len().min(MOST_NODES)];
    if nodes.is_empty() {
        return Err(Undrawable::new(format!("The master of iteration {iteration} needed no search.")));
    }
    let mut tree = Tree { model, nodes, order: Vec::new(), depths: vec![0.0; nodes.len()] };
    let mut waiting: Vec<usize> =
        (0..nodes.len()).rev().filter(|&node| nodes[node].parent.is_none()).collect();
    while let Some(node) = waiting.pop() {
        tree.order.push(node);
        tree.depths[node] = nodes[node].parent.map_or(0.0, |parent| tree.depths[parent] + 1.0);
        waiting.extend(tree.children(node).rev());
    }
    let size = record.tree_size.max(record.tree.len());
    let summary = format!("The master of iteration {iteration} took {}.", words::count(size, "node"));
    canvas.note(&summary);
    if nodes.len() < size {
        canvas.note(format!("The first {} are drawn.", nodes.len()));
    }
    canvas.note(if model.visible() <= MOST_COORDINATES {
        let names: Vec<&str> =
            model.variables[..model.visible()].iter().map(|variable| &variable.name[..]).collect();
        format!("Each node shows the value of its LP, and the point ({}).", names.join(", "))
    } else {
        "Each node shows the value of its LP.".to_owned()
    });

    let has_reals = model.shown(Level::Follower).any(|index| !model.variables[index].is_integer());
    if outcome.tightened && has_reals && nodes.iter().any(|node| node.fate == Fate::BranchedOnCut) {
        canvas.note("The tightening splits a node as a cut does.");
    }

    let leaves = tree.order.iter().filter(|&&node| tree.children(node).next().is_none()).count();
    let slot = ((canvas.width - 16.0) / leaves.max(1) as f64).min(220.0 * canvas.scale);
    let texts =
        (0..nodes.len()).flat_map(|node| tree.conditions(node).map(str::to_owned).chain(tree.point(node)));
    let widest =
        texts.map(|text| canvas.text(text, 12.0, Ink::Text).width()).fold(50.0 * canvas.scale, f64::max);
    if slot >= widest + 8.0 && tree.depths.iter().all(|depth| *depth < 9.0) {
        tree.top_down(&mut canvas, slot, leaves);
    } else {
        tree.outline(&mut canvas);
    }
    let lines = tree.order.iter().take(12).map(|&node| tree.tip(node).replace('\n', ", ") + ".");
    Ok(canvas.finish(model, [summary].into_iter().chain(lines).collect::<Vec<_>>().join(" ")))
}

impl Tree<'_> {
    fn children(&self, node: usize) -> impl DoubleEndedIterator<Item = usize> {
        (node + 1..self.nodes.len()).filter(move |&child| self.nodes[child].parent == Some(node))
    }

    /// What the node adds to its parent, each part with its comma.
    fn conditions(&self, node: usize) -> impl Iterator<Item = &str> {
        self.nodes[node].branch.split_inclusive(", ").map(str::trim_end)
    }

    /// The same in lines of at most this width.
    fn branch(&self, canvas: &Canvas, node: usize, width: f64) -> Vec<Text> {
        let mut lines =
            Text::filled(self.conditions(node).map(|part| canvas.text(part, 12.0, Ink::Text)), width);
        if lines.len() > MOST_LINES {
            lines.truncate(MOST_LINES);
            lines[MOST_LINES - 1].content = "…".to_owned();
        }
        lines
    }

    /// The node's point, if the model is small enough for that to be short.
    fn point(&self, node: usize) -> Option<String> {
        let point = self.nodes[node]
            .point
            .as_ref()?
            .get(..self.model.visible())
            .filter(|point| (1..=MOST_COORDINATES).contains(&point.len()))?;
        Some(format!("({})", point.iter().map(|&value| short(value)).collect::<Vec<_>>().join(", ")))
    }

    fn tip(&self, index: usize) -> String {
        let node = &self.nodes[index];
        let mut lines = vec![if node.parent.is_none() { "Root".to_owned() } else { node.branch.clone() }];
        lines.extend(node.bound.map(|bound| format!("LP value {}", short(bound))));
        let variables: Vec<usize> = (0..self.model.visible().min(7)).collect();
        lines.extend(node.point.as_ref().map(|point| words::assignments(self.model, &variables, point, 6)));
        lines.push(look(node.fate).1.to_owned());
        lines.join("\n")
    }

    /// Draws the node's symbol, unless its kind is hidden.
    fn node(&self, canvas: &mut Canvas, node: usize, at: Xy) -> bool {
        let (layer, label, glyph) = look(self.nodes[node].fate);
        let shown = canvas.shows(layer, label, Swatch::Point(glyph));
        if shown {
            let mut mark = glyph.scaled(canvas.scale).at(at);
            mark.data = Some((layer, format!("{node},{}", self.depths[node])));
            canvas.add(Depth::Sets, Glyph::solid(Form::Circle, 10.0 * canvas.scale, Ink::Paper).at(at));
            canvas.add(Depth::Points, mark);
            canvas.add(
                Depth::Story,
                Mark::target(Shape::Circle(at, 12.0), 0.0).hook("data-tip", self.tip(node)),
            );
        }
        shown
    }

    fn top_down(&self, canvas: &mut Canvas, slot: f64, leaves: usize) {
        let scale = canvas.scale;
        let levels = self.depths.iter().copied().fold(0.0, f64::max);
        let branches: Vec<_> =
            (0..self.nodes.len()).map(|node| self.branch(canvas, node, slot - 8.0)).collect();
        let least = (73.0 + LINE_HEIGHT * branches.iter().map(Vec::len).fold(1, usize::max) as f64) * scale;
        let rise = ((canvas.height - 80.0 * scale) / levels.max(1.0)).min(120.0 * scale).max(least);
        canvas.height = 72.0 * scale + rise * levels;
        let mut places = vec![[0.0; 2]; self.nodes.len()];
        let mut next_leaf = (canvas.width + slot * (leaves as f64 - 1.0)) / 2.0;
        for &node in self.order.iter().rev() {
            let ends = self.children(node).next().zip(self.children(node).next_back());
            let x = ends.map_or(next_leaf, |(first, last)| (places[first][0] + places[last][0]) / 2.0);
            next_leaf -= if ends.is_none() { slot } else { 0.0 };
            places[node] = [x, 22.0 * scale + rise * self.depths[node]];
        }
        for &node in &self.order {
            let (record, at) = (&self.nodes[node], places[node]);
            let write = |canvas: &mut Canvas, text: Text, at: Xy| {
                canvas.add(Depth::Text, Text { halo: true, ..text.shortened(slot - 4.0) }.at(at));
            };
            if let Some(parent) = record.parent {
                // Edges leave from under the parent's text, and end in a straight drop that carries the branch.
                let from = add(
                    places[parent],
                    [0.0, if self.point(parent).is_some() { 42.0 } else { 28.0 } * scale],
                );
                let bend = [at[0], from[1] + 9.0 * scale];
                let path = vec![from, [from[0], bend[1]], bend, at];
                canvas.add(Depth::Rows, Mark::new(Shape::Polyline(path), Pen::line(Ink::Rule, 1.3 * scale)));
                let pitch = LINE_HEIGHT * scale;
                let top = (bend[1] + at[1] - 9.0 * scale - pitch * branches[node].len() as f64) / 2.0;
                for (line, text) in branches[node].iter().enumerate() {
                    let down = [0.0, 1.0].map(|edge| top + pitch * (line as f64 + edge));
                    canvas.add(
                        Depth::Sets,
                        Mark::rectangle([[at[0] - 3.0, at[0] + 3.0], down], Pen::solid(Ink::Paper)),
                    );
                    write(canvas, text.clone(), [at[0], down[0] + pitch / 2.0]);
                }
            }
            if self.node(canvas, node, at) {
                let value = record.bound.map_or(canvas.text("", 12.0, Ink::Muted), |bound| {
                    canvas.text(short(bound), 13.0, Ink::Text).bold()
                });
                write(canvas, value, add(at, [0.0, 18.0 * scale]));
                write(
                    canvas,
                    canvas.text(self.point(node).unwrap_or_default(), 11.0, Ink::Muted),
                    add(at, [0.0, 33.0 * scale]),
                );
            }
        }
    }

    fn outline(&self, canvas: &mut Canvas) {
        let scale = canvas.scale;
        let deepest = self.depths.iter().copied().fold(1.0, f64::max);
        let indent = (0.42 * canvas.width / deepest).min(24.0 * scale);
        let (mut y, room) = (-5.0 * scale, canvas.width - 6.0);
        let mut places = vec![[0.0; 2]; self.nodes.len()];
        for &node in &self.order {
            y += 23.0 * scale;
            let (record, at) = (&self.nodes[node], [16.0 * scale + indent * self.depths[node], y]);
            places[node] = at;
            if let Some(parent) = record.parent {
                let path = vec![places[parent], [places[parent][0], at[1]], at];
                canvas.add(Depth::Rows, Mark::new(Shape::Polyline(path), Pen::line(Ink::Rule, 1.1 * scale)));
            }
            if !self.node(canvas, node, at) {
                continue;
            }
            let start = at[0] + 14.0 * scale;
            let mut texts = self.branch(canvas, node, room - start);
            texts.extend(record.parent.is_none().then(|| canvas.text("root", 12.0, Ink::Text)));
            texts.extend(record.bound.map(|bound| canvas.text(short(bound), 12.0, Ink::Text).bold()));
            texts.extend(self.point(node).map(|point| canvas.text(format!("at {point}"), 11.0, Ink::Muted)));
            let mut left = start;
            for text in texts.into_iter().map(|text| text.shortened(room - start)) {
                if left > start && left + text.width() > room {
                    (left, y) = (start, y + LINE_HEIGHT * scale);
                }
                let place = [left, y];
                left += text.width() + 9.0 * scale;
                canvas.add(Depth::Text, text.anchored(Anchor::Start).at(place));
            }
        }
        canvas.height = y + 18.0 * scale;
    }
}
