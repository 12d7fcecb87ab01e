//! The recipes' ranges are the paper's. The samples hold each seed to its model for good.

use inducible_model::{Kind, Level, Model, Sense, generate, parse};

/// Everything that decides the answer, apart from how it is printed.
fn substance(model: &Model) -> impl PartialEq + std::fmt::Debug + use<> {
    let variables: Vec<_> =
        model.variables.iter().map(|v| (v.name.clone(), v.level, v.kind, v.lower, v.upper)).collect();
    let rows: Vec<_> =
        model.rows.iter().map(|r| (r.name.clone(), r.level, r.terms.clone(), r.lower, r.upper)).collect();
    (variables, rows, [&model.leader, &model.follower].map(|o| (o.sense, o.terms.clone(), o.constant)))
}

#[test]
fn a_seed_keeps_its_model() {
    for (model, sample) in [
        (generate::random(10, 1), include_str!("samples/random-10-seed-1.blp")),
        (generate::random(5, u64::MAX), include_str!("samples/random-5-last-seed.blp")),
        (generate::supply_chain(3, 2, 1), include_str!("samples/supply-chain-3-2-seed-1.blp")),
    ] {
        assert_eq!(substance(&model.unwrap()), substance(&parse(sample).unwrap()));
    }
}

#[test]
fn the_indexed_supply_chain_is_the_flat_one() {
    // `X[2,3]` and `X2_3` are the same variable. The rows come in another order.
    let plain = |name: &str| name.replace(['[', ']'], "").replace(',', "_");
    for (plants, products, seed) in [(2, 1, 1), (3, 2, 1), (6, 6, 8), (9, 2, 5), (12, 12, 2)] {
        let flat = generate::supply_chain(plants, products, seed).unwrap();
        let mut indexed = parse(&generate::indexed_supply_chain(plants, products, seed).unwrap()).unwrap();
        indexed.variables.iter_mut().for_each(|variable| variable.name = plain(&variable.name));
        indexed.rows.iter_mut().for_each(|row| row.name = row.name.as_deref().map(plain));
        indexed.rows.sort_by_key(|row| flat.rows.iter().position(|twin| twin.name == row.name));
        assert_eq!(substance(&indexed), substance(&flat));
    }
}

/// Asserts that the values lie between `low` and `high`, and come within a tenth of both ends.
#[track_caller]
fn assert_spans(values: impl Iterator<Item = f64>, low: f64, high: f64) {
    let (least, most) =
        values.fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)));
    let near = (high - low) / 10.0;
    assert!((low..low + near).contains(&least) && (high - near..=high).contains(&most), "{least} to {most}");
}

#[test]
fn random_follows_the_recipe() {
    let model = generate::random(400, 3).unwrap();
    for (level, least) in [(Level::Leader, 30.0), (Level::Follower, 10.0)] {
        let variables: Vec<_> = model.variables_of(level).map(|index| &model.variables[index]).collect();
        let reals =
            variables.iter().filter(|v| (v.kind, v.lower, v.upper) == (Kind::Real, 0.0, 10.0)).count();
        let binaries = variables.iter().filter(|v| v.kind == Kind::Binary).count();
        assert!(reals + binaries == 200 && (75..125).contains(&reals));
        let rows: Vec<_> = model.rows.iter().filter(|row| row.level == level).collect();
        assert!(rows.len() == 80 && rows.iter().all(|row| row.terms.len() > 390 && row.lower.is_infinite()));
        assert_spans(rows.iter().flat_map(|row| &row.terms).map(|term| term.1), 0.0, 10.0);
        assert_spans(rows.iter().map(|row| row.upper), least, least + 100.0);
    }
    for objective in [&model.leader, &model.follower] {
        assert_spans(objective.terms.iter().map(|term| term.1), -50.0, 50.0);
    }
    assert_eq!((model.leader.sense, model.follower.sense), (Sense::Minimize, Sense::Maximize));
    assert_ne!(model.rows, generate::random(400, 4).unwrap().rows);
}

#[test]
fn supply_chain_follows_the_recipe() {
    let model = generate::supply_chain(60, 10, 3).unwrap();
    let named = |prefix: &'static str| {
        let model = &model;
        move |term: &&(usize, f64)| model.variables[term.0].name.starts_with(prefix)
    };
    let rows = |prefix: &'static str| {
        model.rows.iter().filter(move |row| row.name.as_ref().unwrap().starts_with(prefix))
    };
    assert_spans(model.leader.terms.iter().filter(named("Y")).map(|term| term.1), 100.0, 400.0);
    assert_spans(model.leader.terms.iter().filter(named("Cap")).map(|term| term.1), 0.4, 1.0);
    assert_spans(model.follower.terms.iter().filter(named("Z")).map(|term| term.1), 4.0, 46.0);
    assert_spans(model.variables.iter().filter(|v| v.name.starts_with("Cap")).map(|v| v.upper), 100.0, 450.0);
    assert_spans(rows("load").flat_map(|row| &row.terms).filter(named("X")).map(|term| term.1), 28.0, 72.0);
    assert_eq!(
        rows("demand").filter(|row| row.terms.len() >= 2 && (row.lower, row.upper) == (1.0, 1.0)).count(),
        10
    );
    assert_eq!(rows("line").count() * 2, model.variables_of(Level::Follower).count());
    // The firm pays for capacity less load, so its cost of a share is −p times that share's load.
    let cost = |index| model.leader.terms.iter().find(|term| term.0 == index).unwrap().1;
    for row in rows("load") {
        let (capacity, shares) = row.terms.split_first().unwrap();
        assert!(shares.iter().all(|&(share, load)| (cost(share) + cost(capacity.0) * load).abs() < 1e-9));
    }
}

#[test]
fn the_smallest_and_largest_sizes_are_valid_text() {
    for model in [generate::random(2, 0), generate::supply_chain(2, 1, 0), generate::supply_chain(80, 80, 0)]
    {
        let model = model.unwrap();
        assert_eq!(substance(&parse(&model.to_string()).unwrap()), substance(&model));
    }
    assert!(generate::random(1000, 0).unwrap().to_string().len() < inducible_model::limits::TEXT_BYTES);
}

#[test]
fn sizes_out_of_range_are_refused() {
    let message = generate::random(1001, 0).unwrap_err().to_string();
    assert_eq!(message, "the number of variables must be from 2 to 1000, not 1001");
    assert!(generate::random(1, 0).is_err());
    assert!(generate::supply_chain(1, 5, 0).is_err() && generate::supply_chain(5, 0, 0).is_err());
}
