//! `mtsp completions`

use std::io::{self, Write};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_enum)]
    shell: clap_complete::Shell,
}

pub fn run(args: Args, mut root: clap::Command) -> anyhow::Result<()> {
    // Gathered first, since the generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut root, "mtsp", &mut script);
    Ok(io::stdout().write_all(&script)?)
}
