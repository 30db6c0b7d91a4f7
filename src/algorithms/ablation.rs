//! Switches one mechanism off, so that the suite `ablation` can measure what it is worth.

/// Whether `MTSP_WITHOUT` names this mechanism. Never true without the feature `simulation`.
#[inline(always)]
pub fn is_off(mechanism: &str) -> bool {
    static WITHOUT: std::sync::LazyLock<String> =
        std::sync::LazyLock::new(|| std::env::var("MTSP_WITHOUT").unwrap_or_default());
    cfg!(feature = "simulation")
        && WITHOUT.len() >= mechanism.len()
        && WITHOUT.split(',').any(|name| name == mechanism)
}
