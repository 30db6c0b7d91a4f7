//! The one key table. The footer and the help are made from it.

use crossterm::event::KeyCode::{
    self, BackTab, Char, Delete, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab,
    Up,
};
use crossterm::event::{Event, KeyEvent, KeyModifiers};

/// A direction along a list or an axis.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Direction {
    Backward,
    Forward,
}

impl Direction {
    pub fn sign(self) -> f64 {
        if self == Self::Forward { 1.0 } else { -1.0 }
    }

    pub fn reversed(self) -> Self {
        if self == Self::Forward { Self::Backward } else { Self::Forward }
    }

    /// The next index in this direction in a list of `count` items, wrapping at the ends.
    pub fn step(self, index: usize, count: usize) -> usize {
        let count = count.max(1);
        (index + if self == Self::Forward { 1 } else { count - 1 }) % count
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Action {
    Help,
    Quit,
    Leave,
    StopAndLeave,
    Stop,
    Pause,
    PauseOne,
    Resume,
    Select(Direction),
    Choose(Direction),
    Focus(Direction),
    Enlarge,
    Back,
    Zoom(Direction),
    ResetZoom,
    FitSelection,
    PanHorizontally(Direction),
    PanVertically(Direction),
    Route(Direction),
    Convergence,
    NextEffort,
    NextParameter,
    LogEffort,
    LogFitness,
    Scrub(Direction),
    Jump(Direction),
    Play,
    Page(Direction),
    Open,
    Mark,
    Compare,
    Group,
    Filter,
    Sort,
    Preview,
    Rename,
    Note,
    Delete,
    Fork,
    Why,
    Apply,
    Set,
    Overlay,
}

/// Where a key applies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Scope {
    Everywhere,
    /// The viewer that started the run, as opposed to a `Guest`.
    Owner,
    Guest,
    /// A run or an experiment that has a worker.
    Live,
    /// A live run, whose algorithms can pause one by one.
    LiveRun,
    Saved,
    /// A run or an experiment that has no worker, and so can be resumed.
    Resumable,
    Grid,
    /// An experiment that varies several parameters.
    CrossedSweep,
    Run,
    Panels,
    Map,
    Scatter,
    Chart,
    Timeline,
    Browser,
    /// The browser's keys for a live run. They lead the footer while one is selected.
    BrowserLive,
    Compare,
    /// A comparison in which some runs differ only in seed.
    Repeats,
}

pub struct Binding {
    pub scope: Scope,
    keys: &'static [(KeyCode, Action)],
    pub label: &'static str,
    /// Its word in the footer; empty if the footer leaves it out.
    pub hint: &'static str,
    pub help: &'static str,
}

const fn bind(
    scope: Scope,
    keys: &'static [(KeyCode, Action)],
    label: &'static str,
    hint: &'static str,
    help: &'static str,
) -> Binding {
    Binding { scope, keys, label, hint, help }
}

use Action as A;
use Direction::{Backward, Forward};
use Scope as S;

const UP_DOWN: &[(KeyCode, Action)] = &[
    (Up, A::Select(Backward)),
    (Down, A::Select(Forward)),
    (Char('k'), A::Select(Backward)),
    (Char('j'), A::Select(Forward)),
];
const PAN: &[(KeyCode, Action)] = &[
    (Left, A::PanHorizontally(Backward)),
    (Right, A::PanHorizontally(Forward)),
    (Up, A::PanVertically(Backward)),
    (Down, A::PanVertically(Forward)),
];
const ZOOM: &[(KeyCode, Action)] = &[
    (Char('+'), A::Zoom(Forward)),
    (Char('='), A::Zoom(Forward)),
    (Char('-'), A::Zoom(Backward)),
    (Char('0'), A::ResetZoom),
];

#[rustfmt::skip]
const TABLE: &[Binding] = &[
    bind(S::Live, &[(Char(' '), A::Pause)], "space", "pause", "pause or resume"),
    bind(S::LiveRun, &[(Char('p'), A::PauseOne)], "p", "", "pause this algorithm"),
    bind(S::Live, &[(Char('s'), A::Stop)], "s", "", "stop and save, but stay"),
    bind(S::Saved, &[(Char(' '), A::Play)], "space", "play", "play the timeline"),
    bind(S::Resumable, &[(Char('r'), A::Resume)], "r", "resume", "resume, or run longer"),
    bind(S::Run, &[(Char('w'), A::Why)], "w", "why", "why: its diagnostics"),
    bind(S::Run, &[(Char('a'), A::Apply)], "a", "", "apply the advice"),
    bind(S::Run, &[(Char('e'), A::Set)], "e", "", "edit the settings"),
    bind(S::Run, &[(Char('c'), A::Convergence)], "c", "chart", "convergence chart"),
    bind(S::Run, UP_DOWN, "↑↓", "algorithm", "select an algorithm"),
    bind(S::Run, &[(Left, A::Choose(Backward)), (Right, A::Choose(Forward))], "←→", "point", "choose a front point"),
    bind(S::Run, &[(Char('f'), A::Fork)], "f", "fork", "fork from these routes"),
    bind(S::Run, &[(Char('n'), A::Route(Forward)), (Char('N'), A::Route(Backward))], "n N", "", "pick out one route"),
    bind(S::Grid, UP_DOWN, "↑↓", "problem", "select a problem"),
    bind(S::Grid, &[(Left, A::Choose(Backward)), (Right, A::Choose(Forward))], "←→", "algorithm", "select an algorithm"),
    bind(S::CrossedSweep, &[(Char('v'), A::NextParameter)], "v", "parameter", "sweep: next parameter"),
    bind(S::Panels, &[(Tab, A::Focus(Forward)), (BackTab, A::Focus(Backward))], "tab", "panel", "next panel"),
    bind(S::Panels, &[(Enter, A::Enlarge)], "enter", "enlarge", "enlarge the panel"),
    bind(S::Panels, ZOOM, "+ - 0", "zoom", "zoom in, out, reset"),
    bind(S::Panels, &[(Esc, A::Back)], "esc", "", "back"),
    bind(S::Map, PAN, "←↑↓→", "pan", "on the map: pan"),
    bind(S::Scatter, &[(Char('z'), A::FitSelection)], "z", "fit", "scatter: fit selection"),
    bind(S::Chart, &[(Char('x'), A::NextEffort)], "x", "axis", "chart: effort measure"),
    bind(S::Chart, &[(Char('l'), A::LogEffort), (Char('y'), A::LogFitness)], "l y", "log", "chart: log x, log y"),
    bind(S::Timeline, &[(Char('['), A::Scrub(Backward)), (Char(']'), A::Scrub(Forward))], "[ ]", "", "back and on in time"),
    bind(S::Timeline, &[(Home, A::Jump(Backward)), (End, A::Jump(Forward))], "home end", "", "the start, and now"),
    bind(S::Browser, &[(Enter, A::Open)], "enter", "open", "open the run"),
    bind(S::Browser, &[(Char(' '), A::Mark)], "space", "mark", "mark it to compare"),
    bind(S::Browser, &[(Char('c'), A::Compare)], "c", "compare", "compare the marked"),
    bind(S::Browser, &[(Char('/'), A::Filter)], "/", "filter", "filter by words"),
    bind(S::Browser, &[(Char('f'), A::Fork)], "f", "fork", "fork from its routes"),
    bind(S::Browser, &[(Char('n'), A::Note)], "n", "note", "write a note"),
    bind(S::Browser, &[(Char('R'), A::Rename)], "R", "rename", "rename"),
    bind(S::Browser, &[(Char('D'), A::Delete), (Delete, A::Delete)], "D", "delete", "delete, after asking"),
    bind(S::Browser, &[(Char('r'), A::Resume)], "r", "resume", "resume, or run longer"),
    bind(S::Browser, &[(Char('v'), A::Preview)], "v", "", "preview on or off"),
    bind(S::Browser, &[(Char('s'), A::Sort)], "s", "sort", "change the order"),
    bind(S::Browser, UP_DOWN, "↑↓", "select", "select a run"),
    bind(S::Browser, &[(PageUp, A::Page(Backward)), (PageDown, A::Page(Forward))], "pgup pgdn", "", "a page at a time"),
    bind(S::Browser, &[(Home, A::Jump(Backward)), (End, A::Jump(Forward))], "home end", "", "the first, the last"),
    bind(S::Browser, &[(Esc, A::Back)], "esc", "", "clear filter, marks"),
    bind(S::BrowserLive, &[(Char('p'), A::Pause)], "p", "pause", "pause or resume"),
    bind(S::BrowserLive, &[(Char('S'), A::Stop)], "S", "stop", "stop and save"),
    bind(S::Compare, UP_DOWN, "↑↓", "run", "select a run"),
    bind(S::Compare, &[(Char('o'), A::Overlay)], "o", "overlay", "two runs on one map"),
    bind(S::Repeats, &[(Char('g'), A::Group)], "g", "group", "group seeds, or not"),
    bind(S::Owner, &[(Char('d'), A::Leave)], "d", "detach", "leave it running"),
    bind(S::Owner, &[(Char('q'), A::StopAndLeave)], "q", "stop and save", "stop, save and leave"),
    bind(S::Guest, &[(Char('q'), A::Leave), (Char('d'), A::Leave)], "q", "leave", "leave"),
    bind(S::Everywhere, &[(Char('?'), A::Help)], "?", "help", "this help"),
];

/// The bindings of some scopes, in the scopes' order.
pub fn bindings(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    let scopes = scopes.iter().chain(&[Scope::Everywhere]);
    scopes.flat_map(|scope| TABLE.iter().filter(move |binding| binding.scope == *scope))
}

pub fn action(scopes: &[Scope], key: KeyEvent) -> Option<Action> {
    if key.modifiers.contains(KeyModifiers::CONTROL) {
        return (key.code == Char('c')).then_some(Action::Quit);
    }
    let mut keys = bindings(scopes).flat_map(|binding| binding.keys);
    keys.find(|(code, _)| *code == key.code).map(|(_, action)| *action)
}

impl Binding {
    /// Whether an earlier scope binds the same key to another action.
    pub fn is_shadowed(&self, scopes: &[Scope]) -> bool {
        self.keys.first().is_some_and(|&(code, meant)| action(scopes, code.into()) != Some(meant))
    }
}

/// Whether the event calls for a full repaint: a resize, or the customary Ctrl-L.
pub fn asks_for_repaint(event: &Event) -> bool {
    let control_l = KeyEvent::new(Char('l'), KeyModifiers::CONTROL);
    matches!(event, Event::Resize(..)) || *event == Event::Key(control_l)
}
