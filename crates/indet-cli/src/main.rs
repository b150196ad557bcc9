//! The `indet` command.

fn main() -> std::process::ExitCode {
    indet_cli::run(std::env::args_os()).into()
}
