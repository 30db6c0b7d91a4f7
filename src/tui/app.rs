//! The event loop. It draws only after a key or a change.

use std::io;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEvent, KeyEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::{Paragraph, Widget, Wrap};

use super::input::keys::{self, Action};
use super::options::Display;
use super::panels::{help, message};
use super::render::glyphs::Glyphs;
use super::render::painter::Painter;
use super::render::theme::Colors;
use super::screens::open::open;
use super::screens::screen::{Response, Role, Screen};
use super::terminal::Terminal;
use crate::run::{Signals, State};

const MIN_WIDTH: u16 = 60;
const MIN_HEIGHT: u16 = 16;
/// The longest wait for a key before the loop checks for signals and hangups.
const SIGNAL_CHECK_INTERVAL: Duration = Duration::from_millis(200);
const ANIMATION_FRAME: Duration = Duration::from_millis(100);
/// For this long after a key, the screen refreshes at the animation rate, so that the worker's
/// response to a request shows promptly.
const FAST_AFTER_KEY: Duration = Duration::from_millis(600);
/// After a large frame the next refresh is delayed, to keep the output below this rate.
const BYTES_PER_SECOND: f64 = 4000.0;

/// A run that stops within this time of a key was stopped by the user, who needs no bell.
const OWN_STOP: Duration = Duration::from_secs(3);
const BELL: &str = "\x07";

/// How the user left.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Leave,
    Stop,
    HungUp,
}

pub struct App {
    screen: Box<dyn Screen>,
    /// The screens to go back to.
    previous_screens: Vec<Box<dyn Screen>>,
    help_is_open: bool,
    message: Option<String>,
}

/// Shows a screen until the user leaves or the terminal hangs up. Any other failure of the
/// terminal is an error.
pub fn show(screen: Box<dyn Screen>, display: Display) -> io::Result<Exit> {
    let signals = Signals::catch()?;
    let terminal = Terminal::take()?;
    let glyphs = display.glyphs.unwrap_or_else(Glyphs::detect);
    let painter = Painter::new(glyphs, display.colors.unwrap_or_else(Colors::detect));
    let refresh = Duration::from_secs_f64(display.refresh);
    App::new(screen).run(&terminal, painter, &signals, refresh).or_else(|error| {
        // A hangup can fail a read or a write just before its signal arrives.
        std::thread::sleep(SIGNAL_CHECK_INTERVAL);
        match signals.hung_up() || terminal.area().is_err() {
            true => Ok(Exit::HungUp),
            false => Err(io::Error::other(format!("{error}; any live run goes on"))),
        }
    })
}

fn cannot_read_keys(cause: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("cannot read keys from the terminal: {cause}"))
}

impl App {
    pub fn new(screen: Box<dyn Screen>) -> Self {
        Self { screen, previous_screens: Vec::new(), help_is_open: false, message: None }
    }

