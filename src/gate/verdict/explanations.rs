//! Which cause explains which, so that an operator hears of one fault once.

use crate::gate::assessment::Span;
use crate::gate::checks::{
    Cause, Check, Fault, clipping, copied_leads, device_report, dropout, einthoven, gain, lead_off,
    missing_leads, neutral_swap, no_heartbeat, noise, oscillation, pause, wiring,
};
use crate::recording::Lead;

/// Where a cause explains another.
#[derive(Clone, Copy)]
enum Reach {
    /// Those that its fault accounts for.
    OwnLeads,
    LimbLeads,
    AllLeads,
    /// In any lead, but only while it lasts.
    SameTime,
}

/// The families of faults that a cause explains.
enum Explained {
    These(&'static [&'static Check]),
    AllBut(&'static [&'static Check]),
}

use Explained::{AllBut, These};
use Reach::{AllLeads, LimbLeads, OwnLeads, SameTime};

/// A fault with one of these causes explains, in these leads, these checks' faults.
#[rustfmt::skip]
const TABLE: &[(&[Cause], Reach, Explained)] = &[
    // Every other limit counts in mV.
    (&[gain::TOO_LARGE, gain::TOO_SMALL], OwnLeads, AllBut(&[
        &missing_leads::CHECK, &gain::CHECK, &oscillation::CHECK, &pause::CHECK,
    ])),
    (&[gain::LEAD_TOO_LARGE], OwnLeads, These(&[&dropout::CHECK, &clipping::CHECK, &noise::CHECK])),
    (&[lead_off::ALL_LEADS_FLAT], AllLeads, AllBut(&[&missing_leads::CHECK, &lead_off::CHECK])),
    (&[lead_off::LEAD_OFF], OwnLeads, These(&[
        &dropout::CHECK, &clipping::CHECK, &copied_leads::CHECK, &einthoven::CHECK, &noise::CHECK,
    ])),
    (&[neutral_swap::NEUTRAL_SWAPPED], OwnLeads, These(&[
        &lead_off::CHECK, &dropout::CHECK, &clipping::CHECK, &noise::CHECK,
    ])),
    // With one limb lead flat the other two are rightly equal.
    (&[neutral_swap::NEUTRAL_SWAPPED], LimbLeads, These(&[&copied_leads::CHECK])),
    (&[device_report::PAST_LIMITS], OwnLeads, These(&[&clipping::CHECK])),
    (dropout::CHECK.causes, OwnLeads, These(&[&noise::CHECK])),
    (clipping::CHECK.causes, OwnLeads, These(&[&noise::CHECK])),
    (&[copied_leads::COPIED_LEADS], OwnLeads, These(&[&dropout::CHECK, &noise::CHECK])),
    (&[copied_leads::COPIED_LEADS], AllLeads, These(&[&einthoven::CHECK])),
    // Test pulses have flat tops and are the same in every lead, and neither is a second fault.
    (&[no_heartbeat::NO_HEARTBEAT], AllLeads, These(&[
        &neutral_swap::CHECK, &clipping::CHECK, &copied_leads::CHECK, &einthoven::CHECK,
        &gain::CHECK, &pause::CHECK, &wiring::CHECK,
    ])),
    // The swings are the heart's own, and no electrode's.
    (&[oscillation::OSCILLATION], OwnLeads, These(&[
        &neutral_swap::CHECK, &clipping::CHECK, &copied_leads::CHECK, &einthoven::CHECK,
        &no_heartbeat::CHECK, &noise::CHECK, &wiring::CHECK,
    ])),
    (&[oscillation::OSCILLATION], SameTime, These(&[&pause::CHECK])),
    // Leads that are not what their names say tell nothing about the cables.
    (&[
        gain::LEAD_TOO_LARGE, neutral_swap::NEUTRAL_SWAPPED, copied_leads::COPIED_LEADS,
        einthoven::EINTHOVEN_BROKEN,
    ], AllLeads, These(&[&wiring::CHECK])),
];

/// Whether `fault` explains whatever the check of `cause` would find in `lead`.
pub(crate) fn explains(fault: &Fault, cause: &Cause, lead: Lead) -> bool {
    reaches(fault, cause).any(|reach| match reach {
        OwnLeads => fault.accounts_for.contains(&lead),
        LimbLeads => lead.is_limb(),
        AllLeads => true,
        SameTime => false,
    })
}

/// Whether `fault` explains what the check of `cause` found during `span`.
pub(super) fn explains_during(fault: &Fault, cause: &Cause, span: &Span) -> bool {
    let covers_most = |own: &Span| {
        own.end_s.min(span.end_s) - own.start_s.max(span.start_s)
            > 0.5 * (span.end_s - span.start_s)
    };
    reaches(fault, cause).any(|reach| matches!(reach, SameTime))
        && fault.spans.iter().any(covers_most)
}

fn reaches(fault: &Fault, cause: &Cause) -> impl Iterator<Item = Reach> {
    let lists = |checks: &[&Check]| checks.iter().any(|check| check.causes.contains(cause));
    let rows = TABLE
        .iter()
        .filter(|(causes, ..)| causes.contains(fault.cause));
    rows.filter_map(move |(_, reach, explained)| match explained {
        These(checks) => lists(checks).then_some(*reach),
        AllBut(checks) => (!lists(checks)).then_some(*reach),
    })
}
