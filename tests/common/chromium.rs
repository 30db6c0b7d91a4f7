//! Headless Chromium, on local files only.

use std::process::Command;

use super::Sandbox;

/// The page as Chromium has parsed it, and what Chromium logged.
pub fn chromium(sandbox: &Sandbox, name: &str) -> [String; 2] {
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --enable-logging=stderr \
        --virtual-time-budget=20000 --dump-dom";
    let mut browser = Command::new("chromium");
    browser.args(flags.split_whitespace());
    browser.arg("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    browser.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
    browser.arg(format!("--user-data-dir={}/profile", sandbox.path().display()));
    let output =
        browser.arg(format!("file://{}/{name}", sandbox.path().display())).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}
