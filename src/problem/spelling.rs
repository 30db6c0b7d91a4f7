//! Hints for a mistyped name.

/// ` (did you mean x?)` if one of `known` is close to what was typed, or nothing.
pub fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let typed = typed.to_lowercase();
    let likeness =
        |word: &str| strsim::normalized_damerau_levenshtein(&typed, &word.to_lowercase());
    let closest = known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let close = closest.filter(|word| likeness(word) >= 0.5);
    close.map(|word| format!(" (did you mean {word}?)")).unwrap_or_default()
}
