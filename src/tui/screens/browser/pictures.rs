//! The map and the convergence chart of the preview.
//!
//! A thread loads the selected run and draws both, so that a huge one never holds up a key.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::time::Duration;

use chrono::{DateTime, Utc};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};

use crate::report::assessment::Assessment;
use crate::report::listing::Item;
use crate::report::plot::convergence;
use crate::run::{Folder, State, View};
use crate::tui::panels;
use crate::tui::panels::convergence::Convergence;
use crate::tui::panels::map::Map;
use crate::tui::render::theme::Marker;

/// A frame waits this long for its pictures, so that a small run shows no flicker.
const PATIENCE: Duration = Duration::from_millis(25);
/// A thread cannot be ended while it loads. With two, one huge run does not delay the next preview.
const MAX_THREADS: usize = 2;

/// Where the pictures go. One that has no room is empty.
#[derive(Clone, Copy, PartialEq)]
pub struct Places {
    pub map: Rect,
    pub chart: Rect,
}

/// The pictures are drawn again when any of this changes.
#[derive(Clone, Copy, PartialEq)]
struct Request {
    places: Places,
    state: State,
    elapsed: Option<f64>,
}

pub struct Drawn {
    places: Places,
    buffers: [Buffer; 2],
    pub is_derived: bool,
}

#[derive(Default)]
pub struct Pictures {
    loader: Option<Loader>,
    /// Each living thread holds a clone.
    threads: Arc<()>,
    is_waiting: bool,
}

/// The thread of one run. It ends once this is dropped.
struct Loader {
    /// The time tells the run from an earlier one of the same name.
    run: (Folder, Option<DateTime<Utc>>),
    requests: Sender<Request>,
    replies: Receiver<Drawn>,
    requested: Option<Request>,
    drawn: Option<Drawn>,
}

impl Pictures {
    /// Draws the latest pictures of a run, and asks for new ones if those are out of date.
    pub fn draw(&mut self, item: &Item, places: Places, buffer: &mut Buffer) -> Option<&Drawn> {
        let run = (item.folder.clone(), item.created());
        if self.loader.as_ref().is_none_or(|loader| loader.run != run) {
            self.close();
            if Arc::strong_count(&self.threads) <= MAX_THREADS {
                self.loader = Loader::start(run, Arc::clone(&self.threads));
            }
        }
        let elapsed = item.summary.as_ref().map(|summary| summary.elapsed);
        let request = Request { places, state: item.state, elapsed };
        if let Some(loader) = &mut self.loader
            && !self.is_waiting
            && loader.requested.replace(request) != Some(request)
            && loader.requests.send(request).is_ok()
        {
            let reply = loader.replies.recv_timeout(PATIENCE).ok();
            self.is_waiting = reply.is_none();
            loader.drawn = reply.or(loader.drawn.take());
        }
        self.is_waiting |= self.loader.is_none();
        let drawn = self.loader.as_ref().and_then(|loader| loader.drawn.as_ref());
        let drawn = drawn.filter(|drawn| drawn.places == places);
        match drawn {
            Some(drawn) => {
                let placed = drawn.buffers.iter().filter(|picture| !picture.area.is_empty());
                placed.for_each(|picture| buffer.merge(picture));
            }
            None => panels::placeholder("Loading…", places.map, buffer),
        }
        drawn
    }

    /// Frees the run that is loaded.
    pub fn close(&mut self) {
        (self.loader, self.is_waiting) = (None, false);
    }

    pub fn is_waiting(&self) -> bool {
        self.is_waiting
    }

    /// Takes pictures that have arrived, and returns whether to draw again.
    pub fn receive(&mut self) -> bool {
        if let Some(loader) = &mut self.loader {
            match loader.replies.try_recv() {
                Ok(drawn) => loader.drawn = Some(drawn),
                Err(TryRecvError::Empty) => return false,
                Err(TryRecvError::Disconnected) => {}
            }
        }
        std::mem::take(&mut self.is_waiting)
    }
}

impl Loader {
    fn start(run: (Folder, Option<DateTime<Utc>>), alive: Arc<()>) -> Option<Self> {
        let ((requests, inbox), (outbox, replies)) = (channel::<Request>(), channel());
        let folder = run.0.clone();
        let serve = move || {
            let (_alive, mut loaded) = (alive, None);
            for Request { places, .. } in inbox {
                drop(outbox.send(render(&folder, &mut loaded, places)));
            }
        };
        std::thread::Builder::new().spawn(serve).ok()?;
        Some(Self { run, requests, replies, requested: None, drawn: None })
    }
}

fn render(folder: &Folder, loaded: &mut Option<(View, Map)>, places: Places) -> Drawn {
    let [mut routes, mut chart] = [places.map, places.chart].map(Buffer::empty);
    if loaded.as_mut().is_none_or(|(view, _)| view.refresh().is_err()) {
        *loaded = View::open(folder).ok().map(|view| {
            let map = Map::new(&view.problem.instance);
            (view, map)
        });
    }
    match loaded.as_mut().map(|(view, map)| (view.status.leader_index(), view, map)) {
        Some((Some(leader), view, map)) => {
            let (best, area) = (view.archives[leader].best(), places.map.inner(Margin::new(1, 0)));
            map.draw(&view.problem, &best.solution, None, area, &mut routes);
            if !places.chart.is_empty() {
                view.follow_log();
                draw_convergence(view, leader, &mut chart);
            }
        }
        Some(_) => panels::placeholder("No results yet", places.map, &mut routes),
        None => panels::placeholder("Unreadable", places.map, &mut routes),
    }
    let is_derived = loaded.as_ref().is_some_and(|(_, map)| map.is_derived());
    Drawn { places, buffers: [routes, chart], is_derived }
}

fn draw_convergence(view: &View, leader: usize, buffer: &mut Buffer) {
    /// A lower chart names only the leader, and marks no bound.
    const ROWS_FOR_LEGEND: u16 = 14;
    let (chart, is_tall) = (Convergence::default(), buffer.area.height >= ROWS_FOR_LEGEND);
    let curves = view.status.rows.iter().enumerate().map(|(index, row)| {
        let samples = view.history.until(index, f64::INFINITY).iter();
        let metrics = samples.map(|sample| &sample.metrics).chain([&row.metrics]);
        let name = if is_tall || index == leader { row.algorithm.as_str() } else { "" };
        chart.curve(name, Marker::of_algorithm(&row.algorithm), metrics)
    });
    let levels = if is_tall { convergence::levels(&Assessment::of(&view.status)) } else { vec![] };
    chart.draw(
        &curves.collect::<Vec<_>>(),
        &levels,
        leader,
        view.status.measure,
        buffer.area,
        buffer,
    );
}
