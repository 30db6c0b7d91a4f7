//! Solution files and fleet files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    mtsp_fuzz::solution(bytes);
    mtsp_fuzz::fleet(bytes);
});
