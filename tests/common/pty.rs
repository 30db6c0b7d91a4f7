//! A program in a pseudo-terminal, and the screen that its output makes.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

struct Display {
    parser: vt100::Parser,
    bytes: Vec<u8>,
    changed: Instant,
}

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    display: Arc<Mutex<Display>>,
}

impl Terminal {
    /// Runs the binary with a command line whose words hold no space.
    pub fn mtsp(folder: &Path, size: [u16; 2], line: &str) -> Self {
        let binary = [env!("CARGO_BIN_EXE_mtsp")].into_iter();
        Self::open(folder, size, &binary.chain(line.split_whitespace()).collect::<Vec<_>>())
    }

    pub fn open(folder: &Path, [cols, rows]: [u16; 2], program: &[&str]) -> Self {
        let pty =
            native_pty_system().openpty(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::from_argv(program.iter().map(Into::into).collect());
        command.cwd(folder);
        command.env("TERM", "xterm-256color");
        command.env("LC_ALL", "C.UTF-8");
        for name in ["MTSP_RUNS_DIR", "MTSP_GLYPHS", "NO_COLOR", "COLORTERM"] {
            command.env_remove(name);
        }
        let child = pty.slave.spawn_command(command).unwrap();
        let parser = vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0);
        let display = Display { parser, bytes: Vec::new(), changed: Instant::now() };
        let display = Arc::new(Mutex::new(display));
        let (mut reader, shared) = (pty.master.try_clone_reader().unwrap(), Arc::clone(&display));
        std::thread::spawn(move || {
            let mut block = [0; 8192];
            while let Ok(length @ 1..) = reader.read(&mut block) {
                let mut display = shared.lock().unwrap();
                display.parser.process(&block[..length]);
                display.bytes.extend(&block[..length]);
                display.changed = Instant::now();
            }
        });
        Self { child, keyboard: pty.master.take_writer().unwrap(), master: pty.master, display }
    }

    pub fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    pub fn resize(&self, [cols, rows]: [u16; 2]) {
        self.display
            .lock()
            .unwrap()
            .parser
            .screen_mut()
            .set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
    }

    pub fn screen(&self) -> vt100::Screen {
        self.display.lock().unwrap().parser.screen().clone()
    }

    pub fn text(&self) -> String {
        let screen = self.screen();
        screen.rows(0, screen.size().1.get()).collect::<Vec<_>>().join("\n")
    }

    /// Everything that the program has written.
    pub fn bytes(&self) -> Vec<u8> {
        self.display.lock().unwrap().bytes.clone()
    }

    #[track_caller]
    pub fn wait_for(&self, text: &str) {
        let began = Instant::now();
        while !self.text().contains(text) {
            assert!(began.elapsed().as_secs() < 60, "no {text:?} on the screen:\n{}", self.text());
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    /// The screen once it shows `text` and stands still.
    #[track_caller]
    pub fn settled(&self, text: &str) -> String {
        self.wait_for(text);
        while self.display.lock().unwrap().changed.elapsed() < Duration::from_millis(200) {
            std::thread::sleep(Duration::from_millis(10));
        }
        self.text()
    }

    pub fn exit_code(&mut self) -> u32 {
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            drop(self.child.kill());
        }
    }
}
