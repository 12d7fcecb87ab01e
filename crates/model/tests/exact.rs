//! Numbers are kept as they were typed.

use inducible_model::{Program, Reading, exact::Interval, parse};

fn ends(interval: &Interval) -> [String; 2] {
    [&interval.lower, &interval.upper].map(|end| end.as_ref().map_or("none".into(), |end| end.to_string()))
}

#[test]
fn a_double_stands_for_its_simple_fraction_or_its_shortest_decimal() {
    let model = parse("leader\nreal x in [-2.5, inf]\nmin x/3 + 1e20\n0.1x <= 0.123456789").unwrap();
    let numbers = Program::from(model).exact();
    assert_eq!(ends(&numbers.variables[0]), ["-5/2", "none"]);
    assert_eq!(ends(&numbers.rows[0].sides), ["none", "123456789/1000000000"]);
    assert_eq!(numbers.rows[0].terms[0].1.to_string(), "1/10");
    assert_eq!(numbers.leader.terms[0].1.to_string(), "1/3");
    assert_eq!(numbers.leader.constant.to_string(), "100000000000000000000");
}

#[test]
fn a_reading_has_one_name_everywhere() {
    assert_eq!(serde_json::to_string(&Reading::Pessimistic).unwrap(), "\"pessimistic\"");
    assert_eq!(Reading::from_name("pessimistic"), Some(Reading::Pessimistic));
    assert_eq!(Program::default().with_reading(Reading::Pessimistic).reading().name(), "pessimistic");
}
