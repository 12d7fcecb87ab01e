//! What people type from habit, and what released texts with the same words still mean.

mod common;

use common::without_lines;
use inducible_model::{Model, parse, read};

fn model(lines: &str) -> Model {
    without_lines(parse(&format!("leader\n{lines}")).unwrap_or_else(|error| panic!("{lines}: {error}")))
}

#[test]
fn a_habit_means_what_the_plain_text_does() {
    for (habit, plain) in [
        (
            "int a b\nBIN c\nbool d\nboolean: e\ncontinuous f\nmin 0",
            "integer a, b\nbinary c, d, e\nreal f\nmin 0",
        ),
        (
            "real x >= -5\nint y <= 3\nreal z >= 1, <= 2\nmin 0",
            "real x in [-5, inf]\ninteger y in [0, 3]\nreal z in [1, 2]\nmin 0",
        ),
        (
            "real x, y free\nfree z\nint n free\nmin 0",
            "real x, y, z in [-inf, inf]\ninteger n in [-inf, inf]\nmin 0",
        ),
        ("real x, y\nmin F = x\nst\nx, y >= 2\nst x <= y", "real x, y\nmin x\nx >= 2\ny >= 2\nx <= y"),
        ("real x, y\nmax obj: x\nfollower\nmin f(x, y) = y", "real x, y\nmax x\nfollower\nmin y"),
        (
            "real x_{1}, y_{1,2}\n\\max 2 \\cdot x_1\n1 \\le x_{1} \\leq 2\ny_1_2 \\ge 1",
            "real x_1, y_1_2\nmax 2x_1\n1 <= x_1 <= 2\ny_1_2 >= 1",
        ),
        ("real x\nmin x\n(c1) -x <= 0\n(2a) x <= 4", "real x\nmin x\nc1: -x <= 0\nx <= 4"),
        ("real x\nmin x\n(1) -x <= 0\n(2) x <= 4\n(4) 3x <= 4", "real x\nmin x\n-x <= 0\nx <= 4\n3x <= 4"),
        ("real x\nmin x\n7. x <= 4\nx <= 5\n8) x <= 6", "real x\nmin x\nx <= 4\nx <= 5\nx <= 6"),
        (
            "real x\nmin x\n(1) - x <= 0\nfollower\n(1) x <= 4\n(2) x <= 5",
            "real x\nmin x\n-x <= 0\nfollower\nx <= 4\nx <= 5",
        ),
        ("real x, y\nmin (x\n + y\n)", "real x, y\nmin x + y"),
        ("real x\nmin x\noptimistic", "real x\nmin x"),
    ] {
        assert_eq!(model(habit), model(plain), "{habit}");
        assert_eq!(read(&format!("leader\n{habit}")).unwrap().warnings(), [], "{habit}");
    }
}

#[test]
fn the_new_words_are_still_names_where_a_released_text_has_them() {
    // W is a param or a variable, in every place where the word could be taken for a keyword.
    let texts = [
        "real x, y\nmin W x + W(y + 1)\nW x <= 3\nW x = y\nW (x + y) >= W\nW -x <= 2 W\n(W) x <= 4\nW: x <= 9\nparam W = 2",
        "param W = 2\nparam i = 3\nparam k = 4 W i in [0, 99]\nreal x\nmin x W i\nx <= 2 W i\nW i = 6x",
        "real W, x\nparam k = 2\nmin W\nW k <= x\nW = 3\nW k = 1\nW + x >= 1\nx <= 2 W\nx <= k W",
        "real x, W, i in [0, 1]\nmin x + W",
        "binary W x\nmin x + W",
    ];
    let words = "set sum for forall all each if and or not table end int bin bool boolean continuous free st optimistic pessimistic Set FOR";
    for (word, text) in words.split(' ').flat_map(|word| texts.map(|text| (word, text))) {
        let expected = format!("{:?}", model(&text.replace('W', "ordinary"))).replace("ordinary", word);
        assert_eq!(format!("{:?}", model(&text.replace('W', word))), expected, "{word} in {text}");
    }
    assert_eq!(model("real x for i in [0, 1]\nmin 0"), model("real x, for, i in [0, 1]\nmin 0"));
    assert_eq!(model("real x\nmin x\nint: x <= 1\nst: x <= 2").rows[1].name.as_deref(), Some("st"));
}

#[test]
fn a_word_can_be_a_name_and_a_keyword_in_one_text() {
    let text =
        "param sum = 2\nparam set = 1\nset I = 1..sum\nint int[I]\nmin sum(sum int[i] for i in I) + sum(set)";
    let objective = model(text).leader;
    assert_eq!((objective.terms, objective.constant), (vec![(0, 2.0), (1, 2.0)], 2.0));
}

/// The line of a text's one warning, and the text after its fix.
fn fixed(text: &str) -> (usize, String) {
    let program = read(text).unwrap();
    let [warning] = program.warnings() else { panic!("{:?}", program.warnings()) };
    let mended = warning.fix.as_ref().unwrap().apply(text).unwrap();
    assert_eq!(read(&mended).unwrap().warnings(), []);
    (warning.line, mended)
}

