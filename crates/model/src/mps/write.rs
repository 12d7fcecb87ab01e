//! Writes BOBILib's dialect, keeping to what MibS and every MPS reader take the same way.

use std::fmt::Write;

use super::{auxiliary::is_keyword, program::is_section, quoted, some_of};
use crate::naming::{Names, respell};
use crate::{Kind, Level, Model, Program, Reading, Sense, Variable};

/// CoinUtils, which MibS reads with, holds a field in 160 bytes and a line in 880.
const LONGEST_NAME: usize = 120;
const LONGEST_COMMENT: usize = 200;

/// A model as a pair of files.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Files {
    /// The text of `STEM.mps`.
    pub mps: String,
    /// The text of `STEM.aux`.
    pub aux: String,
    /// Sentences on what had to change, for the user to see.
    pub notes: Vec<String>,
}

/// Writes a model as `STEM.mps` and `STEM.aux`, in BOBILib's dialect.
///
/// Both levels minimize in the files, so a maximizing leader's optimum changes sign.
pub fn write(model: &Model, stem: &str) -> Files {
    write_noted(model.clone(), stem, Vec::new())
}

/// Like [`write`], with notes on what else of a program the files cannot hold. `x[1,2]` becomes `x_1_2`.
pub fn write_program(program: &Program, stem: &str) -> Files {
    let (mut model, mut notes) = (program.model().clone(), Vec::new());
    if program.reading() != Reading::Optimistic {
        notes.push("MPS+AUX cannot hold the pessimistic reading: the files state the optimistic problem, whose answer may differ.");
    }
    if program.visible_variables() < model.variables.len() {
        notes.push("MPS+AUX cannot hold a product of variables, so the files have extra variables and rows that make the prices linear.");
    }
    if program.followers().len() > 1 {
        notes.push(
            "MPS+AUX has one follower, so the files sum the followers' objectives, which changes no reply.",
        );
    }
    respell(&mut model);
    write_noted(model, stem, notes.into_iter().map(String::from).collect())
}

fn write_noted(mut model: Model, stem: &str, mut notes: Vec<String>) -> Files {
    notes.extend(fit(&mut model));
    let layout = Layout::new(&model, &mut notes);
    let name = stem.replace(|c: char| c.is_whitespace() || c.is_control() || c == '@', "_");
    let name = if name.is_empty() { "model" } else { &name };
    notes.extend(limits_of_mibs(&model, &layout));
    let mps = layout.mps(&model, name, &notes);
    Files { aux: layout.aux(&model, name), mps, notes }
}

/// Changes what the format cannot hold into something with the same optimal points.
fn fit(model: &mut Model) -> Vec<String> {
    let mut notes = Vec::new();
    if model.leader.sense == Sense::Maximize {
        notes.push(
            "The leader maximizes, so the files minimize its negated objective: the optimum changes sign.",
        );
    }
    if model.follower.sense == Sense::Maximize {
        notes.push("The follower maximizes, so the files minimize its negated objective.");
    }
    for objective in [&mut model.leader, &mut model.follower] {
        let sign = objective.sense.sign();
        objective.terms.iter_mut().for_each(|(_, cost)| *cost *= sign);
        objective.constant *= sign;
    }
    let is_leaders = |&(column, _): &(usize, f64)| model.variables[column].level == Level::Leader;
    if model.follower.constant != 0.0 || model.follower.terms.iter().any(is_leaders) {
        notes.push(
            "The follower's objective lost its constant and its terms in the leader's variables, which change no reply.",
        );
    }
    if model.variables_of(Level::Follower).next().is_none() {
        notes.push("An AUX file must give the follower a variable, so it has one that is fixed at 0.");
        let name = Names::beside(model.variables.iter().map(|variable| variable.name.as_str())).fresh("idle");
        let level = Level::Follower;
        model.variables.push(Variable { name, level, kind: Kind::Real, lower: 0.0, upper: 0.0, line: None });
    }
    notes.into_iter().map(String::from).collect()
}

