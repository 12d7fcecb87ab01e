//! MPS+AUX. Each expected model is worked out from the format's rules and written as model text.

use std::io::Write;

use flate2::{Compression, GzBuilder, write::GzEncoder};
use inducible_model::{Kind, Model, generate, limits::TEXT_BYTES, mps, parse};

const MPS: &str = "\
NAME          small
ROWS
 L  cap
 N  cost
 G  need
 E  link
COLUMNS
    x         cost      -1             cap       2
    x         link      1
    M1        'MARKER'                 'INTORG'
    y         cost      3              cap       1
    y         need      4
    M2        'MARKER'                 'INTEND'
    u         need      1              link      -1
RHS
    RHS       cap       9              need      5
BOUNDS
 UP BND       y         6
ENDATA
";
const AUX: &str = "N 2\nM 2\nLC 2\nLC 1\nLR 1\nLR 2\nLO 7\nLO -2\nOS 1\n";
const TEXT: &str = "
title \"small\"
leader
  real x
  minimize -x + 3y
  cap: 2x + y <= 9
follower
  integer y in [0, 6]
  real u
  minimize -2y + 7u
  need: 4y + u >= 5
  link: x - u = 0
";

fn read(mps: &str, aux: &str) -> Model {
    mps::read(mps.as_bytes(), aux.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{mps}\n{aux}"))
}

fn model(text: &str) -> Model {
    let mut model = parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    model.variables.iter_mut().for_each(|variable| variable.line = None);
    model.rows.iter_mut().for_each(|row| row.line = None);
    (model.leader.line, model.follower.line) = (None, None);
    model
}

/// `text` with one part changed.
fn with(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "no {old:?} in {text}");
    text.replacen(old, new, 1)
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_dialect_gives_the_same_model() {
    for aux in [
        AUX,
        "N 2 M 2 LC 2 LC 1 LR 1 LR 2 LO 7. LO -2.",
        "N 2\r\nM 2\r\nLC u\r\nLC y\r\nLR need\r\nLR link\r\nLO 7\r\nLO -2\r\nOS 1\r\n",
        "@NUMVARS\n2\n@NUMCONSTRS\n2\n@VARSBEGIN\nu 7\ny -2\n@VARSEND\n@CONSTRSBEGIN\nneed\nlink\n@CONSTRSEND\n\
         @NAME\nsmall\n@MPS\nsmall.mps\n",
        "@NAME\n@MPS a b.mps\n@NUMVARS 2\n@NUMCONSTR 2\n@OBJESENSE MIN\n@VARSBEGIN\nu 7\ny -2\n@VARSEND\n\
         @CONSTRBEGIN\nneed\nlink\n@CONSTREND\n",
        "N 2\nM 2\nOS 1\n@VARSBEGIN\nu 7\ny -2\n@CONSTSBEGIN\nneed\nlink\n",
        "@VARSBEGIN\nu 7\ny -2\nN 2\n@CONSTSBEGIN\nneed\nlink\nM 2\nOS 1\n",
    ] {
        assert_eq!(read(MPS, aux), model(TEXT), "{aux}");
    }
}

#[test]
fn the_follower_may_maximize() {
    let expected = model(&with(TEXT, "minimize -2y", "maximize -2y"));
    for sense in ["OS -1", "@OBJSENSE\nMAX", "@OBJESENSE MAX"] {
        assert_eq!(read(MPS, &with(AUX, "OS 1", sense)), expected);
    }
}

#[test]
fn objective_sense_name_and_constant() {
    let expected = model(&with(TEXT, "minimize -x + 3y", "maximize -x + 3y - 2.5"));
    let constant = with(MPS, "BOUNDS", "    RHS       cost      2.5\nBOUNDS");
    for sense in ["OBJSENSE\n    MAX\nROWS", "OBJSENSE MAXIMIZE\nROWS", "OBJSENSE\nMAX\nOBJNAME\n cost\nROWS"]
    {
        assert_eq!(read(&with(&constant, "ROWS", sense), AUX), expected);
    }
}

#[test]
fn further_rows_of_type_n_are_not_counted() {
    let mps =
        with(&with(MPS, "ROWS\n", "OBJNAME cost\nROWS\n N  spare\n"), "RHS\n", "    u  spare  8\nRHS\n");
    let mut found = read(&mps, AUX);
    assert!(found.notes.pop().unwrap().contains("`spare`"));
    assert_eq!(found, model(TEXT));
}

#[test]
fn a_row_with_an_infinite_side_is_counted_and_left_out() {
    let mps = with(MPS, "cap       9   ", "cap       1e30");
    assert_eq!(read(&mps, AUX), model(&with(TEXT, "cap: 2x + y <= 9", "")));
}

#[test]
fn free_layout_as_writers_vary_it() {
    let mps = "* a comment\nNAME small\nrows\nl cap\nN\tcost\nG need\nE link\n\nCOLUMNS\n\
               x cost -1.0D0 cap +2\nx link 1 $ a remark\nMARKER 'MARKER' 'INTORG'\ny cost 3 cap 1\ny need .4e1\n\
               MARKER 'MARKER' 'INTEND'\nu need 1 link -1\nu cost 0\nRHS\ncap 9\nRHS need 5\nBOUNDS\nUP y 6\nENDATA";
    assert_eq!(read(mps, AUX), model(TEXT));
}

#[test]
fn fixed_layout_with_spaces_in_names_and_blank_fields() {
    let mps = MPS.replace("need ", "my ne").replace("need\n", "my ne\n").replace("    u    ", "    u  v ");
    let mps = with(&with(&mps, "    x         link", "              link"), "    RHS   ", "          ");
    let expected = model(&TEXT.replace("need", "my_ne").replace(" u", " u_v").replace("7u", "7u_v"));
    for aux in [AUX, "N 2\nM 2\n@VARSBEGIN\nu  v 7\ny -2\n@CONSTSBEGIN\nmy ne\nlink\n"] {
        assert_eq!(Model { notes: Vec::new(), ..read(&mps, aux) }, expected);
    }
}

#[test]
fn ranges() {
    let sides = |ranges: &str| {
        let found = read(&with(MPS, "BOUNDS", &format!("RANGES\n{ranges}\nBOUNDS")), AUX);
        found.rows.iter().map(|row| (row.lower, row.upper)).collect::<Vec<_>>()
    };
    assert_eq!(sides(" R cap 2 need 3\n R link 4"), [(7.0, 9.0), (5.0, 8.0), (0.0, 4.0)]);
    assert_eq!(sides(" cap -2 need -3\n link -4"), [(7.0, 9.0), (5.0, 8.0), (-4.0, 0.0)]);
    assert_eq!(sides(" R cap 8.9 need 1e30"), [(0.1, 9.0), (5.0, f64::INFINITY), (0.0, 0.0)]);
}

#[test]
fn every_bound_type() {
    use Kind::{Binary, Integer, Real};
    const INF: f64 = f64::INFINITY;
    // x is a plain column and y stands between markers.
    for (bounds, column, expected) in [
        ("", 0, (Real, 0.0, INF)),
        ("UP B x 4", 0, (Real, 0.0, 4.0)),
        ("UP B x -4", 0, (Real, -INF, -4.0)),
        ("UP B x -4\n LO B x -6", 0, (Real, -6.0, -4.0)),
        ("UP B x 1e15\n LO B x -Inf", 0, (Real, -INF, INF)),
        ("LO B x -2", 0, (Real, -2.0, INF)),
        ("FX B x 1.5", 0, (Real, 1.5, 1.5)),
        ("FR B x", 0, (Real, -INF, INF)),
        ("FR x", 0, (Real, -INF, INF)),
        ("MI B x", 0, (Real, -INF, INF)),
        ("MI B x 0\n UP B x 3", 0, (Real, -INF, 3.0)),
        ("BV B x", 0, (Binary, 0.0, 1.0)),
        ("BV B x 1.", 0, (Binary, 0.0, 1.0)),
        ("BV x 1", 0, (Binary, 0.0, 1.0)),
        ("UI B x 7", 0, (Integer, 0.0, 7.0)),
        ("UI B x 1e+30", 0, (Integer, 0.0, INF)),
        ("LI B x -3", 0, (Integer, -3.0, INF)),
        ("", 1, (Binary, 0.0, 1.0)),
        ("LO B y 0", 1, (Integer, 0.0, INF)),
        ("PL B y", 1, (Integer, 0.0, INF)),
        ("FR B y", 1, (Integer, -INF, INF)),
    ] {
        let found = &read(&with(MPS, "UP BND       y         6", bounds), AUX).variables[column];
        assert_eq!((found.kind, found.lower, found.upper), expected, "{bounds}");
    }
}

const KNAPSACK: &str = "NAME\nROWS\n N value\n L weight\nCOLUMNS\n a value -5 weight 2\n b value -4 weight 3\n\
                        RHS\n R weight 6\nBOUNDS\n BV B a\n UI B b 2\nENDATA\n";
const INTERDICTION: &str = "N 2\nM 3\nLC 2\nLC 3\nLR 1\nLR 2\nLR 3\nLO -5\nLO -4\nOS 1\nIC 7\nIC 8\nIB 9\n";

#[test]
fn interdiction() {
    let expected = "
        leader
          binary block_a, block_b
          minimize 5a + 4b
          budget: 7block_a + 8block_b <= 9
        follower
          binary a
          integer b in [0, 2]
          minimize -5a - 4b
          weight: 2a + 3b <= 6
          open_a: a + block_a <= 1
          open_b: b + 2block_b <= 2";
    assert_eq!(read(KNAPSACK, INTERDICTION), model(expected));
}

#[test]
fn names_that_text_cannot_spell_are_renamed_with_a_note() {
    let mps =
        "ROWS\n N o\n L 1st\nCOLUMNS\n x[1,2] 1st 1\n x_1_2 1st 2\n min 1st 3\n %% 1st 4\n α 1st 5\nENDATA";
    let found = read(mps, "N 1 M 1 LC α LR 1st LO 1");
    let names: Vec<_> = found.variables.iter().map(|variable| variable.name.as_str()).collect();
    assert_eq!(names, ["x_1_2_2", "x_1_2", "x_min", "x_", "α"]);
    assert_eq!(found.rows[0].name.as_deref(), Some("r_1st"));
    assert!(found.notes[0].contains("`x[1,2]` is now x_1_2_2"), "{}", found.notes[0]);
    assert_eq!(model(&found.to_string()), found);
}

#[test]
fn numbers_that_are_names_are_never_guessed() {
    let mps = "ROWS\n N o\nCOLUMNS\n 1 o 1\n 2 o 1\nENDATA";
    let follower = |aux| read(mps, aux).variables.pop().unwrap().name;
    assert_eq!(follower("N 1 M 0 LC 0 LO 1"), "x_1");
    assert_eq!(follower("N 1 M 0 LC 2 LO 1"), "x_2");
    assert_eq!(follower("N 1 M 0 @VARSBEGIN 1 1"), "x_1");
    assert_refused(mps, "N 1 M 0 LC 1 LO 1", "could be indices or the MPS file's names");
}

#[test]
fn gzip_and_other_encodings() {
    let utf16: Vec<u8> = format!("\u{feff}{AUX}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = [b"* caf\xe9\r".as_slice(), MPS.replace('\n', "\r").as_bytes()].concat();
    assert_eq!(mps::read(&gzip(MPS.as_bytes()), &gzip(AUX.as_bytes())), Ok(model(TEXT)));
    assert_eq!(mps::read(&latin1, &utf16), Ok(model(TEXT)));
}

#[test]
fn gzip_may_have_a_full_header_several_members_and_padding() {
    let long = "* remark\n".repeat(30_000) + MPS;
    let (first, second) = long.as_bytes().split_at(long.len() - 40);
    let header = GzBuilder::new().extra([1, 0, 2]).filename("small.mps").comment("a remark");
    let mut encoder = header.write(Vec::new(), Compression::best());
    encoder.write_all(first).unwrap();
    let packed = [encoder.finish().unwrap(), gzip(b""), gzip(second), vec![0; 100]].concat();
    assert_eq!(mps::read(&packed, AUX.as_bytes()), Ok(model(TEXT)));
}

#[test]
fn bad_gzip_is_refused() {
    let refusal = |mps: &[u8]| mps::read(mps, AUX.as_bytes()).unwrap_err().to_string();
    let whole = gzip(MPS.as_bytes());
    for length in 2..whole.len() {
        assert!(refusal(&whole[..length]).contains("damaged or cut short"));
    }
    let mut wrong_checksum = whole.clone();
    wrong_checksum[whole.len() - 8] ^= 1;
    assert!(refusal(&wrong_checksum).contains("damaged or cut short"));
    let members = gzip(&[b' '; 1_000_000]).repeat(TEXT_BYTES / 1_000_000 + 1);
    assert!(refusal(&members).contains("unpacks to more than the limit"));
}

#[test]
fn files_are_told_apart_by_content() {
    assert_eq!(mps::identify(MPS.as_bytes()), Some(mps::File::Mps));
    assert_eq!(mps::identify(&gzip(b"* remark\nROWS\n")), Some(mps::File::Mps));
    assert_eq!(mps::identify(AUX.as_bytes()), Some(mps::File::Aux));
    assert_eq!(mps::identify(b"@NUMVARS\n"), Some(mps::File::Aux));
    assert_eq!(mps::identify(TEXT.as_bytes()), None);
    assert_eq!(mps::identify(b""), None);
}

#[track_caller]
fn assert_refused(mps: &str, aux: &str, cause: &str) {
    let error = mps::read(mps.as_bytes(), aux.as_bytes()).expect_err(cause).to_string();
    assert!(error.contains(cause), "expected {cause:?} in {error:?}");
}

#[test]
fn faults_in_the_mps_file_name_their_cause() {
    for (old, new, cause) in [
        ("ENDATA", "SOS\n S1 SOS s 1\nENDATA", "line 19: special ordered sets (section SOS)"),
        ("ENDATA", "QUADOBJ\n x x 1\nENDATA", "quadratic objectives (section QUADOBJ)"),
        ("ENDATA", "QCMATRIX cap\n x x 1\nENDATA", "quadratic rows (section QCMATRIX)"),
        ("ENDATA", "INDICATORS\nENDATA", "indicator rows"),
        ("ENDATA", "ENDATA\nNAME more\nQMATRIX", "a further section follows ENDATA"),
        ("ENDATA", "EXTRAS\nENDATA", "unknown section `EXTRAS`"),
        ("ENDATA", "", "cut short"),
        ("'INTORG'", "'SOSORG'", "special ordered sets"),
        (" UP BND", " SC BND", "semi-continuous"),
        (" UP BND", " XX BND", "unknown bound type `XX`"),
        ("y         6", "w         6", "line 18: unknown column `w`"),
        ("y         6", "y", "a line of BOUNDS"),
        ("y         6", "y         6\n LO BND y 7", "`y` has no value between its bounds, 7 and 6"),
        ("y         6", "y         6\n LO OTHER y 1", "a second set, `OTHER`"),
        (" G  need", " X  need", "unknown row type `X`"),
        (" G  need", " G  cap", "two rows are named `cap`"),
        ("x         link      1", "x         lnk       1", "line 9: unknown row `lnk`"),
        ("x         link      1", "x         link      1,5", "expected a number, found `1,5`"),
        ("x         link      1", "x         link      nan", "expected a number"),
        ("x         link      1", "x         link      1e999", "not finite"),
        ("x         link      1", "x         cap       1", "`x` has two coefficients in row `cap`"),
        ("need      5", "cap       5", "RHS gives row `cap` twice"),
        ("need      5", "need      1e30", "nothing can meet"),
        ("ROWS", "OBJSENSE\n UP\nROWS", "MIN or MAX"),
        ("ROWS", "OBJNAME cap\nROWS", "not a row of type N"),
        (MPS, TEXT, "is this an MPS file?"),
        (MPS, "", "empty"),
    ] {
        assert_refused(&with(MPS, old, new), AUX, cause);
    }
    let columns: String = (0..=20_000).map(|n| format!(" x{n} o 1\n")).collect();
    assert_refused(&format!("ROWS\n N o\nCOLUMNS\n{columns}ENDATA"), AUX, "more columns than the limit");
}

#[test]
fn faults_in_the_aux_file_name_their_cause() {
    for (old, new, cause) in [
        ("N 2", "N 3", "variables (N or @NUMVARS) is 3, but the file lists 2"),
        ("M 2", "M 1", "rows (M or @NUMCONSTRS) is 1, but the file lists 2"),
        ("M 2", "", "rows (M or @NUMCONSTRS) is missing"),
        ("M 2", "M 2\nM 3", "line 3: `M` contradicts an earlier line"),
        ("M 2", "M -2", "expected a count"),
        ("LO 7", "", "needs a cost (LO), but the file gives 1"),
        ("LC 2", "LC 3", "line 3: there is no column 3"),
        ("LC 2", "LC -1", "there is no column -1"),
        ("LC 2", "LC 1", "line 4: column `1` is listed twice"),
        ("LR 2", "LR 3", "there is no row 3"),
        ("OS 1", "OS 2", "expected 1, -1, MIN or MAX"),
        ("OS 1", "OS", "line 9: expected 1, -1, MIN or MAX after `OS`, found the end of the file"),
        ("OS 1", "LB 1", "line 9: unknown word `LB`"),
        ("OS 1", "IC 1", "no budget (IB)"),
        (AUX, "N 1 M 0 LC w LO 1", "no column `w`"),
        (AUX, "N 1 M 1 LC y LR cost LO 1", "`cost` has type N"),
        (AUX, "N 1 M 0 @VARSBEGIN y 1 @VARSSTOP", "unknown word `@VARSSTOP`"),
        (AUX, "N 1 M 0 @VARSBEGIN y @VARSEND", "expected its cost after `y`"),
        (AUX, "N 0\nM 0\n", "gives the follower no variables"),
        (AUX, "", "gives the follower no variables"),
    ] {
        assert_refused(MPS, &with(AUX, old, new), cause);
    }
    assert_refused(KNAPSACK, &with(INTERDICTION, "IC 8", ""), "interdiction cost (IC), but the file gives 1");
    assert_refused(&with(KNAPSACK, " UI B b 2\n", ""), INTERDICTION, "`b` needs an upper bound");
}

#[test]
fn writes_bobilibs_dialect() {
    let files = mps::write(&model(TEXT), "out");
    let mps = "\
* small
* MibS refuses real linking variables, that is, real variables of the leader's in the follower's rows: `x`.
NAME          out
ROWS
 N  OBJ
 L  cap
 G  need
 E  link
COLUMNS
    x         OBJ       -1
    x         cap       2
    x         link      1
    MARKER    'MARKER'                 'INTORG'
    y         OBJ       3
    y         cap       1
    y         need      4
    MARKER    'MARKER'                 'INTEND'
    u         need      1
    u         link      -1
RHS
    RHS1      cap       9
    RHS1      need      5
BOUNDS
 LO BND1      y         0
 UP BND1      y         6
ENDATA
";
    let aux = "@NUMVARS\n2\n@NUMCONSTRS\n2\n@VARSBEGIN\ny -2\nu 7\n@VARSEND\n@CONSTRSBEGIN\nneed\nlink\n@CONSTRSEND\n\
               @NAME\nout\n@MPS\nout.mps\n";
    assert_eq!((files.mps.as_str(), files.aux.as_str(), files.notes.len()), (mps, aux, 1));
}

fn written_and_read(model: &Model) -> (Model, Vec<String>) {
    let files = mps::write(model, "out");
    (Model { title: None, ..read(&files.mps, &files.aux) }, files.notes)
}

#[test]
fn what_the_format_cannot_hold_is_rewritten_with_a_note() {
    let (found, notes) = written_and_read(&model(
        "leader\n integer RHS\n real unused in [-inf, -2]\n maximize RHS + 4\n\
         follower\n integer N in [-inf, inf]\n maximize N + RHS + 1\n band: 0.1 <= N - RHS <= 1e14",
    ));
    let expected = "leader\n integer C1\n real unused in [-inf, -2]\n minimize -C1 - 4\n\
                    follower\n integer N in [-inf, inf]\n minimize -N\n band: N - C1 >= 0.1\n band_upper: N - C1 <= 1e14";
    assert_eq!(found, model(expected));
    for (note, part) in notes.iter().zip([
        "changes sign",
        "follower maximizes",
        "change no reply",
        "`RHS` is now C1",
        "add -4 to the value",
    ]) {
        assert!(note.contains(part), "{note}");
    }
    assert_eq!(notes.len(), 5);
}

#[test]
fn a_follower_with_no_variable_is_given_an_idle_one() {
    let (found, notes) = written_and_read(&model("leader\n real x\n minimize x\nfollower\n minimize 0"));
    assert_eq!(found, model("leader\n real x\n minimize x\nfollower\n real idle in [0, 0]\n minimize 0"));
    assert_eq!(notes.len(), 1);
}

#[test]
fn titles_and_file_names_stay_text() {
    let tricky = Model { title: Some("a\nENDATA\rROWS".into()), ..model(TEXT) };
    let files = mps::write(&tricky, "my model\n@OBJSENSE MAX");
    assert_eq!(Model { title: Some("small".into()), ..read(&files.mps, &files.aux) }, model(TEXT));
}

#[test]
fn numbers_survive_exactly() {
    let mut original = Model { title: None, notes: Vec::new(), ..generate::supply_chain(3, 4, 5).unwrap() };
    for (term, value) in original.leader.terms.iter_mut().zip([1.0 / 3.0, -1e-300, 1.5e14, 0.1 + 0.2]) {
        term.1 = value;
    }
    assert_eq!(written_and_read(&original).0, original);
}
