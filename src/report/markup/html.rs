//! Pages of HTML from templates, which escape every value that is not marked as safe.

use minijinja::{AutoEscape, Environment, HtmlEscape, UndefinedBehavior, Value};

use crate::report::text::printable;

/// Renders a template. One that extends `page.html` gets the style sheet, and a policy under which
/// the browser loads nothing from outside the file.
pub fn render(template: &str, context: Value) -> Result<String, minijinja::Error> {
    let mut environment = Environment::empty();
    environment.set_auto_escape_callback(|_| AutoEscape::Html);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    environment.add_filter("printable", |text: &str| printable(text));
    environment.add_template("page.html", include_str!("page.html"))?;
    environment.add_template("page.css", include_str!("page.css"))?;
    environment.render_str(template, context)
}

/// Text for an element or a quoted attribute, in HTML or XML.
pub fn text(text: &str) -> String {
    HtmlEscape(&xml_characters(text)).to_string()
}

/// Replaces the characters that XML cannot hold even when they are escaped.
pub fn xml_characters(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "?")
}