    fn run(
        mut self,
        terminal: &Terminal,
        mut painter: Painter,
        signals: &Signals,
        refresh: Duration,
    ) -> io::Result<Exit> {
        let (mut refreshed, mut last_input) = (Instant::now(), None::<Instant>);
        let (mut drawn, mut sent) = (None, 0);
        loop {
            let area = terminal.area()?;
            if signals.hung_up() {
                return Ok(Exit::HungUp);
            }
            if signals.asked_to_stop() {
                return Ok(self.perform(Action::Quit).unwrap_or(Exit::Leave));
            }
            let is_fast = self.screen.is_animated()
                || last_input.is_some_and(|t| t.elapsed() < FAST_AFTER_KEY);
            let pause = match is_fast {
                true => ANIMATION_FRAME.min(refresh),
                false => refresh.max(Duration::from_secs_f64(sent as f64 / BYTES_PER_SECOND)),
            };
            if refreshed.elapsed() >= pause {
                (refreshed, sent) = (Instant::now(), 0);
                let was_live = self.state().is_some_and(State::has_worker);
                let changed = self.screen.refresh();
                let is_own_stop = self.state() == Some(State::Stopped)
                    && last_input.is_some_and(|time| time.elapsed() < OWN_STOP);
                if was_live && !self.state().is_some_and(State::has_worker) && !is_own_stop {
                    terminal.send(BELL)?;
                }
                drawn = drawn.filter(|_| !changed);
            }
            if drawn.replace(area) != Some(area) {
                let text = painter.paint(self.frame(area)) + &painter.retitle(self.title());
                sent = text.len();
                terminal.send(&text)?;
            }
            let wait = pause.saturating_sub(refreshed.elapsed()).min(SIGNAL_CHECK_INTERVAL);
            let first = match terminal.events.recv_timeout(wait) {
                Ok(event) => event,
                Err(RecvTimeoutError::Timeout) => continue,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(cannot_read_keys("the reader ended"));
                }
            };
            (drawn, last_input) = (None, Some(Instant::now()));
            for event in std::iter::once(first).chain(terminal.events.try_iter()) {
                let event = event.map_err(cannot_read_keys)?;
                if keys::asks_for_repaint(&event) {
                    painter.invalidate();
                } else if let Some(exit) = self.handle(event) {
                    return Ok(exit);
                }
            }
        }
    }

    fn state(&self) -> Option<State> {
        self.screen.watched().map(|(state, _)| state)
    }

    /// What changes comes first, since a tab shows only the start.
    fn title(&self) -> String {
        let title = |(state, words): (State, _)| format!("{}, {words} - mtsp", state.name());
        self.screen.watched().map_or("mtsp".into(), title)
    }

    pub fn frame(&mut self, area: Rect) -> Buffer {
        let mut buffer = Buffer::empty(area);
        if area.width < MIN_WIDTH || area.height < MIN_HEIGHT {
            let text = format!(
                "Terminal too small: {}×{}.\nmtsp needs {MIN_WIDTH}×{MIN_HEIGHT}.\nThe keys still work.",
                area.width, area.height
            );
            let place = area.centered_vertically(Constraint::Length(area.height.min(5)));
            Paragraph::new(text).centered().wrap(Wrap { trim: true }).render(place, &mut buffer);
            return buffer;
        }
        let [body, footer] = area.layout(&Layout::vertical([Constraint::Fill(1), 1.into()]));
        self.screen.draw(body, &mut buffer);
        if self.help_is_open {
            help::draw(&self.screen.help_scopes(), body, &mut buffer);
        }
        let prompt = self.screen.prompt().map(|prompt| prompt.line(footer.width));
        let room = if prompt.is_some() { body } else { area };
        prompt
            .unwrap_or_else(|| help::footer(&self.screen.scopes(), footer.width))
            .render(footer, &mut buffer);
        if let Some(text) = &self.message {
            message::draw(text, room, &mut buffer);
        }
        buffer
    }

    pub fn handle(&mut self, event: Event) -> Option<Exit> {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Mouse(mouse) if !self.help_is_open => {
                let response = self.screen.mouse(mouse);
                self.apply(response)
            }
            _ => None,
        }
    }

    fn press(&mut self, key: KeyEvent) -> Option<Exit> {
        self.message = None;
        match keys::action(&self.screen.scopes(), key) {
            Some(Action::Quit) => self.perform(Action::Quit),
            _ if self.screen.prompt().is_some() => {
                let response = self.screen.type_key(key);
                self.apply(response)
            }
            _ if std::mem::take(&mut self.help_is_open) => None,
            action => self.perform(action?),
        }
    }

    fn perform(&mut self, action: Action) -> Option<Exit> {
        match action {
            Action::Help => self.help_is_open = true,
            Action::Quit => {
                let mut screens = self.previous_screens.iter().chain([&self.screen]);
                let stops = screens.any(|screen| screen.scopes().contains(&keys::Scope::Owner));
                return Some(if stops { Exit::Stop } else { Exit::Leave });
            }
            Action::Leave => return self.apply(Response::Leave),
            _ => {
                let response = self.screen.act(action);
                return self.apply(response);
            }
        }
        None
    }

    fn apply(&mut self, response: Response) -> Option<Exit> {
        match response {
            Response::Stay => {}
            Response::ShowMessage(message) => self.message = Some(message),
            Response::Open(screen) => {
                self.previous_screens.push(std::mem::replace(&mut self.screen, screen))
            }
            Response::Watch(folder, message) => match open(&folder, Role::Guest, None) {
                Ok(screen) => {
                    self.message = Some(message);
                    return self.apply(Response::Open(screen));
                }
                Err(error) => self.message = Some(error.to_string()),
            },
            Response::Leave => match self.previous_screens.pop() {
                Some(screen) => self.screen = screen,
                None => return Some(Exit::Leave),
            },
            Response::Stop => return Some(Exit::Stop),
        }
        None
    }
}
