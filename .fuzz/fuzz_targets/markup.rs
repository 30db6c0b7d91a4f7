//! GeoJSON, OSRM's replies, GPX and KML.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if matches!(bytes.first(), Some(b'{' | b'[' | b'<')) {
        mtsp_fuzz::instance(bytes);
    }
});
