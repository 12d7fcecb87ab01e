//! The typeset model says what the model says, and users' text stays text.

use inducible_model::typeset::{Cut, Sheet, latex, latex_document, mathml};
use inducible_model::{Model, parse, read};

const INF: f64 = f64::INFINITY;

/// What a reader sees, without the spacing.
fn shown(mathml: &str) -> String {
    let pieces = mathml.replace("</mtr>", "\n");
    let pieces = pieces.split('<').filter_map(|piece| Some(piece.split_once('>')?.1));
    pieces.collect::<String>().replace('\u{a0}', " ")
}

fn small() -> (Model, Vec<Cut>) {
    let text = "leader\n integer x\n min -x - 10y + 1\n x <= 7\nfollower\n real y in [0, 4]\n max y/3\n top: x + 2y <= 10";
    let first = Cut::new(
        "[1 ≤ x ≤ 6] ⇒ [y ≤ 2]",
        Some(vec![(vec![(0, 1.)], 1., 6.)]),
        Some((vec![(1, 1.)], -INF, 2.)),
    );
    (parse(text).unwrap(), vec![first, Cut::new("[y = 1 is possible] ⇒ [−2y ≥ −1/3]", None, None)])
}

#[test]
fn latex_is_what_a_paper_would_have() {
    let (model, cuts) = small();
    let expected = r"\begin{align*}
  \min_{x, y} \quad & {-}x - 10y + 1 \\
  \text{s.t.} \quad & x \le 7 \\
  & x \in \mathbb{Z}_+ \\
  & y \in \operatorname*{arg\,max} \bigl\{\, \tfrac{1}{3}y : \\
  & \qquad x + 2y \le 10 \qquad \text{(top)} \\
  & \qquad y \in [0, 4] \,\bigr\} \\[2ex]
  \text{cut 0} \quad & [1 \le x \le 6] \Rightarrow [y \le 2] \\
  \text{cut 1} \quad & [y = 1\text{ is possible}] \Rightarrow [{-}2y \ge {-}\tfrac{1}{3}]
\end{align*}
";
    assert_eq!(latex(&model, &cuts), expected);
}

#[test]
fn mathml_says_the_same() {
    let (model, cuts) = small();
    let expected = "minx,y−x−10y+1\ns.t.x≤7\nx∈ℤ+\ny∈arg max{13y:\nx+2y≤10(top)\ny∈[0,4]}\n\
                    cut 0[1≤x≤6]⇒[y≤2]\ncut 1[y=1 is possible]⇒[−2y≥−13]\n";
    assert_eq!(shown(&mathml(&model, &cuts, INF)), expected);
}

#[test]
fn a_cut_that_is_no_implication_is_not_set_as_one() {
    let cut =
        Cut::new("x ≥ 5 and y ≥ 12", Some(vec![(vec![(0, 1.)], 5., INF)]), Some((vec![(1, 1.)], 12., INF)));
    assert!(shown(&mathml(&small().0, &[cut], INF)).ends_with("cut 0x≥5 and y≥12\n"));
}

#[test]
fn names_get_subscripts_unless_two_would_look_alike() {
    let model =
        parse("leader\n real λ₂, X1_2, größe, load, a1, a_1\n min λ₂ + X1_2 + größe + 2 load + a1 + a_1")
            .unwrap();
    let expected = r"\lambda _2 + X_{1,2} + \textit{größe} + 2\,\mathit{load} + \mathit{a1} + \textit{a\_1}";
    assert!(latex(&model, &[]).contains(expected), "{}", latex(&model, &[]));
}

#[test]
fn markup_in_names_notes_and_cuts_is_escaped() {
    let hostile = r"<img src=a> & \input{f} $ % ^^M";
    let (mut model, _) = small();
    (model.title, model.notes) = (Some(hostile.into()), vec![hostile.into()]);
    (model.variables[0].name, model.rows[0].name) = (hostile.into(), Some(hostile.into()));
    let cuts = [Cut::new(hostile, None, None)];
    let (page, document) = (mathml(&model, &cuts, INF), latex_document(&model, &cuts));
    assert!(!page.contains("<img") && page.contains("&lt;img src=a&gt; &amp; "));
    assert!(!document.contains(r"\input") && !document.contains("^^") && !document.contains(" % "));
    assert!(document.contains(r"\& \textbackslash{}input\{f\} \$ \%"));
}

