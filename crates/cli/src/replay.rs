//! `replay`: a captured byte stream, fed to a chip model.

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{bail, ensure, Context, Result};
use clap::Args;
use multi_inno_sim::parallel::Module as Model;
use multi_inno_sim::{Ra8806, Ssd1815, Violation, ViolationKind};

use crate::input;
use crate::module::Module;
use crate::preview::Preview;
use crate::trace::{self, Step};

/// One fault tends to repeat on every byte, and must not bury the others.
const LISTED_PER_KIND: usize = 50;

/// The SSD1815 has no fill, so a trace with less data than this cannot have covered the glass.
const MI9664B_G_BYTES: usize = 96 * 64 / 8;

#[derive(Debug, Args)]
pub struct Options {
    /// A text file of up to 16 MiB, with lines such as `C AF`, `D 00 FF` and `wait 5ms`
    trace: PathBuf,
    #[arg(short, long, help = Module::help(&[Module::Mi9664bG, Module::Mi320240cG]))]
    module: Module,
    #[command(flatten)]
    preview: Preview,
    /// Exit with an error if there is any violation
    #[arg(long)]
    strict: bool,
}

pub fn run(options: &Options, report: &mut dyn Write) -> Result<()> {
    let model = match options.module {
        Module::Mi9664bG => Model::clone(&Ssd1815::mi9664b_g()),
        Module::Mi320240cG => Model::clone(&Ra8806::mi320240c_g()),
        other => {
            bail!("the {other} takes video, not bytes; replay is for the MI9664B-G and MI320240C-G")
        }
    };
    options.preview.check(&options.trace)?;
    let text = input::read_text(&options.trace)?;
    let findings = replay(&text, &model)
        .with_context(|| format!("cannot read {}", options.trace.display()))?;
    let glass = model.glass();
    options.preview.save(options.module, &glass)?;

    let total: usize = findings.counts.values().sum();
    for line in &findings.listed {
        writeln!(report, "{line}")?;
    }
    if total > findings.listed.len() {
        writeln!(
            report,
            "... and {} more of these kinds",
            total - findings.listed.len()
        )?;
    }
    let violations = match total {
        0 => "no violations".into(),
        1 => "1 violation".into(),
        _ => format!("{total} violations"),
    };
    let traffic = model.traffic();
    writeln!(
        report,
        "{}: {} command and {} data bytes, {violations}",
        options.preview.out.display(),
        traffic.commands,
        traffic.data
    )?;
    if !findings.timed {
        writeln!(report, "The trace has no waits, so timing was not judged.")?;
    }
    if glass == glass.blank() {
        writeln!(
            report,
            "The glass is blank: the display is off or unpowered, or no pixel is set."
        )?;
    } else if options.module == Module::Mi9664bG && traffic.data < MI9664B_G_BYTES {
        writeln!(
            report,
            "The glass takes {MI9664B_G_BYTES} data bytes; what the trace left unwritten shows as noise."
        )?;
    }
    ensure!(total == 0 || !options.strict, "the trace has {violations}");
    Ok(())
}

#[derive(Debug, Default)]
struct Findings {
    timed: bool,
    listed: Vec<String>,
    counts: HashMap<ViolationKind, usize>,
}

impl Findings {
    fn add(&mut self, line: usize, violations: Vec<Violation>) {
        for violation in violations {
            let count = self.counts.entry(violation.kind).or_default();
            *count += 1;
            if *count <= LISTED_PER_KIND {
                self.listed
                    .push(format!("line {line}: {}", violation.message));
            }
        }
    }
}

fn replay(text: &str, model: &Model) -> Result<Findings> {
    let mut findings = Findings::default();
    let mut has_bytes = false;
    for step in trace::steps(text) {
        match step?.1 {
            Step::Wait(_) => findings.timed = true,
            _ => has_bytes = true,
        }
    }
    ensure!(has_bytes, "it has no C or D lines");

    model.set_timing_checks(findings.timed);
    for step in trace::steps(text) {
        let (line, step) = step?;
        let (bytes, write): (_, fn(&Model, &[u8])) = match step {
            Step::Commands(bytes) => (bytes, Model::write_commands),
            Step::Data(bytes) => (bytes, Model::write_data),
            Step::Wait(time) => {
                model.clock().advance(time);
                continue;
            }
        };
        // The model keeps only so many violations, and they are all to be counted.
        for some in bytes.chunks(16) {
            write(model, some);
            findings.add(line, model.take_violations());
        }
    }
    Ok(findings)
}
