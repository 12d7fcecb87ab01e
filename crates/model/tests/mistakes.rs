//! What people really type, and what they are told.

use inducible_model::{limits, parse, read};

/// `text` has the part to be marked between « and ». The message and help must hold `words`.
fn check(text: &str, words: &str) -> Option<String> {
    let (before, rest) = text.split_once('«').unwrap();
    let (marked, after) = rest.split_once('»').unwrap();
    let Err(error) = parse(&[before, marked, after].concat()) else {
        return Some(format!("accepted: {text:?}"));
    };
    let column = 1 + before.rsplit('\n').next().unwrap().chars().count();
    let place = (1 + before.matches('\n').count(), column, marked.chars().count().max(1));
    let is_right = (error.line, error.column, error.length) == place && error.to_string().contains(words);
    (!is_right).then(|| format!("{text:?} gave {error} (length {})", error.length))
}

fn check_all(head: &str, cases: &[(&str, &str)]) {
    let failures: Vec<_> =
        cases.iter().filter_map(|(text, words)| check(&format!("{head}{text}"), words)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn mistakes_in_rows() {
    check_all(
        "param cap = 2\nleader\nreal x, y, größe, y₁, e1\nmin x\n",
        &[
            ("größe + «Y» <= 1", "Did you mean y? Capitals matter"),
            ("«gröeß» <= 1", "Did you mean größe?"),
            ("«GRÖßE» <= 1", "Did you mean größe?"),
            ("«y_1» <= 1", "Did you mean y₁?"),
            ("2«𝑥» <= 1", "Did you mean x?"),
            ("«z» <= 1", "real z"),
            ("«capx» <= 1", "write cap*x"),
            ("«budget» = 10", "param budget"),
            ("«x y» <= 1", "missing between them"),
            ("«(x + 1)(y + 1)» <= 1", "product of two variables"),
            ("x + y <= 10   «(2)»", "an equation's number"),
            ("10 >= x + y «(3.1)»;", "an equation's number"),
            ("«1/x» <= 1", "dividing by a variable"),
            ("«x/(cap - 2)» <= 1", "division by zero"),
            ("x«^»2 <= 1", "power of a variable"),
            ("x«²» <= 1", "power of a variable"),
            ("x <= 10«^»6", "1e6"),
            ("«|»x| <= 1", "absolute value"),
            ("«abs»(x) <= 1", "not linear"),
            ("y >= «max»(x, 1)", "one row for each"),
            ("«max»(x, y) <= 1", "already has an objective"),
            ("x «>» 1", "Write >= instead"),
            ("x «< =» 1", "Write <=."),
            ("x «!=» 1", "not equal"),
            ("x «<= =» 1", "side by side"),
            ("1 <= x «>=» 2", "both be <="),
            ("1 <= x <= y «<=» 2", "at most two"),
            ("x <= «1,5»", "Write 1.5"),
            ("x <= «1,000»", "Write 1000"),
            ("x <= «1 000»", "no spaces"),
            ("x <= «1.000.000»", "at most one point"),
            ("x «2» <= 1", "A coefficient goes first"),
            ("«½»x <= 1", "1/2"),
            ("x <= 5«%»", "0.05"),
            ("x <= «$»5", "without units"),
            ("x >= 0 «and» y >= 0", "line of its own"),
            ("x >= 0; «y» >= 0", "semicolon"),
            ("x >= 0«,» y >= 0", "line of its own"),
            ("x «\\alpha» 1", "LaTeX"),
            ("«sum»(x) <= 1", "needs a loop"),
            ("x «=l=» 1", "Write <= instead"),
            ("x <= «dual»(c1)", "dual values"),
            ("«min_y» x + y", "does not list its variables"),
            ("«max_{x, y}» x + y = 2", "does not list its variables"),
            ("«1e-200*1e-200 x» <= 1", "too small"),
            ("2«[»x + y] <= 1", "round brackets"),
            ("2«(»x + y <= 1", "never closed"),
            ("x + y«)» <= 1", "never opened"),
            ("x <= 1 «//» roof", "starts with #"),
            ("x «<=»", "nothing follows"),
            ("x <= 1 «+»\nfollower", "nothing follows"),
            ("«+ 2y»", "To continue a line"),
            ("«x + y»\n<= 3", "a row needs"),
            ("«2e1» + x <= 1", "2 times e1"),
            ("x + «inf» <= 1", "cannot be part"),
            ("«x >= inf»", "no number satisfies"),
            ("«1e200*1e200 x» <= 1", "too large"),
            ("«1e-999» x <= 1", "too small"),
            ("a: x <= 1\n«a»: y <= 1", "line 5"),
            ("«1»: x <= 1", "row's name"),
            ("«first row»: x <= 1", "row's name"),
            ("x «in» [0, 5]", "declaration"),
            ("x, y «integer»", "starts with real, integer or binary"),
            ("x «\u{1}» 1", "U+0001"),
            ("x «\u{f0a3}» 1", "Type it again"),
        ],
    );
}

#[test]
fn mistakes_in_declarations() {
    check_all(
        "leader\nmin x\n",
        &[
            ("«intger» x in [0, 5]", "Did you mean integer?"),
            ("«var» x >= 0", "Did you mean real?"),
            ("x «integer»", "integer x"),
            ("real «0» <= x <= 5", "in [0, 10]"),
            ("real x «[»0, 5]", "“in” is missing"),
            ("real x in «{»0, 1}", "binary"),
            ("real x in «(»0, 1]", "square brackets"),
            ("real x in [0«;» 1]", "two numbers"),
            ("real x in [0, 1«»", "two numbers"),
            ("real x in [«0,5», 3]", "Write 0.5"),
            ("real x in [0, «2,5»]", "Write 2.5"),
            ("real x in «[inf, inf]»", "no finite number"),
            ("real x\nreal y in [0, «x»]", "is a row"),
            ("real x in [0, 1]«,» y", "line of their own"),
            ("binary x in «[0, 5]»", "declare it integer"),
            ("real x, «max»", "is a keyword"),
            ("real x«,»\nfollower", "no name follows"),
            ("real «2»x", "start with a digit"),
            ("real x, unit«-»cost", "unit_cost"),
            ("real x\nparam «x» = 1", "already belongs to the leader"),
            ("real x in [0, «None»]", "write inf"),
            ("real x «<= -3»", "default lower bound of 0"),
            ("real x >= 1 «>= 2»", "given twice"),
            ("param x = y\nparam «y» = x", "defined by itself, through x"),
            ("param x«»", "param x = 10"),
            ("param x = «20» in [0, 10]", "outside its range"),
            ("param x = 1 in «[0, inf]»", "finite"),
        ],
    );
}

#[test]
fn mistakes_in_structure() {
    check_all(
        "",
        &[
            ("«»", "no model yet"),
            ("«min» x", "belongs to no level"),
            ("«leeder»\nmin 0", "Did you mean leader?"),
            ("«Upper» level:", "Did you mean leader?"),
            ("«NAME» moore\nROWS", "MPS"),
            ("«follower»\nmin 0", "no leader"),
            ("«leader»\nreal x", "leader has no objective"),
            ("leader\nmin y\n«follower»\nreal y", "minimize 0"),
            ("leader\nmin 0\n«folower»\nmin 0", "Did you mean follower?"),
            ("leader\nmin 0\n«min» 0", "put a line “follower”"),
            ("leader: «min» 0", "line of its own"),
            ("leader\nreal x\n«minimze» -x", "Did you mean minimize?"),
            ("leader\nreal x\n«minimize»\nx", "on this line"),
            ("leader\nreal x\nmin x +\nx «<=» 1", "runs on"),
            ("leader\nreal x\nmin x «s.t.» x <= 1", "new line"),
            ("leader\nmin 0\n«subject» too", "Did you mean subject to?"),
            ("leader\nmin 0\n«end»", "Remove this line"),
            ("title «Mine»", "quotation marks"),
            ("note «\"Open»\nleader", "never closed"),
            ("note \"a \"«b»\" c\"", "\\\""),
            ("title \"a\"\n«title» \"b\"", "already has a title"),
        ],
    );
}

#[test]
fn mistakes_in_sets_and_loops() {
    check_all(
        "set I = 1..3\nset N = {s, t}\nparam c[I] = [3, 1, 4]\nleader\nreal x[I], y\nmin y\n",
        &[
            ("x[t] = «x[t - 1]» for t in I", "for t = 1, x[0] does not exist"),
            ("x[«i»] <= 3", "for i in"),
            ("sum(x[i] for i in I) <= c[«i»]", "only inside its own loop"),
            ("«x» <= 3", "needs an index"),
            ("«y»[1] <= 3", "has no index"),
            ("«x[1, 2]» <= 3", "has 1 index, not 2"),
            ("x[«y»] <= 3", "cannot depend on a variable"),
            ("x[«i/2»] <= 3 for i in I", "0.5 cannot be an index"),
            ("«for» i in I:", "a loop follows its row"),
            ("y <= 1 for «(i, j) in I»", "has one entry, but the loop names 2"),
            ("y <= 1 for i in «J» if i > 9", "set J = 1..5"),
            ("y <= 1 for i in «range»(3)", "1..5"),
            ("y <= 1 for n in N if n == «u»", "u is not declared"),
            ("y <= 1 for n in N if «n» < t", "no order"),
            ("«q» <= 1 for i in 1..0", "q is not declared"),
            ("sum(«n» y for n in N) <= 1", "the word “s”"),
            ("«sum»{i in I} x[i] <= 1", "needs a loop"),
            ("«r»[i]: y <= 1 for i in I, n in N", "two rows are named r[1]"),
            ("real w[«3»]", "write 1..3"),
            ("real «w[i]» for i in I, n in N", "w[1] is declared twice"),
            ("param d[I] = «[1, 2]»", "length of 2, but I has 3"),
            ("param d[N, I] = [[1, 2, 3], «[1]»]", "length of 1, but I has 3"),
            ("param d[N, I] = [«1», 2]", "a list belongs here"),
            ("param d[I] = [1 «2» 3]", "comma is missing"),
            ("param d = «[1, 2]»", "no index"),
            ("set J = {a, «a»}", "twice"),
            ("set J = {(1, 2), «3»}", "length of 1"),
        ],
    );
}

#[test]
fn help_speaks_of_what_was_being_written() {
    check_all(
        "set I = 1..3\nleader\nreal x[I], y\nmin y\n",
        &[
            ("x[i] <= 3 for i in I «|» i > 1", "A condition follows “if”"),
            ("x[i] <= 3 for i in I where i «>» 1", "A condition follows “if”"),
            ("x[i] <= 3 for i in I if i > 1 «&»& i < 3", "and, or and not"),
            ("sum(x[i] for i in I - «{»1}) <= 3", "A condition follows “if”"),
            ("x[i] <= 3 for i in 1 to «3»", "for i in 1..5"),
            ("x[i] <= 3«,» i in I", "“for” is missing"),
            ("sum(«[»x[i] for i in I]) <= 3", "no square brackets"),
            ("sum x[i] «for» i in I <= 3", "a sum's brackets"),
            ("«sum_i» x[i] <= 3", "needs a loop"),
            ("x[i] <= (1 «if» i == 1 else 0) for i in I", "a row for each case"),
            ("real z[i in I, j in I «if» i < j]", "follows the brackets"),
            ("set J = a«,» b", "{a, b, c}"),
            ("set J = «I * I»", "for i in A, j in B"),
            ("set J = {«2024-01», 2024-02}", "\"2024-01\" for a label"),
            ("set J = {«New» York}", "\"New York\""),
            ("set J = [«'»a']", "double quotation marks"),
            ("param c[I] = 1«,» 2, 3", "square brackets"),
            ("c = «[»1, 2, 3]", "param c[Items]"),
            ("J = 1«..»3", "set J = 1..5"),
            ("«[»1] y <= 4", "round brackets"),
            ("y <= 4 («top»)", "top: x + y"),
            ("y <= 1«_000»", "no separators"),
            ("y «&»\\le 3", "LaTeX's layout"),
            ("y \\le 3 «\\»\\", "LaTeX's layout"),
            ("«$»y \\le 3$", "LaTeX's layout"),
            ("«constraints»:", "subject to"),
            ("y «free»", "real x free"),
            ("follower «pessimistic»", "a line of its own"),
            ("«pessimistic» follower", "a line of its own"),
            ("follower\nmax y «=» 3x[1]", "the expression alone"),
        ],
    );
}

#[test]
fn mistakes_in_prices_and_followers() {
    check_all(
        "leader\nreal p in [0, 9]\ninteger n, k in [0, 9]\ninteger u\nmin 0\nfollower a\nreal y in [0, 1]\n",
        &[
            ("max «p*y»", "whole cents"),
            ("max «u*y»", "Declare u with a range"),
            ("max «n*k»", "Both are the leader's"),
            ("max «y*y»", "quadratic"),
            ("max «n*y*k»", "three variables"),
            ("max y\n«n*y» <= 1", "Only an objective"),
            ("max y\nfollower b\nreal z\nmin z\n«z >= y»", "Nash game"),
            ("max y\nfollower b\nreal z\nmin «z + n y»", "Nash game"),
            ("max y\n«follower b»\nreal z", "follower b has no objective"),
            ("max y\n«follower»\nreal z\nmin z", "needs a name"),
            ("max y\npessimistic\n«optimistic»", "the other reading"),
            ("«max n*y»", "inducible_model::read"),
            ("max y\n«pessimistic»", "inducible_model::read"),
        ],
    );
}

#[test]
fn another_languages_model_has_one_mistake_which_shows_our_shape() {
    for (text, line, form) in [
        ("min_x -x - 10y\ns.t. x >= 0\n y ∈ argmin { y : x + 2y <= 10 }", 3, "a paper's"),
        ("leader\nreal x\nmin x\ny \\in \\arg\\min \\{ y : y >= x \\}", 4, "a paper's"),
        ("min x - 4y\ns.t. min y\n x + y <= 3", 2, "a paper's"),
        ("set I;\nvar x{I} >= 0;\nminimize f: sum{i in I} x[i];", 2, "AMPL's"),
        ("Variables x, z;\ne1.. x =l= 3;", 2, "GAMS's"),
    ] {
        let mistakes = read(text).unwrap_err();
        let [error] = mistakes.all() else { panic!("{mistakes}") };
        assert!(error.line == line && error.message.contains(form), "{error}");
        let (_, shape) = error.help.as_deref().unwrap().split_once('\n').unwrap();
        assert!(parse(shape).is_ok());
    }
}

fn places(text: &str) -> Vec<(usize, usize)> {
    read(text).unwrap_err().all().iter().map(|error| (error.line, error.column)).collect()
}

#[test]
fn all_mistakes_are_reported_at_once() {
    let text = "param a = 1/0\nleader\nreal x in [2, 1]\nreal y\nmin u + v\n2(y + 1 <= 4\ny < 3\ny <= 1,5\nfollower\nreal z";
    assert_eq!(places(text), [(1, 11), (3, 11), (5, 5), (5, 9), (6, 2), (7, 3), (8, 6), (9, 1)]);
}

#[test]
fn a_mistake_has_no_echo() {
    for text in [
        "leader\nintger x, y\nmin x + y\nx <= 3",
        "leader\nreal x\nmin x\nfolower\nreal y\nmin y",
        "real x\nmin x\nx <= 3",
        "set N = {a, b\nleader\nreal x[N]\nmin x[a]\nx[n] <= 1 for n in N if n != b",
        "param c[1..2, 1..2] = [\n [1 2],\n [3, 4]\n]\nleader\nmin c[1, 1]",
        "table T[k]\nk v\na one\nb 2\nend\nleader\nreal x[T] in [0, v[a]]\nmin x[b]",
    ] {
        assert_eq!(places(text).len(), 1, "{}", read(text).unwrap_err());
    }
}

#[test]
fn the_list_of_mistakes_ends() {
    for row in ["z <= 1\n", "1 < 2\n"] {
        assert_eq!(places(&format!("leader\nmin 0\n{}", row.repeat(1000))).len(), limits::MISTAKES);
    }
}

#[test]
fn lines_are_counted_with_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let error = parse(&["\u{feff}leader", "", "min z"].join(end)).unwrap_err();
        assert_eq!((error.line, error.column), (3, 5));
    }
}

#[test]
fn a_message_never_repeats_a_long_text() {
    let error = parse(&format!("leader\nmin {}", "z".repeat(100_000))).unwrap_err();
    assert!(error.to_string().len() < 400);
}
