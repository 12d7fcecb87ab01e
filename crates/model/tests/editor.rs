//! Colours and completions.

use inducible_model::editor::{completions, highlights};

fn pieces(text: &str) -> String {
    let pieces =
        highlights(text).into_iter().map(|(span, class)| format!("{}:{}", &text[span], class.name()));
    pieces.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_word_is_coloured_by_what_it_is_in_its_place() {
    assert_eq!(
        pieces("set I = {a}#größe\nfollower\n int y[I]\n top: sum(y[i] for i in I) <= y[a] # \"x\""),
        "set:keyword I:set a:label #größe:comment follower:keyword int:keyword y:follower I:set top:label \
         sum:keyword y:follower i:index for:keyword i:index in:keyword I:set y:follower a:label # \"x\":comment"
    );
    assert_eq!(
        pieces("note \"#\"\nleader\n real sum, set\n sum + 2set <= oops )"),
        "note:keyword \"#\":string leader:keyword real:keyword sum:leader set:leader sum:leader 2:number set:leader"
    );
    assert_eq!(
        pieces("table T[k]\n k cost\n north 1.5 # dear\nend"),
        "table:keyword T:set k:label k:label cost:param north:label 1.5:number # dear:comment end:keyword"
    );
}

#[test]
fn names_are_offered_even_while_a_line_is_unfinished() {
    let offered =
        completions("table T[k]\n k cost\n north 1\nend\nparam c = 1\nleader\n real x[T], sum\n min 2 co +");
    let shown: Vec<_> = offered.iter().map(|word| format!("{}: {}", word.name, word.detail)).collect();
    let names = [
        "T: set T[k]",
        "cost: column of T[k]",
        "c: param",
        "x: leader's variable x[T]",
        "sum: leader's variable",
        "north: element of T",
        "leader: ",
    ];
    assert_eq!(shown[..names.len()], names);
    assert_eq!(offered.iter().filter(|word| word.name == "sum").count(), 1);
}
