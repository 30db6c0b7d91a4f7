//! GPX: its waypoints, or else the points of its routes, or else those of its tracks.

use std::collections::HashSet;

use super::list::{PlaceList, Property};
use crate::formats::container::xml::{self, Element};
use crate::formats::error::InputError;
use crate::formats::instance::file::InstanceFile;
use crate::formats::instance::options::ReadOptions;
use crate::formats::text::source::Source;

/// Each kind of point, in order of preference.
const KINDS: [(&str, &str); 3] =
    [("wpt", "waypoints"), ("rtept", "the points of routes"), ("trkpt", "the points of tracks")];

pub fn parse(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let kind = |element: &Element| KINDS.iter().position(|kind| kind.0 == element.name());
    let mut lists: [PlaceList; 3] = Default::default();
    let (mut properties, mut seen) = (Vec::<Property>::new(), HashSet::new());
    let visited = xml::visit(source.text(), |element, parents| {
        if let Some(kind) = kind(element) {
            let [north, east] =
                ["lat", "lon"].map(|axis| element.attribute(axis).unwrap_or_default());
            let own = std::mem::take(&mut properties);
            let name = own.iter().find(|(title, _)| title == "name").cloned();
            // Routes share their depot, and return to it.
            if kind > 0 && !seen.insert((kind, north.clone(), east.clone(), name)) {
                lists[kind].leave_out("repeated points", element.offset, 1);
                return Ok(());
            }
            return lists[kind].add(element.offset, &[&north, &east], &own);
        }
        if parents.iter().any(|parent| kind(parent).is_some()) {
            let is_in_link = parents.last().is_some_and(|parent| parent.name() == "link");
            let title =
                if is_in_link { format!("link {}", element.name()) } else { element.name().into() };
            let value = element.attribute("href").unwrap_or_else(|| element.text.clone());
            properties.push((title, value));
        }
        Ok(())
    });
    visited.map_err(|(offset, cause)| source.error_after(offset, cause))?;
    // A lone waypoint beside a route marks a place on it, and is no instance.
    let chosen = lists.iter().position(|list| list.len() > 1).unwrap_or(0);
    let mut places = std::mem::take(&mut lists[chosen]);
    for (other, (_, things)) in lists.iter().zip(KINDS) {
        places.leave_out_all(things, other);
    }
    let mut file = places.read(source, options)?;
    if KINDS[chosen].0 == "trkpt" {
        let cause = "it has no list of waypoints, so each point of its tracks is read as a stop";
        file.warnings.push(source.error(cause).to_string());
    }
    Ok(file)
}
