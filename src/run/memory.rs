//! Refusing populations that cannot fit in the memory that this process may use.

use std::path::Path;

use crate::algorithms::{MemoryNeed, Parameters};

/// Checks searches that are under way together, and says what would fit if they do not.
pub fn check(needs: &[MemoryNeed], parameters: &Parameters) -> Result<(), String> {
    let read = |path: &Path| std::fs::read_to_string(path).ok();
    let address_space = rustix::process::getrlimit(rustix::process::Resource::As).current;
    let least = available(read).into_iter().chain(address_space).min();
    least.map_or(Ok(()), |bytes| check_against(needs, parameters, bytes))
}

fn check_against(needs: &[MemoryNeed], parameters: &Parameters, free: u64) -> Result<(), String> {
    let need = MemoryNeed {
        fixed: needs.iter().map(|need| need.fixed).sum(),
        per_member: needs.iter().map(|need| need.per_member).sum(),
    };
    let Parameters { population, elite, annealed, .. } = *parameters;
    if need.per_member == 0 || need.total(population) <= free {
        return Ok(());
    }
    // A tenth is left over, so that the advice still holds when a little less is free.
    let fitting = ((free / 10 * 9).saturating_sub(need.fixed) / need.per_member) as usize;
    let smaller = match fitting > elite.max(annealed).max(1) {
        true => format!("give --population {fitting} or less, "),
        false => String::new(),
    };
    Err(format!(
        "--population {population} needs about {} MB of memory here, checkpoints included, and {} MB \
         are available; {smaller}choose --algorithms sa,rreax, or use `mtsp solve`",
        need.total(population) / 1_000_000,
        free / 1_000_000
    ))
}

/// The least of what the machine has available and what each enclosing control group has left.
/// Unknown outside Linux.
fn available(read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
    let field = |path: &Path, key: &str| -> Option<u64> {
        let text = read(path)?;
        let value = text.lines().find_map(|line| line.strip_prefix(key))?;
        value.split_whitespace().next()?.parse().ok()
    };
    let machine = field(Path::new("/proc/meminfo"), "MemAvailable:").map(|kib| kib * 1024);
    let groups = read(Path::new("/proc/self/cgroup")).unwrap_or_default();
    let left_in_group = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        // The files of version 2, and of version 1.
        let (root, limit, used) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max", "anon "),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
            _ => return None,
        };
        let left = |group: &Path| {
            let folder = Path::new(root).join(group);
            let used = field(&folder.join("memory.stat"), used).unwrap_or(0);
            Some(field(&folder.join(limit), "")?.saturating_sub(used))
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(left).min()
    };
    groups.lines().filter_map(left_in_group).chain(machine).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_of_the_machine_and_its_control_groups_counts() {
        let files = [
            ("/proc/meminfo", "MemTotal: 99 kB\nMemAvailable:   8 kB\n"),
            ("/proc/self/cgroup", "0::/job/step\n"),
            ("/sys/fs/cgroup/job/step/memory.max", "max\n"),
            ("/sys/fs/cgroup/job/memory.max", "5000\n"),
            ("/sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 3000\n"),
        ];
        let with_first = |count: usize| {
            available(|path| {
                files[..count].iter().find(|file| Path::new(file.0) == path).map(|x| x.1.into())
            })
        };
        assert_eq!([0, 3, 4, 5].map(with_first), [None, Some(8192), Some(5000), Some(4000)]);
    }

    #[test]
    fn the_population_that_a_refusal_names_fits() {
        let needs = [MemoryNeed { fixed: 1000, per_member: 50 }; 2];
        let check = |population, free| {
            check_against(&needs, &Parameters { population, ..Parameters::default() }, free)
        };
        assert!(check(500, 10_000).unwrap_err().contains("give --population 70 or less"));
        assert_eq!(check(70, 10_000), Ok(()));
        assert!(!check(500, 2000).unwrap_err().contains("give"));
    }
}
