//! Sets, sums and loops mean what their flat twins do.

mod common;

use common::without_lines;
use inducible_model::{Level, Model, edit::Source, parse, read};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// With `x[1,2]` as `x_1_2`, and no params.
fn flat(text: &str) -> Model {
    let model = parse(text).unwrap_or_else(|error| panic!("{error}"));
    Model { params: Vec::new(), ..without_lines(parse(&model.to_string()).unwrap()) }
}

const HEAD: &str = "param T = 3\nset I = 1..T\nset N = {s, a, t}\nset P = {(s, 1), (t, 3)}\nparam c[I] = [3, 1, 4]\n\
                    leader\nreal x[I], y\nmin y\n";

#[test]
fn indexed_lines_are_their_flat_twins() {
    for (indexed, twin) in [
        ("sum(c[i] x[i] for i in I) <= sum(c[i] for i in I)/2", "3x_1 + x_2 + 4x_3 <= 4"),
        ("2 sum(x[i] - 1 for i in 2:T) + sum(y for i in 1..0) = 0", "2x_2 + 2x_3 = 4"),
        ("r[t]: x[t] >= x[t - 1] + t for t in I if t > 1", "r_2: x_2 - x_1 >= 2\nr_3: x_3 - x_2 >= 3"),
        ("x[i] <= 1 for all i in 1..1\nx[all] <= 2 for all in 2..2", "x_1 <= 1\nx_2 <= 2"),
        ("sum(x[i] for each (n, i) in P) <= j, \\forall j \\in 1..1", "x_1 + x_3 <= 1"),
        ("r: x[i] <= 1 for (n, i) in P if n != s", "r_t_3: x_3 <= 1"),
        ("r[i in 2..3]: x[i], y <= i", "r_2: x_2 <= 2\ny <= 2\nr_3: x_3 <= 3\ny <= 3"),
        ("sum(x[j] for j in i..T) <= i for i in {2, T}", "x_2 + x_3 <= 2\nx_3 <= 3"),
        ("sum(x[i] for n in N for i in I if (n, i) in P) <= 1", "x_1 + x_3 <= 1"),
        ("sum(x[i] for i in I if not (i == 1 or c[i] >= 4) and i not in {7}) <= 1", "x_2 <= 1"),
        ("sum(x[i] for i in I if 1 < i <= 2.5) <= 1", "x_2 <= 1"),
        ("sum(T x[T] for T in 1..2) <= T", "x_1 + 2x_2 <= 3"),
        ("sum(sum(i y for i in 4..5) + i x[i] for i in 1..2) <= 1", "x_1 + 2x_2 + 18y <= 1"),
        ("sum(\n x[i]\n for i in I\n if i != 2\n) <= k\n for k in 1..1", "x_1 + x_3 <= 1"),
        ("y <= d[t, 3] + d[s][2]\nparam d[N, 2..3] = [[1, 2], [3, 4],\n [5, 6],]", "y <= 7"),
        ("y <= g[2] + h[t, 3]\nparam g[i] = c[i] + i for i in I\nparam h[P] = [10, 20]", "y <= 23"),
        ("y <= late[2]\nparam late[i in L] = i K\nset L = 1..K\nparam K = 2", "y <= 4"),
        ("real z[i in I] in [0, c[i]] if i > 1", "real z_2 in [0, 1]\nreal z_3 in [0, 4]"),
        (
            "real z[i, j] <= j for i in I, j in I if i < j - 1\nbinary b[P]",
            "real z_1_3 <= 3\nbinary b_s_1, b_t_3",
        ),
        ("set Q = {(i, i + 1) for i in I if i < T}\nx[i] <= x[j] for i, j in Q", "x_1 <= x_2\nx_2 <= x_3"),
    ] {
        let expected = flat(&format!("leader\nreal x_1, x_2, x_3, y\nmin y\n{twin}"));
        assert_eq!(flat(&format!("{HEAD}{indexed}")), expected, "{indexed}");
    }
}

#[test]
fn a_name_in_an_index_is_a_loops_then_a_params_then_an_element() {
    let text = "set N = {a, b, 2, 5}\nparam b = 5\nleader\nreal x[N], a\nmin x[a] + 2x[b] + sum(3x[b] for b in {2}) + 4x[\"b\"]";
    let program = read(text).unwrap();
    assert_eq!(program.model().leader.terms, [(0, 1.), (1, 4.), (2, 3.), (3, 2.)]);
    assert!(program.warnings()[0].message.contains("both a param and a set's element"));
}

#[test]
fn a_family_knows_its_sets_and_labels() {
    let text = "set N = {s, a, t}\ntable Arcs[tail, head]\ntail head\ns t\n\"New York\" t\nend\n\
                leader\nreal y, d[i, j] for i in N, j in N if i != j\nmin 0";
    assert!(read(text).unwrap_err().to_string().contains("y has a loop, but no index"));
    let program = read(&(text.replace("y, ", "") + "\nfollower\nreal y, flow[Arcs, 0..1]\nmin 0")).unwrap();
    let [pairs, flow] = program.families() else { panic!() };
    let axes = |family: &inducible_model::Family| -> Vec<_> {
        let axes = family.axes().iter();
        axes.map(|axis| {
            format!("{} {:?} {}: {}", axis.set(), axis.column(), axis.title(), axis.labels().join("|"))
        })
        .collect()
    };
    assert_eq!(axes(pairs), ["N None N: s|a|t", "N None N: s|a|t"]);
    assert_eq!(axes(flow), ["Arcs Some(0) tail: s|New York", "Arcs Some(1) head: t", "0..1 None : 0|1"]);
    assert_eq!((flow.name(), flow.level(), flow.variables()), ("flow", Level::Follower, 7..11));
    assert_eq!(flow.members().nth(2), Some((9, &[1, 0, 0][..])));
    assert_eq!(program.model().variables[9].name, "flow[New_York,t,0]");
}

