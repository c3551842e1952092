//! Model files, and the flags that name them or set their threshold.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use super::Failure;
use super::destination::Destination;
use crate::gate::Gate;
use crate::gate::model::{ModelFile, check_name};

/// The embedded model of this name, or else the model in this file.
pub(super) fn load(name_or_file: &Path) -> Result<Gate, Failure> {
    let name = name_or_file.to_string_lossy();
    let no_such_name = match Gate::embedded(&name) {
        Ok(gate) => return Ok(gate),
        Err(error) => error,
    };
    let bytes = fs::read(name_or_file).map_err(|error| match error.kind() {
        ErrorKind::NotFound => format!("{name}: there is no such file, and {no_such_name}"),
        _ => format!("{name}: the model file cannot be read: {error}"),
    })?;
    Ok(Gate::from_model_file(&bytes).map_err(|error| format!("{name}: {error}"))?)
}

pub(super) fn threshold(text: &str) -> Result<f64, &'static str> {
    (text
        .parse()
        .ok()
        .filter(|number| (0.0..=1.0).contains(number)))
    .ok_or("give a number from 0 to 1")
}

/// Writes `file`, once it is known to load.
pub(super) fn save(file: &ModelFile, destination: &Destination) -> Result<(), Failure> {
    let bytes = file.to_bytes()?;
    let version = Gate::from_model_file(&bytes)?.summary().version;
    destination.write(&bytes)?;
    Ok(writeln!(
        io::stdout(),
        "Wrote {}, version {version}, to {}",
        file.name,
        destination.path.display()
    )?)
}

pub(super) fn name(text: &str) -> Result<String, String> {
    check_name(text).map(|()| text.into())
}
