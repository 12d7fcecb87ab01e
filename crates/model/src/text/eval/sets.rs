//! Sets, as values.

use std::collections::HashMap;
use std::sync::OnceLock;

/// One entry of a set's member, and so one index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Element {
    Whole(i64),
    /// By its place in [`Labels`].
    Label(usize),
}

/// The elements that are words.
#[derive(Clone, Default)]
pub(super) struct Labels {
    /// Each as it stands in a variable's name, and as it was first written.
    words: Vec<[String; 2]>,
    places: HashMap<String, usize>,
}

impl Labels {
    pub fn find(&self, spelling: &str) -> Option<Element> {
        self.places.get(spelling).copied().map(Element::Label)
    }

    pub fn add(&mut self, spelling: &str, written: &str) -> Element {
        self.find(spelling).unwrap_or_else(|| {
            self.places.insert(spelling.to_owned(), self.words.len());
            self.words.push([spelling.to_owned(), written.to_owned()]);
            Element::Label(self.words.len() - 1)
        })
    }

    pub fn written(&self, element: Element) -> String {
        match element {
            Element::Whole(whole) => whole.to_string(),
            Element::Label(place) => self.words[place][1].replace(char::is_control, " "),
        }
    }

    /// `flow[s,a]`
    pub fn indexed(&self, name: &str, key: &[Element]) -> String {
        let mut text = name.to_owned();
        for (position, element) in key.iter().enumerate() {
            text.push(if position == 0 { '[' } else { ',' });
            match *element {
                Element::Whole(whole) => text += &whole.to_string(),
                Element::Label(place) => text += &self.words[place][0],
            }
        }
        if key.is_empty() { text } else { text + "]" }
    }
}

/// Tuples of one length, in the order in which they were added.
#[derive(Default)]
pub(super) struct Tuples {
    /// 0 while there is none, unless it is known beforehand.
    pub arity: usize,
    /// The headings of a table's key columns.
    pub columns: Vec<String>,
    elements: Vec<Element>,
    /// A trie: from the number of a tuple's start and its next element, to the number of the longer start.
    /// A whole tuple's number is its position.
    paths: HashMap<(usize, Element), usize>,
    by_entry: OnceLock<HashMap<(usize, Element), Vec<usize>>>,
}

impl Tuples {
    pub fn count(&self) -> usize {
        self.elements.len() / self.arity.max(1)
    }

    pub fn get(&self, position: usize) -> &[Element] {
        &self.elements[position * self.arity..][..self.arity]
    }

    /// Adds a tuple of the set's length. Tells whether it is new.
    pub fn insert(&mut self, tuple: &[Element]) -> bool {
        self.arity = tuple.len();
        let (count, mut path) = (self.count(), 0);
        for (column, &element) in tuple.iter().enumerate() {
            let fresh = if column + 1 == tuple.len() { count } else { self.paths.len() + 1 };
            path = *self.paths.entry((path, element)).or_insert(fresh);
        }
        if path == count {
            self.elements.extend(tuple);
        }
        path == count
    }

    pub fn position(&self, tuple: &[Element]) -> Option<usize> {
        let found = tuple.iter().try_fold(0, |path, &element| self.paths.get(&(path, element)).copied());
        found.filter(|_| tuple.len() == self.arity)
    }

    /// The positions of the tuples that have this element in this column, in order.
    pub fn having(&self, column: usize, element: Element) -> &[usize] {
        let by_entry = self.by_entry.get_or_init(|| {
            let mut by_entry = HashMap::<_, Vec<usize>>::new();
            for (at, &element) in self.elements.iter().enumerate() {
                by_entry.entry((at % self.arity, element)).or_default().push(at / self.arity);
            }
            by_entry
        });
        by_entry.get(&(column, element)).map_or(&[], Vec::as_slice)
    }
}

#[derive(Clone)]
pub(super) enum Set {
    /// Never written out, as it may be huge.
    Range {
        first: i64,
        count: u64,
    },
    Listed(std::sync::Arc<Tuples>),
}

impl Set {
    /// Saturates, far past any limit.
    pub fn count(&self) -> usize {
        match self {
            Set::Range { count, .. } => (*count).try_into().unwrap_or(usize::MAX),
            Set::Listed(tuples) => tuples.count(),
        }
    }

    /// The length of its members; 0 if it has none to tell by.
    pub fn arity(&self) -> usize {
        match self {
            Set::Range { .. } => 1,
            Set::Listed(tuples) => tuples.arity,
        }
    }

    pub fn element(&self, position: usize, column: usize) -> Element {
        match self {
            Set::Range { first, .. } => Element::Whole(first + position as i64),
            Set::Listed(tuples) => tuples.get(position)[column],
        }
    }

    pub fn position(&self, tuple: &[Element]) -> Option<usize> {
        match (self, tuple) {
            (Set::Range { first, count }, [Element::Whole(whole)]) => {
                let offset = u64::try_from(whole - first).ok().filter(|offset| offset < count)?;
                Some(offset.try_into().unwrap_or(usize::MAX))
            }
            (Set::Range { .. }, _) => None,
            (Set::Listed(tuples), _) => tuples.position(tuple),
        }
    }
}
