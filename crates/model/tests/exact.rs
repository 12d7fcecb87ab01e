//! Numbers are kept as they were typed.

use inducible_model::{Program, Reading, exact::Interval, parse, read};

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
fn a_text_keeps_the_numbers_that_no_double_is() {
    let text = "param big = 9007199254740993\nleader\nreal x, y in [0.3333333333333333, 1/3]\n\
                min 0x + (1 + 1e-30)y + big\n1/10007 x + 0.1*3 y >= big - 1e-20\nx + 1e-40 y - 1e-41 y <= 1e16 + 1";
    let program = read(text).unwrap();
    let numbers = program.exact();
    let terms = |terms: &[(usize, dashu_ratio::RBig)]| {
        terms.iter().map(|(at, number)| format!("{at}:{number}")).collect::<Vec<_>>()
    };
    let power = |exponent| format!("1{}", "0".repeat(exponent));
    assert_eq!(ends(&numbers.variables[1]), [format!("3333333333333333/{}", power(16)), "1/3".into()]);
    assert_eq!(terms(&numbers.leader.terms), [format!("1:{}1/{}", power(29), power(30))]);
    assert_eq!(numbers.leader.constant.to_string(), "9007199254740993");
    assert_eq!(terms(&numbers.rows[0].terms), ["0:1/10007", "1:3/10"]);
    assert_eq!(ends(&numbers.rows[0].sides)[0], format!("9007199254740992{}/{}", "9".repeat(20), power(20)));
    assert_eq!(terms(&numbers.rows[1].terms)[1], format!("1:9/{}", power(41)));
    assert_eq!(ends(&numbers.rows[1].sides)[1], "10000000000000001");
    assert_eq!(program.model().leader.terms, [(1, 1.0)]);
}

#[test]
fn a_number_that_outgrows_the_limit_is_rounded_with_a_warning() {
    let squares: String = (1..=20).map(|n| format!("param a{n} = a{0} a{0}\n", n - 1)).collect();
    let program = read(&format!("param a0 = 1.000001\n{squares}leader\nmin a20")).unwrap();
    assert!((program.model().leader.constant - 1.000001_f64.powi(1 << 20)).abs() < 1e-8);
    assert!(program.warnings()[0].message.contains("600 digits"));
}

#[test]
fn a_reading_has_one_name_everywhere() {
    assert_eq!(serde_json::to_string(&Reading::Pessimistic).unwrap(), "\"pessimistic\"");
    assert_eq!(Reading::from_name("pessimistic"), Some(Reading::Pessimistic));
    assert_eq!(Program::default().with_reading(Reading::Pessimistic).reading().name(), "pessimistic");
}
