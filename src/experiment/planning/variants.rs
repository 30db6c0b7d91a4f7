//! The columns of a grid. A variant's own parameters come before the flags, and those before the
//! plan's `[parameters]`.

use std::collections::{HashMap, HashSet};

use super::file::{Places, PlanFile};
use super::overrides::Overrides;
use super::parameter_lists::ParameterLists;
use crate::algorithms::{AlgorithmSpec, Parameters, REGISTRY, choose_algorithms};
use crate::experiment::variant::Variant;

pub fn list(
    file: &PlanFile,
    places: Places,
    flags: &Overrides,
    warnings: &mut Vec<String>,
) -> Result<Vec<Variant>, String> {
    let typed = Some(&flags.algorithms).filter(|names| !names.is_empty());
    let names = match (typed, &file.algorithms) {
        (Some(typed), _) => {
            choose_algorithms(typed).map_err(|cause| format!("--algorithms: {cause}"))?
        }
        (None, Some(listed)) => {
            choose_algorithms(listed.get_ref()).map_err(|cause| places.at(listed.span(), cause))?
        }
        (None, None) if file.variants.is_empty() => AlgorithmSpec::default_names(),
        (None, None) => Vec::new(),
    };
    let common = common_parameters(file, places, flags)?;
    let mut variants = Vec::new();
    for spec in names.iter().filter_map(|name| AlgorithmSpec::named(name)) {
        variants.extend(common.variants(spec.name, spec).map_err(|cause| places.whole(cause))?);
    }
    for keys in file.variants.iter().filter(|_| typed.is_none()) {
        let name = keys.name.get_ref();
        if name.trim().is_empty() || variants.iter().any(|earlier| earlier.base() == name) {
            return Err(places.at(keys.name.span(), "every variant needs a name of its own"));
        }
        let blame = |cause| places.at(keys.algorithm.span(), cause);
        let chosen = choose_algorithms(&[keys.algorithm.get_ref().clone()]).map_err(blame)?;
        let spec = chosen
            .first()
            .filter(|_| chosen.len() == 1)
            .and_then(|name| AlgorithmSpec::named(name));
        let spec = spec.ok_or_else(|| blame("a variant has one algorithm".into()))?;

        let span = keys.parameters.as_ref().map_or(keys.name.span(), |table| table.span());
        let blame = |cause| places.at(span.clone(), cause);
        let (mut merged, mut own) = (common.clone(), ParameterLists::default());
        if let Some(table) = &keys.parameters {
            merged.read(table.get_ref()).and(own.read(table.get_ref())).map_err(blame)?;
        }
        let made = merged.variants(name, spec).map_err(blame)?;
        own.varied_flags().try_for_each(|flag| check_effect(flag, &made)).map_err(blame)?;
        variants.extend(made);
    }
    for flag in common.varied_flags() {
        check_effect(flag, &variants).map_err(|cause| places.whole(cause))?;
        warnings.extend(unaffected_warning(flag, &variants));
    }
    check_copies(&variants, warnings).map_err(|cause| places.whole(cause))?;
    Ok(variants)
}

/// The plan's `[parameters]` under the flags.
fn common_parameters(
    file: &PlanFile,
    places: Places,
    flags: &Overrides,
) -> Result<ParameterLists, String> {
    let mut common = ParameterLists::default();
    if let Some(table) = &file.parameters {
        common.read(table.get_ref()).map_err(|cause| places.at(table.span(), cause))?;
    }
    for (flag, value) in &flags.parameters.given {
        common.fix(flag.field, &value.to_string_lossy())?;
    }
    let mut varied = Vec::new();
    for typed in &flags.vary {
        let blame = |cause: String| format!("--vary {typed}: {cause}");
        let (flag, values) = parse_list(typed).map_err(blame)?;
        if varied.contains(&flag) {
            return Err(blame(format!("{flag} is varied twice; give all its values in one list")));
        }
        if flags.parameters.has(&flag) {
            return Err(blame(format!("--{flag} fixes it too; give only one of the two")));
        }
        common.vary(&flag, &values).map_err(blame)?;
        varied.push(flag);
    }
    Ok(common)
}

