//! Prices times real quantities, against the oracle at each pair of prices.

use fastrand::Rng;
use inducible_model::{Reading, parse, read};
use inducible_solver::{Certainty, Method, Proving, Settings, Status, solve_program};

use crate::oracle::Oracle;
use crate::sweep::seeds;
use crate::{check_verdict, verdict};

/// A market in which the leader maximises, but for the declaration of its prices p and q.
fn market(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut pick = |range| rng.i32(range);
    let (link, rival) =
        (["", "+ x", "- x", "+ p"][seed as usize % 4], ["real", "integer"][seed as usize / 4 % 2]);
    let coupling = if pick(0..=3) == 0 { format!("a - z <= {}", pick(0..=4)) } else { String::new() };
    let leader =
        format!("real x in [0, 2]; max p*a + q*b - {} a - {} x; {coupling}", pick(0..=3), pick(0..=3));
    let quantities = format!("real a in [{}, {}]; real b in [0, {}]", pick(-2..=1), pick(3..=8), pick(2..=8));
    let cost = format!("p*a + q*b + {} z - {} b", pick(1..=7), pick(0..=2));
    let demand =
        format!("{} a + {} b + {} z {link} >= {}", pick(1..=3), pick(1..=3), pick(1..=2), pick(4..=12));
    let capacity = format!("a + {} b <= {}", pick(1..=2), pick(5..=14));
    format!("{leader}\nfollower; {quantities}; {rival} z in [0, 3]; min {cost}; {demand}; {capacity}")
}

fn by_enumeration(market: &str, reading: Reading) -> Option<(Status, Option<f64>)> {
    let mut best = (Status::Infeasible, None);
    for (p, q) in (1..=6).flat_map(|p| (0..=2).map(move |q| (p, q))) {
        let model =
            parse(&format!("param p = {p}\nparam q = {q}\nleader\n{market}").replace(';', "\n")).unwrap();
        let here = verdict(&Oracle::new(&model).answer_in(reading))?;
        if here.1 > best.1 || (here.1 == best.1 && here.0 == Status::Optimal) {
            best = here;
        }
    }
    Some(best)
}

#[test]
fn every_method_agrees_with_trying_each_price() {
    for seed in seeds(16) {
        let market = market(seed);
        let text = format!("leader; integer p in [1, 6]; integer q in [0, 2]; {market}");
        for reading in [Reading::Optimistic, Reading::Pessimistic] {
            let expected = by_enumeration(&market, reading).expect("the market is bounded");
            let program = read(&text.replace(';', "\n")).unwrap().with_reading(reading);
            for (method, proving) in [
                (Method::Paper, Proving::Deferred),
                (Method::OneTree, Proving::Deferred),
                (Method::Auto, Proving::Auto),
            ] {
                let mut settings = Settings::default();
                (settings.method, settings.proving) = (method, proving);
                let outcome = solve_program(&program, &settings);
                assert_eq!(
                    check_verdict(&outcome, expected, 1e-6),
                    Ok(()),
                    "{method:?}, {reading:?}\n{text}"
                );
                assert!(
                    proving == Proving::Deferred || outcome.certainty == Some(Certainty::Proved),
                    "{text}"
                );
            }
        }
    }
}
