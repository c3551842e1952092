//! Filters that change what a reader measures.
//!
//! A high-pass of 1 Hz that runs forwards only moves the ST segment, which fakes or hides an
//! infarct. A low-pass of 20 Hz lowers and widens the QRS complex. Recording again changes neither.

use super::check::{Cause, Check, Effect, Evidence, Fault, Find};
use crate::gate::assessment::FindingCode;
use crate::gate::scoring::{Scorer, Scores};

pub(crate) const CHECK: Check = Check {
    causes: &[HIGH_PASS, LOW_PASS],
    find: Find::ByScore(find),
};

const HIGH_PASS: Cause = Cause {
    name: "high_pass_filter",
    code: FindingCode::PoorSignal,
    effect: Effect::Misleads,
    meaning: "A baseline filter bends the ST segment, or the file states one of 1 Hz or more",
};
const LOW_PASS: Cause = Cause {
    name: "low_pass_filter",
    code: FindingCode::PoorSignal,
    effect: Effect::Misleads,
    meaning: "A muscle filter blunts the QRS complex, or the file states one of 20 Hz or less",
};

const MIN_HIGH_PASS_LOG_ODDS: f32 = -0.3;
const MIN_LOW_PASS_LOG_ODDS: f32 = -1.5;
/// One lead tells less, and the devices that have only one are filtered harder by design.
const ONE_LEAD: f32 = 3.0;
/// A stated filter is a fault from these on, in Hz.
const STATED_HIGH_PASS_HZ: f64 = 1.0;
const STATED_LOW_PASS_HZ: f64 = 20.0;
/// The signal has to be this much plainer to overrule a file that states a harmless one.
const AGAINST_THE_FILE: f32 = 3.0;

fn find(evidence: &Evidence, scores: &Scores, scorer: &Scorer) -> Vec<Fault> {
    let (measured, stated) = (evidence.measured, evidence.measured.origin.filters);
    let log_odds = scorer.signal_stages(measured).map(|stages| {
        let doubt = if measured.present().count() < 3 {
            ONE_LEAD
        } else {
            0.0
        };
        [&stages.high_pass, &stages.low_pass].map(|stage| stage.log_odds(&measured.signal) - doubt)
    });
    let [high, mut low] = log_odds.unwrap_or([f32::MIN; 2]);
    // A printout with few points has lost the quick parts on paper, and not in the device.
    if measured
        .origin
        .printed_points_per_s
        .is_some_and(|points| points < 250.0)
    {
        low = f32::MIN;
    }
    let is_found = |excess: f32, is_stated_harmful: Option<bool>| match is_stated_harmful {
        Some(is_harmful) => is_harmful || excess > AGAINST_THE_FILE,
        None => excess > 0.0,
    };
    let found = [
        (
            &HIGH_PASS,
            is_found(
                high - MIN_HIGH_PASS_LOG_ODDS,
                stated.high_pass_hz.map(|hz| hz >= STATED_HIGH_PASS_HZ),
            ),
        ),
        (
            &LOW_PASS,
            is_found(
                low - MIN_LOW_PASS_LOG_ODDS,
                stated.low_pass_hz.map(|hz| hz <= STATED_LOW_PASS_HZ),
            ),
        ),
    ];
    let fault = |cause| {
        let mut fault = evidence.fault(cause, evidence.leads.clone());
        // A filter makes no noise, so a lead that is unusable has a fault of its own.
        fault.accounts_for.retain(|&lead| scores.is_usable(lead));
        fault
    };
    found
        .into_iter()
        .filter(|&(_, is_found)| is_found)
        .map(|(cause, _)| fault(cause))
        .collect()
}
