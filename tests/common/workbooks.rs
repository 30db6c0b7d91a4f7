//! Writes small workbooks. A sheet is a name, with `.` first to hide it, and rows of cells between
//! bars. A cell is a number, text, `'text`, `#error`, `=result` of a formula, `@h:mm` or `^text`,
//! which is merged with the cell below.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

pub type Part = (String, Vec<u8>);

pub fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    pack(&xlsx_parts(sheets))
}

pub fn ods(sheets: &[(&str, &str)]) -> Vec<u8> {
    pack(&ods_parts(sheets))
}

pub fn pack(parts: &[Part]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn part(name: &str, text: &str) -> Part {
    (name.into(), text.into())
}

fn hours_and_minutes(time: &str) -> [f64; 2] {
    let (hours, minutes) = time.split_once(':').unwrap();
    [hours, minutes].map(|part| part.parse().unwrap())
}

pub fn xlsx_parts(sheets: &[(&str, &str)]) -> Vec<Part> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let (mut listed, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for ((name, rows), id) in sheets.iter().zip(1..) {
        let state = if name.starts_with('.') { "hidden" } else { "visible" };
        let name = name.trim_start_matches('.');
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" state="{state}" r:id="r{id}"/>"#);
        links += &format!(
            r#"<Relationship Id="r{id}" Type="{TYPES}/worksheet" Target="worksheets/{id}.xml"/>"#
        );
        parts.push(part(&format!("xl/worksheets/{id}.xml"), &xlsx_sheet(rows)));
    }
    let root =
        format!(r#"<Relationship Id="r" Type="{TYPES}/officeDocument" Target="xl/workbook.xml"/>"#);
    let styles =
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/></cellXfs></styleSheet>"#;
    let book = format!(r#"<workbook xmlns:r="{TYPES}"><sheets>{listed}</sheets></workbook>"#);
    let frame = [
        part("_rels/.rels", &format!("<Relationships>{root}</Relationships>")),
        part("xl/_rels/workbook.xml.rels", &format!("<Relationships>{links}</Relationships>")),
        part("xl/workbook.xml", &book),
        part("xl/styles.xml", styles),
    ];
    frame.into_iter().chain(parts).collect()
}

fn xlsx_sheet(rows: &str) -> String {
    let (mut data, mut merged) = (String::new(), String::new());
    for (cells, row) in rows.lines().zip(1..) {
        data += &format!(r#"<row r="{row}">"#);
        for (cell, column) in cells.split('|').zip('A'..).filter(|(cell, _)| !cell.is_empty()) {
            if cell.starts_with('^') {
                merged += &format!(r#"<mergeCell ref="{column}{row}:{column}{}"/>"#, row + 1);
            }
            let rest = match cell.split_at(cell.ceil_char_boundary(1)) {
                ("#", _) => format!(r#" t="e"><v>{cell}</v>"#),
                ("=", result) => format!("><f>A1</f><v>{result}</v>"),
                ("@", time) => {
                    let [hours, minutes] = hours_and_minutes(time);
                    format!(r#" s="1"><v>{}</v>"#, (hours + minutes / 60.0) / 24.0)
                }
                _ if cell.parse::<f64>().is_ok() => format!("><v>{cell}</v>"),
                _ => format!(
                    r#" t="inlineStr"><is><t>{}</t></is>"#,
                    cell.trim_start_matches(['\'', '^'])
                ),
            };
            data += &format!(r#"<c r="{column}{row}"{rest}</c>"#);
        }
        data += "</row>";
    }
    format!("<worksheet><sheetData>{data}</sheetData><mergeCells>{merged}</mergeCells></worksheet>")
}

pub fn ods_parts(sheets: &[(&str, &str)]) -> Vec<Part> {
    // As LibreOffice fills a sheet up.
    const BLANKS: &str = r#"<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;
    let row = |cells: &str| {
        let cells: String = cells.split('|').map(ods_cell).collect();
        format!("<table:table-row>{cells}</table:table-row>")
    };
    let table = |(name, rows): &(&str, &str)| {
        let style = if name.starts_with('.') { "hidden" } else { "plain" };
        let (name, rows) =
            (name.trim_start_matches('.'), rows.lines().map(row).collect::<String>());
        format!(
            r#"<table:table table:name="{name}" table:style-name="{style}">{rows}{BLANKS}</table:table>"#
        )
    };
    let hidden = r#"<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>"#;
    let tables: String = sheets.iter().map(table).collect();
    vec![
        part("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        part("META-INF/manifest.xml", "<manifest:manifest/>"),
        part(
            "content.xml",
            &format!("<office:document-content>{hidden}{tables}</office:document-content>"),
        ),
    ]
}

fn ods_cell(cell: &str) -> String {
    let number = |value| format!(r#"office:value-type="float" office:value="{value}""#);
    let attributes = match cell.split_at(cell.ceil_char_boundary(1)) {
        ("", _) => String::new(),
        ("#", _) => r#"office:value-type="string" calcext:value-type="error""#.into(),
        ("=", "") => r#"table:formula="of:=[.A1]""#.into(),
        ("=", result) => format!(r#"table:formula="of:=[.A1]" {}"#, number(result)),
        ("@", time) => {
            let [hours, minutes] = hours_and_minutes(time);
            format!(r#"office:value-type="time" office:time-value="PT{hours:02}H{minutes:02}M00S""#)
        }
        ("^", _) => r#"office:value-type="string" table:number-rows-spanned="2""#.into(),
        _ if cell.parse::<f64>().is_ok() => number(cell),
        _ => r#"office:value-type="string""#.into(),
    };
    let text = cell.trim_start_matches(['\'', '^']);
    format!("<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>")
}
