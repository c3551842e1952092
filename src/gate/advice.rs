//! Faults in words, for an operator with no training. The sentences are in `locales/*/advice.ftl`.

use super::assessment::Finding;
use super::checks::Fault;
use crate::language::{Argument, Sentence};

pub(super) fn finding(fault: &Fault) -> Finding {
    Finding {
        code: fault.cause.code,
        severity: fault.severity,
        leads: fault.leads.clone(),
        electrodes: fault.electrodes.clone(),
        spans: fault.spans.clone(),
        advice: sentence(fault).to_string(),
    }
}

fn sentence(fault: &Fault) -> Sentence {
    let size_mv = fault.size_mv.unwrap_or_default();
    Sentence::new(format!("advice-{}", fault.cause.name.replace('_', "-")))
        .with("leads", &fault.leads[..])
        .with("electrodes", &fault.electrodes[..])
        .with(
            "size",
            Argument::fixed(size_mv, if size_mv > 1.0 { 0 } else { 4 }),
        )
}