#[test]
fn a_row_that_cannot_lower_a_bound_warns_and_its_fix_does() {
    for (declared, rows, mended) in [
        ("real x # a\n", "x >= -5", "real x >= -5 # a\n"),
        ("int a, x, b <= 9;\n", "-2x <= 3", "int a <= 9;\n  int x >= -1.5 <= 9;\n  int b <= 9;\n"),
        ("real x\n", "-1 <= x <= 1", "real x >= -1\n"),
        ("real x\n", "x <= -1", "real x free\n"),
        ("real x\n", "x >= -inf", "real x free\n"),
        ("real x[1..2]\n", "x[i] >= -i for i in 1..2", "real x[1..2] free\n"),
    ] {
        let text = |declared| format!("leader\n  {declared}  min 0\n  {rows}");
        assert_eq!(fixed(&text(declared)), (4, text(mended)));
    }
    // The row is the leader's, and must not become a constraint of the follower's.
    assert!(fixed("leader\nmin y\ny >= -5\nfollower\nreal y\nmin y").1.contains("real y free"));
    for quiet in [
        "real x in [0, 9]\nx >= -5",
        "real x\nx >= 0",
        "real x, y\nx - y >= -5",
        "real x\nx <= 5",
        "binary x\nx >= -1",
    ] {
        assert_eq!(read(&format!("leader\nmin 0\n{quiet}")).unwrap().warnings(), [], "{quiet}");
    }
}

#[test]
fn a_number_that_counts_nothing_stays_a_factor_and_warns() {
    let text = "leader\nreal y\nmin y\n(2) y <= 6";
    assert_eq!(parse(text).unwrap().rows[0].terms, [(0, 2.0)]);
    assert_eq!(fixed(text), (4, text.replace("(2) ", "")));
    for rows in ["(3) y <= 1\n(2) y <= 1", "(3) y <= 1\n(10) y <= 1"] {
        let program = read(&format!("leader\nreal y\nmin y\n{rows}")).unwrap();
        assert_eq!((program.model().rows[0].terms[0].1, program.warnings().len()), (3.0, 2));
    }
}

#[test]
fn what_may_mean_something_else_to_its_writer_warns_and_its_fix_says_that() {
    for (line, kept, meant) in [
        ("(2.1) y <= 6", "2.1y <= 6", "y <= 6"),
        ("2.y <= 6", "2y <= 6", "y <= 6"),
        ("real z<=0", "real z in [0, 0]", "real z in [-inf, 0]"),
        ("y <= sum(i for i in [1, 4])", "y <= 5", "y <= 10"),
    ] {
        let text = |line| format!("real y\nmin y\n{line}");
        assert_eq!(model(&text(line)), model(&text(kept)));
        let mended = fixed(&format!("leader\n{}", text(line))).1;
        assert_eq!(without_lines(parse(&mended).unwrap()), model(&text(meant)));
    }
    for quiet in ["(0.5) y <= 6", "(1.05) y <= 6", "2.5y <= 6", "y <= sum(i for i in {1, 4})", "real z <= 1"]
    {
        assert_eq!(read(&format!("leader\nreal y\nmin y\n{quiet}")).unwrap().warnings(), [], "{quiet}");
    }
}

#[test]
fn free_before_the_names_is_a_name_and_warns() {
    let program = read("leader\ninteger free x\nmin x").unwrap();
    assert_eq!((program.model().variables.len(), program.warnings().len()), (2, 1));
}

#[test]
fn a_pair_that_hides_one_known_name_warns() {
    for (row, warnings) in [
        ("sum(f[s, j] for (s, j) in A) <= 1", 1),
        ("sum(f[i, j] for (i, j) in A) <= 1 for i in {s, a}", 1),
        ("sum(f[s, t] for (s, t) in A) <= 1", 0),
        ("sum(f[t, j] for (t, j) in A) <= 1", 0),
        ("sum(f[i, j] for (i, j) in A) <= f[i, j] for (i, j) in A", 0),
    ] {
        let program = read(&format!("set A = {{(s, a), (a, t)}}\nleader\nreal f[A]\nmin 0\n{row}")).unwrap();
        assert_eq!(program.warnings().len(), warnings, "{row}");
    }
}

#[test]
fn moving_a_numbered_row_makes_no_number_a_factor() {
    let text = "leader\nreal y\nmin y\nfollower\n(1) y <= 4\n(2) y <= 5";
    let moved = |row| inducible_model::edit::Source::open(text).unwrap().move_row(row).unwrap();
    assert_eq!(moved(0), "leader\nreal y\nmin y\n(1) y <= 4\nfollower\n(2) y <= 5");
    assert_eq!(moved(1), "leader\nreal y\nmin y\ny <= 5\nfollower\ny <= 4");
}
