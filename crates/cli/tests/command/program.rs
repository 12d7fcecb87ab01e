//! Indices, habits, readings, prices and followers, from the text to the result.

use serde_json::json;

use crate::{Folder, MODELS, assert_has, sample, table};

/// The follower has no wish, so it helps the leader or harms it.
const TIE: &str = "leader\n min y\nfollower\n binary y\n min 0";
/// Each buyer takes one unit, at any price up to 5 or 3. The best price is 3.
const BUYERS: &str = "leader\n integer p in [0, 7]\n max p y + p z\n\
    follower north\n real y in [0, 1]\n max 5y - p y\nfollower south\n real z in [0, 1]\n max 3z - p z";
const FAMILIES: &str = "set A = {north, \"=1+1\"}\nleader\n real x[A] in [2, 2]\n real w in [1, 1]\n min 0\n\
    follower\n real y[a in A, t in 1..2] in [t/3, t/3] if a == north or t == 2\n min 0";

#[test]
fn every_habit_and_indexed_model_gets_its_answer() {
    let folder = Folder::new();
    for name in ["habits", "indexed"] {
        for file in std::fs::read_dir(format!("{MODELS}/{name}")).unwrap() {
            let file = file.unwrap().file_name().into_string().unwrap();
            folder.write(&file, sample(&format!("{name}/{file}")));
        }
        for cells in table(name) {
            let result = folder.solve(&cells[0]);
            let error = result["objective"].as_f64().unwrap() - cells[2].parse::<f64>().unwrap();
            assert!(result["status"] == cells[1] && error.abs() < 1e-6, "{}: {result}", cells[0]);
            let warns = cells.get(3).is_some_and(|warns| warns == "yes");
            assert_eq!(result["warnings"] != json!([]), warns, "{}", cells[0]);
        }
    }
    let output = folder.run("solve negative-bound-as-row.blp", b"");
    assert_has(&String::from_utf8_lossy(&output.stderr), "warning: line ");
    folder.remove("attached.aux.txt");
    folder.refuses("solve attached.mps.txt", "neither attached.aux nor attached.txt nor attached.aux.txt");
}

#[test]
fn an_lp_file_alone_is_a_plain_milp() {
    let folder = Folder::new();
    folder.write("plain.lp", sample("habits/lp-format.lp"));
    folder.write("plain.txt", "Some remarks.");
    // Moore and Bard's high-point relaxation, at (2, 4).
    let summary = folder.ok("solve plain.lp");
    assert_has(&summary, "optimal, objective 42");
    assert!(!summary.to_lowercase().contains("follower"), "{summary}");
    assert_has(&folder.pipe("solve -", sample("habits/lp-format.lp")), "objective 42");
}

#[test]
fn all_mistakes_are_shown_at_once() {
    let folder = Folder::new();
    folder.write("two.blp", "leader\n real x\n min z\n x <= w");
    assert_has(&folder.refuses("solve two.blp", "two.blp:3:"), "two.blp:4:");
}

#[test]
fn the_flag_overrides_the_texts_reading_and_a_tie_is_told() {
    let folder = Folder::new();
    folder.write("tie.blp", TIE);
    folder.write("dark.blp", format!("pessimistic\n{TIE}"));
    for (arguments, reading, value) in [
        ("tie.blp", "optimistic", 0.0),
        ("tie.blp --reading pessimistic", "pessimistic", 1.0),
        ("dark.blp", "pessimistic", 1.0),
        ("dark.blp --reading optimistic", "optimistic", 0.0),
    ] {
        let result = folder.solve(arguments);
        assert_eq!((&result["reading"], &result["objective"]), (&json!(reading), &json!(value)));
    }
    assert_has(&folder.ok("solve tie.blp"), "In the pessimistic reading: optimal, objective 1.");
    assert!(!folder.ok("solve toy1.blp").contains("tie"));
    assert!(folder.ok("convert dark.blp -o -").starts_with("pessimistic\n"));
    let export = folder.run("convert dark.blp -o out.mps", b"");
    assert_has(&String::from_utf8_lossy(&export.stderr), "cannot hold the pessimistic reading");
}

