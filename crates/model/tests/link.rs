//! Links open for ever, and never open as whole when they are not.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use inducible_model::limits;
use inducible_model::link::{Error, Link, Source};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TEXT: &str = "title \"Größe & <Preis>\"\nleader\n  integer x\n  minimize -x - 10y\nfollower\n  integer y\n  minimize y\n  x + 2y ≤ 10\n";

// Links as people have stored them, made with Python's zlib and urllib. Add to them; never change one.
const PACKED: &str = "m=K8ksyUlVUHIvOrzt8PxUBTUFm4Ci1MxiOyWunNTElNQiLgWFzLyS1PTUIoUKIDs3My8zN7MqVUG3QkFXwdCgkistPycnvxxFYSWyQhCnQkFbwahS4VHnEqAWLgA";
const PLAIN: &str = "text=title%20%22Gr%C3%B6%C3%9Fe%20%26%20%3CPreis%3E%22%0Aleader%0A%20%20integer%20x%0A%20%20minimize%20-x%20-%2010y%0Afollower%0A%20%20integer%20y%0A%20%20minimize%20y%0A%20%20x%20%2B%202y%20%E2%89%A4%2010%0A";
const FORM: &str = "text=title+%22Gr%C3%B6%C3%9Fe+%26+%3CPreis%3E%22%0Aleader%0A++integer+x%0A++minimize+-x+-+10y%0Afollower%0A++integer+y%0A++minimize+y%0A++x+%2B+2y+%E2%89%A4+10%0A";
const KEYS: &str = "&with&params=cap:12.5,gr%C3%B6%C3%9Fe:-1&method=original&tightening=0&view=values&step=12&axes=x,y%E2%82%81&held=w:0.25&embed=1&editor=0&readonly=1&theme=dark&later=a%26b&end";

fn bare() -> Link {
    Link::new(Source::Text(TEXT.into()))
}

fn full() -> Link {
    let mut link = bare();
    link.params = vec![("cap".into(), 12.5), ("größe".into(), -1.0)];
    link.method = Some("original".into());
    link.tightening = Some(false);
    link.view = Some("values".into());
    link.step = Some(12);
    link.axes = Some(("x".into(), "y₁".into()));
    link.held = vec![("w".into(), 0.25)];
    (link.embed, link.hide_editor, link.read_only) = (true, true, true);
    link.theme = Some("dark".into());
    link.other = vec![("later".into(), "a&b".into())];
    link
}

fn read(address: &str) -> Link {
    Link::read(address).unwrap().unwrap()
}

#[test]
fn stored_links_open_whole() {
    for source in [PACKED, PLAIN, FORM] {
        assert_eq!(read(source), bare());
        assert_eq!(read(&format!("https://example.org/a/?m=1#{source}{KEYS}")), full());
    }
    assert!(full().fragment().ends_with(KEYS));
    let link = read("#example=moore-bard&step=3&view=region&embed=1&from=moodle");
    assert_eq!((link.source, link.step, link.embed), (Source::Example("moore-bard".into()), Some(3), true));
}

#[test]
fn what_happens_to_links_in_print_and_mail_is_undone() {
    let (head, tail) = PACKED.split_at(40);
    for address in
        [format!("{PACKED})."), format!("{PACKED}=="), format!("{head}%0A%20{tail}"), format!("{PACKED}&")]
    {
        assert_eq!(read(&address), bare(), "{address}");
    }
    assert_eq!(read(&format!("{PACKED}{}.", KEYS.replace('&', "&amp;"))), full());
    assert_eq!(read(&format!("{PACKED}&step=soon&tightening=maybe&held=x:NaN")), bare());
    for address in ["", "#", "#section-2", "https://example.org/#step=3"] {
        assert_eq!(Link::read(address), Ok(None));
    }
}

#[test]
fn every_cut_of_our_own_link_is_reported() {
    let fragment = full().fragment();
    let model_end = fragment.find('&').unwrap();
    for length in 1..fragment.len() {
        match Link::read(&fragment[..length]) {
            Err(Error::CutShort) => assert!(length < model_end),
            Err(Error::SettingsCutShort(link)) => {
                assert_eq!(link.source, bare().source);
                assert!(matches!(link.step, None | Some(12)));
            }
            // Cut exactly there, it is the whole link to the same model with no settings.
            Ok(Some(link)) => assert!(link == bare() && (model_end..=model_end + 1).contains(&length)),
            other => panic!("{other:?} for {}", &fragment[..length]),
        }
    }
}

#[test]
fn a_cut_text_link_is_refused_or_doubted_unless_it_ends_a_line() {
    for length in 5..PLAIN.len() {
        match Link::read(&PLAIN[..length]) {
            Ok(Some(link)) => {
                assert!(link.doubtful || PLAIN[..length].trim_end_matches("%20").ends_with("%0A"))
            }
            other => assert_eq!(other, Err(Error::CutShort)),
        }
    }
    let sealed = format!("with&{PLAIN}&end");
    assert_eq!(read(&sealed), bare());
    assert!((4..sealed.len()).all(|length| Link::read(&sealed[..length]).is_err()));
    assert_eq!(Link::read(&PLAIN.replace("%26", "&")), Err(Error::BareAmpersand));
}

#[test]
fn damage_and_bombs_are_refused() {
    assert_eq!(Link::read("#m=____"), Err(Error::Damaged));
    assert_eq!(Link::read("#m=ab*cd*ef"), Err(Error::Damaged));
    let bomb = miniz_oxide::deflate::compress_to_vec(&vec![b' '; limits::TEXT_BYTES + 1], 1);
    assert_eq!(Link::read(&format!("#m={}", URL_SAFE_NO_PAD.encode(bomb))), Err(Error::TooLarge));
}

#[test]
fn params_are_written_into_the_example() {
    let lesson = "param a = 1 in [0, 5]\nparam b = 2\nleader\nmin a + b";
    let find = |id: &str| (id == "sum").then_some(lesson);
    let text = read("#example=sum&params=b%3A7%2Cc:1,a:3").text(find).unwrap();
    assert_eq!(text, "param a = 3 in [0, 5]\nparam b = 7\nleader\nmin a + b");
    assert_eq!(read("#example=su").text(find), Err(Error::UnknownExample("su".into())));
}

#[test]
fn links_to_the_toy_examples_are_short() {
    for name in ["moore-bard-1990-ex1", "yue-2019-toy2", "yue-2019-toy3"] {
        let path = format!("{}/../../tests/models/literature/{name}.blp", env!("CARGO_MANIFEST_DIR"));
        let mut link = Link::new(Source::Text(std::fs::read_to_string(path).unwrap()));
        (link.step, link.view) = (Some(10), Some("iterations".into()));
        assert!(link.url("https://example.org/courses/bilevel/inducible/").len() < 400, "{name}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_and_values_come_back(text in "(?s).{0,300}", view in ".{0,9}", value in -1e9..1e9) {
        let mut link = Link::new(Source::Text(text));
        (link.view, link.held) = (Some(view), vec![("λ".into(), value)]);
        prop_assert_eq!(read(&link.url("https://example.org/#old")), link);
    }
}

#[test]
fn names_with_indices_stay_whole() {
    let link = Link::read("#example=a&axes=cut[s,a],flow[a,t]&held=cut[a,t]:1,w:2").unwrap().unwrap();
    assert_eq!(link.axes, Some(("cut[s,a]".into(), "flow[a,t]".into())));
    assert_eq!(link.held, [("cut[a,t]".into(), 1.0), ("w".into(), 2.0)]);
    assert_eq!(Link::read(&link.fragment()), Ok(Some(link)));
}
