//! TSPLIB and the literature's layouts. Their dictionary and corpus lead the fuzzer there.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    mtsp_fuzz::instance(bytes);
});
