//! From scores to findings: each cause once, with its electrodes, its times and what to do.

mod advice;
mod interference;
mod tracing;

use super::layered::Scores;
use super::layered::rules::swapped_with_neutral;
use super::measure::Measurements;
use super::measure::contact::{Contact, Stretches, joined, total_s};
use super::{Finding, FindingCode, Severity, Span};
use crate::recording::{Electrode, Lead, Swap};

/// Less clipping than this is one sharp peak that happens to have a flat top, in seconds.
const MIN_CLIPPING_S: f64 = 0.04;
/// A lead that is lost or clipped for this long needs no other explanation, in seconds.
const EXPLAINING_S: f64 = 1.0;

/// The evidence about one window.
pub(crate) struct Inquiry<'a> {
    pub measured: &'a Measurements,
    pub scores: &'a Scores,
}

impl Inquiry<'_> {
    /// Every fault. Those that a hard rule forbids are blocking, and the rest are warnings.
    pub fn findings(&self, missing: &[Lead], swaps: &[Swap]) -> Vec<Finding> {
        let certain = &self.scores.certain;
        let all: Vec<Lead> = self.measured.present().map(|(lead, _)| lead).collect();
        let mut findings = Vec::new();
        if !missing.is_empty() {
            findings.push(Finding {
                electrodes: tracing::by_absence(missing, Lead::ALL.len()),
                ..self.blocking(
                    FindingCode::MissingLeads,
                    missing,
                    advice::for_missing(missing),
                )
            });
        }
        if let Some(qrs_mv) = certain.implausible_qrs_mv {
            findings.push(self.blocking(
                FindingCode::ImplausibleAmplitude,
                &all,
                advice::for_amplitude(qrs_mv),
            ));
            return findings;
        }
        if !self.scores.has_heartbeat {
            let all_flat = certain.dead.len() == all.len();
            findings.insert(
                0,
                self.blocking(
                    FindingCode::NoHeartbeat,
                    &all,
                    advice::for_no_heartbeat(all_flat),
                ),
            );
            if all_flat {
                return findings;
            }
        }
        findings.extend(self.pause(&all));
        let mut explained = [
            &certain.dead[..],
            &certain.oversized,
            &certain.derived_from_copies,
            certain.neutral_swap.as_slice(),
        ]
        .concat();
        if !certain.oversized.is_empty() {
            let advice = advice::for_oversized(&certain.oversized);
            findings.push(self.blocking(
                FindingCode::ImplausibleAmplitude,
                &certain.oversized,
                advice,
            ));
        }
        if !certain.dead.is_empty() {
            let electrodes = tracing::by_absence(&certain.dead, all.len());
            // What is left of the limb leads that share a dead electrode is not worth a finding.
            if electrodes
                .iter()
                .any(|electrode| Electrode::LIMB.contains(electrode))
            {
                explained.extend(&Lead::ALL[..6]);
            }
            findings.push(Finding {
                severity: Severity::Blocking,
                ..self.fault(
                    FindingCode::LeadOff,
                    certain.dead.clone(),
                    electrodes,
                    self.throughout(),
                )
            });
        }
        findings.extend(self.interruptions(&mut explained));
        for (leads, are_copies) in [(&certain.copied, true), (&certain.lawbreakers, false)] {
            // Without a heartbeat, equal leads are one noise or test signal, and no second fault.
            if !leads.is_empty() && self.scores.has_heartbeat {
                findings.push(self.blocking(
                    FindingCode::InconsistentLeads,
                    leads,
                    advice::for_inconsistency(leads, are_copies),
                ));
                break;
            }
        }
        findings.extend(interference::find(self, &explained));
        findings.extend(self.swaps(swaps));
        findings
    }

    /// The finding for a poor score that nothing more specific explains.
    pub fn poor_signal(&self) -> Finding {
        let score = |lead: &Lead| self.scores.leads[lead.index()].unwrap_or(1.0);
        let mut leads: Vec<Lead> = self.measured.present().map(|(lead, _)| lead).collect();
        let (count, worst) = (leads.len(), leads.iter().map(score).fold(1.0, f32::min));
        leads.retain(|lead| !self.scores.is_usable(*lead) || score(lead) <= worst);
        let electrodes = tracing::by_absence(&leads, count);
        self.fault(
            FindingCode::PoorSignal,
            leads,
            electrodes,
            self.throughout(),
        )
    }

    /// A warning only, since a heart that pauses is just what the reader has to see.
    fn pause(&self, leads: &[Lead]) -> Option<Finding> {
        let pauses = &self.measured.pauses;
        (self.scores.has_heartbeat && !pauses.is_empty()).then(|| Finding {
            advice: advice::FOR_PAUSE.to_owned(),
            ..self.fault(
                FindingCode::NoHeartbeat,
                leads.to_vec(),
                Vec::new(),
                pauses.clone(),
            )
        })
    }

    /// Dropouts and clipping in the leads not yet `explained`, to which the badly hit are added.
    fn interruptions(&self, explained: &mut Vec<Lead>) -> Vec<Finding> {
        let contact = |lead: Lead| &self.measured.contact[lead.index()];
        // A lead that keeps returning to its limit is clipped, however long it stays there.
        let keeps_clipping = |contact: &Contact| contact.clipped.len() >= 3;
        let lost = |contact: &Contact| {
            if keeps_clipping(contact) {
                Vec::new()
            } else {
                contact.lost.clone()
            }
        };
        let clipped = |contact: &Contact| {
            let counts = total_s(&contact.clipped) >= MIN_CLIPPING_S && contact.lost.is_empty();
            if keeps_clipping(contact) || counts {
                [&contact.clipped[..], &contact.lost].concat()
            } else {
                Vec::new()
            }
        };
        let kinds = [
            (
                FindingCode::Dropout,
                &lost as &dyn Fn(&Contact) -> Stretches,
            ),
            (FindingCode::Clipping, &clipped),
        ];
        let candidates: Vec<Lead> = (self.measured.present().map(|(lead, _)| lead))
            .filter(|lead| !explained.contains(lead))
            .collect();
        let mut findings = Vec::new();
        for (code, stretches_of) in kinds {
            let mut leads = candidates.clone();
            leads.retain(|&lead| !stretches_of(contact(lead)).is_empty());
            // Calibration pulses have flat tops and long rests, and neither is their fault.
            if leads.is_empty() || !self.scores.has_heartbeat && code == FindingCode::Clipping {
                continue;
            }
            let stretches = joined(
                leads.iter().flat_map(|&lead| stretches_of(contact(lead))),
                0.1,
            );
            explained.extend(
                leads
                    .iter()
                    .filter(|&&lead| total_s(&stretches_of(contact(lead))) >= EXPLAINING_S),
            );
            let is_long = leads
                .iter()
                .any(|lead| self.scores.certain.long_losses.contains(lead));
            let electrodes = tracing::by_absence(&leads, self.measured.present().count());
            findings.push(Finding {
                severity: if is_long {
                    Severity::Blocking
                } else {
                    Severity::Warning
                },
                ..self.fault(code, leads, electrodes, stretches)
            });
        }
        findings
    }

    fn swaps(&self, swaps: &[Swap]) -> Vec<Finding> {
        let changed = |swap: Swap| -> Vec<Lead> {
            Lead::ALL
                .into_iter()
                .filter(|&lead| swap.source(lead) != (lead, 1.0))
                .collect()
        };
        let is_usable = |lead: &Lead| self.scores.is_usable(*lead);
        let neutral = (self.scores.certain.neutral_swap)
            .filter(|_| self.scores.has_heartbeat && Lead::ALL[..3].iter().any(is_usable))
            .map(|flat| (vec![flat], swapped_with_neutral(flat)));
        (swaps.iter().map(|&swap| (changed(swap), swap.electrodes())))
            .chain(neutral)
            .map(|(leads, electrodes)| Finding {
                advice: advice::for_swap(&electrodes),
                ..self.fault(
                    FindingCode::ElectrodesSwapped,
                    leads,
                    electrodes,
                    self.throughout(),
                )
            })
            .collect()
    }

    fn throughout(&self) -> Stretches {
        std::iter::once(0.0..self.measured.duration_s()).collect()
    }

    /// A warning about `electrodes`, during `stretches` of the window.
    fn fault(
        &self,
        code: FindingCode,
        leads: Vec<Lead>,
        electrodes: Vec<Electrode>,
        stretches: Stretches,
    ) -> Finding {
        let window = self.measured.span;
        let time =
            |offset_s: f64| ((window.start_s + offset_s).min(window.end_s) * 1e3).round() / 1e3;
        Finding {
            code,
            severity: Severity::Warning,
            leads,
            advice: advice::for_fault(code, &electrodes),
            electrodes,
            spans: (stretches.into_iter())
                .map(|stretch| Span {
                    start_s: time(stretch.start),
                    end_s: time(stretch.end),
                })
                .collect(),
        }
    }

    /// A blocking finding about the whole window and no electrode in particular.
    fn blocking(&self, code: FindingCode, leads: &[Lead], advice: String) -> Finding {
        Finding {
            severity: Severity::Blocking,
            advice,
            ..self.fault(code, leads.to_vec(), Vec::new(), self.throughout())
        }
    }
}