/// Reads `cooling=0.9,0.95`.
fn parse_list(typed: &str) -> Result<(String, Vec<String>), String> {
    let (name, values) = typed.split_once('=').unwrap_or((typed, ""));
    let advice = match name {
        "seed" | "seeds" => "each repeat has its own seed; give --repeats N",
        "m" | "salesmen" => "list the numbers of salesmen after -m, as in -m 3,5",
        "algorithm" | "algorithms" => "list them after --algorithms, as in --algorithms sa,hgsa",
        "objective" | "weight" => {
            "an experiment has one objective and weight, since fitness under two is not comparable"
        }
        "time" | "generations" | "evaluations" | "stall" | "target" => {
            "an experiment has one budget; its convergence chart shows the results on the way"
        }
        _ => {
            let flag = Parameters::known_name(name)?;
            return match values.is_empty() {
                true => Err(format!("list its values, as in {flag}=A,B,C")),
                false => Ok((flag, values.split(',').map(Into::into).collect())),
            };
        }
    };
    Err(advice.into())
}

/// Refuses a list that changes none of these variants.
fn check_effect(flag: &String, variants: &[Variant]) -> Result<(), String> {
    if variants.iter().any(|variant| variant.varied_flags().contains(flag)) {
        return Ok(());
    }
    let users = REGISTRY.iter().filter(|spec| spec.has_parameter(flag)).map(|spec| spec.name);
    let users: Vec<_> = users.collect();
    let mut chosen = variants.iter().filter(|variant| users.contains(&variant.algorithm.as_str()));
    let reason = match chosen.next().map(|variant| variant.parameters.condition(flag)) {
        None => format!("it is a parameter of {}", users.join(", ")),
        Some(Some((condition, false))) => format!("it needs {condition}"),
        Some(_) => "each variant that has it sets its own value".into(),
    };
    Err(format!("varying {flag} has no effect on {}: {reason}", bases(variants.iter()).join(", ")))
}

fn unaffected_warning(flag: &String, variants: &[Variant]) -> Option<String> {
    let affected = bases(variants.iter().filter(|variant| variant.varied_flags().contains(flag)));
    let others = bases(variants.iter().filter(|variant| !affected.contains(&variant.base())));
    let verb = if others.len() == 1 { "is" } else { "are" };
    (!others.is_empty()).then(|| {
        let others = others.join(", ");
        format!(
            "varying {flag} has no effect on {others}, which {verb} not repeated for each value"
        )
    })
}

fn bases<'a>(variants: impl Iterator<Item = &'a Variant>) -> Vec<&'a str> {
    let mut bases: Vec<_> = variants.map(Variant::base).collect();
    bases.dedup();
    bases
}

/// Two variants that search alike get the same seeds, and so the same results. That is refused
/// where a list made one of them. Where the plan spells out both, it may be meant.
fn check_copies(variants: &[Variant], warnings: &mut Vec<String>) -> Result<(), String> {
    let (mut searches, mut names) = (HashMap::new(), HashSet::new());
    for variant in variants {
        if !names.insert(&variant.name) {
            return Err(format!("two variants are named {}", variant.name));
        }
        let spec = AlgorithmSpec::named(&variant.algorithm);
        let values = spec.map(|spec| spec.effective_values(&variant.parameters));
        let Some(earlier) = searches.insert((&variant.algorithm, values), variant) else {
            continue;
        };
        let sentence = format!("{} and {} are the same search", earlier.name, variant.name);
        if earlier.varied.is_some() || variant.varied.is_some() {
            return Err(format!("{sentence}; leave one out"));
        }
        warnings.push(sentence);
    }
    Ok(())
}
