//! The flags that state what a file does not.

use crate::formats::{Hints, ReadError};
use crate::recording::{Lead, Unit};

/// A name of its own keeps clap from taking the list for a repeated flag.
type LeadList = Vec<Option<Lead>>;

/// What a file does not state. Each overrides what it does.
#[derive(Debug, Clone, Default, clap::Args)]
#[command(next_help_heading = "What a file does not state")]
pub(super) struct HintArguments {
    /// Samples a second
    #[arg(long, env = "ECG_GATE_SAMPLE_RATE_HZ", value_name = "HZ", value_parser = positive)]
    sample_rate_hz: Option<f64>,

    /// The unit of the values: mV, uV or V
    #[arg(long, env = "ECG_GATE_UNIT", value_parser = unit)]
    unit: Option<Unit>,

    /// Counts per mV, for values that are raw counts
    #[arg(long, env = "ECG_GATE_GAIN", value_parser = positive)]
    gain: Option<f64>,

    /// The lead in each signal, in the file's order, such as I,II,V1; - skips a signal
    #[arg(long, env = "ECG_GATE_LEADS", value_parser = leads, allow_hyphen_values = true)]
    leads: Option<LeadList>,
}

impl From<HintArguments> for Hints {
    fn from(arguments: HintArguments) -> Self {
        Self {
            sample_rate_hz: arguments.sample_rate_hz,
            unit: arguments.unit,
            gain: arguments.gain,
            leads: arguments.leads,
        }
    }
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok();
    (number.filter(|number: &f64| number.is_finite() && *number > 0.0))
        .ok_or("give a number above 0")
}

fn unit(text: &str) -> Result<Unit, &'static str> {
    Unit::from_name(text).ok_or("give mV, uV or V")
}

fn leads(text: &str) -> Result<LeadList, ReadError> {
    Hints::parse_leads(text)
}
