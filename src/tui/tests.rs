//! Feeds every screen seeded random keys, clicks and window sizes.

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use rand::RngExt;
use rand::seq::IndexedRandom;
use ratatui::layout::Rect;

use super::app::App;
use super::render::glyphs::Glyphs;
use super::screens::browser::Browser;
use super::screens::compare::CompareScreen;
use super::screens::experiment::ExperimentScreen;
use super::screens::run::RunScreen;
use super::screens::screen::{Role, Screen};
use crate::experiment::Grid;
use crate::problem::testing::generator;
use crate::run::{Folder, View};

fn fixture(name: &str) -> Folder {
    Folder::at(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR")))
}

fn saved_run() -> View {
    View::open(&fixture("format-1")).unwrap()
}

/// Leaves out the keys that would write to the folder.
fn fuzz(screen: impl Screen + 'static, own_keys: &str) {
    use KeyCode::*;
    let mut keys = vec![Up, Down, Left, Right, Tab, BackTab, Enter, Esc, Home, End];
    keys.extend("cN+++-0zxlygv[[[] ?".chars().chain(own_keys.chars()).map(Char));
    let left = MouseButton::Left;
    let clicks = [MouseEventKind::Down(left), MouseEventKind::Drag(left), MouseEventKind::ScrollUp];
    let (mut app, mut random) = (App::new(Box::new(screen)), generator(1));
    for _ in 0..1500 {
        let area = Rect::new(0, 0, random.random_range(0..170), random.random_range(0..55));
        let mut frame = app.frame(area);
        Glyphs::Ascii.apply(&mut frame);
        assert!(frame.content.iter().all(|cell| matches!(cell.symbol().as_bytes(), [b' '..=b'~'])));
        let (column, row) =
            (random.random_range(0..=area.width), random.random_range(0..=area.height));
        let kind = *clicks.choose(&mut random).unwrap();
        app.handle(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        app.handle(Event::Key((*keys.choose(&mut random).unwrap()).into()));
    }
}

#[test]
fn the_run_screen_takes_any_input_at_any_size() {
    fuzz(RunScreen::new(saved_run(), Role::Owner), "n");
}

#[test]
fn the_screens_of_a_sweep_and_of_groups_take_any_input_at_any_size() {
    let mut grid = Grid::open(&fixture("experiment-1")).unwrap();
    for (nth, variant) in grid.experiment.plan.variants.iter_mut().enumerate() {
        let varied = serde_json::json!({"base": "a", "flags": ["population", "mutation"]});
        variant.varied = serde_json::from_value(varied).unwrap();
        variant.parameters.population += nth;
    }
    fuzz(ExperimentScreen::new(grid, Role::Owner), "");
    let with_seed = |seed| {
        let mut view = saved_run();
        view.settings.seed = seed;
        view
    };
    fuzz(CompareScreen::new([1, 2, 3, 3].map(with_seed).into()), "");
}

#[test]
fn the_other_screens_take_any_input_at_any_size() {
    fuzz(ExperimentScreen::new(Grid::open(&fixture("experiment-1")).unwrap(), Role::Owner), "");
    fuzz(CompareScreen::new((0..5).map(|_| saved_run()).collect()), "");
    fuzz(Browser::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures").into()), "/");
}
