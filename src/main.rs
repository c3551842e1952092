//! The `ecg-gate` command.

fn main() -> std::process::ExitCode {
    ecg_gate::run_command_line()
}
