//! The name that was probably meant.

use crate::gather::Gather;

/// Longer names are not compared, since the cost is the product of the lengths.
const MAX_LENGTH: usize = 64;

/// The first of the `candidates` that is closest to `name`, if it is close enough to be a slip.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    nearest_of(name, &mut candidates.into_iter())
}

/// The body of [`nearest`], which this way compiles once.
fn nearest_of<'a>(name: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let fold = |text: &str| text.to_lowercase().chars().gather();
    let name = fold(name);
    if name.len() > MAX_LENGTH {
        return None;
    }
    // Any one-letter name is one edit from any other.
    let mut bound = 1 + (name.len() / 3).max(usize::from(name.len() > 1)).min(3);
    let mut best = None;
    for candidate in candidates {
        if candidate.chars().count().abs_diff(name.len()) < bound
            && let Some(distance) = distance_below(&name, &fold(candidate), bound)
        {
            (bound, best) = (distance, Some(candidate));
        }
    }
    best
}

/// The optimal string alignment distance: insertions, deletions, changes and swaps of neighbours.
fn distance_below(left: &[char], right: &[char], bound: usize) -> Option<usize> {
    let mut older = [0; MAX_LENGTH + 1];
    let mut above: [usize; MAX_LENGTH + 1] = std::array::from_fn(|column| column);
    for (index, &character) in right.iter().enumerate() {
        let mut row = [index + 1; MAX_LENGTH + 1];
        let mut least = row[0];
        for (column, &other) in left.iter().enumerate() {
            let change = above[column] + usize::from(character != other);
            let mut cost = change.min(above[column + 1] + 1).min(row[column] + 1);
            if index > 0 && column > 0 && character == left[column - 1] && other == right[index - 1]
            {
                cost = cost.min(older[column - 1] + 1);
            }
            row[column + 1] = cost;
            least = least.min(cost);
        }
        if least >= bound {
            return None;
        }
        (older, above) = (above, row);
    }
    Some(above[left.len()]).filter(|&distance| distance < bound)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_slips_and_nothing_else() {
        let names = ["expr", "exprs", "NUM", "statement", "e"];
        assert_eq!(nearest("exrp", names), Some("expr"));
        assert_eq!(nearest("num", names), Some("NUM"));
        assert_eq!(nearest("statment", names), Some("statement"));
        assert_eq!(nearest("E", names), Some("e"));
        assert_eq!(nearest("x", names), None);
        assert_eq!(nearest("term", names), None);
    }
}
