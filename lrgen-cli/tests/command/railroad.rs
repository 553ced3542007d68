//! The report's railroad diagrams in a browser. The rails are followed as they are drawn.

use serde_json::json;

use crate::report_page::browse;
use crate::support::assert_has;

/// `ways(svg)` gives the boxes on each way through a diagram that passes at most four.
const WAYS: &str = r#"
    const ways = (svg) => {
      const edges = [];
      const spot = (element, { x, y }) => {
        const point = new DOMPoint(x, y)
          .matrixTransform(element.getScreenCTM())
          .matrixTransform(svg.getScreenCTM().inverse());
        return `${Math.round(point.x + 0.123)} ${Math.round(point.y + 0.123)}`;
      };
      for (const rail of svg.querySelectorAll('.rail')) {
        for (const d of rail.getAttribute('d').split(/(?=M)/)) {
          const piece = rail.cloneNode();
          piece.setAttribute('d', d);
          const length = piece.getTotalLength();
          if (length === 0) continue;
          edges.push([spot(rail, piece.getPointAtLength(0)), spot(rail, piece.getPointAtLength(length)), []]);
        }
      }
      const places = [];
      for (const box of svg.querySelectorAll('.box')) {
        const [rect, text] = [box.querySelector('rect'), box.querySelector('text')];
        const { x, y, width, height } = rect.getBBox();
        const [from, to] = [x, x + width].map((x) => spot(rect, { x, y: y + height / 2 }));
        edges.push([from, to, [text.textContent.replaceAll("'", '')]]);
        const [own, inner] = [rect, text].map((it) => it.getBoundingClientRect());
        const all = svg.getBoundingClientRect();
        const meets = (it) => it.left < own.right && own.left < it.right && it.top < own.bottom && own.top < it.bottom;
        if (places.some(meets) || own.bottom > all.bottom || own.right > all.right) return 'misplaced';
        if (text.getScreenCTM().a < 0 || inner.left < own.left || inner.right > own.right) return 'unreadable';
        places.push(own);
      }
      const [found, seen] = [new Set(), new Set()];
      const end = `${Math.round(svg.viewBox.baseVal.width - 16 + 0.123)} 16`;
      const walk = (at, words) => {
        if (words.length > 4 || seen.has(`${at}/${words}`)) return;
        seen.add(`${at}/${words}`);
        if (at === end) found.add(words.join(' '));
        for (const [from, to, label] of edges) if (from === at) walk(to, [...words, ...label]);
      };
      walk('16 16', []);
      return [...found].sort();
    };"#;

#[test]
#[ignore = "needs Chromium"]
fn the_rails_spell_what_each_rule_matches() {
    let rules: [(&str, &[&str]); 10] = [
        ("'a'? 'b'", &["a b", "b"]),
        ("'a' 'b'*", &["a", "a b", "a b b", "a b b b"]),
        ("('a' 'b')+ | %empty", &["", "a b", "a b a b"]),
        ("'a' {} ('b' | 'c' 'a'?)", &["a b", "a c", "a c a"]),
        ("sep1('a', ('b' 'c'))", &["a", "a b c a"]),
        ("sep0('a', ('b' | 'c'))", &["", "a", "a b a", "a c a"]),
        (
            "sep_trailing('a', 'b')",
            &["", "a", "a b", "a b a", "a b a b"],
        ),
        ("sep1('a', 'b'+)", &["a", "a b a", "a b b a"]),
        ("sep1('a'+, 'b') 'c' 'c'", &["a a c c", "a c c"]),
        ("parens('a'*) sign?", &["parens(a*)", "parens(a*) sign"]),
    ];
    let mut grammar = String::from("%start");
    grammar.extend((0..rules.len()).map(|it| format!(" r{it}")));
    grammar += "\n%%\n";
    grammar.extend(
        rules
            .iter()
            .enumerate()
            .map(|(index, it)| format!("r{index} : {} ;\n", it.0)),
    );
    grammar += "parens(X) : '(' X ')' ;\n%inline sign : '+' ;\n%extend sign : '-' ;\n";
    let (mut browser, _folder) = browse("r.g", &grammar);
    let mut expected: Vec<&[&str]> = rules.iter().map(|it| it.1).collect();
    expected.extend([&["( X )"][..], &["+", "-"]]);
    let script =
        format!("{WAYS} return [...document.querySelectorAll('#grammar-view svg')].map(ways);");
    assert_eq!(browser.run(&script), json!(expected));

    // A call leads to its rule, and an expansion has a card only when it is asked for.
    browser.click("#grammar-view a.box[href='#grammar/parens']");
    assert_eq!(browser.text(".chosen h3"), "parens(X)");
    assert_has(&browser.text(".chosen .card-head"), "used by r9");
    browser.click("#grammar-view .card:nth-of-type(2) .rules a");
    assert_eq!(browser.text(".chosen h3"), "'b'+");
    assert_eq!(browser.count("#grammar-view svg"), 13);
    browser.finish();
}

#[test]
#[ignore = "needs Chromium"]
fn written_left_recursion_becomes_a_loop_on_request() {
    let (mut browser, _folder) = browse("l.g", "%%\nl : l ',' 'a'? | 'b' ;");
    let script = format!("{WAYS} return ways(one('#grammar-view svg'));");
    assert_eq!(browser.run(&script), json!(["b", "l ,", "l , a"]));
    browser.click("#grammar-view [type=checkbox]");
    let sentences = [
        "b", "b ,", "b , ,", "b , , ,", "b , , a", "b , a", "b , a ,",
    ];
    assert_eq!(browser.run(&script), json!(sentences));
    browser.finish();
}
