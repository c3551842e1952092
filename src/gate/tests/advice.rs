//! What findings say, and to whom.

use serde_json::Value;

use super::*;
use crate::gate::{advice, checks};
use crate::language::{ElectrodeLabels, Wording};

#[test]
fn every_cause_has_advice_for_any_number_of_electrodes() {
    for (cause, count) in checks::causes().flat_map(|cause| (0..4).map(move |it| (cause, it))) {
        let fault = checks::Fault::new(cause, Lead::ALL[..=count].into(), vec![Span::of(1.0..4.5)]);
        let advice = advice::finding(&fault.at(Electrode::CHEST[..count].into())).advice;
        assert!(advice.ends_with('.') && !advice.contains('{'), "{advice}");
    }
}

#[test]
fn an_assessment_is_read_in_another_language_with_or_without_its_causes() {
    let german = Wording::new("de", ElectrodeLabels::Iec);
    let loose = assess(&Fault::LooseElectrode.apply(&Heart::default().record(), 0));
    assert!(
        loose.clone().reworded(&german).findings[0]
            .advice
            .contains("Elektrode C3")
    );
    for assessment in [loose, after(|traces| traces.scale(200.0))] {
        let mut stored = serde_json::to_value(&assessment).unwrap();
        let forget = |object: &mut Value, names: [&str; 2]| {
            object
                .as_object_mut()
                .unwrap()
                .retain(|name, _| !names.contains(&name.as_str()));
        };
        forget(&mut stored, ["check_patient", "threshold"]);
        forget(&mut stored["findings"][0], ["cause", "size_mv"]);
        let stored: Assessment = serde_json::from_value(stored).unwrap();
        let [old, new] = [stored, assessment.clone()].map(|it| it.reworded(&german).findings);
        assert_eq!(old[0].advice, new[0].advice);
        assert_ne!(new[0].advice, assessment.findings[0].advice);
    }
}
