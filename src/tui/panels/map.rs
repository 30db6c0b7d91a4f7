//! Routes on a braille map, in true proportions.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::{Color, Style};
use unicode_width::UnicodeWidthStr;

use super::ZOOM_STEP;
use crate::problem::{City, EdgeSet, Instance, Problem, Salesman, Solution};
use crate::report::plot::layout::Layout;
use crate::tui::input::keys::{Action, Direction};
use crate::tui::render::canvas::{Dot, Surface};
use crate::tui::render::theme::{self, Marker};

pub const START: &str = "◉";
/// The end of a route that does not return to its start.
pub const END: &str = "■";
/// One press of an arrow moves the map by this many dots.
const PAN_DOTS: f64 = 12.0;
const MAX_ZOOM: f64 = 4096.0;
/// How many screen cells there must be per visible city before cities get a dot, and a label.
const CELLS_FOR_A_DOT: usize = 12;
const CELLS_FOR_A_LABEL: usize = 40;

pub struct Map {
    layout: Layout,
    bounds: [[f64; 2]; 2],
    centre: [f64; 2],
    pub zoom: f64,
    /// Where it was last drawn.
    surface: Surface,
}

impl Map {
    pub fn new(instance: &Instance) -> Self {
        let layout = Layout::of(instance);
        let (bounds, surface) = (layout.bounds(), Surface::default());
        let mut map = Self { layout, bounds, centre: [0.0; 2], zoom: 1.0, surface };
        map.reset();
        map
    }

    pub fn is_derived(&self) -> bool {
        self.layout.is_derived
    }

    /// How many columns the whole map needs at this height.
    pub fn columns_for(&self, rows: u16) -> u16 {
        let [width, height] = self.size();
        (f64::from(rows) * 2.0 * width / height).ceil().min(1000.0) as u16
    }

    /// Zooms or pans. A zoom keeps the cell `about` in place, or else the middle.
    pub fn act(&mut self, action: Action, about: Option<Position>) {
        match action {
            Action::Zoom(direction) => self.zoom(direction, about),
            Action::ResetZoom => self.reset(),
            Action::PanHorizontally(direction) => self.pan([direction.sign() * PAN_DOTS, 0.0]),
            Action::PanVertically(direction) => self.pan([0.0, -direction.sign() * PAN_DOTS]),
            _ => {}
        }
    }

    fn reset(&mut self) {
        let [low, high] = self.bounds;
        self.centre = [0, 1].map(|axis| f64::midpoint(low[axis], high[axis]));
        self.zoom = 1.0;
    }

    fn zoom(&mut self, direction: Direction, about: Option<Position>) {
        let factor = ZOOM_STEP.powf(direction.sign()).min(MAX_ZOOM / self.zoom);
        let (extent, anchor) = (self.surface.extent(), about.map(|cell| self.surface.dot(cell)));
        let offset =
            anchor.map_or([0.0; 2], |dot| [0, 1].map(|axis| dot[axis] - extent[axis] / 2.0));
        self.pan(offset.map(|dots| dots * (1.0 - 1.0 / factor)));
        self.zoom *= factor;
        if self.zoom <= 1.001 {
            self.reset();
        }
    }

    /// Moves the view by some dots to the right and up.
    pub fn pan(&mut self, dots: Dot) {
        let ([low, high], scale) = (self.bounds, self.scale());
        self.centre = [0, 1].map(|a| (self.centre[a] + dots[a] / scale).max(low[a]).min(high[a]));
    }

