//! From scores and findings to a verdict and an action.

use super::findings::Inquiry;
use super::layered::{LayeredModel, RULED_OUT, Scores};
use super::measure::Measurements;
use super::{Action, Finding, FindingCode, Severity};
use crate::recording::Lead;

/// The lowest acceptable score, unless the caller sets another.
pub(crate) const THRESHOLD: f64 = 0.5;
/// An acceptable record is borderline until its odds are this many times the threshold's.
const REVIEW_ODDS: f64 = 3.0;
/// It is also borderline if a measured lead is unusable, or any is lost for this many seconds.
const REVIEW_LOSS_S: f64 = 1.0;

/// The outcome for one window.
#[derive(Debug, Clone)]
pub(crate) struct Ruling {
    pub scores: Scores,
    /// The probability of acceptable.
    pub score: f64,
    /// Whether a hard rule rejects it, whatever the threshold.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only training reads it")
    )]
    pub is_ruled_out: bool,
    pub action: Action,
    /// Blocking ones first. There is one exactly when the action is to retake.
    pub findings: Vec<Finding>,
}

impl Ruling {
    /// The default model's ruling. `missing` are the leads that were expected and are absent.
    pub fn of(
        model: &LayeredModel,
        measured: &Measurements,
        missing: &[Lead],
        threshold: f64,
    ) -> Self {
        let scores = model.score(measured);
        let inquiry = Inquiry {
            measured,
            scores: &scores,
        };
        let findings = inquiry.findings(missing, &model.swaps(measured, &scores));
        let score = f64::from(scores.record * if missing.is_empty() { 1.0 } else { RULED_OUT });
        let is_ruled_out = scores.certain.reject() || findings.iter().any(is_blocking);
        let is_borderline = score * (1.0 - threshold) < REVIEW_ODDS * threshold * (1.0 - score)
            || measured.present().any(|(lead, _)| {
                measured.lost_s(lead) >= REVIEW_LOSS_S
                    || !lead.is_augmented() && !scores.is_usable(lead)
            });
        let action = match () {
            () if is_ruled_out || score < threshold => Action::Retake,
            () if is_borderline || findings.iter().any(needs_a_look) => Action::Review,
            () => Action::Accept,
        };
        Self {
            scores,
            score,
            is_ruled_out,
            action,
            findings,
        }
        .explained(measured)
    }

    /// This ruling with another classifier's score and verdict. The findings remain as advice.
    pub fn overruled(mut self, measured: &Measurements, score: f64, acceptable: bool) -> Self {
        self.score = score;
        self.action = match self.action {
            _ if !acceptable => Action::Retake,
            Action::Accept => Action::Accept,
            _ => Action::Review,
        };
        if acceptable {
            for finding in &mut self.findings {
                finding.severity = Severity::Warning;
            }
        }
        self.explained(measured)
    }

    pub fn is_acceptable(&self) -> bool {
        self.action != Action::Retake
    }

    /// Sees that a review has a finding, and a rejection a blocking one.
    fn explained(mut self, measured: &Measurements) -> Self {
        let poor_signal = || {
            Inquiry {
                measured,
                scores: &self.scores,
            }
            .poor_signal()
        };
        if self.action == Action::Review && self.findings.is_empty() {
            self.findings.push(poor_signal());
        }
        if self.action == Action::Retake {
            let spoils_a_lead = |finding: &Finding| {
                finding
                    .leads
                    .iter()
                    .any(|&lead| !self.scores.is_usable(lead))
            };
            let has_cause = (self.findings.iter())
                .any(|each| is_blocking(each) || !is_swap(each) && spoils_a_lead(each));
            for finding in self.findings.iter_mut().filter(|finding| !is_swap(finding)) {
                if !has_cause || spoils_a_lead(finding) {
                    finding.severity = Severity::Blocking;
                }
            }
            if !self.findings.iter().any(is_blocking) {
                self.findings.push(Finding {
                    severity: Severity::Blocking,
                    ..poor_signal()
                });
            }
        }
        self.findings.sort_by_key(|finding| finding.severity);
        self
    }
}

fn is_blocking(finding: &Finding) -> bool {
    finding.severity == Severity::Blocking
}

/// A swap or cut-off peaks leave a trace that looks clean and reads wrong, and a pause may be real.
fn needs_a_look(finding: &Finding) -> bool {
    is_swap(finding)
        || matches!(
            finding.code,
            FindingCode::Clipping | FindingCode::NoHeartbeat
        )
}

fn is_swap(finding: &Finding) -> bool {
    finding.code == FindingCode::ElectrodesSwapped
}
