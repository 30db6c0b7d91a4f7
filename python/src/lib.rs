//! `mtsp._core`: `solve`, saved runs and the command, for the Python package.

use std::cell::{Cell, OnceCell};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use mtsp::hosted::{self, Data, Failure, Input};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

/// Looking for Ctrl-C takes the GIL from other threads, so it is done only this often.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

#[derive(IntoPyObject)]
struct Answer {
    json: String,
    picked: Option<String>,
    map: Option<String>,
    log: Option<String>,
    failure: Option<String>,
    warnings: Vec<String>,
}

fn converted(result: Result<hosted::Answer, Failure>) -> PyResult<Answer> {
    match result {
        Ok(hosted::Answer { json, picked, map, log, failure, warnings }) => {
            Ok(Answer { json, picked, map, log, failure, warnings })
        }
        Err(Failure { message, is_bad_input: true }) => Err(PyValueError::new_err(message)),
        Err(Failure { message, .. }) => Err(PyOSError::new_err(message)),
    }
}

#[derive(FromPyObject)]
enum Given {
    /// A square of doubles, row by row.
    Matrix(PyBackedBytes),
    /// A name for messages, and rows of cells.
    Table(String, Vec<Vec<String>>),
    Path(PathBuf),
}

impl From<Given> for Input {
    fn from(given: Given) -> Self {
        match given {
            Given::Matrix(bytes) => {
                Self::Matrix(bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect())
            }
            Given::Table(name, rows) => Self::Table(name, rows.into()),
            Given::Path(path) => Self::Path(path),
        }
    }
}

#[pyfunction]
fn solve(
    python: Python,
    instance: Given,
    fleet: Option<Given>,
    coordinates: Option<Given>,
    start: Option<Vec<Vec<u64>>>,
    keywords: Vec<(String, OsString)>,
    runs: PathBuf,
) -> PyResult<Answer> {
    let (fleet, coordinates) = (fleet.map(Into::into), coordinates.map(Into::into));
    let data = Data { instance: instance.into(), fleet, coordinates, start };
    python.detach(|| {
        let (raised, checked) = (OnceCell::new(), Cell::new(Instant::now()));
        let is_interrupted = || {
            if raised.get().is_none() && checked.get().elapsed() >= SIGNAL_INTERVAL {
                if let Some(Err(error)) = Python::try_attach(|python| python.check_signals()) {
                    raised.get_or_init(|| error);
                }
                checked.set(Instant::now());
            }
            raised.get().is_some()
        };
        let result = hosted::solve(data, &keywords, &runs, &is_interrupted);
        raised.into_inner().map_or_else(|| converted(result), Err)
    })
}

#[pyfunction]
fn load(python: Python, runs: PathBuf, run: Option<String>) -> PyResult<Answer> {
    converted(python.detach(|| hosted::load(&runs, run.as_deref())))
}

#[pyfunction]
#[pyo3(name = "main")]
fn run_command(python: Python, program: PathBuf, arguments: Vec<OsString>) -> u8 {
    python.detach(|| hosted::main(program, arguments))
}

#[pymodule]
fn _core(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(solve, module)?)?;
    module.add_function(wrap_pyfunction!(load, module)?)?;
    module.add_function(wrap_pyfunction!(run_command, module)?)
}