/// What the files hold, but MibS does not take.
fn limits_of_mibs(model: &Model, layout: &Layout) -> Vec<String> {
    let mut notes = Vec::new();
    if model.leader.constant != 0.0 {
        let constant = spell(model.leader.constant);
        notes.push(format!(
            "MibS drops the objective's constant: add {constant} to the value that it reports."
        ));
    }
    let mut is_linking = vec![false; model.variables.len()];
    let followers_rows = model.rows.iter().filter(|row| row.level == Level::Follower);
    followers_rows.flat_map(|row| &row.terms).for_each(|&(column, _)| is_linking[column] = true);
    let real =
        model.variables_of(Level::Leader).filter(|&at| is_linking[at] && !model.variables[at].is_integer());
    let real: Vec<_> = real.map(|column| quoted(&layout.columns[column])).collect();
    if !real.is_empty() {
        notes.push(format!(
            "MibS refuses real linking variables, that is, real variables of the leader's in the follower's rows: {}.",
            some_of(&real)
        ));
    }
    notes
}

/// A row of the MPS file.
struct Side {
    name: String,
    /// An index into the model's rows.
    row: usize,
    comparison: char,
    rhs: f64,
}

/// The names and rows that both files share.
struct Layout {
    columns: Vec<String>,
    sides: Vec<Side>,
    objective: String,
    rhs_set: String,
    bound_set: String,
}

impl Layout {
    fn new(model: &Model, notes: &mut Vec<String>) -> Layout {
        let is_safe = |name: &str| {
            (1..=LONGEST_NAME).contains(&name.len())
                && !name.starts_with(['$', '*', '@'])
                && !name.contains(|c: char| c.is_whitespace() || c.is_control() || c == '\'')
                && !is_section(name)
        };
        let given = model.variables.iter().map(|variable| variable.name.as_str());
        let given = given.chain(model.rows.iter().filter_map(|row| row.name.as_deref()));
        // Invented names avoid all of the model's own; its own need only differ from each other.
        let mut invented = Names::beside(given);
        let mut used = Names::beside(std::iter::empty());
        let mut changes = Vec::new();
        let mut choose = |given: Option<&str>, fallback: &str| {
            let name = match given.filter(|name| is_safe(name)) {
                Some(name) => used.fresh(name),
                None => used.fresh(&invented.fresh(fallback)),
            };
            changes
                .extend(given.filter(|&old| old != name).map(|old| format!("{} is now {name}", quoted(old))));
            name
        };

        let columns = model.variables.iter().zip(1..);
        let columns = columns.map(|(variable, n)| choose(Some(&variable.name), &format!("C{n}"))).collect();
        let mut sides = Vec::new();
        for (index, row) in model.rows.iter().enumerate() {
            // A row with two sides becomes two rows: MibS takes no ranges, and a range's width may round.
            let parts = if row.lower == row.upper {
                vec![('E', row.lower)]
            } else {
                vec![('G', row.lower), ('L', row.upper)]
            };
            let mut first: Option<String> = None;
            for (comparison, rhs) in parts.into_iter().filter(|(_, rhs)| rhs.is_finite()) {
                let name = match &first {
                    None => choose(row.name.as_deref(), &format!("R{}", index + 1)),
                    Some(first) => choose(None, &format!("{first}_upper")),
                };
                first = Some(name.clone());
                sides.push(Side { name, row: index, comparison, rhs });
            }
        }
        let [objective, rhs_set, bound_set] = ["OBJ", "RHS1", "BND1"].map(|name| choose(None, name));
        if !changes.is_empty() {
            notes.push(format!("Names that MPS cannot hold were renamed: {}.", some_of(&changes)));
        }
        Layout { columns, sides, objective, rhs_set, bound_set }
    }

    fn mps(&self, model: &Model, name: &str, notes: &[String]) -> String {
        let mut text = String::new();
        for comment in model.title.iter().chain(notes) {
            let comment: String = comment.chars().take(LONGEST_COMMENT).collect();
            let breaks = |c: char| c.is_control() || c.is_whitespace();
            _ = writeln!(text, "* {}", comment.replace(breaks, " "));
        }
        _ = writeln!(text, "NAME          {name}\nROWS\n N  {}", self.objective);
        for side in &self.sides {
            _ = writeln!(text, " {}  {}", side.comparison, side.name);
        }
        text += "COLUMNS\n";
        self.write_columns(&mut text, model);
        text += "RHS\n";
        let sides = self.sides.iter().map(|side| (&side.name, side.rhs));
        for (row, rhs) in sides.chain([(&self.objective, -model.leader.constant)]) {
            if rhs != 0.0 {
                card(&mut text, "", &self.rhs_set, row, Some(rhs));
            }
        }
        text += "BOUNDS\n";
        for (variable, column) in model.variables.iter().zip(&self.columns) {
            for (kind, value) in bounds(variable) {
                card(&mut text, kind, &self.bound_set, column, value);
            }
        }
        text + "ENDATA\n"
    }