#[test]
fn a_generated_row_is_not_edited_and_a_sum_survives_an_edit() {
    let text = format!("{HEAD}sum(c[i] x[i] for i in I) <= 8\nx[i] <= 1 for i in I\nx[1] + y <= 2");
    let source = Source::open(&text).unwrap();
    let rows = &source.model().rows;
    assert_eq!(
        (0..5).map(|row| source.program().is_generated(row)).collect::<Vec<_>>(),
        [false, true, true, true, false]
    );
    assert_eq!((source.set_row(1, &rows[0]), source.move_row(2)), (None, None));
    let turned =
        inducible_model::Row { terms: vec![(0, 5.), (1, 1.), (2, 4.)], upper: 9., ..rows[0].clone() };
    assert_eq!(source.set_row(0, &turned).unwrap(), text.replace(") <= 8", ") + 2 x[1] <= 9"));
    assert!(source.program().is_whole_param(0));
    assert_eq!(source.set_param(0, 2.5), None);
}

#[test]
fn a_loop_past_a_limit_is_refused_even_if_it_generates_nothing() {
    for (lines, limit) in [
        ("y <= 1 for i in 1..1e12 if i < 0", "5,000,000 passes"),
        ("y <= sum(0 for j in 1..4000) for i in 1..4000", "5,000,000 passes"),
        ("real z[1..200, 1..200]", "20,000 variables"),
        ("param d[1..2000000] = 1", "1,000,000 members"),
        ("set S = {1..2000000}", "1,000,000 members"),
        (&format!("y <= 1 {}", "for i in 1..1 ".repeat(201)), "200 levels of loops"),
    ] {
        let mistakes = read(&format!("{HEAD}{lines}")).unwrap_err();
        assert!(mistakes.all().len() == 1 && mistakes.first().message.contains(limit), "{mistakes}");
    }
}

#[test]
fn a_networks_balance_rows_take_no_more_passes_than_it_has_arcs() {
    // Each sum would otherwise take 4000 × 4000 passes, which is past the limit.
    let text = "set N = 1..4000\nset A = {(i, i + 1) for i in 1..3999}\nleader\nreal f[A]\nmin 0\n\
                sum(f[i, j] for (i, j) in A if j == n) = sum(f[n, j] for j in N if (n, j) in A) for n in N";
    assert_eq!(parse(text).unwrap().rows[7].terms, [(6, 1.), (7, -1.)]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_seeded_network_equals_its_flat_twin(
        arcs in prop::collection::btree_map((0..10_usize, 0..10_usize), 1..400_u32, 1..30),
        separator in prop::sample::select(&["\t", ",", ";", "  ", ", "][..]),
        least in 0..400_u32,
    ) {
        let cost = |cents: u32| f64::from(cents) / 100.;
        let table: String = arcs.iter().map(|((i, j), &cents)| format!("n{i}{separator}n{j}{separator}{}\n", cost(cents))).collect();
        let nodes: Vec<_> = (0..10).map(|node| format!("n{node}")).collect();
        let indexed = format!(
            "set N = {{{}}}\ntable A[from, to]\nfrom{separator}to{separator}cost\n{table}end\nleader\nbinary cut[A]\n\
             max sum(cost[i, j] f[i, j] for (i, j) in A if cost[i, j] >= {})\nfollower\nreal f[A]\nmin 0\n\
             sum(f[i, j] for (i, j) in A if j == n and i != j) - sum(f[n, j] for j in N if (n, j) in A) = 0 for n in N\n\
             open[i, j]: f[i, j] <= cost[i, j] (1 - cut[i, j]) for (i, j) in A",
            nodes.join(", "), cost(least),
        );

        let each = |write: &dyn Fn(usize, usize, String, f64) -> String| -> String {
            arcs.iter().map(|(&(i, j), &cents)| write(i, j, format!("n{i}_n{j}"), cost(cents))).collect()
        };
        let only = |holds: bool, text: String| if holds { text } else { String::new() };
        let balance = |n| each(&|i, j, arc, _| only(j == n && i != j, format!(" + f_{arc}")) + &only(i == n, format!(" - f_{arc}")));
        let twin = format!(
            "leader\nbinary{}\nmax 0{}\nfollower\nreal{}\nmin 0\n{}{}",
            each(&|_, _, arc, _| format!(" cut_{arc}")),
            each(&|_, _, arc, value| only(value >= cost(least), format!(" + {value} f_{arc}"))),
            each(&|_, _, arc, _| format!(" f_{arc}")),
            (0..10).map(|n| format!("0{} = 0\n", balance(n))).collect::<String>(),
            each(&|_, _, arc, value| format!("open_{arc}: f_{arc} + {value} cut_{arc} <= {value}\n")),
        );
        prop_assert_eq!(flat(&indexed), flat(&twin));
    }
}
