//! Which cause explains which, so that an operator hears of one fault once.

use crate::gate::checks::{
    Cause, Check, Fault, clipping, copied_leads, dropout, einthoven, gain, lead_off, missing_leads,
    neutral_swap, no_heartbeat, noise, pause, wiring,
};
use crate::recording::Lead;

/// The leads in which a cause explains another.
#[derive(Clone, Copy)]
enum Reach {
    /// Those that its fault accounts for.
    OwnLeads,
    LimbLeads,
    AllLeads,
}

/// The families of faults that a cause explains.
enum Explained {
    These(&'static [&'static Check]),
    AllBut(&'static [&'static Check]),
}

use Explained::{AllBut, These};
use Reach::{AllLeads, LimbLeads, OwnLeads};

/// A fault with one of these causes explains, in these leads, these checks' faults.
#[rustfmt::skip]
const TABLE: &[(&[Cause], Reach, Explained)] = &[
    // Every other limit counts in mV.
    (&[gain::TOO_LARGE, gain::TOO_SMALL], AllLeads, AllBut(&[&missing_leads::CHECK, &gain::CHECK])),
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
    (dropout::CHECK.causes, OwnLeads, These(&[&noise::CHECK])),
    (clipping::CHECK.causes, OwnLeads, These(&[&noise::CHECK])),
    (&[copied_leads::COPIED_LEADS], OwnLeads, These(&[&dropout::CHECK, &noise::CHECK])),
    (&[copied_leads::COPIED_LEADS], AllLeads, These(&[&einthoven::CHECK])),
    // Test pulses have flat tops and are the same in every lead, and neither is a second fault.
    (&[no_heartbeat::NO_HEARTBEAT], AllLeads, These(&[
        &neutral_swap::CHECK, &clipping::CHECK, &copied_leads::CHECK, &einthoven::CHECK,
        &pause::CHECK, &wiring::CHECK,
    ])),
    // Leads that are not what their names say tell nothing about the cables.
    (&[
        gain::LEAD_TOO_LARGE, neutral_swap::NEUTRAL_SWAPPED, copied_leads::COPIED_LEADS,
        einthoven::EINTHOVEN_BROKEN,
    ], AllLeads, These(&[&wiring::CHECK])),
];

/// Whether `fault` explains whatever the check of `cause` would find in `lead`.
pub(super) fn explains(fault: &Fault, cause: &Cause, lead: Lead) -> bool {
    let lists = |checks: &[&Check]| checks.iter().any(|check| check.causes.contains(cause));
    TABLE.iter().any(|(causes, reach, explained)| {
        let reaches = || match reach {
            OwnLeads => fault.accounts_for.contains(&lead),
            LimbLeads => lead.is_limb(),
            AllLeads => true,
        };
        let covers = || match explained {
            These(checks) => lists(checks),
            AllBut(checks) => !lists(checks),
        };
        causes.contains(fault.cause) && reaches() && covers()
    })
}
