//! Units of voltage.

use serde::{Deserialize, Serialize};

/// The unit that samples are written in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[non_exhaustive]
pub enum Unit {
    /// Millivolts.
    #[serde(rename = "mV")]
    Millivolt,
    /// Microvolts.
    #[serde(rename = "uV")]
    Microvolt,
    /// Volts.
    #[serde(rename = "V")]
    Volt,
}

impl Unit {
    /// How many of this unit make one mV.
    pub(crate) fn per_mv(self) -> f64 {
        match self {
            Self::Millivolt => 1.0,
            Self::Microvolt => 1000.0,
            Self::Volt => 0.001,
        }
    }

    /// The unit with this symbol or name, in any letter case: `mV`, `µV`, `microvolts`.
    pub fn from_name(name: &str) -> Option<Self> {
        match name.trim().to_lowercase().trim_end_matches('s') {
            "mv" | "millivolt" => Some(Self::Millivolt),
            "uv" | "\u{b5}v" | "\u{3bc}v" | "microvolt" => Some(Self::Microvolt),
            "v" | "volt" => Some(Self::Volt),
            _ => None,
        }
    }
}