    /// With a route `picked` out, the others are drawn faint.
    pub fn draw(
        &mut self,
        problem: &Problem,
        solution: &Solution,
        picked: Option<usize>,
        area: Rect,
        buffer: &mut Buffer,
    ) {
        let instance = &*problem.instance;
        self.surface = Surface(area);
        let dot = self.projection();
        let color = |route| match picked {
            Some(picked) if picked != route => theme::FAINT,
            _ => Marker::nth(route).color,
        };
        let mut routes: Vec<_> = solution.routes().enumerate().collect();
        // Short routes are drawn last, or a long one would hide them.
        routes.sort_by_key(|(route, stops)| (picked == Some(*route), usize::MAX - stops.len()));
        let path = |&(route, stops)| (color(route), problem.path(route, stops).map(dot).collect());
        self.surface.draw(&routes.iter().map(path).collect::<Vec<_>>(), buffer);

        let in_sight = |city: &&City| self.surface.cell(dot(**city)).is_some();
        let room = area.area() as usize / solution.order.iter().filter(in_sight).count().max(1);
        let mut labels = Labels { surface: self.surface, taken: Vec::new() };
        let (salesmen, depots) = (&problem.fleet.salesmen, problem.fleet.depots());
        let is_start = |city| salesmen.iter().any(|salesman| salesman.start == city);
        for &depot in &depots {
            labels.place(
                dot(depot),
                if is_start(depot) { START } else { END },
                theme::STRONG,
                buffer,
            );
        }
        for &(route, stops) in &routes {
            // An only stop gets the route's number instead.
            if let ([_, .., last], None) = (stops, salesmen[route].end) {
                labels.place(dot(*last), END, Style::new().fg(color(route)), buffer);
            }
        }
        for &(route, stops) in routes.iter().rev().take(area.area() as usize / CELLS_FOR_A_DOT) {
            let Salesman { start, end, .. } = salesmen[route];
            let unmarked = &stops[..stops.len() - usize::from(end.is_none() && stops.len() > 1)];
            let from_start = |city: &&City| instance.distance(start, **city);
            let farthest = unmarked
                .iter()
                .filter(in_sight)
                .max_by(|a, b| from_start(a).total_cmp(&from_start(b)));
            if let Some(&city) = farthest {
                let style = Style::new().fg(color(route)).bold().reversed();
                labels.place(dot(city), &(route + 1).to_string(), style, buffer);
            }
        }
        if room < CELLS_FOR_A_DOT {
            return;
        }
        let cities =
            || routes.iter().flat_map(|&(route, stops)| stops.iter().map(move |&c| (route, c)));
        for (route, city) in cities() {
            labels.place(dot(city), "•", Style::new().fg(color(route)), buffer);
        }
        if room >= CELLS_FOR_A_LABEL {
            for city in depots.into_iter().chain(cities().map(|(_, city)| city)) {
                labels.place_beside(dot(city), &instance.label(city), buffer);
            }
        }
    }

    /// Two solutions on the same cities: shared edges faint, and the others in their own colour.
    pub fn overlay(
        &mut self,
        both: [(&Problem, &Solution, Color); 2],
        area: Rect,
        buffer: &mut Buffer,
    ) {
        self.surface = Surface(area);
        let (dot, sets) =
            (self.projection(), both.map(|(problem, routes, _)| EdgeSet::of(problem, routes)));
        let mut paths = Vec::new();
        for ((problem, routes, color), other) in both.into_iter().zip(sets.iter().rev()) {
            paths.extend(EdgeSet::edges(problem, routes).map(|edge| {
                (
                    if other.contains(edge) { theme::FAINT } else { color },
                    vec![dot(edge.0), dot(edge.1)],
                )
            }));
        }
        paths.sort_by_key(|(color, _)| *color != theme::FAINT);
        self.surface.draw(&paths, buffer);
        for salesman in &both[0].0.fleet.salesmen {
            self.surface.write(dot(salesman.start), START, theme::STRONG, buffer);
        }
    }

    fn projection(&self) -> impl Fn(City) -> Dot + Copy {
        let (scale, extent) = (self.scale(), self.surface.extent());
        move |city| {
            let place = self.layout.places[city as usize];
            [0, 1].map(|axis| (place[axis] - self.centre[axis]) * scale + extent[axis] / 2.0)
        }
    }

    /// The map's width and height. Neither is zero, so that cities on one line or spot can be
    /// drawn.
    fn size(&self) -> [f64; 2] {
        let [low, high] = self.bounds;
        let size = [0, 1].map(|axis| high[axis] - low[axis]);
        size.map(|side| side.max(size[0].max(size[1]) * 1e-3).max(1e-100))
    }

    /// Braille dots per unit of distance.
    fn scale(&self) -> f64 {
        let (extent, size) = (self.surface.extent(), self.size());
        let fit = |axis: usize| (extent[axis] - 2.0).max(1.0) / size[axis];
        self.zoom * fit(0).min(fit(1))
    }
}

/// Places text on the map, and leaves out any that would overlap earlier text.
struct Labels {
    surface: Surface,
    taken: Vec<Rect>,
}

impl Labels {
    fn place(&mut self, dot: Dot, text: &str, style: Style, buffer: &mut Buffer) -> bool {
        let Some(cell) = self.surface.cell(dot) else { return false };
        let place = Rect::new(cell.x, cell.y, text.width() as u16, 1);
        let is_free = place.right() <= self.surface.0.right()
            && !self.taken.iter().any(|taken| taken.intersects(place));
        if is_free {
            self.surface.write(dot, text, style, buffer);
            self.taken.push(place);
        }
        is_free
    }

    fn place_beside(&mut self, [x, y]: Dot, text: &str, buffer: &mut Buffer) {
        let text: String = text.chars().take(18).collect();
        let left = x - 2.0 * text.width() as f64;
        if self.surface.cell([x, y]).is_some() {
            let mut spots = [[x + 2.0, y], [left, y], [x, y - 4.0]].into_iter();
            if spots.any(|spot| self.place(spot, &text, theme::LABEL, buffer))
                && let Some(name) = self.taken.last_mut()
            {
                // A cell to each side keeps two names from running together.
                *name = name.outer(Margin::new(1, 0));
            }
        }
    }
}
