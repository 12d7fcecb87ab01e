//! Tables, as spreadsheets and people write them.

use inducible_model::{Program, read};

fn program(table: &str) -> Result<Program, String> {
    let text = format!("table T[plant]\n{table}\nend\nleader\nreal x[p in T] in [cost[p], most[p]]\nmin 0");
    read(&text).map_err(|mistakes| mistakes.to_string())
}

#[test]
fn every_way_of_writing_a_table_gives_its_numbers() {
    for table in [
        "  plant  cost  most\n  north  -4.5  1250 # full\n\n  # none\n  \"New York\"  0.125  7",
        "plant\tcost\tmost\r\nnorth\t-4,5\t1\u{a0}250\r\n\t\t\r\nNew York\t0,125\t7\t",
        "plant,cost,most,\nnorth, −4.5, \"1,250.0\",\n,,,\n New York ,.125,7e0,",
        "\"plant\",\"cost\",\"most\"\n\"north\",\"-4,5\",\"1250\"\n\"\",\"\",\"\"\n\"New York\",\"1/8\",\"+7\"",
        "most;Plant;cost\n1.250,0;north;-4,500\n;;\n7;New York;0,125",
        ",plant,cost,most,remark\n,north,-4.5,1'250,\"open, \"\"new\"\"\"\n,New York,0.125,7,2024-01-02",
        "plant\tcost\t\tmost\nnorth   -4.5  1250\nNew York\t\t0.125\t7",
        "sep=;\nplant;cost;most\nnorth;-4,5;1250\nNew York;0,125;7",
        "Costs by plant\n2024\t\t\n\nplant\tcost\tmost\nnorth\t-4.5\t1250\nNew York\t0.125\t7",
        "```csv\nplant,cost,most\nnorth,-4.5,1250\nNew York,0.125,7\n```",
        "plant,cost,most,remark\nnorth,-4.5,1250,\nNew York,0.125,7,new",
        "plant\tremark\tcost\tmost\tstaff\nnorth\t\t-4.5\t1250\t\nNew York\tnew\t0.125\t7\t12",
        "plant;opened;cost;most\nnorth;04.03.2021;-4,5;1250\nNew York;30.11.2020;0,125;7",
        "plant (name)\tcost [€/t]\tmost (t)\nnorth\t-4.5\t1250\nNew York\t0.125\t7",
        "PLANT COST MOST\nnorth -4.5 1250\n“New York” 0.125 7",
    ] {
        let program = program(table).unwrap_or_else(|error| panic!("{table}: {error}"));
        let found: Vec<_> = program.model().variables.iter().map(|x| (&*x.name, x.lower, x.upper)).collect();
        assert_eq!(found, [("x[north]", -4.5, 1250.), ("x[New_York]", 0.125, 7.)], "{table}");
        assert_eq!(program.warnings().is_empty(), !table.contains("COST"));
    }
}

#[test]
fn a_table_that_could_be_misread_is_refused_with_the_line_and_the_cause() {
    for (table, line, cause) in [
        ("plant,cost,most\na,1,5,7", 3, "decimal comma"),
        ("plant\tcost\tmost\na\t1\t1,250", 3, "1,250 is ambiguous"),
        ("plant;cost;most\na;1;1.250", 3, "1.250 is ambiguous"),
        ("plant cost most\na 1,5 2\nb 1 1.250", 4, "1.250 is ambiguous"),
        ("plant cost most\na 1 2\nb 1 1,23,4", 4, "not a number"),
        ("plant\tcost\tmost\nPlant 1\t\t7", 3, "in the column cost, this cell is empty"),
        ("plant\tcost\tmost\tremark\n\t1\t7\t", 3, "2 cells, but the table has 4"),
        ("plant,cost,most,remark\na,1,7", 3, "3 cells, but the table has 4"),
        ("plant,cost,most\na,1,", 3, "in the column most, this cell is empty"),
        ("plant cost most\nNew York 1 2", 3, "quotation marks"),
        ("plant,cost,most\na,,2", 3, "this cell is empty"),
        ("plant,cost,most\n,1,2", 3, "has no plant"),
        ("plant,cost,most\na,1,2\nb,n/a,2", 4, "“n/a” is not a number"),
        ("plant,cost,most\na,5%,2", 3, "0.05"),
        ("plant,cost,most\na,(5),2", 3, "minus before it"),
        ("plant,cost,most\na,1,2\na,1,2", 4, "twice"),
        ("plant,cost,most\na,1,2\nb,2,3\nTotal,3,5", 5, "totals"),
        ("plant,cost,most\n\"a,1,2", 3, "never closed"),
        ("site,price,limit\na,1,2", 2, "headed plant"),
        ("plant,cost,most,max\na,1,2,3", 2, "“max” cannot be a name"),
        ("plant,cost,most\na,1,2\nparam end = 3", 1, "never ended"),
    ] {
        let error = program(table).unwrap_err();
        assert!(!error.contains("not declared"), "{error}");
        assert!(
            error.starts_with(&format!("line {line},")) && error.lines().next().unwrap().contains(cause),
            "{table}: {error}"
        );
    }
}

#[test]
fn thousands_are_read_with_a_warning_where_other_cells_have_the_other_decimal_mark() {
    for table in [
        "plant,cost,most\na,4.5,\"1,250\"",
        "plant;cost;most\na;4,5;1.250",
        "plant\tcost\tmost\na\t4.5\t1,250",
    ] {
        let program = program(table).unwrap();
        assert_eq!((program.model().variables[0].lower, program.model().variables[0].upper), (4.5, 1250.0));
        assert!(program.warnings()[0].message.contains("is read as 1250"));
    }
}

#[test]
fn a_table_whose_rows_are_all_comments_warns() {
    assert!(program("plant,cost,most\n#1,2,3").unwrap().warnings()[0].message.contains("no rows"));
}

#[test]
fn a_column_of_words_can_be_compared() {
    let text = "table T[k]\nk side\n1 east\n2.0 west\nend\nleader\nreal x[T]\nmin sum(k x[k] for k in T if side[k] == west)";
    assert_eq!(read(text).unwrap().model().leader.terms, [(1, 2.0)]);
}
