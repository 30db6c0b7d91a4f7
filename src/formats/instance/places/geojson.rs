//! GeoJSON (RFC 7946), and plain lists of objects such as `[{"lat": 47.4, "lon": 8.5}]`.

use super::list::{Axes, PlaceList, Property};
use crate::formats::container::json::{Json, Object};
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::InstanceFile;
use crate::formats::instance::options::ReadOptions;
use crate::formats::text::source::Source;

/// The codes of the usual systems in degrees. They differ by a few metres at most.
const IN_DEGREES: [&str; 9] =
    ["CRS84", "CRS83", "4326", "4979", "4258", "4269", "4283", "4490", "7844"];

pub fn parse(
    source: &Source,
    document: Json,
    options: &ReadOptions,
) -> Result<InstanceFile, InputError> {
    let mut reader = Reader { source, places: PlaceList::new(Axes::Degrees) };
    let items = document.list().unwrap_or(vec![document]);
    let first = items.first().and_then(|item| item.object()).unwrap_or_default();
    let is_geojson =
        ["geometry", "features", "geometries"].iter().any(|key| first.get(key).is_some())
            || first
                .get("type")
                .is_some_and(|kind| kind.text() == "Feature" || first.get("coordinates").is_some());
    if !is_geojson && document.0.starts_with('[') {
        return plain_list(source, &items, options);
    }
    let system =
        first.get("crs").and_then(|crs| crs.object()?.get("properties")?.object()?.get("name"));
    let is_other =
        |name: &Json| !IN_DEGREES.iter().any(|code| name.text().ends_with(&format!(":{code}")));
    let system = system.filter(is_other);
    if system.is_some() {
        reader.places = PlaceList::new(Axes::Plane);
    }
    items.iter().try_for_each(|&item| reader.read(item, &[]))?;
    let mut file = reader.places.read(source, options)?;
    file.warnings.extend(system.filter(|_| file.instance.degrees(0).is_none()).map(|name| {
        let cause = "its coordinates are read as a plane, in their own unit; if they are degrees, \
                     give --lat-column y --lon-column x";
        source.error_at(name.0, cause).to_string()
    }));
    Ok(file)
}

fn plain_list(
    source: &Source,
    items: &[Json],
    options: &ReadOptions,
) -> Result<InstanceFile, InputError> {
    let mut places = PlaceList::new(Axes::None);
    for item in items {
        let error = |cause| source.error_at(item.0, cause);
        let object = item.object().ok_or_else(|| error("expected an object".into()))?;
        places.add(source.offset(item.0), &[], &properties(&object)).map_err(error)?;
    }
    places.read(source, options)
}

fn properties(object: &Object) -> Vec<Property> {
    object.0.iter().map(|(title, value)| (title.clone(), value.text())).collect()
}

struct Reader<'a> {
    source: &'a Source,
    places: PlaceList,
}

impl Reader<'_> {
    /// `known` are the properties of the feature that a geometry is in.
    fn read(&mut self, value: Json, known: &[Property]) -> Result<(), InputError> {
        let source = self.source;
        let error = |cause: &str| source.error_at(value.0, cause);
        let object = value.object().ok_or_else(|| error("expected a GeoJSON object"))?;
        let member = |key| object.get(key).ok_or_else(|| error(&format!("`{key}` is missing")));
        let list =
            |key| member(key)?.list().ok_or_else(|| error(&format!("`{key}` is not a list")));
        match member("type")?.text().as_str() {
            "FeatureCollection" => list("features")?.iter().try_for_each(|&x| self.read(x, &[])),
            "GeometryCollection" => {
                list("geometries")?.iter().try_for_each(|&x| self.read(x, known))
            }
            "Feature" => {
                let own = object.get("properties").and_then(Json::object).unwrap_or_default();
                let id = object.get("id").filter(|_| own.get("id").is_none());
                let mut known = properties(&own);
                known.extend(id.map(|id| ("id".into(), id.text())));
                let unplaced =
                    || error("this feature has no geometry; give it a point, or delete it");
                self.read(object.get("geometry").ok_or_else(unplaced)?, &known)
            }
            "Point" => self.add(member("coordinates")?, known),
            "MultiPoint" => {
                // An id must not repeat.
                let shared: Vec<_> =
                    known.iter().filter(|x| !x.0.eq_ignore_ascii_case("id")).cloned().collect();
                let mut positions = list("coordinates")?.into_iter().enumerate();
                positions
                    .try_for_each(|(nth, at)| self.add(at, if nth == 0 { known } else { &shared }))
            }
            "LineString" | "MultiLineString" | "Polygon" | "MultiPolygon" => {
                self.places.leave_out("lines and areas", source.offset(value.0), 1);
                Ok(())
            }
            other => Err(error(&format!("{} is not a GeoJSON type", quoted(other)))),
        }
    }

    fn add(&mut self, position: Json, known: &[Property]) -> Result<(), InputError> {
        let added = match position.list().unwrap_or_default()[..] {
            [east, north, ..] => self.places.add(
                self.source.offset(position.0),
                &[&north.text(), &east.text()],
                known,
            ),
            _ => Err("expected a position: [longitude, latitude]".into()),
        };
        added.map_err(|cause| self.source.error_at(position.0, cause))
    }
}
