//! The axes of an indexed variable, for showing it as a list or a table.

use std::collections::HashMap;

use super::sets::{Element, Set, Tuples};
use super::state::{Binding, Evaluator, Meaning};
use crate::Axis;
use crate::text::syntax::Kind;

impl<'t> Evaluator<'t> {
    /// The axes, and each key's position on them. `sources` has the loop behind each entry of each key.
    pub(super) fn axes(&self, keys: &Tuples, sources: &[Option<Binding>]) -> (Vec<Axis>, Vec<usize>) {
        let mut positions = vec![0; sources.len()];
        let mut axes = Vec::new();
        for column in 0..keys.arity {
            // Numbers ascend. Words keep their set's order, which a condition may have broken.
            let mut ranked: Vec<_> = (0..keys.count())
                .map(|key| match keys.get(key)[column] {
                    Element::Whole(whole) => (0, whole, key),
                    Element::Label(_) => (
                        1,
                        sources[key * keys.arity + column].map_or(key, |binding| binding.position) as i64,
                        key,
                    ),
                })
                .collect();
            tiny_sort::stable::sort(&mut ranked);
            let (mut labels, mut places) = (Vec::new(), HashMap::new());
            for (_, _, key) in ranked {
                let element = keys.get(key)[column];
                positions[key * keys.arity + column] =
                    *places.entry((0_usize, element)).or_insert_with(|| {
                        labels.push(self.scope.labels.written(element));
                        labels.len() - 1
                    });
            }
            let source = sources[column];
            let set = source.map_or("", |binding| binding.set.text()).to_owned();
            let title = source.and_then(|binding| self.title(binding)).unwrap_or_default().to_owned();
            axes.push(Axis { set, column: source.and_then(|binding| binding.column), title, labels });
        }
        (axes, positions)
    }

    fn title<'s>(&'s self, binding: Binding<'s>) -> Option<&'s str> {
        let set = Some(binding.set).filter(|set| set.kind() == Kind::NAME);
        let heading = set.and_then(|set| match &self.scope.entries[set.id()].meaning {
            Meaning::Set(Set::Listed(tuples)) => tuples.columns.get(binding.column.unwrap_or(0)),
            _ => None,
        });
        let name = set.filter(|_| binding.column.is_none()).or(binding.index);
        heading.map(String::as_str).or(name.map(|name| name.name()))
    }
}
