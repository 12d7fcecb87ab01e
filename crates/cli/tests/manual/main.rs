//! The models, commands and links in the README and the manual are true of the product.
//!
//! A block tagged `blp value=V` must have the proved optimum V, and one tagged `file=NAME` is saved for its page's
//! commands. Links to other sites are not followed.

#[cfg(unix)]
mod commands;
mod pages;

// Lessons that have left the menu are not the manual's business.
#[allow(dead_code)]
#[path = "../../../../web/examples/index.rs"]
mod lessons;

use std::fs;

use inducible_model::{link::Link, read};
use inducible_solver::{Certainty, Settings, solve_program};
use pages::{Block, Page, pages, root};

/// The models in a block, also those inside an embedding element.
fn models(block: &Block) -> Vec<String> {
    if block.is("html") {
        let inside = block.text.split("<pre>").skip(1).map(|rest| rest.split("</pre>").next().unwrap());
        return inside.map(|text| text.replace("&lt;", "<").replace("&gt;", ">")).collect();
    }
    let is_model = block.is("blp") || (block.is("") && block.text.lines().any(|line| line == "leader"));
    is_model.then(|| block.text.clone()).into_iter().collect()
}

/// The exact value, if there is one.
#[track_caller]
fn prove(text: &str) -> Option<String> {
    let program = read(text).unwrap_or_else(|mistakes| panic!("{mistakes}\n{text}"));
    let outcome = solve_program(&program, &Settings::default());
    assert_eq!((program.warnings(), outcome.certainty), (&[][..], Some(Certainty::Proved)), "{text}");
    outcome.exact.map(|exact| exact.objective)
}

#[test]
fn each_model_is_read_without_a_warning_and_has_its_value() {
    let mut count = 0;
    for block in pages().iter().flat_map(|page| &page.blocks) {
        for text in models(block) {
            let value = prove(&text);
            assert!(
                block.tag("value").is_none_or(|stated| Some(stated) == value.as_deref()),
                "{value:?}\n{text}"
            );
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let (mut broken, mut reached) = (Vec::new(), Vec::new());
    for page in pages() {
        for target in page.targets().iter().filter(|target| !target.starts_with("http")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let path = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            if !path.exists()
                || !(anchor.is_empty() || Page::read(path.clone()).anchors().any(|it| it == anchor))
            {
                broken.push(format!("{target} in {}", page.path.display()));
            }
            reached.extend(path.canonicalize().ok());
        }
    }
    assert_eq!(broken, [""; 0]);
    let index = Page::read(root().join("docs/README.md")).targets();
    for page in pages().iter().filter(|page| !page.path.ends_with("README.md")) {
        assert!(
            index.iter().any(|target| page.path.ends_with(target)),
            "{:?} is not in the index",
            page.path
        );
    }
    for picture in fs::read_dir(root().join("docs/pictures")).unwrap().map(|entry| entry.unwrap().path()) {
        assert!(reached.contains(&picture), "no page shows {picture:?}");
    }
}

#[test]
fn each_link_to_the_playground_opens_a_model() {
    let lesson = |id: &str| lessons::LESSONS.iter().find(|lesson| lesson.0 == id).map(|lesson| lesson.2);
    let mut count = 0;
    for page in pages() {
        let text = fs::read_to_string(&page.path)
            .unwrap()
            .replace("&amp;", "&")
            .replace(" example=\"", " /#example=");
        let is_whole = |word: &&str| !word.ends_with(['…', '=']) && !word.ends_with("=ID");
        let words = text.split([' ', '\n', '`', '"', '(', ')', '<', '>']).filter(is_whole);
        for address in
            words.filter(|word| ["/#example=", "/#text=", "/#m="].iter().any(|key| word.contains(key)))
        {
            let model = Link::read(address).and_then(|link| link.unwrap().text(lesson));
            prove(&model.unwrap_or_else(|error| panic!("{address}: {error}")));
            count += 1;
        }
    }
    assert!(count > 3);
}

#[test]
fn the_lecturers_guide_lists_the_lessons_in_their_order() {
    let page = Page::read(root().join("docs/lecturers.md"));
    let cells = page.prose.iter().filter_map(|line| line.split('|').nth(2));
    let listed: Vec<_> = cells.filter_map(|cell| cell.split('`').nth(1)).collect();
    assert_eq!(listed, lessons::LESSONS.iter().map(|lesson| lesson.0).collect::<Vec<_>>());
}

mod guide {
    include!("guide.rs");

    #[test]
    fn the_rust_guide_shows_this_program_which_runs() {
        main().unwrap();
        let page = super::Page::read(super::root().join("docs/rust.md"));
        assert_eq!(page.blocks[0].text, include_str!("guide.rs"));
    }
}
