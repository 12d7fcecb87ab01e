//! Seeded random models. Small whole numbers make ties, shared corners and isolated points common.

use fastrand::Rng;
use inducible_model::{Level, Model, Program, Reading, Terms, parse, read};
use inducible_solver::{Outcome, Settings, solve, solve_program};

/// Whether each of the leader's and the follower's variables is integer.
pub fn random(random: &mut Rng, leader: &[bool], follower: &[bool]) -> String {
    let flat = leader.len() <= 1 && follower.len() <= 1;
    let (mut blocks, mut names, mut inside) = ([String::new(), String::new()], Vec::new(), Vec::new());
    for (level, kinds) in [leader, follower].into_iter().enumerate() {
        for (number, &integer) in kinds.iter().enumerate() {
            let name = format!("{}{number}", ["x", "y"][level]);
            let lower = if random.bool() { 0 } else { random.i32(-6..3) };
            let least_span = i32::from(random.u8(..20) > 0);
            let upper = lower + random.i32(least_span..if flat || !integer { 10 } else { 4 });
            // The oracle enumerates integers, unless the follower has just one variable.
            let endless = |random: &mut Rng, odds: u8| (flat || !integer) && random.u8(..odds) == 0;
            let from = if endless(random, 8) { "-inf".to_owned() } else { lower.to_string() };
            let to = if endless(random, 3) { "inf".to_owned() } else { upper.to_string() };
            blocks[level] +=
                &format!("  {} {name} in [{from}, {to}]\n", if integer { "integer" } else { "real" });
            names.push(name);
            inside.push(random.i32(lower..=upper));
        }
    }
    let sum = |random: &mut Rng, largest: i32| {
        let coefficients: Vec<i32> = names.iter().map(|_| random.i32(-largest..=largest)).collect();
        let terms: Vec<String> =
            coefficients.iter().zip(&names).map(|(a, name)| format!("({a})*{name}")).collect();
        (terms.join(" + "), coefficients.iter().zip(&inside).map(|(a, value)| a * value).sum::<i32>())
    };
    for (level, block) in blocks.iter_mut().enumerate() {
        *block +=
            &format!("  {} {} + 1\n", if random.bool() { "minimize" } else { "maximize" }, sum(random, 3).0);
        for _ in 0..[random.usize(..4).saturating_sub(1), random.usize(..5)][level] {
            let (terms, value) = sum(random, 5);
            let (below, above) = (value - random.i32(0..4), value + random.i32(-1..12));
            *block += &match random.u8(..12) {
                0 => format!("  {terms} = {value}\n"),
                1 | 2 => format!("  {below} <= {terms} <= {}\n", value + random.i32(0..4)),
                _ => format!("  {terms} <= {above}\n"),
            };
        }
    }
    format!("leader\n{}follower\n{}", blocks[0], blocks[1])
}

/// A model with other units and origins: each variable is `origin + unit · plain`.
pub struct Disguised {
    pub model: Model,
    origins: Vec<f64>,
    units: Vec<f64>,
    /// The factors on the leader's and the follower's objective.
    pub weights: [f64; 2],
}

impl Disguised {
    pub fn not(model: &Model) -> Disguised {
        let count = model.variables.len();
        Disguised {
            model: model.clone(),
            origins: vec![0.0; count],
            units: vec![1.0; count],
            weights: [1.0; 2],
        }
    }

    pub fn random(random: &mut Rng, plain: &Model) -> Disguised {
        let Disguised { mut model, mut origins, mut units, mut weights } = Disguised::not(plain);
        let power = |random: &mut Rng| 10f64.powi(random.i32(-6..=6));
        for (index, variable) in model.variables.iter_mut().enumerate() {
            units[index] = if variable.is_integer() { 1.0 } else { power(random) };
            origins[index] = units[index] * [0.0, 0.0, -40.0, 1000.0][random.usize(..4)];
            [variable.lower, variable.upper] =
                [variable.lower, variable.upper].map(|bound| origins[index] + units[index] * bound);
        }
        // Rewrites a sum times a factor, and returns the constant by which it now exceeds that.
        let rewrite = |terms: &mut Terms, factor: f64| {
            terms.iter_mut().for_each(|(index, value)| *value *= factor / units[*index]);
            terms.iter().map(|&(index, value)| value * origins[index]).sum::<f64>()
        };
        for row in &mut model.rows {
            let factor = power(random);
            let shift = rewrite(&mut row.terms, factor);
            [row.lower, row.upper] = [row.lower, row.upper].map(|side| side * factor + shift);
        }
        for (objective, weight) in [&mut model.leader, &mut model.follower].into_iter().zip(&mut weights) {
            *weight = power(random);
            objective.constant = objective.constant * *weight - rewrite(&mut objective.terms, *weight);
        }
        Disguised { model, origins, units, weights }
    }

    pub fn to_plain(&self, variable: Option<usize>, value: f64) -> f64 {
        variable.map_or(value, |index| (value - self.origins[index]) / self.units[index])
    }

    pub fn disguise(&self, variable: usize, value: f64) -> f64 {
        self.origins[variable] + self.units[variable] * value
    }
}

/// The lessons and the models with known answers, each with its name. Only a long run takes every classroom model.
pub fn corpus() -> Vec<(String, Program)> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut models = Vec::new();
    for folder in ["web/examples", "tests/models/edges", "tests/models/literature", "tests/models/typed"] {
        for path in std::fs::read_dir(root.join(folder)).unwrap().map(|entry| entry.unwrap().path()) {
            if path.extension().is_some_and(|extension| extension == "blp") {
                let text = inducible_model::decode(&std::fs::read(&path).unwrap()).unwrap();
                let name = path.file_stem().unwrap().to_string_lossy().into_owned();
                models.push((name, read(&text).unwrap()));
            }
        }
    }
    models.sort_by(|a, b| a.0.cmp(&b.0));
    let stride = if std::env::var("PLOT_SEEDS").is_ok() { 1 } else { 15 };
    for line in
        std::fs::read_to_string(root.join("tests/models/classroom.jsonl")).unwrap().lines().step_by(stride)
    {
        let entry: serde_json::Value = serde_json::from_str(line).unwrap();
        models.push((
            entry["name"].as_str().unwrap().to_owned(),
            read(entry["model"].as_str().unwrap()).unwrap(),
        ));
    }
    models
}

pub fn solved(text: &str) -> (Model, Outcome) {
    let model = parse(text).unwrap();
    let outcome = solve(&model, &Settings::default());
    (model, outcome)
}

/// Makes the follower indifferent to one of its variables, and asks for the reading in which that matters.
pub fn with_ties(random: &mut Rng, model: &mut Model) -> Reading {
    let idle = random.choice(model.variables_of(Level::Follower).collect::<Vec<_>>());
    model.follower.terms.retain(|term| Some(term.0) != idle || random.u8(..5) == 0);
    Reading::Pessimistic
}

pub fn solved_program(text: &str) -> (Program, Outcome) {
    let program = read(text).unwrap();
    let outcome = solve_program(&program, &Settings::default());
    (program, outcome)
}
