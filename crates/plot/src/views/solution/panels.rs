//! Sorts a model's variables into networks, tables and rows of bars, by their indices and never by their names.

use std::cmp::Reverse;

use inducible_model::{Family, Kind, Level};

use crate::subject::Subject;
use crate::tolerance::tidy;

const MOST_NODES: usize = 40;
const MOST_ARCS: usize = 160;
const MOST_CELLS: usize = 2500;
const MOST_BARS: usize = 200;

/// One family's variables, each with its place in the panel.
pub struct Series {
    pub name: String,
    /// A variable, and the indices of its two labels: tail and head, row and column, or 0 and the column.
    pub members: Vec<(usize, [usize; 2])>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Network,
    Table,
    Bars,
}

pub struct Panel {
    pub form: Form,
    /// Of the rows and the columns. A network's nodes are both.
    pub labels: [Vec<String>; 2],
    /// Families over the same nodes share a network, and those with the same labels the columns of their bars.
    pub series: Vec<Series>,
}

impl Panel {
    /// Adds a family to a network, if its indices are pairs of that network's nodes.
    fn adopt(&mut self, family: &Family) -> Option<()> {
        let [tails, heads] = family.axes() else { return None };
        let is_over_pairs =
            self.form == Form::Network && tails.set() == heads.set() && !tails.set().is_empty();
        let node = |label: &String| self.labels[0].iter().position(|node| node == label);
        let arc = |(variable, at): (usize, &[usize])| {
            Some((variable, [node(&tails.labels()[at[0]])?, node(&heads.labels()[at[1]])?]))
        };
        let members: Vec<_> = is_over_pairs.then(|| family.members().map(arc).collect::<Option<_>>())??;
        let is_arc = |arc: [usize; 2]| self.series[0].members.iter().any(|member| member.1 == arc);
        let fits = members.iter().all(|member| is_arc(member.1)) || network(family).is_some();
        fits.then(|| self.series.push(Series { name: family.name().to_owned(), members }))
    }
}

/// The panels, networks first, and the names of the families that are too large for one.
/// A network has no place for a pair such as (a, a), so a family that uses one at any of the points is a table.
pub fn panels(model: Subject, points: &[&[f64]]) -> (Vec<Panel>, Vec<String>) {
    let uses_loop = |family: &Family| {
        let [tails, heads] = family.axes() else { return false };
        family.members().any(|(variable, at)| {
            tails.labels()[at[0]] == heads.labels()[at[1]]
                && points.iter().any(|point| tidy(point[variable], 1.0) != 0.0)
        })
    };
    let (mut panels, mut left_out): (Vec<Panel>, _) = (Vec::new(), Vec::new());
    let mut families: Vec<&Family> =
        model.families().iter().filter(|family| !family.variables().is_empty()).collect();
    // The largest network comes first, so that families on some of its arcs find it.
    tiny_sort::stable::sort_by_key(&mut families, |family| {
        Reverse(network(family).map(|_| family.variables().len()))
    });
    for family in families {
        let may_be_arcs = !uses_loop(family);
        if may_be_arcs && panels.iter_mut().any(|panel| panel.adopt(family).is_some()) {
            continue;
        }
        let Some(panel) = network(family).filter(|_| may_be_arcs).or_else(|| grid(family)) else {
            left_out.push(family.name().to_owned());
            continue;
        };
        let shares = |other: &&mut Panel| {
            other.form == panel.form && other.form == Form::Bars && other.labels == panel.labels
        };
        match panels.iter_mut().find(shares) {
            Some(other) => other.series.extend(panel.series),
            None => panels.push(panel),
        }
    }
    // Variables without an index stand side by side, apart by level and by whether they are switches.
    for (level, is_binary) in
        [(Level::Leader, true), (Level::Leader, false), (Level::Follower, true), (Level::Follower, false)]
    {
        let is_loose = |index: &usize| {
            (model.variables[*index].kind == Kind::Binary) == is_binary
                && !model.families().iter().any(|family| family.variables().contains(index))
        };
        let loose: Vec<usize> = model.shown(level).filter(is_loose).collect();
        if loose.len() > MOST_BARS {
            left_out.push(format!("{} variables without an index", loose.len()));
        } else if !loose.is_empty() {
            let names = loose.iter().map(|&index| model.variables[index].name.clone()).collect();
            let members = loose.into_iter().enumerate().map(|(place, index)| (index, [0, place])).collect();
            panels.push(Panel {
                form: Form::Bars,
                labels: [Vec::new(), names],
                series: vec![Series { name: String::new(), members }],
            });
        }
    }
    (panels, left_out)
}

/// A family is a network if both its indices run over one set, or over pairs whose two ends share labels and
/// never are the same. Pairs such as (plant 1, product 1) fail that.
fn network(family: &Family) -> Option<Panel> {
    let [tails, heads] = family.axes() else { return None };
    if tails.set() != heads.set() || tails.set().is_empty() || family.variables().len() > MOST_ARCS {
        return None;
    }
    let mut nodes = tails.labels().to_vec();
    nodes.extend(heads.labels().iter().filter(|label| !tails.labels().contains(label)).cloned());
    let node = |label: &String| nodes.iter().position(|node| node == label).unwrap_or(0);
    let arc = |(variable, at): (usize, &[usize])| {
        (variable, [node(&tails.labels()[at[0]]), node(&heads.labels()[at[1]])])
    };
    let members: Vec<_> = family.members().map(arc).collect();
    let is_linked = nodes.len() < tails.labels().len() + heads.labels().len();
    let has_loops = members.iter().any(|(_, [tail, head])| tail == head);
    let is_network = is_linked && nodes.len() <= MOST_NODES && (!has_loops || tails.column().is_none());
    let series = vec![Series { name: family.name().to_owned(), members }];
    is_network.then(|| Panel { form: Form::Network, labels: [nodes.clone(), nodes], series })
}

/// The last index gives the columns, and all others together the rows.
fn grid(family: &Family) -> Option<Panel> {
    let (columns, others) = family.axes().split_last()?;
    let most = if others.is_empty() { MOST_BARS } else { MOST_CELLS };
    let (mut rows, mut members): (Vec<String>, _) = (Vec::new(), Vec::new());
    for (variable, at) in family.members().take(most + 1) {
        let row = others
            .iter()
            .zip(at)
            .map(|(axis, &place)| &axis.labels()[place][..])
            .collect::<Vec<_>>()
            .join(", ");
        let place = rows.iter().rposition(|known| *known == row).unwrap_or(rows.len());
        rows.extend((place == rows.len()).then_some(row));
        members.push((variable, [place, at[others.len()]]));
    }
    let fits = members.len() <= most && rows.len() <= MOST_BARS && columns.labels().len() <= MOST_BARS;
    let (form, rows) = if others.is_empty() { (Form::Bars, Vec::new()) } else { (Form::Table, rows) };
    fits.then(|| Panel {
        form,
        labels: [rows, columns.labels().to_vec()],
        series: vec![Series { name: family.name().to_owned(), members }],
    })
}
