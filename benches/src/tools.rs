//! The cross compiler and QEMU.

use crate::suite::Build;
use anyhow::{bail, ensure, Context, Result};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, sync::mpsc, thread};

const QEMU: &str = "qemu-system-arm";
/// Far longer than any program takes, so that only an endless loop meets it.
const TIME_LIMIT: Duration = Duration::from_secs(300);

pub struct Tools {
    pub root: PathBuf,
    pub target: PathBuf,
}

impl Tools {
    pub fn find() -> Result<Self> {
        Command::new(QEMU).arg("--version").output().context(
            "the benchmarks need qemu-system-arm: install QEMU, or run scripts/install-tools on Debian",
        )?;
        let root = Path::new(env!("CARGO_MANIFEST_DIR"))
            .parent()
            .context("no workspace")?;
        let target = env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into());
        Ok(Self {
            root: root.into(),
            target: root.join(target),
        })
    }

    /// Builds programs, and returns the directory in which their images stay for disassembly.
    pub fn compile(&self, build: Build, programs: &[&str]) -> Result<PathBuf> {
        eprintln!("Building {} ({})", programs.join(", "), build.title());
        let mut cargo = self.cross(build);
        cargo.args(programs.iter().flat_map(|name| ["--bin", name]));
        let status = cargo.status().context("cannot run scripts/cross")?;
        ensure!(status.success(), "cannot build for {}", triple(build));

        let built = self.target.join("firmware").join(triple(build));
        let kept = self.images(build);
        fs::create_dir_all(&kept)?;
        for name in programs {
            fs::copy(built.join("release").join(name), kept.join(name))?;
        }
        Ok(kept)
    }

    /// The compiler's version, as it signed an image.
    pub fn compiler(&self, build: Build, program: &str) -> Result<String> {
        let image = fs::read(self.images(build).join(program))?;
        let text = String::from_utf8_lossy(&image);
        let (_, rest) = text
            .split_once("rustc version ")
            .context("unsigned image")?;
        let version = rest.split([' ', '\0']).next().unwrap_or(rest);
        Ok(format!("rustc {version}"))
    }

    /// Runs an image and returns what it printed.
    pub fn emulate(&self, build: Build, image: &Path) -> Result<String> {
        let machine = match build {
            Build::M0 | Build::M0Small => "mps2-an385",
            Build::M4 => "mps2-an386",
        };
        let mut qemu = Command::new(QEMU)
            .args(["-M", machine, "-display", "none", "-monitor", "none"])
            .args(["-serial", "none", "-net", "none", "-icount", "shift=7"])
            .args(["-semihosting-config", "enable=on,target=native", "-kernel"])
            .arg(image)
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;

        let mut stdout = qemu.stdout.take().context("no output")?;
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut text = String::new();
            sender.send(stdout.read_to_string(&mut text).map(|_| text))
        });
        let Ok(text) = receiver.recv_timeout(TIME_LIMIT) else {
            qemu.kill()?;
            qemu.wait()?;
            bail!("still running after {TIME_LIMIT:?}");
        };
        let end = qemu.wait_with_output()?;
        let complaint = String::from_utf8_lossy(&end.stderr);
        // The boards always have a network chip, and QEMU remarks that it is not connected.
        let complaint = complaint.rsplit("has no peer").next().unwrap_or_default();
        ensure!(end.status.success(), "{}", complaint.trim());
        Ok(text?)
    }

    fn images(&self, build: Build) -> PathBuf {
        self.target.join("firmware").join(build.name())
    }

    fn cross(&self, build: Build) -> Command {
        let mut cargo = Command::new(self.root.join("scripts/cross"));
        cargo
            .args([
                triple(build),
                "build",
                "--release",
                "--quiet",
                "--target-dir",
            ])
            .arg(self.target.join("firmware"))
            .current_dir(self.root.join("benches/firmware"))
            // The host's flags would replace the firmware's own, and change the counts.
            .env_remove("RUSTFLAGS")
            .env_remove("CARGO_ENCODED_RUSTFLAGS");
        let level = if build == Build::M0Small { "s" } else { "3" };
        cargo.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", level);
        cargo
    }
}

fn triple(build: Build) -> &'static str {
    match build {
        Build::M0 | Build::M0Small => "thumbv6m-none-eabi",
        Build::M4 => "thumbv7em-none-eabihf",
    }
}
