//! The manual's recipes for streams.

use fastrand::Rng;

use crate::support::damage;

parser!(http);
parser!(frames);

#[test]
fn the_grammars_are_those_of_the_manual() {
    let page = include_str!("../../../docs/recipes.md");
    assert!(page.contains(include_str!("../../grammars/http.g")));
    assert!(page.contains(include_str!("../../grammars/frames.g")));
}

fn request(rng: &mut Rng) -> Vec<u8> {
    let mut pick = |choices: &[&'static [u8]]| *rng.choice(choices).unwrap();
    let ends: [&[u8]; 3] = [b"\r\n", b"\r\n", b"\n"];
    let mut parts = vec![
        pick(&[b"", b"", b"\r\n"]),
        pick(&[b"GET", b"M-SEARCH", b"HTTP"]),
        pick(&[b" / ", b" * ", b" http://a:80/b?c=%20&HTTP/1.1 "]),
        pick(&[b"HTTP/1.0", b"HTTP/1.1"]),
        pick(&ends),
    ];
    while pick(&[b"", b"more", b"more", b"more"]) == b"more" {
        parts.push(pick(&[b"Host:", b"x~1: ", b"HTTP:\t "]));
        parts.push(pick(&[
            b"",
            b"a",
            b"a: b\tc  ",
            b"\xff\x80 and more than sixteen bytes",
        ]));
        parts.push(pick(&ends));
    }
    parts.push(pick(&ends));
    parts.concat()
}

/// The request and its length, or else whether it is cut off.
fn by_httparse(input: &[u8]) -> Result<(http::Request<'_>, usize), bool> {
    let mut headers = [httparse::EMPTY_HEADER; 100];
    let mut parsed = httparse::Request::new(&mut headers);
    let httparse::Status::Complete(length) = parsed.parse(input).map_err(|_| false)? else {
        return Err(true);
    };
    let request = http::Request {
        method: parsed.method.unwrap().as_bytes(),
        target: parsed.path.unwrap().as_bytes(),
        minor_version: parsed.version.unwrap(),
        headers: (parsed
            .headers
            .iter()
            .map(|it| (it.name.as_bytes(), it.value)))
        .collect(),
    };
    Ok((request, length))
}

#[test]
fn http_agrees_with_httparse_on_whole_cut_off_and_damaged_requests() {
    let (rng, mut outcomes) = (&mut Rng::with_seed(0), [0; 3]);
    for _ in 0..200 {
        let whole = request(rng);
        for end in 0..whole.len() {
            assert!(
                http::prefix::parse(&whole[..end])
                    .unwrap_err()
                    .is_incomplete()
            );
        }
        for edits in [0, 1, 1, 2] {
            let input = [
                &damage(rng, &whole, b" :\r\n\0\x7f/H(", edits),
                &b"body"[..],
            ]
            .concat();
            for input in (0..=input.len()).map(|end| &input[..end]) {
                let found = http::prefix::parse(input).map_err(|it| it.is_incomplete());
                assert_eq!(found, by_httparse(input), "{}", input.escape_ascii());
                outcomes[found.map_or_else(usize::from, |_| 2)] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&it| it > 500), "{outcomes:?}");
}

fn frame(rng: &mut Rng, depth: usize) -> Vec<u8> {
    match rng.u8(..if depth < 3 { 3 } else { 2 }) {
        0 => vec![0],
        1 => {
            let length = rng.u16(..300);
            let data = (0..length).map(|_| rng.u8(..));
            [1].into_iter()
                .chain(length.to_be_bytes())
                .chain(data)
                .collect()
        }
        _ => {
            let inner = (0..rng.u8(..4)).flat_map(|_| frame(rng, depth + 1));
            [0xf0].into_iter().chain(inner).chain([0xff]).collect()
        }
    }
}

#[test]
fn each_proper_prefix_of_a_frame_is_incomplete() {
    let rng = &mut Rng::with_seed(0);
    for _ in 0..200 {
        let whole = frame(rng, 0);
        for end in 0..whole.len() {
            assert!(
                frames::prefix::parse(&whole[..end])
                    .unwrap_err()
                    .is_incomplete()
            );
        }
        let with_more = [&whole[..], b"\x01\xff"].concat();
        assert_eq!(frames::prefix::parse(&with_more).unwrap().1, whole.len());
    }
    assert!(
        !frames::prefix::parse(b"\xf0\x02")
            .unwrap_err()
            .is_incomplete()
    );
}
