//! A proof's tree while it grows. Its nodes are closed in any order, and written depth first.

use std::fmt::Write;
use std::ops::Range;

use dashu_int::IBig;
use inducible_proof::parts::Inequality;

pub struct Tree {
    nodes: Vec<Node>,
    bytes: usize,
}

#[derive(Clone)]
struct Node {
    step: Step,
    children: Range<usize>,
}

#[derive(Clone)]
pub enum Step {
    /// Whole lines of the proof.
    Lines(String),
    /// Apply the cut with this index in the pool.
    Apply(usize),
}

impl Step {
    /// A leaf, from rows and their multipliers.
    pub fn sum(multipliers: impl Iterator<Item = (usize, IBig)>) -> Step {
        let mut line = "sum".to_owned();
        for (row, multiplier) in multipliers {
            let _ = write!(line, " {row}:{multiplier}");
        }
        Step::Lines(line + "\n")
    }

    pub fn split(side: &Inequality) -> Step {
        Step::Lines(format!("split {}\n", side.excess()))
    }
}

impl Tree {
    pub const ROOT: usize = 0;

    pub fn new() -> Tree {
        let mut tree = Tree { nodes: Vec::new(), bytes: 0 };
        tree.grow(1);
        tree
    }

    fn grow(&mut self, count: usize) -> Range<usize> {
        let start = self.nodes.len();
        self.nodes.resize(start + count, Node { step: Step::Lines(String::new()), children: 0..0 });
        start..start + count
    }

    /// Gives an open node its step, and returns its new children.
    pub fn set(&mut self, node: usize, step: Step, children: usize) -> Range<usize> {
        self.bytes += if let Step::Lines(lines) = &step { lines.len() } else { "apply 10000\n".len() };
        let children = self.grow(children);
        self.nodes[node] = Node { step, children: children.clone() };
        children
    }

    /// About the length of its text.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Its text, and the cuts of the pool in the order in which that text numbers them.
    pub fn write(&self) -> (String, Vec<usize>) {
        let (mut text, mut cuts) = (String::new(), Vec::new());
        let mut pending = vec![Tree::ROOT];
        while let Some(node) = pending.pop().map(|index| &self.nodes[index]) {
            match &node.step {
                Step::Lines(lines) => text.push_str(lines),
                Step::Apply(cut) => {
                    let number = cuts.iter().position(|known| known == cut).unwrap_or(cuts.len());
                    cuts.extend((number == cuts.len()).then_some(*cut));
                    let _ = writeln!(text, "apply {number}");
                }
            }
            pending.extend(node.children.clone().rev());
        }
        (text, cuts)
    }
}
