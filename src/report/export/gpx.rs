//! Routes as GPX 1.1, which navigation devices and map applications read.

use std::io;

use quick_xml::events::{BytesDecl, BytesText, Event};

use super::place::{details, position, user_columns};
use crate::problem::{Measured, Problem, UserColumn};
use crate::report::itinerary::{Itinerary, Visit};
use crate::report::markup::html::xml_characters;
use crate::report::{number, violations};

type Writer = quick_xml::Writer<Vec<u8>>;

/// An `rte` for each salesman who goes out. The schema fixes the order of the elements.
pub fn file(problem: &Problem, best: &Measured) -> io::Result<Vec<u8>> {
    let (instance, broken) = (&*problem.instance, violations::of(problem, &best.solution));
    let (columns, unit) = (user_columns(instance), number::length_unit(instance));
    // A device shows little but a route's name, so every name has the mark.
    let mark = if broken.is_empty() { "" } else { " (INFEASIBLE)" };
    let route = |writer: &mut Writer, itinerary: &Itinerary| {
        let own = broken.iter().filter(|one| one.salesman == itinerary.salesman + 1);
        let summary = itinerary.summary(|length| number::distance(length, unit));
        let description = own.fold(summary, |text, one| format!("{text}; {}", one.message));
        text(writer, "name", &(itinerary.title() + mark))?;
        text(writer, "desc", &description)?;
        text(writer, "number", &(itinerary.salesman + 1).to_string())?;
        let mut visits = itinerary.visits().enumerate();
        visits.try_for_each(|(stop, visit)| point(writer, problem, &columns, stop, &visit))
    };
    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 1);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let root =
        [("version", "1.1"), ("creator", "mtsp"), ("xmlns", "http://www.topografix.com/GPX/1/1")];
    writer.create_element("gpx").with_attributes(root).write_inner_content(|writer| {
        let name = format!("{}{mark}", instance.name);
        writer.create_element("metadata").write_inner_content(|w| text(w, "name", &name))?;
        for itinerary in Itinerary::all(problem, &best.solution) {
            if !itinerary.stops.is_empty() {
                writer.create_element("rte").write_inner_content(|w| route(w, &itinerary))?;
            }
        }
        Ok(())
    })?;
    writer.get_mut().push(b'\n');
    Ok(writer.into_inner())
}

fn point(
    writer: &mut Writer,
    problem: &Problem,
    columns: &[&UserColumn],
    stop: usize,
    &Visit { city, times, .. }: &Visit,
) -> io::Result<()> {
    let [latitude, longitude] = position(&problem.instance, city).unwrap_or_default();
    let mut comment = match stop {
        0 => "Start".into(),
        _ if problem.is_stop(city) => format!("Stop {stop}"),
        _ => "End".to_owned(),
    };
    if let Some([arrival, _]) = times.filter(|_| stop > 0) {
        comment += &format!(", {} after setting out", number::duration(arrival));
    }
    let details: Vec<_> = details(columns, city).iter().map(|pair| pair.join(": ")).collect();
    let place = [("lat", latitude.as_str()), ("lon", longitude.as_str())];
    writer.create_element("rtept").with_attributes(place).write_inner_content(|writer| {
        text(writer, "name", &problem.instance.label(city))?;
        text(writer, "cmt", &comment)?;
        if details.is_empty() { Ok(()) } else { text(writer, "desc", &details.join("; ")) }
    })?;
    Ok(())
}

fn text(writer: &mut Writer, element: &str, text: &str) -> io::Result<()> {
    let text = xml_characters(text);
    writer.create_element(element).write_text_content(BytesText::new(&text)).map(drop)
}