    fn write_columns(&self, text: &mut String, model: &Model) {
        let mut entries = vec![Vec::new(); self.columns.len()];
        let rows = self.sides.iter().map(|side| (&side.name, &model.rows[side.row].terms));
        for (row, terms) in [(&self.objective, &model.leader.terms)].into_iter().chain(rows) {
            terms.iter().for_each(|&(column, value)| entries[column].push((row, value)));
        }
        let mut between_markers = false;
        let mut mark = |text: &mut String, integer: bool| {
            if std::mem::replace(&mut between_markers, integer) != integer {
                let kind = if integer { "INTORG" } else { "INTEND" };
                _ = writeln!(text, "    MARKER    'MARKER'                 '{kind}'");
            }
        };
        for ((variable, column), mut entries) in model.variables.iter().zip(&self.columns).zip(entries) {
            mark(text, variable.is_integer());
            // A column exists only through its entries.
            if entries.is_empty() {
                entries.push((&self.objective, 0.0));
            }
            entries.iter().for_each(|&(row, value)| card(text, "", column, row, Some(value)));
        }
        mark(text, false);
    }

    fn aux(&self, model: &Model, name: &str) -> String {
        let columns: Vec<_> = model.variables_of(Level::Follower).collect();
        let rows: Vec<_> =
            self.sides.iter().filter(|side| model.rows[side.row].level == Level::Follower).collect();
        let mut costs = vec![0.0; self.columns.len()];
        model.follower.terms.iter().for_each(|&(column, cost)| costs[column] = cost);
        let mut text = format!("@NUMVARS\n{}\n@NUMCONSTRS\n{}\n@VARSBEGIN\n", columns.len(), rows.len());
        for column in columns {
            _ = writeln!(text, "{} {}", self.columns[column], spell(costs[column]));
        }
        text += "@VARSEND\n@CONSTRSBEGIN\n";
        for side in rows {
            _ = writeln!(text, "{}", side.name);
        }
        // MibS would take a name such as M for a keyword.
        let suffix = if is_keyword(name) { "_model" } else { "" };
        text + &format!("@CONSTRSEND\n@NAME\n{name}{suffix}\n@MPS\n{name}.mps\n")
    }
}

/// Readers differ on an integer column's default bounds, so it gets both of its own.
fn bounds(variable: &Variable) -> Vec<(&'static str, Option<f64>)> {
    let Variable { lower, upper, .. } = *variable;
    let integer = variable.is_integer();
    if lower == upper {
        return vec![("FX", Some(lower))];
    }
    if lower.is_infinite() && upper.is_infinite() {
        return vec![("FR", None)];
    }
    let lower = if lower.is_finite() { ("LO", Some(lower)) } else { ("MI", None) };
    let upper = if upper.is_finite() { ("UP", Some(upper)) } else { ("PL", None) };
    let is_default = |bound: &(&str, Option<f64>)| matches!(bound, ("LO", Some(0.0)) | ("PL", _));
    [lower, upper].into_iter().filter(|bound| integer || !is_default(bound)).collect()
}

/// One data line. Short names land in the columns of fixed MPS.
fn card(text: &mut String, kind: &str, first: &str, second: &str, value: Option<f64>) {
    _ = match value {
        Some(value) => writeln!(text, " {kind:2} {first:8}  {second:8}  {}", spell(value)),
        None => writeln!(text, " {kind:2} {first:8}  {second}"),
    };
}

/// The shortest digits that read back as the same number.
fn spell(value: f64) -> String {
    if value == 0.0 || (1e-5..1e12).contains(&value.abs()) {
        (value + 0.0).to_string()
    } else {
        format!("{value:e}")
    }
}
