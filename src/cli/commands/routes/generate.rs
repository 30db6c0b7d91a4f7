//! `mtsp generate`: a seeded random instance.

use std::path::PathBuf;

use clap::ArgGroup;

use crate::cli::error::Usage;
use crate::cli::output::{self, note, out};
use crate::formats::generated;
use crate::problem::MAX_CITIES;
use crate::report::number::counted;
use crate::report::text::printable;
use crate::run::review::refuse_overwriting;

#[derive(clap::Args)]
#[command(group(ArgGroup::new("size").args(["count", "cities"]).required(true)))]
pub struct Args {
    /// The same as --cities
    #[arg(value_name = "CITIES")]
    count: Option<usize>,

    /// How many cities, the depot included
    #[arg(short = 'n', long, value_name = "N")]
    cities: Option<usize>,

    /// The same seed gives the same points [default: drawn and shown]
    #[arg(long)]
    seed: Option<u64>,

    /// The instance's name [default: random and the number of cities]
    #[arg(long)]
    name: Option<String>,

    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let cities = args.cities.or(args.count).filter(|cities| (2..=MAX_CITIES).contains(cities));
    let cities =
        cities.ok_or_else(|| Usage(format!("an instance has from 2 to {MAX_CITIES} cities")))?;
    let name = args.name.unwrap_or_else(|| format!("random{cities}"));
    if name.trim().is_empty() || printable(&name) != name {
        return Err(Usage("--name takes one line of printable text".into()).into());
    }
    // A drawn seed is kept short enough to retype.
    let seed = args.seed.unwrap_or_else(|| rand::random::<u32>().into());
    let text = generated::uniform(&name, cities, seed);
    match args.output.filter(|path| path.as_os_str() != "-") {
        Some(path) => {
            refuse_overwriting(&path, &[])?;
            output::file(&path, text.as_bytes())?;
        }
        None => out!("{}", text.trim_end())?,
    }
    note!("{name}: {}, seed {seed}", counted(cities, "city", "cities"));
    Ok(())
}
