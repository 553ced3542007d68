//! lrgen's parsers that split.

mod statements {
    include!(concat!(env!("OUT_DIR"), "/statements.rs"));
}

mod sums {
    include!(concat!(env!("OUT_DIR"), "/sums.rs"));
}

fn main() {
    let job: contestant::Job = contestant::Job::from_arguments();
    match job.parser.as_str() {
        "statements" => job.time(|input| statements::parse(input).ok()),
        "ambiguous" => job.time(|input| {
            let error: sums::ParseError = sums::parse(input).err()?;
            matches!(error.kind(), sums::ParseErrorKind::Ambiguous).then_some(2)
        }),
        "two-readings" => job.time(|input| Some(sums::glr::parse_all(input, 2).ok()?.len() as u64)),
        other => panic!("no parser named {other}"),
    }
}
