//! The LP format, and the habits of files in public reports. Each expected model is worked out from the format's
//! rules and written as model text.

mod common;

use common::without_lines;
use inducible_model::{Level, Model, Sense, mps, parse, read};

fn model(text: &str) -> Model {
    without_lines(parse(text).unwrap())
}

fn alone(lp: &str) -> Model {
    Model {
        notes: Vec::new(),
        ..mps::read_alone(lp.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{lp}"))
    }
}

fn habit(matrix: &str, aux: &str) -> Model {
    let open =
        |name| std::fs::read(format!("{}/../../tests/models/habits/{name}", env!("CARGO_MANIFEST_DIR")));
    mps::read(&open(matrix).unwrap(), &open(aux).unwrap()).unwrap()
}

#[test]
fn every_writers_style_gives_the_same_model() {
    let expected = model(
        "leader\n real x in [-2, 8]\n integer y\n binary z\n max 3x - y + 0.5z + 4\n a: x + 2y <= 9\n b: x - z >= -1",
    );
    for lp in [
        "\\ A remark\nMaximize\n obj: 3 x - y + 0.5 z + 4\nSubject To\n a: x + 2 y <= 9\n b: x - z >= -1\nBounds\n -2 <= x <= 8\nGenerals\n y\nBinaries\n z\nEnd\n",
        "\\* name *\\\r\nmax \r\nobj:\r\n+3 x\r\n-1 y\r\n+5e-1 z\r\n+4\r\n\r\ns.t.\r\n\r\na:\r\n+1 x\r\n+2 y\r\n<= 9\r\n\r\nb:\r\n+1 x\r\n-1 z\r\n>= -1\r\n\r\nbounds\r\n   -2 <= x <= 8\r\n   0 <= y <= +inf\r\n   0 <= z <= 1\r\ngeneral\r\n  y\r\nbinary\r\n  z\r\nend\r\n",
        "MAXIMUM 3x-y+.5z+4\nsuch that\na:x+y+y=<9 b:x-z+1=>0 / a remark\nBOUND\nx>=-2\n8>=x\ny<1e30\nbin\nz\nintegers y\nsemi-continuous\nsos\nEND",
        "Max\n 3 x - y + 0.5 z + 4\nst\n a: 9 >= x + 2 y\n b: -1 <= x - z <= inf\nbounds\n x free\n x > -2\n x < 8\ngen\n y z\nbin\n z\nend",
    ] {
        assert_eq!(alone(lp), expected, "{lp}");
        assert!(mps::is_lp(lp.as_bytes()));
        assert_eq!(mps::identify(lp.as_bytes()), Some(mps::File::Mps));
    }
}

#[test]
fn names_may_hold_brackets_and_be_headings() {
    let lp = "min\n x[1,-2] + y(a) + end\nst\n bounds: x[1,-2] +\n end >= 1\n empty: 0 >= -1\n y(a) = 2\nend";
    let expected = "leader\n real x_1_2, y_a, end\n min x_1_2 + y_a + end\n bounds: x_1_2 + end >= 1\n empty: 0 x_1_2 >= -1\n y_a = 2";
    assert_eq!(alone(lp), model(expected));
}

#[test]
fn an_aux_file_finds_rows_by_name_by_index_and_by_the_name_that_mibs_gives() {
    let lp = b"min\n -y + x\nst\n x <= 3\n y - x <= 0\nend";
    let expected = model("leader\n real x\n min x - y\n x <= 3\nfollower\n real y\n min 2y\n y - x <= 0");
    for aux in
        ["N 1 M 1 LC 0 LR 1 LO 2", "@NUMVARS 1 @NUMCONSTRS 1 @VARSBEGIN y 2 @CONSTRSBEGIN cons1 @LP a.lp"]
    {
        assert_eq!(mps::read(lp, aux.as_bytes()).unwrap(), expected);
    }
    let named = habit("lp-format.lp", "lp-format.aux");
    assert_eq!(named.leader.sense, Sense::Maximize);
    assert!(named.rows.iter().all(|row| row.level == Level::Follower));
}

#[test]
fn faults_name_their_line_and_cause() {
    for (body, line, cause) in [
        ("x\nst\n x + y\n b: x >= 1\nend", Some(5), "expected <=, >= or ="),
        ("x\nst\n x >= 2 y\nend", Some(4), "one number"),
        ("x\nst\n x >= y\nend", Some(4), "expected a number"),
        ("x y\nst\nend", Some(2), "expected +, -"),
        ("x + [ x ^ 2 ] / 2\nst\nend", Some(2), "quadratic"),
        ("x\nst\n a: z = 1 -> x >= 1\nend", Some(4), "indicator"),
        ("x\nst\n a: x >= 1\n a: x <= 2\nend", Some(5), "two rows"),
        ("x\nst\n 1 <= x >= 2\nend", Some(4), "both be"),
        ("x\nst\n 3 <= x <= 2\nend", Some(4), "no number lies"),
        ("x + 1e30\nst\nend", Some(2), "not finite"),
        ("1e999 x\nst\nend", Some(2), "not finite"),
        ("x\nst\nsemi-continuous\n x\nend", Some(5), "semi-continuous"),
        ("x\nst\nGeneral Constraints\n g: x = ABS ( y )\nend", Some(5), "general constraints"),
        ("x\nst\nbounds\n x <= -1\nend", None, "no value between"),
        ("x\nst\n x >= 1\n", None, "cut short"),
        (": 3x;\nc: x <= 2;", Some(2), "lp_solve"),
    ] {
        let error = mps::read_alone(format!("min\n{body}").as_bytes()).unwrap_err();
        assert!(error.line == line && error.message.contains(cause), "{body}: {error}");
        assert!(error.to_string().starts_with("LP file"));
    }
}

#[test]
fn model_text_is_not_taken_for_an_lp_file() {
    assert_eq!(mps::identify(b"min x\nsubject to\n x >= 1"), None);
    assert_eq!(mps::identify(b"min x\ntable T[a]\na\nend\nleader\n real x"), None);
}

#[test]
fn a_sense_in_a_comment_is_honoured_with_a_note_unless_the_file_has_its_own() {
    let model = habit("sense-in-comment.mps", "sense-in-comment.aux");
    assert_eq!(model.leader.sense, Sense::Maximize);
    assert!(model.notes[0].contains("*SENSE:Maximize"));
    let both = alone("*SENSE:Maximize\nNAME\nOBJSENSE\n MIN\nROWS\n N c\nCOLUMNS\n x c 1\nENDATA");
    assert_eq!(both.leader.sense, Sense::Minimize);
}

#[test]
fn blocking_rows_are_the_followers_when_the_aux_file_goes_by_names() {
    let model = habit("interdiction-by-name.mps", "interdiction-by-name.aux");
    let leaders: Vec<_> = model.rows.iter().filter(|row| row.level == Level::Leader).collect();
    assert_eq!((model.rows.len(), leaders.len(), leaders[0].name.as_deref()), (4, 1, Some("budget")));
}

#[test]
fn a_file_named_like_a_keyword_puts_none_after_name() {
    for stem in ["M", "N", "OS", "LO", "IB"] {
        let files = mps::write(&model("leader\n min 0\nfollower\n binary y\n min y"), stem);
        assert!(files.aux.ends_with(&format!("@NAME\n{stem}_model\n@MPS\n{stem}.mps\n")));
    }
}

#[test]
fn a_program_is_written_with_plain_names_and_notes_on_what_is_lost() {
    let text = "pessimistic\nleader\n integer p[1..2] in [0, 3]\n min p[1] y\n\
                follower a\n real y in [0, 1]\n min y\nfollower b\n real z\n min z";
    let files = mps::write_program(&read(text).unwrap(), "out");
    assert_eq!(files.notes.len(), 3);
    for (note, part) in files.notes.iter().zip(["cannot hold the pessimistic", "prices", "followers"]) {
        assert!(note.contains(part), "{note}");
    }
    let cards = files.mps.lines().filter(|line| !line.starts_with('*')).chain(files.aux.lines());
    assert!(cards.flat_map(str::chars).all(|c| c.is_ascii_alphanumeric() || " _-.'@".contains(c)));
    assert!(files.mps.contains(" p_2 "));
}
