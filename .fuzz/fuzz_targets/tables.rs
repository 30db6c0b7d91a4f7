//! Instances that are tables: points, matrices, triangles and pairs.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if !bytes.starts_with(b"{") && !bytes.starts_with(b"<") {
        mtsp_fuzz::instance(bytes);
    }
});
