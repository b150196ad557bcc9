use clap::CommandFactory;

use super::Cli;
use crate::failure::{Failure, Result};
use crate::session::Session;

/// Write a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  indet completions bash > ~/.local/share/bash-completion/completions/indet")]
pub(super) struct Completions {
    /// Which shell
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        // The generator panics if it cannot write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "indet", &mut script);
        Ok(session.out.write_all(&script)?)
    }
}

/// Write a man page
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  indet man > ~/.local/share/man/man1/indet.1
  indet man search | man -l -")]
pub(super) struct Man {
    /// The command whose page to write [default: the overview]
    command: Option<String>,
}

impl Man {
    pub(super) fn run(self, session: &mut Session<'_>) -> Result {
        let mut root = Cli::command().disable_help_subcommand(true);
        root.build();
        let page = match &self.command {
            Some(name) => root
                .find_subcommand(name)
                .ok_or_else(|| Failure::usage(format!("there is no command '{name}'")))?,
            None => &root,
        };
        Ok(clap_mangen::Man::new(page.clone()).render(session.out)?)
    }
}
