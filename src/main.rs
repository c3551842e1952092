//! The `ecg-gate` command.

/// An assessment asks for many large buffers, which the system's allocator keeps handing back to
/// the kernel.
#[cfg(feature = "server")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    ecg_gate::run_command_line()
}
