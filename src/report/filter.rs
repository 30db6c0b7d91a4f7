//! The filter of `list` and of the browser.

use super::listing::Item;
use crate::algorithms::Parameters;

impl Item {
    /// Whether every word of a filter is found. `KEY=VALUE` asks for a whole value, so that `seed=1`
    /// does not find seed 12. Only in that form is a default value found.
    pub fn matches(&self, filter: &str) -> bool {
        let state = if self.summary.is_some() { self.state.name() } else { "failed unreadable" };
        let mut texts =
            vec![self.name.as_str(), state, self.kind, self.note.as_deref().unwrap_or("")];
        let mut settings = Vec::new();
        if let Some(summary) = &self.summary {
            texts.extend([&summary.instance, summary.objective.name()]);
            let lists = summary.algorithms.iter().chain(&summary.problems).chain(&summary.parent);
            texts.extend(lists.map(String::as_str));
            settings.extend(summary.changed.iter().map(|change| change.replace(' ', "=")));
            settings.push(format!("seed={}", summary.seed));
            settings.extend(summary.salesmen.map(|salesmen| format!("m={salesmen}")));
        }
        let own_words = texts.join(" ").to_lowercase();
        filter.to_lowercase().split_whitespace().all(|word| {
            let is_whole = word.contains('=') && !word.ends_with('=');
            let finds =
                |setting: &String| if is_whole { setting == word } else { setting.contains(word) };
            own_words.contains(word)
                || settings.iter().any(finds)
                || self.has_value(word) == Some(true)
        })
    }

    /// Whether one of its algorithms has a parameter at this value, however the number is spelt.
    fn has_value(&self, word: &str) -> Option<bool> {
        let ((name, text), mut wanted) = (word.split_once('=')?, Parameters::default());
        let flag = Parameters::known_name(name).ok()?;
        wanted.change(&flag, text).ok()?;
        let pair = (flag.clone(), wanted.get(&flag));
        let mut searches = self.summary.as_ref()?.searches.iter();
        Some(searches.any(|(spec, parameters)| {
            spec.effective_values(parameters).contains(&pair)
                || (spec.has_parameter(&flag) && parameters.get(&flag) == pair.1)
        }))
    }
}