#[test]
fn a_large_model_is_abridged_on_screen_and_whole_in_latex() {
    let names: Vec<_> = (1..=300).map(|index| format!("x{index}")).collect();
    let rows: String = (1..=100).map(|side| format!("{} <= {side}\n", names.join(" + "))).collect();
    let model = parse(&format!("leader\n binary {}\n min x1\n{rows}", names.join(", "))).unwrap();
    let screen = shown(&mathml(&model, &[], INF));
    assert!(screen.contains("x1+x2+x3+⋯+x300≤100\n") && screen.contains("(89 more rows)"), "{screen}");
    assert_eq!(latex(&model, &[]).matches("x_{150}").count(), 101);
}

#[test]
fn a_narrow_screen_breaks_lines_between_terms_and_loses_nothing() {
    let model = parse("leader\n real a, b, c, d\n min a\n balance: 11a + 12b + 13c + 14d = 15").unwrap();
    let [wide, narrow] = [INF, 14.5].map(|width| shown(&mathml(&model, &[], width)));
    assert!(wide.contains("11a+12b+13c+14d=15(balance)\n"), "{wide}");
    assert!(narrow.contains("11a+12b+13c\n+14d=15\n(balance)\n"), "{narrow}");
    assert_eq!(wide.replace('\n', ""), narrow.replace('\n', ""));
}

const INDEXED: &str = "param T = 2\nset I = {a, b}\nparam c[I] = [3, 4]\n\
    leader\n binary x[I]\n min sum(c[i] x[i] for i in I) / 2\n\
    follower\n real y[i in I, t in 1..T] in [0, c[i]]\n max sum(y[i, t] - x[i] for i in I, t in 1..T if i != a)\n\
    cap[i]: sum(y[i, t] for t in 1..T) <= 1/3 (1 - x[i]) for i in I";

#[test]
fn loops_are_set_as_sums_and_quantifiers() {
    let program = read(INDEXED).unwrap();
    let expected = r"\begin{align*}
  \min_{x, y} \quad & \tfrac{1}{2}\,\sum_{i \in I} c_{i}\,x_{i} \\
  \text{s.t.} \quad & x \in {\{0, 1\}}^{I} \\
  & y \in \operatorname*{arg\,max} \bigl\{\, \sum_{i \in I, t \in \{1, \dots , T\} : i \ne a} (y_{i, t} - x_{i}) : \\
  & \qquad \sum_{t = 1}^{T} y_{i, t} \le \tfrac{1}{3}\,(1 - x_{i}) \quad \forall\, i \in I \qquad \text{(cap)} \\
  & \qquad y_{i, t} \in [0, c_{i}] \quad \forall\, i \in I, t \in \{1, \dots , T\} \,\bigr\} \\[2ex]
  \text{where} \quad & T = 2 \\
  & I = \{a, b\} \\
  & c = (3, 4)
\end{align*}
";
    let sheet = Sheet::with_sums(&program, INDEXED, &[]);
    assert_eq!(sheet.latex(), expected);
    assert!(shown(&sheet.mathml(INF)).contains("∑t=1Tyi,t≤13(1−xi)∀i∈I(cap)"));
}

#[test]
fn the_same_model_expands_with_its_indices_as_subscripts() {
    let (program, cuts) = (read(INDEXED).unwrap(), [Cut::new("y[a,1] ≥ 1", None, None)]);
    let sheet = Sheet::expanded(&program, &cuts);
    assert!(!sheet.has_sums());
    let latex = sheet.latex();
    assert!(latex.contains(r"1.5x_a + 2x_b") && latex.contains(r"& y_{a,1} \ge 1"), "{latex}");
}

#[test]
fn prices_followers_and_the_pessimistic_reading_are_set_as_typed() {
    let text = "pessimistic\nleader\n integer p in [0, 3]\n max 2 p y\n y + z <= 1\n\
                follower n\n real y in [0, 1]\n min p y - y\nfollower s\n binary z\n max z";
    let expected = "maxpminy∈Ψn,z∈Ψs2py\ns.t.y+z≤1\np∈{0,…,3}\nthe rows above hold for all y∈Ψn,z∈Ψs\n\
                    ∅≠Ψn=arg miny{py−y:(n)\ny∈[0,1]}\n∅≠Ψs=arg maxz{z:(s)\nz∈{0,1}}\n";
    assert_eq!(shown(&Sheet::with_sums(&read(text).unwrap(), text, &[]).mathml(INF)), expected);
}

#[test]
fn a_quoted_element_stays_text() {
    let text = "set I = {\"<b>$\"}\nleader\n real x[I]\n min x[\"<b>$\"]";
    let program = read(text).unwrap();
    let sheet = Sheet::with_sums(&program, text, &[]);
    assert!(sheet.mathml(INF).contains("&lt;b&gt;$") && sheet.latex().contains(r"\text{$<$b$>$\$}"));
}
