//! What a name, with or without indices, stands for.

use super::sets::{Element, Tuples};
use super::state::{Binding, Evaluator, Meaning, Outcome, Sort, Stop, Term, Value, refuse};
use crate::scalar::Scalar;
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Symbol, unquote};
use crate::text::syntax::{Kind, Node, plain_spelling};

/// The size below which whole numbers can be elements. Sums of two cannot overflow.
pub(super) const LARGEST_ELEMENT: u64 = 1_000_000_000_000_000_000;

impl Value {
    pub fn element(&self) -> Option<Element> {
        match *self {
            Value::Number(Scalar::Whole(whole)) if whole.unsigned_abs() < LARGEST_ELEMENT => {
                Some(Element::Whole(whole))
            }
            Value::Number(_) => None,
            Value::Label(place) => Some(Element::Label(place)),
        }
    }
}

impl From<Element> for Value {
    fn from(element: Element) -> Value {
        match element {
            Element::Whole(whole) => Value::Number(Scalar::Whole(whole)),
            Element::Label(place) => Value::Label(place),
        }
    }
}

enum Referent {
    Constant(Value),
    Variable(usize),
}

impl<'t> Evaluator<'t> {
    /// As part of an expression: returns a number, or adds a variable's term.
    pub(super) fn reference(&mut self, node: Node<'t>) -> Outcome<Scalar> {
        match self.referent(node)? {
            Referent::Constant(Value::Number(number)) => Ok(number),
            Referent::Constant(Value::Label(place)) => {
                let (name, label) =
                    (excerpt(node.text()), excerpt(&self.scope.labels.written(Element::Label(place))));
                let help = "It can be an index, or be compared with == and !=. To calculate, use a set of numbers or a param.";
                refuse(node, &format!("{name} stands for the word “{label}”, not for a number"), help)
            }
            Referent::Variable(variable) => {
                // Sorting it into its row is still to come.
                self.step(2, node)?;
                self.terms.push(Term { variable: variable as u32, times: None, coefficient: Scalar::ONE });
                Ok(Scalar::ZERO)
            }
        }
    }

    /// In an index or a condition, where a name is a loop's index, else a param, else an element.
    pub(super) fn value(&mut self, node: Node<'t>) -> Outcome<Value> {
        match node.kind() {
            Kind::Token(Symbol::Quoted) => {
                self.step(4 + node.span().len() / 8, node)?;
                return Ok(self.element_of_words(&unquote(node.text())).into());
            }
            Kind::NAME | Kind::Indexed => {
                self.step(1, node)?;
                if node.kind() == Kind::NAME && self.binding(node).is_none() {
                    match (self.scope.entries[node.id()].element, self.scope.sort(node.id())) {
                        (Some(_), Some(Sort::Param(_))) => self.warn_of_hidden_element(node)?,
                        (Some(element), _) => return Ok(element.into()),
                        _ => {}
                    }
                }
                if let Referent::Constant(value) = self.referent(node)? {
                    return Ok(value);
                }
            }
            Kind::Group => return self.value(node.first()),
            _ => {}
        }
        self.constant(node, "an index or a condition").map(Value::Number)
    }

    fn warn_of_hidden_element(&mut self, node: Node) -> Outcome {
        self.step(20, node)?;
        let name = excerpt(node.name());
        let fix = ("Use the element".to_owned(), node.span(), format!("\"{}\"", node.name()));
        self.warn(format!("{name} is both a param and a set's element. Here it is the param; write \"{name}\" for the element."), Some(fix));
        Ok(())
    }

    /// What a table's cell or a quotation names.
    pub(super) fn element_of_words(&mut self, words: &str) -> Element {
        let whole =
            words.split_once('.').filter(|(_, zeros)| *zeros == "0").map_or(words, |(whole, _)| whole);
        match whole.parse::<i64>() {
            Ok(whole) if whole.unsigned_abs() < LARGEST_ELEMENT => Element::Whole(whole),
            _ => self.scope.labels.add(&plain_spelling(words), words),
        }
    }

    pub(super) fn element(&mut self, node: Node<'t>) -> Outcome<Element> {
        let outer = std::mem::replace(&mut self.wants_whole, true);
        let value = self.value(node)?;
        self.wants_whole = outer;
        match (value.element(), value) {
            (Some(element), _) => Ok(element),
            (_, value) => {
                let number = if let Value::Number(number) = value { number.value() } else { 0.0 };
                let message = format!("{} cannot be an index", crate::format::number(number));
                refuse(node, &message, "An index is a name, or a whole number of at most 18 digits.")
            }
        }
    }

