//! Points from maps: GeoJSON, GPX and KML. Each becomes a table, so that the flags for columns
//! apply to its properties.

pub mod geojson;
pub mod gpx;
pub mod kml;
mod list;