#[test]
fn each_follower_has_its_part_and_no_helper_shows() {
    let folder = Folder::new();
    folder.write("buyers.blp", BUYERS);
    let parts = "Leader (objective 6)\n  p = 3\nFollower north (objective 2)\n  y = 1\nFollower south (objective 0)\n  z = 1\n";
    assert_has(&folder.ok("solve buyers.blp"), parts);
    let csv = "variable,level,value,follower\np,leader,3,\ny,follower,1,north\nz,follower,1,south\n";
    assert_eq!(folder.ok("solve buyers.blp --csv -"), csv);
    for command in ["solve", "solve --json", "solve --iterations-csv -", "convert -o -", "plot -o -"] {
        let shown = folder.ok(&format!("{command} buyers.blp"));
        assert!(!shown.contains("digit"), "{command}: {shown}");
    }
}

#[test]
fn families_come_as_lists_and_tables() {
    let expected = "  w = 1\n  x[A]\n    north  2\n    =1+1   2\nFollower (objective 0)\n  y[A, t]\n           \
                    1    2\n    north  1/3  2/3\n    =1+1   ·    2/3\n";
    assert_has(&Folder::new().pipe("solve -", FAMILIES), expected);
}

#[test]
fn csv_has_a_column_for_each_index_and_no_formula() {
    let folder = Folder::new();
    let csv = folder.pipe("solve - --csv -", FAMILIES);
    assert!(
        csv.starts_with("variable,level,value,family,index 1,index 2\nx[north],leader,2,x,north,\n"),
        "{csv}"
    );
    assert_has(
        &csv,
        ",leader,2,x,'=1+1,\nw,leader,1,,,\n\"y[north,1]\",follower,0.3333333333333333,y,north,1\n",
    );
    folder.ok("solve toy1.blp --iterations-csv steps.csv");
    let steps = "iteration,bound,accepted,best,cut,master x,master y,reply y\n0,-42,true,-22,[1 ≤ x ≤ 6] ⇒ [y ≤ 2],2,4,2\n\
                 1,-26,true,-22,[3 ≤ x ≤ 8] ⇒ [y ≤ 1],6,2,1\n2,-22,,-22,,2,2,\n";
    assert_eq!(folder.read("steps.csv"), steps);
}

#[test]
fn an_indexed_model_keeps_its_sums_unless_it_is_expanded() {
    let folder = Folder::new();
    folder.ok("generate supply-chain --indexed --plants 3 --products 2 --seed 3 -o chain.blp");
    folder.ok("generate supply-chain --plants 3 --products 2 --seed 3 -o flat.blp");
    for output in ["sums.tex", "long.tex --expand", "long.blp --expand", "pair.mps"] {
        folder.ok(&format!("convert chain.blp -o {output}"));
    }
    assert!(folder.read("sums.tex").contains("\\forall") && !folder.read("long.tex").contains("\\sum"));
    assert!(folder.read("chain.blp").contains("table Lines") && !folder.read("long.blp").contains("sum("));
    let flat = folder.solve("flat.blp");
    assert_eq!(flat["status"], "optimal");
    for file in ["chain.blp", "long.blp", "pair.mps"] {
        assert_eq!(folder.solve(file)["objective"], flat["objective"], "{file}");
    }
}

#[test]
fn plot_takes_indexed_names_and_the_other_views() {
    let folder = Folder::new();
    let text = "leader\n integer x in [0, 2]\n max x\nfollower\n integer y[1..1, 1..2]\n max 2y[1, 1] + y[1, 2]\n y[1, 1] + y[1, 2] <= x";
    folder.write("three.blp", text);
    let plane = folder.ok("plot three.blp -o - --axes y[1,1],y[1,2] --hold x=1");
    assert!(
        plane
            .split('<')
            .any(|mark| mark.contains("data-layer=\"inducible\"") && mark.contains("data-points=\"1,0\""))
    );
    let space = |turn| folder.ok(&format!("plot three.blp -o - --view space --turn {turn}"));
    assert_ne!(space("-30,20"), space("60,20"));
    folder.refuses("plot three.blp -o - --view space --turn 30", "two angles");
}
