//! The settings in which runs differ, from each other or from the defaults.

use serde::Serialize;
use serde_json::Value;

use crate::algorithms::Parameters;
use crate::problem::Goal;
use crate::report::fleet_terms::{self, checksum};
use crate::run::{Settings, View};

#[derive(Serialize)]
pub struct Difference {
    pub setting: String,
    /// In the order of the runs.
    pub values: Vec<String>,
}

pub fn metric(view: &View) -> &'static str {
    view.problem.instance.metric_description()
}

pub fn differences(views: &[View]) -> Vec<Difference> {
    let settings: Vec<_> = views.iter().map(settings).collect();
    let difference = |(nth, (setting, _)): (usize, &(String, String))| Difference {
        setting: setting.clone(),
        values: settings.iter().map(|settings| settings[nth].1.clone()).collect(),
    };
    let all = settings.first().into_iter().flatten().enumerate().map(difference);
    all.filter(|d| d.values.iter().any(|value| *value != d.values[0])).collect()
}

/// Every setting that can change a result, always in the same order.
fn settings(view: &View) -> Vec<(String, String)> {
    let (settings, instance) = (&view.settings, &view.problem.instance);
    let changes = view.status.changes.iter().map(|made| made.change.words().join(" "));
    let main = [
        ("instance", instance.name.clone()),
        ("cities", instance.cities().to_string()),
        ("distances", metric(view).into()),
        ("depot", fleet_terms::starts(&view.problem)),
        ("salesmen", settings.salesmen.to_string()),
        ("objective", settings.goal.description()),
        ("seed", settings.seed.to_string()),
        ("budget", view.status.budget.to_string()),
        ("algorithms", settings.algorithms.join(",")),
        ("changes", changes.reduce(|all, next| format!("{all}; {next}")).unwrap_or("none".into())),
        (
            "start",
            settings
                .start
                .as_ref()
                .map_or("none".into(), |start| format!("routes {}", checksum(start))),
        ),
    ];
    let main = main
        .into_iter()
        .chain(fleet_terms::all(&view.problem))
        .map(|(name, value)| (name.into(), value));
    main.chain(parameters(&settings.parameters)).collect()
}

/// Each parameter's flag and value.
fn parameters(parameters: &Parameters) -> Vec<(String, String)> {
    let parameters = parameters.fields().into_iter().map(|(key, value)| {
        let value = match value {
            Value::Null => "default".into(),
            Value::String(word) => word,
            number => number.to_string(),
        };
        (key.replace('_', "-"), value)
    });
    parameters.collect()
}

/// The parameters that differ from the defaults, as in `population 200`.
pub fn changed_parameters(settings: &Settings) -> Vec<String> {
    changes(&settings.parameters, settings.goal)
}

/// [`changed_parameters`] for a reader that has not loaded all the settings.
pub fn changes(own: &Parameters, goal: Goal) -> Vec<String> {
    let pairs = parameters(own).into_iter().zip(parameters(&Parameters::default()));
    let changed = pairs.filter(|(own, default)| own != default);
    let weight = goal.weight;
    let weight = (weight != Goal::DEFAULT_WEIGHT).then(|| format!("weight {weight}"));
    weight.into_iter().chain(changed.map(|((flag, value), _)| format!("{flag} {value}"))).collect()
}
