//! KML: the placemarks that are points.

use super::list::{PlaceList, Property};
use crate::formats::container::xml::{self, Element};
use crate::formats::error::{InputError, quoted};
use crate::formats::instance::file::InstanceFile;
use crate::formats::instance::options::ReadOptions;
use crate::formats::text::source::Source;

#[derive(Default)]
struct Reader {
    places: PlaceList,
    /// The depth and the name of each open folder that has one.
    folders: Vec<(usize, String)>,
    placemark: Placemark,
}

#[derive(Default)]
struct Placemark {
    properties: Vec<Property>,
    /// Each point's offset in the file, and its coordinates as they are written.
    points: Vec<(usize, String)>,
    has_shape: bool,
}

pub fn parse(source: &Source, options: &ReadOptions) -> Result<InstanceFile, InputError> {
    let mut reader = Reader::default();
    xml::visit(source.text(), |element, parents| reader.read(element, parents))
        .map_err(|(offset, cause)| source.error_after(offset, cause))?;
    reader.places.read(source, options)
}

impl Reader {
    fn read(&mut self, element: &Element, parents: &[Element]) -> Result<(), String> {
        let Some(parent) = parents.last() else { return Ok(()) };
        let text = || element.text.trim().to_owned();
        let title = |element: &Element| element.attribute("name").unwrap_or_default();
        let is_within = |name| parents.iter().any(|parent| parent.name() == name);
        let Placemark { properties, points, has_shape } = &mut self.placemark;
        match (parent.name(), element.name()) {
            (_, "Placemark") => return self.end_placemark(),
            ("Folder", "name") => self.folders.push((parents.len(), text())),
            (_, "Folder") => self.folders.retain(|folder| folder.0 <= parents.len()),
            (_, "NetworkLink") => self.places.leave_out("links to other files", element.offset, 1),
            _ if !is_within("Placemark") => {}
            ("Point", "coordinates") => points.push((element.offset, text())),
            (_, "LineString" | "LinearRing" | "Polygon" | "Track" | "Model")
                if !is_within("Polygon") =>
            {
                *has_shape = true;
                self.places.leave_out("lines and areas", element.offset, 1);
            }
            ("Placemark", name @ ("name" | "description" | "address" | "phoneNumber")) => {
                properties.push((name.into(), text()));
            }
            ("Data", "value") => properties.push((title(parent), text())),
            (_, "SimpleData") => properties.push((title(element), text())),
            (_, "displayName") => {}
            (_, name) if is_within("ExtendedData") && !element.has_children => {
                properties.push((name.into(), text()));
            }
            _ => {}
        }
        Ok(())
    }

    fn end_placemark(&mut self) -> Result<(), String> {
        let Placemark { mut properties, points, has_shape } = std::mem::take(&mut self.placemark);
        if points.is_empty() && !has_shape {
            return Err("this placemark has no coordinates; give it a point, or delete it".into());
        }
        properties.extend(self.folders.last().map(|folder| ("folder".into(), folder.1.clone())));
        for (offset, written) in points {
            let values: Vec<_> = written.split(',').map(str::trim).collect();
            match values[..] {
                [east, north] | [east, north, _]
                    if !values.iter().any(|x| x.contains(char::is_whitespace)) =>
                {
                    self.places.add(offset, &[north, east], &properties)?;
                }
                _ => {
                    return Err(format!(
                        "expected longitude,latitude, but found {}",
                        quoted(&written)
                    ));
                }
            }
        }
        Ok(())
    }
}