    pub(super) fn binding(&self, name: Node) -> Option<&Binding<'t>> {
        self.bindings.iter().rev().find(|binding| binding.index.is_some_and(|index| index.id() == name.id()))
    }

    fn referent(&mut self, node: Node<'t>) -> Outcome<Referent> {
        let (name, is_indexed) = (node.first(), node.kind() == Kind::Indexed);
        // Looking through many open loops is work too.
        self.step(self.bindings.len() / 8, node)?;
        if !is_indexed && let Some(binding) = self.binding(name) {
            return Ok(Referent::Constant(binding.element.into()));
        }
        let from = self.key.len();
        for index in node.parts().skip(1) {
            let element = self.element(index)?;
            self.step(1, node)?;
            self.key.push(element);
        }
        let entry = &self.scope.entries[name.id()];
        let referent = match (&entry.meaning, is_indexed) {
            (Meaning::Number(number), false) => {
                if let (true, Some((Sort::Param(param), _))) = (self.wants_whole, entry.declared) {
                    self.program.whole_params[param] = true;
                }
                Referent::Constant(Value::Number(number.clone()))
            }
            (&Meaning::Variable(variable), false) => Referent::Variable(variable),
            (Meaning::Values(keys, values), true) => {
                Referent::Constant(values[self.position(keys, node, from)?].clone())
            }
            (Meaning::Family(keys, first), true) => {
                Referent::Variable(first + self.position(keys, node, from)?)
            }
            // Only a bound or a param can come before a variable, and either will refuse it.
            (Meaning::Unknown, _) if self.scope.sort(name.id()) == Some(Sort::Variable) => {
                Referent::Variable(0)
            }
            _ => return Err(self.misuse(name)),
        };
        self.key.truncate(from);
        Ok(referent)
    }

    /// Of the key that starts at `from` in `self.key`.
    fn position(&self, keys: &Tuples, node: Node, from: usize) -> Outcome<usize> {
        let key = &self.key[from..];
        if let Some(position) = keys.position(key) {
            return Ok(position);
        }
        let name = node.first().name();
        if keys.arity != key.len() && keys.arity > 0 {
            let indices =
                if keys.arity == 1 { "1 index".to_owned() } else { format!("{} indices", keys.arity) };
            return refuse(node, &format!("{} has {indices}, not {}", excerpt(name), key.len()), "");
        }
        let [first, last] = [0, keys.count().max(1) - 1].map(|position| match keys.count() {
            0 => String::new(),
            _ => excerpt(&self.scope.labels.indexed(name, keys.get(position))),
        });
        let range = if first.is_empty() {
            "Its set is empty.".to_owned()
        } else {
            format!("The first is {first}, and the last {last}.")
        };
        let advice =
            if self.depth > 0 { " To leave this case out, add a condition with “if”." } else { "" };
        refuse(
            node,
            &format!("{} does not exist", excerpt(&self.scope.labels.indexed(name, key))),
            &(range + advice),
        )
    }

    /// Why a name does not mean what its place needs.
    pub(super) fn misuse(&self, name: Node) -> Stop {
        let (entry, shown) = (&self.scope.entries[name.id()], excerpt(name.name()));
        let (cause, help) = match (&entry.meaning, entry.declared) {
            (Meaning::Broken, _) => return Stop::Reported,
            (Meaning::Unknown, Some((_, statement))) => return Stop::Needs(statement),
            (Meaning::Unknown, None) if entry.element.is_some() => (
                "is a set's element, not a number",
                "It can stand alone as an index or in a condition.".to_owned(),
            ),
            (Meaning::Unknown, None) => (
                "is not an index here",
                format!("An index is known only inside its own loop. Is a “for {shown} in …” missing?"),
            ),
            (Meaning::Set(_), _) => {
                ("is a set, not a number", format!("Loop over it, as in sum(x[i] for i in {shown})."))
            }
            (Meaning::Number(_) | Meaning::Variable(_), _) => {
                ("has no index", format!("To give it one, declare it as in {shown}[Items]."))
            }
            _ => ("needs an index", format!("Write it in square brackets, as in {shown}[i].")),
        };
        Fault::new(name.span(), format!("{shown} {cause}")).help(help).into()
    }
}
