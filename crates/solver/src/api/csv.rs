//! The solution and the iterations, for a spreadsheet.

use inducible_model::{Level, Program};

use crate::api::outcome::Outcome;

impl Outcome {
    /// A line for each declared variable: its name, level and value. Named followers add the column `follower`, and
    /// indexed variables the columns `family`, `index 1`, …. With no point, there are only the headings.
    pub fn solution_csv(&self, program: &Program) -> String {
        let variables = &program.model().variables[..program.visible_variables()];
        let mut headings = ["variable", "level", "value"].map(String::from).to_vec();
        let mut lines: Vec<_> = (variables.iter().zip(self.values.iter().flatten()))
            .map(|(variable, &value)| {
                let level = if variable.level == Level::Leader { "leader" } else { "follower" };
                vec![variable.name.clone(), level.to_owned(), number(Some(value))]
            })
            .collect();
        let mut fill = |variable: usize, column: usize, cells: Vec<String>| {
            if let Some(line) = lines.get_mut(variable) {
                line.resize(column, String::new());
                line.extend(cells);
            }
        };
        for follower in program.followers() {
            follower
                .variables()
                .iter()
                .for_each(|&at| fill(at, headings.len(), vec![follower.name().to_owned()]));
        }
        headings.extend(program.followers().first().map(|_| "follower".to_owned()));
        for family in program.families() {
            for (variable, positions) in family.members() {
                let labels = family.axes().iter().zip(positions).map(|(axis, &at)| axis.labels()[at].clone());
                fill(
                    variable,
                    headings.len(),
                    [family.name().to_owned()].into_iter().chain(labels).collect(),
                );
            }
        }
        if let Some(indices) = program.families().iter().map(|family| family.axes().len()).max() {
            headings.push("family".to_owned());
            headings.extend((1..=indices).map(|index| format!("index {index}")));
        }
        table(headings, lines)
    }

    /// A line for each iteration, with the keys of the JSON result. A cell is empty where its step did not run.
    pub fn iterations_csv(&self, program: &Program) -> String {
        let variables = &program.model().variables[..program.visible_variables()];
        let replying: Vec<_> =
            (0..variables.len()).filter(|&at| variables[at].level == Level::Follower).collect();
        let mut headings = ["iteration", "bound", "accepted", "best", "cut"].map(String::from).to_vec();
        headings.extend(variables.iter().map(|variable| format!("master {}", variable.name)));
        headings.extend(replying.iter().map(|&at| format!("reply {}", variables[at].name)));
        let lines = self.iterations.iter().enumerate().map(|(count, step)| {
            let accepted = step.accepted.map_or(String::new(), |accepted| accepted.to_string());
            let cut = step.cut.as_ref().map_or(String::new(), |cut| cut.text.clone());
            let mut line = vec![count.to_string(), number(step.bound), accepted, number(step.best), cut];
            line.extend((0..variables.len()).map(|at| number(step.master.as_ref().map(|point| point[at]))));
            line.extend(replying.iter().map(|&at| number(step.reply.as_ref().map(|point| point[at]))));
            line
        });
        table(headings, lines.collect())
    }
}

fn number(value: Option<f64>) -> String {
    value.filter(|value| value.is_finite()).map_or(String::new(), |value| (value + 0.0).to_string())
}

fn table(headings: Vec<String>, lines: Vec<Vec<String>>) -> String {
    let (width, mut text) = (headings.len(), String::new());
    for mut line in [headings].into_iter().chain(lines) {
        line.resize(width, String::new());
        text += &line.iter().map(|words| cell(words)).collect::<Vec<_>>().join(",");
        text.push('\n');
    }
    text
}

/// An apostrophe keeps a spreadsheet from running what looks like a formula. Some split at semicolons too.
fn cell(words: &str) -> String {
    let is_number = words.parse::<f64>().is_ok_and(f64::is_finite);
    let mut text = String::new();
    for part in words.replace(char::is_control, " ").split_inclusive(';') {
        if !is_number
            && part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        {
            text.push('\'');
        }
        text += part;
    }
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
