//! Readings, several followers and prices.

use inducible_model::{Level, Model, Program, Reading, Sense, edit::Source, read};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn a_line_sets_the_reading_and_the_caller_overrides_it() {
    let text = "param a = 1\nPessimistic\nleader\nmin a";
    assert_eq!(read(text).unwrap().reading(), Reading::Pessimistic);
    assert_eq!(read(text).unwrap().with_reading(Reading::Optimistic).reading(), Reading::Optimistic);
    assert_eq!(read("leader\nmin 0").unwrap().reading(), Reading::Optimistic);
    assert!(Source::read(text).is_err());
    assert_eq!(Source::open(text).unwrap().set_param(0, 2.0).unwrap(), text.replace("= 1", "= 2"));
}

#[test]
fn named_followers_are_one_with_the_summed_objective() {
    let text = "leader\nreal x\nmin x\nfollower north\nreal y\nmax 2y + x\ny <= x\nfollower south:\nreal z\nmin 3z + 1\nz >= 1\nfollower north\ny <= 4";
    let program = read(text).unwrap();
    let [north, south] = program.followers() else { panic!() };
    assert_eq!((north.name(), north.variables(), north.rows()), ("north", &[1][..], &[0, 2][..]));
    assert_eq!((south.name(), south.variables(), south.rows()), ("south", &[2][..], &[1][..]));
    assert_eq!([north, south].map(|follower| follower.value(&[1., 2., 3.])), [5., 10.]);
    let summed = &program.model().follower;
    assert_eq!((summed.sense, summed.value(&[1., 2., 3.])), (Sense::Minimize, 5.));
    let alike = read(&text.replace("min 3z", "max 3z")).unwrap().model().follower.clone();
    assert_eq!((alike.sense, alike.value(&[1., 2., 3.])), (Sense::Maximize, 15.));
}

#[test]
fn a_price_may_take_its_bound_from_a_row_of_its_own_level_only() {
    let text = |leader, follower| {
        format!("leader\ninteger p\nmax p y\np <= 3\n{leader}\nfollower\nreal y\nmax y\n{follower}")
    };
    assert!(read(&text("", "2y <= 5")).is_ok());
    assert!(read(&text("2y <= 5", "")).unwrap_err().first().message.contains("y lacks one"));
}

fn is_feasible(model: &Model, point: &[f64]) -> bool {
    model.rows.iter().all(|row| (row.lower..=row.upper).contains(&row.activity(point)))
        && model
            .variables
            .iter()
            .zip(point)
            .all(|(variable, value)| (variable.lower..=variable.upper).contains(value))
}

/// No other value of the hidden variables fits the same visible ones.
fn is_only_completion(program: &Program, point: &[f64]) -> bool {
    let (model, hidden) = (program.model(), program.visible_variables()..point.len());
    let digits: Vec<_> = hidden.clone().filter(|&index| model.variables[index].is_integer()).collect();
    let digit_rows = || model.rows[program.visible_rows()..].iter().filter(|row| row.lower == row.upper);
    let fitting = (0..1_u32 << digits.len()).filter(|bits| {
        let mut other = point.to_vec();
        digits.iter().enumerate().for_each(|(place, &digit)| other[digit] = f64::from(bits >> place & 1));
        digit_rows().all(|row| row.activity(&other) == row.lower)
    });
    fitting.count() == 1
        && hidden.flat_map(|index| [(index, -0.125), (index, 0.125)]).all(|(index, change)| {
            let mut other = point.to_vec();
            other[index] += change;
            !is_feasible(model, &other)
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn prices_are_linearised_exactly(
        ranges in prop::array::uniform2((-4..3_i32, 0..7_i32)),
        kinds in prop::sample::select(&[["integer", "real"], ["real", "integer"], ["integer", "integer"]][..]),
    ) {
        let [p, y] = [0, 1].map(|at| format!("{} {} in [{}, {}]", kinds[at], ["p", "y"][at], ranges[at].0, ranges[at].0 + ranges[at].1));
        let program = read(&format!("leader\n{p}\nmax (p - 3)(y + 1)/2\nfollower\n{y}\nmin 5y - 2 y*p")).unwrap();
        let model = program.model();
        prop_assert_eq!((program.visible_variables(), program.visible_rows()), (2, 0));
        let product = program.products(Level::Follower)[0];
        prop_assert_eq!((product.leader, product.follower, product.coefficient), (0, 1, -2.));
        prop_assert_eq!(&program.linear_part(Level::Leader).terms, &[(0, 0.5), (1, -1.5)]);
        let values = |at: usize| {
            let halves = (0..=2 * ranges[at].1).step_by(if kinds[at] == "real" { 1 } else { 2 });
            halves.map(move |half| f64::from(ranges[at].0) + f64::from(half) / 2.)
        };
        for (p, y) in values(0).flat_map(|p| values(1).map(move |y| (p, y))) {
            let point = program.complete(&[p, y]);
            prop_assert!(is_feasible(model, &point) && is_only_completion(&program, &point), "{point:?}");
            prop_assert_eq!(model.leader.value(&point), (p - 3.) * (y + 1.) / 2.);
            prop_assert_eq!(model.follower.value(&point), 5. * y - 2. * p * y);
        }
    }
}
