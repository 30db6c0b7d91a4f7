//! The ways to make and change a solution.
//!
//! [`construction`] makes first solutions. [`ruin_recreate`] and [`k_opt`] anneal one individual,
//! and [`eax`] recombines two. The moves of k-opt and of EAX both replace some edges by others, and
//! [`edge_exchange`] evaluates and applies them. Where the salesmen differ it does so through
//! [`reconnection`], and [`route_swap`] lets them trade whole routes. [`lin_kernighan`] shortens
//! the routes of a large individual, and [`tightening`] fits those of a small one under a cap.

pub mod eax;
mod edge_exchange;
pub mod k_opt;
pub mod lin_kernighan;
mod reconnection;
pub mod route_swap;
pub mod ruin_recreate;
pub mod tightening;
